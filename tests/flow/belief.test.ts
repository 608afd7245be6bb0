import { it } from 'vitest';
import type { Setup } from '../support/lint.js';
import { expectVerdicts } from './verdicts.js';

const TYPES = `
    /** @integer @nonnegative */
    type Count = number;
    /** @range 0..255 */
    type Level = number;
    /** @positive */
    type Positive = number;
`;

const expectWithTypes = (code: string, setup?: Setup) => {
  expectVerdicts(TYPES + code, setup);
};

it('holds the operand that wins a maximum to the other operands', () => {
  expectWithTypes(`
    function spread(left: Level, right: Level) {
      const dark = 1 - Math.max(left / 255, right / 255);
      const share = (1 - left / 255 - dark) / (1 - dark);
      if (!isNaN(share)) unit(share); //=> quiet
      divisor(1 - dark); //=> possible
    }
    function widest(widths: Positive[], plain: number[]) {
      divisor(Math.max(0, ...widths)); //=> quiet
      divisor(Math.max(0, ...plain)); //=> possible
    }
  `);
});

it('lets no witness through a test by way of NaN or Infinity', () => {
  expectWithTypes(`
    function area({ width = 0, height = 0 }) {
      if (width * height === 0) return;
      divisor(width); //=> quiet
    }
    function sum({ width = 0, height = 0 }) {
      if (width + height === 0) return;
      divisor(width); //=> possible
    }
  `);
});

it('holds a witness to the order of two values', () => {
  expectWithTypes(`
    const nextDay = (/** @integer @range 1..300 */ day: number, /** @integer @range 1..300 */ last: number) =>
      day <= last && size(day === last ? 1 : day + 1); //=> quiet
  `);
});

it('takes a place to keep what each path has tested, up to its first write', () => {
  expectWithTypes(`
    class Semaphore {
      permits: Count = 3;
      waiting: (() => void)[] = [];
      async acquire() {
        while (this.permits === 0) await new Promise<void>((wake) => this.waiting.push(wake));
        this.permits--; //=> quiet
      }
      async careless() {
        if (this.permits > 5) await new Promise<void>((wake) => this.waiting.push(wake));
        this.permits--; //=> possible
      }
    }
  `);
});

it('passes over a write that is mended at once', () => {
  expectWithTypes(`
    class Clock {
      /** @range 0..59 @integer */
      seconds = 0;
      tick() {
        this.seconds++; //=> quiet
        if (this.seconds === 60) this.seconds = 0;
      }
      late() {
        this.seconds++; //=> possible
        use(this);
        if (this.seconds === 60) this.seconds = 0;
      }
    }
  `);
});

it('takes no witness from the contract of an entry that was just set', () => {
  expectWithTypes(`
    function tally(seen: Map<string, Count>, key: string, other: string) {
      seen.set(key, (seen.get(key) ?? 0) + 1);
      divisor(seen.get(key)!); //=> quiet
      divisor(seen.get(other)!); //=> possible
    }
  `);
});

it('expects a search for an element of the same array to succeed', () => {
  expectWithTypes(`
    function positions(tabs: string[], others: string[], at: number) {
      tabs.map((tab) => () => index(tabs.indexOf(tab))); //=> quiet
      for (const tab of tabs) use(() => index(tabs.indexOf(tab))); //=> quiet
      tabs.filter(flip).forEach((tab) => index(tabs.findIndex((each) => each === tab))); //=> quiet
      const chosen = tabs[at];
      index(tabs.indexOf(chosen)); //=> quiet
      others.map((tab) => index(tabs.indexOf(tab))); //=> possible
    }
  `);
});

it('tries a search on the rows of a table', () => {
  expectWithTypes(`
    const BUCKETS = [10, 100, Infinity];
    const LIMITS = [10, 100];
    const GRADES = [{ least: 90 }, { least: 50 }, { least: 0 }];
    function bucket(ms: number, level: Level) {
      index(BUCKETS.findIndex((limit) => ms <= limit)); //=> quiet
      index(BUCKETS.findIndex((limit) => ms < limit)); //=> quiet
      index(BUCKETS.findIndex((limit) => level <= limit)); //=> proven
      index(GRADES.findIndex(({ least }) => level >= least)); //=> quiet
      index(LIMITS.findIndex((limit) => ms <= limit)); //=> possible
    }
  `);
});

it('takes no witness from an object that has passed an unread test', () => {
  expectWithTypes(`
    class Stack {
      items: number[] = [];
      isEmpty() { return this.items.length === 0; }
      /** @nonnegative return */
      count() { return this.items.length; }
    }
    export const top = (stack: Stack) => stack.isEmpty() || index(stack.count() - 1); //=> quiet
    export const blind = (stack: Stack) => index(stack.count() - 1); //=> possible
  `);
});

