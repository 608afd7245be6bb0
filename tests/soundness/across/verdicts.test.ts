import { expect, it } from 'vitest';
import { fullAnalysis } from '../analysis.js';
import { survey } from './survey.js';

it('gives no verdict that running a program of several functions refutes', () => {
  // The analysis assumes that a function which is passed as a value is called within its contracts.
  const { failures } = survey(fullAnalysis, { first: 1, count: 150 }, 'lost contract');
  expect(failures.join('\n')).toBe('');
});
