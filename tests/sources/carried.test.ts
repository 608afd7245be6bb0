import { describe, expect, it } from 'vitest';
import { expectLabels, messagesOf } from '../support/lint.js';

describe("an implementation's tag", () => {
  it('reaches an overload that names the parameter otherwise', () => {
    expectLabels(`function resize(width: number): void;
      function resize(preset: string): void;
      /** @range given 1..300 @nonempty given */
      function resize(given: number | string) {}
      resize(0); //=> violation
      resize(""); //=> violation
      resize(1); resize("a"); //=> proven
      function span(from: number, to: number): void;
      function span(box: { from: number }): void;
      /** @pre a <= b */
      function span(a: any, b?: number) {}
      span(2, 1); //=> violation
      span({ from: 2 }); //=> proven
      class Box {
        constructor({ size }: { size: number });
        /** @positive options.size */
        constructor(options: { size: number }) {}
      }
      new Box({ size: 0 }); //=> violation`);
  });

  it('follows the names where an overload shifts its arguments', () => {
    expectLabels(`function random(max: number): void;
      function random(min: number, max: number): void;
      /** @range min 0..5 @range max 10..100 */
      function random(min: number, max?: number) {}
      random(50); //=> proven
      random(5); //=> violation
      random(6, 50); //=> violation`);
  });

  it('reaches into and out of a rest parameter', () => {
    expectLabels(`function sum(a: number): void;
      function sum(a: number, b: number, ...more: number[]): void;
      /** @positive all @length all 1..9 */
      function sum(...all: number[]) {}
      sum(0); //=> violation
      sum(1, 0); //=> violation
      sum(1, 1, 1, 0); //=> violation
      sum(1, 1, 1); //=> proven
      function pair(...both: [number, number]): void;
      /** @positive second */
      function pair(first: number, second: number) {}
      pair(1, 0); //=> violation
      pair(0, 1); //=> proven`);
  });
});

describe('a bound that names a member of this', () => {
  it('is checked at each call of a method', () => {
    expectLabels(`class Ring {
        size = 5;
        /** @range i [0, this.size) */ at(i: number) {}
        put(/** @range 0..this.size - 1 */ i: number) {}
        /** @range i 0..this.sise */ slip(i: number) {} //=> invalid
        last() { if (this.size > 0) this.at(0); } //=> proven
        past(i: number) { if (i >= this.size) this.at(i); } //=> violation
      }
      new Ring().put(-1); //=> violation`);
  });

  it('is a constant on a property if the member cannot change', () => {
    expectLabels(`class Ring {
        readonly size = 5;
        static readonly TOP = 9;
        /** @range 0..this.size - 1 */ head = 0; //=> proven
        /** @length ..this.size */ set name(text: string) {}
        /** @range 0..this.TOP */ static level = 10; //=> violation
      }
      const ring = new Ring();
      ring.head = 4; //=> proven
      ring.head = 5; //=> violation
      ring.name = "abcdef"; //=> violation`);
  });

  it('otherwise leaves a write unproven, unless it breaks the constant bound', () => {
    const code = `interface Ring {
        size: number;
        /** @range 0..this.size */ head: number;
        /** @range 0..this.sise */ tail: number; //=> invalid
      }
      declare const ring: Ring;
      declare const flag: boolean;
      declare function seek(/** @nonnegative */ to: number): void;
      ring.head = -1; //=> violation
      ring.head = 1e9; //=> unproven
      ring.head = flag ? 1 : 2; //=> quiet
      for (let i = 0; i < 300; i++) ring.head = i; //=> unproven
      export function skip(other: Ring) {
        seek(other.head); //=> proven
        ring.head = other.head; //=> unproven
      }`;
    expectLabels(code);
    expect(messagesOf(code)).toContain("'ring.head' must be in 0..this.size, but is -1.");
  });
});

it('offers only mends that clear their report', () => {
  expectLabels(`/** @positive n or zero */ declare function a(n: number): void; //=> invalid
    /** @range n 1..9 (0 for auto) */ declare function b(n: number): void; //=> invalid
    /** @range n 1..10 000 ms */ declare function c(n: number): void; //=> invalid
    /** @range n 0..2 PI */ declare function d(n: number): void; //=> invalid
    /** @range n 0..60 × 1000 */ declare function e(n: number): void; //=> invalid
    /** \`@nonzero n\` */ declare function f(n: number): void; //=> invalid
    /** @ range n 1..5 */ declare function g(n: number): void; //=> invalid
    /** @pre \`n\` < \`m\` */ declare function h(n: number, m: number): void; //=> invalid
    /** @oneOf s "a" or empty */ declare function i(s: string): void; //=> invalid
    /** @positive n, m is divided by it */ declare function j(n: number, m: number): void; //=> invalid
    /** @range n 1..\`Number.MAX_VALEU\` */ declare function k(n: number): void; //=> invalid`);
});
