import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { binary, compare, falsy, mathFunctions, toNumber, toText, truthy, unary } from '../../src/values/index.js';
import type { BinaryOperator, Comparison, UnaryOperator, ValueSet } from '../../src/values/index.js';
import { bigintValueSample, holds, numericSample, progressionSample, runs, valueSample } from './samples.js';

const unaryOperators = {
  '+': (x) => +x,
  '-': (x) => -x,
  '~': (x) => ~x,
  '!': (x) => !x,
  typeof: (x) => typeof x,
  '++': (x) => ++x,
  '--': (x) => --x,
  numeric: (x) => x++,
} satisfies Record<UnaryOperator, unknown>;

const binaryOperators = {
  '+': (x, y) => x + y,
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

/** Finds the first real result that the abstract one lacks. */
function losesNothing(abstract: (sets: ValueSet[]) => ValueSet, concrete, arity: number) {
  return fc.property(mixed(arity), (samples) => {
    const result = abstract(samples.map(({ set }) => set));
    const lost = combinations(samples).find((operands) =>
      attempt(concrete, operands).some((value) => !holds(result, value)),
    );
    expect(lost).toBeUndefined();
  });
}

describe('the result holds every value that the engine computes', () => {
  it.each(Object.entries(unaryOperators))('for unary %s', (operator: UnaryOperator, concrete) => {
    fc.assert(
      losesNothing(([set]) => unary(operator, set), concrete, 1),
      runs(100),
    );
  });

  it.each(Object.entries(binaryOperators))('for binary %s', (operator: BinaryOperator, concrete) => {
    fc.assert(
      losesNothing(([a, b]) => binary(operator, a, b), concrete, 2),
      runs(200),
    );
  });

  it.each([
    ['Number', toNumber, Number],
    ['String', toText, String],
  ])('for %s()', (_, abstract, concrete) => {
    fc.assert(
      losesNothing(([set]) => abstract(set), concrete, 1),
      runs(200),
    );
  });

  const names = Object.getOwnPropertyNames(Math).filter((name) => typeof Math[name] === 'function');
  it.each(names)('for Math.%s', (name) => {
    const { length } = Math[name];
    fc.assert(losesNothing(mathFunctions[name], Math[name], length), runs(length === 2 ? 100 : 50));
  });

  it.each(['min', 'max', 'hypot', 'pow', 'floor'])('for Math.%s with too few or too many arguments', (name) => {
    for (const arity of [0, 1, 3]) fc.assert(losesNothing(mathFunctions[name], Math[name], arity), runs(15));
  });
});

describe('narrowing keeps every value that can take the branch', () => {
  it.each(Object.entries(comparisons))('for %s', (comparison: Comparison, concrete) => {
    const operands = fc.oneof(mixed(2), fc.tuple(valueSample, valueSample));
    const property = fc.property(operands, ([a, b]) => {
      const branches = [false, true].map((outcome) => compare(comparison, a.set, b.set, outcome));
      const lost = combinations([a, b]).find((pair) =>
        attempt(concrete, pair).some((outcome) =>
          branches[Number(outcome)].some((set, side) => !holds(set, pair[side])),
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
