/**
 * Sets of JavaScript values: one part each for numbers, bigints and strings, and a bit in `atoms` for each other
 * primitive and each kind whose members are not told apart. A number or string is a member only if it also agrees
 * with `traits`.
 *
 * A set may hold more than the values that can really arrive, and never fewer.
 */
import * as BigInts from './bigints.js';
import type { BigIntSet } from './bigints.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import * as Strings from './strings.js';
import type { StringSet } from './strings.js';
import { admits, implies, impose, sharedTraits } from './traits.js';
import type { KnownTrait, Trait, Traited } from './traits.js';

export type Primitive = number | bigint | string | boolean | null | undefined;

const KINDS = [
  'number',
  'bigint',
  'string',
  'boolean',
  'undefined',
  'null',
  'symbol',
  'array',
  'function',
  'object',
] as const;

/** Typed arrays count as 'array'. */
export type Kind = (typeof KINDS)[number];

export interface ValueSet {
  readonly numbers: NumberSet;
  readonly bigints: BigIntSet;
  readonly strings: StringSet;
  readonly atoms: number;
  readonly traits: readonly KnownTrait[];
}

type Atom = boolean | null | undefined;

const ATOMS: readonly Atom[] = [false, true, undefined, null];
const KIND_BITS = {
  number: 0,
  bigint: 0,
  string: 0,
  boolean: 1 | 2,
  undefined: 4,
  null: 8,
  symbol: 16,
  array: 32,
  function: 64,
  object: 128,
} satisfies Record<Kind, number>;
const UNLISTABLE_BITS = KIND_BITS.symbol | KIND_BITS.array | KIND_BITS.function | KIND_BITS.object;

function atomBit(atom: Atom): number {
  return 1 << ATOMS.indexOf(atom);
}

const NO_TRAITS: readonly KnownTrait[] = [];
const setsOfKinds = new Map<number, ValueSet>();

export const NOTHING: ValueSet = {
  numbers: Numbers.NONE,
  bigints: BigInts.NONE,
  strings: Strings.NONE,
  atoms: 0,
  traits: NO_TRAITS,
};
export const ANYTHING: ValueSet = ofKinds(...KINDS);
export const FALSY: ValueSet = anyOf([0, -0, NaN, 0n, '', false, null, undefined]);
export const TRUTHY: ValueSet = truthy(ANYTHING);

export function kindOf(value: Primitive): Kind {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'bigint') return 'bigint';
  if (typeof value === 'boolean') return 'boolean';
  return value === null ? 'null' : 'undefined';
}

export function fromNumbers(numbers: NumberSet): ValueSet {
  return { numbers, bigints: BigInts.NONE, strings: Strings.NONE, atoms: 0, traits: NO_TRAITS };
}

export function fromBigInts(bigints: BigIntSet): ValueSet {
  return { ...NOTHING, bigints };
}

export function fromStrings(strings: StringSet): ValueSet {
  return { ...NOTHING, strings };
}

export function exactly(value: Primitive): ValueSet {
  if (typeof value === 'number') return fromNumbers(Numbers.of(value));
  if (typeof value === 'string') return fromStrings(Strings.of(value));
  if (typeof value === 'bigint') return fromBigInts(BigInts.of(value));
  return { ...NOTHING, atoms: atomBit(value) };
}

/** Exactly these values, however many. */
export function anyOf(values: readonly Primitive[]): ValueSet {
  const numbers = values.filter((value) => typeof value === 'number');
  const strings = values.filter((value) => typeof value === 'string');
  return {
    numbers: numbers.length > 0 ? Numbers.fromList(numbers) : Numbers.NONE,
    bigints: BigInts.fromList(values.filter((value) => typeof value === 'bigint')),
    strings: strings.length > 0 ? Strings.fromList(strings) : Strings.NONE,
    atoms: ATOMS.reduce((bits, atom) => (values.includes(atom) ? bits | atomBit(atom) : bits), 0),
    traits: NO_TRAITS,
  };
}

export function ofKinds(...kinds: readonly Kind[]): ValueSet {
  return ofChosenKinds(choiceOf(kinds));
}

