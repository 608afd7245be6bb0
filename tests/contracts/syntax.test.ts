import { describe, it } from 'vitest';
import { expectReadings, onFunction, onProperty } from './reading.js';

describe('a range', () => {
  it('is read in each spelling, with any description', () => {
    const table = {
      '@range x -1..1': '@range x -1..1',
      '@range x -5..-1': '@range x -5..-1',
      '@range x -5 -1': '@range x -5..-1',
      '@range x -5, -1': '@range x -5..-1',
      '@range x -1 1': '@range x -1..1',
      '@range x +1..+5': '@range x 1..5',
      '@range x .5..1': '@range x 0.5..1',
      '@range x 0.0..1.0': '@range x 0..1',
      '@range x 0..1.': '@range x 0..1',
      '@range x 0..1. Default is 0.5.': '@range x 0..1',
      '@range x 0..1, default 0.5': '@range x 0..1',
      '@range x 0..1 (default 0.5)': '@range x 0..1',
      '@range x 0..1 (inclusive)': '@range x 0..1',
      '@range x 0..1, both inclusive': '@range x 0..1',
      '@range x 0..100 %': '@range x 0..100',
      '@range x 0..(2 ** 31 - 1)': '@range x 0..2147483647',
      '@range x 0..1<<8': '@range x 0..256',
      '@range x 0..MAX-1': '@range x 0..299',
      '@range x 0..MAX - 1 is the last': '@range x 0..299',
      '@range x 0..MAX - the largest': '@range x 0..300',
      '@range x 0..MAX + 1': '@range x 0..301',
      '@range x 0..10-1': '@range x 0..9',
      '@range x MIN + 1..MAX': '@range x 2..300',
      '@range x MIN..MAX': '@range x 1..300',
      '@range x MIN MAX': '@range x 1..300',
      '@range x MIN, MAX': '@range x 1..300',
      '@range x -MAX..MAX': '@range x -300..300',
      '@range x -Math.PI..Math.PI': '@range x -3.141592653589793..3.141592653589793',
      '@range x 0..2*Math.PI': '@range x 0..6.283185307179586',
      '@range x [0, 2 * Math.PI)': '@range x [0, 6.283185307179586)',
      '@range x 0..Number.MAX_SAFE_INTEGER': '@range x 0..9007199254740991',
      '@range x 0..TOP': '@range x 0..9',
      '@range x 0..limits.TOP': '@range x 0..9',
      '@range x 0..Shade.Light': '@range x 0..2',
      '@range x 0..SIZES.large': '@range x 0..9',
      '@range x 0..STATES.length - 1': '@range x 0..1',
      '@range x 0..y': 'x must be in 0..y',
      '@range x y..': 'x must be in y..',
      '@range x y ..': 'x must be in y ..',
      '@range x y..10': 'x must be in y..10',
      '@range x [0..1)': '@range x [0, 1)',
      '@range x [0..]': '@range x 0..',
      '@range x (0..1)': '@range x (0, 1)',
      '@range x (0, 1)': '@range x (0, 1)',
      '@range x (0,)': '@range x (0, Infinity]',
      '@range x [0, 1] | [5, 6]': '@range x 0..1 | 5..6',
      '@range x 0 | 5..6': '@range x 0 | 5..6',
      '@range x 0..1|5..6': '@range x 0..1 | 5..6',
      '@range x 0..1 |\n  5..6': '@range x 0..1 | 5..6',
      '@range x 0..1\n  | 5..6': '@range x 0..1 | 5..6',
      '@range x\n 0..1': '@range x 0..1',
      '@range x 0..\n 10': '@range x 0..10',
      '@range x 1.. pixels': '@range x 1..',
      '@range x 1.. 300': '@range x 1..300',
      '@range x 1 ..300': '@range x 1..300',
      '@range x 1.. y': 'x must be in 1.. y',
      '@range x 1.. - 0 is invalid': '@range x 1..',
      '@range x 5..5': '@range x 5..5',
      '@range x 1_000..2_000': '@range x 1000..2000',
      '@range x 1..300;': '@range x 1..300',
      '@range x 1..300: the width': '@range x 1..300',
      '@range x 1..300 // pixels': '@range x 1..300',
      '@range x 1..300 -- 5': '@range x 1..300',
      '@range x 1..300 — 1 is thin': '@range x 1..300',
      '@range x 1..300 "wide"': '@range x 1..300',
      '@range x 1..300 2D only': '@range x 1..300',
      '@range: x 0..1': '@range x 0..1',
      '@range x[0, 1]': '@range x 0..1',
      '@RANGE x 0..1': '@range x 0..1',
      '@length name 3': '@length name 3',
      '@length name 3 characters': '@length name 3',
      '@length name 3 | 4': '@length name 3 | 4',
      '@length name 3, 4': '@length name 3..4',
      '@length name x': 'name must have a length of x',
      '@length items x': 'items must have a length of x',
      '@length items name.length': 'items must have a length of name.length',
      '@length items, name 3': '@length items 3; @length name 3',
      '@length items x..': 'items must have a length in x..',
    };
    expectReadings(table, onFunction);
  });

  it('is refused in another notation, with the likely meaning as its mend', () => {
    const table = {
      '@range x 0...5': 'malformedRange «0...5» → 0..5',
      '@range x 1...': 'malformedRange «1...»',
      '@range x MIN - MAX': 'malformedRange «MIN - MAX»',
      '@range x 1‥5': 'malformedRange «1‥5» → 1..5',
      '@range x {0..1}': 'malformedRange «{0..1}» → 0..1',
      '@range x {0, 1}': 'malformedRange «{0, 1}» → 0..1',
      '@range x `0..1`': 'malformedRange «`0..1`» → 0..1',
      '@range x "0..1"': 'malformedRange «"0..1"» → 0..1',
      '@range x ]0, 1[': 'malformedRange «]0, 1[» → (0, 1)',
      '@range x [0, 1[': 'malformedRange «[0, 1[» → [0, 1)',
      '@range x [0 1]': 'malformedRange «[0 1]» → 0..1',
      '@range x [0, 1': 'malformedRange «[0, 1»',
      '@range x 0\n ..10': 'loneBound «0» → 0.. → ..0',
      '@range x ..': 'malformedRange «..»',
      '@range x 5': 'loneBound «5» → 5.. → ..5',
      '@range x min=1 max=5': 'malformedRange «min=1 max=5» → 1..5',
      '@range x from 1 to 5': 'malformedRange «from 1 to 5» → 1..5',
      '@range x 1 to 5': 'malformedRange «1 to 5» → 1..5',
      '@range x 1 - 5': 'malformedRange «1 - 5» → 1..5',
      '@range x -5 - 5': 'malformedRange «-5 - 5» → -5..5',
      '@range x -5-5': 'malformedRange «-5-5» → -5..5',
      '@range x 0.5-1.5': 'malformedRange «0.5-1.5» → 0.5..1.5',
      '@range x >0': 'malformedRange «>0» → (0, Infinity]',
      '@range x >= 0': 'malformedRange «>= 0» → 0..',
      '@range x 0 <= x <= 1': 'malformedRange «0 <= x <= 1» → 0..1',
      '@range x 1..=5': 'malformedRange «1..=5» → 1..5',
      '@range x 1..<5': 'malformedRange «1..<5» → [1, 5)',
      '@range x(0, 1)': 'ambiguousBrackets «@range x(0, 1)» → 0..1 → (0, 1)',
      '@length name 3 or more': 'loneBound «3» → 3.. -- or more',
      '@length name 3+': 'malformedRange «3+» → 3..',
      '@length name >= 3': 'malformedRange «>= 3» → 3..',
      '@length name max 5': 'malformedRange «max 5» → ..5',
      '@length name 5 max': 'loneBound «5» → ..5 -- max',
      '@length name 5 characters max': 'loneBound «5» → ..5 -- characters max',
      '@length name 5 characters at most': 'loneBound «5» → ..5 -- characters at most',
      '@length name 5 characters or fewer': 'loneBound «5» → ..5 -- characters or fewer',
      '@length name 8 chars minimum': 'loneBound «8» → 8.. -- chars minimum',
    };
    expectReadings(table, onFunction);
  });

  it('is refused if the text after it may be more of it', () => {
    const table = {
      '@range x 0..1 (exclusive)': 'ambiguousProse «(exclusive)» → -- (exclusive)',
      '@range x 0..1, not including 1': 'ambiguousProse «, not including 1» → -- not including 1',
      '@range x 0..1 or -1': 'ambiguousProse «or -1» → | -1 → -- or -1',
      '@range x 0..1, or -1 for none': 'ambiguousProse «, or -1 for none» → | -1 for none → -- or -1 for none',
      '@range x 0..1 (or -1 for none)': 'ambiguousProse «(or -1 for none)» → -- (or -1 for none)',
      '@range x 0..1 or Infinity for none':
        'ambiguousProse «or Infinity for none» → | Infinity for none → -- or Infinity for none',
      '@range x 0..1, 5..6': 'ambiguousProse «, 5..6» → | 5..6 → -- 5..6',
      '@range x 0..1 5..6': 'ambiguousProse «5..6» → -- 5..6',
      '@range x 1, 2, 3': 'ambiguousProse «, 3» → -- 3',
      '@range x 0..5 * 1000': 'ambiguousProse «* 1000» → *1000 → -- * 1000',
      '@range x 0..2 ** 31 - 1': 'ambiguousProse «** 31 - 1» → **31-1 → -- ** 31 - 1',
      '@range x 0..MAX - MIN': 'ambiguousProse «- MIN» → -MIN → -- MIN',
      '@range x 0..MAX / 2': 'ambiguousProse «/ 2» → /2 → -- / 2',
      '@range x 0..10 - 1': 'ambiguousProse «- 1» → -1 → -- 1',
      '@range x 0, 1]': 'ambiguousProse «]»',
      '@range x [0, 1] or [5, 6]': 'ambiguousProse «or [5, 6]» → | [5, 6] → -- or [5, 6]',
      '@range x [0, 1], [5, 6]': 'ambiguousProse «, [5, 6]» → | [5, 6] → -- [5, 6]',
      '@range x [0, 1] ∪ [5, 6]': 'ambiguousProse «∪ [5, 6]» → | [5, 6] → -- ∪ [5, 6]',
      '@range x 1.. 300 pixels': 'ambiguousProse «300 pixels» → 300 pixels → -- 300 pixels',
      '@range x 1..5..9': 'ambiguousProse «..9»',
      '@range x 0..1 y 0..5': 'ambiguousProse «y 0..5» → -- y 0..5',
      '@range x 0..1, y 0..5': 'ambiguousProse «, y 0..5» → -- y 0..5',
      '@length name 3 or 4': 'ambiguousProse «or 4» → | 4 → -- or 4',
      '@length name 3, 4, 6': 'ambiguousProse «, 6» → -- 6',
    };
    expectReadings(table, onFunction);
  });

  it('is refused if a bound is no number, or it holds no value', () => {
    const table = {
      '@range x 0..100%': 'unreadable «100%»',
      '@range x 0..10px': 'unreadable «10px»',
      '@range x 0..2^31': 'caretPower «2^31» → 2**31',
      '@range x 0..2^31-1': 'caretPower «2^31-1» → 2**31-1',
      '@range x 0..∞': 'unreadable «∞» → Infinity',
      '@range x [0, ∞)': 'unreadable «∞» → Infinity',
      '@range x [0, inf)': 'notConstant «inf» → Infinity',
      '@range x −1..1': 'unreadable «−1» → -1',
      '@range x 0..changing': 'notConstant «changing»',
      '@range x 0..MAXX': 'notConstant «MAXX» → MAX',
      '@range x 0..max': 'notConstant «max» → MAX',
      '@range x 1 .. pixels': 'notConstant «pixels»',
      '@range x 01..12': 'unreadable «01» → 1',
      '@range x 1e3..1e-3': 'reversedRange «1e3..1e-3» → 1e-3..1e3',
      '@range x NaN..1': 'wrongOperand «NaN»',
      '@range x 0..NaN': 'wrongOperand «NaN»',
      '@range x "a".."z"': 'wrongOperand «"a"»',
      '@range items 0..x': 'wrongType «@range»',
      '@length name 1.5': 'emptyRange «1.5»',
    };
    expectReadings(table, onFunction);
  });
});

