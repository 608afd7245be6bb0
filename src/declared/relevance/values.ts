/** Tells whether a value shows by its own text that it may be of a type with contracts, wherever it is going. */
import ts from 'typescript';
import { LOGICAL } from '../../program/operators.js';
import { contains, isWrapper, keyOf } from '../../program/syntax.js';
import type { SourceContext } from '../../sources/reading.js';
import type { Contracted } from './contracted.js';
import { mayBeOption, mayHoldOptions } from './options.js';

/** Whether a node hands the type that it is expected to have on to its children. */
export function passesContext(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node))
    return LOGICAL[node.operatorToken.kind] !== undefined || node.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return (
    isWrapper(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isSpreadElement(node) ||
    ts.isAwaitExpression(node) ||
    ts.isJsxExpression(node) ||
    ts.isJsxAttributes(node)
  );
}

export function hasTellingKey(context: SourceContext, { names }: Contracted, value: ts.Node): boolean {
  const { settings } = context;
  const isTelling = (node: ts.Node): boolean => {
    if (ts.isObjectLiteralElement(node)) {
      const key = keyOf(node.name) ?? '';
      return names.has(key) || (settings.sources.builtins && mayBeOption(node, key));
    }
    const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    return settings.sources.builtins && !isKey && ts.isExpression(node) && mayHoldOptions(context, node);
  };
  return passesContext(value) ? contains(value, isTelling, passesContext) : isTelling(value);
}
