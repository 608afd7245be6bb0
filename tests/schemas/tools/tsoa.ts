import { commentOf, type Sample, type Trial } from './trials.js';
import { codeOf } from '../verdicts.js';

export const PRELUDE = `import { Body, Get, Post, Query, Route } from 'tsoa';
export type Amount = number;
/** @minimum 1 Too few */
export type Count = number;`;

const ONE = { good: [1], bad: [0] };
const WORD = { good: ['abc'], bad: ['ABC', ''] };

export const PROPERTIES: readonly Trial[] = [
  [['@minimum 1', '@maximum 8'], 'number', { good: [1, 1.5, 8], bad: [0.5, 9] }],
  ['@minimum -0.5', 'number', { good: [-0.5], bad: [-1] }],
  ['@maximum 1e3', 'number', { good: [1000], bad: [1001] }],
  ['@minimum 1', 'number | null', { good: [1, null], bad: [0] }],
  ['@minimum 1', 'number | string', { good: [1, ''], bad: [0] }],
  ['@isInt', 'number', { good: [1, -1], bad: [1.5] }],
  ['@isLong', 'number', { good: [2 ** 40], bad: [1.5] }],
  ['A count.', 'Count', ONE],
  ['A list.', 'Count[]', { good: [[1]], bad: [[1, 0]] }],

  // Messages
  ['@minimum 1 Count must be at least one.', 'number', ONE],
  ['@minimum 1 Must be between 1 and 10', 'number', ONE],
  ['@minimum 1 Only positive numbers, please', 'number', ONE],
  ['@minimum 1 errors.tooSmall', 'number', ONE],
  ['@minimum 1 "Too small"', 'number', ONE],
  ['@minimum 1 Month must be valid', 'number', ONE],
  ['@minimum 1 Größe zu klein', 'number', ONE],
  ['@minimum 18 You must be 18 or older', 'number', { good: [18], bad: [17] }],
  ['@isInt Provide an integer', 'number', { good: [1], bad: [1.5] }],
  ['@isInt invalid', 'number', { good: [1], bad: [1.5] }],
  ['@minLength 3 Name is too short', 'string', { good: ['abc'], bad: ['ab'] }],
  ['@minItems 1 Pick one or more', 'string[]', { good: [['a']], bad: [[]] }],
  ['@maximum 5 MB', 'number', { good: [5], skipped: [6] }],
  ['@minimum 1 or -1 for no limit', 'number', { good: [1], skipped: [-1] }],

  // Patterns
  ['@pattern ^[a-z]+$', 'string', WORD],
  ['@pattern `^[a-z]+$`', 'string', WORD],
  ['@pattern ^[a-z]+$ Must be lower case', 'string', WORD],
  ['@pattern ^[a-z]+$ Letters, and nothing else!', 'string', WORD],
  ['@pattern ^[a-z]+$ errors.slug', 'string', WORD],
  ['@pattern `^[a-z]+$` Must be lower case', 'string', WORD],
  ['@pattern [a-z]+ Needs a small letter', 'string', { good: ['aB'], bad: ['B'] }],
  ['@pattern ^(a|b)$|^c$ Pick one', 'string', { good: ['a', 'c'], bad: ['d'] }],
  [String.raw`@pattern ^\d{3} Starts with 3 digits`, 'string', { good: ['123a'], bad: ['12'] }],
  [String.raw`@pattern ^\S+@\S+$ Not an address`, 'string', { good: ['a@b'], bad: ['ab'] }],

  // Lengths are in UTF-16 units.
  ['@minLength 2', 'string', { good: ['ab', '😀'], bad: ['a'] }],
  ['@maxLength 1', 'string', { good: ['a', ''], bad: ['ab', '😀'] }],
  ['@maxLength 0', 'string', { good: [''], bad: ['a'] }],

  // Arrays
  [['@minItems 1', '@maxItems 2'], 'number[]', { good: [[1], [1, 2]], bad: [[], [1, 2, 3]] }],
  ['@minimum 1', 'number[]', { good: [[0]] }],
  ['@minLength 2', 'string[]', { good: [[], ['a']] }],
  ['@maxLength 1', 'Array<string>', { good: [['ab', 'cd']] }],
  ['@pattern ^[a-z]+$ Must be lower case', 'string[]', { good: [['A']] }],
  ['@isInt', 'number[]', { good: [[1]], bad: [[1.5]] }],
  ['@minLength 2', 'string | string[]', { good: [['a']] }],
  ['@uniqueItems', 'number[]', { good: [[1, 2]], skipped: [[1, 1]] }],

  // tsoa does not enforce these, though the comment leaves no doubt.
  ['@minimum 1', 'Amount', { good: [1], stated: [0] }],
  ['@exclusiveMinimum 0', 'number', { good: [1], stated: [0] }],
  ['@multipleOf 2', 'number', { good: [2], stated: [1] }],
  ['@pattern ^[a-z]+$', 'string[]', { good: [['a']], stated: [['A']] }],
];

export const PARAMETERS: readonly Trial[] = [
  ['@minimum x 1', 'number', ONE],
  [['@isInt x', '@maximum x 100'], 'number', { good: [100], bad: [101, 1.5] }],
  ['@isInt x Not a whole number', 'number', { good: [1], bad: [1.5] }],
  ['@minimum x 1 Must be between 1 and 10', 'number', ONE],
  ['@minimum x 1 tooSmall', 'number', ONE],
  ['@maxLength x 1 Too long', 'string', { good: ['a'], bad: ['ab', '😀'] }],
  ['@pattern x ^[a-z]+$', 'string', WORD],
  ['@pattern x ^[a-z]+$ Must be lower case', 'string', WORD],
  ['@pattern x [a-z]+ Needs a small letter', 'string', { good: ['aB'], bad: ['B'] }],
  ['@minItems x 1 Pick one', 'string[]', { good: [['a']], bad: [[]] }],
  ['@minLength x 2', 'string[]', { good: [['a']] }],
  ['@minimum x 1', 'number[]', { good: [[0]] }],
];

/** Has the methods `body0`, `query0` and so on. */
export const CONTROLLER = [
  `@Route('trials') export class Trials {`,
  ...PROPERTIES.map((_, at) => `@Post('body${at}') body${at}(@Body() x: Model${at}): void {}`),
  ...PARAMETERS.map(
    ([tags, type], at) => `${commentOf(tags)}\n@Get('query${at}') query${at}(@Query() x: ${type}): void {}`,
  ),
  '}',
].join('\n');

export function asArgument({ at, value }: Sample): string {
  return `new Trials().query${at}(${codeOf(value)});`;
}
