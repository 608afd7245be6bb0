import { expect, it } from 'vitest';
import { mended } from './mended.js';

const clamped = (code: string) => mended(/clamp|round|replaceNaN/, code);

it.each([
  ['size(n)', 'size(Math.min(Math.max(n || 0, 1), 300))'],
  ['size(n /* a */ * 2)', 'size(Math.min(Math.max(n /* a */ * 2 || 0, 1), 300))'],
  ['size(next())', 'size(Math.min(Math.max(next() || 0, 1), 300))'],
  ['let k; size(k = n)', 'let k; size(Math.min(Math.max((k = n) || 0, 1), 300))'],
  ['if (n > 300) size(n)', 'if (n > 300) size(Math.min(n, 300))'],
  ['month(n)', 'month(Math.min(Math.max(Math.round(n || 0), 1), 12))'],
  ['if (n > 0 && n < 9) whole(n)', 'if (n > 0 && n < 9) whole(Math.round(n))'],
  ['if (n < 1) unit(n)', 'if (n < 1) unit(Math.max(n, 0))'],
  ['for (let i = 0; i < 9; i++) divide(i)', 'for (let i = 0; i < 9; i++) divide(Math.max(i, 1))'],
  ['shift(Math.min(Math.max(n, -5), 5))', 'shift(Math.min(Math.max(n, -5), 5) || 0)'],
  ['size(flag ? 1 : Math.min(Math.max(n, 2), 5))', 'size(flag ? 1 : (Math.min(Math.max(n, 2), 5) || 2))'],
  [
    'const retries = n | 0; connect({ retries })',
    'const retries = n | 0; connect({ retries: Math.min(Math.max(retries, 0), 5) })',
  ],
  [
    'declare const xs: number[]; size(xs[0])',
    'declare const xs: number[]; size(Math.min(Math.max(xs[0] || 0, 1), 300))',
  ],
  ['declare const b: bigint; big(b)', 'declare const b: bigint; big(b < 0n ? 0n : b > 255n ? 255n : b)'],
])('clamps %s', (code, output) => {
  expect(clamped(code)).toEqual([output]);
});

it.each([
  ['a literal', 'size(400)'],
  ['an open end', 'unit(n)'],
  ['a range with a hole', 'divide(n)'],
  ['two ranges', 'close(n)'],
  ['a number that may be infinite, under @integer', 'whole(n)'],
  ['a multiple', 'aligned(n)'],
  ['an optional value', 'declare const k: number | undefined; optional(k)'],
  ['a value of any type', 'declare const k: any; size(k)'],
  ['a value with a fallback', 'declare const xs: number[]; size(xs[0] ?? 1)'],
  ['a spread', 'declare const pair: [number]; size(...pair)'],
  ['a shadowed Math', 'const Math = {}; size(n)'],
  ['a bigint that would be computed twice', 'declare function b(): bigint; big(b())'],
  [
    'a parameter of a literal type',
    '/** @range x 1..5 */ declare function f(x: 0 | 2): void; declare const k: 0 | 2; f(k)',
  ],
])('offers no clamp for %s', (_, code) => {
  expect(clamped(code)).toEqual([]);
});
