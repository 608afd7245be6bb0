import { describe, it } from 'vitest';
import { expectReadings, onFunction, onProperty } from '../contracts/reading.js';

describe('a tag on a function', () => {
  it('speaks of the targets that it names', () => {
    const table = {
      "@nonzero x - the 'divisor @positive y - the' other": '@nonzero x; @positive y',
      '@nonzero x; y may be zero': '@nonzero x',
      '@integer x 32-bit': '@integer x',
      '@range x, y, return 0..1': '@range x 0..1; @range y 0..1; @range result 0..1',
      '@range x, y 0..1': '@range x 0..1; @range y 0..1',
      '@range x y 0..1': '@range x 0..1; @range y 0..1',
      '@range x and y 0..1': '@range x 0..1; @range y 0..1',
      '@range x,y 0..1': '@range x 0..1; @range y 0..1',
      '@range x: 0..1': '@range x 0..1',
      '@range x = 0..1': '@range x 0..1',
      '@range x in 0..1': '@range x 0..1',
      '@range x is 0..1': '@range x 0..1',
      '@range `x` 0..1': '@range x 0..1',
      '@range options.retries 0..5': '@range options.retries 0..5',
      '@range options?.retries 0..5': '@range options.retries 0..5',
      '@range items[] 0..5': '@range items 0..5',
      '@range items.length 1..5': '@length items 1..5',
      '@range name.length 1..5': '@length name 1..5',
      '@multipleOf items.length 2': '@length items (@multipleOf 2)',
      '@range ...items 0..5': '@range items 0..5',
      '@range return 0..1': '@range result 0..1',
      '@range returns 0..1': '@range result 0..1',
      '@range result 0..1': '@range result 0..1',
      '@range return 0..x': 'result must be in 0..x',
      '@integer x,@positive x': '@integer x; @positive x',
      '@nonzero x y': '@nonzero x; @nonzero y',
      '@nonzero x and y': '@nonzero x; @nonzero y',
      '@nonzero x, y - the divisors': '@nonzero x; @nonzero y',
      '@nonzero x y are divisors': '@nonzero x; @nonzero y',
      '@nonzero x because y is divided by it': '@nonzero x',
      '@nonzero x, as y is divided by it': '@nonzero x',
      '@nonzero x,\n y': '@nonzero x; @nonzero y',
      '@nonzero x; y': '@nonzero x; @nonzero y',
      '@nonzero x & y': '@nonzero x; @nonzero y',
      '@nonzero x/y': '@nonzero x; @nonzero y',
      '@nonzero x | y': '@nonzero x; @nonzero y',
      '@nonzero x or y': '@nonzero x; @nonzero y',
      '@nonzero `x`': '@nonzero x',
      '@nonzero x.': '@nonzero x',
      '@nonzero x - y': '@nonzero x',
      '@nonempty name, items': '@nonempty name; @nonempty items',
    };
    expectReadings(table, onFunction);
  });

  it('speaks of the @param or @returns that it follows', () => {
    const table = {
      '@param x - 1 for yes, 0 for no @oneOf 0, 1': '@oneOf x 0, 1',
      '@param x - Width. @range 1..300': '@range x 1..300',
      '@param x Width @range 1..300': '@range x 1..300',
      '@param x @range 1..300': '@range x 1..300',
      '@param x {@range 1..300}': '@range x 1..300',
      '@param x {@range 1..300} {@integer}': '@range x 1..300; @integer x',
      '@param x {@range 1..300 @integer}': '@range x 1..300; @integer x',
      '@param x - Width (@range 1..300)': '@range x 1..300',
      '@param x - Width (@range 1..300).': '@range x 1..300',
      '@param x - Width (@positive)': '@positive x',
      '@param x - Width [@range 1..300]': '@range x 1..300',
      '@param x - Width.@range 1..300': '@range x 1..300',
      '@param x - Width,@positive': '@positive x',
      '@param x - Width\n@range 1..300': '@range x 1..300',
      '@param x - Width\n@param y - Height\n@range 1..300': '@range y 1..300',
      '@param x - Width\n\n@range 1..300': '@range x 1..300',
      '@param x - Width @default 5 @range 1..300': '@range x 1..300',
      '@param x - See {@link y}. @range 1..300': '@range x 1..300',
      '@param x - Must be @positive for this to work.': '@positive x',
      '@param x - Width. @range y 1..300': '@range y 1..300',
      '@param x - Width. @range y..300': 'x must be in y..300',
      '@param x - Width. @range MIN, MAX': '@range x 1..300',
      '@param x - Width. @range MIN MAX': '@range x 1..300',
      '@param x - Width. @range y, MAX': 'x must be in y, MAX',
      '@param items - All. @length x': 'items must have a length of x',
      '@param items - All. @length x - one for each': 'items must have a length of x',
      '@param {number} [x=5] - Width. @range 1..300': '@range x 1..300',
      '@param {number} options.retries - @range 0..5': '@range options.retries 0..5',
      "@param x - It's a `width. @range 1..300": '@range x 1..300',
      '@param x - The ` sign.\n@range x 1..300\n@param y - The ` sign.': '@range x 1..300',
      '@returns The share. @range 0..1': '@range result 0..1',
      '@returns {number} @range 0..1': '@range result 0..1',
      '@returns {@range 0..1}': '@range result 0..1',
      '@returns The share.\n@range x 0..1': '@range x 0..1',
    };
    expectReadings(table, onFunction);
  });

  it('is read after other text', () => {
    const table = {
      '@example\nf(1) // @range x 1..3\n@range x 0..1': '@range x 0..1',
      '```\n@range x 1..3': '@range x 1..3',
      'Does things. @range x 1..3': '@range x 1..3',
      'Does things @range x 1..3': '@range x 1..3',
      '- @range x 1..3': '@range x 1..3',
      '@deprecated @range x 1..3': '@range x 1..3',
    };
    expectReadings(table, onFunction);
  });

  it('is refused if its target is missing, unknown or unclear', () => {
    const table = {
      '@range x - 0..1': 'malformedRange «x - 0..1» → x',
      '@range x - 1..300': 'malformedRange «x - 1..300» → x',
      '@range X 0..1': 'unknownParameter «X» → x',
      '@range options.retrys 0..5': 'unknownProperty «retrys»',
      '@range retries 0..5': 'unknownParameter «retries» → options.retries',
      '@range retrun 0..1': 'unknownParameter «retrun» → return',
      '@nonzero x, z': 'unknownParameter «z» → x → y → name',
      '@nonzero\nx': 'missingTarget «@nonzero» → x → y → items',
      '@nonzero(x)': 'callSyntax «@nonzero(x)» → x',
      '@nonzero': 'missingTarget «@nonzero» → x → y → items',
      '@integer x 1..5': 'ambiguousProse «1..5» → -- 1..5',
      '@positive integer x': 'unknownParameter «integer» → items → return → x',
      '@integer @positive x': '@positive x; missingTarget «@integer» → x → y → items',
      '@pattern /^a$/': 'missingTarget «@pattern» → name',
      '@param x - Width\n@default 5\n@range 1..300': 'missingTarget «@range» → x → y → items',
      '@param x - Width. @positive y is divided by it.':
        'ambiguousProse «y is divided by it.» → -- y is divided by it.',
      '@param x - Width. @nonzero name of the thing': 'ambiguousProse «name of the thing» → -- name of the thing',
      '@param items - All.\n@length x': 'missingOperands «@length»',
      '@param z - Width. @range 1..300': 'unknownParameter «z» → x → y → items',
      '@returns The share.\n@nonzero z': 'unknownParameter «z» → x → y → items',
      '@returns The share.\n@nonzero z - the divisor': 'unknownParameter «z» → x → y → items',
      '@returns The share.\n@nonzero divisor must not be zero': 'unknownParameter «divisor» → items → x → y',
    };
    expectReadings(table, onFunction);
  });
});

