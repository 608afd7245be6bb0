/** The functions of `Math` on sets of values. */
import { coerceToNumbers } from './coercion.js';
import { isSafe } from './interval.js';
import { multiply, negate, power } from './number-arithmetic.js';
import { toInt32, toUint32 } from './number-bitwise.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import {
  AT_ZERO_AND_ONES,
  corners,
  exactWhenSmall,
  isDegenerate,
  isNegative,
  liftBinary,
  liftUnary,
  magnitudeOf,
  setOf,
  withMargin,
} from './pieces.js';
import type { BinaryOperation, Bounds, Piece, UnaryOperation } from './pieces.js';
import { fromNumbers } from './value-set.js';
import type { ValueSet } from './value-set.js';

type MathFunction = (args: readonly ValueSet[]) => ValueSet;
type Compute = (x: number) => number;

const NOT_A_NUMBER = Numbers.of(NaN);
const NONNEGATIVE = Numbers.spanning(0, Infinity);

function argument(args: readonly ValueSet[], index: number): NumberSet {
  const set = args[index];
  return set ? coerceToNumbers(set) : NOT_A_NUMBER;
}

function ofOne(operation: UnaryOperation): MathFunction {
  return (args) => fromNumbers(operation(argument(args, 0)));
}

function ofTwo(operation: BinaryOperation): MathFunction {
  return (args) => fromNumbers(operation(argument(args, 0), argument(args, 1)));
}

function ofMany(operation: BinaryOperation, identity: number): MathFunction {
  return (args) => fromNumbers(args.map(coerceToNumbers).reduce((a, b) => operation(a, b), Numbers.of(identity)));
}

function atEnds({ low, high }: Piece, compute: Compute): Bounds {
  return { low: Math.min(compute(low), compute(high)), high: Math.max(compute(low), compute(high)) };
}

/** A function that engines approximate, and that is monotonic or undefined on each side of -1, 0 and 1. */
function approximated(compute: Compute): MathFunction {
  return ofOne(liftUnary(compute, (piece) => withMargin(atEnds(piece, compute)), AT_ZERO_AND_ONES));
}

/** A monotonic function that every engine computes alike. `stepOf` says whether it gives integers. */
function monotonic(compute: Compute, stepOf: (piece: Piece) => number): MathFunction {
  return ofOne(
    liftUnary(compute, (piece) => {
      const { low, high } = atEnds(piece, compute);
      return Numbers.spanning(low, high, stepOf(piece));
    }),
  );
}

function rounding(compute: Compute): MathFunction {
  return ofOne(
    liftUnary(compute, (piece) =>
      piece.step > 0 ? setOf(piece) : Numbers.spanning(compute(piece.low), compute(piece.high), 1),
    ),
  );
}

/** A periodic function whose results on finite numbers other than zero lie within `amplitude`. */
function periodic(compute: Compute, amplitude: number): MathFunction {
  return ofOne(liftUnary(compute, () => Numbers.spanning(-amplitude, amplitude)));
}

const absolute = liftUnary(Math.abs, (piece) => setOf(magnitudeOf(piece)));

/** The members of `set` that some member of `other` does not undercut, where -0 is less than 0. */
function notAbove(set: NumberSet, other: NumberSet): NumberSet {
  const bound = Numbers.max(other);
  if (Numbers.min(other) > bound) return Numbers.NONE;
  const kept = Numbers.meet(set, Numbers.between(-Infinity, bound));
  return Object.is(bound, -0) ? Numbers.without(kept, Numbers.of(0)) : kept;
}

const minimum = exactWhenSmall(Math.min, (a, b) => {
  const failures = Numbers.has(a, NaN) || Numbers.has(b, NaN) ? NOT_A_NUMBER : Numbers.NONE;
  return Numbers.union([notAbove(a, b), notAbove(b, a), failures]);
});

const maximum = exactWhenSmall(Math.max, (a, b) => negate(minimum(negate(a), negate(b))));

function leadingZeros(set: NumberSet): NumberSet {
  const counts = toUint32(set).intervals.map(({ low, high }) => Numbers.integers(Math.clz32(high), Math.clz32(low)));
  return Numbers.union(counts);
}

