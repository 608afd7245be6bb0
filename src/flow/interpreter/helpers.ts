import ts from 'typescript';
import { OverBudget } from '../../program/giving-up.js';
import { LIMITS } from '../../program/limits.js';
import { memoize } from '../../program/memo.js';
import { contains, isAsync, isNotFunction, walk, type FunctionWithBody } from '../../program/syntax.js';
import { constantOf } from '../../values/index.js';
import type { Value } from '../domain.js';
import { doubt } from '../reasoning/assume.js';
import { isOnly, knowledgeAt } from '../reasoning/knowledge-at.js';
import type { Operands, Run } from '../run.js';
import { refinementOf } from '../state.js';
import { callFunction } from './functions.js';

export const isSmall = memoize((helper: FunctionWithBody): boolean => {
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

/** `function fail() { throw ... }` never returns by design. One with a result type is just not written yet. */
function isMeantToThrow({ body, type }: FunctionWithBody): boolean {
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (type) return type.kind === ts.SyntaxKind.NeverKeyword;
  return last !== undefined && ts.isThrowStatement(last) && !contains(body, ts.isReturnStatement, isNotFunction);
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

function canFollow(run: Run, node: ts.CallExpression, helper: FunctionWithBody): boolean {
  if (!canAffordHelper(run) || !isSmall(helper) || run.costlyHelpers.has(helper) || ts.isConstructorDeclaration(helper))
    return false;
  if (run.frames.some(({ unit }) => unit === helper)) return false;
  // An async function runs to its end in place only if the caller waits for it.
  return !isAsync(helper) || ts.isAwaitExpression(node.parent);
}

/** Interprets a small function's body in place of a call to it. Undefined if it cannot be followed. */
export function followHelper(
  run: Run,
  node: ts.CallExpression,
  helper: FunctionWithBody,
  { receiver, given, isComplete }: Operands,
): Value | undefined {
  if (!isComplete || !canFollow(run, node, helper)) return undefined;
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
  // So may a test that the caller has made of an argument, and that the analysis could not read.
  const isTested = (value: Value): boolean => refinementOf(state, value.id)?.testedBy !== undefined;
  // A choice that is still open for arguments that are all spelt out hangs on a test that could not be read.
  const isSpeltOut = (value: Value): boolean =>
    value.definition.kind === 'allocation' ||
    value.definition.kind === 'constant' ||
    constantOf(knowledgeAt(value, state).values) !== undefined;
  if (
    result.definition.kind === 'choice' &&
    ((run.state.epoch !== state.epoch && given.some(isObject)) ||
      given.some(isTested) ||
      (given.length > 0 && given.every(isSpeltOut)))
  )
    run.state = doubt(run.state, [result], node);
  return isAsync(helper) ? result : run.values.promised(result, run.describe(node));
}
