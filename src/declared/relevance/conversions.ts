/** Tells whether a value, or the place that it goes to, may have contracts to compare. */
import ts from 'typescript';
import { symbolOf } from '../../program/symbols.js';
import { isCall, keyOf, unitOf } from '../../program/syntax.js';
import type { Inference } from './inference.js';
import { passesContext } from './values.js';

function mayExpect(inference: Inference, value: ts.Node): boolean {
  const { nodes, names } = inference.contracted;
  let node = value.parent;
  for (; passesContext(node) || ts.isJsxAttribute(node); node = node.parent)
    if (nodes.has(node) || (ts.isObjectLiteralElement(node) && names.has(keyOf(node.name) ?? ''))) return true;
  if (nodes.has(node)) return true;
  // Any argument can give a type parameter its type.
  if (isCall(node)) return inference.mayCarry(node);
  if (ts.isJsxOpeningLikeElement(node)) return inference.mayCarry(node.tagName);
  if (ts.isJsxElement(node)) return inference.mayCarry(node.openingElement.tagName);
  if (ts.isBinaryExpression(node)) return inference.mayCarry(node.left);
  const owner = ts.isReturnStatement(node) || ts.isYieldExpression(node) ? unitOf(node) : node;
  if (ts.isExpression(owner) || (ts.isFunctionLike(owner) && ts.isObjectLiteralExpression(owner.parent)))
    return nodes.has(owner) || mayExpect(inference, owner);
  return nodes.has(owner) || (ts.isClassElement(owner) && names.has(keyOf(owner.name) ?? ''));
}

export function mayConvert(inference: Inference, node: ts.Node): boolean {
  const { nodes, names } = inference.contracted;
  if (ts.isExpression(node)) return inference.mayCarry(node) || mayExpect(inference, node);
  if (ts.isClassLike(node.parent)) return nodes.has(node.parent);
  const name = ts.isFunctionLike(node) ? node.name : undefined;
  if (ts.isObjectLiteralExpression(node.parent)) return names.has(keyOf(name) ?? '') || mayExpect(inference, node);
  return (name && symbolOf(inference.project.checker, name))?.declarations?.some((each) => nodes.has(each)) ?? false;
}
