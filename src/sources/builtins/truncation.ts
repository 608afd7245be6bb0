import type { Contract } from '../../contracts/contract.js';
import { range } from '../../contracts/ranges.js';
import { Numbers, ofKinds } from '../../values/index.js';

/** An open end at a whole number is there because the argument is truncated, unless the range is open at 0. */
const TRUNCATES = /^(?!\(0,).*(?:\(-?\d|\d\))/;

/** The same contract, worded as people know it: `toFixed` takes 0..100, though it lets 100.5 in too. */
export function inWholeNumbers<T extends Contract>(contract: T): T {
  if (contract.tag !== 'range' || !TRUNCATES.test(contract.operands)) return contract;
  const kept = contract.keep(ofKinds('number')).numbers;
  const bound = (end: number): { value: number; isOpen?: boolean } => {
    const infinity = Math.sign(end) * Infinity;
    return Math.abs(end) < Number.MAX_VALUE
      ? { value: end }
      : { value: infinity, isOpen: !Numbers.has(kept, infinity) };
  };
  const spans = kept.intervals.map(({ low, high }) => ({
    low: bound(Math.ceil(low) + 0),
    high: bound(Math.floor(high)),
  }));
  const { expectation, ends } = range(spans);
  return { ...contract, expectation, ends };
}
