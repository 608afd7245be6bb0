/** Bounds the work of holding one value against a type, which unions within unions would multiply without end. */
import { attempt, LIMITS, OverBudget } from '../../program/limits.js';

let stepsLeft = Infinity;

export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new OverBudget();
}

/** Runs `work` until it is done or has used up the budget, and tells whether it was done. */
export function withBudget(work: () => void): boolean {
  const before = stepsLeft;
  stepsLeft = LIMITS.unionSteps;
  try {
    return attempt(() => {
      work();
      return true;
    }, false);
  } finally {
    stepsLeft = before;
  }
}
