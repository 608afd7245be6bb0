/** Which properties a computed key can name. */
import ts from 'typescript';
import { declarationOf } from '../../program/symbols.js';
import { valueOf, withWrappers } from '../../program/syntax.js';
import { membersOfType } from '../../program/types.js';
import { ELEMENT } from '../../sources/reading.js';
import { allOf, beyond, isIndex, partsWhere, type Shape } from './shape.js';

function mayName(key: ts.Type, name: string): boolean {
  if (key.isStringLiteral() || key.isNumberLiteral()) return String(key.value) === name;
  if (key.flags & ts.TypeFlags.NumberLike) return isIndex(name);
  return !(key.flags & ts.TypeFlags.ESSymbolLike);
}

/** In `owner[key] = value`, a key of type `K` needs no check if the value is a parameter of type `T[K]`, to which each call is held, or is `other[key]`. */
export function isHeldByKey(checker: ts.TypeChecker, key: ts.Expression): boolean {
  if (!checker.getTypeAtLocation(key).isTypeParameter()) return false;
  const { parent: write } = ts.isComputedPropertyName(key.parent) ? key.parent : withWrappers(key.parent);
  const value = ts.isBinaryExpression(write) ? write.right : valueOf(write);
  if (value && ts.isElementAccessExpression(value)) return value.argumentExpression.getText() === key.getText();
  const source = value && declarationOf(checker, value);
  return (
    source !== undefined &&
    ts.isParameter(source) &&
    source.type !== undefined &&
    ts.isIndexedAccessTypeNode(source.type)
  );
}

/** What some named parts demand, beyond what all parts do. Nothing counts on the limits of a built-in. */
export function shapeOfNames(owner: Shape, names: readonly string[]): Shape {
  const named = beyond(allOf(names.map((name) => owner.move(name))), owner.move(ELEMENT));
  return partsWhere(named, (part) => !part.contracts().some(({ origin }) => origin.source === 'builtins'));
}

/** The positions of a tuple that have a type of their own. The one after them stands for all of its rest. */
export function slotCountOf(shape: Shape): number {
  return shape.names().filter(isIndex).length;
}

/** The properties of `owner` with contracts that `key` may name. */
export function namesMeantBy(checker: ts.TypeChecker, key: ts.Expression, owner: Shape): string[] {
  const slots = slotCountOf(owner);
  const names = slots > 0 ? [...owner.names(), String(slots)] : owner.names();
  const type = names.length > 0 && !isHeldByKey(checker, key) ? checker.getTypeAtLocation(key) : undefined;
  const keys = type ? membersOfType(checker.getBaseConstraintOfType(type) ?? type) : [];
  return names.filter((name) => keys.some((each) => mayName(each, name)));
}
