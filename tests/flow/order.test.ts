import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('remembers the order of two values until one changes', () => {
  expectVerdicts(`
    function f(a: number, b: number, c: number, o: { low: number; high: number }) {
      ordered(a, b); //=> unproven
      if (a <= b) ordered(a, b); //=> proven
      if (b >= a) ordered(a, b); //=> proven
      if (a === b) ordered(a, b); //=> proven
      if (a > b) ordered(a, b); //=> violation
      if (a >= b) ordered(a, b); //=> quiet
      if (!(a > b)) ordered(a, b); //=> unproven
      if (a < b && b < c) ordered(a, c); //=> proven
      if (a < b) ordered(a - 1, b); //=> proven
      if (a < b) ordered(a, b + 1); //=> proven
      if (a < b) ordered(a + 1, b); //=> unproven
      if (o.low <= o.high) ordered(o.low, o.high); //=> proven
      if (o.low <= o.high) { use(o); ordered(o.low, o.high); } //=> unproven
      if (a < b) { a = read(); ordered(a, b); } //=> unproven
      if (a < b) { b--; ordered(a, b); } //=> unproven
    }
    function g(/** @finite */ a: number, /** @finite */ b: number, /** @nonnegative */ span: number) {
      ordered(a, a); //=> proven
      ordered(Math.min(a, b), Math.max(a, b)); //=> proven
      ordered(a, a + span); //=> proven
      ordered(a, Math.max(a, b)); //=> proven
      if (a > b) [a, b] = [b, a];
      ordered(a, b); //=> proven
    }
    /** @pre low <= high */
    function h(low: number, high: number) {
      ordered(low, high); //=> proven
      ordered(high, low); //=> quiet
    }
    /** @pre low < high */
    function k(low: number, high: number) {
      divisor(high - low); //=> proven
      ordered(high, low); //=> violation
    }
  `);
});

it('keeps an index within a length', () => {
  expectVerdicts(`
    function f(items: readonly string[], other: readonly string[], /** @integer @nonnegative */ i: number, s: string) {
      pick(items, items.length); //=> violation
      pick(items, items.length - 1); //=> unproven
      pick(items, 0); //=> unproven
      pick(items, -1); //=> violation
      if (items.length > 0) pick(items, items.length - 1); //=> proven
      if (items.length > 2) pick(items, 2); //=> proven
      if (i < items.length) pick(items, i); //=> proven
      if (i <= items.length) pick(items, i); //=> possible
      if (i >= items.length) pick(items, i); //=> violation
      if (i < other.length) pick(items, i); //=> unproven
      if (i + 1 < items.length) pick(items, i + 1); //=> proven
      if (items.length) pick(items, i % items.length); //=> proven
      if (items.length) pick(items, Math.min(i, items.length - 1)); //=> proven
      if (items.length) pick(items, Math.floor(items.length / 2)); //=> proven
      if (items.length) pick(items, Math.floor(Math.random() * items.length)); //=> proven
      for (let j = 0; j < items.length; j++) pick(items, j); //=> proven
      for (let j = 0; j <= items.length; j++) pick(items, j); //=> possible
      for (let j = 0; j < items.length; j++) pick(items, j + 1); //=> possible
      for (let j = 0; j < items.length; j++) pick(items, j - 1); //=> possible
      for (let j = 1; j < items.length; j++) pick(items, j - 1); //=> proven
      for (let j = 0; j < items.length - 1; j++) pick(items, j + 1); //=> proven
      for (let j = 0; j < items.length; j++) pick(items, items.length - 1 - j); //=> proven
      for (let j = items.length - 1; j >= 0; j--) pick(items, j); //=> quiet
      for (let j = items.length; j > 0; j--) pick(items, j); //=> possible
      for (let j = 0, n = items.length; j < n; j++) pick(items, j); //=> quiet
      for (let j = 0; j < s.length; j++) pick(s, j); //=> proven
      const at = items.indexOf('a');
      if (at >= 0) pick(items, at); //=> proven
      items.forEach((_, j) => pick(items, j)); //=> quiet
    }
    function g(items: string[], /** @integer @nonnegative */ i: number) {
      if (i < items.length) { items.pop(); pick(items, i); } //=> quiet
      if (i < items.length) { items.push('a'); pick(items, i); } //=> proven
      if (i < items.length) { use(items); pick(items, i); } //=> unproven
      if (i < items.length) { i++; pick(items, i); } //=> quiet
    }
    function search(items: readonly number[]) {
      let low = 0, high = items.length - 1;
      while (low <= high) {
        const middle = Math.floor((low + high) / 2);
        index(middle); //=> proven
        if (items[middle] < 0) low = middle + 1;
        else high = middle - 1;
      }
    }
  `);
});

it('tells objects apart', () => {
  expectVerdicts(`
    function f(a: object, b: object, n: number, m: number, o: { p: object }) {
      apart(a, a); //=> violation
      apart(a, b); //=> unproven
      apart(a, {}); //=> proven
      apart(a, new Date()); //=> proven
      apart(a, { ...a }); //=> proven
      apart(o.p, o.p); //=> violation
      if (a !== b) apart(a, b); //=> proven
      if (a === b) apart(a, b); //=> violation
      if (n < m) apart(n, m); //=> proven
      if (n !== m) apart(m, n); //=> proven
      const chosen = flip() ? a : b;
      apart(a, chosen); //=> quiet
    }
  `);
});
