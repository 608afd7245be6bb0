/** Where widening moves an end that grows. Zero is always a threshold, so that a sign is kept while it holds. */

export function thresholdAbove(end: number | bigint, thresholds: readonly number[]): number {
  let nearest = end <= 0 ? 0 : Infinity;
  for (const threshold of thresholds) if (threshold >= end && threshold < nearest) nearest = threshold;
  return nearest;
}

export function thresholdBelow(end: number | bigint, thresholds: readonly number[]): number {
  let nearest = end >= 0 ? 0 : -Infinity;
  for (const threshold of thresholds) if (threshold <= end && threshold > nearest) nearest = threshold;
  return nearest;
}
