import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('narrows by comparisons either way round', () => {
  expectVerdicts(`
    const MAX = 300;
    function f(n: number, /** @range 1..300 */ limit: number, u: number | undefined | null) {
      if (1 <= n && 300 >= n) size(n); //=> proven
      if (n > MAX) size(n); //=> violation
      if (MAX < n) size(n); //=> violation
      if (!(n >= 1)) size(n); //=> violation
      if (!(n < 1) && !(n > 300)) size(n); //=> unproven
      if (n >= 1 && n <= limit) size(n); //=> proven
      if (n === limit) size(n); //=> proven
      if (n == 0) divisor(n); //=> violation
      if (n != 0) divisor(n); //=> proven
      if (Object.is(n, 0)) divisor(n); //=> violation
      if (!Object.is(n, 0)) divisor(n); //=> unproven
      if (n > 0 && n < 1) unit(n); //=> proven
      if (n > 0 && n < 1) whole(n); //=> violation
      if (Math.abs(n) <= 1) unit(n * n); //=> proven
      if (Math.abs(n) > 1e-9) divisor(n); //=> proven
      if (n - 1 !== 0) divisor(n - 1); //=> proven
      if (n !== 1) divisor(n - 1); //=> proven
      if (n - 1 > 0) divisor(n); //=> proven
      if (n * 2 > 700) size(n); //=> violation
      if (n % 4 === 0) aligned(n); //=> proven
      if (n % 4 !== 0) aligned(n); //=> violation
      if (n % 1 === 0) whole(n); //=> proven
      if ((n | 0) === n) whole(n); //=> proven
      if (n >>> 0 === n) index(n); //=> proven
      if ((n & 0xff) === n) byte(n); //=> proven
      if (Math.floor(n) === n && n >= 0 && n < 256) byte(n); //=> proven
      if (u != null && u > 0) divisor(u); //=> proven
      if (u! > 0) divisor(u!); //=> proven
      if ((n = read()) > 0) divisor(n); //=> proven
    }
    function g(a: number, b: number) {
      if (a !== b) divisor(a - b); //=> proven
      if (a > b) positive(a - b); //=> proven
      if (a * b !== 0) divisor(a); //=> quiet
      if (a * b > 0) divisor(a); //=> proven
    }
  `);
});

it('narrows by type tests', () => {
  expectVerdicts(`
    function f(v: unknown, n: number, a: any) {
      if (typeof v === 'number' && v >= 1 && v <= 300) size(v); //=> proven
      if (typeof v === 'string' && v) filled(v); //=> proven
      if (Array.isArray(v) && v.length > 0) filled(v); //=> proven
      if (typeof a === 'number' && a > 300) size(a); //=> violation
      if (a >= 1 && a <= 300) size(a); //=> proven
      if (Number.isInteger(n)) whole(n); //=> proven
      if (!Number.isInteger(n)) whole(n); //=> violation
      if (Number.isSafeInteger(n) && n >= 0) index(n); //=> proven
      if (!Number.isSafeInteger(n)) whole(n); //=> unproven
      if (Number.isFinite(n)) finite(n); //=> proven
      if (isFinite(n)) whole(Math.floor(n)); //=> proven
      if (Number.isNaN(n)) size(n); //=> violation
      if (n !== n) size(n); //=> violation
      if (Boolean(n)) divisor(n); //=> proven
      if (!!n === true) divisor(n); //=> proven
      if (Number.isNaN(n) || n < 1 || n > 300) return;
      size(n); //=> proven
    }
  `);
});

it('narrows by membership of a constant collection', () => {
  expectVerdicts(`
    const SIDES = ['left', 'right'] as const;
    const SET = new Set(['left', 'right']);
    const FROZEN = Object.freeze(['left', 'right']);
    const OPEN = ['left', 'right'];
    OPEN.push('up');
    const TABLE = { left: 1, right: 2 };
    function f(s: string, n: number) {
      if ((SIDES as readonly string[]).includes(s)) side(s); //=> proven
      if (SET.has(s)) side(s); //=> proven
      if (!SET.has(s)) side(s); //=> violation
      if (FROZEN.includes(s)) side(s); //=> proven
      if (OPEN.includes(s)) side(s); //=> unproven
      if (['left', 'up'].includes(s)) side(s); //=> possible
      if (['left', 'right'].indexOf(s) !== -1) side(s); //=> proven
      if (['left', 'right'].indexOf(s) >= 0) side(s); //=> proven
      if (new Set([1, 2]).has(n)) size(n); //=> proven
      if (![0].includes(n)) divisor(n); //=> proven
      if (Object.hasOwn(TABLE, s)) side(s); //=> quiet
      const local = new Set(['left']);
      if (local.has(s)) side(s); //=> proven
    }
  `);
});

