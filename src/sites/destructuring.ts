/** The sites of what a pattern or a loop stores in a place, as far as that is an object with contracts of its own. */
import ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { FREE, isIndex, shapeWith, type Move, type Shape } from '../declared/shapes/shape.js';
import { keyOf, withWrappers } from '../program/syntax.js';
import { ELEMENT } from '../sources/reading.js';
import type { ValueSites } from './obligations.js';

function holding(key: Move, inner: Shape): Shape {
  return shapeWith({
    names: () => (typeof key === 'string' ? [key] : []),
    move: (move) => (move === key || (key === ELEMENT && isIndex(move)) ? inner : FREE),
  });
}

/** The value that is taken apart, and what it has to be like if `node` is to get a value of this shape. */
function sourceOf(node: ts.Node, shape: Shape): { value: ts.Expression; shape: Shape } | undefined {
  const { parent } = node;
  if (ts.isForOfStatement(parent)) return { value: parent.expression, shape: holding(ELEMENT, shape) };
  if (ts.isBinaryExpression(parent)) return parent.left === node ? { value: parent.right, shape } : undefined;
  if (ts.isArrayLiteralExpression(parent))
    return sourceOf(parent, holding(String(parent.elements.findIndex((each) => each === node)), shape));
  const isMember = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  return isMember ? sourceOf(parent.parent, holding(keyOf(parent.name) ?? ELEMENT, shape)) : undefined;
}

export function addDestructured(place: ts.Expression, shape: Shape, values: ValueSites): void {
  const outer = withWrappers(place);
  if (shape === FREE || ts.isBinaryExpression(outer.parent) || shape.contracts().length > 0) return;
  const source = sourceOf(outer, shape);
  if (source)
    values.addInferred(source.value, { shape: source.shape, target: { path: shorten(source.value.getText()) } });
}
