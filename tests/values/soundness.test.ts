import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyOf,
  binary,
  compare,
  falsy,
  mathFunctions,
  toNumber,
  toText,
  truthy,
  unary,
} from '../../src/values/index.js';
import type { BinaryOperator, Comparison, UnaryOperator, ValueSet } from '../../src/values/index.js';
import { bigintValueSample, holds, numericSample, progressionSample, runs, valueSample } from './samples.js';

const unaryOperators = {
  '+': (x) => +x,
  '-': (x) => -x,
  '~': (x) => ~x,
  '!': (x) => !x,
  typeof: (x) => typeof x,
  '++': (x) => ++{ x }.x,
  '--': (x) => --{ x }.x,
  numeric: (x) => ({ x }).x++,
} satisfies Record<UnaryOperator, unknown>;

const binaryOperators = {
  '+': (x: number, y: number) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
  '%': (x, y) => x % y,
  '**': (x, y) => x ** affordable(y, 40),
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  '^': (x, y) => x ^ y,
  '<<': (x, y) => x << affordable(y, 5000),
  '>>': (x, y) => x >> affordable(y, 5000),
  '>>>': (x, y) => x >>> y,
} satisfies Record<BinaryOperator, unknown>;

const comparisons = {
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '>': (x, y) => x > y,
  '>=': (x, y) => x >= y,
  '===': (x, y) => x === y,
  '==': (x, y) => x == y,
  same: Object.is,
} satisfies Record<Comparison, unknown>;

/** `Object.entries`, keeping the type of the keys. */
const entriesOf = Object.entries as <Key extends string, Value>(table: Record<Key, Value>) => [Key, Value][];

/** Refuses a bigint exponent whose result would take long to compute. */
function affordable(exponent, limit: number) {
  const value = exponent?.valueOf();
  if (typeof value === 'bigint' && (value > limit || value < -limit)) throw new RangeError('Too large');
  return exponent;
}

/** The result as a list, which is empty if computing it throws. */
function attempt(compute, operands: unknown[]): unknown[] {
  try {
    return [compute(...operands)];
  } catch {
    return [];
  }
}

/** Every way to pick one value from each sample. */
function combinations(samples): unknown[][] {
  return samples.reduce((picks, { values }) => picks.flatMap((pick) => values.map((value) => [...pick, value])), [[]]);
}

const mixed = (arity: number) =>
  fc.oneof(
    ...[numericSample, numericSample, progressionSample, bigintValueSample, valueSample].map((sample) =>
      fc.array(sample, { minLength: arity, maxLength: arity }),
    ),
  );

const math =
  (name: string) =>
  (...sets: ValueSet[]) =>
    mathFunctions[name]?.(sets) ?? expect.fail(name);

/** Finds the first real result that the abstract one lacks. */
function losesNothing(abstract: (...sets: ValueSet[]) => ValueSet, concrete, arity: number) {
  return fc.property(mixed(arity), (samples) => {
    const result = abstract(...samples.map(({ set }) => set));
    const lost = combinations(samples).find((operands) =>
      attempt(concrete, operands).some((value) => !holds(result, value)),
    );
    expect(lost).toBeUndefined();
  });
}

describe('the result holds every value that the engine computes', () => {
  it.each(entriesOf(unaryOperators))('for unary %s', (operator, concrete) => {
    fc.assert(
      losesNothing((set) => unary(operator, set), concrete, 1),
      runs(100),
    );
  });

  it.each(entriesOf(binaryOperators))('for binary %s', (operator, concrete) => {
    fc.assert(
      losesNothing((a, b) => binary(operator, a, b), concrete, 2),
      runs(200),
    );
  });

  it.each(entriesOf(binaryOperators))(
    'for %s on every member of ranges just too long to list',
    (operator, concrete) => {
      const from = (start: number, length: number) => Array.from({ length }, (_, index) => start + index);
      const starts = [-200, -129, -66, -9, -2, -1, 0, 1, 7, 63, 100, 190];
      const rights = starts.flatMap((start) => [[start], from(start, 3)]);
      for (const xs of starts.map((start) => from(start, 65))) {
        for (const ys of rights) {
          const result = binary(operator, anyOf(xs), anyOf(ys));
          const lost = combinations([{ values: xs }, { values: ys }]).find((pair) =>
            attempt(concrete, pair).some((value) => !holds(result, value)),
          );
          expect(lost).toBeUndefined();
        }
      }
    },
  );

  it.each([
    ['Number', toNumber, Number],
    ['String', toText, String],
  ])('for %s()', (_, abstract, concrete) => {
    fc.assert(losesNothing(abstract, concrete, 1), runs(200));
  });

  const names = Object.getOwnPropertyNames(Math).filter((name) => typeof Math[name] === 'function');
  it.each(names)('for Math.%s', (name) => {
    const { length } = Math[name];
    fc.assert(losesNothing(math(name), Math[name], length), runs(length === 2 ? 100 : 50));
  });

  it.each(['min', 'max', 'hypot', 'pow', 'floor'])('for Math.%s with too few or too many arguments', (name) => {
    for (const arity of [0, 1, 3]) fc.assert(losesNothing(math(name), Math[name], arity), runs(15));
  });
});

describe('narrowing keeps every value that can take the branch', () => {
  it.each(entriesOf(comparisons))('for %s', (comparison, concrete) => {
    const operands = fc.oneof(mixed(2), fc.tuple(valueSample, valueSample));
    const property = fc.property(operands, ([a, b]) => {
      const whenTrue = compare(comparison, a.set, b.set, true);
      const whenFalse = compare(comparison, a.set, b.set, false);
      const lost = combinations([a, b]).find((pair) =>
        attempt(concrete, pair).some((outcome) =>
          (outcome ? whenTrue : whenFalse).some((set, side) => !holds(set, pair[side])),
        ),
      );
      expect(lost).toBeUndefined();
    });
    fc.assert(property, runs(300));
  });

  it('for truthiness', () => {
    const property = fc.property(valueSample, ({ set, values }) => {
      expect(values.filter((value) => !holds(value ? truthy(set) : falsy(set), value))).toEqual([]);
    });
    fc.assert(property, runs(200));
  });
});
