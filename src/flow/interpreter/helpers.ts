import ts from 'typescript';
import { LIMITS, OverBudget } from '../../program/limits.js';
import { memoize, memoizePair } from '../../program/memo.js';
import { membersNamed } from '../../program/outline.js';
import { isFunctionAssignedIn, referencesTo } from '../../program/references.js';
import { symbolOf } from '../../program/symbols.js';
import {
  contains,
  hasBody,
  hasModifier,
  isAccess,
  isAsync,
  isConst,
  isFunctionValue,
  isNotFunction,
  isWritten,
  unwrap,
  walk,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { doubt } from '../reasoning/assume.js';
import { isOnly } from '../reasoning/knowledge-at.js';
import type { Operands, Run } from '../run.js';
import type { Value } from '../value.js';
import { callFunction } from './functions.js';

const isSmall = memoize((helper: FunctionWithBody): boolean => {
  let size = 0;
  walk(helper.body, (node) => {
    // A closure or `arguments` would outlive or bypass the helper's variables.
    const isBarred =
      ts.isFunctionLike(node) || ts.isClassLike(node) || (ts.isIdentifier(node) && node.text === 'arguments');
    size += isBarred && !ts.isTypeNode(node) ? Infinity : 1;
    return size <= LIMITS.helperSize && !ts.isTypeNode(node);
  });
  return size <= LIMITS.helperSize && !helper.asteriskToken;
});

function isFinal(node: ts.Node): node is ts.MethodDeclaration {
  return (
    ts.isMethodDeclaration(node) &&
    (ts.isPrivateIdentifier(node.name) || hasModifier(node, ts.ModifierFlags.Private | ts.ModifierFlags.Static))
  );
}

const functionBehind = memoizePair((checker: ts.TypeChecker, symbol: ts.Symbol): FunctionWithBody | undefined => {
  const [declaration, another] =
    symbol.declarations?.filter((node) => hasBody(node) || ts.isVariableDeclaration(node)) ?? [];
  if (!declaration || another) return undefined;
  if (ts.isVariableDeclaration(declaration)) {
    const initializer = isConst(declaration) && declaration.initializer ? unwrap(declaration.initializer) : undefined;
    return initializer && isFunctionValue(initializer) ? initializer : undefined;
  }
  if (!hasBody(declaration)) return undefined;
  if (ts.isFunctionDeclaration(declaration)) {
    // Only JavaScript can assign to a function's name.
    return declaration.flags & ts.NodeFlags.JavaScriptFile && referencesTo(checker, declaration, isWritten).length > 0
      ? undefined
      : declaration;
  }
  if (!isFinal(declaration) || ts.getDecorators(declaration)?.length) return undefined;
  return isFunctionAssignedIn(checker, declaration.getSourceFile(), declaration) ? undefined : declaration;
});

/** The one function that a callee can be. A method that a subclass could override is not one. */
export function implementationOf(checker: ts.TypeChecker, callee: ts.Expression): FunctionWithBody | undefined {
  const inner = unwrap(callee);
  if (isFunctionValue(inner)) return inner;
  let root = inner;
  while (isAccess(root)) root = unwrap(root.expression);
  const isThis = root.kind === ts.SyntaxKind.ThisKeyword;
  const isNamespace =
    ts.isIdentifier(root) &&
    root !== inner &&
    (symbolOf(checker, root)?.flags ?? 0) & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Class);
  const symbol =
    ts.isIdentifier(inner) || (isAccess(inner) && (isThis || isNamespace)) ? symbolOf(checker, inner) : undefined;
  const helper = symbol && functionBehind(checker, symbol);
  // In a static method, `this` may be a subclass.
  return helper &&
    isThis &&
    hasModifier(helper, ts.ModifierFlags.Static) &&
    !hasModifier(helper, ts.ModifierFlags.Private)
    ? undefined
    : helper;
}

/** `function fail() { throw ... }` never returns by design. One with a result type is just not written yet. */
function isMeantToThrow({ body, type }: FunctionWithBody): boolean {
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (type) return type.kind === ts.SyntaxKind.NeverKeyword;
  return last !== undefined && ts.isThrowStatement(last) && !contains(body, ts.isReturnStatement, isNotFunction);
}

/** Spares the checker most calls of `this.method()`. */
function mayBeFinal(run: Run, callee: ts.Expression): boolean {
  const isOfThis = ts.isPropertyAccessExpression(callee) && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
  return !isOfThis || membersNamed(run.surroundings.project.program, callee.name.text).some(isFinal);
}

function canAffordHelper({ frames, helperSteps }: Run): boolean {
  const unit = frames[0]?.unit;
  return frames.length <= LIMITS.helperDepth && helperSteps < LIMITS.allHelperSteps + (unit ? unit.end - unit.pos : 0);
}

/** Gives `work` a budget of its own, so that a costly helper costs its caller nothing but the result. */
function onOwnBudget(run: Run, work: () => Value): Value | undefined {
  const { steps, budget, tryDepth, loopDepth } = run;
  run.budget = steps + LIMITS.helperSteps;
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  } finally {
    Object.assign(run, { helperSteps: run.helperSteps + run.steps - steps, steps, budget, tryDepth, loopDepth });
  }
}

function helperOf(run: Run, node: ts.CallExpression): FunctionWithBody | undefined {
  const mayFollow = !run.tagScope && canAffordHelper(run) && mayBeFinal(run, node.expression);
  const helper = mayFollow ? implementationOf(run.checker, node.expression) : undefined;
  if (!helper || !isSmall(helper) || run.costlyHelpers.has(helper)) return undefined;
  if (run.frames.some(({ unit }) => unit === helper)) return undefined;
  // An async function runs to its end in place only if the caller waits for it.
  return isAsync(helper) && !ts.isAwaitExpression(node.parent) ? undefined : helper;
}

/** Interprets a small function's body in place of a call to it. Undefined if it cannot be followed. */
export function followHelper(
  run: Run,
  node: ts.CallExpression,
  { receiver, given, isComplete }: Operands,
): Value | undefined {
  const helper = isComplete ? helperOf(run, node) : undefined;
  if (!helper) return undefined;
  const { demands, promises } = run.surroundings.declarations.statedBy(helper);
  if (promises) return undefined;
  const { state } = run;
  const takeBack = run.checkpoint();
  const frame = { unit: helper, receiver: (ts.isArrowFunction(helper) ? undefined : receiver) ?? run.values.unknown() };
  const call = (): Value => run.within(frame, () => callFunction(run, helper, given));
  const result = run.frames.length === 1 ? onOwnBudget(run, call) : call();
  if (!result) run.costlyHelpers.add(helper);
  // The analysis goes on past a bad call as though it had returned, so that one fault does not hide the next.
  if (!result || (run.state.reach !== state.reach && !isMeantToThrow(helper))) {
    takeBack();
    run.state = state;
    return undefined;
  }
  if (demands && !run.isDead())
    run.state = { ...run.state, refinements: state.refinements, orderings: state.orderings };
  // Which way it went may hang on something about an object that the caller knows, and the analysis does not.
  const isObject = (value: Value): boolean => !isOnly(value, state, 'number', 'bigint', 'string', 'boolean');
  if (result.definition.kind === 'choice' && run.state.epoch !== state.epoch && given.some(isObject))
    run.state = doubt(run.state, [result], node);
  return isAsync(helper) ? result : run.values.promised(result, run.describe(node));
}
