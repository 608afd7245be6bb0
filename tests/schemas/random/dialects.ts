/** How each dialect spells a schema, and the real library to run it with. */
import * as valibot from 'valibot';
import * as zod4 from 'zod';
import * as mini from 'zod/mini';
import * as zod3 from 'zod3';

export interface Spelling {
  readonly module: string;
  readonly library: object;
  /** What each check is called, where that is not its name in the generator. Null if the dialect lacks it. */
  readonly checks: Readonly<Record<string, string | null>>;
  readonly check: (schema: string, call: string) => string;
  /** `optional`, `pick` and the like: a method, or a function that takes the schema first. */
  readonly derive: (schema: string, name: string, ...operands: string[]) => string;
  readonly coerce: (sort: string) => string;
  readonly types: readonly [input: string, output: string];
}

const call = (name: string, operands: string[]) => `${name}(${operands.join(', ')})`;

const CLASSIC = {
  checks: { minLength: 'min', maxLength: 'max' },
  check: (schema, text) => `${schema}.${text}`,
  derive: (schema, name, ...operands) => `${schema}.${call(name, operands)}`,
  coerce: (sort) => `z.coerce.${sort}()`,
  types: ['z.input', 'z.output'],
} satisfies Partial<Spelling>;

function deriveInValibot(schema: string, name: string, ...operands: string[]): string {
  const [operand = ''] = operands;
  if (name === 'transform') return `z.pipe(${schema}, z.transform(${operand}))`;
  if (name === 'extend') return `z.object({ ...${schema}.entries, ...${operand} })`;
  if (name === 'readonly') return `z.pipe(${schema}, z.readonly())`;
  if (name === 'and') return `z.intersect([${schema}, ${operand}])`;
  if (name === 'pick' || name === 'omit') return `z.${name}(${schema}, ['${/\w+/.exec(operand)?.[0]}'])`;
  return `z.${call({ default: 'optional', prefault: 'optional', catch: 'fallback' }[name] ?? name, [schema, ...operands])}`;
}

export const SPELLINGS = {
  'zod 3': {
    ...CLASSIC,
    module: 'zod3',
    library: zod3,
    derive: (schema, name, ...operands) => CLASSIC.derive(schema, name.replace('prefault', 'default'), ...operands),
  },
  'zod 4': { ...CLASSIC, module: 'zod', library: zod4 },
  'zod/mini': {
    ...CLASSIC,
    module: 'zod/mini',
    library: mini,
    checks: { nonempty: null, finite: null, safe: null },
    check: (schema, text) => `${schema}.check(z.${text})`,
    derive: (schema, name, ...operands) =>
      name === 'transform'
        ? `z.pipe(${schema}, z.${call(name, operands)})`
        : `z.${call({ default: '_default', and: 'intersection' }[name] ?? name, [schema, ...operands])}`,
  },
  valibot: {
    module: 'valibot',
    library: valibot,
    checks: {
      ...{ gte: 'minValue', lte: 'maxValue', gt: 'gtValue', lt: 'ltValue', int: 'integer', safe: 'safeInteger' },
      ...{
        nonempty: 'nonEmpty',
        refine: 'check',
        positive: null,
        negative: null,
        nonnegative: null,
        nonpositive: null,
      },
    },
    check: (schema, text) => `z.pipe(${schema}, z.${text})`,
    derive: deriveInValibot,
    coerce: (sort) => `z.pipe(z.unknown(), z.transform(${sort === 'number' ? 'Number' : 'String'}))`,
    types: ['z.InferInput', 'z.InferOutput'],
  },
} satisfies Record<string, Spelling>;
