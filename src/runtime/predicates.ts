// The tests that the linter shares with the decorators, so that the two cannot disagree.

type Numeric = number | bigint;

/** A difference keeps the error of its operands, however small it is itself: `100.1 - 100` is 0.09999999999999432. */
const forgivenShare = 1e-6;

/** The relative error that a few floating-point operations leave behind. In a large value, it is the greater. */
const roundingError = 16 * Number.EPSILON;

/** Rounding error is forgiven only while it is below this share of a step; past it, a real miss could hide in it. */
const largestForgivenShare = 1e-3;

/**
 * Whether `value` is a whole number of steps. A whole step is tested exactly. A fractional one is read as people
 * write it, so 0.07 is a multiple of 0.01, and forgives a millionth of a step, so 0.1 + 0.2 is a multiple of 0.1.
 */
export function isMultipleOf(value: Numeric, step: Numeric): boolean {
  if (!isFiniteNumeric(value) || !isFiniteNumeric(step)) return false;
  if (Number(step) === 0) return Number(value) === 0;
  if (isWhole(step)) return isWhole(value) && BigInt(value) % BigInt(step) === 0n;
  return (typeof value === 'number' && isNearMultiple(value, Number(step))) || isDecimalMultiple(value, step);
}

/** Whether `value` is 0 or a bitwise OR of some of the flags. A flag of several bits counts only as a whole. */
export function isFlagsOf(value: Numeric, flags: readonly Numeric[]): boolean {
  if (!isWhole(value)) return false;
  const bits = bitsOf(value);
  const contained = flags
    .filter(isWhole)
    .map(bitsOf)
    .filter((flag) => (flag & bits) === flag);
  return contained.reduce((union, flag) => union | flag, 0n) === bits;
}

/** Whether `value` is a bigint or a number with no fraction. NaN and the infinities are not. */
export function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** Whether `value` is neither NaN nor infinite. */
export function isFiniteNumeric(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isFinite(value);
}

function isNearMultiple(value: number, step: number): boolean {
  if (value % step === 0) return true;
  const steps = value / step;
  const tolerance = Math.max(forgivenShare, Math.abs(steps) * roundingError);
  return tolerance < largestForgivenShare && Math.abs(steps - Math.round(steps)) <= tolerance;
}

/** Whether one finite number is a multiple of another as the two are printed, with nothing forgiven. */
export function isDecimalMultiple(value: Numeric, step: Numeric): boolean {
  const dividend = decimalOf(value);
  const divisor = decimalOf(step);
  const unit = Math.min(dividend.exponent, divisor.exponent);
  const inUnits = ({ digits, exponent }: Decimal): bigint => digits * 10n ** BigInt(exponent - unit);
  return inUnits(dividend) % inUnits(divisor) === 0n;
}

/** The number `digits * 10 ** exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

function decimalOf(value: Numeric): Decimal {
  const [mantissa = '', exponent = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** `1 << 31` is negative and `0x80000000` is not, but both spell the same bit. */
function bitsOf(value: Numeric): bigint {
  return typeof value === 'number' && value === (value | 0) ? BigInt(value >>> 0) : BigInt(value);
}
