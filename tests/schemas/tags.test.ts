import { describe, expect, it } from 'vitest';
import { isSchemaTag } from '../../src/sources/schemas/index.js';
import { comment, readingOfX, summary } from './reading.js';

const onProperty = (tags: string, type = 'number', settings?: unknown) =>
  readingOfX(`interface Options {\n${comment(tags)} x?: ${type} }`, settings);
const onFunction = (tags: string) =>
  summary(readingOfX(`${comment(tags)} declare function x(page: number, name: string, q: { ids: number[] }): number;`));

describe('schema tags on a property', () => {
  it.each([
    ['@minimum 1; @maximum 8', 'number', 'be in 1..8'],
    ['@min -1.5e3 @max 0xff', 'number', 'be in -1500..255'],
    ['Pixels. @Min: 1', 'number | string', 'be at least 1'],
    ['@maximum 1_000.', 'number', 'be at most 1000'],
    ['@maximum 5n', 'bigint', 'be at most 5n'],
    ['@minimum 0; @maximum Infinity', 'number', 'be at least 0'],
    ['@exclusiveMinimum 0; @exclusiveMaximum 1', 'number', 'be greater than 0 and less than 1'],
    ['@minimum 0; @exclusiveMinimum', 'number', 'be greater than 0'],
    ['@exclusiveMaximum true; @maximum 5; @minimum 1', 'number', 'be at least 1 and less than 5'],
    ['@min 0; @exclusiveMin true', 'number', 'be greater than 0'],
    ['@minimum 0; @exclusiveMinimum false', 'number', 'be at least 0'],
    ['@minimum 0; @exclusiveMinimum 0', 'number', 'be greater than 0'],
    ['@minimum 5; @exclusiveMinimum 0', 'number', 'be at least 5'],
    ['@minimum 5 Must be at least 5', 'number', 'be at least 5'],
    ['@max 5 - the server allows no more', 'number', 'be at most 5'],
    ['@min 1; @max 8; @default 0', 'number', 'be at most 8'],
    ['@minimum 1', 'number[]', 'be at least 1'],
    ['@isInt', 'number', 'be an integer'],
    ['@isInt must be whole', 'number', 'be an integer'],
    ['@minLength 1; @maxLength 64 characters', 'string', 'have a length in 1..64'],
    ['@minItems 1; @maxItems 3', 'string[]', 'have a length in 1..3'],
    ['@maxSize 3', 'string | string[]', 'have a length of at most 3'],
    ['@items.minimum 0; @items.exclusiveMinimum', 'number[]', 'self.[]: be greater than 0'],
    ['@items.maxItems 2', 'number[][]', 'self.[]: have a length of at most 2'],
    ['@items.items.multipleOf 2', 'number[][]', 'self.[].[]: be a multiple of 2'],
    ['@items.pattern ^a+$', 'string[]', 'self.[]: match /^a+$/'],
  ])('reads %s on %s', (tags, type, expectation) => {
    expect(summary(onProperty(tags, type))).toEqual([expectation]);
  });

  it.each([
    '@max depends on the plan',
    '@max',
    '@min 1 day',
    '@min 1 Tag',
    '@max 5MB',
    '@maximum 5 MB should be enough',
    '@maximum 1,000',
    '@maximum 1 000',
    '@maximum 2^31',
    '@maximum 2 ** 31',
    '@maximum 100%',
    '@maximum 0777',
    '@maximum 1.5n',
    '@min 1-5',
    '@min 1 or -1 for no limit',
    '@min 1 (0 turns it off)',
    '@min 1 - 0 turns it off',
    '@max 100 for free plans',
    '@max 100 - unless the plan is paid',
    '@min 10; @max 1',
    '@max 10; @max 20',
    '@minimum -Infinity; @maximum Infinity',
    '@minimum Infinity',
    '@exclusiveMinimum',
    '@isInt false',
    'Write `@min 1` for a bound',
    'Unlike @min 1 it must be set',
    '@minLength 3',
    '@minItems 1',
    '@items.minimum 1',
  ])('skips %s on a number, with no fault', (tags) => {
    expect(summary(onProperty(tags))).toEqual([]);
  });

  it.each([
    ['@max 10 characters', 'string'],
    ['@max 10', 'string'],
    ['@min 1', 'number[]'],
    ['@min 1', 'unknown'],
    ['@maxSize 10', 'string'],
    ['@maxLength 10 bytes', 'string'],
    ['@maxLength -1', 'string'],
    ['@maxLength 1.5', 'string'],
    ['@maxLength 3', 'number[]'],
    ['@minLength 1; @default ""', 'string'],
    ['@minItems 1; @default []', 'string[]'],
    ['@minLength 5; @maxLength 2', 'string'],
    ['@items.pattern a++', 'string[]'],
    ['@max 3', '(n: number) => number'],
    ['@minimum 9', '1 | 2'],
  ])('skips %s on %s, with no fault', (tags, type) => {
    expect(summary(onProperty(tags, type))).toEqual([]);
  });

  it('says which tags a contract came from', () => {
    expect(onProperty('@min 1; @max 8').annotations).toMatchObject([
      { contract: { origin: { source: 'schemas', text: '@min and @max at subject.ts:3' } } },
    ]);
  });

  it('can be turned off, as a whole or by tag', () => {
    expect(summary(onProperty('@min 1', 'number', { sources: { schemas: false } }))).toEqual([]);
    expect(summary(onProperty('@min 1; @max 8', 'number', { ignoreTags: ['max'] }))).toEqual(['be at least 1']);
  });
});

