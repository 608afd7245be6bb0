/**
 * Sets of strings: either a list of known strings, or every string of certain lengths except a list.
 *
 * In the second form, some length is above zero, and each exception is nonempty and has one of the lengths. So the
 * empty set and the set of just "" are always lists.
 */
import { add } from './number-arithmetic.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import { MAX_COMBINATIONS } from './pieces.js';

export type StringSet =
  | { readonly form: 'listed'; readonly values: ReadonlySet<string> }
  | { readonly form: 'open'; readonly lengths: NumberSet; readonly except: ReadonlySet<string> };

/** Of a longer concatenation only the length is kept. */
const MAX_BUILT_LENGTH = 10_000;
/** No memory holds a longer string or array. The language's own limit would make `length + 2` round. */
export const LONGEST = 2 ** 50;
export const LENGTHS = Numbers.integers(0, LONGEST);
const ZERO = Numbers.of(0);

export const NONE: StringSet = of();
export const ALL: StringSet = ofLengths(LENGTHS);

export function of(...values: readonly string[]): StringSet {
  return fromList(values);
}

/** Like `of`, for a list too long to spread. */
export function fromList(values: Iterable<string>): StringSet {
  return { form: 'listed', values: new Set(values) };
}

export function ofLengths(lengths: NumberSet): StringSet {
  return open(lengths, []);
}

function open(candidates: NumberSet, exceptions: readonly string[]): StringSet {
  const possible = Numbers.meet(candidates, LENGTHS);
  const lengths = exceptions.includes('') ? Numbers.without(possible, ZERO) : possible;
  if (Numbers.isEmpty(lengths)) return NONE;
  if (Numbers.max(lengths) === 0) return of('');
  return { form: 'open', lengths, except: new Set(exceptions.filter(({ length }) => Numbers.has(lengths, length))) };
}

function exceptionsOf(set: StringSet): string[] {
  return set.form === 'open' ? [...set.except] : [];
}

export function isEmpty(set: StringSet): boolean {
  return set.form === 'listed' && set.values.size === 0;
}

export function has(set: StringSet, value: string): boolean {
  if (set.form === 'listed') return set.values.has(value);
  return Numbers.has(set.lengths, value.length) && !set.except.has(value);
}

/** All members, if they are listed and at most `limit`. */
export function members(set: StringSet, limit: number): string[] | undefined {
  return set.form === 'listed' && set.values.size <= limit ? [...set.values] : undefined;
}

export function lengthsOf(set: StringSet): NumberSet {
  return set.form === 'open' ? set.lengths : Numbers.fromList(Array.from(set.values, ({ length }) => length));
}

/** Drops the listed members that fail the test. An open set stays whole. */
export function filter(set: StringSet, keeps: (value: string) => boolean): StringSet {
  if (set.form === 'open' || set.values.size === 0) return set;
  const kept = [...set.values].filter(keeps);
  return kept.length === set.values.size ? set : fromList(kept);
}

export function isSubset(a: StringSet, b: StringSet): boolean {
  if (a === b || b === ALL || isEmpty(a)) return true;
  if (a.form === 'listed') return [...a.values].every((value) => has(b, value));
  return b.form === 'open' && Numbers.isSubset(a.lengths, b.lengths) && ![...b.except].some((value) => has(a, value));
}

export function join(a: StringSet, b: StringSet): StringSet {
  if (isSubset(b, a)) return a;
  if (isSubset(a, b)) return b;
  if (a.form === 'listed' && b.form === 'listed') return fromList([...a.values, ...b.values]);
  const exceptions = [...exceptionsOf(a), ...exceptionsOf(b)].filter((value) => !has(a, value) && !has(b, value));
  return open(Numbers.join(lengthsOf(a), lengthsOf(b)), exceptions);
}

export function meet(a: StringSet, b: StringSet): StringSet {
  if (a === b || b === ALL) return a;
  if (a.form === 'listed') return filter(a, (value) => has(b, value));
  if (b.form === 'listed') return filter(b, (value) => has(a, value));
  return isSubset(a, b) ? a : open(Numbers.meet(a.lengths, b.lengths), [...a.except, ...b.except]);
}

/** At least the members of `a` that are not in `b`. */
export function without(a: StringSet, b: StringSet): StringSet {
  if (isEmpty(b)) return a;
  if (a.form === 'listed') return filter(a, (value) => !has(b, value));
  const rest =
    b.form === 'listed'
      ? open(a.lengths, [...a.except, ...b.values])
      : join(open(Numbers.without(a.lengths, b.lengths), [...a.except]), meet(fromList(b.except), a));
  return isSubset(a, rest) ? a : rest;
}

/** An upper bound of both, chosen so that a growing chain soon stops. */
export function widen(previous: StringSet, next: StringSet, thresholds: readonly number[]): StringSet {
  if (isSubset(next, previous)) return previous;
  if (isEmpty(previous)) return next;
  // Exceptions could fall away one at a time, so they stay only if all of them do.
  const exceptions = exceptionsOf(previous);
  const lengths = Numbers.widen(lengthsOf(previous), lengthsOf(next), thresholds);
  return open(lengths, exceptions.some((value) => has(next, value)) ? [] : exceptions);
}

export function concat(a: StringSet, b: StringSet): StringSet {
  if (isEmpty(a) || isEmpty(b)) return NONE;
  const lengths = add(lengthsOf(a), lengthsOf(b));
  const heads = members(a, MAX_COMBINATIONS);
  const tails = heads && members(b, MAX_COMBINATIONS / heads.length);
  if (!tails || Numbers.max(lengths) > MAX_BUILT_LENGTH) return ofLengths(lengths);
  return fromList(heads.flatMap((head) => tails.map((tail) => head + tail)));
}