it('narrows by assertions', () => {
  expectVerdicts(`
    declare const strict: { ok(value: unknown): asserts value; equal<T>(actual: unknown, expected: T): asserts actual is T };
    function invariant(condition: unknown, message?: string): asserts condition { if (!condition) throw new Error(message); }
    function check(condition: boolean) { if (!condition) throw new Error(); }
    function requirePositive(n: number) { if (!(n > 0)) throw new RangeError(\`\${n}\`); }
    declare function assertSide(s: string): asserts s is 'left' | 'right';
    declare function isSide(s: string): s is 'left' | 'right';
    declare function validate(n: number): void;
    function f(a: number, b: number, c: number, d: number, e: number, s: string, t: string, /** @range 0..9 */ digit: number) {
      assert(a > 0); divisor(a); //=> proven
      strict.ok(b); divisor(b); //=> proven
      invariant(c >= 1 && c <= 300, 'c'); size(c); //=> proven
      check(d !== 0); divisor(d); //=> proven
      requirePositive(e); positive(e); //=> proven
      assertSide(s); side(s); //=> proven
      if (isSide(t)) side(t); //=> proven
      validate(digit); divisor(digit); //=> unproven
    }
    function g(n: number) {
      console.assert(n > 0);
      divisor(n); //=> unproven
    }
    declare const console: { assert(condition: boolean): void };
  `);
});

it('remembers a saved condition', () => {
  expectVerdicts(`
    function f(n: number, m: number, o: { n: number }) {
      const isZero = n === 0;
      if (!isZero) divisor(n); //=> proven
      if (isZero) divisor(n); //=> violation
      const low = n >= 1, high = n <= 300, fits = low && high;
      if (fits) size(n); //=> proven
      if (!fits) size(n); //=> violation
      const wasPositive = m > 0;
      m = read();
      if (wasPositive) divisor(m); //=> unproven
      const hadSome = o.n > 0;
      use(o);
      if (hadSome) divisor(o.n); //=> unproven
    }
  `);
});

it('relates two tests of one condition', () => {
  expectVerdicts(`
    function f(c: boolean, k: number, o: { on: boolean }, mode: string) {
      let a = 0;
      if (k > 5) a = 5;
      use();
      if (k > 5) divisor(a); //=> proven
      if (k > 6) divisor(a); //=> proven
      if (!(k > 5)) divisor(a); //=> violation
      const b = c ? 5 : 0;
      if (c) divisor(b); //=> proven
      else divisor(b); //=> violation
      let d = 0;
      if (o.on) d = 5;
      if (o.on) divisor(d); //=> proven
      use();
      if (o.on) divisor(d); //=> quiet
      let e = 0;
      if (mode === 'a') e = 1;
      if (mode === 'a') divisor(e); //=> proven
      let g = 0;
      if (c) g = 5;
      c = flip();
      if (c) divisor(g); //=> possible
    }
    function g(a: number, b: number, s: string, o: object) {
      let n = 0;
      if (a < b) n = 1;
      if (a < b) divisor(n); //=> proven
      if (b > a) divisor(n); //=> proven
      let m = 0;
      if (s.startsWith('x')) m = 1;
      if (s.startsWith('x')) divisor(m); //=> proven
      let k = 0;
      if (o instanceof Date) k = 1;
      if (o instanceof Date) divisor(k); //=> proven
      let j = 0;
      if ('x' in o) j = 1;
      if ('x' in o) divisor(j); //=> quiet
    }
    function h(set: Set<string>, key: string) {
      let n = 0;
      if (flip()) n = 1;
      if (flip()) divisor(n); //=> possible
      const m = set.has(key) ? 1 : 0;
      if (set.has(key)) divisor(m); //=> quiet
    }
  `);
});

it('narrows stable paths', () => {
  expectVerdicts(`
    interface Options { size: number; inner: { depth: number }; steps: number[] }
    class Counter {
      count = 0;
      #total = 0;
      f(options: Options, i: number, key: 'size') {
        if (options.size >= 1 && options.size <= 300) size(options.size); //=> proven
        if (options.inner.depth > 300) size(options.inner.depth); //=> violation
        if (options['size'] > 0) divisor(options.size); //=> proven
        if (options[key] > 0) divisor(options[key]); //=> proven
        if (options.steps[i] > 0) divisor(options.steps[i]); //=> proven
        if (options.steps[i] > 0) { i++; divisor(options.steps[i]); } //=> unproven
        if (this.count !== 0) divisor(this.count); //=> proven
        if (this.#total) divisor(this.#total); //=> proven
        if (this.count > 0) { this.count--; divisor(this.count); } //=> unproven
        if (this.count > 0) { const root = Math.sqrt(i); divisor(this.count); } //=> proven
        if (options.size > 0) { const { size: s } = options; divisor(s); } //=> proven
        if (options.size === 0) options.size = 1;
        divisor(options.size); //=> proven
      }
    }
    type Shape = { kind: 'dot'; radius: 0 } | { kind: 'disc'; radius: 1 | 2 };
    function g(shape: Shape) {
      if (shape.kind === 'disc') divisor(shape.radius); //=> proven
      if (shape.kind === 'dot') divisor(shape.radius); //=> violation
      divisor(shape.radius); //=> possible
    }
    function h({ kind, radius }: Shape) {
      if (kind === 'disc') divisor(radius); //=> quiet
    }
  `);
});

it('narrows a part of a local object of which little else is known', () => {
  expectVerdicts(`
    function f(o: { n: number }) {
      const merged = { ...o, m: 0 };
      if (merged.n !== 0) divisor(merged.n); //=> proven
      const items: number[] = [];
      items.splice(0, 0, 1);
      if (items.length > 0) filled(items); //=> proven
      const others: number[] = [];
      others.splice(0, 0, 1);
      if (others.length > 0) { others.splice(0, 1); filled(others); } //=> unproven
    }
  `);
});
