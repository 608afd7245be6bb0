import { describe, expect, it } from 'vitest';
import { expectLabels, messagesOf } from '../support/lint.js';

const DECLARED = `
  /** @range 0..100 */ type Percent = number;
  declare function resize(/** @range 1..300 */ width: number): boolean;`;

describe('a function that is passed to a method of an array', () => {
  it('is called with each element', () => {
    expectLabels(`${DECLARED}
      export function f(widths: number[], levels: Percent[], /** @range 1..9 */ small: number[]) {
        [1, 0].forEach(resize); //=> violation
        [1, 300].map(resize); //=> proven
        small.map(resize); //=> proven
        widths.filter(resize); //=> unproven
        levels.forEach(resize); //=> possible
        levels.filter(Boolean).forEach(resize); //=> unproven
        [1, 0].some(resize); //=> possible
        [1, 0.5].map(BigInt); //=> violation
      }`);
  });

  it('is not called for a hole', () => {
    expectLabels(`declare function pick(/** @oneOf 1, 2 */ choice: unknown): void;
      export function f() {
        const sparse = [1, , 2];
        sparse.forEach(pick); //=> quiet
        [1, , 2].forEach(pick); //=> quiet
        [1, , 2].forEach((each) => pick(each)); //=> quiet
        new Array(3).forEach(pick); //=> quiet
        [1, , 3].forEach(pick); //=> violation
      }`);
  });

  it('is not taken for another', () => {
    expectLabels(`${DECLARED}
      declare function move(/** @range 1..300 */ x: number, y: number): void;
      declare const list: { forEach(visit: (n: number) => void): void }, isWide: boolean;
      const [bound, either] = [move.bind(null, 1), isWide ? resize : (n: number) => n > 0];
      [0].forEach(bound); //=> proven
      [0].forEach(either); //=> proven
      list.forEach(resize); //=> unproven
      export {};`);
  });

  it('may change the elements that it has yet to get', () => {
    expectLabels(`export function f() {
        const widths = [1, 0];
        function drop(/** @nonzero */ n: number) { widths.pop(); }
        function mend(/** @nonzero */ n: number, at: number, all: number[]) { all[1] = 1; }
        widths.forEach(drop); //=> unproven
        [1, 0].forEach(mend); //=> unproven
      }`);
  });

  it('is named in the message', () => {
    expect(messagesOf(`${DECLARED} const widths = [1, 0]; widths.forEach(resize); export {};`)).toEqual([
      expect.stringMatching(/^'width' of resize\(\) must be in 1..300, but an element of 'widths' is 0/),
    ]);
  });
});

it('holds the first items of a Set or a Map to the type that it is made for', () => {
  expectLabels(`${DECLARED}
    declare function apply(levels: Map<string, Percent> | undefined): void;
    declare const known: Map<string, Percent>, list: Percent[], numbers: number[];
    apply(new Map([['a', 200]])); //=> violation
    apply(new Map([['a', 20]])); //=> proven
    apply(new Map([['a', 200], ['a', 20]])); //=> proven
    apply(new Map([['a', 20], ['a', 200]])); //=> violation
    apply(new Map([['a', 200], ['b', 20]])); //=> violation
    apply(new Map(known)); //=> proven
    export const keys: ReadonlyMap<Percent, number> = new Map([[200, 1], [1, 200]]); //=> violation
    export const bad: Set<Percent> = new Set([1, 200]); //=> violation
    export const good: Set<Percent> = new Set(list); //=> proven
    export const unknown: Set<Percent> = new Set(numbers); //=> unproven
    interface Sized<T> { size: number; tag?: T }
    export const sized: Sized<Percent> = new Set([200]); //=> proven
    export const free: Set<number> = new Set([200]); //=> proven`);
});

it('does not hold the seed of reduce to the contracts of the elements', () => {
  expectLabels(`
    interface Line { /** @positive */ count: number }
    export function f(lines: Line[]) {
      lines.reduce((best, line) => (line.count > best.count ? line : best), { count: 0 }); //=> unproven
      const Lines = lines;
      Lines.reduceRight((best, line) => (line.count > best.count ? line : best), { count: 0 }); //=> unproven
      lines.reduce<Line>((_, line) => line, { count: 0 }); //=> violation
    }`);
});

it('does not hold an element of a list to the contracts of its look-alike', () => {
  expectLabels(`
    interface Unit { /** @range 0..1 */ x: number }
    interface Point { x: number }
    export function f(unit: Unit, point: Point, other: Unit) {
      const both = [unit, point];
      both[1]!.x = 5; //=> unproven
      const same = [unit, other];
      same[1]!.x = 5; //=> violation
    }`);
});

it('does not hold a write to the contracts that its place has only by inference from a look-alike', () => {
  expectLabels(`
    interface Line { /** @positive */ count: number }
    function selected(lines: Line[], at: number) {
      if (at >= 0) return lines[at]!;
      return { count: 0 };
    }
    export function f(lines: Line[], maybe: Partial<Line> | undefined) {
      const rows = [{ count: 0 }, ...lines];
      rows.push({ count: 0 }); //=> quiet
      let row = selected(lines, 1);
      row = { count: 0 }; //=> quiet
      lines.reduce((total) => ((total.count = 0), total), { count: 0 }); //=> quiet
      const copies = [...lines];
      copies.push({ count: 0 }); //=> violation
      let first = lines[0]!;
      first = { count: 0 }; //=> violation
      const options = maybe ?? {};
      options.count = 0; //=> violation
    }`);
});

it('lets a test compare with a value that breaks a contract', () => {
  expectLabels(`
    interface Line { /** @positive */ count: number }
    declare function expect<T>(actual: T): { not: { toEqual(expected: T): void } };
    declare const line: Line, store: { toEqual(line: Line): void };
    expect(line).not.toEqual({ count: 0 }); //=> proven
    store.toEqual({ count: 0 }); //=> violation`);
});

it('checks a write to a member of a module', () => {
  expectLabels(
    `import * as all from './all.js';
    const { limits } = all;
    const copy = all.limits;
    copy.table.line.count = 0; //=> violation
    limits.current.count = 0; //=> violation`,
    {
      files: {
        'all.ts': `export * as limits from './limits.js';`,
        'limits.ts': `export interface Line { /** @positive */ count: number } export const current: Line = { count: 1 }; export const table = { line: current };`,
      },
    },
  );
});
