/** Which properties a computed key can name. */
import ts from 'typescript';
import { isCountedOn } from '../../contracts/contract.js';
import { membersOfType } from '../../program/types.js';
import { ELEMENT } from '../../sources/reading.js';
import { allOf, beyond, isIndex, partsWhere, type Shape } from './shape.js';

function mayName(key: ts.Type, name: string): boolean {
  if (key.isStringLiteral() || key.isNumberLiteral()) return String(key.value) === name;
  if (key.flags & ts.TypeFlags.NumberLike) return isIndex(name);
  // With a key of type `K`, the value is of type `T[K]`, and each call is held to that.
  return !(key.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.ESSymbolLike));
}

/** What some named parts demand, beyond what all parts do. Nothing counts on the limits of a built-in. */
export function shapeOfNames(owner: Shape, names: readonly string[]): Shape {
  const named = beyond(allOf(names.map((name) => owner.move(name))), owner.move(ELEMENT));
  return partsWhere(named, (part) => part.contracts().every(isCountedOn));
}

/** The positions of a tuple that have a type of their own. The one after them stands for all of its rest. */
export function slotCountOf(shape: Shape): number {
  return shape.names().filter(isIndex).length;
}

/** The properties of `owner` with contracts that `key` may name. */
export function namesMeantBy(checker: ts.TypeChecker, key: ts.Expression, owner: Shape): string[] {
  const slots = slotCountOf(owner);
  const names = slots > 0 ? [...owner.names(), String(slots)] : owner.names();
  const keys = names.length > 0 ? membersOfType(checker.getTypeAtLocation(key)) : [];
  return names.filter((name) => keys.some((each) => mayName(each, name)));
}
