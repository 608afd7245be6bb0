/** The arithmetic operators on sets of doubles. */
import { gcd, nextDown, powerOfTwoIn } from './doubles.js';
import { anchorOf, divisorOf, intersect, isPoint, isSafe, strideOf } from './interval.js';
import type { Interval } from './interval.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import {
  AT_ZERO_AND_ONES,
  corners,
  isDegenerate,
  isNegative,
  liftBinary,
  magnitudeOf,
  negatePiece,
  piecesOf,
  setOf,
  withMargin,
} from './pieces.js';
import type { BinaryOperation, Piece } from './pieces.js';

const NOT_A_NUMBER = Numbers.of(NaN);
const ODD: Interval = { low: -Number.MAX_SAFE_INTEGER, high: Number.MAX_SAFE_INTEGER, step: 2, offset: 1 };

const sum = (x: number, y: number): number => x + y;
const product = (x: number, y: number): number => x * y;
const quotient = (x: number, y: number): number => x / y;
const raised = (x: number, y: number): number => x ** y;

export function negate(set: NumberSet): NumberSet {
  return Numbers.union(piecesOf(set).map((piece) => setOf(negatePiece(piece))));
}

export const add: BinaryOperation = liftBinary(sum, addPieces);
export const subtract: BinaryOperation = liftBinary(
  (x, y) => x - y,
  (a, b) => addPieces(a, negatePiece(b)),
);
export const multiply: BinaryOperation = liftBinary(product, multiplyPieces);
export const divide: BinaryOperation = liftBinary(quotient, dividePieces);
export const remainder: BinaryOperation = liftBinary((x, y) => x % y, remainderOfPieces);
export const power: BinaryOperation = liftBinary(raised, powerOfPieces, AT_ZERO_AND_ONES);

/** Rounding breaks a congruence, but a multiple of a power of two stays one. */
function lastingStep(piece: Piece): number {
  return powerOfTwoIn(divisorOf(piece));
}

function addPieces(a: Piece, b: Piece): NumberSet {
  const bounds = corners(a, b, sum);
  const { low, high } = bounds;
  if (a.step === 0 || b.step === 0) return Numbers.spanning(low, high);
  if (isSafe(a) && isSafe(b) && isSafe(bounds)) return Numbers.spanning(low, high, gcd(strideOf(a), strideOf(b)), low);
  return Numbers.spanning(low, high, Math.min(lastingStep(a), lastingStep(b)));
}

function multiplyPieces(a: Piece, b: Piece): NumberSet {
  const bounds = corners(a, b, product);
  const { low, high } = bounds;
  if (a.step === 0 || b.step === 0 || isDegenerate(a) || isDegenerate(b)) return Numbers.spanning(low, high);
  if (!isSafe(bounds)) return Numbers.spanning(low, high, Math.min(lastingStep(a) * lastingStep(b), 2 ** 52));
  const step = gcd(strideOf(a) * strideOf(b), gcd(strideOf(a) * b.low, strideOf(b) * a.low));
  return Numbers.spanning(low, high, step, low);
}

function dividePieces(a: Piece, b: Piece): NumberSet {
  const { low, high } = corners(a, b, quotient);
  const dividesEvenly = a.step > 0 && b.step > 0 && isPoint(b) && divisorOf(a) % b.low === 0;
  if (!dividesEvenly) return Numbers.spanning(low, high);
  return isSafe(a) ? Numbers.spanning(low, high, a.step / Math.abs(b.low), low) : Numbers.spanning(low, high, 1);
}

function remainderOfPieces(a: Piece, b: Piece): NumberSet {
  if (!Number.isFinite(a.low) || Number.isNaN(b.low) || b.low === 0) return NOT_A_NUMBER;
  // The result has the sign of the dividend, even when it is zero; the sign of the divisor plays no part.
  const magnitudes = remainderOfMagnitudes(magnitudeOf(a), magnitudeOf(b));
  return isNegative(a) ? negate(magnitudes) : magnitudes;
}

function remainderOfMagnitudes(a: Piece, b: Piece): NumberSet {
  if (a.high < b.low) return setOf(a);
  const step = a.step > 0 && b.step > 0 ? gcd(strideOf(a), divisorOf(b)) : 0;
  const neverWraps = isPoint(b) && a.high - a.low < b.low && a.low % b.low <= a.high % b.low;
  if (neverWraps) return Numbers.spanning(a.low % b.low, a.high % b.low, Math.min(step, 1));
  const high = Math.min(a.high, nextDown(b.high));
  return Numbers.spanning(0, high, step > Number.MAX_SAFE_INTEGER ? 1 : step, anchorOf(a));
}

function powerOfPieces(base: Piece, exponent: Piece): NumberSet {
  const magnitudes = powerOfMagnitude(magnitudeOf(base), exponent);
  if (!isNegative(base) || isDegenerate(exponent)) return magnitudes;
  const fractional = exponent.step === 0;
  const failures = fractional && !isDegenerate(base) ? NOT_A_NUMBER : Numbers.NONE;
  if (fractional && isPoint(exponent) && !isDegenerate(base)) return failures;
  const mayBeOdd = intersect(exponent, ODD) !== undefined;
  const mustBeOdd = !fractional && strideOf(exponent) % 2 === 0 && anchorOf(exponent) % 2 !== 0;
  return Numbers.union([failures, mayBeOdd ? negate(magnitudes) : Numbers.NONE, mustBeOdd ? Numbers.NONE : magnitudes]);
}

function powerOfMagnitude(base: Piece, exponent: Piece): NumberSet {
  const bounds = corners(base, exponent, raised);
  if (isDegenerate(base) || isDegenerate(exponent)) return Numbers.spanning(bounds.low, bounds.high);
  if (base.step === 0 || exponent.step === 0 || exponent.low < 0) return withMargin(bounds);
  // Engines get a power of integers right as long as a double can hold it, and past that all doubles are integers.
  if (isSafe(bounds)) return Numbers.spanning(bounds.low, bounds.high, 1);
  const rough = withMargin(bounds);
  return Numbers.spanning(
    isSafe({ low: 0, high: bounds.low }) ? bounds.low : Numbers.min(rough),
    Numbers.max(rough),
    1,
  );
}
