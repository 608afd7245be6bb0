import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lengthsOfPattern } from '../../src/contracts/pattern-lengths.js';

it.each([
  [/^\d{4}-\d{2}$/, [7, 7]],
  [/^#(?:[\da-f]{3}){1,2}$/i, [4, 7]],
  [/^(a|bc)+x?$/, [1, Infinity]],
  [/^a$|^bc$/, undefined],
  [/^(?=a).$/, undefined],
  [/^(.)\1$/, undefined],
  [/^.$/u, undefined],
  [/^a$/m, undefined],
  [/^a/, undefined],
])('gives the lengths of %s', (pattern, lengths) => {
  expect(lengthsOfPattern(pattern)).toEqual(lengths);
});

it('allows the length of every text that matches', () => {
  const pieces = [
    'a',
    'b',
    '.',
    '[ab]',
    '\\w',
    '(',
    '(?:',
    '(?!',
    ')',
    '|',
    '*',
    '+',
    '?',
    '{2}',
    '{0,2}',
    '{1,}',
    '\\b',
    '$',
  ];
  const texts = ['', 'a', 'b', 'aa', 'ab', 'ba', 'bb', 'aaa', 'aba', 'abb', 'aaaa', 'abab'];
  let checked = 0;
  const holds = (parts: string[]) => {
    let pattern: RegExp;
    try {
      pattern = new RegExp(`^${parts.join('')}$`);
    } catch {
      return true;
    }
    const lengths = lengthsOfPattern(pattern);
    checked += Number(lengths !== undefined);
    return (
      !lengths || texts.every((text) => !pattern.test(text) || (text.length >= lengths[0] && text.length <= lengths[1]))
    );
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 7 }), holds), { seed: 1, numRuns: 5000 });
  expect(checked).toBeGreaterThan(500);
});
