import ts from 'typescript';
import { expect, it } from 'vitest';
import { breaks } from '../../src/contracts/contract.js';
import { contractsOfTypeTag } from '../../src/sources/schemas/index.js';
import { compile } from './reading.js';

// typia re-exports its tags from this package, which unlike typia needs no compiler of its own.
const IMPORT = "import type { tags } from '@typia/interface';";

function contractsIn(code: string, settings?: unknown) {
  const { context, nodes } = compile(code, settings);
  return nodes.filter(ts.isTypeReferenceNode).flatMap((node) => contractsOfTypeTag(node, context));
}

it.each([
  ['Minimum<1>', [1], [0.5, NaN]],
  ['Maximum<-1>', [-1], [0]],
  ['Maximum<5n>', [5n], [6n]],
  ['ExclusiveMinimum<0>', [0.1], [0]],
  ['ExclusiveMaximum<1>', [0.9], [1]],
  ['MultipleOf<0.01>', [0.07], [0.075]],
  ['MinLength<2>', ['ab'], ['a', '😀']],
  ['MaxLength<1>', ['😀'], ['ab']],
  [String.raw`Pattern<"^\\d+$">`, ['12'], ['d']],
  ['Type<"uint32">', [0, 2 ** 32 - 1], [-1, 0.5, 2 ** 32]],
  ['Type<"int8">', [-128, 127], [-129, 128]],
  ['Type<"int64">', [2 ** 63, -(2n ** 63n)], [2 ** 64, 0.5]],
  ['Type<"uint64">', [2n ** 64n - 1n], [-1n]],
  ['Type<"float">', [0.1, -3e38], [4e38]],
])('reads tags.%s', (tag, good, bad) => {
  const contracts = contractsIn(`${IMPORT} type T = tags.${tag};`);
  expect([...good, ...bad].filter((value) => contracts.some((contract) => breaks(value, contract)))).toEqual(bad);
});

it('bounds the length of an array, and names the tag', () => {
  expect(contractsIn(`${IMPORT} type Two = 2; type T = string[] & tags.MinItems<Two>;`)).toMatchObject([
    {
      kinds: ['array'],
      expectation: 'have a length of at least 2',
      origin: { source: 'schemas', text: 'tags.MinItems<Two> at subject.ts:1' },
    },
  ]);
});

it.each([
  `${IMPORT} type T<N extends number> = number & tags.Minimum<N>;`,
  `${IMPORT} type T = number & tags.Minimum<1 | 2> & tags.Type<"double"> & tags.Default<1>;`,
  `${IMPORT} type T = string & tags.Pattern<"(">;`,
  'type Minimum<N> = { least?: N }; type T = number & Minimum<1>;',
  "import type { tags } from 'not-installed'; type T = number & tags.Minimum<1>;",
])('finds nothing in %s', (code) => {
  expect(contractsIn(code)).toEqual([]);
});

it('can be turned off', () => {
  expect(contractsIn(`${IMPORT} type T = tags.Minimum<1>;`, { sources: { schemas: false } })).toEqual([]);
});
