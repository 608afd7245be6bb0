import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('follows a small helper for its result', () => {
  expectVerdicts(
    `
    import { clamp, half } from './math';
    import * as math from './math';
    function columns(width: number, gap = 240) { return Math.floor(width / gap); }
    function sign(n: number) { if (n > 0) return 1; if (n < 0) return -1; return 0; }
    function factorial(n: number): number { return n <= 1 ? 1 : n * factorial(n - 1); }
    function origin() { return { x: 0, y: 1 }; }
    function sum(...items: number[]) { let total = 0; for (const item of items) total += item; return total; }
    function pickWidth({ wide }: { wide: boolean }) { return wide ? 400 : 100; }
    async function later() { return 0; }
    class Layout {
      static gap() { return 0; }
      private margin() { return 0; }
      padding() { return 0; }
      f() {
        divisor(Layout.gap()); //=> violation
        divisor(this.margin()); //=> violation
        divisor(this.padding()); //=> unproven
      }
    }
    async function f(n: number, /** @finite */ x: number) {
      divisor(columns(200)); //=> violation
      divisor(columns(200, 100)); //=> proven
      whole(half(3)); //=> violation
      whole(math.half(4)); //=> proven
      size(clamp(x, 1, 300)); //=> proven
      size(clamp(n, 1, 300)); //=> unproven
      size(clamp(n, 0, 300)); //=> possible
      divisor(sign(n)); //=> possible
      if (n > 0) divisor(sign(n)); //=> proven
      size(factorial(n)); //=> quiet
      divisor(origin().x); //=> violation
      divisor(sum(1, -1)); //=> violation
      size(pickWidth({ wide: true })); //=> violation
      divisor(await later()); //=> violation
      divisor((() => 0)()); //=> violation
      const scale = 0;
      const scaled = (m: number) => m * scale;
      divisor(scaled(5)); //=> violation
    }
  `,
    {
      files: {
        'math.ts':
          'export const half = (n: number) => n / 2; export function clamp(n: number, low: number, high: number) { return Math.min(Math.max(n, low), high); }',
      },
    },
  );
});

it('follows a small helper for what it tests', () => {
  expectVerdicts(`
    const isUsable = (n: number) => n > 0;
    function inRange(n: number, low: number, high: number) { return n >= low && n <= high; }
    function isByte(n: unknown): n is number { return typeof n === 'number' && Number.isInteger(n) && inRange(n, 0, 255); }
    function isEmpty(items: unknown[]) { if (items.length === 0) return true; return false; }
    const hasSize = (o: { size: number }) => o.size !== 0;
    function checked(n: number) { if (!(n > 0)) throw new Error(); return n; }
    function f(n: number, v: unknown, items: number[], o: { size: number }) {
      if (isUsable(n)) divisor(n); //=> proven
      if (!isUsable(n)) positive(n); //=> violation
      if (inRange(n, 1, 300)) size(n); //=> proven
      if (inRange(n, 0, 300)) size(n); //=> possible
      if (isByte(v)) byte(v); //=> proven
      if (!isEmpty(items)) filled(items); //=> proven
      if (hasSize(o)) divisor(o.size); //=> proven
      positive(checked(read())); //=> proven
    }
  `);
});

it('does not follow a helper that may be replaced', () => {
  expectVerdicts(`
    let pickOne = () => 0;
    export function replace() { pickOne = () => 1; }
    const hooks = { count: () => 0 };
    use(hooks);
    class Base { static count() { return 0; } }
    Base.count = () => 1;
    let calls = 0;
    function next() { return calls++; }
    function f(given = () => 0) {
      divisor(pickOne()); //=> unproven
      divisor(hooks.count()); //=> unproven
      divisor(given()); //=> unproven
      divisor(Base.count()); //=> unproven
      if (next() === 0) divisor(next()); //=> quiet
    }
  `);
});

it('trusts what a function promises of its result', () => {
  expectVerdicts(`
    /** @range return 1..9 */
    declare function digit(): number;
    /** @post result <= limit */
    declare function capped(n: number, limit: number): number;
    /** @post result >= low && result <= high */
    declare function within(n: number, low: number, high: number): number;
    /** @returns The count. @positive */
    declare function count(): Promise<number>;
    /** @nonempty return */
    declare function names(): string[];
    async function f(n: number, limit: number) {
      size(digit()); //=> proven
      divisor(digit() - 1); //=> possible
      size(capped(n, 0)); //=> violation
      ordered(capped(n, limit), limit); //=> proven
      size(within(n, 1, 300)); //=> proven
      divisor(await count()); //=> proven
      const pending = count();
      divisor(await pending); //=> proven
      count().then((c) => divisor(c)); //=> quiet
      filled(names()); //=> proven
    }
  `);
});

it('goes on past a helper that throws on what it was given', () => {
  expectVerdicts(`
    function text(value: unknown) { if (typeof value !== 'string') throw new Error(); }
    function f(n: number) {
      text(n);
      divisor(0); //=> violation
    }
  `);
});

it("takes no witness from a helper's branch that rests on code it cannot see", () => {
  expectVerdicts(`
    declare function kindOf(span: object): string;
    declare function isEndless(span: object): boolean;
    function parts(span: object) {
      if (kindOf(span) === 'endless') return { days: Infinity };
      return { days: 1 };
    }
    const widthOf = (o: { wide: boolean }) => (o.wide ? 400 : 100);
    function f(span: object, o: { wide: boolean }) {
      size(widthOf(o)); //=> possible
      if (isEndless(span)) return;
      const { days } = parts(span);
      finite(days); //=> unproven
    }
  `);
});