describe('a tag on a property', () => {
  it('speaks of that property', () => {
    const table = {
      '@range 0..1': '@range p 0..1',
      '@range p 0..1': '@range p 0..1',
      '@positive Must be above zero.': '@positive p',
      '@nonzero - the divisor': '@nonzero p',
      '@integer true': '@integer p',
      '@positive 5 is a good value': '@positive p',
      '@range [0, 1]': '@range p 0..1',
      '@multipleOf 0.5': '@multipleOf p 0.5',
      '@multipleOf 1E-2': '@multipleOf p 0.01',
      'The value. @default 1 @range 0..1': '@range p 0..1',
      '@type {number} @range 0..1': '@range p 0..1',
      '@param p @range 0..1': '@range p 0..1',
      '@minimum 0 @range 0..1': '@range p 0..1; @range p 0..',
      '@integer\n@range 0..5\n@example 3': '@integer p; @range p 0..5',
      '@example 3\n@integer': '@integer p',
    };
    expectReadings(table, onProperty('number'));
  });

  it('is refused if it cannot', () => {
    const table = {
      '@range q 0..1': 'otherTarget «q»',
      '@integer false': 'ambiguousProse «false» → -- false',
      '@range 0..other': 'notConstant «other»',
      '@range 0..this.other': 'unknownProperty «this.other»',
      '@range [0 - 1]': 'malformedRange «[0 - 1]» → 0..1',
      '@range {@link MAX}': 'unreadable «{@link MAX}» → MAX',
      '@range 0..{@link MAX}': 'unreadable «{@link MAX}» → MAX',
      '@range {-1..1}': 'malformedRange «{-1..1}» → -1..1',
      '@range {MIN..MAX}': 'malformedRange «{MIN..MAX}» → MIN..MAX',
      '@range Person': 'notConstant «Person»',
      '@range': 'missingOperands «@range»',
      '@range from zero to one': 'notConstant «from»',
      '@length': 'missingOperands «@length»',
      '@length in meters': 'notConstant «in»',
      '@length 5': 'wrongType «@length 5»',
      '@flags': 'missingOperands «@flags»',
      '@pre p > 0': 'needsFunction «@pre»',
      '@distinct': 'needsFunction «@distinct»',
      '@nodiscard': 'needsFunction «@nodiscard»',
      '@oneof payload': 'unquoted «payload» → "payload"',
      '@pattern ^\\d+$': 'wrongType «@pattern ^\\d+$»',
    };
    expectReadings(table, onProperty('number'));
  });
});

