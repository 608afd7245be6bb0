import type { Labels } from './trials.js';

type Schema = Readonly<Record<string, unknown>>;

const matching = (pattern: string, labels: Labels) => [{ type: 'string', pattern }, labels] as const;

/** Patterns that JavaScript can run, so that a validator of JSON Schema can answer for them. */
export const PATTERNS = [
  matching('^[a-z]+$', { good: ['abc'], bad: ['ABC'] }),
  matching('[a-z]+ [a-z]+', { good: ['a b'], bad: ['ab'] }),
  matching('[0-9]+ days', { good: ['2 days'], bad: ['2'] }),
  matching('abc', { good: ['xabc'], bad: ['ab'] }),
  matching('Basic', { good: ['Basic'], bad: ['basic'] }),
  matching('yes|no', { good: ['no'], bad: ['maybe'] }),
  matching('x [0-9]', { good: ['x 1'], bad: ['1'] }),
  matching('/api/.*', { good: ['/api/a'], bad: ['api'] }),
  matching('/api/', { good: ['/api/'], bad: ['api'] }),
  matching('^/[a-z]*/[a-z]*$', { good: ['/a/b'], bad: ['/a'] }),
  matching('^a*', { good: ['', 'b'] }),
  matching('^a -- b$', { good: ['a -- b'], bad: ['a'] }),
  matching('"[a-z]+"', { good: ['"a"'], bad: ['a'] }),
  matching("'[a-z]+'", { good: ["'a'"], bad: ['a'] }),
  matching('`[a-z]+`', { good: ['`a`'], bad: ['a'] }),
  matching('^[a-z`]+@[a-z]+$', { good: ['a`@b'], bad: ['a'] }),
  matching('^hi @all$', { good: ['hi @all'], bad: ['hi'] }),
  matching('^a ', { good: ['a b'], bad: ['ab'] }),
  matching('=[0-9]', { good: ['=1'], bad: ['1'] }),
  matching('^[a-z\u00a0]+$', { good: ['a\u00a0b'], bad: ['a b'] }),
  matching('^[*_]{2}[a-z]+[*_]{2}$', { good: ['**a**'], bad: ['a'] }),
  matching(String.raw`^\d{4}-\d{2}$`, { good: ['2020-01'], bad: ['2020'] }),
  matching(String.raw`^\$\d+\.\d\d$`, { good: ['$1.00'], bad: ['1.00'] }),
  matching(String.raw`^\p{L}+$`, { good: ['é'], bad: ['1'] }),
  matching('^(?!admin)[a-z]+$', { good: ['user'], bad: ['admin'] }),
  matching('^.{1,2}$', { good: ['ab', '😀'], bad: ['abc'], undecided: ['😀😀'] }),
  matching(String.raw`^\\d+$`, { skipped: ['x'] }),
];

/** Patterns from other languages. The labels are what their syntax means there. */
export const FOREIGN_PATTERNS = [
  matching('(?i)^abc$', { good: ['ABC'], bad: ['abd'] }),
  matching('(?s)^a.b$', { good: ['a\nb'], bad: ['ab'] }),
  matching('/^[a-z]+$/i', { good: ['aB'], bad: ['1'] }),
  matching(String.raw`\A[a-z]+\z`, { good: ['abc'], skipped: ['1'] }),
  matching('^[[:alpha:]]+$', { good: ['abc'], skipped: ['1'] }),
  matching(String.raw`^\p{Alnum}+$`, { good: ['abc'], skipped: ['-'] }),
  matching('^a++$', { good: ['aa'], skipped: ['b'] }),
  matching('(?x) ^a\n  b$', { good: ['ab'], skipped: ['b'] }),
];

export const BOUNDS: readonly (readonly [Schema, Labels])[] = [
  [
    { type: 'number', minimum: 0, maximum: 8 },
    { good: [0, 8], bad: [-1, 9] },
  ],
  [
    { type: 'number', minimum: 0, exclusiveMinimum: true },
    { good: [0.1], bad: [0] },
  ],
  [
    { type: 'number', maximum: 1, exclusiveMaximum: false },
    { good: [1], bad: [2] },
  ],
  [
    { type: 'number', minimum: 1e-7, maximum: 1e21 },
    { good: [1e-7, 1e21], bad: [0, 1e22] },
  ],
  [
    { type: 'integer', minimum: 1, description: 'A count.' },
    { good: [1], bad: [0], skipped: [1.5] },
  ],
  [
    { type: 'string', minLength: 2, maxLength: 2 },
    { good: ['ab', '😀😀'], bad: ['😀', 'abc'] },
  ],
  [
    { type: 'string', nullable: true, minLength: 1, pattern: '^a' },
    { good: ['a', null], bad: ['', 'b'] },
  ],
  [
    { type: 'array', items: { type: 'number' }, minItems: 1, maxItems: 2 },
    { good: [[1]], bad: [[], [1, 2, 3]] },
  ],
  // A keyword for another type says nothing of an array or its elements.
  [{ type: 'array', items: { type: 'number' }, minimum: 1 }, { good: [[0]] }],
  [{ type: 'array', items: { type: 'string' }, minLength: 2, pattern: '^a' }, { good: [['b']] }],
  [{ type: 'number', pattern: '^a', maxLength: 1 }, { good: [10] }],
];
