/**
 * Bounds the work on one summary. Steps alone do not: one test of a long calculation can cost as much as a
 * thousand statements.
 */
import { OverBudget } from './giving-up.js';

let left = Infinity;

/** Work that is started within `work` and has an allowance of its own is not counted, so the order of questions has no say. */
export function withEffort<T>(allowance: number, work: () => T): T {
  const outer = left;
  left = allowance;
  try {
    return work();
  } finally {
    left = outer;
  }
}

export function spendEffort(): void {
  if (--left < 0) throw new OverBudget();
}

export function isEffortSpent(): boolean {
  return left < 0;
}
