import type { Contract } from '../../contracts/contract.js';
import { CODE_POINTS as POINTS } from '../../contracts/counts.js';
import { length, type Span } from '../../contracts/ranges.js';
import { Numbers, onlyKinds, withLengths, withTrait, type Trait } from '../../values/index.js';

/** One way to count the characters of a string. */
export interface Counting {
  readonly name: string;
  readonly count: (text: string) => number;
  /** How the tool may count instead. A bound is kept or broken only where the two agree. */
  readonly orCount?: (text: string) => number;
  /** The most UTF-16 units that count as one character. */
  readonly widest: number;
}

function occurrences(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

export const CODE_UNITS: Counting = { name: 'code units', count: (text) => text.length, widest: 1 };

/** As JSON Schema counts. */
export const CODE_POINTS: Counting = { name: POINTS.name, count: POINTS.count, widest: 2 };

/** For tags whose tool is not known. */
export const UNITS_OR_POINTS: Counting = { ...CODE_POINTS, name: 'code units or points', orCount: CODE_UNITS.count };

/** As class-validator counts: a variation selector is part of the character before it. */
export const PRESENTED_CHARACTERS: Counting = {
  name: 'characters',
  count: (text) => CODE_POINTS.count(text) - occurrences(/[^\ufe0e-\ufe0f][\ufe0e-\ufe0f]/g, text),
  widest: 3,
};

/** Bounds the characters of a string. It has no `lengths`, so on an array it speaks of each element. */
export function characterCount(span: Span, { name, count, orCount = count, widest }: Counting): Contract {
  const { operands, expectation } = length([span]);
  const [least, most] = [Number(span.low?.value ?? 0), Number(span.high?.value ?? Infinity)];
  const trait: Trait = {
    key: `${operands} ${name}`,
    kind: 'string',
    test(value) {
      const [fits, alsoFits] = [count, orCount].map((each) => each(String(value))).map((n) => least <= n && n <= most);
      return fits === alsoFits ? fits : undefined;
    },
  };
  // A string of n units has between n / widest and n characters.
  const mayKeep = Numbers.between(least, most * widest);
  const mayBreak = Numbers.without(Numbers.ALL, Numbers.between((least - 1) * widest + 1, most));
  return {
    tag: 'length',
    operands: `${operands} ${name}`,
    expectation,
    kinds: ['string'],
    ends: [],
    keep: (values) => withTrait(withLengths(values, mayKeep), trait, true),
    reject: (values) => withTrait(withLengths(onlyKinds(values, 'string'), mayBreak), trait, false),
  };
}

/** Bounds the length of an array, and lets every string pass. */
export function itemCount(span: Span): Contract {
  const contract = length([span]);
  return {
    ...contract,
    operands: `${contract.operands} items`,
    kinds: ['array'],
    keep: (values) => values,
    reject: (values) => onlyKinds(values, 'array'),
  };
}
