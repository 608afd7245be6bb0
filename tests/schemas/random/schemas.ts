/** Random schemas as source text, with values that lie on and around their limits. */
import type { Random } from '../../soundness/generator/random.js';
import type { Spelling } from './dialects.js';

export type Sort = 'number' | 'bigint' | 'string' | 'array';

export const VALUES: Record<Sort, readonly unknown[]> = {
  number: [
    -Infinity,
    -4,
    -2,
    -1,
    -0.5,
    0,
    0.1 + 0.2,
    0.5,
    1,
    1.5,
    2,
    2 + 4e-16,
    3,
    4,
    5,
    6,
    10,
    2 ** 53,
    Infinity,
    NaN,
  ],
  bigint: [-4n, -2n, -1n, 0n, 1n, 2n, 3n, 4n, 5n, 6n, 10n],
  string: [
    '',
    ' ',
    'a',
    'A',
    'b',
    'ab',
    ' a ',
    'abc',
    'ß',
    'İ',
    '😀',
    'a😀',
    '😀😀',
    'abcd',
    'baaab',
    'aaaaaa',
    '3',
    'a@bc.de',
  ],
  array: [0, 1, 2, 3, 4, 5].map((length) => Array.from({ length }, () => 1)),
};

const LIMITS = [-2, -1, 0, 0, 1, 1, 2, 3, 5];
const REFINEMENTS: Record<Sort, readonly string[]> = {
  number: [
    'x !== 0',
    'x > 0 && x <= 5',
    '!(x < 1)',
    'x < 0 || 2 <= x',
    'x % 2 === 0',
    'x % 2 !== 0',
    '[1, 3].includes(x)',
    '!x || x > 2',
    'Number.isInteger(x)',
  ],
  bigint: ['x !== 0n', 'x >= 1n', 'x < 0n || x > 2n'],
  string: ['x.length > 1', "x !== ''", '/^a/.test(x)', "!x.endsWith('b')", "x === 'a' || x === 'abcd'", '!!x'],
  array: ['x.length > 0', 'x.length !== 2', 'x.length <= 3 && x.length >= 2'],
};
const UNREADABLE = ['String(x).length !== 1', "JSON.stringify(String(x)) < '\"3'"];
const TRANSFORMS: Record<Sort, string> = {
  number: 'x - 2',
  bigint: 'x - 2n',
  string: 'x.slice(1)',
  array: 'x.slice(1)',
};

/** A schema for an object or an array, with the way to one value within it. */
export interface Holder {
  readonly schema: string;
  readonly wrap: (value: unknown) => unknown;
  /** As code, after an expression for the whole. */
  readonly path: string;
}

export class SchemaMaker {
  /** Nothing in it is beyond the plugin, so that a proof at a site means that the library takes the value. */
  isReadable = true;
  /** Something in it changes or replaces values, so that no input may lead to a witness. */
  isChanging = false;

  constructor(
    readonly random: Random,
    readonly spelling: Spelling,
    readonly sort: Sort,
    readonly codeOf: (value: unknown) => string,
  ) {}

