import ts from 'typescript';
import type { Contract, Sourced } from '../../contracts/contract.js';
import { either } from '../../contracts/either.js';
import { LIMITS } from '../../program/limits.js';
import { memoize, once, remember } from '../../program/memo.js';
import { propertyOf } from '../../program/symbols.js';
import { isOpenType, membersOfType, valuesOfType } from '../../program/types.js';
import { ELEMENT } from '../../sources/reading.js';
import { isEmpty, isSubset, kindsOf, mayBe, meet, ofKinds, onlyKinds } from '../../values/index.js';
import { spend } from './budget.js';
import { allOf, AWAITED, bindingsOf, FREE, isIndex, shapeWith, type Move, type Shape } from './shape.js';
import { undecided } from './undecided.js';

/** One member of a union. */
export interface Option {
  readonly type: ts.Type;
  readonly shape: Shape;
}

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike;
const MISSING = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;

export function isMissingType(type: ts.Type): boolean {
  return (type.flags & MISSING) !== 0;
}

/** The members of a type that can hold other values. A branded primitive is not one. */
export function objectTypesIn(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const isPrimitive = (part: ts.Type): boolean => (part.flags & (PRIMITIVE | MISSING)) !== 0;
  const bounded = type.flags & ts.TypeFlags.Instantiable ? (checker.getBaseConstraintOfType(type) ?? type) : type;
  return membersOfType(bounded).filter(
    (member) => !isPrimitive(member) && !(member.isIntersection() && member.types.some(isPrimitive)),
  );
}

/** The types that a move can lead to. None if no value of the type holds such a thing. */
export function typesAfter(checker: ts.TypeChecker, type: ts.Type, move: Move): ts.Type[] {
  if (isOpenType(type)) return [type];
  if (move === AWAITED) return [checker.getAwaitedType(type) ?? type];
  return objectTypesIn(checker, type).flatMap((member) => {
    const property = move === ELEMENT ? undefined : propertyOf(checker, member, move);
    if (property) return checker.getTypeOfSymbol(property);
    return (isIndex(move) ? member.getNumberIndexType() : undefined) ?? member.getStringIndexType() ?? [];
  });
}

/** Those of a shape's contracts that speak of some value of the type. */
export function contractsFor(checker: ts.TypeChecker, shape: Shape, type: ts.Type): Sourced<Contract>[] {
  return shape.contracts().filter(({ kinds }) => kinds.some((kind) => mayBe(valuesOfType(checker, type).values, kind)));
}

const slotsOf = memoize((tuple: ts.Type) => tuple.getProperties().filter(({ name }) => isIndex(name)));

/** Whether an object of one type could be meant as the other: it has all that is required, and the same discriminants. */
export function canStandFor(checker: ts.TypeChecker, given: ts.Type, wanted: ts.Type): boolean {
  const overlap = (a: ts.Type, b: ts.Type): boolean =>
    !isEmpty(meet(valuesOfType(checker, a).values, valuesOfType(checker, b).values));
  if (given === wanted || isOpenType(given) || isOpenType(wanted)) return true;
  if (checker.isArrayType(wanted)) return overlap(given, wanted);
  if (wanted.getCallSignatures().length > 0 && given.getCallSignatures().length === 0) return false;
  const properties = checker.isTupleType(wanted) ? slotsOf(wanted) : wanted.getProperties();
  return properties.every((property) => {
    const own = given.getProperty(property.name);
    if (!own) return (property.flags & ts.SymbolFlags.Optional) !== 0;
    return overlap(checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(property));
  });
}

function contractsOfEither(checker: ts.TypeChecker, options: readonly Option[]): readonly Sourced<Contract>[] {
  const [first] = options.flatMap(({ shape }) => shape.contracts());
  if (!first) return [];
  const all = options.map(({ type, shape }) => ({
    values: valuesOfType(checker, type).values,
    contracts: shape.contracts(),
  }));
  const kinds = all.flatMap(({ values, contracts }) =>
    kindsOf(onlyKinds(values, ...contracts.flatMap((contract) => contract.kinds))),
  );
  const spokenOf = all.flatMap(({ contracts }) => contracts.flatMap((contract) => contract.kinds));
  const rivals = all.filter(({ values }) => !isEmpty(onlyKinds(values, ...spokenOf)));
  const shared = rivals[0]?.contracts ?? [];
  const isAgreed = rivals.every(
    ({ contracts }) => contracts.length === shared.length && contracts.every((each) => shared.includes(each)),
  );
  if (isAgreed) return shared;
  const isMoot = rivals.some(({ values, contracts }) => contracts.length === 0 && isSubset(ofKinds(...kinds), values));
  return isMoot ? [] : [{ ...either(all), origin: first.origin }];
}

function optionsAfter(checker: ts.TypeChecker, options: readonly Option[], move: Move, given?: ts.Type): Option[] {
  const members = given && move !== AWAITED ? objectTypesIn(checker, given) : [];
  spend(checker, options.length * (members.length + 1));
  const fitting = options.filter(({ type }) =>
    objectTypesIn(checker, type).some(
      (wanted) => members.includes(wanted) || members.some((member) => canStandFor(checker, member, wanted)),
    ),
  );
  return (fitting.length > 0 ? fitting : options).flatMap(({ type, shape }) => {
    const types = typesAfter(checker, type, move);
    // `object` and `{}` take any property.
    const takesAnything = objectTypesIn(checker, type).some((member) => member.getProperties().length === 0);
    if (types.length === 0) return takesAnything ? [{ type: checker.getAnyType(), shape: FREE }] : [];
    const next = shape.move(move, given);
    return types.map((each) => ({ type: each, shape: next }));
  });
}

function distinct(options: readonly Option[]): Option[] {
  const seen = new Map<Shape, Set<ts.Type>>();
  return options.filter(({ type, shape }) => {
    const types = remember(seen, shape, () => new Set<ts.Type>());
    return !types.has(type) && types.add(type);
  });
}

/** The shape of a value that has to fit only one of the options. */
export function anyOf(checker: ts.TypeChecker, all: readonly Option[]): Shape {
  spend(checker, all.length);
  const options = distinct(all.filter(({ type }) => !isMissingType(type)));
  const [first] = options;
  if (options.every(({ shape }) => shape === first?.shape)) return first?.shape ?? FREE;
  if (options.length > LIMITS.unionSize)
    return undecided(
      allOf(options.map(({ shape }) => shape)),
      `its type is a union of more than ${String(LIMITS.unionSize)} object types`,
    );
  const isFree = new Map<Move, boolean>();
  const moves = new Map<ts.Type | undefined, Map<Move, Shape>>();
  // `T | (() => T)` has the type arguments of its one generic member. Those of several might contradict each other.
  const [bindings, rival] = options.map(({ shape }) => bindingsOf(shape)).filter(({ size }) => size > 0);
  return shapeWith({
    bindings: rival ? undefined : bindings,
    isFleeting: options.some(({ shape }) => shape.isFleeting),
    contracts: once(() => contractsOfEither(checker, options)),
    names: once(() => [...new Set(options.flatMap(({ shape }) => shape.names()))]),
    mustUse: () => options.flatMap(({ shape }) => shape.mustUse()),
    move(move, given) {
      if (remember(isFree, move, () => options.every(({ shape }) => shape.move(move) === FREE))) return FREE;
      const type = typeof given === 'function' ? given() : given;
      const known = remember(moves, type, () => new Map<Move, Shape>());
      return remember(known, move, () => anyOf(checker, optionsAfter(checker, options, move, type)));
    },
  });
}
