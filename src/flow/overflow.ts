/**
 * `+`, `-` and `*` on values declared `@integer` or `@finite` are assumed not to overflow. Otherwise no sum of two
 * integers would be one, as 1e308 is an integer too.
 */
import { anyOf, isEmpty, isOfKinds, isSubset, Numbers, without, type ValueSet } from '../values/index.js';
import type { Knowledge } from './domain.js';

/** Far from overflow, and yet so large that a counter comes to rest here: rounding swallows its step. */
export const MODEST = 2 ** 64;
const INFINITIES = anyOf([-Infinity, Infinity]);
const ASSUMED_OPERATORS = new Set(['+', '-', '*']);

export function isModest({ numbers }: ValueSet): boolean {
  return Numbers.min(numbers) >= -MODEST && Numbers.max(numbers) <= MODEST;
}

/** Whether the assumption covers a value that is one of these, or is made from them. A constant like 1e300 voids it. */
export function areDeclaredFinite(parts: readonly Knowledge[]): boolean {
  return (
    parts.some(({ isDeclaredFinite }) => isDeclaredFinite) &&
    parts.every(({ isDeclaredFinite, values }) => isDeclaredFinite === true || isModest(values))
  );
}

/** What is left of the result of an operation under the assumption. */
export function withoutOverflow(
  operator: string,
  inputs: readonly Knowledge[],
  values: ValueSet,
): Pick<Knowledge, 'values' | 'isDeclaredFinite'> {
  if (!areDeclaredFinite(inputs)) return { values, isDeclaredFinite: false };
  const finite = without(values, INFINITIES);
  const isAssumed = ASSUMED_OPERATORS.has(operator) && inputs.every((input) => isOfKinds(input.values, 'number'));
  return isAssumed && !isEmpty(finite)
    ? { values: finite, isDeclaredFinite: true }
    : { values, isDeclaredFinite: isSubset(values, finite) };
}
