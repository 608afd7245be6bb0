import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

describe('an override', () => {
  it('may accept more, and not less', () => {
    expectLabels(`/** @range 0..100 */ type Percent = number;
      interface Base { /** @range n 0..10 */ set(n: number): void }
      class Same implements Base { /** @range m 0..10 */ set(m: number) {} }
      class Wider implements Base { set(n: Percent) {} }
      class Narrower implements Base { /** @range n 1..10 */ set(n: number) {} } //=> override
      class Whole implements Base { /** @range n 0..10 @integer n */ set(n: number) {} } //=> override
      class Field implements Base { /** @range n 1..10 */ set = (n: number) => {}; } //=> override
      interface Extended extends Base { /** @range n 0..9 */ set(n: number): void } //=> override
      class Free { set(n: number) {} text(s: string) {} pick(n: 1 | 2) {} cut(a: number, b: number) {} }
      class Strict extends Free {
        override set(n: Percent) {} //=> override
        /** @nonempty s */ override text(s: string) {} //=> override
        /** @range n 1..2 */ override pick(n: 1 | 2) {}
        /** @pre a <= b */ override cut(a: number, b: number) {} //=> override
      }
      class Middle extends Wider {}
      class Far extends Middle { /** @range n 0..50 */ override set(n: number) {} } //=> override
      class Made extends Free { /** @range n 1..2 */ constructor(n: number) { super(); } }
      new Wider().set(50); //=> proven`);
  });

  it('is compared with all that its base turns away', () => {
    expectLabels(`/** @range 0..100 */ type Percent = number;
      interface Control<T> { set(value: T): void }
      class Volume implements Control<Percent> { set(value: Percent) {} }
      class Step implements Control<1 | 2> { /** @positive value */ set(value: number) {} }
      class Quiet implements Control<Percent> { /** @range value 0..10 */ set(value: number) {} } //=> override
      class Any implements Control<number> { set(value: Percent) {} } //=> override
      interface Sized { /** @pre n > 0 */ set(n: number): void }
      class Same implements Sized { /** @positive n */ set(n: number) {} }
      class Large implements Sized { /** @range n 5.. */ set(n: number) {} } //=> override
      interface List { /** @range i 0..all.length - 1 */ at(all: string[], i: number): void }
      class Indexed implements List { /** @nonnegative i */ at(all: string[], i: number) {} }
      class Guarded { set(n: number) { if (n <= 0) throw new RangeError(); } }
      class Tagged extends Guarded { /** @positive n */ override set(n: number) {} }
      interface Pairs { pair(both: [number, number]): void; id(id: \`id-\${string}\`): void }
      declare class Filled implements Pairs { /** @nonempty both */ pair(both: number[]): void; /** @nonempty id */ id(id: string): void }`);
  });

  it('may promise more, and not less', () => {
    expectLabels(`interface Base { /** @range return 0..10 */ get(): number; /** @range 0..10 */ level: number }
      declare class Tighter implements Base { /** @range return 1..9 */ get(): number; level: number }
      declare class Looser implements Base {
        /** @range return 0..11 */ get(): number; //=> override
        /** @range 0..11 */ level: number; //=> override
      }
      declare class More implements Base { /** @integer return */ get(): number; level: number }
      interface Capped { /** @post result <= limit */ cap(limit: number): number }
      class Uncapped implements Capped { cap(limit: number) { return limit; } } //=> unproven`);
  });

  it('is not reported where no value shows the difference', () => {
    expectLabels(`interface Base { /** @pattern s /^[a-c]+$/ */ put(s: string): void; /** @pre a < b */ cut(a: number, b: number): void }
      class Sub implements Base { /** @pattern s /^[a-z]+$/ */ put(s: string) {} /** @pre a <= b */ cut(a: number, b: number) {} } //=> quiet
      class Listener implements Iterator<number> { /** @nonzero n */ other(n: number) {} next() { return { value: 1 }; } }`);
  });
});
