import { it } from 'vitest';
import { expectVerdicts } from './sinks.js';

it('warns of a value that the text puts there', () => {
  expectVerdicts(`
    enum Level { Off, Low }
    /** @range return 0..9 */
    declare function digit(): number;
    function f(c: boolean, u: 0 | 1, level: Level, /** @range 0..10 */ r: number, n: number, d = 0, o?: number) {
      let k = 0;
      if (c) k = 1;
      divisor(k); //=> possible
      divisor(u); //=> possible
      divisor(level); //=> possible
      divisor(d); //=> possible
      divisor(r); //=> possible
      divisor(r - 10); //=> possible
      divisor(digit()); //=> possible
      if (n >= 0) divisor(n); //=> possible
      if (n <= 301 && n >= 1) size(n); //=> possible
      divisor(Math.max(0, n)); //=> possible
      size(Math.min(Math.max(n, 1), 301)); //=> possible
      divisor(Math.floor(Math.random() * 6)); //=> possible
      month(Math.floor(Math.random() * 13) + 1); //=> possible
      month(Math.round(Math.random() * 12) + 1); //=> possible
      divisor(k * 2); //=> possible
      divisor(u - 1); //=> possible
      const fallback = o ?? 0;
      divisor(fallback); //=> possible
      if (n < 0) return;
      divisor(n); //=> possible
    }
    function clamped(n: number) {
      if (n < 0) n = 0;
      divisor(n); //=> possible
    }
    function whole(n: number) {
      if (Number.isInteger(n) && n > -1) divisor(n); //=> quiet
    }
  `);
});

it('gives no warning without a witness', () => {
  expectVerdicts(`
    function f(n: number, m: number, s: string, xs: number[], /** @range (0, 1) */ open: number, /** @range -5..5 */ r: number, /** @nonnegative */ z: number) {
      divisor(n); //=> unproven
      divisor(s.length); //=> unproven
      index(xs.length - 1); //=> unproven
      divisor(Math.abs(n)); //=> unproven
      divisor(n % 5); //=> unproven
      divisor(n | 0); //=> unproven
      divisor(Math.floor(n)); //=> unproven
      size(open * 300); //=> unproven
      divisor(r); //=> unproven
      if (n > 0) size(n); //=> unproven
      if (n >= m) divisor(n); //=> unproven
      if (n === 0) use();
      divisor(n); //=> unproven
      if (m >= 0) use(); else use();
      divisor(m); //=> unproven
      size(flip() ? 1 : n); //=> unproven
      let k = NaN;
      if (flip()) k = 1;
      size(k); //=> unproven
    }
  `);
});

it('drops a witness that a test keeps out', () => {
  expectVerdicts(`
    declare function isUsable(n: number): boolean;
    function f(c: boolean, u: 0 | 1 | 2, /** @range 0..10 */ a: number, /** @range 0..10 */ b: number, table: Record<number, string>) {
      if (u) divisor(u); //=> proven
      if (isUsable(a)) divisor(a); //=> unproven
      if (a > b) divisor(a); //=> proven
      if (a + b > 15) divisor(a); //=> quiet
      if (a !== b) divisor(a - b); //=> quiet
      if (a === b) size(a - b + 1); //=> proven
      if (table[u]) divisor(u); //=> unproven
      const x = c ? 0 : 1, y = c ? 1 : 0;
      divisor(x + y); //=> quiet
      let low = 0, high = 10;
      if (c) { low = 10; high = 20; }
      divisor(high - low); //=> quiet
    }
    function g(/** @range 0..10 */ a: number, /** @range 0..10 */ b: number, items: number[]) {
      if (a > 0 || b > 0) divisor(a + b); //=> quiet
      if (a === 0 && b === 0) return;
      divisor(a + b); //=> quiet
      let sum = 0, count = 0;
      for (const item of items) { sum += item; count++; }
      if (sum > 0) divisor(count); //=> quiet
      if (items.length > 0) divisor(count); //=> quiet
    }
    function h(items: number[]) {
      let best = -1, isFound = false;
      for (let i = 0; i < items.length; i++) if (items[i] > 0) { best = i; isFound = true; }
      if (isFound) index(best); //=> quiet
      let at = -1, top: number | undefined;
      for (let i = 0; i < items.length; i++) if (top === undefined || items[i] > top) { at = i; top = items[i]; }
      if (top !== undefined) index(at); //=> quiet
    }
  `);
});