describe('a tag that only looks like a contract', () => {
  it('is reported if it is a slip for one', () => {
    const table = {
      '@range {number} x 0..1': 'needlessType «{number}» → ',
      '@ranges x 0..1': 'misspeltTag «@ranges» → @range',
      '@rang x 0..1': 'misspeltTag «@rang» → @range',
      '@inRange x 0..1': 'misspeltTag «@inRange» → @range',
      '@intRange x 0..1': 'misspeltTag «@intRange» → @range',
      '@range1..5': 'misspeltTag «@range1» → @range 1',
      '@nonzero {number} x': 'needlessType «{number}» → ',
      '@notzero x': 'misspeltTag «@notzero» → @nonzero',
      '@nonneg x': 'misspeltTag «@nonneg» → @nonnegative',
      '@notEmpty name': 'misspeltTag «@notEmpty» → @nonempty',
      '@postive x': 'misspeltTag «@postive» → @positive',
      '@interger x': 'misspeltTag «@interger» → @integer',
      '@lenght name 3': 'misspeltTag «@lenght» → @length',
      '@multiple x 2': 'misspeltTag «@multiple» → @multipleOf',
      '@non zero x': 'misspeltTag «@non zero» → @nonzero',
      '@one of x 1, 2': 'misspeltTag «@one of» → @oneOf',
      '@multiple of x 2': 'misspeltTag «@multiple of» → @multipleOf',
      '@precondition x < y': 'misspeltTag «@precondition» → @pre',
    };
    expectReadings(table, onFunction);
  });

  it('is left alone in prose, in code and as a design pattern', () => {
    const table = {
      '@param x - unlike @positive values, may be 0': '',
      '@pattern Factory': '',
      '@pattern Factory Method': '',
      '@example f(1) @range x 1..3': '',
      '@example\n```ts\n@range x 1..3\n```': '',
      'Use the @range tag for this.': '',
      'Uses @range and @length.': '',
      'See `@range x 1..3`.': '',
      '@see https://example.com/@range/x': '',
      '@throws if x is not @positive': '',
      '@one of the two is needed': '',
      '@no x': '',
      'Works with @range/core.': '',
      '@deprecated use @Length instead': '',
      '@Post() decorator factory.': '',
      '<pre>\n@Range(min = 1, max = 5)\n</pre>': '',
    };
    expectReadings(table, onFunction);
  });

  it('is left alone where another tool uses the name', () => {
    const table = {
      '@range {number}': '',
      '@range xsd:integer': '',
      '@range http://schema.org/Number': '',
      '@post': '',
      '@oneOf': '',
    };
    expectReadings(table, onProperty('number'));
  });
});
