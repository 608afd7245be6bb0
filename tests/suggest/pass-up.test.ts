import { expect, it } from 'vitest';
import type { Setup } from '../support/run.js';
import { mended } from './mended.js';

const rules: Setup['rules'] = { 'contracts/no-unproven': ['error', { sources: ['schemas'] }] };
const passedUp = (code: string, setup?: Setup) => mended(/passUp/, code, { rules, ...setup });

it.each([
  ['function f(w: number) { size(w); }', '/** @range w 1..300 */'],
  ['export const f = (w: number) => month(w);', '/**\n * @range w 1..12\n * @integer w\n */'],
  ['function f(w = 5) { return () => size(w); }', '/** @range w 1..300 */'],
  ['function f({ w }: { w: number }) { size(w); }', '/** @range w 1..300 */'],
  ['function f(retries?: number) { connect({ retries }); }', '/** @range retries 0..5 */'],
  ['function f(result: number) { unit(result); }', '/** @range result [0, 1) */'],
  ['function f(code: number) { close(code); }', '/** @range code 1000 | 3000..4999 */'],
  ['function f(w?: number) { size(w ?? 1); }', '/** @range w 1..300 */'],
  ['function f(k: bigint) { big(k); }', '/** @range k 0n..255n */'],
  ['function f(s: string) { slug(s); }', '/** @pattern s /^[a-z]+$/ */'],
  ["function f(s: string) { user(s); return ''; }", "/** @noneOf s 'root', 'admin' */"],
  ['function f(items: number[]) { first(items); }', '/** @nonempty items */'],
])('tags %s', (code, comment) => {
  expect(passedUp(code)).toEqual([`${comment}\n${code}`]);
});

it('adds only what the parameter lacks', () => {
  expect(passedUp('/** @integer k */\nfunction f(k: number) { month(k); }')).toEqual([
    '/**\n * @integer k\n * @range k 1..12\n */\nfunction f(k: number) { month(k); }',
  ]);
});

it('names the bounds that are in scope', () => {
  const head = 'const MAX = 9;\n/** @range x 1..MAX */ declare function g(x: number): void;\n';
  const code = 'function f(k: number) { g(k); }';
  expect(passedUp(head + code)).toEqual([`${head}/** @range k 1..MAX */\n${code}`]);
});

it('keeps a string that would end the comment as text', () => {
  const files = {
    'lib.ts':
      'const TYPES = ["*/*", "a @b"] as const; /** @oneOf s TYPES */ export declare function g(s: string): void;',
  };
  const [output] = passedUp('import { g } from "./lib";\nfunction f(s: string) { g(s); }', { files });
  expect(output).toContain(String.raw`/** @oneOf s "*\/*", "a @b" */`);
});

it('tags an untyped parameter in JavaScript', () => {
  const code = 'export function f(w) { size(w); }';
  expect(passedUp(code, { filename: 'main.js' })).toEqual([`/** @range w 1..300 */\n${code}`]);
});

it.each([
  ['a parameter that is assigned', 'function f(w: number) { w *= 2; size(w); }'],
  ['a default that would break it', 'function f(w = 0) { size(w); }'],
  ['an array that may have changed', 'function f(items: number[]) { items.pop(); first(items); }'],
  ['a length in code points', 'function f(s: string): { /** @minLength 2 */ s: string } { return { s }; }'],
  ['a callback', '[n].forEach((w) => size(w));'],
  ['a function that is typed as another', 'const f: (w: number) => void = (w) => size(w);'],
  ['an override', 'interface A { f(w: number): void } class B implements A { f(w: number) { size(w); } }'],
  ['a method of a typed object', 'const a: { f(w: number): void } = { f(w) { size(w); } };'],
  ['a value that is sure to be bad', 'function f(w: number) { if (w > 300) size(w); }'],
])('does not tag %s', (_, code) => {
  expect(passedUp(code)).toEqual([]);
});
