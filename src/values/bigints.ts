/**
 * Sets of bigints, as closed intervals that are sorted and neither overlap nor touch.
 * An end is a bigint, or else -Infinity or Infinity on a side that has no bound.
 */
import type { OpenEnds } from './numbers.js';
import { thresholdAbove, thresholdBelow } from './thresholds.js';

export type End = bigint | number;

export interface BigIntInterval {
  readonly low: End;
  readonly high: End;
}

export interface BigIntSet {
  readonly intervals: readonly BigIntInterval[];
}

const MAX_INTERVALS = 16;

export const NONE: BigIntSet = { intervals: [] };
export const ALL: BigIntSet = { intervals: [{ low: -Infinity, high: Infinity }] };

function moved(end: End, by: bigint): End {
  return typeof end === 'bigint' ? end + by : end;
}

function ascending(a: End, b: End): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The exact union of intervals in any order. Empty ones are left out. */
export function fromIntervals(unsorted: readonly BigIntInterval[]): BigIntSet {
  const intervals: BigIntInterval[] = [];
  for (const run of unsorted.toSorted((a, b) => ascending(a.low, b.low))) {
    if (run.low > run.high || run.low === Infinity || run.high === -Infinity) continue;
    const last = intervals.at(-1);
    if (!last || run.low > moved(last.high, 1n)) intervals.push(run);
    else if (run.high > last.high) intervals[intervals.length - 1] = { low: last.low, high: run.high };
  }
  return intervals.length === 0 ? NONE : { intervals };
}

export function of(...values: readonly bigint[]): BigIntSet {
  return fromList(values);
}

/** Like `of`, for a list too long to spread. */
export function fromList(values: readonly bigint[]): BigIntSet {
  return fromIntervals(values.map((value) => ({ low: value, high: value })));
}

/** The bigints that compare as lying between the ends, which may be any numbers. */
export function between(low: End, high: End, { lowOpen = false, highOpen = false }: OpenEnds = {}): BigIntSet {
  if (Number.isNaN(low) || Number.isNaN(high)) return NONE;
  return fromIntervals([
    {
      low: lowOpen ? moved(rounded(low, Math.floor), 1n) : rounded(low, Math.ceil),
      high: highOpen ? moved(rounded(high, Math.ceil), -1n) : rounded(high, Math.floor),
    },
  ]);
}

function rounded(end: End, round: (value: number) => number): End {
  return typeof end === 'number' && Number.isFinite(end) ? BigInt(round(end)) : end;
}

export function isEmpty(set: BigIntSet): boolean {
  return set.intervals.length === 0;
}

/** The first interval that reaches `value`. */
function reaching({ intervals }: BigIntSet, value: End): BigIntInterval | undefined {
  let [start, end] = [0, intervals.length];
  while (start < end) {
    const middle = (start + end) >>> 1;
    if ((intervals[middle]?.high ?? Infinity) < value) start = middle + 1;
    else end = middle;
  }
  return intervals[start];
}

export function has(set: BigIntSet, value: bigint): boolean {
  return (reaching(set, value)?.low ?? Infinity) <= value;
}

/** The lower end, or Infinity if the set is empty. */
export function min(set: BigIntSet): End {
  return set.intervals[0]?.low ?? Infinity;
}

/** The upper end, or -Infinity if the set is empty. */
export function max(set: BigIntSet): End {
  return set.intervals.at(-1)?.high ?? -Infinity;
}

/** All members in order, if they are at most `limit`. */
export function members(set: BigIntSet, limit: number): bigint[] | undefined {
  const found: bigint[] = [];
  for (const { low, high } of set.intervals) {
    if (typeof low !== 'bigint' || typeof high !== 'bigint' || high - low >= limit - found.length) return undefined;
    for (let member = low; member <= high; member++) found.push(member);
  }
  return found;
}

export function isSubset(a: BigIntSet, b: BigIntSet): boolean {
  return a === b || a.intervals.every(({ low, high }) => (reaching(b, high)?.low ?? Infinity) <= low);
}

/** A superset with at most `limit` intervals. The narrowest gaps close first, and one around zero last. */
export function simplify(set: BigIntSet, limit = MAX_INTERVALS): BigIntSet {
  if (set.intervals.length <= limit) return set;
  const width = ({ low, high }: BigIntInterval): End => (low <= 0 && high >= 0 ? Infinity : BigInt(high) - BigInt(low));
  const gaps = complement(set).intervals.filter(({ low, high }) => low !== -Infinity && high !== Infinity);
  gaps.sort((a, b) => ascending(width(a), width(b)));
  return fromIntervals([...set.intervals, ...gaps.slice(0, set.intervals.length - limit)]);
}

export function join(a: BigIntSet, b: BigIntSet): BigIntSet {
  if (isSubset(b, a)) return a;
  if (isSubset(a, b)) return b;
  const limit = Math.max(MAX_INTERVALS, a.intervals.length, b.intervals.length);
  return simplify(fromIntervals([...a.intervals, ...b.intervals]), limit);
}

function complement({ intervals }: BigIntSet): BigIntSet {
  const gaps: BigIntInterval[] = [];
  let low: End = -Infinity;
  for (const run of intervals) {
    gaps.push({ low, high: moved(run.low, -1n) });
    low = moved(run.high, 1n);
  }
  return fromIntervals([...gaps, { low, high: Infinity }]);
}

export function meet(a: BigIntSet, b: BigIntSet): BigIntSet {
  if (isSubset(a, b)) return a;
  if (isSubset(b, a)) return b;
  return complement(fromIntervals([...complement(a).intervals, ...complement(b).intervals]));
}

export function without(a: BigIntSet, b: BigIntSet): BigIntSet {
  return isEmpty(a) || isEmpty(b) ? a : meet(a, complement(b));
}

/** An upper bound of both, chosen so that a growing chain soon stops. */
export function widen(previous: BigIntSet, next: BigIntSet, thresholds: readonly number[]): BigIntSet {
  if (isSubset(next, previous)) return previous;
  if (isEmpty(previous)) return next;
  const widened = between(
    min(next) < min(previous) ? thresholdBelow(min(next), thresholds) : min(previous),
    max(next) > max(previous) ? thresholdAbove(max(next), thresholds) : max(previous),
  );
  return has(previous, 0n) || has(next, 0n) ? widened : without(widened, of(0n));
}
