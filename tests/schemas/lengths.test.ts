import fc from 'fast-check';
import { expect, it } from 'vitest';
import { breaks } from '../../src/contracts/contract.js';
import { characterCount, CODE_POINTS, CODE_UNITS, PRESENTED_CHARACTERS } from '../../src/sources/schemas/lengths.js';
import { fromStrings, has, isEmpty, Numbers, Strings } from '../../src/values/index.js';

const ofLength = (units: number) => fromStrings(Strings.ofLengths(Numbers.of(units)));
const between = (low: number, high: number) => ({ low: { value: low }, high: { value: high } });

it('counts an emoji as one character', () => {
  const contract = characterCount(between(1, 1), CODE_POINTS);
  expect(['', 'a', '😀', 'ab'].map((text) => breaks(text, contract))).toEqual([true, false, false, true]);
});

it('decides by UTF-16 length where that is enough', () => {
  const { keep, reject } = characterCount(between(2, 4), CODE_POINTS);
  const verdict = (units: number) =>
    isEmpty(keep(ofLength(units))) ? 'broken' : isEmpty(reject(ofLength(units))) ? 'kept' : 'open';
  expect([1, 2, 3, 4, 5, 8, 9].map(verdict)).toEqual(['broken', 'open', 'kept', 'kept', 'open', 'open', 'broken']);
});

it.each([CODE_UNITS, CODE_POINTS, PRESENTED_CHARACTERS])('loses no string of a known length, in $name', (counting) => {
  const texts = fc.string({ unit: fc.constantFrom('a', '😀', '\ufe0f', '😀\ufe0f', '\ud83d'), maxLength: 6 });
  fc.assert(
    fc.property(texts, fc.nat(4), fc.nat(3), (text, low, width) => {
      const { keep, reject } = characterCount(between(low, low + width), counting);
      const count = counting.count(text);
      const judge = low <= count && count <= low + width ? keep : reject;
      expect(has(judge(ofLength(text.length)), text)).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
