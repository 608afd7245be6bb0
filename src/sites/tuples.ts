/** Where the items of a list with spreads end up in a tuple. */
import ts from 'typescript';
import type { Argument } from '../declared/shapes/invocations.js';
import { isIndex, type Move } from '../declared/shapes/shape.js';
import { ELEMENT } from '../sources/reading.js';

export interface Placement {
  readonly node: ts.Expression;
  /** For a spread: the way from it to the items that are meant. */
  readonly move: Move | undefined;
  readonly positions: readonly number[];
  /** Neither it nor an earlier item is a spread of unknown length. */
  readonly isCounted: boolean;
}

/** How many elements an array of some type is sure to have, whether it can have more, and the way to those. */
export function layoutOf(checker: ts.TypeChecker, type: ts.Type): { required: number; others: Move | undefined } {
  if (!checker.isTupleType(type)) return { required: 0, others: ELEMENT };
  const slots = type.getProperties().filter(({ name }) => isIndex(name));
  const required = slots.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).length;
  const length = type.getProperty('length');
  if (length && checker.getTypeOfSymbol(length).isNumberLiteral()) return { required, others: undefined };
  return { required, others: required === slots.length && required > 0 ? String(required) : ELEMENT };
}

export function positionsBetween(first: number, last: number): number[] {
  return Array.from({ length: Math.max(last - first, 0) + 1 }, (_, at) => first + at);
}

/** The items start at position `start`, and the positions from `last` on are all alike. */
export function placementsOf(
  checker: ts.TypeChecker,
  items: readonly Argument[],
  start: number,
  last: number,
): Placement[] {
  const placements: Placement[] = [];
  let [next, isExact] = [start, true];
  for (const { node, isSpread } of items) {
    const { required, others } = isSpread
      ? layoutOf(checker, checker.getTypeAtLocation(node))
      : { required: 1, others: undefined };
    const isCounted = isExact && others === undefined;
    for (let at = 0; at < required; at++, next++) {
      const positions = isExact ? [next] : positionsBetween(next, last);
      placements.push({ node, move: isSpread ? String(at) : undefined, positions, isCounted });
    }
    if (others === undefined) continue;
    placements.push({ node, move: others, positions: positionsBetween(next, last), isCounted });
    isExact = false;
  }
  return placements;
}
