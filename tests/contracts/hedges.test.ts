import { describe, it } from 'vitest';
import { expectGroups, expectReadings, onFunction, onProperty } from './reading.js';

describe('a description that takes back part of its contract', () => {
  it('is reported if it allows a value that the contract does not', () => {
    const hedged = `
      @positive x or zero
      @positive x or 0
      @positive x, or zero
      @positive x (or zero)
      @positive x (or \`0\`)
      @positive x *or zero*
      @positive x - or zero
      @positive x or equal to zero
      @positive x or -1 for none
      @positive x or negative
      @positive x including zero
      @positive x (incl 0)
      @positive x, zero allowed
      @positive x (0 is allowed)
      @positive x; zero is also fine
      @positive x, but can be 0
      @positive x. May be zero.
      @positive x (0 = unlimited)
      @positive x - 0 means no limit
      @positive x. Use 0 for auto.
      @positive x. Set to 0 to disable.
      @positive x, 0 disables the timer
      @positive x⏎or zero
      @positive x, y or zero
      @nonzero x, y may be zero
      @nonnegative x or -1
      @nonnegative x, or -1 if not found
      @nonnegative x (−1 for none)
      @nonnegative return, -1 if not found
      @integer x or Infinity
      @integer x, or NaN
      @integer x or a fraction
      @finite x or infinite
      @nonempty name or empty
      @nonempty name or ""
      @nonempty items, may be empty
      @range x 1..300 or zero
      @range x 1..300 (0 for auto)
      @range x 1..300 - 0 means unlimited
      @range x 1..300, 0 for a square
      @range x 1..300; -1: unknown
      @range x 1..300 pixels or 0
      @range x 1..300 pixels, or 0 to hide it
      @range x 1..300 (plus 0)
      @range x 1..300 as well as 0
      @range x 1..300, -1 otherwise
      @range x 1..300 (-1 means "all")
      @range x 1..300 or infinity
      @range x 1..5 or MAX for all
      @range x 1..300⏎or -1 for none
      @range x 0..items.length (-1 for none)
      @length name 3..5 or empty
      @length name 3..5, or an empty string
      @length name 3 characters or 4
      @multipleOf x 8 (1 is allowed)
      @oneOf name "a", "b" or empty
      @pattern name /^a+$/ or empty
      @pattern name \`^a+$\` (may be empty)
      @pattern name WORD, or "*" for all
      @param x - A @positive number, or 0 for none.
      @param x - Must be @positive or zero.`;
    const hedgedBefore = `
      @param x - Zero or @positive.
      @param x - Either -1 or a @nonnegative index.
      @param x - \`0\`, or @range 5..9`;
    expectGroups({ hedged, hedgedBefore }, onFunction);
  });

  it('is reported if it moves an end, opens a list, or makes the contract advice or conditional', () => {
    const hedged = `
      @range x 0..1 exclusive
      @range x 0..1 (excl.)
      @range x 0..360 degrees, exclusive
      @range x 0..360 degrees (exclusive)
      @range x 0..1, upper bound exclusive
      @range x 0..1 (end-exclusive)
      @range x 0..1 (half-open)
      @range x 0..1, non-inclusive
      @range x 0..1 (not inclusive)
      @range x 0..1 (1 excluded)
      @range x 0..1, 1 not included
      @range x 0..1 excluding zero
      @range x 0..1 excluding the ends
      @range x 0..MAX, excluding MAX
      @range x 0..y, not including y
      @range x 0..items.length (exclusive)
      @range x -1..1 except zero
      @range x -1..1, but not zero
      @range x -1..1 (not 0)
      @range x (1, 300) inclusive
      @range x [0, 1), 1 included
      @range x 1..300 or more
      @range x 1..300 or higher
      @range x 1..300 px and up
      @range x 1..300 or less
      @length name 8 and up
      @length name 8 characters or above
      @range x 1..300 (recommended)
      @range x 1..300 is recommended
      @range x 1..300, typically
      @range x 1..300 or so
      @length name 8 by default
      @integer x, ideally
      @positive x unless y is set
      @positive x unless the timer is off
      @range x 0..1 if y is 0
      @range x 0..1 when name === "a"
      @range x 0..1 (only if y)
      @range x 0..1, except when animating
      @nonempty items⏎unless x is 0
      @oneOf name "a", "b" etc.
      @oneOf name "a", "b", and so on
      @oneOf name "a", "b", among others
      @oneOf name "a", "b" or any other string
      @oneOf name "a", "b", or a custom name
      @oneOf name "a", "b" (case-insensitive)
      @oneOf x 1, 2, 4 … 64
      @pattern name /^[a-z]$/ (ignoring case)
      @distinct x, y unless both are 0
      @oneOf name STATES excluding "off"`;
    expectGroups({ hedged, ambiguousProse: '@positive x, y is divided by it' }, onFunction);
  });

  it('has a mend that says it in the contract, and one that sets it apart', () => {
    const table = {
      '@positive x or zero': 'hedged «or zero» → @nonnegative → -- or zero',
      '@range x 1..9 (0 for auto)': 'hedged «(0 for auto)» → | 0 -- (0 for auto) → -- (0 for auto)',
      '@oneOf name "a" or empty': 'hedged «or empty» → , "" -- or empty → -- or empty',
    };
    expectReadings(table, onFunction);
  });
});

