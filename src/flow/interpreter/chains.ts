/** Chains of member accesses and calls, which `?.` may cut short. */
import ts from 'typescript';
import { OverBudget } from '../../program/giving-up.js';
import { isAccess, unwrap, type Access } from '../../program/syntax.js';
import type { State, Value } from '../domain.js';
import { IS_MISSING } from '../reasoning/predicates.js';
import type { Run } from '../run.js';
import { asRead } from '../suspects/outside.js';
import { memberOf, readMember, staticConstant } from './access.js';
import { completeCall } from './calls.js';
import { branchOn } from './conditions.js';

type Link = Access | ts.CallExpression;

/** The paths on which an optional chain has stopped short. */
type ShortCuts = State[];

/** Goes on only with a value that is there. */
function skipIfMissing(run: Run, value: Value, node: ts.Node, shortCuts: ShortCuts): void {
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
function evaluateOwner(run: Run, link: Link, shortCuts: ShortCuts): Value {
  let inner: ts.Expression = link.expression;
  while (ts.isNonNullExpression(inner) && ts.isOptionalChain(inner)) inner = inner.expression;
  const continues = (link.flags & inner.flags & ts.NodeFlags.OptionalChain) !== 0;
  const value =
    continues && (isAccess(inner) || ts.isCallExpression(inner))
      ? evaluateLink(run, inner, shortCuts)
      : run.evaluate(link.expression);
  if (link.questionDotToken) skipIfMissing(run, value, link, shortCuts);
  return value;
}

function evaluateLink(run: Run, node: Link, shortCuts: ShortCuts): Value {
  if (ts.isCallExpression(node)) return evaluateCall(run, node, shortCuts);
  const constant = staticConstant(run, node);
  if (constant) return constant;
  const object = evaluateOwner(run, node, shortCuts);
  return run.isDead() ? run.values.nothing : asRead(run, node, readMember(run, memberOf(run, node, object)));
}

function evaluateCall(run: Run, node: ts.CallExpression, shortCuts: ShortCuts): Value {
  const callee = unwrap(node.expression);
  if (ts.isIdentifier(callee) && callee.text === 'eval') throw new OverBudget('eval() can change any variable here');
  let receiver: Value | undefined;
  if (isAccess(callee)) {
    const owner = evaluateOwner(run, callee, shortCuts);
    const member = memberOf(run, callee, owner);
    if (node.questionDotToken) skipIfMissing(run, readMember(run, member), node, shortCuts);
    receiver = callee.expression.kind === ts.SyntaxKind.SuperKeyword ? run.frame.receiver : owner;
    run.mayThrow();
  } else if (callee.kind !== ts.SyntaxKind.ImportKeyword && (node.questionDotToken ?? !ts.isIdentifier(callee))) {
    evaluateOwner(run, node, shortCuts);
  }
  return asRead(run, node, completeCall(run, node, receiver));
}
