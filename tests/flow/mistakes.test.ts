import { describe, expect, it } from 'vitest';
import { messagesOf } from '../support/lint.js';
import { PLATFORM } from '../support/program.js';
import { SINKS } from './sinks.js';
import { expectVerdicts } from './verdicts.js';

const TYPES = `
  /** @integer */
  type Cents = number;
  /** @range 0..1 */
  type Share = number;
  /** @multipleOf 0.01 */
  type Price = number;`;

describe('a missing rounding', () => {
  it('is a witness after a division or a fractional factor', () => {
    expectVerdicts(`${TYPES}
      export function run(total: Cents, share: Share, price: Price, text: string, n: number, isHalf: boolean) {
        whole(total / 3); //=> possible
        whole(total * 1.19); //=> possible
        whole(share * 100); //=> possible
        whole(price * 100); //=> possible
        whole((text.length + 1) / 2); //=> possible
        whole(Math.floor(n) / 2); //=> possible
        whole(Date.now() / 1000); //=> possible
        let part = total;
        if (isHalf) part /= 2;
        whole(part); //=> possible
      }`);
  });

  it('is none where the code may know the division to come out even', () => {
    expectVerdicts(`${TYPES}
      declare function isEven(n: number): boolean;
      export function run(total: Cents, parts: Cents, n: number, bytes: Float32Array, /** @range 1..300 */ width: number) {
        if (total % 3 === 0) whole(total / 3); //=> quiet
        if (total % parts === 0) whole(total / parts); //=> quiet
        if (!(total & 1)) whole(total / 2); //=> quiet
        if (isEven(total)) whole(total / 2); //=> quiet
        whole((total * (total + 1)) / 2); //=> quiet
        whole(n / 2); //=> unproven
        whole(width * 2); //=> unproven
        whole(bytes.byteLength / 4); //=> unproven
        for (let block = 2; block < n; block *= 2) whole(block / 2); //=> quiet
        size(total / 2); //=> unproven
      }
      export function decode(hex: string, when: Date) {
        if (/^(..)+$/.test(hex)) whole(hex.length / 2); //=> unproven
        whole((when.getTime() - when.getMilliseconds()) / 1000); //=> unproven
      }`);
  });

  it('is reported at the call that hands an integer to a wrapper which divides it', () => {
    expectVerdicts(`${TYPES}
      function widen(pairs: number[]) { whole(pairs.length * 1.5); } //=> unproven
      export const draw = (shape: { points: number[] }) => widen(shape.points);
      export function half(n: number) { whole(n / 2); }
      export const run = (total: Cents) => half(total); //=> possible`);
  });
});

describe('other everyday witnesses', () => {
  it('has the stretch that Math.random() covers, and not its open end', () => {
    expectVerdicts(`
      size(Math.random() * 300); //=> possible
      unit(Math.random() * 1.01); //=> possible
      unit(Math.random()); //=> proven
      byte(Math.floor(Math.random() * 256)); //=> proven`);
  });

  it('has 0 / 0, unless a test or a fallback keeps it out', () => {
    expectVerdicts(`
      export function run(/** @range 0..9 */ done: number, /** @range 0..9 */ left: number) {
        finite(done / (done + left)); //=> possible
        unit(Math.min(1, done / (done + left))); //=> possible
        unit(Math.min(1, done / (done + left) || 0)); //=> quiet
        if (done + left > 0) finite(done / (done + left)); //=> quiet
      }`);
  });

  it("has a callback's first index", () => {
    expectVerdicts(`
      export function run(items: number[]) {
        items.forEach((_, at) => divisor(at)); //=> possible
        items.forEach((_, at) => at && divisor(at)); //=> proven
        let previous: number | undefined;
        items.forEach((item, at) => { if (previous !== undefined) divisor(at); previous = item; }); //=> unproven
        items.reduce((sum, _, at) => (divisor(at), sum), 0); //=> possible
        items.reduce((sum, _, at) => (divisor(at), sum)); //=> quiet
      }`);
  });

  it('has the bound that a test lets in through arithmetic', () => {
    expectVerdicts(`
      export function run(n: number, /** @integer @nonnegative */ count: number) {
        if (Math.abs(n) <= 1) unit(n); //=> possible
        if (n >= 1 && n * 2 <= 602) size(n); //=> possible
        if (n >= 1 && n * 2 <= 600) size(n); //=> proven
        if (count < 257) byte(count); //=> possible
        if (count - 1 < 256) byte(count); //=> possible
        divisor(Number(n > 0)); //=> possible
        if (n > 0) divisor(Number(n > 0)); //=> proven
      }`);
  });

  it('has the shape of a text that is built from parts', () => {
    expectVerdicts(String.raw`
      declare function month_(/** @pattern /^\d{4}-\d\d$/ */ text: string): void;
      export function run(when: Date, /** @pattern /^(?:ab|c){2,3}$/ */ code: string) {
        month_(when.getFullYear() + '-' + (when.getMonth() + 1)); //=> possible
        month_(when.getFullYear() + '-' + String(when.getMonth() + 1).padStart(2, '0')); //=> quiet
        month_(when.toISOString()); //=> violation
        month_(when.toISOString().slice(0, 7)); //=> quiet
        month(code.length * 2); //=> proven
      }`);
  });
});

