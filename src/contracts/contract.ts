import { meet, onlyKinds, exceptKinds, without, join, isEmpty, exactly } from '../values/index.js';
import type { Kind, NumberSet, Primitive, ValueSet } from '../values/index.js';

export type Source = 'tags' | 'decorators' | 'external' | 'builtins' | 'schemas' | 'libraries' | 'guards';

/** Where a contract was stated. */
export interface Origin {
  readonly source: Source;
  /** For messages: `@range at shapes.ts:12`. */
  readonly text: string;
  /** What a library does with a bad value. */
  readonly effect?: Effect;
}

export type Effect = 'throws' | 'refuses' | 'cuts';

export type Sourced<T> = T & { readonly origin: Origin };

/**
 * Whether code may count on a contract. That of a built-in or a library only says which values it fails on, and
 * promises nothing of what is stored under its types.
 */
export function isCountedOn({ origin }: Sourced<unknown>): boolean {
  return origin.source !== 'builtins' && origin.source !== 'libraries';
}

/** One way to measure a string. */
export interface TextUnit {
  /** As a tag and a message spell it. */
  readonly name: string;
  readonly count: (text: string) => number;
  /** The least and the most that one UTF-16 unit adds to the count. */
  readonly least: number;
  readonly most: number;
}

/** A value that a contract spells out, with the constant that stands for it there, if any. */
export interface Named {
  readonly value: Primitive;
  readonly name?: string;
}

/** A demand on one value. */
export interface Contract {
  readonly tag: string;
  /** What follows the tag and its target, with constants worked out. */
  readonly operands: string;
  /** Completes "must ...": `be in 1..300`. */
  readonly expectation: string;
  /** The kinds of value that it speaks of. All others pass. */
  readonly kinds: readonly Kind[];
  /** Good values that its text spells out: the included ends of a range, the members of a list. */
  readonly ends: readonly Named[];
  /** Present when it speaks of a length, and so of a whole array and not its elements. `ends` are then lengths. */
  readonly lengths?: NumberSet;
  /** Present when it measures strings by something other than their `length`. */
  readonly unit?: TextUnit;
  /** Present when it speaks of the size of a record, and so of a whole object and not its values. */
  readonly keyCounts?: NumberSet;
  /** At least those of `values` that keep it. */
  readonly keep: (values: ValueSet) => ValueSet;
  /** At least those of `values` that break it. */
  readonly reject: (values: ValueSet) => ValueSet;
}

type Judging = Pick<Contract, 'kinds' | 'keep' | 'reject'>;

/** Judges by a set that holds exactly the good values of these kinds. */
export function allowing(kinds: readonly Kind[], allowed: ValueSet): Judging {
  return {
    kinds,
    keep: (values) => join(exceptKinds(values, ...kinds), meet(values, allowed)),
    reject: (values) => without(onlyKinds(values, ...kinds), allowed),
  };
}

/** Judges by a set that holds exactly the bad values. */
export function forbidding(kinds: readonly Kind[], forbidden: ValueSet): Judging {
  return { kinds, keep: (values) => without(values, forbidden), reject: (values) => meet(values, forbidden) };
}

export function keepAll(contracts: readonly Contract[], values: ValueSet): ValueSet {
  return contracts.reduce((kept, contract) => contract.keep(kept), values);
}

export function breaks(value: Primitive, contract: Contract): boolean {
  return isEmpty(contract.keep(exactly(value)));
}

/** The contract as a tag: `@range width 1..300`. Equal texts mean equal contracts. */
export function tagText(contract: Contract, target?: string): string {
  return [`@${contract.tag}`, target, contract.operands].filter(Boolean).join(' ');
}
