import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const PERCENT = '/** @range 0..100 */ type Percent = number; declare function fade(to: Percent): void;';

describe('a named contract', () => {
  it('holds through aliases, unions, arrays, tuples, promises and records', () => {
    expectLabels(`${PERCENT}
      type Level = Percent;
      /** @integer */ type Whole = Level;
      const a: Level = 101; //=> violation
      const b: Whole = 0.5; //=> violation
      const c: Whole = 101; //=> violation
      const d: Percent | "auto" = 101; //=> violation
      const e: Percent | -1 = -1; //=> proven
      const f: Percent | number = 101; //=> proven
      const g: readonly Percent[][] = [[1, 101]]; //=> violation
      const h: [Percent, number] = [101, 101]; //=> violation
      const i: [first: number, ...rest: Percent[]] = [101, 1, 101]; //=> violation
      const j: Record<string, Percent> = { a: 101 }; //=> violation
      const k: { [key: string]: Percent } = { a: 101 }; //=> violation
      const l: Promise<Percent> = Promise.resolve(101); //=> violation
      const m: Partial<Record<"a" | "b", Percent[]>> = { a: [101] }; //=> violation
      async function n(): Promise<Percent> { return 101; } //=> violation
      function* o(): Generator<Percent> { yield 101; } //=> violation
      type Branded = Percent & { brand: true };
      const p = 101 as Branded; //=> violation`);
  });

  it('holds through imports of every form', () => {
    const files = {
      'a.ts': `/** @range 0..100 */ export type Percent = number; /** @range 0..1 */ type Ratio = number; export default Ratio;`,
      'b.ts': `export type { Percent as Share, default as Part } from './a.js'; export type Percent = number;`,
    };
    expectLabels(
      `import type Fraction from './a.js';
      import type { Share as Renamed, Part, Percent } from './b.js';
      import type * as all from './a.js';
      const a: Fraction = 2; //=> violation
      const b: Renamed = 101; //=> violation
      const c: Part = 2; //=> violation
      const d: all.Percent = 101; //=> violation
      const e: import('./a.js').Percent = 101; //=> violation
      const f: Percent = 101; //=> proven`,
      { files },
    );
  });

  it('holds through type arguments', () => {
    expectLabels(`${PERCENT}
      class Box<T> { constructor(public value: T) {} set(value: T) {} get(): T { return this.value; } }
      type Maybe<T> = T | undefined;
      declare function same<T>(value: T): T;
      declare function bounded<T extends Percent>(value: T): void;
      declare const box: Box<Percent>, map: Map<string, Percent>, set: Set<Percent>, list: Percent[];
      const a: Maybe<Percent> = 101; //=> violation
      new Box<Percent>(101); //=> violation
      same<Percent>(101); //=> violation
      bounded(101); //=> violation
      box.set(101); //=> violation
      box.value = 101; //=> violation
      fade(box.get()); //=> proven
      map.set("a", 101); //=> violation
      set.add(101); //=> violation
      set.has(101); //=> proven
      list.push(1, 101); //=> violation
      list.includes(101); //=> proven
      list[0] = 101; //=> violation
      type Dispatch<A> = (value: A) => void;
      declare function useState<S>(first: S | (() => S)): [S, Dispatch<S | ((before: S) => S)>];
      const [state, setState] = useState<Percent>(0);
      setState(101); //=> violation
      setState(state); //=> proven
      const made = new Map<string, Percent>();
      made.set("a", 101); //=> violation
      const inferred = new Box<Percent>(1);
      inferred.set(101); //=> violation
      const listed = new Set<Percent>([101]); //=> violation`);
  });

  it('is a fact about what has the type', () => {
    expectLabels(`${PERCENT}
      /** @range n 1..100 */ declare function positive(n: number): void;
      async function use(one: Percent, list: Percent[], pair: [Percent, number], later: Promise<Percent>) {
        fade(one); //=> proven
        fade(one + 1); //=> possible
        positive(one); //=> possible
        fade(list[0]); //=> proven
        for (const each of list) fade(each); //=> proven
        list.forEach((each) => fade(each)); //=> proven
        const [first, second] = pair;
        fade(first); //=> proven
        fade(second); //=> unproven
        fade(await later); //=> proven
        later.then((value) => fade(value)); //=> proven
      }`);
  });

  it('binds later assignments, and is not passed on by inference', () => {
    expectLabels(`${PERCENT}
      function use(level: Percent, /** @range 0..100 */ tagged: number) {
        level = 101; //=> violation
        tagged = 101; //=> proven
        let copy = level;
        copy = 101; //=> proven
        let own: Percent = 100;
        own++; //=> violation
      }
      function copies(list: Percent[]) {
        const doubled = list.map((each) => each * 2);
        doubled.push(200); //=> proven
        const more = [...list];
        more.push(200); //=> proven
        const part = list.slice();
        part[0] = 200; //=> proven
      }`);
  });

  it('is trusted after a cast, which is checked only for a sure violation', () => {
    expectLabels(`${PERCENT}
      declare const input: number, flag: boolean;
      fade(input as Percent); //=> proven
      fade(101 as Percent); //=> violation
      const mixed = flag ? 1 : 101;
      fade(mixed as Percent); //=> proven
      const checked = input satisfies Percent; //=> unproven`);
  });

  it('reaches a function through the type that it is written to fit', () => {
    expectLabels(`${PERCENT}
      declare function watch(listener: (level: Percent) => void): void;
      declare function supply(make: () => Percent): void;
      interface Source { read(): Percent; next: () => Percent }
      watch((level) => fade(level)); //=> proven
      supply(() => 101); //=> violation
      supply(function () { return 101; }); //=> violation
      const source: Source = {
        read() { return 101; }, //=> violation
        next: () => 101, //=> violation
      };
      source.next = () => 101; //=> violation
      function maker(): () => Percent { return () => 101; } //=> violation
      const mapped: Percent[] = [1].map((): Percent => 101); //=> violation`);
  });

  it('is taken from another declaration', () => {
    expectLabels(`${PERCENT}
      interface Options { /** @range 0..5 */ retries: number; level: Percent }
      declare function give(): Percent;
      declare let current: Percent;
      const a: Options["retries"] = 6; //=> violation
      const b: Options["level"] = 101; //=> violation
      const c: Parameters<typeof fade>[0] = 101; //=> violation
      const d: ReturnType<typeof give> = 101; //=> violation
      const e: typeof current = 101; //=> violation`);
  });
});
