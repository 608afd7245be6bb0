import vm from 'node:vm';
import * as classValidator from 'class-validator';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { breaks } from '../../src/contracts/contract.js';
import { VALIDATORS } from '../../src/sources/schemas/class-validator/validators.js';
import { Numbers } from '../../src/values/index.js';
import { readingOfX, summary } from './reading.js';

const PRELUDE = `import * as v from 'class-validator';
  enum Size { Small = 'a', Large = 'abc' }
  const TOP = 3;`;
const classWith = (member: string) => `${PRELUDE} export class Form { ${member} }`;

/** Runs the real package on a class with this member. */
function realTestOf(member: string): (value: unknown) => boolean {
  const compilerOptions = { experimentalDecorators: true, module: ts.ModuleKind.CommonJS };
  const { outputText } = ts.transpileModule(classWith(member), { compilerOptions });
  const Form = vm.runInThisContext(`(require, exports) => { ${outputText}; return Form; }`)(
    () => classValidator,
    {},
  ) as new () => object;
  return (x) => classValidator.validateSync(Object.assign(new Form(), { x })).length > 0;
}

const NUMBERS = [NaN, -Infinity, -181, -180, -90.5, -90, -1, -0.5, -0, 0, 0.5, 1, 2, 3, 3.5, 4, 90, 91, 181, Infinity];
const STRINGS = ['', ' ', 'a', 'A', 'ab', 'abc', 'abcd', '😀', '😀😀', '😀😀😀', '❤\ufe0f', '❤\ufe0f❤\ufe0f'];
const ON_NUMBERS = [
  'Min(1)',
  'Max(TOP, { message: () => "no" })',
  'IsPositive()',
  'IsNegative()',
  'IsLatitude()',
  'IsLongitude()',
  'IsInt()',
  'IsNumber()',
  'IsDivisibleBy(2)',
  'Equals(0)',
  'NotEquals(0)',
  'IsIn([1, 2, NaN])',
  'IsNotIn([1, 2, NaN])',
];
const ON_STRINGS = [
  'MinLength(2)',
  'MaxLength(1)',
  'Length(2)',
  'Length(2, 3)',
  'IsNotEmpty()',
  'Matches(/^a/g)',
  'Matches(/^a$/i, { message: "no" })',
  'Matches("^a$", "i")',
  'IsIn(["a", "ab"])',
  'IsEnum(Size)',
];
const ON_ARRAYS = ['ArrayMinSize(2)', 'ArrayMaxSize(2)', 'ArrayNotEmpty()'];

describe('agrees with the package', () => {
  it.each([
    ...ON_NUMBERS.map((call) => ({ call, type: 'number', samples: NUMBERS })),
    ...ON_STRINGS.map((call) => ({ call, type: 'string', samples: STRINGS })),
  ])('on $call', ({ call, type, samples }) => {
    const member = `@v.IsOptional() @v.${call} x?: ${type};`;
    const { annotations } = readingOfX(classWith(member));
    const values = [...samples, undefined, null];
    expect(values.filter((value) => annotations.some(({ contract }) => breaks(value, contract)))).toEqual(
      values.filter(realTestOf(member)),
    );
  });

  it.each(ON_ARRAYS)('on %s', (call) => {
    const member = `@v.${call} x!: number[];`;
    const lengths = readingOfX(classWith(member)).annotations[0]?.contract.lengths ?? Numbers.ALL;
    const arrays = [[], [1], [1, 2], [1, 2, 3]];
    expect(arrays.filter(({ length }) => !Numbers.has(lengths, length))).toEqual(arrays.filter(realTestOf(member)));
  });

  it('on every decorator that is read', () => {
    const tested = [...ON_NUMBERS, ...ON_STRINGS, ...ON_ARRAYS].map((call) => call.replace(/\(.*/, ''));
    expect(new Set(tested)).toEqual(new Set(VALIDATORS.keys()));
  });
});

it.each([
  ['@v.Min(1) @v.Max(8) x = 1', ['be in 1..8']],
  ['@v.Min(1) get x() { return 1; }', ['be at least 1']],
  ['@v.Min(1, { each: true }) x!: number[]', ['be at least 1']],
  ['@v.Min(1, { each: true }) x!: number', ['be at least 1']],
  ['@v.Matches(/a/, { each: true }) x!: string[]', ['match /a/']],
  ['@v.Length(1, undefined, { each: true }) x!: string[]', ['have a length of at least 1']],
  ['@v.ArrayMaxSize(2, { each: true }) x!: number[][]', ['self.[]: have a length of at most 2']],
  ['@v.Min(1) @v.Max(8) x = 0', ['be at most 8']],
])('reads %s', (member, expected) => {
  expect(summary(readingOfX(classWith(member)))).toEqual(expected);
});

it.each([
  '@v.ValidateIf(() => false) @v.Min(1) x!: number',
  '@v.Min(1, { validateIf: () => false }) x!: number',
  '@v.Min(1, { groups: ["create"] }) x!: number',
  '@v.Min(1, JSON.parse("{}")) x!: number',
  '@v.Min(1, { ...JSON.parse("{}") }) x!: number',
  '@v.Min(Date.now()) x!: number',
  '@v.Min(5) @v.Max(1) x!: number',
  '@v.Min(1) x!: string',
  '@v.IsNumber({ allowNaN: true, allowInfinity: true }) x!: number',
  '@v.IsDivisibleBy(2.5) x!: number',
  '@v.IsNotEmpty() x!: string[]',
  '@v.IsNotEmpty({ each: true }) x!: string[][]',
  '@v.IsNotEmpty() x = ""',
  '@v.ArrayNotEmpty() x: string[] = []',
])('skips %s, with no fault', (member) => {
  expect(summary(readingOfX(classWith(member)))).toEqual([]);
});

it.each([
  [
    'an alias',
    `import { ValidateIf as When } from 'class-validator'; class A { @When(() => false) @v.Min(1) x!: number }`,
  ],
  ['a wrapper', `const Blank = () => v.ValidateIf(() => false); class A { @Blank() @v.Min(1) x!: number }`],
  ['a constant', `const never = v.ValidateIf(() => false); class A { @never @v.Min(1) x!: number }`],
  ['a base class', `class A { @v.ValidateIf(() => false) x!: number } class B extends A { @v.Min(1) x = 1 }`],
])('finds a condition behind %s', (_, code) => {
  expect(summary(readingOfX(PRELUDE + code))).toEqual([]);
});

it('knows a decorator by its declaration, and not by its name', () => {
  const renamed = `import { Min as AtLeast } from 'class-validator'; class A { @AtLeast(1) x!: number }`;
  expect(readingOfX(renamed).annotations).toMatchObject([
    { contract: { origin: { source: 'schemas', text: '@AtLeast at subject.ts:1' } } },
  ]);
  expect(summary(readingOfX(renamed, { sources: { schemas: false } }))).toEqual([]);
  const own = 'declare function Min(n: number): PropertyDecorator; class A { @Min(1) x!: number }';
  expect(summary(readingOfX(own))).toEqual([]);
});
