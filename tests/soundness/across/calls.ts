/** Which call a piece of syntax speaks for. */
import ts from 'typescript';

export type Call = ts.CallExpression | ts.NewExpression;

export const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);

/** An operand that is not always evaluated: a side of `?:`, or the right of `??` or `||`. */
export function isBranch(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return node === parent.whenTrue || node === parent.whenFalse;
  return ts.isBinaryExpression(parent) && node === parent.right && /^(\?\?|\|\|)$/.test(parent.operatorToken.getText());
}

/** The nearest call of which the node is a part, within one function. */
export function enclosingCall(node: ts.Node): Call | undefined {
  const found = ts.findAncestor(node.parent, (ancestor) => isCall(ancestor) || ts.isFunctionLike(ancestor));
  return found && isCall(found) ? found : undefined;
}

/** A call that a finding may be about, and the part whose evaluation it is about: the call itself, or a branch. */
export interface Reading {
  readonly call: Call;
  readonly part: ts.Node;
}

/** There can be two: `g(1)` in `f(g(1))` is a call and an argument, and the 0 of `new A(0).run()` is in both calls. */
export function readings(node: ts.Node): Reading[] {
  const own = isCall(node) ? [{ call: node, part: node }] : [];
  const call = enclosingCall(node);
  if (!call) return own;
  const part = ts.findAncestor(node, (ancestor) => ancestor === call || isBranch(ancestor)) ?? call;
  const { parent } = call;
  const chained = ts.isNewExpression(call) && ts.isPropertyAccessExpression(parent) ? enclosingCall(call) : undefined;
  return [
    ...own,
    { call, part: part.pos < call.expression.end ? call : part },
    ...(chained ? [{ call: chained, part: chained }] : []),
  ];
}
