import { expect, it } from 'vitest';
import { analysis } from './analysis.js';
import { precision, survey } from './survey.js';

it('gives no verdict that running the program refutes, and decides most sites', async () => {
  const result = await survey(analysis, { first: 1, count: 400 });
  expect(result.failures.join('\n')).toBe('');

  const { caught, alwaysBad, proven, alwaysGood } = precision([result]);
  expect(caught / alwaysBad).toBeGreaterThan(0.7);
  expect(proven / alwaysGood).toBeGreaterThan(0.7);
});
