import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

describe('a result that must be used', () => {
  it('is reported wherever it is dropped', () => {
    expectLabels(`/** @nodiscard */ declare function take(): number;
      /** @nodiscard */ declare function later(): Promise<number>;
      declare const flag: boolean, maybe: { take: typeof take } | undefined;
      take(); //=> discarded
      (take()); //=> discarded
      flag && take(); //=> discarded
      flag ? take() : take(); //=> discarded discarded
      take(), flag; //=> discarded
      maybe?.take(); //=> discarded
      take.call(null); //=> discarded
      await later(); //=> discarded
      for (take(); flag; ) {} //=> discarded
      void take();
      take() && flag;
      take().toFixed();
      take.bind(null);
      const kept = take();
      const giving = () => take();
      later().then(() => {});
      class Base { /** @nodiscard */ get() { return 1; } }
      class Sub extends Base { override get() { return 2; } }
      new Sub().get(); //=> discarded`);
  });

  it('can be said of a type, for all that return it', () => {
    expectLabels(`/** @nodiscard */ type Result<T> = { ok: true; value: T } | { ok: false };
      /** @nodiscard */ class Lock { chain(): this { return this; } }
      /** @nodiscard */ type Code = number;
      class Special extends Lock { constructor() { super(); } }
      declare function parse(): Result<number>;
      declare function load(): Promise<Result<number>>;
      declare function status(): Code;
      declare function maybe(): Lock | undefined;
      declare const lock: Lock, locks: Lock[];
      const inferred = () => new Special();
      parse(); //=> discarded
      await load(); //=> discarded
      status(); //=> discarded
      maybe(); //=> discarded
      new Lock(); //=> discarded
      inferred(); //=> discarded
      lock.chain();
      locks.pop();
      Object.assign(lock, {});
      let held;
      held = parse();`);
  });
});
