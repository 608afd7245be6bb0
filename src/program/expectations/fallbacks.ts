import ts from 'typescript';
import { COMPARISONS, literalOf } from '../operators.js';
import { unwrap } from '../syntax.js';

export interface Fallback {
  /** The value that may be missing, where it is first evaluated. */
  readonly value: ts.Expression;
  readonly otherwise: ts.Expression;
}

function isNothing(node: ts.Expression): boolean {
  return ts.isIdentifier(node) ? node.text === 'undefined' : literalOf(node)?.value === null;
}

/** Takes apart `value ?? otherwise`, and its long form `value === undefined ? otherwise : value`. */
export function fallbackIn(node: ts.Node): Fallback | undefined {
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
    return { value: node.left, otherwise: node.right };
  if (!ts.isConditionalExpression(node)) return undefined;
  const test = unwrap(node.condition);
  const comparison = ts.isBinaryExpression(test) ? COMPARISONS[test.operatorToken.kind] : undefined;
  if (!ts.isBinaryExpression(test) || !comparison?.operator.startsWith('=')) return undefined;
  const [value, nothing] = isNothing(test.left) ? [test.right, test.left] : [test.left, test.right];
  const [kept, otherwise] = comparison.isNegated ? [node.whenTrue, node.whenFalse] : [node.whenFalse, node.whenTrue];
  return isNothing(nothing) && unwrap(kept).getText() === unwrap(value).getText() ? { value, otherwise } : undefined;
}

/** Whether a node stands in for a value that is missing, or with `||`, blank. */
export function isFallback(node: ts.Node): boolean {
  const { parent } = node;
  const isOfOr = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.BarBarToken;
  return (isOfOr ? parent.right : fallbackIn(parent)?.otherwise) === node;
}
