import path from 'node:path';
import { expect, it } from 'vitest';
import { allTrialsFor, majorOf, NEWER_THAN_NODE_20, runOnNode } from './engines.js';

const binaries = process.env.NODES?.split(path.delimiter) ?? [];

it('is given Node.js 20, 22 and 24, as a list of paths in NODES', () => {
  expect(binaries.map(majorOf)).toEqual(expect.arrayContaining([20, 22, 24]));
});

it.for(binaries)('%s takes what keeps each contract, and refuses what breaks it', (binary) => {
  const trials = allTrialsFor(majorOf(binary));
  const { wrong, lacking } = runOnNode(binary, trials);
  console.log(`Node.js ${majorOf(binary)} ran ${trials.length - lacking.length} calls.`);
  expect(wrong).toEqual([]);
  expect(lacking.filter((code) => !NEWER_THAN_NODE_20.test(code))).toEqual([]);
});
