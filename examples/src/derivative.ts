type Curve = (x: number) => number;

const STEP = 1e-3;

/**
 * The n-th derivative of a curve, by central differences.
 *
 * @integer n
 * @nonnegative n
 */
export function derivative(curve: Curve, n: number): Curve {
  if (n < 1) return curve;
  const lower = derivative(curve, n - 1);
  return (x) => (lower(x + STEP) - lower(x - STEP)) / (2 * STEP);
}
