/** Recognises the calls that assert something, and those that are a way to throw. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import type { Project } from '../../program/project.js';
import { hasModifier, isAsync, keyOf, lastName, parametersOf, typeNodeOf, withWrappers } from '../../program/syntax.js';
import type { Call, FunctionWithBody } from '../../program/syntax.js';
import { subjectOf } from '../subjects.js';
import { calleeAt, declarationsOf } from './callees.js';
import { alwaysThrows } from './control.js';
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
/** These never return, and yet nothing has gone wrong. */
const EXIT = /redirect|notFound|exit/i;
const CHECKING_NAME = /assert|invariant|check|ensure|require|expect|verify|precondition|^ok\(/i;

/** The result types that the declarations of a callee spell out, overloads and all. */
function resultTypesOf(declarations: readonly ts.Node[]): (ts.TypeNode | undefined)[] {
  return declarations.flatMap((declaration) => {
    const signature = ts.isParameter(declaration) ? undefined : subjectOf(declaration)?.declaration;
    return signature && ts.isFunctionLike(signature) ? [typeNodeOf(signature)] : [];
  });
}

function isDeclaredAs(declarations: readonly ts.Node[], test: (type: ts.TypeNode) => boolean): boolean {
  const types = resultTypesOf(declarations);
  return types.length > 0 && types.every((type) => type !== undefined && test(type));
}

/** `asserts condition`, of the first parameter. */
function assertsTruth(type: ts.TypeNode): boolean {
  if (!ts.isTypePredicateNode(type) || !type.assertsModifier || type.type) return false;
  const signature = ts.findAncestor(type, (node) => ts.isFunctionLike(node));
  return signature !== undefined && keyOf(parametersOf(signature)[0]?.name) === keyOf(type.parameterName);
}

function isNever({ kind }: ts.TypeNode): boolean {
  return kind === ts.SyntaxKind.NeverKeyword;
}

const onlyThrows = memoize(
  (owner: FunctionWithBody): boolean => !owner.asteriskToken && !isAsync(owner) && alwaysThrows(owner.body),
);

/** Whether a call to what this declares could be an assertion or a way to throw. */
export function mayAssertOrThrow(declaration: ts.Node, body: FunctionWithBody | undefined): boolean {
  const isSpecial = (type: ts.TypeNode): boolean => isNever(type) || assertsTruth(type);
  return isDeclaredAs([declaration], isSpecial) || (body !== undefined && onlyThrows(body));
}

export function neverReturns(project: Project, call: Call): boolean {
  if (!ts.isCallExpression(call) || EXIT.test(lastName(call.expression) ?? '')) return false;
  if (isDeclaredAs(declarationsOf(project.checker, call.expression), isNever)) return true;
  const callee = calleeAt(project, call);
  return callee !== undefined && onlyThrows(callee.body) && callee.isCertain();
}

/** `assert.fail()`, which needs no declaration to be understood. */
export function isFailure({ expression }: Call): boolean {
  return lastName(expression) === 'fail' && expression.getText() === 'assert.fail';
}

/** `return Promise.reject(error)`. */
export function isRejection(call: Call): boolean {
  const isReturned = ts.isReturnStatement(withWrappers(call).parent);
  return isReturned && lastName(call.expression) === 'reject' && call.expression.getText() === 'Promise.reject';
}

/** The condition under which a call fails that asserts its first argument. */
export function whenFalsy(call: Call, scope: Scope): Condition | undefined {
  const tested = call.arguments?.[0];
  return tested && !ts.isSpreadElement(tested) ? conditionOf(scope, tested, false) : undefined;
}

/** The condition under which a call fails, if its name is that of a well-known assertion. */
export function failureByName(project: Project, call: Call, scope: Scope): Condition | undefined {
  const { expression: callee, arguments: [first, second] = [] } = call;
  const name = lastName(callee) ?? '';
  const template = PAIR_ASSERTIONS.get(name);
  if (!template && !/^(?:assert|strict|ok|invariant)$/.test(name)) return undefined;
  const isKnown = TRUTH_ASSERTION.test(
    template && ts.isPropertyAccessExpression(callee) ? callee.expression.getText() : callee.getText(),
  );
  // One of the program's own does what its body says, and a parameter could be anything.
  const isOwn = (node: ts.Node): boolean => ts.isParameter(node) || !isAmbient(node);
  if (!isKnown || (callee.getText() !== 'console.assert' && declarationsOf(project.checker, callee).some(isOwn)))
    return undefined;
  if (!template) return whenFalsy(call, scope);
  if (!first || !second || [first, second].some(ts.isSpreadElement)) return undefined;
  const formula = implied(template, [partOf(scope, first), partOf(scope, second)], call);
  return { formula, outcome: false, words: quote(call) };
}

function isAmbient(node: ts.Node): boolean {
  // Any declaration will do: the function only looks for modifiers on it.
  return node.getSourceFile().isDeclarationFile || hasModifier(node as ts.Declaration, ts.ModifierFlags.Ambient);
}

export function isDeclaredToAssert({ checker }: Project, call: Call): boolean {
  return isDeclaredAs(declarationsOf(checker, call.expression), assertsTruth);
}

/** Whether a guard makes an `assert` of its function: all that it asks is that the first argument be truthy. */
export function isAssertion({ conditions, holder }: Guard): boolean {
  const [only, another] = conditions;
  const tested = only && !another && !only.outcome ? only.formula.names.get(only.formula.expression)?.term : undefined;
  if (tested?.kind !== 'argument' || tested.index !== 0) return false;
  return isDeclaredAs([holder], assertsTruth) || CHECKING_NAME.test(titleOf(holder));
}
