/**
 * The operators on sets of bigints. Operands that would throw add nothing to a result.
 * While a result is worked out, an infinite end also stands for a magnitude too large to be worth computing.
 */
import * as BigInts from './bigints.js';
import type { BigIntInterval, BigIntSet, End } from './bigints.js';
import { MAX_COMBINATIONS } from './pieces.js';

type Operation = (a: BigIntSet, b: BigIntSet) => BigIntSet;
type OnPieces = (a: BigIntInterval, b: BigIntInterval) => BigIntInterval[];

const MAX_BITS = 4096;
const HUGE = 1n << BigInt(MAX_BITS);
const SIGNS = [BigInts.between(-Infinity, -1n), BigInts.of(0n), BigInts.between(1n, Infinity)];

const least = (a: End, b: End): End => (a < b ? a : b);
const greatest = (a: End, b: End): End => (a > b ? a : b);
const signOf = (end: End): number => (end > 0 ? 1 : end < 0 ? -1 : 0);

function plus(x: End, y: End): End {
  if (typeof x === 'number') return x;
  return typeof y === 'number' ? y : x + y;
}

function times(x: End, y: End): End {
  if (typeof x === 'bigint' && typeof y === 'bigint') return x * y;
  return x === 0n || y === 0n ? 0n : signOf(x) * signOf(y) * Infinity;
}

function over(x: End, y: End): End {
  if (typeof y === 'number') return 0n;
  return typeof x === 'number' ? x * signOf(y) : x / y;
}

/** Neither operand is negative. */
function raised(base: End, exponent: End): End {
  if (exponent === 0n) return 1n;
  if (base <= 1) return base;
  if (typeof base === 'number' || typeof exponent === 'number') return Infinity;
  return (base.toString(2).length - 1) * Number(exponent) > MAX_BITS ? Infinity : base ** exponent;
}

function shifted(value: End, count: End): End {
  if (value === 0n) return 0n;
  if (count > MAX_BITS) return signOf(value) * Infinity;
  if (typeof count === 'number') return value < 0 ? -1n : 0n;
  return typeof value === 'number' ? value : value << count;
}

function negated({ low, high }: BigIntInterval): BigIntInterval {
  return { low: -high, high: -low };
}

function inverted({ low, high }: BigIntInterval): BigIntInterval {
  return { low: plus(-high, -1n), high: plus(-low, -1n) };
}

function magnitudeOf(piece: BigIntInterval): BigIntInterval {
  return piece.low < 0 ? negated(piece) : piece;
}

function saturated({ low, high }: BigIntInterval): BigIntInterval {
  return { low: low < -HUGE ? -Infinity : least(low, HUGE), high: high > HUGE ? Infinity : greatest(high, -HUGE) };
}

function corners(a: BigIntInterval, b: BigIntInterval, compute: (x: End, y: End) => End): BigIntInterval {
  const results = [compute(a.low, b.low), compute(a.low, b.high), compute(a.high, b.low), compute(a.high, b.high)];
  return { low: results.reduce(least), high: results.reduce(greatest) };
}

/** The only member of a piece, if it has just one. */
function single({ low, high }: BigIntInterval): bigint | undefined {
  return low === high && typeof low === 'bigint' ? low : undefined;
}

/** Single members if there are few, and otherwise intervals whose members share a sign. */
function piecesOf(set: BigIntSet, maxSingles: number): BigIntInterval[] {
  const members = BigInts.members(set, maxSingles);
  if (members) return members.map((member) => ({ low: member, high: member }));
  const simple = BigInts.simplify(set, 6);
  return SIGNS.flatMap((sign) => BigInts.meet(simple, sign).intervals);
}

function lift(onPieces: OnPieces): Operation {
  return (a, b) => {
    if (BigInts.isEmpty(a) || BigInts.isEmpty(b)) return BigInts.NONE;
    const lefts = piecesOf(a, MAX_COMBINATIONS);
    const rights = piecesOf(b, Math.floor(MAX_COMBINATIONS / lefts.length));
    const results = lefts.flatMap((left) => rights.flatMap((right) => onPieces(left, right)));
    return BigInts.simplify(BigInts.fromIntervals(results.map(saturated)));
  };
}

