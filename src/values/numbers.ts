/**
 * Sets of doubles.
 *
 * The finite members other than -0 are in `intervals`, which are sorted and do not overlap; an open end is stored as
 * the next double inward. NaN, -0 and the two infinities are bits of `specials`.
 */
import { nextDown, nextUp } from './doubles.js';
import { append, coarsen, includes, intersectAll, isCovered, subtract, unite, uniteAll } from './interval-list.js';
import type { IntervalList } from './interval-list.js';
import { hull, interval, isPoint, membersOf, point } from './interval.js';
import type { Interval } from './interval.js';
import { thresholdAbove, thresholdBelow } from './thresholds.js';

export { nextDown, nextUp };

export interface NumberSet {
  readonly intervals: readonly Interval[];
  readonly specials: number;
}

export interface OpenEnds {
  readonly lowOpen?: boolean | undefined;
  readonly highOpen?: boolean | undefined;
}

/** Past this many intervals, joins and arithmetic trade gaps for speed. */
const MAX_INTERVALS = 16;

const NAN = 1;
const NEGATIVE_ZERO = 2;
const POSITIVE_INFINITY = 4;
const NEGATIVE_INFINITY = 8;
const SPECIAL_VALUES = [-Infinity, -0, Infinity, NaN];

function specialBit(value: number): number {
  if (Number.isFinite(value)) return Object.is(value, -0) ? NEGATIVE_ZERO : 0;
  if (Number.isNaN(value)) return NAN;
  return value > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
}

function fromInterval(run: Interval | undefined, specials = 0): NumberSet {
  return { intervals: run ? [run] : [], specials };
}

export const NONE: NumberSet = fromInterval(undefined);
export const FINITE: NumberSet = fromInterval(interval(-Infinity, Infinity), NEGATIVE_ZERO);
export const ALL: NumberSet = { ...FINITE, specials: NAN | NEGATIVE_ZERO | POSITIVE_INFINITY | NEGATIVE_INFINITY };
/** The finite integers, and -0. */
export const INTEGERS: NumberSet = multiplesOf(1);

export function of(...values: readonly number[]): NumberSet {
  return fromList(values);
}

/** Like `of`, for a list too long to spread. */
export function fromList(values: readonly number[]): NumberSet {
  const intervals: Interval[] = [];
  let specials = 0;
  for (const value of values.length > 1 ? values.toSorted(ascending) : values) {
    const bit = specialBit(value);
    specials |= bit;
    if (bit === 0 && value !== intervals.at(-1)?.high) append(intervals, point(value));
  }
  return { intervals, specials };
}

