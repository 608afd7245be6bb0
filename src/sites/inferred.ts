/**
 * The checker gives `found ? entry : { score: 99 }` the type of `entry`, whose contracts are then trusted. Nobody has
 * asked for them of the other value, so it is never more than unproven.
 */
import ts from 'typescript';
import { relevanceOf } from '../declared/relevance/index.js';
import { FREE, type Shape } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { LOGICAL } from '../program/operators.js';
import { isAssertion, withWrappers } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import type { ValueSites } from './obligations.js';

/** Whether the checker makes one type of those of several values here. */
export function isMerging(node: ts.Node): node is ts.Expression | ts.BindingElement {
  if (ts.isBindingElement(node)) return node.initializer !== undefined;
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind < ts.SyntaxKind.FirstAssignment && LOGICAL[node.operatorToken.kind] !== undefined;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.slice(1).some(({ name }) => !name || ts.isComputedPropertyName(name));
  return ts.isConditionalExpression(node) || (ts.isArrayLiteralExpression(node) && node.elements.length > 1);
}

/** What is trusted of a value of an inferred type. */
export function shapeOfInferred(catalogue: Catalogue, type: ts.Type): Shape {
  return relevanceOf(catalogue).hasOwnContracts ? shapeOfType(catalogue, type) : FREE;
}

export function addMerging(catalogue: Catalogue, node: ts.Expression | ts.BindingElement, values: ValueSites): void {
  const outer = withWrappers(node);
  if (isAssertion(outer) && !ts.isConstTypeReference(outer.type)) return;
  const shape = shapeOfInferred(catalogue, catalogue.context.checker.getTypeAtLocation(node));
  const value = ts.isBindingElement(node) ? node.initializer : node;
  if (value) values.addInferred(value, { shape, target: { path: '', owner: 'this value' } });
}
