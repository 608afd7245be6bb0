/** What the outcome of a comparison says about its operands. */
import * as BigInts from './bigints.js';
import type { End } from './bigints.js';
import { coerceToNumbers, mayBeObject, toNumber, toPrimitive } from './coercion.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import { MAX_COMBINATIONS } from './pieces.js';
import * as Strings from './strings.js';
import {
  anyOf,
  atomsOf,
  constantOf,
  exactly,
  exceptKinds,
  fromNumbers,
  isEmpty,
  isSubset,
  join,
  mayBe,
  meet,
  members,
  NOTHING,
  ofKinds,
  without,
} from './value-set.js';
import type { Primitive, ValueSet } from './value-set.js';

type Ordering = '<' | '<=' | '>' | '>=';
/** 'same' is `Object.is`. */
export type Comparison = Ordering | '===' | '==' | 'same';

const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '===': '===', '==': '==', same: 'same' } as const;
const NEGATED = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

const NAN = exactly(NaN);
const ZEROS = anyOf([0, -0]);
const NULLISH = ofKinds('null', 'undefined');
const OPAQUE = ofKinds('symbol', 'array', 'function', 'object');

/** The members of each side for which some member of the other gives the outcome. Both are empty if none does. */
export function compare(comparison: Comparison, a: ValueSet, b: ValueSet, outcome: boolean): [ValueSet, ValueSet] {
  if (isEmpty(a) || isEmpty(b)) return [NOTHING, NOTHING];
  const left = narrow(comparison, a, b, outcome);
  const right = isEmpty(left) ? NOTHING : narrow(MIRRORED[comparison], b, left, outcome);
  return isEmpty(right) ? [NOTHING, NOTHING] : [left, right];
}

function narrow(comparison: Comparison, set: ValueSet, other: ValueSet, outcome: boolean): ValueSet {
  const ys = members(other, MAX_COMBINATIONS);
  const xs = ys && members(set, Math.floor(MAX_COMBINATIONS / Math.max(ys.length, 1)));
  if (xs) return meet(set, anyOf(xs.filter((x) => ys.some((y) => evaluate(comparison, x, y) === outcome))));

  switch (comparison) {
    case 'same':
      if (outcome) return meet(set, other);
      return ys?.length === 1 ? without(set, anyOf(ys)) : set;
    case '===':
      return outcome ? meet(set, strictEquals(other)) : without(set, surelyStrictEquals(other));
    case '==':
      return outcome ? meet(set, looseEquals(set, other)) : without(set, surelyLooseEquals(set, other));
    default:
      return meet(set, ordered(comparison, set, toPrimitive(other), outcome));
  }
}

function evaluate(comparison: Comparison, left: Primitive, right: Primitive): boolean {
  // JavaScript orders any two primitives, though TypeScript does not let it.
  const [x, y] = [left, right] as [number, number];
  switch (comparison) {
    case '<':
      return x < y;
    case '<=':
      return x <= y;
    case '>':
      return x > y;
    case '>=':
      return x >= y;
    case '===':
      return x === y;
    case '==':
      return x == y;
    case 'same':
      return Object.is(x, y);
  }
}

/** The values that are `===` to some member. */
function strictEquals(set: ValueSet): ValueSet {
  const hasZero = Numbers.has(set.numbers, 0) || Numbers.has(set.numbers, -0);
  return without(hasZero ? join(set, ZEROS) : set, NAN);
}

/** The values that are `===` to every member. */
function surelyStrictEquals(set: ValueSet): ValueSet {
  if (isSubset(set, ZEROS)) return ZEROS;
  const constant = constantOf(set);
  return constant ? strictEquals(exactly(constant.value)) : NOTHING;
}

