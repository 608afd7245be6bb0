/** The bitwise operators on sets of doubles, which they first wrap to 32 bits. */
import { powerOfTwoIn } from './doubles.js';
import { anchorOf, isSafe, strideOf } from './interval.js';
import type { Interval } from './interval.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import { exactWhenSmall, piecesOf, simplifyBeside } from './pieces.js';
import type { BinaryOperation, Bounds, Piece } from './pieces.js';

const WORD = 2 ** 32;
const INT32_MIN = -(2 ** 31);

/** Wraps integers into the 2**32 that begin at `start`. */
function wrapInterval(run: Interval, start: number): NumberSet {
  const wrap = (value: number): number => (start === 0 ? value >>> 0 : value | 0);
  const [low, high] = [wrap(run.low), wrap(run.high)];
  if (run.low === run.high) return Numbers.of(low);
  const end = start + WORD - 1;
  if (!isSafe(run) || Math.trunc(run.high) - Math.trunc(run.low) >= WORD) {
    return Numbers.spanning(start, end, run.step > 0 ? Math.min(powerOfTwoIn(run.step), WORD) : 1, run.offset);
  }
  const step = Math.max(run.step, 1);
  if (low <= high) return Numbers.spanning(low, high, step, low);
  return Numbers.union([Numbers.spanning(low, end, step, low), Numbers.spanning(start, high, step, high)]);
}

function wrapSet(set: NumberSet, start: number): NumberSet {
  const wrapped = Numbers.simplify(set).intervals.map((run) => wrapInterval(run, start));
  return Numbers.union(set.specials === 0 ? wrapped : [Numbers.of(0), ...wrapped]);
}

export function toInt32(set: NumberSet): NumberSet {
  return wrapSet(set, INT32_MIN);
}

export function toUint32(set: NumberSet): NumberSet {
  return wrapSet(set, 0);
}

/** The bits that are 1 in every member, and those that are 0 in every member. The sign is always among them. */
interface KnownBits {
  readonly ones: number;
  readonly zeros: number;
}

function knownBits(piece: Piece): KnownBits {
  if (piece.low === piece.high) return { ones: piece.low, zeros: ~piece.low };
  const leading = ~(-1 >>> Math.clz32(piece.low ^ piece.high));
  const trailing = powerOfTwoIn(strideOf(piece)) - 1;
  const sample = (piece.low & leading) | (anchorOf(piece) & trailing);
  return { ones: sample, zeros: ~sample & (leading | trailing) };
}

function fromBits({ ones, zeros }: KnownBits, { low, high }: Bounds): NumberSet {
  const unknown = ~(ones | zeros);
  return Numbers.spanning(Math.max(low, ones), Math.min(high, ~zeros), unknown & -unknown || 1, ones);
}

function andPieces(a: Piece, b: Piece): NumberSet {
  const [x, y] = [knownBits(a), knownBits(b)];
  // Clearing bits lowers a number unless the sign is one of them; a negative mask clears at most its complement.
  const sameSign = a.low < 0 === b.low < 0;
  const high = sameSign ? Math.min(a.high, b.high) : Math.max(a.high, b.high);
  const low = a.low < 0 || b.low < 0 ? a.low + b.low + 1 : 0;
  return fromBits({ ones: x.ones & y.ones, zeros: x.zeros | y.zeros }, { low, high });
}

function orPieces(a: Piece, b: Piece): NumberSet {
  const [x, y] = [knownBits(a), knownBits(b)];
  const sameSign = a.low < 0 === b.low < 0;
  const low = sameSign ? Math.max(a.low, b.low) : Math.min(a.low, b.low);
  const high = a.low >= 0 || b.low >= 0 ? a.high + b.high : -1;
  return fromBits({ ones: x.ones | y.ones, zeros: x.zeros & y.zeros }, { low, high });
}

function xorPieces(a: Piece, b: Piece): NumberSet {
  const [x, y] = [knownBits(a), knownBits(b)];
  const ones = (x.ones & y.zeros) | (x.zeros & y.ones);
  const zeros = (x.ones & y.ones) | (x.zeros & y.zeros);
  const high = a.low >= 0 || b.low >= 0 ? a.high + b.high : Infinity;
  const low = Math.max(b.low >= 0 ? a.low - b.high : -Infinity, a.low >= 0 ? b.low - a.high : -Infinity);
  return fromBits({ ones, zeros }, { low, high });
}

function logical(
  compute: (x: number, y: number) => number,
  onPieces: (a: Piece, b: Piece) => NumberSet,
): BinaryOperation {
  return exactWhenSmall(compute, (a, b) => {
    const rights = piecesOf(toInt32(simplifyBeside(b, a)));
    const lefts = piecesOf(toInt32(simplifyBeside(a, b)));
    return Numbers.union(lefts.flatMap((left) => rights.map((right) => onPieces(left, right))));
  });
}

export const and: BinaryOperation = logical((x, y) => x & y, andPieces);
export const or: BinaryOperation = logical((x, y) => x | y, orPieces);
export const xor: BinaryOperation = logical((x, y) => x ^ y, xorPieces);

export function not(set: NumberSet): NumberSet {
  return Numbers.union(toInt32(set).intervals.map(({ low, high, step }) => Numbers.spanning(~high, ~low, step, ~low)));
}

const COUNT_MASK = Numbers.of(31);

function shift(
  compute: (x: number, y: number) => number,
  wrap: (set: NumberSet) => NumberSet,
  onInterval: (run: Interval, scale: number) => NumberSet,
): BinaryOperation {
  return exactWhenSmall(compute, (a, b) => {
    const { intervals } = wrap(simplifyBeside(a, b));
    const counts = and(b, COUNT_MASK);
    const results: NumberSet[] = [];
    for (let count = 0; count < 32; count++) {
      if (Numbers.has(counts, count)) results.push(...intervals.map((run) => onInterval(run, 2 ** count)));
    }
    return Numbers.union(results);
  });
}

function scaleUp({ low, high, step }: Interval, scale: number): NumberSet {
  const bounds = { low: low * scale, high: high * scale };
  const keepsStep = isSafe(bounds) && Number.isSafeInteger(step * scale);
  return toInt32(Numbers.spanning(bounds.low, bounds.high, keepsStep ? step * scale : scale, bounds.low));
}

function scaleDown({ low, high, step }: Interval, scale: number): NumberSet {
  const first = Math.floor(low / scale);
  return Numbers.spanning(first, Math.floor(high / scale), step % scale === 0 ? step / scale : 1, first);
}

export const shiftLeft: BinaryOperation = shift((x, y) => x << y, toInt32, scaleUp);
export const shiftRight: BinaryOperation = shift((x, y) => x >> y, toInt32, scaleDown);
export const shiftRightUnsigned: BinaryOperation = shift((x, y) => x >>> y, toUint32, scaleDown);
