/**
 * One closed, nonempty run of finite doubles. A 0 in it is +0.
 *
 * With `step` 0 it holds every double from `low` to `high`. Otherwise it holds the integers that are congruent to
 * `offset` modulo `step`, where 0 <= offset < step. A single number has step 1 if it is an integer, and 0 if not.
 * Both ends are members, except that past 2**53, where doubles skip integers, an end may be only a bound.
 */
import { gcd, nextDown, nextUp, powerOfTwoIn } from './doubles.js';

export interface Interval {
  readonly low: number;
  readonly high: number;
  readonly step: number;
  readonly offset: number;
}

/** From this magnitude on, every double is an integer. */
const ONLY_INTEGERS = 2 ** 52;

export function point(value: number): Interval {
  return { low: value, high: value, step: Number.isInteger(value) ? 1 : 0, offset: 0 };
}

/** The finite doubles from `low` to `high` that are congruent to `anchor` modulo `step`, if there are any. */
export function interval(low: number, high: number, step = 0, anchor = 0): Interval | undefined {
  if (step === 0 && (low >= ONLY_INTEGERS || high <= -ONLY_INTEGERS)) step = 1;
  const offset = step === 0 ? 0 : (anchor % step) + (anchor % step < 0 ? step : 0) + 0;
  const first = alignUp(Math.max(low, -Number.MAX_VALUE), step, offset) + 0;
  const last = 0 - alignUp(-Math.min(high, Number.MAX_VALUE), step, offset === 0 ? 0 : step - offset);
  if (first < last) return { low: first, high: last, step, offset };
  return first === last && isCongruent(first, step, offset) ? point(first) : undefined;
}

function alignUp(value: number, step: number, offset: number): number {
  if (step === 0) return value;
  if (step === 1) return Math.ceil(value);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    // Out here only a power of two can be stepped to without rounding.
    const unit = powerOfTwoIn(gcd(step, offset));
    return Math.ceil(value / unit) * unit;
  }
  const start = Math.ceil(value);
  const multiple = start - (start % step);
  if (multiple + (offset - step) >= start) return multiple + (offset - step);
  return multiple + offset >= start ? multiple + offset : multiple + step + offset;
}

function isCongruent(value: number, step: number, offset: number): boolean {
  if (step === 0) return true;
  const remainder = value % step;
  return remainder === offset || remainder === offset - step;
}

export function isPoint({ low, high }: Interval): boolean {
  return low === high;
}

/** Whether integer arithmetic on the members is free of rounding. */
export function isSafe({ low, high }: Pick<Interval, 'low' | 'high'>): boolean {
  return low >= -Number.MAX_SAFE_INTEGER && high <= Number.MAX_SAFE_INTEGER;
}

export function contains({ low, high, step, offset }: Interval, value: number): boolean {
  return low <= value && value <= high && isCongruent(value, step, offset);
}

/** Each member of an integer interval is `anchorOf` it plus a multiple of this, which is 0 for a point. */
export function strideOf(run: Interval): number {
  return isPoint(run) ? 0 : run.step;
}

export function anchorOf(run: Interval): number {
  return isPoint(run) ? run.low : run.offset;
}

/** The greatest integer known to divide every member of an integer interval. */
export function divisorOf(run: Interval): number {
  return gcd(strideOf(run), anchorOf(run));
}

export function clip(run: Interval, low: number, high: number): Interval | undefined {
  if (low <= run.low && run.high <= high) return run;
  if (high < run.low || run.high < low) return undefined;
  return interval(Math.max(low, run.low), Math.min(high, run.high), run.step, run.offset);
}

export function above(run: Interval, bound: number): Interval | undefined {
  return run.high <= bound ? undefined : clip(run, nextUp(bound), Infinity);
}

export function below(run: Interval, bound: number): Interval | undefined {
  return run.low >= bound ? undefined : clip(run, -Infinity, nextDown(bound));
}

/** Whether every member of `inner` has the congruence of `outer`, wherever their ends are. */
function isInStep(outer: Interval, inner: Interval): boolean {
  if (outer.step === 0) return true;
  return inner.step > 0 && strideOf(inner) % outer.step === 0 && isCongruent(anchorOf(inner), outer.step, outer.offset);
}

export function covers(outer: Interval, inner: Interval): boolean {
  return outer.low <= inner.low && inner.high <= outer.high && isInStep(outer, inner);
}

/** The least interval that holds both. */
export function hull(a: Interval, b: Interval): Interval {
  const low = Math.min(a.low, b.low);
  const high = Math.max(a.high, b.high);
  if (low === high) return a;
  if (a.step === 0 || b.step === 0) return { low, high, step: 0, offset: 0 };
  const distance = anchorOf(a) - anchorOf(b);
  const step = Number.isSafeInteger(distance)
    ? gcd(gcd(strideOf(a), strideOf(b)), distance)
    : gcd(divisorOf(a), divisorOf(b));
  const remainder = anchorOf(a) % step;
  return { low, high, step, offset: remainder < 0 ? remainder + step : remainder + 0 };
}

/** The common members; more than those only when the common step is too large for a double. */
export function intersect(a: Interval, b: Interval): Interval | undefined {
  const left = clip(a, b.low, b.high);
  if (!left || isInStep(b, left)) return left;
  const right = clip(b, left.low, left.high);
  if (!right || isInStep(left, right)) return right;
  if (isPoint(left) || isPoint(right)) return undefined;

  const common = gcd(left.step, right.step);
  if ((right.offset - left.offset) % common !== 0) return undefined;
  const step = (left.step / common) * right.step;
  if (!Number.isSafeInteger(step)) return left.step > right.step ? left : right;
  // The Chinese remainder theorem: how many of the left steps lead to a member of the right.
  const modulus = BigInt(right.step / common);
  const turns =
    (BigInt((right.offset - left.offset) / common) * inverse(BigInt(left.step / common), modulus)) % modulus;
  return interval(right.low, right.high, step, left.offset + Number(turns) * left.step);
}

function inverse(value: bigint, modulus: bigint): bigint {
  let [remainder, nextRemainder, factor, nextFactor] = [value, modulus, 1n, 0n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return factor;
}

/** The members in order, if there are at most `limit`. Runs of fractions and of unsafe integers are never listed. */
export function membersOf(run: Interval, limit: number): number[] | undefined {
  if (isPoint(run)) return limit >= 1 ? [run.low] : undefined;
  if (run.step === 0 || !isSafe(run) || (run.high - run.low) / run.step >= limit) return undefined;
  const members: number[] = [];
  for (let member = run.low; member <= run.high; member += run.step) members.push(member);
  return members;
}

/** One interval with exactly the members of two, where `a` lies below `b`, if the second continues the first. */
export function fuse(a: Interval, b: Interval): Interval | undefined {
  const { step, offset } = isPoint(a) ? b : a;
  const follower = nextUp(a.high);
  if (follower === b.low && (a.step === 0 || b.step === 0)) {
    const isDense = (run: Interval): boolean =>
      run.step === 0 || isPoint(run) || (run.step === 1 && isBeyondFractions(run));
    if (isDense(a) && isDense(b)) return hull(a, b);
  }
  if (a.step === 0 || b.step === 0 || alignUp(follower, step, offset) < b.low) return undefined;
  const continues = (run: Interval): boolean =>
    isPoint(run) ? isCongruent(run.low, step, offset) : run.step === step && run.offset === offset;
  return continues(a) && continues(b) ? { low: a.low, high: b.high, step, offset } : undefined;
}

function isBeyondFractions({ low, high }: Interval): boolean {
  return low >= ONLY_INTEGERS || high <= -ONLY_INTEGERS;
}