/** At least the members of `set` that are `==` to some member of `other`. */
function looseEquals(set: ValueSet, other: ValueSet): ValueSet {
  const nullish = mayBe(other, 'null') || mayBe(other, 'undefined') ? NULLISH : NOTHING;
  const rest = exceptKinds(other, 'null', 'undefined');
  if (isEmpty(rest)) return nullish;
  if (mayBeObject(rest)) return join(exceptKinds(set, 'null', 'undefined'), nullish);

  const { numbers } = strictEquals(toNumber(rest));
  const numeric = strictEquals(toNumber(exceptKinds(rest, 'string'))).numbers;
  const converted = Strings.filter(set.strings, (text) => Numbers.has(numeric, Number(text)));
  const plain = coerceToNumbers(rest);
  const bigints = BigInts.join(rest.bigints, BigInts.between(Numbers.min(plain), Numbers.max(plain)));
  return {
    ...NOTHING,
    numbers,
    // A string is read as a bigint here, with digits that a double would lose.
    bigints: mayBe(rest, 'string') ? BigInts.ALL : bigints,
    strings: Numbers.isEmpty(numeric) ? rest.strings : Strings.join(rest.strings, converted),
    atoms:
      OPAQUE.atoms | nullish.atoms | anyOf([false, true].filter((flag) => Numbers.has(numbers, Number(flag)))).atoms,
  };
}

/** Only values that are `==` to every member of `other`, among them most such members of `set`. */
function surelyLooseEquals(set: ValueSet, other: ValueSet): ValueSet {
  if (isSubset(other, NULLISH)) return NULLISH;
  const constant = isSubset(other, ZEROS) ? { value: 0 } : constantOf(other);
  if (!constant) return NOTHING;
  const { value } = constant;
  const number = Number(value);
  const bigints = Number.isInteger(number) ? [BigInt(number)] : [];
  const candidates = [
    value,
    number,
    -number,
    false,
    true,
    ...bigints,
    ...(Strings.members(set.strings, Infinity) ?? []),
  ];
  return anyOf(candidates.filter((candidate) => evaluate('==', candidate, value)));
}

/** At least the members of `set` for which the ordering against some primitive of `other` has the outcome. */
function ordered(ordering: Ordering, set: ValueSet, other: ValueSet, outcome: boolean): ValueSet {
  const otherNumbers = coerceToNumbers(other);
  if (!outcome && Numbers.has(otherNumbers, NaN)) return set;

  const relation = outcome ? ordering : NEGATED[ordering];
  const isUpper = relation === '<' || relation === '<=';
  const isOpen = relation === '<' || relation === '>';
  const bounds: End[] = [];
  if (Numbers.min(otherNumbers) <= Numbers.max(otherNumbers)) {
    bounds.push(isUpper ? Numbers.max(otherNumbers) : Numbers.min(otherNumbers));
  }
  if (mayBe(other, 'bigint')) bounds.push(isUpper ? BigInts.max(other.bigints) : BigInts.min(other.bigints));

  // NaN fails every ordering, so it is on the false side of each.
  const numbers = bounds
    .map((bound) => numbersBeside(bound, isUpper, isOpen))
    .reduce(Numbers.join, outcome ? Numbers.NONE : NAN.numbers);
  const bigints = bounds
    .map((bound) =>
      isUpper
        ? BigInts.between(-Infinity, bound, { highOpen: isOpen })
        : BigInts.between(bound, Infinity, { lowOpen: isOpen }),
    )
    .reduce(BigInts.join, BigInts.NONE);
  const fits = (value: Primitive): boolean => Numbers.has(numbers, Number(value));
  // A string is not read as a double when it meets a string or a bigint.
  const meetsText = mayBe(other, 'string');
  return {
    ...fromNumbers(numbers),
    bigints: meetsText ? BigInts.ALL : bigints,
    strings: meetsText || mayBe(other, 'bigint') ? Strings.ALL : Strings.filter(set.strings, fits),
    atoms: set.atoms === 0 ? 0 : OPAQUE.atoms | anyOf(atomsOf(set).filter(fits)).atoms,
  };
}

function numbersBeside(bound: End, isUpper: boolean, isOpen: boolean): NumberSet {
  // A bigint may round to either side, and that decides whether the rounded bound is itself included.
  const end = Number(bound);
  if (isUpper) return Numbers.between(-Infinity, end, { highOpen: isOpen ? end >= bound : end > bound });
  return Numbers.between(end, Infinity, { lowOpen: isOpen ? end <= bound : end < bound });
}