/** One bit for each of the kinds. */
function choiceOf(kinds: readonly Kind[]): number {
  let choice = 0;
  for (const kind of kinds) choice |= 1 << KINDS.indexOf(kind);
  return choice;
}

function ofChosenKinds(choice: number): ValueSet {
  const known = setsOfKinds.get(choice);
  if (known) return known;
  const kinds = KINDS.filter((_, at) => choice & (1 << at));
  const set = {
    numbers: kinds.includes('number') ? Numbers.ALL : Numbers.NONE,
    bigints: kinds.includes('bigint') ? BigInts.ALL : BigInts.NONE,
    strings: kinds.includes('string') ? Strings.ALL : Strings.NONE,
    atoms: kinds.reduce((bits, kind) => bits | KIND_BITS[kind], 0),
    traits: NO_TRAITS,
  };
  setsOfKinds.set(choice, set);
  return set;
}

export function isEmpty(set: ValueSet): boolean {
  return (
    set.atoms === 0 && Numbers.isEmpty(set.numbers) && BigInts.isEmpty(set.bigints) && Strings.isEmpty(set.strings)
  );
}

/** Membership in the sense of `Object.is`. */
export function has(set: ValueSet, value: Primitive): boolean {
  if (typeof value === 'number') return Numbers.has(set.numbers, value) && admits(set.traits, value);
  if (typeof value === 'string') return Strings.has(set.strings, value) && admits(set.traits, value);
  if (typeof value === 'bigint') return BigInts.has(set.bigints, value);
  return (set.atoms & atomBit(value)) !== 0;
}

export function mayBe(set: ValueSet, kind: Kind): boolean {
  if (kind === 'number') return !Numbers.isEmpty(set.numbers);
  if (kind === 'string') return !Strings.isEmpty(set.strings);
  if (kind === 'bigint') return !BigInts.isEmpty(set.bigints);
  return (set.atoms & KIND_BITS[kind]) !== 0;
}

/** Whether the set has no member of any other kind. */
export function isOfKinds(set: ValueSet, ...kinds: readonly Kind[]): boolean {
  return isSubset(set, ofKinds(...kinds));
}

export function kindsOf(set: ValueSet): Kind[] {
  return KINDS.filter((kind) => mayBe(set, kind));
}

/** Those of the booleans, null and undefined that are members. */
export function atomsOf(set: ValueSet): Atom[] {
  return set.atoms === 0 ? [] : ATOMS.filter((atom) => set.atoms & atomBit(atom));
}

/** All members, if they are at most `limit` primitives. */
export function members(set: ValueSet, limit: number): Primitive[] | undefined {
  if (set.atoms & UNLISTABLE_BITS) return undefined;
  const numbers = Numbers.members(set.numbers, limit);
  const strings = numbers && Strings.members(set.strings, limit);
  const bigints = strings && BigInts.members(set.bigints, limit);
  if (!bigints) return undefined;
  const admitted = [...numbers, ...strings].filter((value) => admits(set.traits, value));
  const found = [...admitted, ...bigints, ...atomsOf(set)];
  return found.length <= limit ? found : undefined;
}

export function constantOf(set: ValueSet): { value: Primitive } | undefined {
  const run = set.numbers.intervals[0];
  if ((run && run.low < run.high) || set.atoms & UNLISTABLE_BITS || set.strings.form === 'open') return undefined;
  const found = members(set, 1);
  return found?.length === 1 ? { value: found[0] } : undefined;
}

/** True only if it is certain. */
export function isSubset(a: ValueSet, b: ValueSet): boolean {
  return (
    a === b ||
    ((a.atoms & ~b.atoms) === 0 &&
      Numbers.isSubset(a.numbers, b.numbers) &&
      BigInts.isSubset(a.bigints, b.bigints) &&
      Strings.isSubset(a.strings, b.strings) &&
      b.traits.every((known) => implies(a, known)))
  );
}

function hasSameParts(a: ValueSet, b: ValueSet): boolean {
  return (
    a.numbers === b.numbers &&
    a.bigints === b.bigints &&
    a.strings === b.strings &&
    a.atoms === b.atoms &&
    (a.traits === b.traits ||
      (a.traits.length === b.traits.length && a.traits.every((known) => b.traits.includes(known))))
  );
}

