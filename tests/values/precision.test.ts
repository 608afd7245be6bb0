import { describe, expect, it } from 'vitest';
import {
  anyOf,
  ANYTHING,
  BigInts,
  binary,
  compare,
  constantOf,
  exactly,
  exceptKinds,
  falsy,
  fromBigInts,
  fromNumbers,
  fromStrings,
  has,
  isEmpty,
  isSubset,
  join,
  kindsOf,
  lengthsOf,
  mathFunctions,
  meet,
  members,
  NOTHING,
  Numbers,
  ofKinds,
  onlyKinds,
  Strings,
  toNumber,
  toText,
  truthy,
  unary,
  widen,
  withLengths,
  without,
  withTrait,
} from '../../src/values/index.js';
import type { Trait, ValueSet } from '../../src/values/index.js';

const MAX = Number.MAX_VALUE;
const NUMBER = ofKinds('number');
const STRING = ofKinds('string');
const INTEGER = fromNumbers(Numbers.INTEGERS);
const ints = (low: number, high: number) => fromNumbers(Numbers.integers(low, high));
const range = (low: number, high: number, ends = {}) => fromNumbers(Numbers.between(low, high, ends));
const multiples = (factor: number) => fromNumbers(Numbers.multiplesOf(factor));
const bigs = (low: bigint | number, high: bigint | number) => fromBigInts(BigInts.between(low, high));
const texts = (low: number, high: number) => fromStrings(Strings.ofLengths(Numbers.integers(low, high)));
const math = (name: string, ...args: ValueSet[]) => mathFunctions[name]?.(args) ?? expect.fail(name);
const is = exactly;

function expectSame(actual: ValueSet, expected: ValueSet) {
  expect({ actual, within: isSubset(actual, expected), covers: isSubset(expected, actual) }).toEqual({
    actual,
    within: true,
    covers: true,
  });
}

