import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { HOSTILE, LONG, MANY } from './inputs.js';

const MOST_MILLISECONDS = 240_000;
const MOST_MEGABYTES = 1024;

/** What the child found for each input, up to the first that broke a cap. */
function resultsOf(inputs: 'hostile' | 'long' | 'many') {
  const script = fileURLToPath(new URL('child.ts', import.meta.url));
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${MOST_MEGABYTES}`, '--import', 'tsx', script, inputs],
    { encoding: 'utf8', timeout: MOST_MILLISECONDS },
  );
  const lines = stdout.split('\n').filter(Boolean);
  return { byName: Object.fromEntries(lines.map((line) => JSON.parse(line))), stderr };
}

describe('under a cap on time and memory', () => {
  let results: ReturnType<typeof resultsOf>;
  beforeAll(() => {
    results = resultsOf('hostile');
  }, 2 * MOST_MILLISECONDS);

  it.each(Object.entries(HOSTILE))('judges %s', (name, code) => {
    const labels = Array.from(code.matchAll(/\/\/=> (\w+)/g), ([, label]) => label);
    expect(results.byName[name], results.stderr).toEqual(labels);
  });
});

describe('a function ten times as long', () => {
  let results: ReturnType<typeof resultsOf>;
  beforeAll(() => {
    results = resultsOf('long');
  }, 2 * MOST_MILLISECONDS);

  it.each(Object.keys(LONG))('takes at most twelve times the work, and is still proven: %s', (name) => {
    const { growth, findings } = results.byName[name] ?? {};
    expect(findings, results.stderr).toEqual([]);
    expect(growth).toBeGreaterThan(5);
    expect(growth).toBeLessThanOrEqual(12);
  });
});

describe('ten times as many functions', () => {
  let results: ReturnType<typeof resultsOf>;
  beforeAll(() => {
    results = resultsOf('many');
  }, 2 * MOST_MILLISECONDS);

  // A long chain has more of its summaries cut off and begun again than a short one.
  it.each(Object.keys(MANY))('takes at most sixteen times the work, and gives one error: %s', (name) => {
    const { growth, findings } = results.byName[name] ?? {};
    expect(
      findings?.filter((verdict: string) => verdict !== 'unproven'),
      results.stderr,
    ).toEqual(['violation']);
    expect(growth).toBeGreaterThan(5);
    expect(growth).toBeLessThanOrEqual(16);
  });
});