describe('a description that only explains', () => {
  it('gets no report after a range', () => {
    const descriptions = `
      pixels
      px, inclusive
      ms
      K
      MB
      m/s
      kg
      km/h
      % of the width
      × faster
      times
      times a second
      (both ends included)
      (1 and 300 included)
      , 1 for the thinnest
      (1 for a hairline, 300 for a slab)
      - 1 (thin) to 300 (thick)
      - 1 is thin, 300 is thick
      – 1 is thin
      —the width
      。幅です
      100 is typical
      (100 by default)
      (default: 100, recommended)
      . Default 100 (recommended).
      - typically, 100
      usually 100
      , 1 means no scaling
      (300 = unlimited)
      ; 0 is not allowed
      ; 0 throws
      (0 would divide by zero)
      - 0 means a crash
      - 0 is reserved
      , never 0
      (not 0)
      (not negative)
      , so zero is excluded
      or it throws
      or an error is thrown
      or the call fails
      or undefined
      or null for the default
      or omitted
      , and 1 is the thinnest
      and even
      excluding the border
      exclusive of tax
      , not including padding
      (mutually exclusive with y)
      if given
      when set
      unless omitted
      unless it is undefined
      only if provided
      when drawn
      if y is drawn first, it is scaled
      - when 1, a hairline is drawn
      . If larger, it is clamped.
      . Unless you know better, use 100.
      because y may be 0
      ; y may be zero
      (y can be 0)
      - the other one, y, may be 0
      - One or more [pixels](#units).
      . Larger values are slower.
      . More or less any will do.
      plus the margin
      minus the border
      per 1000 rows
      of 1000
      in steps of 10
      -> 0..100%
      (about 2 000 at most on screen)
      MAX is the largest
      · 1 is thin
      *really*
      **important**
      pixels (see \`MAX\`)
      -- or zero
      -- 0 for auto
      pixels -- unless y is set
      ⏎Use 0 for the default of y.
      ⏎or the call throws
      ⏎⏎or zero`;
    const samples = descriptions.replace(/^ +(?=([,;.。—⏎])?)/gm, (_, glued) => `@range x 1..300${glued ? '' : ' '}`);
    expectGroups({ '@range x 1..300': samples }, onFunction);
  });

  it('gets no report where the contract already says it', () => {
    const groups = {
      '@nonnegative x': '@nonnegative x or zero\n@nonnegative x (0 = unlimited)\n@param x - Zero or @nonnegative',
      '@positive x': `
        @positive x, excluding zero
        @positive x (not zero)
        @positive x, never 0
        @positive x or Infinity for no limit
        @positive x and finite
        @positive x unless you want a crash
        @positive x - 0 means an infinite loop
        @positive x or else
        @param x - A @positive number of pixels.
        @param x - Missing or @positive.
        @param x - Must be @positive, or nothing is drawn.`,
      '@nonzero x': `
        @nonzero x, positive or negative
        @nonzero x (may be negative)
        @nonzero x or NaN results
        @nonzero x, or Infinity is returned
        @nonzero x - 0 gives Infinity`,
      '@integer x': '@integer x, may be negative\n@integer x (fractions are rejected)\n@integer x, not NaN',
      '@range x [0, 1)': '@range x [0, 1) exclusive\n@range x [0, 1), 1 excluded\n@range x [0, 1) (0 inclusive)',
      '@range x 1..': '@range x 1.. and up\n@range x 1.. (or more)',
      '@range x 0 | 5..9': '@range x 0 | 5..9 (0 for auto)',
      '@range x -1..1; @nonzero x': '@range x -1..1 (not 0)⏎@nonzero x',
      '@nonempty items': '@nonempty items, zero is allowed\n@nonempty items - empty strings are allowed',
      '@length items 2..5': '@length items 2..5, may be 0\n@length items 2..5 words',
      '@length name 32': '@length name 32 bytes\n@length name 32 hex digits',
      '@oneOf name "a", "b"': '@oneOf name "a", "b" (case-sensitive)\n@oneOf name "a", "b". Pass "a" for the default.',
      '@pattern name /^a*$/': '@pattern name /^a*$/ or empty',
      '@pattern name /^a$/i': '@pattern name /^a$/i (case-insensitive)',
      '@pattern name /^[a-zA-Z]$/': '@pattern name /^[a-zA-Z]$/, in any case',
      'x must be in 0..y': '@range x 0..y, 0 for none\n@range x 0..y if y is given',
    };
    expectGroups(groups, onFunction);
  });

  it('gets no report on a property', () => {
    expectGroups(
      { '@positive p': '@positive Typically, a few.\n@positive If large, it is slow.' },
      onProperty('number'),
    );
    expectGroups({ '@pattern p /^a$/': '@pattern /^a$/ (may be empty)' }, onProperty('string[]'));
  });
});