describe('operators', () => {
  it.each([
    ['1..10 - 5..10', binary('-', ints(1, 10), ints(5, 10)), ints(-9, 5)],
    ['i + 5', binary('+', ints(0, 1000), is(5)), ints(5, 1005)],
    ['n * 4', binary('*', ints(0, 1000), is(4)), meet(ints(0, 4000), multiples(4))],
    ['n * 6 / 2', binary('/', binary('*', ints(0, 1000), is(6)), is(2)), meet(ints(0, 3000), multiples(3))],
    ['anything & 0xff', binary('&', ANYTHING, is(0xff)), ints(0, 255)],
    ['x >>> 24', binary('>>>', NUMBER, is(24)), ints(0, 255)],
    ['x | 0', binary('|', NUMBER, is(0)), ints(-(2 ** 31), 2 ** 31 - 1)],
    ['1..300 | 0', binary('|', range(1, 300.5), is(0)), ints(1, 300)],
    ['~~x', unary('~', unary('~', range(-2.5, 300.5))), ints(-2, 300)],
    ['1..10 << 4', binary('<<', ints(1, 10), is(4)), meet(ints(16, 160), multiples(16))],
    ['1..10 % -9', binary('%', ints(1, 10), is(-9)), ints(0, 8)],
    ['n % 360', binary('%', ints(0, MAX), is(360)), ints(0, 359)],
    ['x % 0', binary('%', NUMBER, is(0)), is(NaN)],
    ['MAX_VALUE + 1', binary('+', range(1, MAX), is(1)), range(2, MAX)],
    ['-(1..10)', unary('-', ints(1, 10)), ints(-10, -1)],
    ['1n..100n * -2n', binary('*', bigs(1n, 100n), is(-2n)), bigs(-200n, -2n)],
    ['bigint & 0xffn', binary('&', ofKinds('bigint'), is(0xffn)), bigs(0n, 255n)],
    ['2n ** 10n ** 9n', binary('**', is(2n), is(10n ** 9n)), bigs(2n ** 4096n, Infinity)],
    ['1n << 10n ** 9n', binary('<<', is(1n), is(10n ** 9n)), bigs(2n ** 4096n, Infinity)],
    ['1n + 1', binary('+', is(1n), is(1)), NOTHING],
    ['1n / 0n', binary('/', is(1n), is(0n)), NOTHING],
    ['known strings', binary('+', anyOf(['a', 'b']), anyOf([1, null])), anyOf(['a1', 'b1', 'anull', 'bnull'])],
    ['"#" + string', binary('+', is('#'), texts(3, 6)), texts(4, 7)],
    ['long strings', binary('+', is('a'.repeat(9000)), is('b'.repeat(9000))), texts(18_000, 18_000)],
    ['true + null', binary('+', is(true), is(null)), is(1)],
    ['typeof', unary('typeof', ofKinds('null', 'array', 'number')), anyOf(['object', 'number'])],
    ['!nonzero', unary('!', ints(1, 1000)), is(false)],
    ['String(number)', toText(NUMBER), texts(1, 25)],
    ['String(10..999)', toText(ints(10, 999)), texts(2, 3)],
    ['Number(known)', toNumber(anyOf(['12', true, 5n])), anyOf([12, 1, 5])],
    ['a die', math('floor', binary('*', math('random'), is(6))), ints(0, 5)],
    ['a clamp', math('min', math('max', NUMBER, is(1)), is(300)), join(range(1, 300), is(NaN))],
    ['Math.max(n, 0)', math('max', INTEGER, is(0)), ints(0, MAX)],
    ['Math.abs', math('abs', ints(-500, 100)), ints(0, 500)],
    ['Math.ceil', math('ceil', range(-0.9, -0.1)), is(-0)],
    ['Math.sqrt', math('sqrt', range(4, 100)), range(2, 10)],
    ['Math.sign', math('sign', range(0.1, Infinity)), is(1)],
    ['Math.log2', math('log2', is(8)), is(3)],
  ])('gives exactly the expected set for %s', (_, actual, expected) => {
    expectSame(actual, expected);
  });

  it.each([
    ['1..10 ** 2', binary('**', ints(1, 10), is(2)), ints(1, 100)],
    ['-999..999 ** 2', binary('**', ints(-999, 999), is(2)), ints(0, 999 ** 2)],
    ['0..1 ** 2.2', binary('**', range(0, 1), is(2.2)), range(0, 1)],
    ['1..10 / 10', binary('/', range(1, 10), is(10)), range(0, 1)],
    ['random * 256', binary('*', math('random'), is(256)), range(0, 256, { highOpen: true })],
    ['n * 4 for large n', binary('*', ints(0, 1e300), is(4)), multiples(4)],
    ['x & ~3', binary('&', NUMBER, is(~3)), multiples(4)],
    ['Math.sin', math('sin', fromNumbers(Numbers.FINITE)), range(-1, 1)],
    ['Math.exp', math('exp', range(-Infinity, 0)), range(0, 1)],
    ['Math.log', math('log', range(1, 1000)), range(0, 7)],
    ['Math.hypot', math('hypot', range(3, 6), range(0, 8)), range(2.9, 10.1)],
  ])('stays within the expected set for %s', (_, actual, bound) => {
    expect(isSubset(actual, bound)).toBe(true);
  });

  it('finds no Math function among the members of Object', () => {
    expect(Object.hasOwn(mathFunctions, 'abs') && !('toString' in mathFunctions)).toBe(true);
  });
});

