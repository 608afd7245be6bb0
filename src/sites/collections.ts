/** The sites at which the items of a collection are handed on, one by one. */
import ts from 'typescript';
import { FREE, isIndex, shapeWith, type Move, type Shape } from '../declared/shapes/shape.js';
import { literalOf } from '../program/operators.js';
import { isAccess, lastName, unwrap } from '../program/syntax.js';
import { isArrayType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';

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

/** For a standard collection that is made on the spot, and is empty or filled from an array: its name, and that array. */
export function builtItemsOf(
  { context }: Catalogue,
  node: ts.Node,
): { name: string; items: ts.Expression | undefined } | undefined {
  if (!ts.isNewExpression(node)) return undefined;
  const [name = '', items] = [context.constants.globalName(node.expression), node.arguments?.[0]];
  if (!/^(?:Weak)?(?:Set|Map)$/.test(name)) return undefined;
  const isListed =
    !items || (!name.startsWith('Weak') && isArrayType(context.checker, context.checker.getTypeAtLocation(items)));
  return isListed ? { name, items } : undefined;
}

/** `known` in `new Map(known)`, whose items the new collection has. */
export function copiedBy({ context }: Catalogue, node: ts.Node): ts.Expression | undefined {
  const isCopy =
    ts.isNewExpression(node) &&
    !node.typeArguments &&
    /^(?:Set|Map)$/.test(context.constants.globalName(node.expression) ?? '');
  return isCopy ? node.arguments?.[0] : undefined;
}

/** What the items of `new Set(items)` or `new Map(items)` have to be like, if the collection is to have this shape. */
export function shapeOfItems(catalogue: Catalogue, node: ts.NewExpression, shape: Shape): Shape {
  const built = builtItemsOf(catalogue, node);
  const item = built ? shape.move(ELEMENT) : FREE;
  if (item === FREE) return FREE;
  const replaced = built?.name === 'Map' ? replacedEntries(built.items) : new Set<Move>();
  return shapeWith({ move: (move) => (isIndex(move) && !replaced.has(move) ? item : FREE) });
}

/** The arguments of `Object.assign`. */
export function mergedBy({ context }: Catalogue, call: ts.Node): readonly ts.Expression[] | undefined {
  if (!ts.isCallExpression(call) || !isAccess(call.expression) || lastName(call.expression) !== 'assign')
    return undefined;
  return context.constants.globalName(call.expression.expression) === 'Object' ? call.arguments : undefined;
}