  #unreadable(code: string, isChanging = false): string {
    this.isReadable = false;
    this.isChanging ||= isChanging;
    return code;
  }

  #check(): string {
    const { random, sort } = this;
    const suffix = sort === 'bigint' ? 'n' : '';
    const bound = () => `${random.word('gte lte gt lt')}(${random.pick(LIMITS)}${suffix})`;
    const sign = () => `${random.word('positive negative nonnegative nonpositive')}()`;
    const length = () => `${random.word('minLength minLength maxLength maxLength length')}(${random.between(0, 4)})`;
    const own = {
      number: [
        bound,
        bound,
        bound,
        sign,
        () => `${random.word('int int safe finite')}()`,
        () => `multipleOf(${random.word('1 2 3 0.5 0.1')})`,
      ],
      bigint: [bound, bound, sign, () => 'multipleOf(2n)'],
      string: [
        ...[length, length, length, () => 'nonempty()', () => 'regex(/^[a-z]+$/)'],
        () => `${random.word('startsWith endsWith includes')}('${random.word('a b')}')`,
        () => this.#unreadable(`${random.word('trim trim toLowerCase toUpperCase')}()`, true),
        () => this.#unreadable('email()'),
      ],
      array: [length, length, () => 'nonempty()'],
    }[sort];
    return random.pick(own)();
  }

  #checked(schema: string, text: string): string {
    const name = /^\w+/.exec(text)?.[0] ?? '';
    const own = this.spelling.checks[name];
    return own === null ? schema : this.spelling.check(schema, text.replace(name, own ?? name));
  }

  #refined(schema: string): string {
    const { random } = this;
    const test = random.chance(0.75) ? random.pick(REFINEMENTS[this.sort]) : this.#unreadable(random.pick(UNREADABLE));
    return this.#checked(schema, `refine((x) => ${test})`);
  }

  /** One value with its checks. */
  leaf(): string {
    const { random, sort } = this;
    const isCoerced = (sort === 'number' || sort === 'string') && random.chance(0.15);
    const plain = sort === 'array' ? 'z.array(z.number())' : `z.${sort}()`;
    const base = isCoerced ? this.#unreadable(this.spelling.coerce(sort), true) : plain;
    // In zod 3, a later `min` undoes `nonempty` on an array, though the type goes on saying so.
    const isLast = (text: string) => Number(sort === 'array' && text === 'nonempty()');
    const checked = random
      .several(0, 3, () => this.#check())
      .sort((a, b) => isLast(a) - isLast(b))
      .reduce((all, text) => this.#checked(all, text), base);
    return random.chance(0.25) ? this.#refined(checked) : checked;
  }

  value(): unknown {
    return this.random.pick(VALUES[this.sort]);
  }

  /** A schema for the same sort of value, that is built on another. */
  around(inner: string): string {
    const { random, spelling, sort } = this;
    const literal = () =>
      sort === 'array' ? this.leaf() : `z.literal(${this.codeOf(random.pick(VALUES[sort].slice(1, 9)))})`;
    const fallback = (name: string) =>
      this.#unreadable(spelling.derive(inner, name, this.codeOf(this.value())), name === 'catch');
    return random.choose(
      [2, () => spelling.derive(inner, random.word('optional nullable nullish readonly'))],
      [2, () => fallback(random.word('default default prefault catch'))],
      [
        3,
        () =>
          `z.union([${[inner, random.chance(0.5) ? literal() : this.leaf()].sort(() => random.fraction() - 0.5).join(', ')}])`,
      ],
      [2, () => spelling.derive(inner, 'pipe', this.leaf())],
      [1, () => spelling.derive(inner, 'and', this.leaf())],
      [
        1,
        () => this.#unreadable(spelling.derive(inner, 'transform', `(x) => x == null ? x : ${TRANSFORMS[sort]}`), true),
      ],
      [1, () => this.#refined(inner)],
      [1, () => `z.lazy(() => ${inner})`],
    );
  }

  holder(inner: string): Holder {
    const { random, spelling } = this;
    const object = (field: string) => `z.object({ a: ${field}, b: z.optional(z.string()) })`;
    const inObject = (schema: string): Holder => ({ schema, wrap: (a) => ({ a }), path: '.a' });
    const variant = (kind: string, field: string) => `z.object({ kind: z.literal('${kind}'), a: ${field} })`;
    let turns = 0;
    const tagged = spelling.module === 'valibot' ? 'variant' : 'discriminatedUnion';
    return random.choose<Holder>(
      [4, () => ({ schema: inner, wrap: (value) => value, path: '' })],
      [1, () => inObject(spelling.derive(object(inner), 'pick', '{ a: true }'))],
      [1, () => inObject(spelling.derive(spelling.derive(object(inner), 'omit', '{ b: true }'), 'partial'))],
      [1, () => inObject(spelling.derive(object(this.leaf()), 'extend', `{ a: ${inner} }`))],
      [1, () => inObject(`z.union([${object(inner)}, z.object({ a: ${this.leaf()} })])`)],
      [1, () => inObject(spelling.derive(object(inner), 'pipe', object(this.leaf())))],
      [1, () => inObject(this.#checked(object(inner), `refine(({ a: x }) => ${random.pick(REFINEMENTS[this.sort])})`))],
      [1, () => inObject(`z.record(z.string(), ${inner})`)],
      [1, () => ({ schema: `z.array(${inner})`, wrap: (value) => [value], path: '[0]' })],
      [1, () => ({ schema: `z.tuple([z.boolean(), ${inner}])`, wrap: (value) => [true, value], path: '[1]' })],
      [
        1,
        () => ({
          schema: `z.${tagged}('kind', [${variant('p', this.leaf())}, ${variant('q', inner)}])`,
          wrap: (a) => ({ kind: turns++ % 2 === 0 ? 'p' : 'q', a }),
          path: '.a',
        }),
      ],
    );
  }
}