export function join(a: ValueSet, b: ValueSet): ValueSet {
  if (a === b || isEmpty(b)) return a;
  if (isEmpty(a)) return b;
  const joined = {
    numbers: Numbers.join(a.numbers, b.numbers),
    bigints: BigInts.join(a.bigints, b.bigints),
    strings: Strings.join(a.strings, b.strings),
    atoms: a.atoms | b.atoms,
    traits: sharedTraits(a, b),
  };
  return hasSameParts(joined, a) ? a : hasSameParts(joined, b) ? b : joined;
}

/**
 * An upper bound of both, chosen so that a growing chain soon stops. An end that grows jumps to the nearest threshold,
 * or to zero, or as far as it can. A chain may stop at every threshold on its way, so pass none to force an end.
 */
export function widen(previous: ValueSet, next: ValueSet, thresholds: readonly number[]): ValueSet {
  if (isSubset(next, previous)) return previous;
  return {
    numbers: Numbers.widen(previous.numbers, next.numbers, thresholds),
    bigints: BigInts.widen(previous.bigints, next.bigints, thresholds),
    strings: Strings.widen(previous.strings, next.strings, thresholds),
    atoms: previous.atoms | next.atoms,
    traits: sharedTraits(previous, next),
  };
}

/** Replaces parts of a set by smaller ones. Its traits are applied afresh, as the members may now be few enough to test. */
function narrowed(set: ValueSet, parts: Partial<Omit<ValueSet, 'traits'>>, added = NO_TRAITS): ValueSet {
  let result: ValueSet = { ...set, ...parts };
  if (set.traits.length + added.length > 0) {
    const { numbers, strings, traits } = [...set.traits, ...added].reduce<Traited>(impose, {
      ...result,
      traits: NO_TRAITS,
    });
    result = { ...result, numbers, strings, traits: traits.length > 0 ? traits : NO_TRAITS };
  }
  return hasSameParts(result, set) ? set : result;
}

export function meet(a: ValueSet, b: ValueSet): ValueSet {
  if (a === b || b === ANYTHING) return a;
  if (a === ANYTHING) return b;
  if (b.traits.length === 0 && isSubset(a, b)) return a;
  const parts = {
    numbers: Numbers.meet(a.numbers, b.numbers),
    bigints: BigInts.meet(a.bigints, b.bigints),
    strings: Strings.meet(a.strings, b.strings),
    atoms: a.atoms & b.atoms,
  };
  return narrowed(a, parts, b.traits);
}

/** At least the members of `a` that are not in `b`, which must be exact and have no traits. */
export function without(a: ValueSet, b: ValueSet): ValueSet {
  return narrowed(a, {
    numbers: Numbers.without(a.numbers, b.numbers),
    bigints: BigInts.without(a.bigints, b.bigints),
    strings: Strings.without(a.strings, b.strings),
    atoms: a.atoms & ~b.atoms,
  });
}

export function onlyKinds(set: ValueSet, ...kinds: readonly Kind[]): ValueSet {
  return meet(set, ofKinds(...kinds));
}

export function exceptKinds(set: ValueSet, ...kinds: readonly Kind[]): ValueSet {
  return meet(set, ofChosenKinds(~choiceOf(kinds)));
}

export function truthy(set: ValueSet): ValueSet {
  return without(set, FALSY);
}

export function falsy(set: ValueSet): ValueSet {
  return meet(set, FALSY);
}

/** Keeps the members of the trait's kind for which its test gives `holds`, and all members of other kinds. */
export function withTrait(set: ValueSet, trait: Trait, holds: boolean): ValueSet {
  return narrowed(set, {}, [{ trait, holds }]);
}

/** The lengths of the strings in the set. */
export function lengthsOf(set: ValueSet): NumberSet {
  return Strings.lengthsOf(set.strings);
}

/** Keeps the strings that have one of these lengths, and all members of other kinds. */
export function withLengths(set: ValueSet, lengths: NumberSet): ValueSet {
  return narrowed(set, { strings: Strings.meet(set.strings, Strings.ofLengths(lengths)) });
}