describe('a list or a step', () => {
  it('is read in each spelling', () => {
    const table = {
      '@oneOf name "a", "b"': '@oneOf name "a", "b"',
      "@oneOf name 'a' | 'b'": '@oneOf name "a", "b"',
      '@oneOf name "a", "b",': '@oneOf name "a", "b"',
      '@oneOf name "a",\n "b"': '@oneOf name "a", "b"',
      '@oneOf name ["a", "b",]': '@oneOf name "a", "b"',
      '@oneOf name {"a", "b"}': '@oneOf name "a", "b"',
      '@oneOf name ("a", "b")': '@oneOf name "a", "b"',
      '@oneOf name `a`, `b`': '@oneOf name "a", "b"',
      '@oneOf name "a @b", "c"': '@oneOf name "a @b", "c"',
      '@oneOf name "a, b", "c|d"': '@oneOf name "a, b", "c|d"',
      '@oneOf name "it\'s", \'say "x"\'': '@oneOf name "it\'s", "say \\"x\\""',
      '@oneOf name "a", "b" - the mode': '@oneOf name "a", "b"',
      '@oneOf name "a", "b". Default "a".': '@oneOf name "a", "b"',
      '@oneOf name ""': '@oneOf name ""',
      '@oneOf name STATES': '@oneOf name "on", "off"',
      '@oneOf name STATES, the states': '@oneOf name "on", "off"',
      '@oneOf name ...STATES, "x"': '@oneOf name "on", "off", "x"',
      '@oneOf name [...STATES, "x"]': '@oneOf name "on", "off", "x"',
      '@oneOf name Object.keys(SIZES)': '@oneOf name "small", "large"',
      '@oneOf name "a", 1': '@oneOf name "a", 1',
      '@oneOf name "a", null': '@oneOf name "a"',
      '@oneOf x 1,2,3': '@oneOf x 1, 2, 3',
      '@oneOf x 1|2|3': '@oneOf x 1, 2, 3',
      '@oneOf x -1, 0, 1': '@oneOf x -1, 0, 1',
      '@oneOf x Shade': '@oneOf x 1, 2',
      '@oneOf x SIZES': '@oneOf x 1, 9',
      '@noneOf x 0, NaN': '@noneOf x 0, NaN',
      '@flags x READ | WRITE': '@flags x 1, 2',
      '@flags x Shade': '@flags x 1, 2',
      '@multipleOf x 0.01': '@multipleOf x 0.01',
      '@multipleOf x 1/3': '@multipleOf x 0.3333333333333333',
    };
    expectReadings(table, onFunction);
  });

  it('is refused where a member could be lost or misread', () => {
    const table = {
      '@oneOf name "a" "b"': 'ambiguousProse «"b"» → , "b" → -- "b"',
      '@oneOf name "a" or "b"': 'ambiguousProse «or "b"» → , "b" → -- or "b"',
      '@oneOf name "a", "b" or "c"': 'ambiguousProse «or "c"» → , "c" → -- or "c"',
      '@oneOf name "a", "b", or "c"': 'ambiguousProse «, or "c"» → , "c" → -- or "c"',
      '@oneOf name "a"\n "b"': 'ambiguousProse «"b"»',
      '@oneOf name a, b': 'notConstant «a» → "a", "b"',
      '@oneOf name a|b': 'notConstant «a» → "a", "b"',
      '@oneOf name a b c': 'notConstant «a»',
      '@oneOf name GET, POST': 'notConstant «GET» → "GET", "POST"',
      '@oneOf name “a”, “b”': 'unreadable «“a”» → "a"',
      '@oneOf name "a" (first), "b" (second)': 'ambiguousProse «"b"»',
      '@oneOf name "a" - first, "b" - second': 'ambiguousProse «"b"»',
      '@oneOf name "a", "b", etc.': 'notConstant «etc»',
      '@oneOf name "a", "b", ...': 'unreadable «"a", "b", ...»',
      '@oneOf name "a", "b", case-insensitive': 'unreadable «case-insensitive»',
      '@oneOf name "a", b': 'notConstant «b»',
      '@oneOf name "a': 'unreadable «"a»',
      '@oneOf name {@link STATES}': 'unreadable «{@link STATES}» → STATES',
      '@oneOf name typeof STATES': 'notConstant «typeof»',
      '@oneOf x 1 2 3': 'ambiguousProse «2 3» → , 2, 3 → -- 2 3',
      '@oneOf x 1/2/3': 'unreadable «1/2/3» → 1, 2, 3',
      '@oneOf x 1, 2, 5..9': 'ambiguousProse «..9»',
      '@oneOf x 1..5': 'ambiguousProse «..5»',
      '@oneOf x 1-5': 'unreadable «1-5»',
      '@oneOf x Shade.Drak': 'notConstant «Shade.Drak» → Shade.Dark',
      '@oneOf x y': 'wrongOperand «y»',
      '@oneOf x []': 'unreadable «[]»',
      '@oneOf x "1", "2"': 'wrongType «@oneOf x "1", "2"»',
      '@oneOf x 1n': 'wrongType «@oneOf x 1n»',
      '@noneOf x null': 'wrongOperand «null»',
      '@flags x READ WRITE': 'ambiguousProse «WRITE» → , WRITE → -- WRITE',
      '@flags x 1 << 0, 1 << 1': 'ambiguousProse «<< 0, 1 << 1» → <<0, 1 << 1 → -- << 0, 1 << 1',
      '@multipleOf x y': 'wrongOperand «y»',
      '@multipleOf x -2': 'wrongOperand «-2»',
      '@multipleOf x 2, 3': 'ambiguousProse «, 3» → -- 3',
    };
    expectReadings(table, onFunction);
  });
});