function ascending(a: number, b: number): number {
  // NaN needs a place too, or the sort has no consistent order.
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Every double that compares as lying between the ends, so -0 goes wherever 0 does. */
export function between(low: number, high: number, { lowOpen = false, highOpen = false }: OpenEnds = {}): NumberSet {
  if (!(lowOpen || highOpen ? low < high : low <= high)) return NONE;
  const first = lowOpen ? nextUp(low) : low;
  const last = highOpen ? nextDown(high) : high;
  if (first > last) return NONE;
  const zero = first <= 0 && last >= 0 ? NEGATIVE_ZERO : 0;
  return fromInterval(interval(first, last), zero | specialBit(first) | specialBit(last));
}

/** The finite integers between the ends, without -0. */
export function integers(low: number, high: number): NumberSet {
  return fromInterval(interval(low, high, 1));
}

/** The multiples of an integer, and -0. */
export function multiplesOf(factor: number): NumberSet {
  if (factor === 0) return of(0, -0);
  return fromInterval(interval(-Infinity, Infinity, Math.abs(factor)), NEGATIVE_ZERO);
}

/**
 * The results of a monotonic operation, from its least and greatest. An end that is -0 or infinite is a member, and
 * -0 counts as less than 0. The finite members are congruent to `anchor` modulo `step`.
 */
export function spanning(least: number, greatest: number, step = 0, anchor = 0): NumberSet {
  const last = Object.is(greatest, -0) ? -Number.MIN_VALUE : greatest;
  return fromInterval(interval(least, last, step, anchor), specialBit(least) | specialBit(greatest));
}

export function isEmpty(set: NumberSet): boolean {
  return set.specials === 0 && set.intervals.length === 0;
}

export function has(set: NumberSet, value: number): boolean {
  const bit = specialBit(value);
  return bit === 0 ? includes(set.intervals, value) : (set.specials & bit) !== 0;
}

/** The least member other than NaN, or Infinity if there is none. Of the two zeros it prefers 0. */
export function min({ intervals, specials }: NumberSet): number {
  if (specials & NEGATIVE_INFINITY) return -Infinity;
  const low = intervals[0]?.low ?? Infinity;
  return specials & NEGATIVE_ZERO && low > 0 ? -0 : low;
}

/** The greatest member other than NaN, or -Infinity if there is none. Of the two zeros it prefers 0. */
export function max({ intervals, specials }: NumberSet): number {
  if (specials & POSITIVE_INFINITY) return Infinity;
  const high = intervals.at(-1)?.high ?? -Infinity;
  return specials & NEGATIVE_ZERO && high < 0 ? -0 : high;
}

/** Whether every member is a finite integer. */
export function isIntegral(set: NumberSet): boolean {
  return (set.specials & ~NEGATIVE_ZERO) === 0 && set.intervals.every(({ step }) => step > 0);
}

/** Those of NaN, -0 and the infinities that are members. */
export function specialsOf({ specials }: NumberSet): number[] {
  return specials === 0 ? [] : SPECIAL_VALUES.filter((value) => specials & specialBit(value));
}

/** All members, the specials last, if they can be listed and are at most `limit`. */
export function members(set: NumberSet, limit: number): number[] | undefined {
  const found: number[] = [];
  for (const run of set.intervals) {
    const inRun = membersOf(run, limit - found.length);
    if (!inRun) return undefined;
    for (const member of inRun) found.push(member);
  }
  found.push(...specialsOf(set));
  return found.length <= limit ? found : undefined;
}

/** True only if it is certain. */
export function isSubset(a: NumberSet, b: NumberSet): boolean {
  if ((a.specials & ~b.specials) !== 0) return false;
  return a.intervals === b.intervals || b.intervals === ALL.intervals || isCovered(a.intervals, b.intervals);
}

export function join(a: NumberSet, b: NumberSet): NumberSet {
  if (isSubset(b, a)) return a;
  if (isSubset(a, b)) return b;
  const limit = Math.max(MAX_INTERVALS, a.intervals.length, b.intervals.length);
  return { intervals: coarsen(unite(a.intervals, b.intervals), limit), specials: a.specials | b.specials };
}

/** The join of many sets, with every gap kept: exact unless intervals with different steps overlap. */
export function union(sets: readonly NumberSet[]): NumberSet {
  return {
    intervals: uniteAll(sets.map(({ intervals }) => intervals).filter(({ length }) => length > 0)),
    specials: sets.reduce((bits, { specials }) => bits | specials, 0),
  };
}

/** A superset with at most `limit` intervals. */
export function simplify(set: NumberSet, limit = MAX_INTERVALS): NumberSet {
  return set.intervals.length <= limit ? set : { intervals: coarsen(set.intervals, limit), specials: set.specials };
}

export function meet(a: NumberSet, b: NumberSet): NumberSet {
  if (isSubset(a, b)) return a;
  if (isSubset(b, a)) return b;
  return { intervals: intersectAll(a.intervals, b.intervals), specials: a.specials & b.specials };
}

/** At least the members of `a` that are not in `b`. */
export function without(a: NumberSet, b: NumberSet): NumberSet {
  if (isEmpty(a) || isEmpty(b)) return a;
  const rest = { intervals: subtract(a.intervals, b.intervals), specials: a.specials & ~b.specials };
  return isSubset(a, rest) ? a : rest;
}

/** An upper bound of both, chosen so that a growing chain soon stops. */
export function widen(previous: NumberSet, next: NumberSet, thresholds: readonly number[]): NumberSet {
  if (isSubset(next, previous)) return previous;
  const intervals = widenIntervals(previous.intervals, next.intervals, thresholds);
  return { intervals, specials: previous.specials | next.specials };
}

function widenIntervals(previous: IntervalList, next: IntervalList, thresholds: readonly number[]): IntervalList {
  if (previous.length === 0) return next;
  if (isCovered(next, previous)) return previous;
  const before = previous.reduce(hull);
  const after = next.reduce(hull, before);
  const low = after.low < before.low ? thresholdBelow(after.low, thresholds) : after.low;
  const high = after.high > before.high ? thresholdAbove(after.high, thresholds) : after.high;
  // A step could shrink through each of its divisors in turn, so one that has failed once is given up.
  const stepFailed = after.step !== before.step && !previous.every(isPoint);
  const widened = [interval(low, high, stepFailed ? Math.min(after.step, 1) : after.step, after.offset) ?? after];
  return includes(previous, 0) || includes(next, 0) ? widened : subtract(widened, [point(0)]);
}
