import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const DECLARED = `/** @range 0..100 */ type Percent = number;
  interface Options { /** @range 0..5 */ retries: number; level?: Percent }
  declare function connect(options: Options): void;
  declare function fade(to: Percent): void;`;

describe('a value that only looks like one with a contract', () => {
  it('is free where the type has been changed or replaced', () => {
    expectLabels(`${DECLARED}
      type Counts<T> = { [K in keyof T]: number };
      type Deltas<T> = { [K in keyof T]?: T[K] extends number ? number : never };
      type Lists<T> = { [K in keyof T]?: T[K][] };
      type Renamed<T> = { [K in keyof T as \`max\${Capitalize<K & string>}\`]?: number };
      type Where<T> = { [K in keyof T]?: { gt: T[K] } };
      type Override<A, B> = Omit<A, keyof B> & B;
      type Widen<T> = T extends number ? number : T;
      type Length<T> = number;
      const a: Counts<Options> = { retries: 9, level: 200 }; //=> proven
      const b: Deltas<Options> = { retries: -1 }; //=> proven
      const c: Lists<Options> = { retries: [1] }; //=> proven
      const d: Renamed<Options> = { maxRetries: 9 }; //=> proven
      const e: Where<Options> = { retries: { gt: -1 } }; //=> proven
      const f: Override<Options, { retries: number }> = { retries: 9 }; //=> proven
      const g: Widen<Percent> = 200; //=> proven
      const h: Length<Percent> = 200; //=> proven
      const i: Record<Percent, number> = { 1: 200 }; //=> proven
      const j: Partial<Counts<Options>> = { retries: 9 }; //=> proven
      const k: Options | { retries: number } = { retries: 9 }; //=> proven
      const l: Options | Record<string, number> = { retries: 9 }; //=> proven
      const m: Percent[] | number[] = [200]; //=> proven
      const n: Options | object = { retries: 9 }; //=> proven
      const o: unknown = { retries: 9 }; //=> proven
      const p: Exclude<Percent | -1, 0> = -1; //=> proven`);
  });

  it('is free where a type was only inferred from one that has contracts', () => {
    expectLabels(`${DECLARED}
      declare function equal<T>(a: T, b: T): void;
      declare function expect<T>(actual: T): { toEqual(expected: T): void };
      declare const options: Options, all: Options[], level: Percent, levels: Percent[];
      equal(level, 200); //=> proven
      expect(level).toEqual(200); //=> proven
      new Map<Percent, string>().get(200); //=> proven
      all.includes({ retries: 9 }); //=> proven
      levels.indexOf(200); //=> proven
      levels.concat(200); //=> proven
      levels.reduce((sum, each) => sum + each, 200); //=> proven
      levels.map(() => 200); //=> proven
      levels.sort(() => -1); //=> proven
      levels.length = 200; //=> proven
      let total = options.retries;
      total = 9; //=> proven
      const picked = { retries: options.retries };
      picked.retries = 9; //=> proven
      const copy = { ...options };
      copy.retries = 1; //=> proven
      const bigger = { ...options, retries: 9 }; //=> proven
      let { retries } = options;
      retries = 9; //=> proven
      const { level: chosen = -1 } = options; //=> proven
      if (options.retries === 9) connect(options); //=> proven`);
  });

  it('is free where a type that names the property also allows other values', () => {
    expectLabels(`
      interface User { /** @nonempty */ name: string; /** @pattern /@/ */ email: string }
      type Errors<T> = { [K in keyof T]?: T[K] extends object ? Errors<T[K]> : string };
      type Rules<T> = { [K in keyof T]?: Array<(value: T[K]) => boolean> };
      type Draft<T> = { [K in keyof T]?: T[K] | "" };
      type Deep<T> = { [K in keyof T]?: T[K] extends object ? Deep<T[K]> : T[K] | null };
      interface Share { kind: "share"; /** @range 0..1 */ size: number }
      interface Count { kind: "count"; size: number }
      const errors: Errors<User> = { email: "Required" }; //=> proven
      const rules: Rules<User> = { name: [] }; //=> proven
      const draft: Draft<User> = { name: "" }; //=> proven
      const deep: Deep<User> = { name: "" }; //=> violation
      const either: Omit<Share | Count, "kind"> = { size: 5 }; //=> proven
      const share: Omit<Share, "kind"> = { size: 5 }; //=> violation`);
  });

  it('is free where it is only compared, set through a wider setter, or never used', () => {
    expectLabels(`${DECLARED}
      interface Sound { /** @positive */ channels: number }
      declare function isEqual<T>(a: T, b: T): boolean;
      declare function play<T extends Sound>(sound: T): void;
      declare const sound: Sound, levels: Map<string, Percent>;
      declare class Knob { get level(): Percent; set level(value: number) }
      isEqual(sound, { channels: 0 }); //=> proven
      isEqual<Sound>(sound, { channels: 0 }); //=> violation
      play({ channels: 0 }); //=> violation
      new Knob().level = 500; //=> proven
      export function apply(key: string) {
        fade(levels.get(key) ?? -1); //=> violation
        if (levels.has(key)) fade(levels.get(key) ?? -1); //=> unproven
      }`);
  });

  it('is free once the function has changed it', () => {
    expectLabels(`${DECLARED}
      /** @nonempty items @range items 1..9 */ function drain(items: number[]) {
        items.push(0); //=> proven
        items.length = 0; //=> proven
        drain(items); //=> quiet
      }
      /** @range options.size 1..9 */ function reset(options: { size: number }) {
        options.size = 0; //=> proven
      }
      class Stack { /** @nonempty */ items = [1]; swap() { this.items.pop(); this.items.push(2); } } //=> proven
      /** @nonempty return */ function build() {
        const items: number[] = [];
        items.push(1);
        return items; //=> proven
      }
      function late(): Options {
        const options = { retries: -1 };
        for (const each of [1, 2]) options.retries = each;
        return options; //=> proven
      }`);
  });

  it('is not held to the contract of another overload or function', () => {
    expectLabels(`${DECLARED}
      declare function set(kind: "share", value: Percent): void;
      declare function set(kind: "count", value: number): void;
      declare function give(kind: "share", make: () => Percent): void;
      declare function give(kind: "count", make: () => number): void;
      declare const loose: any, union: ((n: Percent) => void) | ((n: string) => void);
      set("count", 200); //=> proven
      set("share", 200); //=> violation
      set(loose, 200); //=> quiet
      give("count", () => 200); //=> proven
      set.call(null, "count", 200); //=> proven
      set.bind(null, "count")(200); //=> proven
      const wide: (n: Percent) => void = (n: number) => {};
      class Base { grow(n: Percent) {} static make(n: Percent) {} }
      class Sub extends Base { override grow(n: Percent | -1) {} }
      new Sub().grow(-1); //=> proven
      function narrow(kind: "share"): Percent;
      function narrow(kind: "count"): number;
      function narrow(kind: string) { return kind === "share" ? 1 : 200; } //=> unproven
      fade(narrow("share")); //=> proven`);
  });

  it('meets no contract in a comment that names a parameter with an @', () => {
    expectLabels(`
      /** Returns true if @range contains @position. */
      declare function includes(range: [number, number], position: number): boolean;
      /** @length: number of bytes */
      declare function read(length: number): void;
      /** @pattern "^[a-z]+$" */
      let slug = "abc"; //=> proven
      slug = "A"; //=> violation
      " ".repeat(String(includes).search(/\\S|$/)); //=> quiet
      " ".repeat(String(includes).search(/\\S/)); //=> possible`);
  });

  it('is a placeholder, or stands in code that never runs', () => {
    expectLabels(`${DECLARED}
      const empty = {} as Options; //=> proven
      const missing = undefined as unknown as Percent; //=> proven
      const none: Percent | null = null; //=> proven
      declare const ambient: Percent;
      let later: Percent; //=> proven
      if (false) fade(200); //=> proven
      function stop(): Percent { throw new Error(); return 200; } //=> proven
      function exhaustive(kind: "a" | "b"): Percent {
        switch (kind) { case "a": return 1; case "b": return 2; default: return -1; } //=> proven
      }
      type Checked = typeof fade extends (n: 200) => void ? 1 : 0;`);
  });

  it('is what a callback is given by something other than its contract', () => {
    expectLabels(`${DECLARED}
      /** @range n 101..200 */ declare function high(n: number): void;
      declare const levels: Percent[], byName: Record<string, Percent>;
      levels.forEach((_, index) => high(index)); //=> possible
      levels.reduce((sum) => { high(sum); return 150; }, 150); //=> proven
      levels.map((each) => each + 150).forEach((each) => high(each)); //=> unproven
      high(levels.length); //=> unproven
      high(levels.push(1)); //=> unproven
      for (const key in byName) high(key.length); //=> unproven
      for (const [index] of levels.entries()) high(index); //=> unproven
      const [first = 150] = levels;
      high(first); //=> possible`);
  });
});
