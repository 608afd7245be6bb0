import { expect, it } from 'vitest';
import { fullAnalysis } from '../analysis.js';
import { survey } from './survey.js';

it('gives no verdict that running a program of several functions refutes', () => {
  const { failures } = survey(fullAnalysis, { first: 1, count: 150 });
  expect(failures.join('\n')).toBe('');
});
