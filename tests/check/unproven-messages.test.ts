import { expect, it } from 'vitest';
import { SINKS } from '../flow/sinks.js';
import { run } from '../support/run.js';

const START = `interface Stats { count: number; items: number[]; /** @range 0..1000 */ load: number }
export async function f(n: number, text: string, stats: Stats, other: Stats, isOk: (n: number) => boolean) {`;

it.each([
  ['size(n)', "'n' can be any number: it is a parameter of f(), with no contract"],
  [
    'size(n * 2)',
    "'n * 2' can be less than 1 or greater than 300, or NaN: it comes from 'n', a parameter of f(), with no contract",
  ],
  [
    'const w = Number(text); if (!(w < 1 || w > 300)) size(w)',
    "'w' can be NaN: it comes from Number() on line 3, and both tests pass NaN",
  ],
  [
    'if (n > 0 && n <= 300) size(n)',
    "'n' can be between 0 and 1: it is a parameter of f(), with no contract, and its tests do not rule that out",
  ],
  [
    'if (isOk(n)) size(n)',
    "'n' can be any number: it is a parameter of f(), with no contract, and the analysis cannot tell what isOk() on line 3 shows of it",
  ],
  [
    'unit(Math.min(Math.max(n, 0), 1))',
    "'Math.min(Math.max(n, 0), 1)' can be NaN: it comes from 'n', a parameter of f(), with no contract",
  ],
  ['size(stats.count)', "'stats.count' can be any number: it is a property declared on line 1, with no contract"],
  [
    'whole(stats.load)',
    "'stats.load' can be a fraction: it is a property declared on line 1, known only by @range at main.ts:1",
  ],
  ['const count = read(); size(count)', "'count' can be any number: it comes from read() on line 3, with no contract"],
  [
    'for (const item of stats.items) size(item)',
    "'item' can be any number: it is taken from 'stats.items' on line 3, with no contract",
  ],
  [
    'stats.items.forEach((item) => size(item))',
    "'item' can be any number: it is a parameter of the callback of stats.items.forEach(), with no contract",
  ],
  ['divisor(text.length)', "'text.length' can be 0: it is the length of 'text', a parameter of f(), with no contract"],
  ['slug(text)', "'text' can be any string: it is a parameter of f(), with no contract"],
  ['filled(stats.items)', "'stats.items' can be empty: it is a property declared on line 1, with no contract"],
  [
    'if (stats.count !== 0) { use(); divisor(stats.count); }',
    "'stats.count' can be 0: it was tested on line 3, but use() on line 3 may have changed it since",
  ],
  [
    'if (stats.count !== 0) { other.count = n; divisor(stats.count); }',
    "'stats.count' can be 0: it was tested on line 3, but 'other.count = n' on line 3 may have changed it since",
  ],
  [
    'if (stats.items.length > 0) { await flip(); filled(stats.items); }',
    "'stats.items' can be empty: it was tested on line 3, but await flip() on line 3 may have changed it since",
  ],
  [
    'ordered(n, read())',
    "nothing here shows that of 'low' and 'high': 'low' comes from 'n', a parameter of f(), with no contract; 'high' comes from read() on line 3, with no contract",
  ],
  [
    'if (!(n > stats.load)) ordered(n, stats.load)',
    "'low' can be NaN: it comes from 'n', a parameter of f(), with no contract",
  ],
])('says what is missing from %s, and where the value came from', (code, doubt) => {
  const { messages } = run(`${START}\n${code}\n}`, { files: { 'sinks.d.ts': SINKS } });
  expect(messages.map(({ message }) => /, but (.*)\. Check the value first/.exec(message)?.[1])).toEqual([doubt]);
});