describe('a pattern', () => {
  it('is read with slashes, in quotes or by name', () => {
    const table = {
      '@pattern name /^a b$/i some prose': '@pattern name /^a b$/i',
      '@pattern name ^a b$': '@pattern name /^a b$/',
      '@pattern name ^[a-z]+$ -- lower': '@pattern name /^[a-z]+$/',
      '@pattern name ^[a-z]+@[a-z]+$': '@pattern name /^[a-z]+@[a-z]+$/',
      '@pattern name ^a @b$': '@pattern name /^a @b$/',
      '@pattern name /^a @b$/': '@pattern name /^a @b$/',
      '@pattern name /^[/]$/': '@pattern name /^[/]$/',
      '@pattern name /a/y': '@pattern name /a/y',
      '@pattern name WORD': '@pattern name /^\\w+$/',
      '@pattern name "^a$"': '@pattern name /^a$/',
      '@pattern name "^a$" lower case': '@pattern name /^a$/',
      '@pattern name ^\\d{3}$': '@pattern name /^\\d{3}$/',
      '@pattern name ^a$.': '@pattern name /^a$/',
    };
    expectReadings(table, onFunction);
  });

  it('is refused if it is broken or runs on', () => {
    const table = {
      '@pattern name ^[a-z]+$ lower': 'ambiguousProse «lower» → -- lower',
      '@pattern name /a/b/': 'invalidPattern «/a/b/»',
      '@pattern name /api/users': 'invalidPattern «/api/users»',
      '@pattern name /a/x': 'invalidPattern «/a/x»',
      '@pattern name YYYY-MM-DD': 'plainPattern «YYYY-MM-DD» → /YYYY-MM-DD/',
      '@pattern name ^(a|\n b)$': 'invalidPattern «^(a|»',
      '@pattern name /a/ | /b/': 'ambiguousProse «| /b/» → -- | /b/',
      '@pattern name /^a$/ i': 'ambiguousProse «i» → -- i',
    };
    expectReadings(table, onFunction);
  });

  it('is read bare, as generators write it', () => {
    const table = {
      '@pattern ^[a-z]+$': '@pattern p /^[a-z]+$/',
      '@pattern [a-z]+': '@pattern p /[a-z]+/',
      '@pattern [A-Z]{2} [0-9]+': '@pattern p /[A-Z]{2} [0-9]+/',
      '@pattern ^[\\w\\- ]+$': '@pattern p /^[\\w\\- ]+$/',
      '@pattern ^arn:aws:[a-z]+:\\d{12}:.*$': '@pattern p /^arn:aws:[a-z]+:\\d{12}:.*$/',
      '@pattern ^/[a-z]+$': '@pattern p /^\\/[a-z]+$/',
      '@pattern ^\\/a*\\/$': '@pattern p /^\\/a*\\/$/',
      '@pattern ^[a-z]+@[a-z]+\\.com$': '@pattern p /^[a-z]+@[a-z]+\\.com$/',
      '@pattern ^(@[a-z]+/)?[a-z]+$': '@pattern p /^(@[a-z]+\\/)?[a-z]+$/',
      '@pattern ^[^ @a]+$': '@pattern p /^[^ @a]+$/',
      '@pattern ^[^{@a]+$': '@pattern p /^[^{@a]+$/',
      '@pattern a|b': '@pattern p /a|b/',
      '@pattern (a|b)': '@pattern p /(a|b)/',
      '@pattern ^\\p{L}+$': '@pattern p /^\\p{L}+$/u',
      '@pattern `^a$` must be a': '@pattern p /^a$/',
      '@pattern ^a$\nMore text.': '@pattern p /^a$/',
      '{@pattern ^a{2}$}': '@pattern p /^a{2}$/',
    };
    expectReadings(table, onProperty('string'));
  });

  it('is refused bare if it is words or of another language', () => {
    const table = {
      '@pattern /[a-z]+': 'invalidPattern «/[a-z]+»',
      '@pattern {2}': 'invalidPattern «{2}»',
      '@pattern p': 'missingOperands «@pattern»',
      '@pattern abc': 'plainPattern «abc» → /abc/',
      '@pattern(^a$)': 'callSyntax «@pattern(^a$)» → ^a$',
      '@pattern("^a$")': 'callSyntax «@pattern("^a$")» → "^a$"',
      '@pattern email': 'plainPattern «email» → /email/',
      '@pattern yyyy-mm-dd': 'plainPattern «yyyy-mm-dd» → /yyyy-mm-dd/',
      '@pattern dd/MM/yyyy': 'plainPattern «dd/MM/yyyy» → /dd\\/MM\\/yyyy/',
      '@pattern HH:mm': 'plainPattern «HH:mm» → /HH:mm/',
      '@pattern *.ts': 'invalidPattern «*.ts»',
      '@pattern (?i)abc': 'invalidPattern «(?i)abc»',
      '@pattern "^\\\\d+$"': 'unreadable «"^\\\\d+$"»',
    };
    expectReadings(table, onProperty('string'));
  });
});

