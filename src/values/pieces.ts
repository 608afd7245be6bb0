/**
 * Arithmetic on sets, piece by piece.
 *
 * A piece is an interval whose members share a sign, or a point, which here may also be a zero, an infinity or NaN.
 * Most operations are monotonic on pieces, and so is rounding, so the results at the corners bound all the others.
 */
import { nextDown, nextUp } from './doubles.js';
import { above, below, contains, isPoint, point } from './interval.js';
import type { Interval } from './interval.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';

export type Piece = Interval;

/** Up to this many combinations of operands are computed one by one. */
export const MAX_COMBINATIONS = 64;

const AT_ZERO: readonly number[] = [0];
export const AT_ZERO_AND_ONES: readonly number[] = [-1, 0, 1];

/** Splits a set so that each of the ascending `cuts` is a piece of its own. */
export function piecesOf(set: NumberSet, cuts = AT_ZERO): Piece[] {
  const pieces = Numbers.specialsOf(set).map(point);
  for (const run of set.intervals) {
    let rest: Interval | undefined = run;
    for (const cut of cuts) {
      if (!rest) break;
      const lower = below(rest, cut);
      if (lower) pieces.push(lower);
      if (contains(rest, cut)) pieces.push(point(cut));
      rest = above(rest, cut);
    }
    if (rest) pieces.push(rest);
  }
  return pieces;
}

function isSingle(piece: Piece): boolean {
  return isPoint(piece) || Number.isNaN(piece.low);
}

/** Whether the piece is a zero, an infinity or NaN. */
export function isDegenerate({ low }: Piece): boolean {
  return low === 0 || !Number.isFinite(low);
}

export function isNegative({ low }: Piece): boolean {
  return low < 0 || Object.is(low, -0);
}

export function negatePiece({ low, high, step, offset }: Piece): Piece {
  return { low: -high, high: -low, step, offset: offset === 0 ? 0 : step - offset };
}

export function magnitudeOf(piece: Piece): Piece {
  return isNegative(piece) ? negatePiece(piece) : piece;
}

export function setOf({ low, high, step, offset }: Piece): NumberSet {
  return Numbers.spanning(low, high, step, offset);
}

export interface Bounds {
  readonly low: number;
  readonly high: number;
}

export function corners(a: Piece, b: Piece, compute: (x: number, y: number) => number): Bounds {
  const results = [compute(a.low, b.low), compute(a.low, b.high), compute(a.high, b.low), compute(a.high, b.high)];
  return { low: Math.min(...results), high: Math.max(...results) };
}

/** Library functions respect these magnitudes: none overshoots 1, say, on its way there. */
const LANDMARKS = new Set([0, Number.MIN_VALUE, 1, Math.PI / 2, Math.PI, Number.MAX_VALUE, Infinity]);
const MARGIN_ULPS = 4;

/** Leaves room for a function that engines only approximate, and which may thus be not quite monotonic. */
export function withMargin({ low, high }: Bounds): NumberSet {
  for (let ulps = 0; ulps < MARGIN_ULPS; ulps++) {
    if (!LANDMARKS.has(Math.abs(low))) low = nextDown(low);
    if (!LANDMARKS.has(Math.abs(high))) high = nextUp(high);
  }
  return Numbers.spanning(low, high);
}

export type UnaryOperation = (set: NumberSet) => NumberSet;
export type BinaryOperation = (a: NumberSet, b: NumberSet) => NumberSet;

/** Lifts a function to sets. `onPiece` bounds its results on a piece with several members. */
export function liftUnary(
  compute: (x: number) => number,
  onPiece: (piece: Piece) => NumberSet,
  cuts = AT_ZERO,
): UnaryOperation {
  return (set) => {
    const members = Numbers.members(set, MAX_COMBINATIONS);
    if (members) return Numbers.fromList(members.map((member) => compute(member)));
    const pieces = piecesOf(Numbers.simplify(set), cuts);
    const results = pieces.map((piece) => (isSingle(piece) ? Numbers.of(compute(piece.low)) : onPiece(piece)));
    return Numbers.simplify(Numbers.union(results));
  };
}

/** Computes every combination if there are few, and otherwise asks `onSets`. */
export function exactWhenSmall(compute: (x: number, y: number) => number, onSets: BinaryOperation): BinaryOperation {
  return (a, b) => {
    if (Numbers.isEmpty(a) || Numbers.isEmpty(b)) return Numbers.NONE;
    const xs = Numbers.members(a, MAX_COMBINATIONS);
    const ys = xs && Numbers.members(b, Math.floor(MAX_COMBINATIONS / xs.length));
    return Numbers.simplify(ys ? Numbers.fromList(xs.flatMap((x) => ys.map((y) => compute(x, y)))) : onSets(a, b));
  };
}

/** Bounds the number of pairs of pieces. */
export function simplifyBeside(set: NumberSet, other: NumberSet): NumberSet {
  return other.intervals.length > 2 ? Numbers.simplify(set, 6) : Numbers.simplify(set);
}

/** Lifts an operator to sets. `onPieces` bounds its results on two pieces that are not both single. */
export function liftBinary(
  compute: (x: number, y: number) => number,
  onPieces: (a: Piece, b: Piece) => NumberSet,
  cuts = AT_ZERO,
): BinaryOperation {
  const onSets: BinaryOperation = (a, b) => {
    const singles: number[] = [];
    const results: NumberSet[] = [];
    const rights = piecesOf(simplifyBeside(b, a));
    for (const left of piecesOf(simplifyBeside(a, b), cuts)) {
      for (const right of rights) {
        if (isSingle(left) && isSingle(right)) singles.push(compute(left.low, right.low));
        else results.push(onPieces(left, right));
      }
    }
    return Numbers.union([Numbers.fromList(singles), ...results]);
  };
  // Two unknown numbers are both the commonest case and among the dearest.
  let onUnknowns: NumberSet | undefined;
  return exactWhenSmall(compute, (a, b) =>
    a === Numbers.ALL && b === Numbers.ALL ? (onUnknowns ??= onSets(a, b)) : onSets(a, b),
  );
}
