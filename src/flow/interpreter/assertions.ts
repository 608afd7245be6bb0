/** Calls that never return, or that return only if their arguments pass a test. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { nodeAt } from '../../program/references.js';
import { symbolOf } from '../../program/symbols.js';
import { declaredName, isAccess, keyOf, lastName, parametersOf, typeNodeOf, unwrap } from '../../program/syntax.js';
import { valuesOfType } from '../../program/types.js';
import { TRUTHY } from '../../values/index.js';
import { assume, doubt } from '../reasoning/assume.js';
import type { Run } from '../run.js';
import { DEAD, type State } from '../state.js';
import type { Value } from '../value.js';
import { isVariableDeclaration } from '../../program/variables.js';

/** A function of such a name probably throws on some values, though its body cannot be seen. */
const CHECKING_NAME = /^_?(?:assert|check|ensure|validate|verify|require|invariant|expect|guard|parse|throwIf)/i;

const STOPPING_RESULT = /(?:\)\s*(?::|=>)|@returns?\s*\{)\s*(?:never|asserts)\b/g;

const stoppersIn = memoize((file: ts.SourceFile) =>
  Array.from(file.text.matchAll(STOPPING_RESULT), ({ index }) => {
    const named = ts.findAncestor(
      nodeAt(file, index),
      (node) => !ts.isParameter(node) && 'name' in node && node.name !== undefined,
    );
    // Any node with a name is a named declaration.
    return keyOf((named as ts.NamedDeclaration | undefined)?.name);
  }),
);

/** The names of the functions whose result is written as `never` or `asserts`. */
const stopperNames = memoize((program: ts.Program) => new Set(program.getSourceFiles().flatMap(stoppersIn)));

/** Whether a call could be of such a function. Telling by name spares the checker nearly all calls. */
export function mayStop(run: Run, { expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  const declaration = ts.isIdentifier(callee) ? symbolOf(run.checker, callee)?.valueDeclaration : undefined;
  // A variable may have its type from an alias.
  if (isVariableDeclaration(declaration) && typeNodeOf(declaration)) return true;
  const names = stopperNames(run.surroundings.project.program);
  const spellings = [lastName(callee), declaredName(declaration)];
  return spellings.some((name) => name !== undefined && (names.has(name) || CHECKING_NAME.test(name)));
}

/** The return type that all signatures of the callee spell out. An inferred `never` may be of a stub that is replaced. */
export function declaredEffect(run: Run, node: ts.CallExpression): 'never' | ts.TypePredicateNode | undefined {
  const types = run.checker
    .getTypeAtLocation(node.expression)
    .getCallSignatures()
    .map(({ declaration }) => (declaration && !ts.isJSDocSignature(declaration) ? typeNodeOf(declaration) : undefined));
  if (types.length > 0 && types.every((type) => type?.kind === ts.SyntaxKind.NeverKeyword)) return 'never';
  if (!types.some((type) => type && ts.isTypePredicateNode(type))) return undefined;
  const resolved = run.checker.getResolvedSignature(node)?.declaration;
  const type = resolved && typeNodeOf(resolved);
  return type && ts.isTypePredicateNode(type) ? type : undefined;
}

/** Narrows the argument that `x is T`, `asserts x is T` or `asserts x` speaks of. */
export function applyPredicate(
  run: Run,
  state: State,
  node: ts.CallExpression,
  predicate: ts.TypePredicateNode,
  given: readonly Value[],
): State {
  const { parent: signature, parameterName, type } = predicate;
  const index = ts.isFunctionLike(signature)
    ? parametersOf(signature).findIndex(({ name }) => name.getText() === parameterName.getText())
    : -1;
  const value = given[index];
  if (!value) return state;
  if (!type) return assume(state, value, TRUTHY, node.arguments[index]);
  const narrowed = assume(state, value, valuesOfType(run.checker, run.checker.getTypeFromTypeNode(type)).values, node);
  return narrowed.reach === 'dead' ? { ...state, reach: 'doubtful' } : narrowed;
}

/** `inputs` are all that the call may look at. */
export function applyEffects(
  run: Run,
  node: ts.CallExpression,
  given: readonly Value[],
  inputs: readonly Value[],
): void {
  const effect = mayStop(run, node) ? declaredEffect(run, node) : undefined;
  if (effect === 'never') {
    run.state = DEAD;
  } else if (effect?.assertsModifier) {
    run.state = applyPredicate(run, run.state, node, effect, given);
  }
  const callee = unwrap(node.expression);
  const names = [callee, ...(isAccess(callee) ? [callee.expression] : [])].map((part) => lastName(part) ?? '');
  const isUnderstood = effect === 'never' || (effect !== undefined && !effect.type);
  if (!isUnderstood && (effect ?? names.some((name) => CHECKING_NAME.test(name))))
    run.state = doubt(run.state, inputs, node);
}
