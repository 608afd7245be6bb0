import ts from 'typescript';
import { walk, type FunctionWithBody } from './syntax.js';

/** The expressions that a function returns. */
export function returnedBy({ body }: FunctionWithBody): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const found: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) found.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return found;
}
