/** Tells the calls that are meant to fail a guard from those that do so by mistake. */
import ts from 'typescript';
import { identifiersNamed, scopeOf } from '../../program/references.js';
import { isAccess, lastName, withWrappers } from '../../program/syntax.js';
import { calleeOf, type Handover } from '../../sources/guards/index.js';
import { isSubset, mayBe, ofKinds } from '../../values/index.js';
import type { Tested } from './evaluation.js';

const THROWER = /^(?:re)?throw(?![a-z])|^(?:raise|fail)(?:If|For|On|Unless|With)|^(?:raise|handle|on|report)\w*Error/;
const CHECKER = /assert|check|valid|ensure|verify|require|invariant|expect|guard|throw|fail/i;
const REQUEST_TO_FAIL = /throw|fail|crash|reject|err(?:or)?s?$/i;
const FLAGS = ofKinds('boolean');

/** `try { parse('') } catch {}` and `load('').catch(...)` ask whether it throws. */
function isProbe(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  const method = isAccess(parent) ? lastName(parent) : undefined;
  if (method === 'catch') return true;
  if ((method === 'then' || method === 'finally') && ts.isCallExpression(parent.parent))
    return parent.parent.arguments.length > 1 || isProbe(parent.parent);
  const list = ts.isArrayLiteralExpression(parent) ? parent.parent : undefined;
  if (list && ts.isCallExpression(list) && /^(?:allSettled|any)$/.test(lastName(list.expression) ?? '')) return true;
  const block = ts.findAncestor(call, ts.isStatement)?.parent;
  const attempt = block && ts.isBlock(block) && ts.isTryStatement(block.parent) ? block.parent : undefined;
  return attempt?.catchClause !== undefined && attempt.tryBlock === block && attempt.tryBlock.statements.length <= 2;
}

/** `const loading = load('')`, whose promise is probed later. */
function isProbedLater(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return false;
  const takesPromise = ({ parent: user }: ts.Node): boolean =>
    ts.isAwaitExpression(user) ||
    ts.isArrayLiteralExpression(user) ||
    (isAccess(user) && /^(?:then|catch|finally)$/.test(lastName(user) ?? ''));
  return identifiersNamed(parent.name.text, scopeOf(parent)).some((use) => takesPromise(use) && isProbe(use));
}

/** Whether a call shows by its name, or by where it stands, that its throwing is no surprise. */
export function isWayToThrow(node: Handover): boolean {
  return (
    ts.isThrowStatement(node.parent) ||
    THROWER.test(lastName(calleeOf(node)) ?? '') ||
    isProbe(node) ||
    isProbedLater(node)
  );
}

/** `if (n < 0) checkSize(n)` and `task({ shouldFail: true })`. */
export function isMeantToFail(node: Handover, tested: readonly Tested[]): boolean {
  const isRequest = ({ text, known }: Tested): boolean =>
    REQUEST_TO_FAIL.test(text) && !(mayBe(known.values, 'number') && !mayBe(known.values, 'object'));
  const isForegone = ({ known }: Tested): boolean => known.cause?.kind === 'test' || isSubset(known.values, FLAGS);
  const isCheck = CHECKER.test(lastName(calleeOf(node)) ?? '');
  return tested.every(isRequest) || (isCheck && tested.some(isForegone));
}
