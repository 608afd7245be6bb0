import { expect, it, vi } from 'vitest';
import { analysis } from './analysis.js';
import { survey } from './survey.js';

vi.mock(import('../../src/values/number-arithmetic.js'), async (importOriginal) => {
  const arithmetic = await importOriginal();
  const swapped: typeof arithmetic.subtract = (a, b) => arithmetic.subtract(b, a);
  return { ...arithmetic, subtract: swapped };
});

it('finds a subtraction that swaps its operands', async () => {
  const { failures } = await survey(analysis, { first: 1, count: 400, failures: 1 });
  expect(failures[0]).toMatch(/false (violation|proof)/);
  // The contract of `pick` subtracts too.
  expect(failures[0]).toMatch(/ - |--|-=|pick\(/);
});
