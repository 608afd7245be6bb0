import * as parser from '@typescript-eslint/parser';
import { RuleTester } from '@typescript-eslint/rule-tester';
import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import rule from '../../rules/prefer-contract.js';
import { expectLabels, lint } from '../support/lint.js';
import { compile, ROOT } from '../support/program.js';

Object.assign(RuleTester, { afterAll, describe, it });

/** Compiles each text afresh, as the tester lints the fixed code again. */
const typedParser = {
  meta: parser.meta,
  parseForESLint: (code: string, options: parser.ParserOptions) =>
    parser.parseForESLint(code, { ...options, programs: [compile({ 'main.ts': code })], tsconfigRootDir: ROOT }),
};
const filename = `${ROOT}/main.ts`;
const THROW = 'throw new RangeError();';

new RuleTester({ languageOptions: { parser: typedParser } }).run('prefer-contract', rule, {
  valid: [
    { name: 'a function that is not exported', code: `function f(n: number) { if (n < 0) ${THROW} }` },
    {
      name: 'a function that has its tag',
      code: `/** @range n 0..9 */\nexport function f(n: number) { if (n < 0) ${THROW} }`,
    },
  ].map((each) => ({ ...each, filename })),
  invalid: [
    {
      name: 'makes a comment',
      filename,
      code: `export function setMonth(month: number) { if (month < 1 || month > 12) ${THROW} }`,
      output: `/** @range month 1..12 */\nexport function setMonth(month: number) { if (month < 1 || month > 12) ${THROW} }`,
      errors: [
        {
          messageId: 'untagged',
          data: { name: 'setMonth()', tags: "'@range month 1..12'" },
          column: 17,
          endColumn: 25,
        },
      ],
    },
    {
      name: 'adds to the comment of a constructor',
      filename,
      code: `export class A {\n  /** Makes one. */\n  constructor(n: number) { if (n <= 0) ${THROW} }\n}`,
      output: `export class A {\n  /**\n   * Makes one.\n   * @positive n\n   */\n  constructor(n: number) { if (n <= 0) ${THROW} }\n}`,
      errors: [{ messageId: 'untagged', data: { name: 'new A()', tags: "'@positive n'" }, column: 3, endColumn: 14 }],
    },
    {
      name: 'tags the overloads that the guard concerns, by their own names',
      filename,
      code: [
        'export function f(size: number): void;',
        'export function f(name: string): void;',
        'export function f(): void;',
        `export function f(a?: number | string) { if (typeof a === 'number' && a < 0) ${THROW} }`,
      ].join('\n'),
      output: [
        '/** @nonnegative size */',
        'export function f(size: number): void;',
        'export function f(name: string): void;',
        'export function f(): void;',
        `export function f(a?: number | string) { if (typeof a === 'number' && a < 0) ${THROW} }`,
      ].join('\n'),
      errors: [{ messageId: 'untagged', line: 4 }],
    },
  ],
});

const rules = { 'contracts/prefer-contract': 'error', 'contracts/no-unproven': 'off' } as const;

function fixed(code: string) {
  const fixes = lint(code, { rules }).flatMap(({ fix }) => fix ?? []);
  return fixes.reduceRight(
    (text, { range, text: added }) => text.slice(0, range[0]) + added + text.slice(range[1]),
    code,
  );
}

/** Each line gets the tags after its `//>`, and no other report. Once fixed, the code gets none. */
function expectTags(labelled: string) {
  const code = labelled.replaceAll(/ \/\/>.*/g, '');
  const reports = lint(code, { rules });
  const actual = code.split('\n').map((line, index) => {
    const tags = reports
      .filter((each) => each.line === index + 1)
      .map(({ message }) => message.replace(/^.*? Add '|'\.$/g, ''));
    return [line, ...tags.map((text) => text.replaceAll(/'(?:,| and) '@/g, ' @'))].join(' //> ');
  });
  expect(actual.join('\n')).toBe(labelled);
  expect(lint(fixed(code), { rules })).toEqual([]);
}

