import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

describe('the function whose guards a call meets', () => {
  it('is found through imports, aliases, overloads and objects', () => {
    expectLabels(
      `
      import fallback, { month, month as renamed, api, Shapes } from './library.js';
      import * as library from './library.js';
      import { again } from './barrel.js';
      const alias = month;
      let changing = month;
      changing = () => {};
      function overloaded(n: number): number;
      function overloaded(n: string): string;
      function overloaded(n: number | string) { if (typeof n === 'number' && n < 0) throw new Error(); return n; }
      const spread = { month, ...({} as { month?: typeof month }) };
      const rpc = { call(id: unknown, n: number) { if (n < 0) throw new Error(); } };
      export function callers(either: typeof month, like: typeof api, flag: boolean) {
        month(13); //=> violation
        renamed(13); //=> violation
        again(13); //=> violation
        alias(13); //=> violation
        library.month(13); //=> violation
        fallback(-1); //=> violation
        api.set(-1); //=> violation
        api.month(13); //=> violation
        Shapes.side(-1); //=> violation
        month?.(13); //=> violation
        month.call(null, 13); //=> violation
        month.call(null, 12); //=> proven
        rpc.call('id', -1); //=> violation
        overloaded(-1); //=> violation
        overloaded('-1'); //=> proven
        changing(13); //=> proven
        either(13); //=> proven
        like.set(-1); //=> proven
        spread.month(13); //=> proven
        (flag ? month : changing)(13); //=> proven
      }`,
      {
        files: {
          'library.ts': `
            export function month(n: number) { if (n > 12) throw new Error(); }
            export const api = Object.freeze({ month, set(n: number) { if (n < 0) throw new Error(); } });
            export namespace Shapes { export const side = (n: number) => { if (n < 0) throw new Error(); }; }
            export default function (n: number) { if (n < 0) throw new Error(); }`,
          'barrel.ts': `export { month as again } from './library.js';`,
        },
      },
    );
  });

  it('is told from its namesakes', () => {
    expectLabels(`
      function take(n: number) { if (n < 0) throw new Error(); }
      class Strict { put(n: number, unit = "px") { if (n < 0) throw new Error(unit); } }
      class Lenient { put(n: number) { return n; } }
      class Pairs { put(n: number, m: number) { if (n > m) throw new Error(); } }
      class Wrapper { put(n: number) { new Lenient().put(n); } }
      export function hiding(n: number) {
        const take = (m: number) => { if (m > 0) throw new Error(); };
        take(-1); //=> proven
        take(1); //=> violation
      }
      export function hiddenByParameter(take: (n: number) => void) {
        take(-1); //=> proven
      }
      export function callers() {
        take(1); //=> proven
        take(-1); //=> violation
        new Strict().put(-1); //=> violation
        new Lenient().put(-1); //=> proven
        new Wrapper().put(-1); //=> proven
        new Pairs().put(-1, 0); //=> proven
        new Pairs().put(1, 0); //=> violation
      }`);
  });

  it('may be a constructor or a setter', () => {
    expectLabels(`
      class Size {
        constructor(readonly n: number) { if (n < 0) throw new Error(); }
        static of(n: number) { return new Size(n); }
        get width() { return 0; }
        set width(n: number) { if (n < 0) throw new Error(); }
        resize(n: number) { this.width = n; }
      }
      class Implicit extends Size {}
      class Passing extends Size { constructor(label: string, n: number) { super(n); } }
      class Mending extends Size { constructor(n: number) { super(Math.abs(n)); } }
      class Wrong extends Size {
        constructor(n: number) {
          super(-1); //=> violation
        }
      }
      declare function replaced<T>(target: T): T;
      @replaced class Decorated { constructor(n: number) { if (n < 0) throw new Error(); } }
      export function callers(size: Size) {
        new Size(-1); //=> violation
        Size.of(-1); //=> violation
        new Implicit(-1); //=> violation
        new Passing('a', -1); //=> violation
        new Mending(-1); //=> proven
        new Wrong(1); //=> proven
        new Decorated(-1); //=> proven
        size.resize(-1); //=> violation
        size.width = 1; //=> proven
        size.width = -1; //=> violation
      }`);
  });

  it('is not a method that something may replace', () => {
    expectLabels(
      `
      import { Base } from './base.js';
      class Lenient extends Base {
        override overridden(n: number) {}
        override byField = (n: number) => {};
        static override make(n: number) {}
        viaSuper() {
          super.overridden(-1); //=> violation
        }
      }
      class Unrelated { kept(n: number) {} }
      export function callers(base: Base, union: Base | Unrelated, lenient: Lenient) {
        base.kept(-1); //=> violation
        base.bound(-1); //=> violation
        base.overridden(-1); //=> proven
        base.byField(-1); //=> proven
        base.viaThis(-1); //=> proven
        base.elsewhere(-1); //=> proven
        base.assigned(-1); //=> proven
        base.hook(-1); //=> proven
        base.arrow(-1); //=> violation
        base.viaPrivate(-1); //=> violation
        lenient.overridden(-1); //=> proven
        union.kept(-1); //=> proven
        new Base().overridden(-1); //=> violation
        const exact = new Base();
        exact.overridden(-1); //=> violation
        const hidden: Base = new Lenient();
        hidden.overridden(-1); //=> proven
        const fake = { kept() {} } as unknown as Base;
        fake.kept(-1); //=> proven
        Base.make(-1); //=> violation
        Lenient.make(-1); //=> proven
      }`,
      {
        files: {
          'base.ts': `
            const check = (n: number) => { if (n < 0) throw new Error(); };
            export class Base {
              constructor() { this.bound = this.bound.bind(this); }
              kept(n: number) { check(n); }
              bound(n: number) { check(n); }
              overridden(n: number) { check(n); }
              byField(n: number) { check(n); }
              elsewhere(n: number) { check(n); }
              assigned(n: number) { check(n); }
              viaThis(n: number) { this.overridden(n); }
              viaPrivate(n: number) { this.#check(n); }
              #check(n: number) { check(n); }
              hook = (n: number) => check(n);
              arrow = (n: number) => check(n);
              static make(n: number) { check(n); }
            }`,
          'other.ts': `
            import { Base } from './base.js';
            export const mixin = (Parent: typeof Base) => class extends Parent { elsewhere() {} };
            Base.prototype.assigned = () => {};
            new Base().hook = () => {};`,
        },
      },
    );
  });

  it('is not a method of a class that another object can be passed for', () => {
    expectLabels(`
      class Store { save(n: number) { if (n < 1) throw new Error(); } }
      class Sender { name = ""; send(n: number) { if (n < 1) throw new Error(); } }
      class Maker { static make(n: number) { if (n < 1) throw new Error(); } }
      class Forger { static make(n: number) {} }
      class Hooked {
        hook = (n: number) => { if (n < 1) throw new Error(); };
        constructor(hooks: object) { Object.assign(this, hooks); }
      }
      const save = (n: number) => {};
      export const fake = { save }, unlike = { send: save };
      export function callers(store: Store, sender: Sender, maker: typeof Maker, hooked: Hooked) {
        store.save(0); //=> proven
        new Store().save(0); //=> violation
        sender.send(0); //=> violation
        maker.make(0); //=> proven
        Maker.make(0); //=> violation
        hooked.hook(0); //=> proven
      }`);
  });

  it('is found in JavaScript too', () => {
    expectLabels(
      `
      import { side } from './old.cjs';
      function month(n) { if (n > 12) throw new Error(); }
      function patched(n) { if (n > 12) throw new Error(); }
      patched = () => {};
      var old = function (options) { var size = options.size; if (size < 0) throw new Error(); };
      function sloppy(options) { fillIn(arguments); if (!options.size) throw new Error(); }
      class Base { set(n) { month(n); } }
      class Sub extends Base { constructor() { super(); this.set = () => {}; } }
      /** @param {Base} base */
      export function callers(base) {
        month(13); //=> violation
        patched(13); //=> proven
        old({ size: -1 }); //=> violation
        sloppy({}); //=> proven
        side(-1); //=> violation
        base.set(13); //=> proven
      }`,
      {
        filename: 'main.js',
        files: { 'old.cjs': 'exports.side = function (n) { if (n < 0) throw new Error(); };' },
      },
    );
  });
});

