/** Bounds the work of holding one value against a type, which unions within unions would multiply without end. */
import type ts from 'typescript';
import { GivenUp, OverBudget, tryTo } from '../../program/giving-up.js';
import { LIMITS } from '../../program/limits.js';
import { memoize } from '../../program/memo.js';

const budgetOf = memoize<ts.TypeChecker, { stepsLeft: number }>(() => ({ stepsLeft: Infinity }));

export function spend(checker: ts.TypeChecker, steps: number): void {
  if ((budgetOf(checker).stepsLeft -= steps) < 0) throw new OverBudget('its type is too complex to analyse');
}

/** Runs `work` until it is done or has used up the budget, and tells whether it was done. */
export function withBudget(checker: ts.TypeChecker, work: () => void): boolean {
  const budget = budgetOf(checker);
  const before = budget.stepsLeft;
  budget.stepsLeft = LIMITS.unionSteps;
  try {
    return !(tryTo(work) instanceof GivenUp);
  } finally {
    budget.stepsLeft = before;
  }
}
