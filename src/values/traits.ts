/**
 * Facts about numbers or strings that no interval can hold, such as "matches this pattern".
 * A set records a trait together with the answer that its members give; a key appears at most once for a kind.
 */
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import * as Strings from './strings.js';
import type { StringSet } from './strings.js';

export interface Trait {
  /** Traits of one kind with the same key are the same trait. */
  readonly key: string;
  readonly kind: 'number' | 'string';
  /** Gives undefined when it cannot tell. */
  test(value: number | string): boolean | undefined;
}

export interface KnownTrait {
  readonly trait: Trait;
  readonly holds: boolean;
}

/** The parts of a value set that traits speak of. */
export interface Traited {
  readonly numbers: NumberSet;
  readonly strings: StringSet;
  readonly traits: readonly KnownTrait[];
}

const MAX_LISTED = 16_384;
const MAX_FROM_RANGES = 256;

function testable({ numbers, strings }: Traited, kind: Trait['kind']): readonly (number | string)[] | undefined {
  if (kind === 'string') return Strings.members(strings, MAX_LISTED);
  return Numbers.members(numbers, Math.min(numbers.intervals.length + MAX_FROM_RANGES, MAX_LISTED));
}

function recorded(traits: readonly KnownTrait[], { key, kind }: Trait): boolean | undefined {
  return traits.find(({ trait }) => trait.key === key && trait.kind === kind)?.holds;
}

/** Whether no trait rules the value out. */
export function admits(traits: readonly KnownTrait[], value: number | string): boolean {
  return traits.every(({ trait, holds }) => typeof value !== trait.kind || trait.test(value) !== !holds);
}

/** Whether every member of the trait's kind is certain to give its answer. */
export function implies(set: Traited, { trait, holds }: KnownTrait): boolean {
  if (recorded(set.traits, trait) === holds) return true;
  return testable(set, trait.kind)?.every((member) => trait.test(member) === holds) ?? false;
}

/** The traits that hold for the members of both sets. */
export function sharedTraits(a: Traited, b: Traited): readonly KnownTrait[] {
  if (a.traits === b.traits) return a.traits;
  const fromA = a.traits.filter((known) => implies(b, known));
  const fromB = b.traits.filter((known) => recorded(fromA, known.trait) === undefined && implies(a, known));
  return fromA.length === a.traits.length && fromB.length === 0 ? a.traits : [...fromA, ...fromB];
}

/** Keeps the members that give the trait's answer: by testing them where it can, and otherwise by recording it. */
export function impose(set: Traited, known: KnownTrait): Traited {
  const { trait, holds } = known;
  const before = recorded(set.traits, trait);
  if (before === holds) return set;
  const members = before === undefined ? testable(set, trait.kind) : [];
  if (!members) return { ...set, traits: [...set.traits, known] };

  const answers = members.map((member) => trait.test(member));
  const kept = members.filter((_, index) => answers[index] !== !holds);
  const traits = answers.includes(undefined) ? [...set.traits, known] : set.traits;
  if (before === undefined && kept.length === members.length) return { ...set, traits };
  const others = kept.length > 0 ? traits : traits.filter((other) => other.trait.kind !== trait.kind);
  return trait.kind === 'number'
    ? { ...set, numbers: Numbers.fromList(kept.map(Number)), traits: others }
    : { ...set, strings: Strings.fromList(kept.map(String)), traits: others };
}
