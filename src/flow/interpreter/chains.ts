/** Chains of member accesses and calls, which `?.` may cut short. */
import ts from 'typescript';
import { isAccess, type Access } from '../../program/syntax.js';
import { IS_MISSING } from '../reasoning/predicates.js';
import type { Run } from '../run.js';
import type { State } from '../state.js';
import type { Value } from '../value.js';
import { memberOf, readMember, staticConstant } from './access.js';
import { evaluateCall } from './calls.js';
import { branchOn } from './conditions.js';
import { evaluate } from './expressions.js';

type Link = Access | ts.CallExpression;

/** The paths on which an optional chain has stopped short. */
export type ShortCuts = State[];

/** Goes on only with a value that is there. */
export function skipIfMissing(run: Run, value: Value, node: ts.Node, shortCuts: ShortCuts): void {
  const { whenTrue, whenFalse } = branchOn(run, run.compute(IS_MISSING, value), node);
  shortCuts.push(whenTrue);
  run.state = whenFalse;
}

/** `a?.b.c()`: the whole chain is `undefined` if it stops at any `?.`. */
export function evaluateChain(run: Run, node: Link): Value {
  const shortCuts: ShortCuts = [];
  const value = evaluateLink(run, node, shortCuts);
  if (shortCuts.length === 0) return value;
  return run.resume([
    { state: run.state, value },
    { state: run.join(shortCuts), value: run.values.undefined },
  ]);
}

/** The value that the link before `link` gives it, on the paths where the chain goes on. */
export function evaluateOwner(run: Run, link: Link, shortCuts: ShortCuts): Value {
  let inner: ts.Expression = link.expression;
  while (ts.isNonNullExpression(inner) && ts.isOptionalChain(inner)) inner = inner.expression;
  const continues = (link.flags & inner.flags & ts.NodeFlags.OptionalChain) !== 0;
  const value =
    continues && (isAccess(inner) || ts.isCallExpression(inner))
      ? evaluateLink(run, inner, shortCuts)
      : evaluate(run, link.expression);
  if (link.questionDotToken) skipIfMissing(run, value, link, shortCuts);
  return value;
}

function evaluateLink(run: Run, node: Link, shortCuts: ShortCuts): Value {
  if (ts.isCallExpression(node)) return evaluateCall(run, node, shortCuts);
  const constant = staticConstant(run, node);
  if (constant) return constant;
  const object = evaluateOwner(run, node, shortCuts);
  return run.isDead() ? run.values.nothing : readMember(run, memberOf(run, node, object));
}
