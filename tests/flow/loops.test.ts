import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('bounds a counter by its test', () => {
  expectVerdicts(`
    function f(n: number, xs: number[], /** @integer @range 1..300 */ top: number) {
      for (let i = 1; i <= 300; i++) size(i); //=> proven
      for (let i = 0; i < 300; i++) size(i); //=> possible
      for (let i = 1; i <= 301; i++) size(i); //=> possible
      for (let i = 300; i > 0; i--) size(i); //=> proven
      for (let i = 300; i >= 0; i--) size(i); //=> possible
      for (let i = 0; i < 1000; i += 4) aligned(i); //=> proven
      for (let i = 0; i < n; i += 4) aligned(i); //=> quiet
      for (let i = 1; i < 1000; i += 4) aligned(i); //=> violation
      for (let i = 0; i <= 256; i += 5) byte(i); //=> proven
      for (let i = 1; i <= 256; i *= 2) size(i); //=> proven
      for (let i = 1; i <= 256; i <<= 1) byte(i); //=> possible
      for (let i = 0; i !== 256; i++) byte(i); //=> proven
      for (let i = 0; i < n; i++) index(i); //=> proven
      for (let i = 0; i < n; i++) divisor(i); //=> possible
      for (let i = 1; i < n; i++) size(i); //=> unproven
      for (let i = 1; i <= top; i++) size(i); //=> proven
      for (let i = 1; i <= top; i++) byte(i); //=> possible
      for (let i = n; i > 0; i--) divisor(i); //=> proven
      for (let i = n; i >= 0; i--) divisor(i); //=> possible
      for (let i = xs.length - 1; i >= 0; i--) index(i); //=> proven
      for (let i = xs.length; i--; ) index(i); //=> proven
      for (let t = 0; t <= 1; t += 0.1) unit(t); //=> proven
      for (let t = 0; t <= 1; t += 0.001) unit(t); //=> proven
      for (let i = 0, j = 10; i < j; i++, j--) size(j); //=> proven
      for (let i = 0; i < 0; i++) divisor(i); //=> proven
      for (let i = -99; i <= 99; i += 2) divisor(i); //=> proven
      for (let i = 0; i < 100; i++) if (i % 2) divisor(i); //=> proven
      for (let i = 0; i < 100; i++) divisor(100 - i); //=> proven
      for (let i = 0; i <= 100; i++) divisor(100 - i); //=> possible
      for (let i = 0; i < 100; i++) unit(i / 99); //=> proven
      for (let i = 0; i < 16; i++) for (let j = 0; j < 16; j++) byte(i * 16 + j); //=> proven
      for (let i = 0; i < 100; i++) for (let j = i + 1; j < 100; j++) divisor(j - i); //=> proven
      for (let i = 0; i < 100; i++) for (let j = 0; j < i; j++) divisor(i); //=> proven
    }
  `);
});

it('knows what a loop leaves behind', () => {
  expectVerdicts(`
    function f(n: number, xs: number[]) {
      let i = 0;
      while (i < 256) i++;
      byte(i); //=> violation
      let j = 100;
      while (j > 0) j--;
      divisor(j); //=> violation
      let k = 0;
      do k++; while (flip());
      divisor(k); //=> proven
      let once = 0;
      do divisor(once); while (false); //=> violation
      while (n > 300) n /= 2;
      positive(301 - n); //=> unproven
      let count = 0;
      for (const x of xs) if (x > 0) count++;
      index(count); //=> proven
      divisor(count); //=> possible
      if (count > 0) divisor(count); //=> proven
      let total = 0;
      for (const x of [1, 2, 3]) total += x;
      month(total); //=> proven
      let found = -1;
      for (let at = 0; at < xs.length; at++) if (xs[at] === 0) { found = at; break; }
      index(found); //=> possible
      if (found !== -1) index(found); //=> proven
      let delay = 1;
      while (flip()) { size(delay); delay = Math.min(delay * 2, 300); } //=> proven
      let turn = 0;
      while (flip()) { byte(turn); turn = (turn + 1) % 256; } //=> proven
      let wrap = 0;
      while (flip()) { byte(wrap); if (++wrap === 256) wrap = 0; } //=> proven
    }
    function g(xs: number[]) {
      if (xs.length === 0) return;
      let count = 0;
      for (const _ of xs) count++;
      divisor(count); //=> proven
    }
    function gcd(/** @integer @nonnegative */ a: number, /** @integer @nonnegative */ b: number) {
      while (b !== 0) {
        divisor(b); //=> proven
        [a, b] = [b, a % b];
      }
    }
  `);
});

it('follows break, continue and labels', () => {
  expectVerdicts(`
    function f(c: boolean) {
      for (let i = 0; ; i++) { if (i > 255) break; byte(i); } //=> proven
      for (let i = 0; i < 500; i++) { if (i === 0) continue; divisor(i); } //=> proven
      let n = 0;
      outer: for (let i = 0; i < 3; i++) {
        for (;;) { n = 5; continue outer; }
        n = 0;
      }
      divisor(n); //=> proven
      let m = 0;
      block: { if (c) break block; m = 1; }
      divisor(m); //=> possible
      let tries = 0;
      while (true) { tries++; if (flip()) break; }
      divisor(tries); //=> proven
      let first = true, previous = 0;
      while (flip()) {
        if (!first) divisor(previous); //=> proven
        first = false;
        previous = 5;
      }
    }
  `);
});

it('iterates over constant collections', () => {
  expectVerdicts(`
    const SIDES = ['left', 'right'];
    const WIDTHS = { small: 10, large: 400 } as const;
    function f(o: object) {
      for (const s of SIDES) side(s); //=> proven
      for (const s of ['left', 'up']) side(s); //=> possible
      for (const n of new Set([1, 2])) size(n); //=> proven
      for (const [a, b] of [[1, 0], [2, 0]]) { divisor(a); } //=> proven
      for (const { n } of [{ n: 0 }, { n: 0 }]) divisor(n); //=> violation
      for (const key in o) filled(key); //=> unproven
      for (const width of Object.values(WIDTHS)) size(width); //=> possible
      for (const n of []) divisor(0); //=> proven
    }
  `);
});
