import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OnDemand } from '../../src/program/on-demand.js';

/** Each key's answer is the keys that it was told of. */
function reachOver(edges: readonly (readonly number[])[]) {
  const answers: OnDemand<number, number[]> = new OnDemand(
    (key) => [...new Set([key, ...(edges[key] ?? []).flatMap((next) => answers.get(next))])].sort(),
    () => [],
  );
  return answers;
}

it('gives the same answers whichever key is asked for first', () => {
  const KEYS = 40;
  const keys = Array.from({ length: KEYS }, (_, at) => at);
  const graphs = fc.array(fc.array(fc.nat(KEYS - 1), { maxLength: 2 }), { minLength: KEYS, maxLength: KEYS });
  fc.assert(
    fc.property(graphs, fc.shuffledSubarray(keys, { minLength: KEYS }), (edges, order) => {
      const [inOrder, shuffled] = [reachOver(edges), reachOver(edges)];
      for (const key of order) shuffled.get(key);
      expect(keys.map((key) => shuffled.get(key))).toEqual(keys.map((key) => inOrder.get(key)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('follows a chain that is far deeper than the stack', () => {
  const depths: OnDemand<number, number> = new OnDemand(
    (key) => (key === 0 ? 0 : depths.get(key - 1) + 1),
    () => NaN,
  );
  expect(depths.get(50_000)).toBe(50_000);
});
