import type ts from 'typescript';
import type { Origin } from '../contracts/contract.js';
import { ANYTHING, exactly, has, join, meet, NOTHING, type Primitive, type ValueSet } from '../values/index.js';
import type { Fork, Value } from './value.js';

/** Why a value is what it is. Only messages read this; it never steers the analysis. */
export type Cause =
  | { readonly kind: 'constant' | 'default' | 'test' | 'clamp' | 'last pass'; readonly node: ts.Node }
  | { readonly kind: 'built-in'; readonly name: string }
  | { readonly kind: 'contract'; readonly origin: Origin }
  | { readonly kind: 'type' };

/** Something that has to be so for a witness to arrive: a side of a fork, or one value of a variable. */
export type Premise = { readonly fork: Fork; readonly side: 0 | 1 } | { readonly of: Value; readonly value: Primitive };

/** One concrete value that the program's own text can put somewhere. */
export interface Witness {
  readonly value: Primitive;
  readonly cause: Cause;
  readonly premises: readonly Premise[];
  /** The included bound of a test on this very value. It lapses when the test's branches rejoin. */
  readonly isBound?: boolean;
  /** The result of arithmetic on other witnesses. */
  readonly isComputed?: boolean;
  /** The double next to an open end. It counts only once rounding has made a whole number of it. */
  readonly isOpenEnd?: boolean;
}

/**
 * How far a test that can only go one way is believed. Code checks for what its types rule out, and is often right to.
 * - `known`: the other way is dead.
 * - `typed`: only types rule out a value of another kind, so the other way is doubtful.
 * - `loose`: the types are known to leave out `undefined`, so the other way is alive.
 * - `doubted`: a doubtful branch would have made it something else. It is never called a violation.
 */
export type Trust = 'known' | 'typed' | 'loose' | 'doubted';

export interface Knowledge {
  readonly values: ValueSet;
  readonly witnesses: readonly Witness[];
  readonly trust: Trust;
  readonly cause?: Cause | undefined;
  /** A test that the analysis could not interpret stands between it and here, so that witnesses were dropped. */
  readonly testedBy?: ts.Node | undefined;
  /** The branches of that test have rejoined, so the dropped witnesses count again. */
  readonly hasLapsed?: boolean;
}

export const UNKNOWN: Knowledge = { values: ANYTHING, witnesses: [], trust: 'known' };
export const IMPOSSIBLE: Knowledge = { ...UNKNOWN, values: NOTHING };
const TRUSTS: readonly Trust[] = ['known', 'typed', 'loose', 'doubted'];
const MOST_JOINED_WITNESSES = 64;
/** A witness that hangs on more than this is dropped. */
export const MOST_PREMISES = 24;

export function knownAs(values: ValueSet): Knowledge {
  return { ...UNKNOWN, values };
}

export function knownConstant(value: Primitive, cause: Cause | undefined): Knowledge {
  const witnesses =
    cause && value !== undefined && value !== null && !Number.isNaN(value) ? [{ value, cause, premises: [] }] : [];
  return { values: exactly(value), witnesses, trust: 'known', cause };
}

export function weakerTrust(a: Trust, b: Trust): Trust {
  return TRUSTS.indexOf(a) > TRUSTS.indexOf(b) ? a : b;
}

export function hasWitness({ witnesses }: Knowledge, value: Primitive): boolean {
  return witnesses.some((witness) => Object.is(witness.value, value));
}

export function narrowedTo(knowledge: Knowledge, values: ValueSet): Knowledge {
  return { ...knowledge, values, witnesses: knowledge.witnesses.filter((witness) => has(values, witness.value)) };
}

/** The same, past a test that cannot be interpreted, if there is one. */
export function asTested(knowledge: Knowledge, testedBy: ts.Node | undefined): Knowledge {
  return testedBy ? { ...knowledge, witnesses: [], testedBy } : knowledge;
}

/** Both are true of one value. A witness has to survive in both, unless it is the bound of a test. */
export function meetKnowledge(earlier: Knowledge, later: Knowledge): Knowledge {
  if (earlier === later) return later;
  const inEarlier = later.witnesses.length > 0 ? new Set(earlier.witnesses.map(({ value }) => value)) : undefined;
  const witnesses = [
    ...later.witnesses.filter((witness) => witness.isBound ?? inEarlier?.has(witness.value)),
    ...earlier.witnesses.filter(
      (witness) =>
        (later.hasLapsed === true || (witness.isBound && !later.testedBy)) && !hasWitness(later, witness.value),
    ),
  ];
  const values = meet(later.values, earlier.values);
  return {
    values,
    witnesses: witnesses.filter(({ value }) => has(values, value)),
    trust: weakerTrust(earlier.trust, later.trust),
    cause: later.cause ?? earlier.cause,
    testedBy: later.testedBy ?? earlier.testedBy,
  };
}

/** One or the other is true. */
export function joinKnowledge(a: Knowledge, b: Knowledge): Knowledge {
  if (a === b || b === IMPOSSIBLE) return a;
  if (a === IMPOSSIBLE) return b;
  const most = Math.max(a.witnesses.length, b.witnesses.length, MOST_JOINED_WITNESSES);
  return {
    values: join(a.values, b.values),
    witnesses: [...new Set([...a.witnesses, ...b.witnesses])].slice(0, most),
    trust: weakerTrust(a.trust, b.trust),
    cause: a.cause === b.cause ? a.cause : undefined,
    testedBy: a.testedBy ?? b.testedBy,
  };
}
