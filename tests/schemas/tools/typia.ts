import type { Trial } from './trials.js';

/** As typia 9 to 12 answer. */
export const PROPERTIES: readonly Trial[] = [
  [['@minimum 1', '@maximum 8'], 'number', { good: [1, 8], bad: [0.5, 9, NaN] }],
  [['@exclusiveMinimum 0', '@exclusiveMaximum 1'], 'number', { good: [0.5], bad: [0, 1] }],
  ['@minimum 1', 'bigint', { good: [1n], bad: [0n] }],
  ['@minimum 1', 'number | string | null', { good: [1, '', null], bad: [0] }],
  ['@minimum 1', 'number[]', { good: [[0]] }],
  ['@multipleOf 3', 'number', { good: [0, -6], bad: [1, 1.5] }],

  ['@type int', 'number', { good: [-(2 ** 31), 2 ** 31 - 1], bad: [0.5, 2 ** 31, -(2 ** 31) - 1] }],
  ['@type uint', 'number', { good: [0, 2 ** 32 - 1], bad: [-1, 2 ** 32] }],
  ['@type int32', 'number', { good: [-1], bad: [2 ** 31, NaN] }],
  ['@type uint32', 'number', { good: [0, -0, 2 ** 32 - 1], bad: [-1, 0.5, 2 ** 32, Infinity] }],
  ['@type {uint32}', 'number', { good: [0], bad: [-1] }],
  ['@type int64', 'number', { good: [2 ** 63, -(2 ** 63)], bad: [0.5, 2 ** 64] }],
  ['@type uint64', 'number', { good: [2 ** 64], bad: [-1, 2 ** 65] }],
  ['@type int64', 'bigint', { good: [-1n, 2n ** 70n] }],
  ['@type uint64', 'bigint', { good: [0n, 2n ** 70n], bad: [-1n] }],
  ['@type float', 'number', { good: [0.1, 3e38], bad: [4e38, -4e38, NaN], skipped: [-2e38] }],
  ['@type double', 'number', { good: [0.1, 1e300] }],
  ['@type uint8', 'number', { good: [-1, 256] }],
  ['@type uint32', 'number[]', { good: [[-1]] }],
  ['@type uint32 The count', 'number', { good: [0], bad: [-1] }],
  ['@type uint32 | undefined', 'number', { good: [-1] }],
  [['@type uint32', '@maximum 150'], 'number', { good: [150], bad: [151, -1, 1.5] }],

  ['@minLength 2', 'string', { good: ['ab', '😀'], bad: ['a'] }],
  ['@maxLength 1', 'string', { good: ['a'], bad: ['ab', '😀'] }],
  ['@length 2', 'string', { good: ['ab', '😀'], bad: ['a', 'abc'] }],
  ['@pattern ^[a-z]+$', 'string', { good: ['abc'], bad: ['ABC'] }],
  [String.raw`@pattern ^\d+ days$`, 'string', { good: ['2 days'], bad: ['2'] }],
  ['@format uuid', 'string', { skipped: ['a'] }],

  [['@minItems 1', '@maxItems 2'], 'number[]', { good: [[1], [1, 2]], bad: [[], [1, 2, 3]] }],
  ['@maxItems 0', 'number[]', { good: [[]], bad: [[1]] }],
  ['@items 2', 'number[]', { good: [[1, 2]], bad: [[1], [1, 2, 3]] }],
  ['@uniqueItems', 'number[]', { good: [[1, 2]], skipped: [[1, 1]] }],

  ['Type tags.', 'number & tags.Type<"uint32"> & tags.Maximum<150>', { good: [0, 150], bad: [-1, 151, 0.5] }],
  ['Type tags.', 'bigint & tags.Type<"int64">', { good: [2n ** 70n] }],
  ['Type tags.', 'bigint & tags.Type<"uint64">', { good: [2n ** 70n], bad: [-1n] }],
  ['Type tags.', 'number & tags.ExclusiveMinimum<0> & tags.MultipleOf<5>', { good: [5], bad: [0, 7] }],
  ['Type tags.', 'string & tags.MinLength<2> & tags.MaxLength<3>', { good: ['😀'], bad: ['a', '😀😀'] }],
  ['Type tags.', String.raw`string & tags.Pattern<"^\\d+$">`, { good: ['12'], bad: ['d'] }],
  ['Type tags.', '(number & tags.Minimum<1>)[] & tags.MinItems<1>', { good: [[1]], bad: [[], [0]] }],
];