const addPieces: OnPieces = (a, b) => [{ low: plus(a.low, b.low), high: plus(a.high, b.high) }];

const remainderOfPieces: OnPieces = (a, b) => {
  if (b.low === 0n) return [];
  const [x, y] = [single(a), single(b)];
  if (x !== undefined && y !== undefined) return [{ low: x % y, high: x % y }];
  const [dividend, divisor] = [magnitudeOf(a), magnitudeOf(b)];
  if (dividend.high < divisor.low) return [a];
  const magnitudes = { low: 0n, high: least(dividend.high, plus(divisor.high, -1n)) };
  return [a.low < 0 ? negated(magnitudes) : magnitudes];
};

const powerOfPieces: OnPieces = (base, exponent) => {
  if (exponent.low < 0) return [];
  const magnitudes = corners(magnitudeOf(base), exponent, raised);
  if (base.low >= 0) return [magnitudes];
  const known = single(exponent);
  if (known === undefined) return [magnitudes, negated(magnitudes)];
  return [known % 2n === 0n ? magnitudes : negated(magnitudes)];
};

function andPieces(a: BigIntInterval, b: BigIntInterval): BigIntInterval {
  const [x, y] = [single(a), single(b)];
  if (x !== undefined && y !== undefined) return { low: x & y, high: x & y };
  if (a.low >= 0 && b.low >= 0) return { low: 0n, high: least(a.high, b.high) };
  // A negative mask clears at most the bits of its complement.
  const low = plus(plus(a.low, b.low), 1n);
  if (a.low < 0 && b.low < 0) return { low, high: least(a.high, b.high) };
  return { low: greatest(low, 0n), high: greatest(a.high, b.high) };
}

function xorPieces(a: BigIntInterval, b: BigIntInterval): BigIntInterval {
  if (a.low < 0) return inverted(xorPieces(inverted(a), b));
  if (b.low < 0) return inverted(xorPieces(a, inverted(b)));
  const [x, y] = [single(a), single(b)];
  if (x !== undefined && y !== undefined) return { low: x ^ y, high: x ^ y };
  return { low: 0n, high: least(plus(a.high, b.high), allOnes(greatest(a.high, b.high))) };
}

function orPieces(a: BigIntInterval, b: BigIntInterval): BigIntInterval {
  const { low, high } = inverted(andPieces(inverted(a), inverted(b)));
  return { low, high: low < 0 ? high : least(high, allOnes(greatest(a.high, b.high))) };
}

/** The greatest number with no more bits than `end`. */
function allOnes(end: End): End {
  return typeof end === 'number' ? end : (1n << BigInt(end.toString(2).length)) - 1n;
}

export function negate(set: BigIntSet): BigIntSet {
  return BigInts.fromIntervals(set.intervals.map(negated));
}

export function not(set: BigIntSet): BigIntSet {
  return BigInts.fromIntervals(set.intervals.map(inverted));
}

export const add: Operation = lift(addPieces);
export const subtract: Operation = lift((a, b) => addPieces(a, negated(b)));
export const multiply: Operation = lift((a, b) => [corners(a, b, times)]);
export const divide: Operation = lift((a, b) => (b.low === 0n ? [] : [corners(a, b, over)]));
export const remainder: Operation = lift(remainderOfPieces);
export const power: Operation = lift(powerOfPieces);
export const and: Operation = lift((a, b) => [andPieces(a, b)]);
export const or: Operation = lift((a, b) => [orPieces(a, b)]);
export const xor: Operation = lift((a, b) => [xorPieces(a, b)]);
export const shiftLeft: Operation = lift((a, b) => [corners(a, b, shifted)]);
export const shiftRight: Operation = lift((a, b) => [corners(a, negated(b), shifted)]);