describe('a wrapper', () => {
  it('has the guards of what it is sure to call', () => {
    expectLabels(`
      declare function log(...values: unknown[]): void;
      function month(n: number) { if (n < 1 || n > 12) throw new Error(); return n; }
      function between(n: number, low: number, high = 9) { if (n < low || n > high) throw new Error(); }
      function sized(options: { size: number }) { if (options.size < 0) throw new Error(); }
      function among(value: string, all: string[]) { if (!all.includes(value)) throw new Error(); }
      async function load(n: number) { month(n); }
      const short = (n: number) => month(n);
      function swapped(label: string, n: number) { log(label); return { month: month(n) }; }
      function shifted(n: number) { month(n + 1); }
      function digit(n: number) { between(n, 0); }
      function spreading(...all: [number, number]) { between(...all); }
      function boxing(size: number) { sized({ size }); }
      function mending(options: { size: number }) { options.size = 1; sized(options); }
      function listing(mode: string) { among(mode, ['r', 'w']); }
      function defaulting(n = 1) { month(n); }
      function sometimes(n: number, isChecked: boolean) { isChecked && month(n); }
      function optional(n: number, logger?: { log(n: number): void }) { logger?.log(month(n)); }
      function catching(n: number) { try { month(n); } catch {} }
      function changing(n: number) { log((n = 1), month(n)); }
      function storing(n: number) { n = month(n); }
      async function awaiting(n: number) { await load(n); }
      function returning(n: number) { return load(n); }
      function detaching(n: number) { load(n).catch(log); }
      export async function callers() {
        short(13); //=> violation
        swapped('a', 13); //=> violation
        shifted(0); //=> proven
        shifted(12); //=> violation
        digit(10); //=> violation
        digit(9); //=> proven
        spreading(0, 1); //=> violation
        spreading(1, 0); //=> proven
        boxing(-1); //=> violation
        mending({ size: -1 }); //=> proven
        listing('x'); //=> violation
        listing('r'); //=> proven
        defaulting(); //=> proven
        sometimes(13, false); //=> proven
        sometimes(13, true); //=> violation
        optional(13); //=> proven
        catching(13); //=> proven
        changing(13); //=> proven
        storing(13); //=> violation
        await awaiting(13); //=> violation
        await returning(13); //=> violation
        detaching(13); //=> proven
      }`);
  });

  it('is followed to any depth, and recursion ends', () => {
    const wrappers = Array.from({ length: 9 }, (_, at) => `function w${at + 1}(n: number) { w${at}(n); }`);
    const doubled = Array.from({ length: 60 }, (_, at) => `const v${at + 1} = v${at} + v${at};`);
    const exits = Array.from({ length: 40 }, (_, at) => `if (n > ${at}) { if (n === ${at}.5) return; }`);
    const cases = Array.from({ length: 200 }, (_, at) => `case ${at}: return ${at};`);
    expectLabels(`
      function w0(n: number) { if (n < 0) throw new Error(); }
      ${wrappers.join(' ')}
      function factorial(n: number): number { if (n < 0) throw new Error(); return n === 0 ? 1 : n * factorial(n - 1); }
      function ping(n: number): void { pong(n); }
      function pong(n: number): void { ping(n); }
      function mirror(n: number): number { if (n < 0) return mirror(-n); w0(n); return n; }
      function doubling(v0: number) { ${doubled.join(' ')} if (v60 < 0) throw new Error(); }
      function forking(n: number) { ${exits.join(' ')} if (n > 99) throw new Error(); }
      function long(n: number) { switch (n) { ${cases.join(' ')} default: throw new Error(); } }
      export function callers() {
        w9(-1); //=> violation
        w4(-1); //=> violation
        factorial(-1); //=> violation
        factorial(0); //=> proven
        ping(-1); //=> proven
        mirror(-1); //=> proven
        doubling(1); //=> proven
        forking(1); //=> proven
        long(199); //=> proven
        long(200); //=> violation
      }`);
  });
});
