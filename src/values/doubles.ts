/** Facts about single IEEE-754 doubles. */

const bits = new DataView(new ArrayBuffer(8));

/** The least double above `value`. The two zeros count as one, and the result is never -0. */
export function nextUp(value: number): number {
  if (Number.isNaN(value) || value === Infinity) return value;
  if (value === 0) return Number.MIN_VALUE;
  bits.setFloat64(0, value);
  const direction = value > 0 ? 1 : -1;
  const lowWord = bits.getUint32(4) + direction;
  bits.setUint32(4, lowWord);
  if (lowWord < 0 || lowWord > 0xffffffff) bits.setUint32(0, bits.getUint32(0) + direction);
  return bits.getFloat64(0) + 0;
}

/** The greatest double below `value`. The two zeros count as one, and the result is never -0. */
export function nextDown(value: number): number {
  return 0 - nextUp(-value);
}

/** The greatest common divisor of two integers; exact at any size, because `%` never rounds. */
export function gcd(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

/** The greatest power of two, up to 2**52, that divides an integer. */
export function powerOfTwoIn(integer: number): number {
  return gcd(integer, 2 ** 52);
}