describe('comparisons', () => {
  const optional = join(NUMBER, is(undefined));

  it.each([
    ['x > 0', '>', NUMBER, is(0), true, range(0, Infinity, { lowOpen: true })],
    ['n > 0', '>', INTEGER, is(0), true, ints(1, MAX)],
    ['!(x < 1)', '<', NUMBER, is(1), false, join(range(1, Infinity), is(NaN))],
    ['!(n < unknown)', '<', INTEGER, NUMBER, false, INTEGER],
    ['!(n < optional)', '<', INTEGER, anyOf([1, undefined]), false, INTEGER],
    ['optional < 1', '<', optional, is(1), true, range(-Infinity, 1, { highOpen: true })],
    ['null >= 0', '>=', join(range(-9, -1), is(null)), is(0), true, is(null)],
    ['n <= "5"', '<=', ints(0, 1000), is('5'), true, ints(0, 5)],
    ['bigint < 2.5', '<', bigs(0n, Infinity), is(2.5), true, bigs(0n, 2n)],
    ['n < 3n', '<', ints(0, 1000), is(3n), true, ints(0, 2)],
    ['x === 0', '===', NUMBER, is(0), true, anyOf([0, -0])],
    ['x !== 0', '===', range(0, 1), is(0), false, range(0, 1, { lowOpen: true })],
    ['x === NaN', '===', NUMBER, is(NaN), true, NOTHING],
    ['Object.is(x, -0)', 'same', NUMBER, is(-0), true, is(-0)],
    ['s !== ""', '===', texts(0, 9), is(''), false, texts(1, 9)],
    ['x == null', '==', ANYTHING, is(null), true, ofKinds('null', 'undefined')],
    ['x != null', '==', optional, is(null), false, NUMBER],
    ['x == "1"', '==', NUMBER, is('1'), true, is(1)],
    ['x != 0', '==', range(0, 1), is(0), false, range(0, 1, { lowOpen: true })],
  ] as const)('narrows the left side of %s', (_, comparison, left, right, outcome, expected) => {
    expectSame(compare(comparison, left, right, outcome)[0], expected);
  });

  it('narrows the right side too', () => {
    expectSame(compare('<', ints(5, 1000), ints(0, 100), true)[1], ints(6, 100));
  });

  it('empties both sides of an impossible branch', () => {
    expect(compare('>', range(0, 1), range(1, 2), true).map(isEmpty)).toEqual([true, true]);
  });
});

describe('sets', () => {
  it.each([
    ['integers without integers', without(ints(0, 10), INTEGER), NOTHING],
    ['a range without integers', without(range(0, 1), INTEGER), range(0, 1, { lowOpen: true, highOpen: true })],
    ['odd numbers', meet(without(ints(0, 1000), multiples(2)), multiples(2)), NOTHING],
    ['common multiples', meet(multiples(4), multiples(6)), multiples(12)],
    ['a kind taken away', without(ofKinds('number', 'null'), NUMBER), is(null)],
    ['truthy', truthy(join(ints(0, 5), ofKinds('boolean', 'null'))), join(ints(1, 5), is(true))],
    ['falsy', falsy(ofKinds('string', 'object')), is('')],
    ['lengths', withLengths(anyOf(['a', 'ab', 1]), Numbers.of(2)), anyOf(['ab', 1])],
    ['lengthsOf', fromNumbers(lengthsOf(anyOf(['a', 'abc', 1]))), anyOf([1, 3])],
  ])('are exact for %s', (_, actual, expected) => {
    expectSame(actual, expected);
  });

  it('tells multiples apart past 2**53', () => {
    expect([3 * 2 ** 60, 2 ** 60].map((value) => has(multiples(3), value))).toEqual([true, false]);
  });

  it('keeps a long list exact', () => {
    const squares = Array.from({ length: 20_000 }, (_, index) => index ** 2);
    const even = squares.filter((square) => square % 2 === 0);
    const odd = squares.filter((square) => square % 2 === 1);
    expect(members(without(anyOf(squares.toReversed()), anyOf(even)), Infinity)).toEqual(odd);
    expect(members(meet(anyOf(squares), multiples(2)), Infinity)).toEqual(even);
  });

  it('caps a join, but keeps the gap around zero', () => {
    const joined = Array.from({ length: 50 }, (_, index) => is((index - 1) * 10 + 9)).reduce(join, is(1));
    expect(joined.numbers.intervals.length).toBeLessThanOrEqual(16);
    expect(has(joined, 0)).toBe(false);
  });

  it('lists members only up to the limit', () => {
    expect([members(ints(1, 3), 3), members(ints(1, 3), 2), members(ofKinds('array'), 9)]).toEqual([
      [1, 2, 3],
      undefined,
      undefined,
    ]);
    expect([constantOf(is(undefined)), constantOf(anyOf([0, -0]))]).toStrictEqual([{ value: undefined }, undefined]);
  });

  it('selects by kind', () => {
    expect(kindsOf(onlyKinds(ANYTHING, 'array', 'string'))).toEqual(['string', 'array']);
    expect(kindsOf(exceptKinds(anyOf([1, 'a', null]), 'number'))).toEqual(['string', 'null']);
  });
});

