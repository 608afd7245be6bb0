/** Sizes that are not a `length`: the code points or bytes of a string, and the keys of a record. */
import { Numbers, onlyKinds, withLengths, withTrait, type NumberSet, type Trait } from '../values/index.js';
import type { Contract, TextUnit } from './contract.js';
import { length, type Span } from './ranges.js';

export const CODE_POINTS: TextUnit = {
  name: 'code points',
  count: (text) => Array.from(text).length,
  least: 1 / 2,
  most: 1,
};

export const UTF8_BYTES: TextUnit = {
  name: 'UTF-8 bytes',
  count: (text) => Buffer.byteLength(text),
  least: 1,
  most: 3,
};

/** The lengths of the strings that may have one of these counts. */
function lengthsWith({ intervals }: NumberSet, { least, most }: TextUnit): NumberSet {
  return Numbers.union(
    intervals.map(({ low, high }) => Numbers.integers(Math.ceil(low / most), Math.floor(high / least))),
  );
}

/** It has no `lengths`, so on an array it speaks of each element. */
export function textSize(spans: readonly Span[], unit: TextUnit): Contract {
  const { operands, expectation, lengths: good = Numbers.ALL } = length(spans);
  const bad = Numbers.without(Numbers.integers(0, Number.MAX_SAFE_INTEGER), good);
  const trait: Trait = {
    key: `size ${operands} ${unit.name}`,
    kind: 'string',
    test: (value) => Numbers.has(good, unit.count(String(value))),
  };
  const [mayKeep, mayBreak] = [lengthsWith(good, unit), lengthsWith(bad, unit)];
  return {
    tag: 'length',
    operands: `${operands} ${unit.name}`,
    expectation: `${expectation} ${unit.name}`,
    kinds: ['string'],
    ends: [],
    unit,
    keep: (values) => withTrait(withLengths(values, mayKeep), trait, true),
    reject: (values) => withTrait(withLengths(onlyKinds(values, 'string'), mayBreak), trait, false),
  };
}

/** A set of values does not hold the keys of its objects, so they may both keep and break this. */
export function recordSize(spans: readonly Span[]): Contract {
  const { operands, expectation, lengths } = length(spans);
  return {
    tag: 'length',
    operands: `${operands} keys`,
    expectation: `${expectation.replace('length', 'size')} keys`,
    kinds: ['object'],
    ends: [],
    keyCounts: lengths,
    keep: (values) => values,
    reject: (values) => onlyKinds(values, 'object'),
  };
}