describe('a condition', () => {
  it('is read up to its description', () => {
    const table = {
      '@pre x < y': 'call must satisfy x < y',
      '@pre x < y -- why': 'call must satisfy x < y',
      '@pre x < y.': 'call must satisfy x < y',
      '@pre x < y &&\n y < 5': 'call must satisfy x < y && y < 5',
      '@pre x < y\n && y < 5': 'call must satisfy x < y && y < 5',
      '@pre\n x < y': 'call must satisfy x < y',
      '@pre(x < y)': 'call must satisfy (x < y)',
      '@pre: x < y': 'call must satisfy x < y',
      '@pre {x < y}': 'call must satisfy x < y',
      '@pre `x < y`': 'call must satisfy x < y',
      '@pre x == y': 'call must satisfy x == y',
      '@pre x': 'call must satisfy x',
      '@pre true': 'call must satisfy true',
      '@pre items[0] > 0': 'call must satisfy items[0] > 0',
      '@pre name !== "a -- b"': 'call must satisfy name !== "a -- b"',
      '@pre name !== "a @b"': 'call must satisfy name !== "a @b"',
      '@pre typeof x === "number"': 'call must satisfy typeof x === "number"',
      '@pre x % 2 === 0': 'call must satisfy x % 2 === 0',
      '@pre Number.isInteger(x)': 'call must satisfy Number.isInteger(x)',
      '@post result > x': 'call must satisfy result > x',
      '@distinct x, y': "call must pass different values for 'x' and 'y'",
      '@distinct x y': "call must pass different values for 'x' and 'y'",
      '@distinct x, options.retries': "call must pass different values for 'x' and 'options.retries'",
      '@distinct(x, y)': "call must pass different values for 'x' and 'y'",
      '@nodiscard': '@nodiscard',
      '@noDiscard The handle must be closed.': '@nodiscard',
    };
    expectReadings(table, onFunction);
  });

  it('is refused at the part that cannot be checked', () => {
    const table = {
      '@pre x < y, as usual': 'unreadable «x < y, as usual» → x < y -- as usual',
      '@pre x < y // why': 'unreadable «x < y // why» → x < y -- why',
      '@pre x < y\nSome description here.':
        'unreadable «x < y\n * Some description here» → x < y -- Some description here',
      '@pre x = y': 'uninterpretable «x = y» → x === y',
      '@pre x ≤ y': 'unreadable «x ≤ y» → x <= y',
      '@pre x < y and y < 5': 'unreadable «x < y and y < 5» → x < y && y < 5',
      '@pre 0 <= x < y': 'chainedComparison «0 <= x < y» → 0 <= x && x < y',
      '@pre x => y': 'uninterpretable «x => y»',
      '@pre x < z': 'unknownParameter «z» → x → y → name',
      '@pre false': 'constantCondition «false»',
      '@pre 1 > 2': 'constantCondition «1 > 2»',
      '@pre result > 0': 'unknownParameter «result» → x → y → name',
      '@pre items.lenght > 0': 'unknownProperty «lenght» → length',
      '@pre items[x] > 0': 'uninterpretable «items[x]»',
      '@pre items.every(i => i > 0)': 'uninterpretable «items.every(i => i > 0)»',
      '@pre name.trim() !== ""': 'uninterpretable «name.trim()»',
      '@pre The list must be sorted.': 'unreadable «The list must be sorted»',
      '@pre': 'missingOperands «@pre»',
      '@post return > x': 'unreadable «return > x» → result > x',
      '@post returns > x': 'unreadable «returns» → result',
      '@post result.length > 0': 'unknownProperty «length»',
      '@distinct x': 'missingOperands «@distinct»',
      '@distinct x, x': 'missingOperands «@distinct»',
      '@distinct x, z': 'unknownParameter «z» → x → y → name',
      '@distinct items': 'missingOperands «@distinct»',
    };
    expectReadings(table, onFunction);
  });
});
