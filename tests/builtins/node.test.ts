import { expect, it } from 'vitest';
import { allTrialsFor, majorOf, NEWER_THAN_NODE_20, runOnNode } from './engines.js';

it('Node.js takes what keeps each contract, and refuses what breaks it', () => {
  const { wrong, lacking } = runOnNode(process.execPath, allTrialsFor(majorOf(process.execPath)));
  expect(wrong).toEqual([]);
  expect(lacking.filter((code) => !NEWER_THAN_NODE_20.test(code))).toEqual([]);
});
