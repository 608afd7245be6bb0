import { expect, it, vi } from 'vitest';
import { survey as surveyAcross } from './across/survey.js';
import { analysis, fullAnalysis } from './analysis.js';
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

it('finds it in programs of several functions too', () => {
  const { failedSeeds } = surveyAcross(fullAnalysis, { first: 1, count: 200, failures: 0 }, 'lost contract');
  expect(Object.keys(failedSeeds).join()).toMatch(/false (violation|proof)/);
});
