/** Code that the compiler refuses still lints: no crash, no guess, and the plain faults beside it are found. */
import { it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const RESIZE = `
  /** @range width 1..300 */
  declare function resize(width: number, options?: { /** @range 0..1 */ quality?: number }): void;
`;

it('lints calls that have type errors', () => {
  expectLabels(`${RESIZE}
    resize();
    resize('wide');
    resize(null, 5);
    resize({ width: 0 }, [0]);
    resize(resize);
    resize(...5);
    resize(1, { quality: 'high', other: 2 });
    resize(0, {}, 'extra'); //=> violation
    resize<string>(0); //=> violation
    resize.nothing(0);
    resize.apply(0, 0);
    resize.call();
    (5)(0);
    new 5(0);
    resize\`0\`;
  `);
});

it('lints declarations and statements that have errors', () => {
  expectLabels(`${RESIZE}
    class Loop extends Loop { override grow(by: number) { super.grow(by); } }
    class Odd extends 5 implements Nowhere { constructor() { super(0); } }
    interface Ring extends Ring { next: Ring }
    type Self = Self;
    type Pair = Pair | Pair[];
    declare function take(a: Self, b: Pair, c: Ring, d: Array<number, number>, e: Partial): void;
    take(0, [0], { next: 0 }, [0], {});
    enum Bad { A = B, B = A, C = nowhere }
    resize(Bad.C);
    const early = late, late = early;
    resize(early);
    function twice(a: number, a: number) { resize(a); }
    function twice() { break; continue missing; }
    function sync() { const [a, { b }] = 5; for (const c of 5) resize(a + b + c); }
    resize(301); //=> violation
  `);
});

it('lints code whose imports do not resolve', () => {
  expectLabels(`
    import missing, { Base, LIMIT, range, type Size } from 'nowhere';
    import * as all from './nothing.js';
    export * from 'nowhere';
    ${RESIZE}
    /** @range 1..LIMIT */ //=> invalid
    type Limited = number;
    /** @range size 1..300 */
    declare function crop(size: Size): void;
    class Derived extends Base { grow(@range(1, 2) by: number) { super.grow(0); } }
    new Derived().grow(3);
    missing(0);
    all.deep.call(0, { quality: 2 });
    resize(LIMIT); //=> unproven
    resize(all.width, missing); //=> unproven unproven
    crop(0); //=> violation
    resize(0); //=> violation
  `);
});

it('knows nothing of an any but what the code shows', () => {
  expectLabels(`${RESIZE}
    /** @range value 1..300 */
    declare function loose(value: any): void;
    export function run(value: any, implicit) {
      value(0);
      (resize as any).other(0);
      resize(value); //=> unproven
      resize(implicit.a[0]()); //=> unproven
      loose('text');
      loose(0); //=> violation
      resize(0 as any); //=> violation
    }
  `);
});
