/** Lints an assignment, runs it, and holds the verdict against that of the real `validateSync`. */
import vm from 'node:vm';
import * as classValidator from 'class-validator';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { codeOf, verdictsOf } from './verdicts.js';

const PRELUDE = `import * as v from 'class-validator';
  const Even = () => v.ValidateBy({ name: 'even', validator: { validate: (n: number) => n % 2 === 0 } });
  const Unchecked = () => v.ValidateIf(() => false);
  const Marked = (): PropertyDecorator => () => {};
  const Mixin = <T extends new (...rest: any[]) => object>(base: T) => class extends base { other = 1; };`;

/** Each text declares a class `Form` with a property `x`. Gives the values on which plugin and package differ. */
function differences(texts: readonly string[], values: readonly unknown[]) {
  const declarations = [
    PRELUDE,
    ...texts.map((text, at) => `namespace N${at} { ${text} export const make = () => new Form(); }`),
  ].join('\n');
  const trials = texts.flatMap((text, at) => values.map((value) => ({ text, at, value })));
  const verdicts = verdictsOf(
    declarations,
    trials.map(({ at, value }) => `N${at}.make().x = ${codeOf(value)};`),
  );
  const { outputText } = ts.transpileModule(declarations, {
    compilerOptions: { experimentalDecorators: true, module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  const makers = vm.runInThisContext(
    `(require, exports) => { ${outputText}; return [${texts.map((_, at) => `N${at}.make`).join()}]; }`,
  )(() => classValidator, {}) as (() => object)[];
  const isRefused = (form: object): boolean => {
    try {
      return classValidator.validateSync(form, { forbidUnknownValues: false }).length > 0;
    } catch {
      return true;
    }
  };
  const answers = trials.map(({ text, at, value }, index) => ({
    text: `${text} x = ${codeOf(value)}`,
    verdict: verdicts[index],
    isRefused: isRefused(Object.assign(makers[at]?.() ?? {}, { x: value })),
  }));
  return {
    falseReports: answers.filter((each) => !each.isRefused && each.verdict !== 'silent').map(({ text }) => text),
    misses: answers.filter((each) => each.isRefused && each.verdict !== 'violation').map(({ text }) => text),
  };
}

const NONE = { falseReports: [], misses: [] };
const AMOUNTS = [-1, 0, 1, 50, 100, 500, 1000, 2000];
const PAGE = 'class Page { @v.Min(1) @v.Max(100) x: number = 10; }';

describe('inheritance', () => {
  const RECURRING = ['x: number = 50;', '@v.IsOptional() x: number = 50;', '@v.IsDefined() x: number = 50;'];
  const levelWith = (bound: string) => [
    '',
    ...RECURRING,
    `@v.${bound} x: number = 50;`,
    `@v.IsOptional() @v.${bound} x: number = 50;`,
    '@v.ValidateIf(() => false) x: number = 50;',
  ];
  const chains = levelWith('Max(100)')
    .slice(1)
    .flatMap((top) =>
      levelWith('Max(1000)').flatMap((middle) =>
        levelWith('Min(1)').map(
          (bottom) => `class A { ${top} } class B extends A { ${middle} } class Form extends B { ${bottom} }`,
        ),
      ),
    );

  it('agrees on chains of three classes, but for a validator that is off in its own class and back on below', () => {
    const { falseReports, misses } = differences(chains, [0, 50, 500, 2000]);
    expect(falseReports).toEqual([]);
    expect(misses).toEqual([expect.stringMatching(/A { @v.ValidateIf.* A { @v.Max.* B { @v.IsOptional\(\) x/)]);
  });

  it.each([
    'class Form extends Page { @v.Min(1) @v.Max(1000) x: number = 500; }',
    'class Form extends Page { @v.IsInt() x: number = 0; }',
    'class Form extends Page { @v.Allow() x: number = 20; }',
    'class Form extends Page { @Unchecked() x: number = 500; }',
    'class Form extends Page { declare x: number; }',
    'class Form extends Page { constructor(public x: number = 20) { super(); } }',
    'class Form extends Page { /** @minimum 0 */ @v.Min(0) @v.Max(1000) x: number = 500; }',
    'class Form implements Page { x: number = 500; }',
    'class Form implements Page { @v.Max(1000) x: number = 500; }',
    'class Form extends Mixin(Page) {}',
    'class Form extends Mixin(Page) { x: number = 20; }',
    'class Form extends Mixin(Page) { @v.Max(1000) x: number = 500; }',
    'class Box<T> extends Page { item?: T; } class Form extends Box<string> { x: number = 20; }',
    'const Form = class extends Page { x: number = 20; };',
    'class Form { @v.Min(1) static x: number = 0; x: number = 0; }',
  ])('agrees on %s', (text) => {
    expect(differences([`${PAGE} ${text}`], AMOUNTS)).toEqual(NONE);
  });

  it.each([
    'class Form extends Page { @Even() x: number = 500; }',
    'class Form extends Page { @Marked() x: number = 20; }',
    'class Form extends Page { @v.Max(1000, { groups: ["export"] }) x: number = 500; }',
    'class Form extends Page { x: number = 0; }',
    'class Free { @Unchecked() @v.Min(1) x: number = 1; } class Form extends Free { @v.IsOptional() x: number = 1; }',
  ])('makes no false report on %s', (text) => {
    expect(differences([`${PAGE} ${text}`], AMOUNTS).falseReports).toEqual([]);
  });
});

describe('conditions', () => {
  const formWith = (decorators: string) => `class Form { y = false; ${decorators} x?: number | null; }`;

  it.each([
    '() => true',
    '(o) => o.x !== undefined',
    '(o) => null != o["x"]',
    '(_, value) => value !== null',
    '({ x }) => x !== null && x !== undefined',
    '(o) => o.y || typeof o.x !== "undefined"',
    'function (o) { return o.x !== null; }',
  ])('agrees under %s, which skips only a missing value', (test) => {
    const texts = [`@v.ValidateIf(${test}) @v.Min(1)`, `@v.Min(1, { validateIf: ${test} })`].map(formWith);
    expect(differences(texts, AMOUNTS)).toEqual(NONE);
  });

  it.each([
    '(o) => o.y',
    '(o) => o.x',
    '(o) => o.z !== undefined',
    '(o) => o.x === undefined',
    '(_, value) => value !== 0',
    '(o) => o.x !== null && o.y',
    '({ z: x }) => x !== undefined',
    '(o) => typeof o.x !== "number"',
    '(o) => { if (!o.y) return false; return o.x !== null; }',
  ])('makes no false report under %s', (test) => {
    const texts = [`@v.ValidateIf(${test}) @v.Min(1)`, `@v.Min(1, { validateIf: ${test} })`].map(formWith);
    expect(differences(texts, AMOUNTS).falseReports).toEqual([]);
  });

  it('agrees on a validator that runs in every group', () => {
    expect(differences([formWith('@v.Min(1, { groups: ["a"], always: true })')], AMOUNTS)).toEqual(NONE);
  });
});

describe('accessors', () => {
  const TEXTS = ['', 'abc', ' abc ', 'abcd'];
  const formsWith = (setter: string, getter: string) => [
    `class Form { #x = 'a'; @v.MaxLength(3) set x(text: string) { ${setter} } get x() { ${getter} } }`,
    `class Form { #x = 'a'; @v.MaxLength(3) get x() { ${getter} } set x(text: string) { ${setter} } }`,
  ];

  it('agrees where the getter gives what the setter took', () => {
    expect(differences(formsWith('this.#x = text;', 'return this.#x;'), TEXTS)).toEqual(NONE);
  });

  it.each([
    ['this.#x = text.trim();', 'return this.#x;'],
    ['this.#x = text;', 'return this.#x.trim();'],
    ['text = text.trim(); this.#x = text;', 'return this.#x;'],
    ['if (text.length < 4) this.#x = text;', 'return this.#x;'],
  ])('makes no false report with %s and %s', (setter, getter) => {
    expect(differences(formsWith(setter, getter), TEXTS).falseReports).toEqual([]);
  });

  it('makes no false report where a subclass changes the setter', () => {
    const text = `class Base { y = 'a'; @v.MaxLength(3) get x() { return this.y; } set x(text: string) { this.y = text; } }
      class Form extends Base { get x() { return this.y; } set x(text: string) { this.y = text.slice(0, 3); } }`;
    expect(differences([text], TEXTS)).toEqual(NONE);
  });
});

it('agrees on the options of IsNumber', () => {
  const texts = [
    '',
    '{}',
    '{ maxDecimalPlaces: 0 }',
    '{ maxDecimalPlaces: 1 }',
    '{ maxDecimalPlaces: 2 }',
    '{ maxDecimalPlaces: 8 }',
    '{ maxDecimalPlaces: 2, allowNaN: true }',
    '{ maxDecimalPlaces: 2, allowInfinity: true }',
    '{ allowNaN: false, allowInfinity: false }',
    '{ allowNaN: true, allowInfinity: true }',
  ].map((options) => `class Form { @v.IsNumber(${options}) x!: number; }`);
  const values = [0, -3, 1.5, 1.23, -1.234, 0.07, 0.1 + 0.2, 100.1 - 100, 1e-7, 1.5e-7, 1e21, NaN, Infinity, -Infinity];
  expect(differences(texts, values)).toEqual(NONE);
});

it('agrees on arrays', () => {
  const texts = [
    '@v.Min(1, { each: true })',
    '@v.IsNumber({ maxDecimalPlaces: 1 }, { each: true })',
    '@v.ArrayMinSize(1) @v.ArrayMaxSize(2) @v.IsIn([1, 2], { each: true })',
  ].map((decorators) => `class Form { ${decorators} x!: number[]; }`);
  expect(differences(texts, [[], [0], [1], [1, 2], [1, 2.25], [1, 1, 1]])).toEqual(NONE);
});