describe('widening', () => {
  it.each([
    ['jumps to the nearest threshold', widen(is(0), ints(0, 1), [500, 10, -3]), ints(0, 10)],
    ['keeps a step', widen(is(0), anyOf([0, 3]), [100]), meet(ints(0, 99), multiples(3))],
    ['keeps a sign and the gap at zero', widen(is(9), ints(8, 9), []), ints(1, 9)],
    ['keeps a gap between signs', widen(is(1), is(-2.5), [-3]), without(range(-3, 1), anyOf([0, -0]))],
    ['leaves bigints unbounded', widen(is(1n), is(2n), []), bigs(1n, Infinity)],
    ['keeps strings nonempty', widen(is('a'), is('aa'), []), texts(1, Infinity)],
  ])('%s', (_, actual, expected) => {
    expectSame(actual, expected);
  });

  it.each([
    ['+', 0, 1],
    ['+', 0, 3],
    ['-', 100, 7],
    ['*', 1, -2],
    ['/', 1024, 2],
    ['+', 0, 0.1],
    ['+', '', 'ab'],
    ['*', 1n, -3n],
  ] as const)('settles soon for x = x %s step from %s by %s', (operator, start, step) => {
    const pass = (set: ValueSet) => widen(set, binary(operator, set, is(step)), []);
    const settled = pass(pass(pass(pass(is(start)))));
    expect(pass(settled)).toBe(settled);
  });
});

describe('traits', () => {
  const lower: Trait = { key: 'lower', kind: 'string', test: (value) => /^[a-z]+$/.test(String(value)) };
  const prime: Trait = { key: 'prime', kind: 'number', test: (value) => [2, 3, 5, 7].includes(Number(value)) };
  const unsure: Trait = { key: 'unsure', kind: 'string', test: () => undefined };
  const words = withTrait(STRING, lower, true);

  it('filters members that can be listed, and passes other kinds', () => {
    expect(members(withTrait(join(ints(1, 9), is('a')), prime, true), 9)).toEqual([2, 3, 5, 7, 'a']);
  });

  it('is recorded otherwise, and rules out its opposite', () => {
    expect([has(words, 'abc'), has(words, 'ABC')]).toEqual([true, false]);
    expect(isEmpty(withTrait(words, lower, false))).toBe(true);
    expect(isEmpty(meet(words, withTrait(STRING, lower, false)))).toBe(true);
  });

  it('filters once a meet has made the members few', () => {
    expect(constantOf(meet(words, anyOf(['a', 'A'])))).toEqual({ value: 'a' });
  });

  it('survives a join only with values that agree', () => {
    const survives = (other: ValueSet) => isEmpty(withTrait(onlyKinds(join(other, words), 'string'), lower, false));
    expect([is('a'), is(1), words, is('A'), STRING].map(survives)).toEqual([true, true, true, false, false]);
  });

  it('keeps a member that the test cannot judge', () => {
    expect([true, false].map((holds) => has(withTrait(is('a'), unsure, holds), 'a'))).toEqual([true, true]);
  });

  it('is dropped by an operator', () => {
    expect(has(binary('+', words, is('!')), 'a!')).toBe(true);
  });
});
