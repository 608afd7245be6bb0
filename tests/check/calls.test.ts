import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const SIZE = '/** @range n 1..9 */ declare function size(n: number, label?: string): void;';

describe('a call', () => {
  it('is checked through aliases, re-exports and namespaces', () => {
    const files = {
      'a.ts': `/** @range n 1..9 */ export function size(n: number) {}
        /** @range n 1..9 */ export default function (n: number) {}
        export namespace Deep { /** @range n 1..9 */ export const grow = (n: number) => n; }`,
      'b.ts': `export { size as measure, default as main } from './a.js'; export * as all from './a.js';
        import { size } from './a.js'; export const tools = { fit: size, size };`,
    };
    expectLabels(
      `import main, { size as renamed, Deep } from './a.js';
      import * as b from './b.js';
      import grow = Deep.grow;
      renamed(0); //=> violation
      main(0); //=> violation
      grow(0); //=> violation
      b.measure(0); //=> violation
      b.main(0); //=> violation
      b.all.Deep.grow(0); //=> violation
      b.tools.fit(0); //=> violation
      b.tools['size'](0); //=> violation
      const { fit: taken } = b.tools;
      taken(0); //=> violation
      (await import('./b.js')).measure(0); //=> violation
      renamed(9); //=> proven`,
      { files },
    );
  });

  it('is checked through call, apply and bind', () => {
    expectLabels(`${SIZE}
      size.call(null, 0); //=> violation
      size.apply(null, [0]); //=> violation
      size.apply(null, [1, "a"]); //=> proven
      size.bind(null, 0); //=> violation
      size.bind(null)(0); //=> violation
      const bound = size.bind(null, 1);
      bound("a"); //=> proven
      Reflect.apply(size, null, [1]); //=> quiet
      /** @range n 1..9 */ declare function withThis(this: Date, n: number): void;
      withThis.call(new Date(), 0); //=> violation`);
  });

  it('is checked when the function is a value', () => {
    expectLabels(`${SIZE}
      /** @range n 1..9 */ type Sizer = (n: number) => void;
      interface Callable { /** @range n 1..9 */ (n: number): void; /** @range n 1..9 */ new (n: number): object }
      declare function wrap<F>(f: F): { run: F };
      declare function pick(): Sizer;
      declare const callable: Callable, table: Record<string, Sizer>, list: Sizer[], maybe: Sizer | undefined;
      callable(0); //=> violation
      new callable(0); //=> violation
      pick()(0); //=> violation
      table.any(0); //=> violation
      list[0](0); //=> violation
      maybe?.(0); //=> violation
      wrap(size).run(0); //=> violation
      list.forEach((each) => each(0)); //=> violation
      function run(f: Sizer, /** @range n 1..9 */ g: (n: number) => void, h: typeof size) {
        f(0); //=> violation
        g(0); //=> violation
        h(0); //=> violation
      }
      ((/** @range 1..9 */ n: number) => n)(0); //=> violation`);
  });

  it('is checked when only inference leads to the function', () => {
    const files = {
      'made.ts': `export function make() { /** @range n 1..9 */ const inner = (n: number) => n; return inner; }
        export const made = make();
        export class Holder { readonly held = make(); get all() { return [made]; } }
        export const tools = { fit: made };
        export declare function each<T>(items: T[], visit: (item: T) => void): void;`,
    };
    expectLabels(
      `import { each, made, make, tools, type Holder } from './made.js';
      declare const holder: Holder, same: typeof tools;
      made(0); //=> violation
      make()(0); //=> violation
      holder.held(0); //=> violation
      same.fit(0); //=> violation
      for (const one of holder.all) one(0); //=> quiet
      Promise.resolve(made).then((f) => f(0)); //=> quiet
      const { held } = holder;
      held(0); //=> violation
      each([made], (f) => f(0)); //=> quiet`,
      { files },
    );
  });

  it('is not held to a function that it may not be', () => {
    expectLabels(`${SIZE}
      declare function other(n: number, label?: string): void;
      declare const flag: boolean;
      let changing = size;
      changing = other;
      changing(0); //=> quiet
      (flag ? size : other)(0); //=> possible
      function run(f = size) { f(0); } //=> quiet
      const widened: (n: number) => void = size;
      widened(0); //=> violation
      class Holder { handler = size; swap() { this.handler = other; } }
      new Holder().handler(0); //=> quiet
      const box = { handler: size };
      box.handler = other;
      box.handler(0); //=> quiet
      for (const each of [size, other]) each(0); //=> quiet
      { const size = (n: number) => n; size(0); } //=> quiet`);
  });

  it('is not held to a function whose type the checker has given to several', () => {
    expectLabels(`
      /** @nonzero b */ function div(a: number, b: number) { return a / b; }
      function add(a: number, b: number) { return a + b; }
      function pick(key: string) { if (key === "/") return div; return add; }
      function only(key: string) { if (key === "/") return div; return undefined; }
      declare function either<T>(first: T, second: T): T;
      declare function timed<T>(work: T, label: string): T;
      const list = [div, add], pair = [div, add] as const, table = [{ f: div }, { f: add }];
      const [, second] = list;
      const make = () => ({ div });
      pick("+")(1, 0); //=> unproven
      new Map([["/", div], ["+", add]]).get("+")!(1, 0); //=> unproven
      pick("/")(1, 2); //=> proven
      list[1](1, 0); //=> proven
      list.at(1)!(1, 0); //=> unproven
      second(1, 0); //=> unproven
      table[1].f(1, 0); //=> unproven
      either(div, add)(1, 0); //=> unproven
      for (const { f } of table) f(1, 0); //=> unproven
      table.forEach((row) => row.f(1, 0)); //=> unproven
      ["+"].map((key) => (key ? add : div))[0](1, 0); //=> unproven
      only("/")!(1, 0); //=> violation
      pair[0](1, 0); //=> violation
      timed(div, "div")(1, 0); //=> violation
      make().div(1, 0); //=> violation
      [make(), make()].forEach((api) => api.div(1, 0)); //=> violation`);
  });

  it('is checked through a property although a number is assigned to its namesake', () => {
    expectLabels(`${SIZE}
      const api = { size };
      api.size(0); //=> violation
      export function other(box: { size: number }) { box.size = 3; }`);
  });

  it('is not judged at a bind by an object that may change before it', () => {
    expectLabels(`
      /** @nonempty items */ declare function drain(items: number[]): void;
      /** @pre items.length > count */ declare function take(items: number[], count: number): void;
      export class Sink {
        isOpen = false;
        constructor() {
          this.isOpen = false;
          this.flush = this.flush.bind(this); //=> unproven
        }
        /** @pre this.isOpen */ flush() {}
      }
      export function later() {
        const items: number[] = [], others: number[] = [];
        drain.bind(null, items); //=> unproven
        take.bind(null, others, 0); //=> unproven
        drain.bind(null, []); //=> violation
      }`);
  });

  it('meets the tags of a base whose parameters its override gathers or spells out', () => {
    expectLabels(`
      class Base {
        /** @range n 1..9 */ one(n: number, label: string) {}
        /** @range sizes 1..9 */ many(...sizes: number[]) {}
      }
      class Sub extends Base {
        override one(...args: Parameters<Base["one"]>) { super.one(...args); } //=> proven
        override many(first: number) {}
      }
      new Sub().one(0, ""); //=> violation
      new Sub().one(1, ""); //=> proven
      new Sub().many(0); //=> violation
      new Sub().many(1); //=> proven`);
  });

  it('meets the contracts of constructors and of bases', () => {
    expectLabels(`class Base { /** @range n 1..9 */ constructor(n: number) {} /** @range n 1..9 */ grow(n: number) {}
        /** @range n 1..9 */ static make(n: number) {} }
      class Plain extends Base {}
      class Own extends Base {
        constructor() { super(0); } //=> violation
        override grow(renamed: number) { super.grow(renamed); } //=> proven
      }
      interface Sized { /** @range n 1..9 */ fit(n: number): void }
      class Fitter implements Sized { fit(m: number) {} }
      const literal: Sized = { fit(m) { new Base(m); } }; //=> proven
      new Plain(0); //=> violation
      new Own().grow(0); //=> violation
      new Fitter().fit(0); //=> violation
      Plain.make(0); //=> violation
      function generic<T extends Sized>(sized: T, Kind: typeof Base) {
        sized.fit(0); //=> violation
        new Kind(0); //=> violation
      }
      const Mixed = <B extends new (...args: any[]) => object>(base: B) => class extends base {};
      new (Mixed(Base))(1).grow(0); //=> violation`);
  });

  it('meets the tags of its own overload, and those of the implementation by name', () => {
    expectLabels(`/** @nonempty text */ function put(text: string): void;
      /** @integer count */ function put(count: number, width: number): void;
      /** @range width 1..9 */ function put(first: string | number, width?: number) {}
      put(""); //=> violation
      put(1.5, 1); //=> violation
      put(1, 0); //=> violation
      put(0, 1); //=> proven`);
  });

  it('is checked with rest parameters, spreads and defaults', () => {
    expectLabels(`${SIZE}
      /** @range rest 1..9 @length rest 1..2 */ declare function many(...rest: number[]): void;
      declare const unknown: number[];
      many(1, 0); //=> violation
      many(); //=> violation
      many(1, 2, 3); //=> violation
      many(...[1, 2]); //=> proven
      many(...unknown); //=> unproven
      const pair = [0, "a"] as const;
      size(...pair); //=> violation
      /** @range n 1..9 */ function fallback(n = 0) {} //=> violation
      /** @range n 1..9 */ function fine(n = 1) {}
      fine(undefined); //=> proven
      /** @range n 1..9 */ declare function tag(parts: TemplateStringsArray, n: number): void;
      tag\`\${0}\`; //=> violation`);
  });

  it('judges each arm alone, and only values of the kind that a tag speaks of', () => {
    expectLabels(`${SIZE}
      /** @range n 1..9 */ declare function either(n: number | string | null): void;
      declare const flag: boolean, maybe: 3 | undefined, loose: any;
      size(flag ? 0 : 10); //=> violation violation
      size(maybe ?? 0); //=> violation
      size(loose); //=> unproven
      size(0 as any); //=> violation
      size(0 as unknown as number); //=> violation
      size((flag, 0)); //=> violation
      either("a"); //=> proven
      either(null); //=> proven`);
  });

  it('on a union is an error only if every member forbids the value', () => {
    expectLabels(`interface A { /** @range n 1..9 */ set(n: number): void }
      interface B { /** @range n 5..20 */ set(n: number): void; b: true }
      declare const either: A | B;
      either.set(0); //=> violation
      either.set(2); //=> possible
      either.set(6); //=> proven`);
  });

  it('is checked in JavaScript', () => {
    expectLabels(
      `/** @typedef {number} Digit
       * @range 0..9 */
      /** @param {Digit} n */ function digit(n) {}
      /** @param {number} n @range 1..9 */ const size = (n) => n;
      /** @typedef {object} Options
       * @property {Digit} digit
       * @property {number} retries @range 0..5 */
      /** @param {Options} options */ function connect(options) {}
      /** @callback Sizer
       * @param {number} n @range 1..9 */
      /** @param {Sizer} f */ function run(f) { f(0); } //=> violation
      function Old() {}
      /** @range n 1..9 */ Old.prototype.grow = function (n) {};
      /** @type {Digit} */ let kept = 10; //=> violation
      /** @returns {Digit} */ function give() { return 10; } //=> violation
      kept = 11; //=> violation
      digit(10); //=> violation
      size(0); //=> violation
      connect({ retries: 6, digit: 10 }); //=> violation violation
      new Old().grow(0); //=> violation`,
      { filename: 'main.js' },
    );
  });
});