describe('schema tags on a function', () => {
  it.each([
    ['@isInt page; @minimum page 1 pages start at one', ['0: be an integer', '0: be at least 1']],
    ['@isInt page a whole number please', ['0: be an integer']],
    ['@maxLength name 5 too long', ['1: have a length of at most 5']],
    ['@minItems q.ids 1', ['2.ids: have a length of at least 1']],
    ['@param page - Which. @min 1 @max 9', ['0: be in 1..9']],
    ['@param page Which {@minimum 1}; @returns Count {@maximum 5}', ['0: be at least 1', 'result: be at most 5']],
    ['@param page; @min 1; @max 9; @param name', ['0: be in 1..9']],
    ['@param name; @param page; @min 1', []],
    ['@param page; @returns the count; @min 1', []],
    ['@minimum 1', []],
    ['@minimum size 1', []],
    ['@maximum page 5 minutes at most', []],
    ['@minimum name 1', []],
  ])('reads %s', (tags, expected) => {
    expect(onFunction(tags)).toEqual(expected);
  });

  it('reads the comment of a parameter', () => {
    const reading = readingOfX('declare function x(a: number, /** @minimum 1 */ b: number): void;');
    expect(summary(reading)).toEqual(['1: be at least 1']);
  });
});

describe('patterns as generators write them', () => {
  it.each([
    [String.raw`^\d{3}-[a-z]+$`, String.raw`/^\d{3}-[a-z]+$/`],
    ['^[a-z]+$ must be a word', '/^[a-z]+$/'],
    ['(?i)^a$', '/^a$/i'],
    ['`^[a-z ]+$` letters only', '/^[a-z ]+$/'],
    [String.raw`^a*\/b$`, String.raw`/^a*\/b$/`],
    [String.raw`^\p{L}+$`, String.raw`/^\p{L}+$/u`],
    [String.raw`^C:\\Apps\\data\.txt$`, String.raw`/^C:\\Apps\\data\.txt$/`],
    [String.raw`^\d+ days ago$`, String.raw`/^\d+ days ago$/`],
    [String.raw`^\w+@example\.com$`, String.raw`/^\w+@example\.com$/`],
    [String.raw`^\w+(@example\.com)?$`, String.raw`/^\w+(@example\.com)?$/`],
    [String.raw`^\w+(?:\.\w+)*$`, String.raw`/^\w+(?:\.\w+)*$/`],
  ])('reads %s', (written, regexp) => {
    expect(onFunction(`@pattern name ${written}`)).toEqual([`1: match ${regexp}`]);
  });

  it.each([
    String.raw`\A[a-z]+\z`,
    String.raw`^\h+$`,
    String.raw`^\pL+$`,
    String.raw`^\p{Alnum}+$`,
    String.raw`^\Qa.b\E$`,
    String.raw`^\\d+\\.\\d+$`,
    '^[[:alpha:]]+$',
    '^[a-z&&[^b]]+$',
    '^(?i)a$',
    '^a++$',
  ])('does not enforce %s, which JavaScript would read differently', (written) => {
    expect(onFunction(`@pattern name ${written}`)).toEqual(['invalidPattern']);
  });

  it.each(['^[a-z]+$ or a number', '[a-z]+ must be a word'])('does not guess where %s ends', (written) => {
    expect(onFunction(`@pattern name ${written}`)).toEqual(['ambiguousProse']);
  });
});

it('knows the names of schema tags', () => {
  expect(['minimum', 'MaxLength', 'min-items', 'items.pattern', 'isInt'].filter(isSchemaTag)).toHaveLength(5);
  expect(['pattern', 'minor', 'type', 'max.minimum', 'param'].filter(isSchemaTag)).toEqual([]);
});
