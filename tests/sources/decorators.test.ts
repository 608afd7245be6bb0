import { expect, it } from 'vitest';
import { expectLabels, lint, underlined } from '../support/lint.js';

const RUNTIME = `'eslint-plugin-contracts/runtime'`;

it('knows the decorators of the runtime by their declaration, whatever name they go by', () => {
  const files = {
    'barrel.ts': `
      import { params, range } from ${RUNTIME};
      export { range as within, nonzero } from ${RUNTIME};
      export * as all from ${RUNTIME};
      export const percent = range(0, 100);
      export const unit = params(range(0, 1));`,
    'other.ts': 'export declare function positive(): ParameterDecorator;',
  };
  expectLabels(
    `import * as runtime from ${RUNTIME};
    import { all, nonzero, percent, unit, within } from './barrel.js';
    import { positive } from './other.js';
    const { integer: whole } = runtime;
    const renamed = within;
    const rules = { small: within(0, 9) };
    const BOUNDS = [1, 5] as const;
    const counting = [whole(), runtime.positive()];
    const month = () => within(1, 12);
    function day() { return within(1, 31); }
    class A {
      a(@within(1, 2) n: number) {}
      b(@runtime.range(1, 2) n: number) {}
      c(@all.range(1, 2) n: number) {}
      d(@whole() @nonzero() n: number) {}
      e(@renamed(1, 2) n: number) {}
      f(@percent n: number) {}
      g(@rules.small n: number) {}
      h(@within(...BOUNDS) n: number) {}
      i(@month() m: number, @day() d: number) {}
      j(@positive() n: number) {}
      @runtime.params(undefined, counting) k(any: number, n: number) {}
      @unit l(n: number) {}
    }
    const it = new A();
    it.a(3); it.b(3); it.c(3); //=> violation violation violation
    it.d(0); it.d(0.5); //=> violation violation
    it.e(3); it.f(101); it.g(10); it.h(6); //=> violation violation violation violation
    it.i(13, 32); //=> violation violation
    it.j(-1); //=> proven
    it.k(-1, 1); //=> proven
    it.k(1, 0); it.k(1, 1.5); it.l(2); //=> violation violation violation`,
    { files },
  );
});

it('reads decorators on constructors, properties, accessors and overloads', () => {
  expectLabels(`
    import { length, oneOf, params, pattern, positive, range, flags } from ${RUNTIME};
    enum Side { Left = 1, Right = 2 }
    @params(positive())
    class A {
      constructor(size: number, @range(0, 1) public share = 0) {}
      @range(0, 1) opacity = 2; //=> violation
      @range(0, 1) readonly fixed = 2; //=> violation
      @pattern(/^a/) static label = 'a';
      @positive() set zoom(value: number) {}
      set tilt(@positive() value: number) {}
      @positive() get count() { return 0; } //=> violation
      turn(side: number): void;
      turn(side: number, mask: number): void;
      turn(@oneOf(Side) side: number, @flags(Side) mask?: number) {}
      all(@length(1, 2) @positive() ...sizes: number[]) {}
    }
    class B extends A { override all(...sizes: number[]) {} }
    const it = new B(0); //=> violation
    it.share = 2; it.zoom = 0; it.tilt = 0; A.label = 'b'; //=> violation violation violation violation
    it.turn(3); it.turn(1, 4); //=> violation violation
    it.all(); it.all(1, 0); //=> violation violation
    it.turn(2, 3); it.all(1, 2); //=> proven`);
});

it('reads the decorators that the settings name', () => {
  const settings = { decorators: { Between: 'range', Choice: '@oneof', NotZero: 'nonzero', Size: 'length' } };
  const files = { 'own.ts': 'export declare const Between: any, Choice: any, NotZero: any, Size: any, Other: any;' };
  expectLabels(
    `import * as own from './own.js';
    import { Between as InRange, Choice, NotZero, Other, Size } from './own.js';
    const message = String(Date.now());
    class A {
      a(@InRange(1, 2, { message }) n: number, @own.Between(1, 2) m: number) {}
      b(@Choice(['x', 'y'], { message }) s: string, @Size(2, { message }) t: string) {}
      c(@NotZero n: number, @NotZero() m: number, @Other(1, 2) o: number) {}
      d(@InRange(1, 2, message) n: number) {}
    }
    new A().a(3, 3); //=> violation violation
    new A().b('z', 'abc'); //=> violation violation
    new A().c(0, 0, 0); //=> violation violation
    new A().d(3); //=> violation`,
    { files, settings },
  );
});

it('underlines the part of a decorator that cannot be read or does not fit', () => {
  const code = `
    import { length, multipleOf, oneOf, params, pattern, range } from ${RUNTIME};
    declare const top: number;
    const upTo = (high: number) => range(0, high);
    const vague = range(0, top);
    const both = [range(0, 1), range(0, 1)];
    class A {
      a(@range(0, top) n: number, @vague m: number, @upTo(5) o: number) {}
      b(@range(2, 1) n: number, @multipleOf(0) m: number, @oneOf() o: number, @length(1.5) p: string) {}
      c(@range(0, 1) s: string, @pattern('(') t: string) {}
      @params(undefined, range(0, 1)) d(n: number) {}
      @params(...both) e(n: number, m: number) {}
    }`;
  const reports = lint(code, { settings: { sources: { guards: false, builtins: false } } });
  expect(reports.map((report) => `${report.messageId} «${underlined(code, report)}»`)).toEqual([
    'notConstant «top»',
    'notConstant «vague»',
    'hiddenDecorator «upTo(5)»',
    'reversedRange «range(2, 1)»',
    'wrongOperand «multipleOf(0)»',
    'emptyRange «oneOf()»',
    'unsatisfiable «length(1.5)»',
    'wrongType «range(0, 1)»',
    "invalidPattern «pattern('(')»",
    'noSuchPosition «range(0, 1)»',
    'hiddenDecorator «...both»',
  ]);
});
