/** @nonzero divisor */
export function divide(dividend: number, divisor: number): number {
  return dividend / divisor;
}
