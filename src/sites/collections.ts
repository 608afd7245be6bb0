/** The sites at which the items of a collection are handed on, one by one. */
import ts from 'typescript';
import { bindingsOf, FREE, isIndex, shapeWith, type Move, type Shape } from '../declared/shapes/shape.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import { literalOf } from '../program/operators.js';
import { isStandard } from '../program/symbols.js';
import { lastName, unwrap } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';

/** The positions of the entries whose key a later entry has too. */
function replacedEntries(entries: ts.Expression | undefined): Set<Move> {
  const list = entries && unwrap(entries);
  const keys = (list && ts.isArrayLiteralExpression(list) ? [...list.elements] : []).map((entry) => {
    const key = ts.isArrayLiteralExpression(entry) ? entry.elements[0] : undefined;
    return key && (literalOf(key) ?? lastName(key)) ? key.getText() : undefined;
  });
  const lastPositions = new Map(keys.map((key, at) => [key, at]));
  return new Set(keys.flatMap((key, at) => (key !== undefined && lastPositions.get(key) !== at ? String(at) : [])));
}

/** What the items of `new Set(items)` or `new Map(items)` have to be like, if the collection is to have this shape. */
export function shapeOfItems(catalogue: Catalogue, node: ts.NewExpression, shape: Shape): Shape {
  const bindings = node.typeArguments ? [] : [...bindingsOf(shape)];
  const name = bindings.length > 0 ? catalogue.context.constants.globalName(node.expression) : undefined;
  if (name !== 'Set' && name !== 'Map') return FREE;
  const argumentFor = (parameter: string): Shape => {
    const [, written] =
      bindings.find(([symbol]) => symbol.name === parameter && isStandard(catalogue.context.program, symbol)) ?? [];
    return shapeOfTypeNode(catalogue, written?.node, written?.bindings);
  };
  const entry = shapeWith({
    names: () => ['0', '1'],
    move: (move) => (move === '0' ? argumentFor('K') : move === '1' ? argumentFor('V') : FREE),
  });
  const item = name === 'Set' ? argumentFor('T') : entry;
  const replaced = name === 'Map' ? replacedEntries(node.arguments?.[0]) : new Set<Move>();
  return shapeWith({ move: (move) => (isIndex(move) && !replaced.has(move) ? item : FREE) });
}
