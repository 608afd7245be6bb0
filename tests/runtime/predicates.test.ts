import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isFlagsOf, isMultipleOf } from '../../src/runtime/predicates.js';

describe('isMultipleOf', () => {
  it.each([
    [0.07, 0.01],
    [0.1 + 0.2, 0.1],
    [1.1 - 1, 0.1],
    [100.1 - 100, 0.01],
    [1e7 + 0.1 - 1e7, 0.01],
    [0.1 + 0.2 - 0.3, 0.01],
    [0.010000009, 0.01],
    [-8, 4],
    [0, 0.3],
    [8n, 4],
    [8, 4n],
    [3n, 0.5],
    [1e15, 0.01],
    [2 ** 50 + 0.25, 0.25],
    [2 / 3, 1 / 3],
    [3e-9, 1e-9],
  ])('takes %s as a multiple of %s', (value, step) => {
    expect(isMultipleOf(value, step)).toBe(true);
  });

  it.each([
    [0.075, 0.01],
    [1e9 + 0.005, 0.01],
    [1e13 + 0.005, 0.01],
    [1e15 + 0.125, 0.25],
    [2 ** 53 - 1, 2],
    [2n ** 80n + 1n, 2],
    [3.0000000000000004, 1],
    [0.010000011, 0.01],
    [1e-7, 0.01],
    [100, 0.3333333],
    [NaN, 1],
    [Infinity, 0.5],
    [1, Infinity],
    [1, 0],
  ])('refuses %s as a multiple of %s', (value, step) => {
    expect(isMultipleOf(value, step)).toBe(false);
  });

  it('takes the difference of any two amounts up to ten million as whole cents', () => {
    const cents = fc.integer({ min: 0, max: 1e9 });
    const property = fc.property(cents, fc.integer({ min: -500, max: 500 }), (paid, change) => {
      expect(isMultipleOf((paid + change) / 100 - paid / 100, 0.01)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('tells whole cents from half cents at every size', () => {
    const property = fc.property(fc.integer({ min: -1e13, max: 1e13 }), (cents) => {
      expect(isMultipleOf(cents / 100, 0.01)).toBe(true);
      expect(isMultipleOf((cents + 0.5) / 100, 0.01)).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('isFlagsOf', () => {
  it('takes a flag of several bits only as a whole', () => {
    expect([0, 1, 2, 3, 4, 5, 6, 7, 8].filter((value) => isFlagsOf(value, [1, 6]))).toEqual([0, 1, 6, 7]);
  });

  it('reads bit 31 in either spelling', () => {
    expect(isFlagsOf(0x80000001, [1 << 31, 1])).toBe(true);
    expect(isFlagsOf(0x80000000 | 1, [0x80000000, 1])).toBe(true);
  });

  it('keeps the bits above 31', () => {
    expect(isFlagsOf(2 ** 32 + 1, [1])).toBe(false);
    expect(isFlagsOf(2n ** 70n + 1n, [2n ** 70n, 1])).toBe(true);
  });

  it.each([1.5, NaN, Infinity, -1])('refuses %s', (value) => {
    expect(isFlagsOf(value, [1, 2])).toBe(false);
  });
});
