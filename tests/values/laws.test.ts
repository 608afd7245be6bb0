import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as Values from '../../src/values/index.js';
import { BigInts, Numbers, Strings } from '../../src/values/index.js';
import {
  bigintSample,
  double,
  numberSample,
  plainSample,
  primitiveSample,
  progressionSample,
  runs,
  stringSample,
} from './samples.js';
import type { Sample } from './samples.js';

interface Domain<Set, Value> {
  has: (set: Set, value: Value) => boolean;
  isEmpty: (set: Set) => boolean;
  isSubset: (a: Set, b: Set) => boolean;
  join: (a: Set, b: Set) => Set;
  meet: (a: Set, b: Set) => Set;
  without: (a: Set, b: Set) => Set;
  widen: (previous: Set, next: Set, thresholds: readonly number[]) => Set;
}

interface Subject<Set, Value> {
  domain: Domain<Set, Value>;
  sample: fc.Arbitrary<Sample<Set, Value>>;
  /** Sets that `without` can take away. */
  removable?: fc.Arbitrary<Sample<Set, Value>>;
  /** How often a chain can grow if each step loosens a different fact. */
  longestChain: number;
}

function obeysTheLaws<Set, Value>({ domain, sample, removable = sample, longestChain }: Subject<Set, Value>) {
  const { has, isEmpty, isSubset, join, meet, without, widen } = domain;
  const missing = (set: Set, values: readonly Value[]) => values.filter((value) => !has(set, value));
  const forPairs = (check: (a: Sample<Set, Value>, b: Sample<Set, Value>) => void, second = sample) => {
    fc.assert(fc.property(sample, second, check), runs(200));
  };

  it('holds the values that it was built from', () => {
    forPairs(({ set, values }) => {
      expect(missing(set, values)).toEqual([]);
      expect(isEmpty(set) && values.length > 0).toBe(false);
    });
  });

  it('joins to an upper bound that isSubset recognises', () => {
    forPairs((a, b) => {
      const joined = join(a.set, b.set);
      expect(missing(joined, [...a.values, ...b.values])).toEqual([]);
      expect([isSubset(a.set, joined), isSubset(b.set, joined)]).toEqual([true, true]);
    });
  });

  it('keeps the common members in a meet', () => {
    forPairs((a, b) => {
      const common = [...a.values, ...b.values].filter((value) => has(a.set, value) && has(b.set, value));
      expect(missing(meet(a.set, b.set), common)).toEqual([]);
    });
  });

  it('removes only what it is told to', () => {
    forPairs((a, b) => {
      const rest = without(a.set, b.set);
      expect(missing(rest, missing(b.set, a.values))).toEqual([]);
      expect(isEmpty(without(b.set, b.set))).toBe(true);
    }, removable);
  });

  it('claims a subset only when no member is left out', () => {
    forPairs((a, b) => {
      expect(isSubset(a.set, b.set) ? missing(b.set, a.values) : []).toEqual([]);
    });
  });

  it('returns the same object when nothing changes', () => {
    forPairs(({ set }) => {
      for (const result of [join(set, set), meet(set, set), widen(set, set, [])]) expect(result).toBe(set);
    });
  });

  it('widens to an upper bound that isSubset recognises', () => {
    const property = fc.property(sample, sample, fc.array(double), (a, b, thresholds) => {
      const widened = widen(a.set, b.set, thresholds);
      expect(missing(widened, [...a.values, ...b.values])).toEqual([]);
      expect([isSubset(a.set, widened), isSubset(b.set, widened)]).toEqual([true, true]);
    });
    fc.assert(property, runs(200));
  });

  it('stops growing under widening', () => {
    const property = fc.property(sample, fc.array(sample, { minLength: 40, maxLength: 40 }), (first, others) => {
      const chain = [first.set];
      others.reduce((previous, { set }) => {
        const widened = widen(previous, set, []);
        if (widened !== previous) chain.push(widened);
        return widened;
      }, first.set);
      expect(chain.length).toBeLessThanOrEqual(longestChain);
    });
    fc.assert(property, runs(10));
  });
}

describe('numbers', () => {
  obeysTheLaws({ domain: Numbers, sample: numberSample, longestChain: 12 });

  it('keeps its intervals finite, sorted and apart, with members for ends', () => {
    const property = fc.property(numberSample, numberSample, ({ set: a }, { set: b }) => {
      for (const set of [Numbers.join(a, b), Numbers.meet(a, b), Numbers.without(a, b), Numbers.widen(a, b, [])]) {
        const faulty = set.intervals.filter(
          ({ low, high }, index) =>
            low > high ||
            low <= (set.intervals[index - 1]?.high ?? -Infinity) ||
            [low, high].some((end) => !Number.isFinite(end) || Object.is(end, -0)) ||
            [low, high].some((end) => Math.abs(end) < 2 ** 53 && !Numbers.has(set, end)),
        );
        expect(faulty).toEqual([]);
      }
    });
    fc.assert(property, runs(200));
  });
});

describe('progressions', () => {
  obeysTheLaws({ domain: Values, sample: progressionSample, longestChain: 8 });
});

describe('bigints', () => {
  obeysTheLaws({ domain: BigInts, sample: bigintSample, longestChain: 7 });
});

describe('strings', () => {
  obeysTheLaws({ domain: Strings, sample: stringSample, longestChain: 8 });
});

describe('values', () => {
  obeysTheLaws({ domain: Values, sample: primitiveSample, removable: plainSample, longestChain: 30 });
});
