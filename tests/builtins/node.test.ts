import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';
import { afterAll, describe, expect, it } from 'vitest';
import { BUILTIN_ENTRIES } from '../../src/sources/builtins/index.js';
import { hostsOf, NODE_MODULES, NODE_PRELUDE, PRELUDE } from './probes.js';
import { scriptOf, trialsOf } from './trials.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'builtins-'));
afterAll(() => {
  fs.rmSync(folder, { recursive: true });
});

/** What older versions of Node.js lack is left to the run in Chromium. */
const LACKING = [
  !('Float16Array' in globalThis) && 'Float16',
  !('Iterator' in globalThis) && 'IteratorObject',
  !('transfer' in ArrayBuffer.prototype) && 'transfer',
].filter((word) => word !== false);

const entries = BUILTIN_ENTRIES.filter(
  (entry) => hostsOf(entry).includes('node') && !LACKING.some((word) => entry.name.includes(word)),
);

describe('Node.js takes what keeps the contract, and refuses what breaks it', () => {
  it.for(entries.map((entry) => [entry.origin.text, entry] as const))('%s', async ([, entry]) => {
    const trials = trialsOf(entry, 'node');
    const script = scriptOf(trials, PRELUDE + NODE_PRELUDE, `folder, ${Object.keys(NODE_MODULES).join()}`);
    const modules = Object.values(NODE_MODULES).map((name) => process.getBuiltinModule(name));
    expect(trials.some(({ isKept }) => !isKept)).toBe(true);
    expect(await vm.runInThisContext(script)(folder, ...modules)).toEqual([]);
  });
});
