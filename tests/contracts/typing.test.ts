import { describe, it } from 'vitest';
import { expectGroups, expectReadings, onFunction } from './reading.js';

describe('a number as people type it', () => {
  it('is refused if it goes on after a space, with the likely meaning as its mend', () => {
    const table = {
      '@range x 1..10 000 ms': 'ambiguousProse «000 ms» → _000 ms → -- 000 ms',
      '@range x 0..65 535 bytes': 'ambiguousProse «535 bytes» → _535 bytes → -- 535 bytes',
      '@range x 0..2 PI': 'ambiguousProse «PI» → *Math.PI → -- PI',
      '@range x 0..60 × 1000': 'ambiguousProse «× 1000» → *1000 → -- × 1000',
      '@range x 0..5 million rows': 'ambiguousProse «million rows» → *1e6 rows → -- million rows',
      "@range x 0..10'000": "unreadable «10'000» → 10_000",
      '@range x 1,000..5,000': 'malformedRange «1,000..5,000» → 1_000..5_000',
      '@range x 0..2π': 'unreadable «2π» → 2*Math.PI',
      '@range x 0..60×1000': 'unreadable «60×1000» → 60*1000',
      '@oneOf x 1,200, 2,400': 'unreadable «1,200, 2,400» → 1_200, 2_400',
    };
    expectReadings(table, onFunction);
  });

  it('is never read as less than was written', () => {
    const groups = {
      ambiguousProse: `
        @range x 1..10 000
        @range x 1..10\u00a0000 ms
        @range x 1..10\u202f000 ms
        @range x 1..10\u2009000.
        @range x 1..1 000 000 rows
        @range x 1..86 400 (a day)
        @range x 0..0.000 001 at most
        @range x 1..10,000 ms
        @range x 0..0,5
        @multipleOf x 1 000 ms
        @oneOf x 500, 1 000 ms
        @length name 1..4 096 characters
        @range x 0..2 π
        @range x 0..2 pi radians
        @range x 0..2 Math.PI
        @range x 0..2 * pi
        @range x 0..2 · π
        @range x 0..60 x 1000
        @range x 0..60 X 1000 ms
        @range x 0..60 · 1000
        @range x 0..60 times 1000
        @range x 0..1.5 × 10^6
        @range x 0..MAX ÷ 2
        @range x 0..MAX × 2
        @range x 0..2 × MAX pixels
        @range x 0..2 * y pixels
        @range x 0..5 MAX
        @range x 0..10 k
        @range x 0..10 M
        @range x 0..2 billion
        @range x 0..10 thousand
        @range x 0..1 e6
        @range x 0..1 1/2
        @range x 0..1 ½
        @range x 0..255 squared
        @range x 0..10 ± 0.5
        @range x 0..10 +/- 1
        @range x 0..MAX minus one
        @range x 0..MAX plus 1
        @range x 0..256 - 1.
        @range x 0..256 − 1
        @range x 0..256 - 1 (inclusive)
        @range x 0..2**31 - 1 milliseconds
        @range x 0..MAX – 1 items
        @range x 0..MAX — 1
        @range x 0..MAX -1, inclusive
        @range x 0..MAX - y.
        @range x 0..MAX - MIN - 1
        @range x 0..items.length - y (inclusive)
        @length name 3 up to 5
        @length name 3 chars to 5
        @length name 3 → 5
        @range x 0..2 ⁸
        @range x 0..2 *⏎Math.PI
        @range x 0..MAX⏎- 1
        @range x 1..5,⏎7..9
        @oneOf x 1; 2; 3
        @oneOf name "a"; "b"
        @oneOf name "a" & "b"
        @nodiscard false
        @integer x ≥ 1
        @positive x: false`,
      unreadable: `
        @range x 0..1.000.000
        @range x 0..10k
        @range x 0..10ms
        @range x 0..360°
        @range x 0..10²
        @range x 0..½
        @range x 0..１０
        @range x –1..1
        @range x ±1..5
        @range x 0..100€
        @oneOf name „a“, „b“
        @oneOf name «a», «b»
        @oneOf name ‘a’, ‘b’
        @oneOf name "a"，"b"
        @oneOf x 0,5 | 1,5
        @positive items[0]
        @pre x ≥ 0 ∧ y ≥ 0
        @pre x < 10 000`,
      malformedRange: '@range x 1–300\n@range x 1—300\n@range x 1…300\n@range x 1〜300\n@range x ≥ 1\n@range x 1 − 300',
      loneBound: '@length name 255 is the maximum\n@length name 255 - the maximum length\n@length name 3 tops',
      hedged: `
        @length name 1..10 KB
        @length name ..2 MiB
        @length name 1..5 words
        @length items 2 each`,
    };
    expectGroups(groups, onFunction);
  });

  it('is read with any minus sign or space', () => {
    const groups = {
      '@range x -1..1': '@range x −1..1\n@range x [−1, 1]\n@range x ‑1..1\n@range\u00a0x\u3000-1..1',
      '@range x 0..299': '@range x 0..MAX − 1\n@range x 0..MAX−1\n@range x 0..MAX\u00a0-\u00a01',
      '@range x 0.001..1': '@range x 1e−3..1',
      '@nonzero x': '@non‑zero x',
      '@oneOf x -1, 1': '@oneOf x −1, 1',
      '@oneOf name "−"': '@oneOf name "−"',
      'call must satisfy x - 1 < y': '@pre x − 1 < y',
      '@oneOf x 100, 200, 300': '@oneOf x 100,200,300',
      '@oneOf x 1, 100, 5': '@oneOf x 1,100,5, in order',
    };
    expectGroups(groups, onFunction);
  });
});