describe('state that only grows', () => {
  const setup = { compilerOptions: PLATFORM };

  it('is a witness in a field, a module and a repeated callback', () => {
    expectVerdicts(
      `
      export class Socket {
        #wait = 1000;
        #tries = 0;
        open() { this.#wait = 1000; this.#tries = 0; use(); setTimeout(use, this.#wait); }
        #retry() {
          setTimeout(use, this.#wait); //=> possible
          this.#wait *= 2;
          setTimeout(use, 1000 * 2 ** this.#tries); //=> possible
          byte(this.#tries * 10); //=> unproven
          this.#tries++;
        }
      }
      export function animate() {
        let frame = 0;
        setInterval(() => {
          byte(frame); //=> possible
          frame += 1;
        }, 10);
      }`,
      setup,
    );
  });

  it('is none where a cap, or a count of tries, may stop it', () => {
    expectVerdicts(
      `
      export class Capped {
        #wait = 1000;
        retry() { setTimeout(use, this.#wait); this.#wait = Math.min(this.#wait * 2, 60_000); } //=> quiet
      }
      export function number(items: string[]) {
        let at = 0;
        items.forEach(() => byte(at++)); //=> unproven
      }
      export class Counted {
        #wait = 1000;
        #tries = 0;
        fail() { if (this.#tries++ < 5) this.#retry(); }
        #retry() { setTimeout(use, this.#wait); this.#wait *= 2; } //=> quiet
      }`,
      setup,
    );
  });
});

it('says why each is bad', () => {
  const code = `${TYPES}
    let id = 0;
    export const next = () => byte(id++);
    export const half = (total: Cents) => whole(total / 2);`;
  expect(messagesOf(code, { files: { 'sinks.d.ts': SINKS } })).toEqual([
    "'n' of byte() must be in 0..255, but 'id++' can be 256 (it only grows, on line 9).",
    "'n' of whole() must be an integer, but 'total / 2' can be 0.5 (nothing rounds it).",
  ]);
});

it('takes no witness past a test that is made in another way', () => {
  expectVerdicts(`
    declare function when(isWanted: boolean, action: () => void): void;
    declare const rules: ((n: number) => boolean)[];
    declare const sizes: Record<string, number>;
    const sizeOf = (name: string) => sizes[name] || 0;
    const [NAMES, SIZES] = [['none', 'small'], [0, 8]];
    export function run(given?: number) {
      const page = given ?? 0;
      when(page > 0, () => positive(page)); //=> unproven
      if (rules.every((rule) => rule(page))) positive(page); //=> unproven
      NAMES.forEach((name, at) => name !== 'none' && divisor(SIZES[at])); //=> unproven
      divisor(sizeOf('small')); //=> unproven
    }`);
});

it('takes no proof from a test of a property that a getter may count', () => {
  expectVerdicts(`
    let left = 2;
    export const source = { get amount() { return --left; } };
    export function run(box: { amount: number }) {
      if (box.amount > 0) positive(box.amount); //=> unproven
    }`);
});

it('takes neither a cast in a search nor a flag among texts at its word', () => {
  expectVerdicts(`
    const RETIRED = ['a', 'b'] as const;
    const isRetired = (name: string) => RETIRED.includes(name as (typeof RETIRED)[number]);
    function open(name: string) { if (isRetired(name)) throw new Error('Retired'); }
    export function run(name: string, value: string | boolean) {
      if (name) open(name); //=> proven
      if (!isRetired(name)) size(0); //=> violation
      size(Number(value)); //=> unproven
      open('a'); //=> violation
    }`);
});
