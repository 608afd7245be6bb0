/** Recognises the calls that assert something. */
import ts from 'typescript';
import type { Project } from '../../program/project.js';
import { hasModifier, keyOf, lastName, parametersOf, typeNodeOf, type Call } from '../../program/syntax.js';
import { areAllSignatures, declarationsOf } from './callees.js';
import { candidatesAt } from './candidates.js';
import { titleOf, type Condition, type Guard } from './guard.js';
import { conditionOf, partOf, quote } from './paths.js';
import type { Scope } from './scope.js';
import { implied } from './terms.js';

/** These mean the same in node:assert, in chai and in most that people write. */
const TRUTH_ASSERTION = /^(?:console\.assert|(?:assert|strict)(?:\.strict)?(?:\.ok)?|invariant)$/;
const PAIR_ASSERTIONS = new Map([
  ['equal', '$0 == $1'],
  // In node:assert/strict it is the strict test, which fails on fewer values.
  ['notEqual', '!Object.is($0, $1)'],
  ['strictEqual', '$0 === $1'],
  ['notStrictEqual', '!Object.is($0, $1)'],
  ['match', '$1.test($0)'],
  ['doesNotMatch', '!$1.test($0)'],
]);
/** `checkArgument(condition: boolean)` is an assertion, and `requireName(name: string)` is not. */
const ASSERTING_NAME = /^(?:assert|invariant|ensure|check|verify|precondition|ok)(?:That|True)?\(/;
const CHECKING_NAME = /assert|invariant|check|ensure|require|expect|verify|precondition/i;

/** `asserts condition`, of the first parameter. */
function assertsTruth(signature: ts.SignatureDeclaration): boolean {
  const type = typeNodeOf(signature);
  if (!type || !ts.isTypePredicateNode(type) || !type.assertsModifier || type.type) return false;
  return keyOf(parametersOf(signature)[0]?.name) === keyOf(type.parameterName);
}

/** The condition under which a call fails that asserts its first argument. */
export function whenFalsy(call: Call, scope: Scope): Condition | undefined {
  const tested = call.arguments?.[0];
  return tested && !ts.isSpreadElement(tested) ? conditionOf(scope, tested, false) : undefined;
}

/** One of the program's own does what its body says, and a parameter could be anything. */
function isOfLibrary({ checker }: Project, callee: ts.Expression): boolean {
  const isDeclaredElsewhere = (node: ts.Declaration): boolean =>
    node.getSourceFile().isDeclarationFile || hasModifier(node, ts.ModifierFlags.Ambient);
  return callee.getText() === 'console.assert' || declarationsOf(checker, callee).every(isDeclaredElsewhere);
}

/** The condition under which a call fails, if its name is that of a well-known assertion. */
export function failureByName(project: Project, call: Call, scope: Scope): Condition | undefined {
  const { expression: callee, arguments: [first, second] = [] } = call;
  const template = PAIR_ASSERTIONS.get(lastName(callee) ?? '');
  const family = template && ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  if (!TRUTH_ASSERTION.test(family.getText()) || !isOfLibrary(project, callee)) return undefined;
  if (!template) return whenFalsy(call, scope);
  if (!first || !second || [first, second].some(ts.isSpreadElement)) return undefined;
  const formula = implied(template, [partOf(scope, first), partOf(scope, second)], call);
  return { formula, outcome: false, words: quote(call) };
}

export function isDeclaredToAssert(project: Project, call: Call): boolean {
  return candidatesAt(project, call).some(assertsTruth) && areAllSignatures(project, call, assertsTruth);
}

/** Whether a guard makes an `assert` of its function: all that it asks is that the first argument be truthy. */
export function isAssertion({ conditions, holder }: Guard): boolean {
  const [only, another] = conditions;
  const tested = only && !another && !only.outcome ? only.formula.names.get(only.formula.expression)?.term : undefined;
  if (tested?.kind !== 'argument' || tested.index !== 0) return false;
  const takesFlag = parametersOf(holder)[0]?.type?.kind === ts.SyntaxKind.BooleanKeyword;
  return assertsTruth(holder) || (takesFlag ? CHECKING_NAME : ASSERTING_NAME).test(titleOf(holder));
}