it('takes no words around a bare pattern for a part of it', () => {
  const groups = {
    unreadable: `
      @pattern name matches ^a$
      @pattern name must match /^a$/
      @pattern name is /a/
      @pattern name - ^a$
      @pattern name = ^a$
      @pattern name {^a$}
      @pattern name r"^a$"
      @pattern name new RegExp("^a$")`,
    ambiguousProse: '@pattern name [a-z]+ - letters\n@pattern name [a-z]+ (lower case)',
    invalidPattern: '@pattern name ^[a–z]+$\n@pattern name ^a{1, 3}$',
    '@pattern name /a[^b]|^c/': '@pattern name a[^b]|^c',
    '@pattern name /[0-9]+ (st|nd)/': '@pattern name [0-9]+ (st|nd)',
  };
  expectGroups(groups, onFunction);
});

it('reads each target of a list in words', () => {
  const lists = '@positive x and also y\n@positive x as well as y\n@positive **x**, **y**';
  expectGroups({ '@positive x; @positive y': lists, '@positive x': '@positive x, obviously' }, onFunction);
});

describe('the name of a tag', () => {
  it('is reported if it is split or misspelt', () => {
    const misspeltTag = `
      @non zero x
      @Non Zero x
      @non  zero x
      @non - zero x
      @non–zero x
      @non\u00adzero x
      @non⏎zero x
      @non zreo x
      @not zero x
      @non negative x
      @not negative x
      @non empty name
      @not empty name
      @none of x 1, 2
      @One Of x 1, 2
      @multiples of x 2
      @divisible by x 2
      @divisibleBy x 2
      @in range x 1..5
      @no discard
      @must use
      @ range x 1..5
      @ nonzero x
      @ pre x < y
      @len name 1..5
      @psot result > 0
      @pre-condition x < y
      @non.zero x
      @postive
      @nonzer0 x
      @rnage x 1-300
      @rnage x 300..1
      @postive x or zero
      @param x - @non zero
      @param x - Must be @non negative.`;
    expectGroups({ misspeltTag }, onFunction);
  });

  it('is left alone if it only starts like a contract', () => {
    const others = `
      @not implemented
      @not used
      @in progress
      @in x
      @must be called first
      @one off
      @no docs
      @none
      @multiple true
      @len the length
      @ranges 1-5
      @integers
      @patterns
      @flag
      Costs 5 @ length 3.
      @ the start
      @note x is positive
      @posts
      @lends Shape
      @requires x
      @default 1..5`;
    expectGroups({ '': others }, onFunction);
  });
});
