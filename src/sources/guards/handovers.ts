/** The ways in which code hands values to a function. */
import ts from 'typescript';
import { isAccess, isCall, unwrap, withWrappers, type Call } from '../../program/syntax.js';

/** A call, or an assignment to a property, which may have a setter. */
export type Handover = Call | ts.AssignmentExpression<ts.EqualsToken>;

export function isHandover(node: ts.Node): node is Handover {
  if (!ts.isBinaryExpression(node)) return isCall(node);
  return node.operatorToken.kind === ts.SyntaxKind.EqualsToken && isAccess(node.left);
}

/** `f` in `f.call(this, ...)`. The receiver tells it from a method that happens to be named `call`. */
function indirectCallee(node: Call): ts.Expression | undefined {
  const callee = unwrap(node.expression);
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'call') return undefined;
  const receiver = node.arguments?.[0]?.getText() ?? '';
  const isIndirect =
    /^(?:this|null|undefined)$/.test(receiver) || callee.expression.getText().startsWith(`${receiver}.`);
  return isIndirect ? callee.expression : undefined;
}

export function calleeOf(node: Handover): ts.Expression {
  return isCall(node) ? unwrap(indirectCallee(node) ?? node.expression) : node.left;
}

/** The expressions that give the parameters their values. */
export function argumentsOf(node: Handover): readonly ts.Expression[] {
  return isCall(node) ? (node.arguments ?? []).slice(indirectCallee(node) ? 1 : 0) : [node.right];
}

/** Whether the rejection of a call's promise becomes that of the function around it. */
export function isWaitedFor(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  return ts.isAwaitExpression(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}