const wrappingProduct = exactWhenSmall(Math.imul, (a, b) => {
  const products = multiply(toInt32(a), toInt32(b));
  // A product that was rounded has lost the low bits that `imul` keeps.
  return toInt32(products.intervals.every(isSafe) ? products : Numbers.ALL);
});

const angle = liftBinary(Math.atan2, (y, x) => {
  const bounds = corners(y, x, Math.atan2);
  if (isDegenerate(y) || isDegenerate(x)) return Numbers.spanning(bounds.low, bounds.high);
  return isNegative(y) ? Numbers.spanning(-Math.PI, -0) : Numbers.spanning(0, Math.PI);
});

function hypotenuse(args: readonly ValueSet[]): ValueSet {
  const sides = args.map((side) => absolute(coerceToNumbers(side)));
  if (sides.some(Numbers.isEmpty)) return fromNumbers(Numbers.NONE);
  const constants = sides.flatMap((side) => Numbers.members(side, 1) ?? []);
  if (constants.length === sides.length) return fromNumbers(Numbers.of(Math.hypot(...constants)));
  const mayFail = sides.some((side) => Numbers.has(side, NaN));
  if (mayFail) return fromNumbers(Numbers.join(NONNEGATIVE, NOT_A_NUMBER));
  const longest = Math.max(...sides.map(Numbers.min));
  // Each side adds its own rounding error.
  const slack = 1 + (sides.length + 4) * Number.EPSILON;
  return fromNumbers(withMargin({ low: longest, high: Math.hypot(...sides.map(Numbers.max)) * slack }));
}

/** Half precision is newer than some supported engines, so its results are bounded and not computed. */
function halfPrecision(set: NumberSet): NumberSet {
  if (Numbers.isEmpty(set)) return set;
  const signs = Numbers.between(Numbers.min(set) >= 0 ? 0 : -Infinity, Numbers.max(set) <= 0 ? 0 : Infinity);
  return Numbers.has(set, NaN) ? Numbers.join(signs, NOT_A_NUMBER) : signs;
}

export const mathFunctions: Readonly<Record<string, MathFunction>> = {
  abs: ofOne(absolute),
  acos: approximated(Math.acos),
  acosh: approximated(Math.acosh),
  asin: approximated(Math.asin),
  asinh: approximated(Math.asinh),
  atan: approximated(Math.atan),
  atan2: ofTwo(angle),
  atanh: approximated(Math.atanh),
  cbrt: approximated(Math.cbrt),
  ceil: rounding(Math.ceil),
  clz32: ofOne(leadingZeros),
  cos: periodic(Math.cos, 1),
  cosh: approximated(Math.cosh),
  exp: approximated(Math.exp),
  expm1: approximated(Math.expm1),
  f16round: ofOne(halfPrecision),
  floor: rounding(Math.floor),
  fround: monotonic(Math.fround, ({ step }) => Math.min(step, 1)),
  hypot: hypotenuse,
  imul: ofTwo(wrappingProduct),
  log: approximated(Math.log),
  log10: approximated(Math.log10),
  log1p: approximated(Math.log1p),
  log2: approximated(Math.log2),
  max: ofMany(maximum, -Infinity),
  min: ofMany(minimum, Infinity),
  pow: ofTwo(power),
  random: () => fromNumbers(Numbers.spanning(0, Numbers.nextDown(1))),
  round: rounding(Math.round),
  sign: monotonic(Math.sign, () => 1),
  sin: periodic(Math.sin, 1),
  sinh: approximated(Math.sinh),
  sqrt: monotonic(Math.sqrt, () => 0),
  sumPrecise: () => fromNumbers(Numbers.ALL),
  tan: periodic(Math.tan, Number.MAX_VALUE),
  tanh: approximated(Math.tanh),
  trunc: rounding(Math.trunc),
};

// Names come from the code being checked, where `Math.toString()` must not find an inherited function.
Object.setPrototypeOf(mathFunctions, null);
