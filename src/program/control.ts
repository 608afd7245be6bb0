/** What a piece of code may do, told from its syntax alone. */
import ts from 'typescript';
import { LOGICAL } from './operators.js';
import { contains, isCall, isNotFunction, isWithin, unitOf, unwrap, withWrappers, type Call } from './syntax.js';

/** Whether `code` may hand control elsewhere than to what follows it, other than by throwing. */
export function mayJump(code: ts.Node): boolean {
  const takesJump = (node: ts.Node, jump: ts.Node): boolean =>
    ts.isIterationStatement(node, false) || (ts.isSwitchStatement(node) && ts.isBreakStatement(jump));
  const leaves = (node: ts.Node): boolean => {
    if (!ts.isBreakOrContinueStatement(node)) return ts.isReturnStatement(node);
    const target = ts.findAncestor(node, (outer) =>
      node.label ? ts.isLabeledStatement(outer) && outer.label.text === node.label.text : takesJump(outer, node),
    );
    return !target || target.pos < code.pos || target.end > code.end;
  };
  return contains(code, leaves, (node) => isNotFunction(node) && !ts.isExpression(node));
}

/** Whether every way through `code` ends in a throw, or in a call that `neverReturns`. */
export function alwaysThrows(code: ts.Node | undefined, neverReturns: (call: Call) => boolean = () => false): boolean {
  const throws = (node: ts.Node | undefined): boolean => alwaysThrows(node, neverReturns);
  if (!code) return false;
  if (ts.isThrowStatement(code)) return true;
  if (ts.isIfStatement(code)) return throws(code.elseStatement) && throws(code.thenStatement);
  if (ts.isExpressionStatement(code) || ts.isReturnStatement(code)) return throws(code.expression);
  if (ts.isBlock(code) || ts.isCaseClause(code) || ts.isDefaultClause(code)) {
    const staying = (node: ts.Statement): boolean => !mayJump(node) || throws(node);
    return throws(code.statements.at(-1)) && code.statements.slice(0, -1).every(staying);
  }
  if (ts.isSwitchStatement(code)) {
    const { clauses } = code.caseBlock;
    const isCovered = clauses.some(ts.isDefaultClause) && throws(clauses.at(-1));
    return isCovered && clauses.slice(0, -1).every((clause) => throws(clause) || !mayJump(clause));
  }
  const value = ts.isExpression(code) ? unwrap(code) : code;
  return isCall(value) && neverReturns(value);
}

/** The `try` statements around a node, in its own function, that keep a throw from going further. */
export function handlersOf(node: ts.Node): ts.TryStatement[] {
  const handlers: ts.TryStatement[] = [];
  const unit = unitOf(node);
  for (let child = node; child !== unit; child = child.parent) {
    const { parent } = child;
    if (!ts.isTryStatement(parent) || child === parent.finallyBlock) continue;
    const isCaught = child === parent.tryBlock && parent.catchClause && !alwaysThrows(parent.catchClause.block);
    if (isCaught === true || (parent.finallyBlock && mayJump(parent.finallyBlock))) handlers.push(parent);
  }
  return handlers;
}

/** Whether the rejection of a call's promise becomes that of the function around it. */
export function isWaitedFor(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  return ts.isAwaitExpression(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** Whether a call stands where nothing more is done with its result. */
export function isInPlaceOfThrow(call: ts.Node): boolean {
  const outer = withWrappers(call);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) return parent.right === outer && LOGICAL[parent.operatorToken.kind] !== undefined;
  return ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) || ts.isConditionalExpression(parent);
}

/** Whether a call is all that is left to do on a branch of an `if`, a `switch`, a `catch` or an operator. */
export function isOnBranch(call: ts.Node): boolean {
  const { parent: user } = withWrappers(call);
  if (!isInPlaceOfThrow(call)) return false;
  if (!ts.isStatement(user)) return true;
  const { parent } = ts.isBlock(user.parent) && user.parent.statements.at(-1) === user ? user.parent : user;
  return ts.isIfStatement(parent) || ts.isCatchClause(parent) || ts.isCaseOrDefaultClause(parent);
}

/** Whether a node is in just one loop, and no pass of that goes on to the next without having run it. */
export function opensEachPass(node: ts.Node): boolean {
  const unit = unitOf(node);
  const loopAround = (start: ts.Node): ts.IterationStatement | undefined =>
    ts.findAncestor(
      start.parent,
      (outer): outer is ts.IterationStatement => ts.isIterationStatement(outer, false) && isWithin(outer, unit),
    );
  const loop = loopAround(node);
  if (!loop || loopAround(loop) || contains(loop, ts.isContinueStatement)) return false;
  let outer = node;
  while (isPlainStep(outer.parent)) outer = outer.parent;
  return outer === loop.statement;
}

function isPlainStep(node: ts.Node): boolean {
  return (
    ts.isBlock(node) ||
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isVariableDeclarationList(node) ||
    ts.isVariableDeclaration(node)
  );
}
