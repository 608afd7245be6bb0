import { describe, expect, it } from 'vitest';
import { ContractError } from '../../src/runtime/index.js';
import { legacy, load } from './samples.js';

const evaluate = load(
  `enum Mode { Read = 1, Write = 2 }
   enum Mixed { Zero, Name = 'name' }
   function guarded(contract) {
     class Box { @params(contract) static put(x) {} }
     return (value) => Box.put(value);
   }`,
  legacy,
);
const guarded = (contract: string) => evaluate(`guarded(${contract})`) as (value: unknown) => unknown;

describe.each<[string, unknown[], unknown[]]>([
  ['range(1, 300)', [1, 1.5, 300, 300n, '0'], [0, 301n, NaN, Infinity]],
  ['range(0n, Infinity)', [-0, Infinity], [-1, NaN]],
  ['nonzero()', [1, NaN, '', false], [0, -0, 0n]],
  ['integer()', [1, -0, 5n], [1.5, NaN, Infinity]],
  ['finite()', [1.5, 10n ** 400n], [NaN, -Infinity]],
  ['positive()', [5e-324, Infinity], [0, 0n, NaN]],
  ['nonnegative()', [0, -0], [-1n, NaN]],
  ['multipleOf(0.01)', [0.07], [0.075]],
  ['flags(1, 4)', [0, 5], [2, 0.5]],
  ['flags(Mode)', [3], [4]],
  ['oneOf("a", "b", null)', ['a', 1, {}], ['c', '']],
  ['oneOf(0, NaN)', [-0, NaN, 1n], [1]],
  ['oneOf(["a"])', ['a'], ['b']],
  ['oneOf(new Set([true]))', [true], [false]],
  ['oneOf(Mode)', [1, 'other'], [0]],
  ['oneOf(Mixed)', [0, 'name'], ['Zero', 1]],
  ['oneOf({ a: "b", b: "a" })', ['a', 'b'], ['c']],
  ['noneOf(0, "x", null)', [1, '0', 0n], [-0, 'x']],
  ['noneOf(Mode)', ['Read'], [2]],
  ['length(2)', ['ab', [[], []], new Uint8Array(2), 5, { length: 1 }], ['a', [], new Uint8Array(3)]],
  ['length(1, Infinity)', ['a'], ['']],
  ['nonempty()', [[''], new Set(), new DataView(new ArrayBuffer(0))], ['', []]],
  ['pattern(/a/g)', ['ba', 'ba', 1], ['b']],
  ['pattern(/a/y)', ['a', 'a'], ['ba']],
  ['pattern("^a+$")', ['aa', ['a']], ['ab', ['b']]],
  ['range(0, 9)', [[], [1, [2, null]]], [[1, [10]], new Float64Array([NaN]), new BigInt64Array([-1n])]],
])('%s', (contract, good, bad) => {
  it('lets good values, other kinds, undefined and null pass', () => {
    const put = guarded(contract);
    for (const value of [...good, undefined, null]) expect(() => put(value)).not.toThrow();
  });

  it('throws on a bad value', () => {
    for (const value of bad) expect(() => guarded(contract)(value)).toThrow(ContractError);
  });
});

it('ends on an array that contains itself', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle, 0);
  expect(() => guarded('nonzero()')(cycle)).toThrow("'x[1]'");
});

it.each([
  ['range(1, Infinity)', -0, "'x' of Box.put() must be at least 1, but is -0."],
  ['nonzero()', [[1, 0n]], "'x[0][1]' of Box.put() must be nonzero, but is 0n."],
  ['oneOf("a", "b")', 'c', `'x' of Box.put() must be one of "a", "b", but is "c".`],
  ['length(1, 2)', 'abc', "'x' of Box.put() must have length in 1..2, but has length 3."],
])('words a breach of %s', (contract, value, message) => {
  expect(() => guarded(contract)(value)).toThrow(message);
});

it.each([
  'range(2, 1)',
  'range(NaN, 1)',
  'range(1)',
  'range("1", "2")',
  'multipleOf(0)',
  'multipleOf(Infinity)',
  'oneOf()',
  'oneOf([])',
  'oneOf([1], [2])',
  'noneOf()',
  'noneOf(new Map([[1, 2]]))',
  'flags()',
  'flags(0.5)',
  'length(-1)',
  'length(3, 2)',
  'length(1.5)',
  'pattern("(")',
  'pattern()',
  'params(nonzero)',
])('refuses %s', (call) => {
  expect(() => evaluate(call)).toThrow(TypeError);
  expect(() => evaluate(call)).toThrow(/^\w+\(\) needs /);
});
