import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

describe('a contract on a result', () => {
  it('is checked at each return and trusted by callers', () => {
    expectLabels(`/** @range n 0..1 */ declare function fade(n: number): void;
      /** @range return 0..1 */ export function a(flag: boolean, n: number) {
        if (flag) return 2; //=> violation
        [1].map(() => { return 5; }); //=> proven
        if (n > 0) return n; //=> unproven
        return 1; //=> proven
      }
      /** @returns The share. @range 0..1 */ const b = async () => 2; //=> violation
      /** @range return 0..1 */ function c(n: number): number { return n > 0 ? c(n - 1) : 0; } //=> proven
      /** @range return.x 0..1 */ function d() { return { x: 2 }; } //=> violation
      /** @nonempty return */ function e(): number[] { return []; } //=> violation
      /** @range return 0..1 */ async function f() { return b(); } //=> proven
      fade(a(true, 1)); //=> proven
      fade(await b()); //=> proven
      fade(d().x); //=> proven
      fade(a(true, 1) + 2); //=> violation
      interface Source { /** @range return 0..1 */ read(): number }
      class Broken implements Source { read() { return 2; } } //=> violation`);
  });

  it('is not a value that a finally block may replace', () => {
    expectLabels(`
      /** @range return 1..9 */
      export function replaced() {
        try {
          return 0; //=> unproven
        } finally {
          return 1; //=> proven
        }
      }
      /** @range return 1..9 */
      export function kept(done: () => void) {
        try {
          return 0; //=> violation
        } finally {
          done();
        }
      }`);
  });

  it('is checked where a function ends with no result, and not before a finally block', () => {
    expectLabels(`
      export class Job {
        count = 1;
        /** @post this.count > 0 */
        reset(isSoft: boolean) {
          this.count = 0;
          if (isSoft) return; //=> violation
          this.count = -1;
        } //=> violation
        /** @post this.count > 0 */
        start() {
          this.count = 1;
        } //=> proven
        /** @post this.count > 0 */
        run() {
          this.count = 0;
          try {
            return 5; //=> unproven
          } finally {
            this.count = 1;
          }
        }
        /** @nonempty return */
        list() {
          const all: number[] = [];
          try {
            return all; //=> unproven
          } finally {
            all.push(1);
          }
        }
      }`);
  });

  it('can relate it to the parameters', () => {
    expectLabels(`/** @post result <= limit */ function capped(n: number, limit: number) {
        if (n <= limit) return n; //=> proven
        if (n > limit) return n; //=> violation
        throw new RangeError();
      }
      /** @range n ..10 */ declare function small(n: number): void;
      declare const input: number;
      small(capped(input, 10)); //=> proven
      small(capped(input, 11)); //=> quiet`);
  });
});

describe('a relation', () => {
  const DECLARED = `/** @pre lo <= hi */ declare function span(lo: number, hi: number): void;
    /** @range index 0..items.length - 1 */ declare function at(items: readonly unknown[], index: number): void;
    /** @distinct from, to */ declare function move(from: unknown, to: unknown): void;
    /** @pre mode !== "fixed" || digits <= 20 */ declare function format(mode: string, digits?: number): void;`;

  it('is judged on constants and intervals', () => {
    expectLabels(`${DECLARED}
      span(2, 1); //=> violation
      span(1, 1); //=> proven
      span.call(null, 2, 1); //=> violation
      span(...[2, 1]); //=> violation
      at([1, 2], 2); //=> violation
      at([], 0); //=> violation
      at([1, 2], 1); //=> proven
      move(1, 1); //=> violation
      move({}, {}); //=> proven
      format("fixed", 21); //=> violation
      format("free", 21); //=> proven
      function use(/** @range 0..5 */ low: number, /** @range 5..9 */ high: number) {
        span(low, high); //=> proven
        span(high + 1, low); //=> violation
      }`);
  });

  it('is judged on order facts, which die when either side changes', () => {
    expectLabels(`${DECLARED}
      function order(a: number, b: number, items: string[], node: object) {
        span(a, b); //=> unproven
        if (a < b) span(a, b); //=> proven
        if (a < b) span(b, a); //=> violation
        if (a < b) { a += 9; span(a, b); } //=> unproven
        for (let i = 0; i < items.length; i++) at(items, i); //=> proven
        for (let i = 0; i <= items.length; i++) at(items, i); //=> possible
        at(items, items.length); //=> violation
        for (let i = 0; i < items.length; i++) { items.pop(); at(items, i); } //=> unproven
        move(node, node); //=> violation
        const same = node;
        move(node, same); //=> violation
      }
      /** @pre start < end */ function within(start: number, end: number) {
        span(start, end); //=> proven
        span(end, start); //=> violation
      }`);
  });

  it('uses the defaults of a destructured parameter', () => {
    expectLabels(`
      /** @pre low <= high */ declare function between(low: number, high: number): void;
      /** @pre a <= b */
      function span({ a = 0, b = 10 }: { a?: number; b?: number } = {}) {
        between(a, b); //=> proven
      }
      /** @range at 0..last */ function seek({ at, to: { last = 5 } = {} }: { at: number; to?: { last?: number } }) {}
      span(); //=> proven
      span({ a: 10 }); //=> proven
      span({ a: 11 }); //=> violation
      span({ b: -1 }); //=> violation
      span({ a: 11, b: 12 }); //=> proven
      seek({ at: 6 }); //=> violation
      seek({ at: 6, to: { last: 6 } }); //=> proven`);
  });

  it('counts the arguments of a rest parameter', () => {
    expectLabels(`
      /** @pre pairs.length % 2 === 0 */ declare function plot(name: string, ...pairs: number[]): void;
      declare const more: number[];
      plot("a"); //=> proven
      plot("a", 1); //=> violation
      plot("a", 1, 2); //=> proven
      plot("a", 1, ...more); //=> unproven`);
  });

  it('uses defaults, properties and the receiver, and is inherited by position', () => {
    expectLabels(`/** @pre lo <= hi */ function defaulted(lo: number, hi = 10) {}
      /** @pre range.min <= range.max */ function nested(range: { min: number; max: number }) {}
      /** @pre min <= max */ function taken({ min, max }: { min: number; max: number }) {}
      class Base { /** @pre lo <= hi */ cut(lo: number, hi: number) {} }
      class Sub extends Base { override cut(a: number, b: number) { super.cut(a, b); } } //=> proven
      class Buffer { size = 0; /** @pre n <= this.size */ take(n: number) {} }
      defaulted(11); //=> violation
      defaulted(10); //=> proven
      nested({ min: 2, max: 1 }); //=> violation
      taken({ min: 2, max: 1 }); //=> violation
      new Sub().cut(2, 1); //=> violation
      function use(buffer: Buffer, n: number) {
        if (n <= buffer.size) buffer.take(n); //=> proven
        if (n > buffer.size) buffer.take(n); //=> violation
      }`);
  });
});
