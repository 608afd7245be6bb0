/** A value that is known from the code alone. */
import ts from 'typescript';
import { constantOf, type Primitive, type ValueSet } from '../values/index.js';
import { LIMITS } from './limits.js';
import { hasModifier } from './syntax.js';
import { literalOfType } from './types.js';

export type Constant =
  | { readonly kind: 'primitive'; readonly value: Primitive }
  | { readonly kind: 'regexp'; readonly source: string; readonly flags: string }
  | Collection;

/** All of the keys are known. A member that is not constant is undefined. */
export interface Collection {
  readonly kind: 'array' | 'set' | 'object';
  readonly entries: ReadonlyMap<string, Constant | undefined>;
}

export function primitive(value: Primitive): Constant {
  return { kind: 'primitive', value };
}

export function fromSet(values: ValueSet): Constant | undefined {
  const only = constantOf(values);
  return only && primitive(only.value);
}

export function listOf(kind: 'array' | 'set', items: readonly (Constant | undefined)[]): Collection | undefined {
  return items.length > LIMITS.setSize
    ? undefined
    : { kind, entries: new Map(items.map((item, at) => [String(at), item])) };
}

export function isCollection(constant: Constant | undefined): constant is Collection {
  return constant !== undefined && 'entries' in constant;
}

/** The members of a collection, if all are primitives. */
export function primitivesOf(collection: Collection): Primitive[] | undefined {
  const members = [...collection.entries.values()];
  return members.every((member) => member?.kind === 'primitive') ? members.map((member) => member.value) : undefined;
}

export function memberOf(owner: Constant | undefined, key: string | undefined): Constant | undefined {
  if (!owner || key === undefined || owner.kind === 'regexp') return undefined;
  if (owner.kind === 'primitive') {
    return key === 'length' && typeof owner.value === 'string' ? primitive(owner.value.length) : undefined;
  }
  if (owner.kind === 'array' && key === 'length') return primitive(owner.entries.size);
  return owner.kind === 'set' ? undefined : owner.entries.get(key);
}

/** A declaration file keeps a constant's value only in its type. */
export function constantOfType(checker: ts.TypeChecker, type: ts.Type, depth = 0): Constant | undefined {
  const literal = literalOfType(checker, type);
  if (literal) return primitive(literal.value);
  if (depth > 3 || !(type.flags & ts.TypeFlags.Object)) return undefined;
  const ofProperty = (property: ts.Symbol): Constant | undefined =>
    constantOfType(checker, checker.getTypeOfSymbol(property), depth + 1);
  if (checker.isTupleType(type)) {
    const items = type.getProperties().filter((property) => /^\d+$/.test(property.name));
    const length = type.getProperty('length');
    return length && ofProperty(length) ? listOf('array', items.map(ofProperty)) : undefined;
  }
  if (!type.getSymbol()?.declarations?.every(ts.isTypeLiteralNode) || checker.getIndexInfosOfType(type).length > 0)
    return undefined;
  const properties = type.getProperties();
  const isFixed = properties.every(({ valueDeclaration: at }) => at && hasModifier(at, ts.ModifierFlags.Readonly));
  return isFixed && properties.length > 0
    ? { kind: 'object', entries: new Map(properties.map((each) => [each.name, ofProperty(each)])) }
    : undefined;
}
