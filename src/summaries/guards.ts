/** Recognises the places where a function refuses to go on: throws, assertions, and calls that are a way to throw. */
import ts from 'typescript';
import type { Inverse, Operation, Value } from '../flow/domain.js';
import { BOOLEANS, comparison, type Relational } from '../flow/reasoning/comparisons.js';
import { unaryOperation } from '../flow/reasoning/operations.js';
import type { Run } from '../flow/run.js';
import { matches } from '../flow/standard/patterns.js';
import { calleesOf } from '../program/callees.js';
import { alwaysThrows, isInPlaceOfThrow } from '../program/control.js';
import { assertedPosition, declaredEffect, mayStop } from '../program/declared-effects.js';
import { memoize, memoizePair } from '../program/memo.js';
import { Namesakes } from '../program/namesakes.js';
import { membersNamed } from '../program/outline.js';
import type { Project } from '../program/project.js';
import { declarationsNamed } from '../program/replacements.js';
import {
  accessedKey,
  contains,
  hasBody,
  isAccess,
  isAsync,
  isCall,
  lastName,
  withWrappers,
  type Call,
  type FunctionWithBody,
} from '../program/syntax.js';
import { isDeclaredByFramework, isOfTestFramework } from '../program/test-frameworks.js';
import { has } from '../values/index.js';

/** The assertions of two values, each with the comparison on which it passes. */
const PAIR_ASSERTIONS = new Map<string, { operator: Relational; outcome: boolean }>([
  ['equal', { operator: '==', outcome: true }],
  ['strictEqual', { operator: '===', outcome: true }],
  // In node:assert/strict both are the strict test, which fails on fewer values.
  ['notEqual', { operator: 'same', outcome: false }],
  ['notStrictEqual', { operator: 'same', outcome: false }],
]);
const MATCH_ASSERTIONS = new Map([
  ['match', true],
  ['doesNotMatch', false],
]);

export type GuardForm =
  | { readonly manner: 'throws' | 'rejects' }
  /** `passing` gives the value that is truthy if the assertion passes. */
  | { readonly manner: 'asserts'; readonly passing: (run: Run, given: readonly Value[]) => Value | undefined };

function assertingTruth(position: number): GuardForm {
  return { manner: 'asserts', passing: (_, given) => given[position] };
}

function assertingPair(name: string): GuardForm | undefined {
  const [pair, isMatch] = [PAIR_ASSERTIONS.get(name), MATCH_ASSERTIONS.get(name)];
  if (!pair && isMatch === undefined) return undefined;
  const passing = (run: Run, [first, second]: readonly Value[]): Value | undefined => {
    if (!first || !second) return undefined;
    const test = pair ? run.compute(assertedComparison(pair.operator), first, second) : matches(run, second, first);
    return !test || (pair?.outcome ?? isMatch) ? test : run.compute(unaryOperation('!'), test);
  };
  return { manner: 'asserts', passing };
}

/** To node:assert NaN equals NaN, and to chai it does not. */
function assertedComparison(operator: Relational): Operation {
  const plain = comparison(operator, undefined);
  const apply: Operation['apply'] = (operands) =>
    operands.every((values) => has(values, NaN)) ? BOOLEANS : plain.apply(operands);
  const invert: Inverse = (result, operands, learner) =>
    operands.every((each) => has(learner.valuesOf(each), NaN)) || (plain.invert?.(result, operands, learner) ?? false);
  return operator === 'same' ? plain : { key: operator, apply, invert };
}

function isOnlyThrowing(node: ts.Node): node is FunctionWithBody {
  return hasBody(node) && !node.asteriskToken && !isAsync(node) && alwaysThrows(node.body);
}

const throwersOf = memoize(
  (project: Project) => new Namesakes(project, { inDeclaration: (node) => isOnlyThrowing(node) || undefined }),
);

/** `never` alone does not tell a throw from a redirect or an exit, so a dependency's is believed only of an assertion. */
function isDeclaredToThrow(project: Project, call: ts.CallExpression): boolean {
  if (!mayStop(project, call) || declaredEffect(project, call) !== 'never') return false;
  const declaration = project.checker.getResolvedSignature(call)?.declaration;
  if (!declaration) return false;
  if (hasBody(declaration)) return contains(declaration.body, ts.isThrowStatement);
  return isDeclaredByFramework(declaration) || !declaration.getSourceFile().fileName.includes('/node_modules/');
}

export function isWayToThrow(project: Project, call: Call): boolean {
  if (!ts.isCallExpression(call)) return false;
  if (isDeclaredToThrow(project, call)) return true;
  const [only, another] = throwersOf(project).of(call.expression).length > 0 ? calleesOf(project, call.expression) : [];
  if (!only?.body || another || !isOnlyThrowing(only.body)) return false;
  // A method that throws where others of its name do not is a stub.
  const namesakes = isAccess(call.expression) ? membersNamed(project.program, lastName(call.expression) ?? '') : [];
  return (
    only.sureness() === 'final' ||
    (only.sureness() === 'unreplaced' && namesakes.every((each) => !hasBody(each) || isOnlyThrowing(each)))
  );
}

function assertionAt(project: Project, call: ts.CallExpression): GuardForm | undefined {
  const name = lastName(call.expression) ?? '';
  const isOfConsole =
    name === 'assert' && isAccess(call.expression) && lastName(call.expression.expression) === 'console';
  if (isOfConsole)
    return declarationsNamed(project.checker, call.expression).some(hasBody) ? undefined : assertingTruth(0);
  const effect = mayStop(project, call) ? declaredEffect(project, call) : undefined;
  if (effect && effect !== 'never' && effect.assertsModifier && !effect.type)
    return assertingTruth(assertedPosition(effect));
  const form = name === 'assert' || name === 'ok' ? assertingTruth(0) : assertingPair(name);
  const isPlain = !contains(call.expression, isCall);
  return form && isPlain && isOfTestFramework(project, call) ? form : undefined;
}

export const guardAt = memoizePair((project: Project, node: ts.Node): GuardForm | undefined => {
  if (ts.isThrowStatement(node)) return { manner: 'throws' };
  if (!ts.isCallExpression(node) || !isInPlaceOfThrow(node)) return undefined;
  const { expression: callee } = node;
  if (
    isAccess(callee) &&
    accessedKey(callee) === 'reject' &&
    project.constants.globalName(callee.expression) === 'Promise'
  )
    return ts.isReturnStatement(withWrappers(node).parent) ? { manner: 'rejects' } : undefined;
  return assertionAt(project, node) ?? (isWayToThrow(project, node) ? { manner: 'throws' } : undefined);
});

export function isAssertionOfPair(call: Call): boolean {
  return assertingPair(lastName(call.expression) ?? '') !== undefined;
}