describe('the tag that prefer-contract writes', () => {
  it('is the plainest for a number', () => {
    expectTags(`
      export function a(n: number) { if (n < 0) ${THROW} } //> @nonnegative n
      export function b(n: number) { if (!(n > 0)) ${THROW} } //> @positive n
      export function c(n: number) { if (1 > n) ${THROW} if (n > 12) ${THROW} } //> @range n 1..12
      export function d(n: number) { if (n < 0 || n >= 1) ${THROW} } //> @range n [0, 1)
      export function e(n: number) { if (n > 100) ${THROW} } //> @range n ..100
      export function f(n: number) { if (n <= -1.5) ${THROW} } //> @range n (-1.5, Infinity]
      export function g(n: number) { if (n !== 1000 && (n < 3000 || n > 4999)) ${THROW} } //> @range n 1000 | 3000..4999
      export function h(n: number) { if (n === 0) ${THROW} } //> @nonzero n
      export function i(n?: number) { if (!n) ${THROW} } //> @nonzero n
      export function j(n: number) { if (!Number.isInteger(n) || n < 1) ${THROW} } //> @integer n @range n 1..
      export function k(n: number) { if (Math.floor(n) !== n) ${THROW} } //> @integer n
      export function l(n: number) { if (n % 4 !== 0) ${THROW} } //> @multipleOf n 4
      export function m(n: number) { if (!isFinite(n)) ${THROW} } //> @finite n
      export function o(n: number) { if (Number.isNaN(n) || n < 0) ${THROW} } //> @nonnegative n
      export function p(n: bigint) { if (n < 0n || n > 255n) ${THROW} } //> @range n 0n..255n
      export function q(n?: number) { if (n !== undefined && (n < 1 || n > 5)) ${THROW} } //> @range n 1..5
      export function t(n: number) { if (n === 0) return; if (n < 0) ${THROW} } //> @nonnegative n
      export function u(a: number, b: number) { if (a < 0) ${THROW} else if (b === 0) ${THROW} } //> @nonnegative a @nonzero b
      export function r(n = 1) { if (n >= 1) return n; ${THROW} } //> @range n 1..
      export function s(n: unknown) { if (typeof n !== 'number' || n < 0) ${THROW} } //> @nonnegative n`);
  });

  it('keeps out no kind of value that the guard lets in', () => {
    expectTags(`
      export function a(x: string | string[]) { if (x === '') ${THROW} } //> @pre x !== ""
      export function b(x: number | bigint) { if (x === 0) ${THROW} } //> @pre x !== 0
      export function c(x: number | bigint) { if (x == 0) ${THROW} } //> @nonzero x`);
  });

  it('is the plainest for a string, a list or a choice', () => {
    expectTags(`
      const SIZES = new Set([8, 16]);
      export function a(s: string) { if (s.length === 0) ${THROW} } //> @nonempty s
      export function b(s: string) { if (!s) ${THROW} } //> @nonempty s
      export function c(s: string) { if (s === '' || s.length > 64) ${THROW} } //> @length s 1..64
      export function d(all?: number[]) { if (!all || !all.length) ${THROW} } //> @nonempty all
      export function e(all: number[]) { if (all.length !== 3) ${THROW} } //> @length all 3
      export function f(...all: number[]) { if (all.length <= 1) ${THROW} } //> @length all 2..
      export function g(s: string) { if (!/^[a-z]+$/i.test(s)) ${THROW} } //> @pattern s /^[a-z]+$/i
      export function h(s: string) { if (s !== 'r' && s !== 'w') ${THROW} } //> @oneOf s "r", "w"
      export function i(s: string) { switch (s) { case 'r': case 'w': return; default: ${THROW} } } //> @oneOf s "r", "w"
      export function j(n: number) { if (!SIZES.has(n)) ${THROW} } //> @oneOf n 8, 16
      export function k(s: string) { if (['r', 'w'].indexOf(s) === -1) ${THROW} } //> @oneOf s "r", "w"
      export function l(s: string) { if (s === '.' || s === '..') ${THROW} } //> @noneOf s ".", ".."
      export function m(s: string) { if (s === '*/*') ${THROW} } //> @noneOf s "*\\/*"
      export function n(s: string) { if (!/^a+b*/.test(s)) ${THROW} } //> @pattern s /^a+b*(?:)/`);
  });

  it('is a condition where no other tag says the same', () => {
    expectTags(`
      export function a(low: number, high: number) { if (low > high) ${THROW} } //> @pre low <= high
      export function b(all: string[], at: number) { if (at < 0 || at >= all.length) ${THROW} } //> @nonnegative at @pre at < all.length
      export function c(n: number, force = false) { if (force) return; if (n < 0) ${THROW} } //> @pre force || n >= 0
      export function d(n: number, force = true) { if (!force && n < 0) ${THROW} } //> @pre force === undefined || force || n >= 0
      export function e(from: object, to: object) { if (from === to) ${THROW} } //> @distinct from, to
      export function f(a: number, b: number) { const sum = a + b; if (sum * 2 > 9) ${THROW} } //> @pre (a + b) * 2 <= 9
      export function k(n: number) { n = Math.abs(n); if (n < 1) ${THROW} } //> @pre Math.abs(n) >= 1
      export function g(s: string) { if (!s.startsWith('/')) ${THROW} } //> @pre s.startsWith("/")
      export function h(n?: number) { if (n && n < 5) ${THROW} } //> @pre !n || n >= 5
      export function i(n: number | number[]) { if (n === 0) ${THROW} } //> @pre n !== 0
      export function j(n: number) { if (n < 0) ${THROW} return isNaN(n) ? 0 : n; } //> @pre !(n < 0)`);
  });

  it('names only what a declaration file can see', () => {
    expectTags(`
      const HIDDEN = 10;
      export const SHOWN = 20;
      export const WIDENED = 2 ** 5;
      export const MODES = ['r', 'w'] as const;
      export enum Color { Red, Green, Blue }
      let limit = 1; limit++;
      function between(n: number, low: number, high: number, force?: boolean) { if (!force && (n < low || n > high)) ${THROW} }
      declare function isValid(n: number): boolean;
      export function a(n: number) { if (n < HIDDEN || n > SHOWN) ${THROW} } //> @range n 10..SHOWN
      export function b(n: number) { if (n > WIDENED) ${THROW} } //> @range n ..32
      export function c(n: number) { if (n > Number.MAX_SAFE_INTEGER) ${THROW} } //> @range n ..Number.MAX_SAFE_INTEGER
      export function d(s: any) { if (!MODES.includes(s)) ${THROW} } //> @oneOf s MODES
      export function e(c: Color) { if (c === Color.Blue) ${THROW} } //> @noneOf c Color.Blue
      export function f(digit: number) { between(digit, 0, 9); } //> @range digit 0..9
      export function g(options?: { size?: number }) { if (options?.size! < 1) ${THROW} } //> @range options.size 1..
      export function h({ size = 1 }: { size?: number } = {}) { if (size < 1) ${THROW} } //> @range size 1..
      export function i(n: number) { if (n < 0 || n > limit || !isValid(n)) ${THROW} } //> @nonnegative n
      export function j(n: number) { if (n < 0 && isValid(n)) ${THROW} }
      export function k(n: number) { if (n > limit) ${THROW} }
      export function l(schema: { _size: number }) { if (schema._size < 0) ${THROW} }
      export function m(n: number): void { if (n < 0) ${THROW} if (n > 1) m(n - 2); } //> @nonnegative n`);
  });

  it('is left out if the types or the tags say as much, or the guard is about types', () => {
    expectTags(`
      /** @range 0..100 */
      export type Percent = number;
      export function a(n: Percent) { if (n < 0) ${THROW} }
      export function b(s: 'r' | 'w') { switch (s) { case 'r': case 'w': return; default: ${THROW} } }
      export function c(n: number, o: object) { if (typeof n !== 'number' || !o || n == null) ${THROW} }
      export function d(isLegacy: boolean) { if (isLegacy) ${THROW} }
      export function assert(condition: unknown): asserts condition { if (!condition) ${THROW} }
      export function e(n: number) { n = Math.random() * n; if (n < 1) ${THROW} }
      export function f(o: { n: number }) { Object.assign(o, { n: 1 }); if (o.n < 1) ${THROW} }
      /** @range at 0..all.length - 1 */
      export function g(all: string[], at: number) { if (at < 0 || at >= all.length) ${THROW} }
      /** @positive n */
      export function h(n: number) { if (n <= 0 || !Number.isInteger(n)) ${THROW} } //> @integer n`);
  });

  it('goes on whatever a module exports, but for methods that take part in overriding', () => {
    expectTags(`
      const check = (n: number) => { if (n < 0) ${THROW} };
      type Handler = (size: number) => void;
      function listed(n: number) { check(n); } //> @nonnegative n
      export { listed };
      export const arrow = (n: number) => check(n); //> @nonnegative n
      export const typed: (size: number) => void = (n) => check(n); //> @nonnegative size
      export const alike: Handler = (size) => check(size); //> @nonnegative size
      export const unlike: Handler = (n) => check(n);
      export default function (n: number) { check(n); } //> @nonnegative n
      export namespace Shapes {
        export function side(n: number) { check(n); } //> @nonnegative n
        function hidden(n: number) { check(n); }
      }
      export class Base {
        method(n: number) { check(n); } //> @nonnegative n
        static of(n: number) { check(n); } //> @nonnegative n
        field = (n: number) => check(n); //> @nonnegative n
        set width(n: number) { check(n); } //> @nonnegative width
        private secret(n: number) { check(n); }
        #secret(n: number) { check(n); }
        strict(n: number) { check(n); }
        lenient(n: number) {}
      }
      export class Sub extends Base {
        override strict(n: number) {}
        override lenient(n: number) { check(n); }
      }`);
  });

  it('binds the callers of the declaration file', () => {
    const source = fixed(`
      const LAST = 12;
      export const FIRST = 1;
      export function month(n: number) { if (n < FIRST || n > LAST) ${THROW} }
      export const sized = ({ size = 1 }: { size?: number }, force = true) => { if (!force && size < 1) ${THROW} };`);
    const { outputText } = ts.transpileDeclaration(source, {});
    expectLabels(
      `
      import { month, sized } from 'library';
      month(0); //=> violation
      month(12); //=> proven
      month(13); //=> violation
      sized({ size: 0 }); //=> proven
      sized({ size: 0 }, false); //=> violation`,
      { files: { 'node_modules/library/index.d.ts': outputText } },
    );
  });
});