it('takes no witness from the end of all safe integers', () => {
  expectWithTypes(`
    /** @integer @range Number.MIN_SAFE_INTEGER..Number.MAX_SAFE_INTEGER */
    type Safe = number;
    export const add = (a: Safe, b: Safe): Safe => a + b; //=> quiet
    export const open = (/** @range 1..Infinity */ n: number) => finite(n); //=> quiet
  `);
});

it('expects a switch to cover what a pattern captures', () => {
  expectWithTypes(`
    function duration(text: string, free: string) {
      const match = /^(\\d+)([smh])$/.exec(text);
      if (!match) return;
      let [scale, other] = [0, 0];
      switch (match[2].toLowerCase()) {
        case 's': scale = 1; break;
        case 'm': scale = 60; break;
        case 'h': scale = 3600; break;
      }
      divisor(scale); //=> quiet
      switch (free) {
        case 's': other = 1;
      }
      divisor(other); //=> possible
    }
  `);
});

it('takes a test of the index for one of the element', () => {
  expectWithTypes(`
    const DAYS = [0, 31, 28, 31];
    function days(/** @integer @range 1..3 */ at: number) {
      size(DAYS[at]); //=> proven
      DAYS.forEach((count, position) => position > 0 && size(count)); //=> quiet
      DAYS.forEach((count, position) => size(count)); //=> possible
      for (const [position, count] of DAYS.entries()) if (position > 0) size(count); //=> quiet
      DAYS.slice(1).forEach((count) => size(count)); //=> quiet
    }
  `);
});

it('takes no witness from a default that a tested spread replaces', () => {
  expectWithTypes(`
    declare function draw(options: { /** @range 1..300 */ width: number }): void;
    function replaced(options: { width?: number }) {
      if (options.width === undefined) return;
      draw({ width: 0, ...options }); //=> quiet
      const all = { width: 0, ...options };
      size(all.width); //=> quiet
    }
  `);
});

it('takes no witness from a union that nobody wrote', () => {
  expectWithTypes(`
    class Pricing {
      step(isOn: boolean) { return isOn ? 5 : 0; }
      stated(isOn: boolean): 0 | 5 { return isOn ? 5 : 0; }
    }
    function inferred(pricing: Pricing, isOn: boolean) {
      divisor(pricing.step(true)); //=> quiet
      divisor(pricing.stated(isOn)); //=> possible
      const step = isOn ? 5 : 0;
      use(() => isOn && divisor(step)); //=> quiet
      const box = { step } as const;
      use(box);
      if (isOn) divisor(box.step); //=> quiet
    }
  `);
});

it("takes a caller's test of an argument to have a say in a helper's result", () => {
  expectVerdicts(`
    function search(items: number[], wanted: number) {
      for (let at = 0; at < items.length; at++) if (items[at] === wanted) return at;
      return -1;
    }
    export function tested(items: number[], n: number) { if (items.includes(n)) index(search(items, n)); } //=> unproven
    export function untested(items: number[], n: number) { index(search(items, n)); } //=> possible`);
});

it('expects a search to find what was joined to a text, or an element of what was copied', () => {
  expectVerdicts(`
    export function joined(text: string) {
      index((text + '.').indexOf('.')); //=> unproven
      index((text + '.').indexOf(',')); //=> possible
    }
    export function copied(items: number[], others: number[]) {
      const sorted = [...items].sort();
      for (const item of items) index(sorted.indexOf(item)); //=> unproven
      for (const item of others) index(sorted.indexOf(item)); //=> possible
    }`);
});

it('drops a text that fails a search', () => {
  expectVerdicts(`
    declare function unsigned(/** @pattern /^[^-]*$/ */ text: string): void;
    export function tested(text = '-') { if (!text.includes('-')) unsigned(text); } //=> unproven
    export function otherwise(text = '-') { if (!text.includes('+')) unsigned(text); } //=> possible`);
});

it("ties the parts of a call's result to its discriminant", () => {
  expectVerdicts(`
    type Count = { kind: 'none'; /** @range 0..0 */ n: number } | { kind: 'some'; /** @range 1..5 */ n: number };
    declare function count(): Count;
    export function tested() { const { kind, n } = count(); if (kind === 'some') divisor(n); } //=> quiet
    export function untested() { const { kind, n } = count(); divisor(n); } //=> possible`);
});

it('takes a test of a countdown to stop a back-off', () => {
  expectVerdicts(`
    declare function wait(/** @range 0..60000 */ delay: number): void;
    export class Limited {
      private tries = 0;
      private left = 5;
      retry() { if (!this.left) return; this.left--; wait(100 * 2 ** this.tries++); } //=> unproven
    }
    export class Endless {
      private tries = 0;
      retry() { wait(100 * 2 ** this.tries++); } //=> possible
    }`);
});
