import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('knows the length of an array that it has seen made', () => {
  expectVerdicts(`
    function f(xs: number[], c: boolean) {
      const items: number[] = [];
      filled(items); //=> violation
      const two = [1, 2];
      two.push(3);
      pair(two); //=> violation
      const three = [1, 2, 3];
      three.pop();
      pair(three); //=> proven
      const one = [1];
      one.shift();
      filled(one); //=> violation
      const cleared = [1];
      cleared.length = 0;
      filled(cleared); //=> violation
      filled([...xs, 1]); //=> proven
      filled([...xs]); //=> unproven
      pair([1, 2].map(String)); //=> proven
      pair([1, 2].filter(Boolean)); //=> unproven
      pair([1].filter(Boolean)); //=> violation
      pair([1].concat([2])); //=> proven
      pair([1, 2, 3].slice(1)); //=> proven
      pair([2, 1].sort()); //=> proven
      pair([2, 1].toSorted()); //=> proven
      pair([2, 1].reverse()); //=> proven
      pair(new Array(3).fill(0)); //=> violation
      pair(new Uint8Array(2)); //=> proven
      pair(new Uint8Array([1, 2, 3])); //=> violation
      pair(Array.from({ length: 2 }, () => 0)); //=> proven
      pair(Array.of(1, 2)); //=> proven
      const some: number[] = [];
      if (c) some.push(1);
      filled(some); //=> possible
    }
  `);
});

it('does not suppose that a collecting loop collects nothing', () => {
  expectVerdicts(`
    function f(xs: number[]) {
      const kept: number[] = [];
      for (const x of xs) if (x > 0) kept.push(x);
      if (kept.length > 0) filled(kept); //=> proven
      const all: number[] = [];
      xs.forEach((x) => all.push(x));
      filled(all); //=> unproven
    }
  `);
});

it('narrows an array by its length', () => {
  expectVerdicts(`
    function f(a: number[], b: readonly number[], c: number[], d: number[], e: [number, number], g: [number, ...number[]]) {
      if (a.length > 0) filled(a); //=> proven
      if (!b.length) filled(b); //=> violation
      if (c.length) { c.pop(); filled(c); } //=> unproven
      if (d.length === 0) d.push(1);
      filled(d); //=> proven
      pair(e); //=> proven
      filled(g); //=> proven
    }
    function g(items: number[], other: number[]) {
      if (items.length === 0) return;
      divisor(items.length); //=> proven
    }
    function h(o: { items: number[] }, other: number[]) {
      const { items } = o;
      if (items.length === 0) return;
      other.length = 0;
      filled(items); //=> unproven
    }
    function mean(items: readonly number[]) {
      if (items.length === 0) return;
      const total = items.reduce((sum, item) => sum + item, 0);
      divisor(items.length); //=> quiet
    }
  `);
});

it('knows the elements of an array that it has seen made', () => {
  expectVerdicts(`
    const STEPS = [1, 2, 5] as const;
    function f(i: number, data: Uint8Array, xs: number[]) {
      const items = [0, 5];
      divisor(items[0]); //=> violation
      divisor(items[1]); //=> proven
      divisor(items[i]); //=> unproven
      divisor(items.at(0)!); //=> violation
      items[0] = 3;
      divisor(items[0]); //=> proven
      items[i] = 0;
      divisor(items[0]); //=> unproven
      size(STEPS[i]); //=> proven
      byte(data[i]); //=> proven
      for (const value of data) byte(value); //=> proven
      data[0] = 300;
      byte(data[0]); //=> proven
      const big = [1, 256];
      bytes(big); //=> violation
      const stack = [0, 5];
      divisor(stack.pop()!); //=> proven
      divisor(stack.pop()!); //=> violation
      const turned = [0, 5];
      turned.reverse();
      divisor(turned[0]); //=> quiet
    }
  `);
});

it('knows what a search returns', () => {
  expectVerdicts(`
    function f(xs: number[], s: string, x: number) {
      index(xs.indexOf(x)); //=> possible
      index(xs.findIndex((each) => each > 0)); //=> possible
      index(s.lastIndexOf('.')); //=> possible
      index(s.search(/a/)); //=> possible
      index(xs.indexOf(x) + 1); //=> proven
      const at = xs.indexOf(x);
      if (at >= 0) index(at); //=> proven
      if (at > -1) index(at); //=> proven
      if (~at) index(at); //=> proven
      if (at < 0) index(at); //=> violation
      if (at) index(at); //=> possible
      if (s.includes('.')) index(s.indexOf('.')); //=> proven
      if (xs.includes(x)) index(xs.indexOf(x)); //=> quiet
      if (xs.indexOf(x) !== -1) index(xs.indexOf(x)); //=> quiet
      if (xs.some((each) => each > 0)) index(xs.findIndex((each) => each > 0)); //=> quiet
      index([1, 2].indexOf(2)); //=> proven
    }
    function g(xs: number[], x: number) {
      xs.push(x);
      index(xs.indexOf(x)); //=> quiet
    }
  `);
});

it('knows the arguments that an array gives its callback', () => {
  expectVerdicts(`
    function f(xs: number[], set: Set<number>, map: Map<string, number>) {
      xs.forEach((_, i) => index(i)); //=> proven
      xs.map((_, i) => divisor(i)); //=> possible
      xs.map((_, i) => divisor(i + 1)); //=> proven
      xs.forEach((_, i) => { if (i > 0) index(i - 1); }); //=> proven
      xs.reduce((sum, _, i) => (index(i), sum), 0); //=> proven
      xs.reduce((sum, _, i) => (divisor(i), sum)); //=> quiet
      set.forEach((_, again) => index(again)); //=> unproven
      [1, 2].forEach((n) => size(n)); //=> proven
      [1, 0].forEach((n) => divisor(n)); //=> possible
      [400, 500].map((n) => size(n)); //=> violation
      Array.from({ length: 3 }, (_, i) => index(i)); //=> proven
      for (const [i] of xs.entries()) index(i); //=> proven
      for (const i of xs.keys()) index(i); //=> proven
      index(set.size); //=> proven
      index(map.size); //=> proven
      divisor(map.size); //=> unproven
      if (map.size > 0) divisor(map.size); //=> proven
    }
  `);
});

it('narrows a string or an array by its length', () => {
  expectVerdicts(`
    function f(a: string | Uint8Array, b: string | number[]) {
      if (a.length === 2) pair(a); //=> proven
      if (b.length === 0) filled(b); //=> violation
    }
  `);
});
