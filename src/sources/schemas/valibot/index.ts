/** valibot 1. */
import type ts from 'typescript';
import { integer } from '../../../contracts/multiples.js';
import { finite } from '../../../contracts/ranges.js';
import { CODE_POINTS, CODE_UNITS } from '../lengths.js';
import { arrayOf, fieldsOf, objectOf, partial, recordOf, selected } from '../model/containers.js';
import * as Schemas from '../model/schema.js';
import { ANY_VALUE, ofKind, TRANSFORMED, UNCHANGED, union, UNKNOWN } from '../model/schema.js';
import * as Checks from '../reader/checks.js';
import { always, among, bound, containing, fixedLength, lengthBound } from '../reader/checks.js';
import {
  table,
  type ActionReader,
  type Dialect,
  type Factory,
  type Library,
  type Method,
  type Parsed,
  type Use,
} from '../reader/meaning.js';
import * as Operands from '../reader/operands.js';
import { defaulting, objectAt, ofSchemasAt, parsing, schemaAt, tupleAt } from '../reader/operands.js';
import { refinement } from '../reader/refinements.js';

const number: Factory = (use) => always(Checks.NOT_NAN)(use)(ofKind('number'));

const FACTORIES = table<Factory>({
  string: () => ofKind('string'),
  number,
  bigint: () => ofKind('bigint'),
  boolean: () => ofKind('boolean'),
  null: () => ofKind('null'),
  'undefined void': () => ofKind('undefined'),
  never: () => ofKind(),
  date: () => ofKind('object'),
  'any unknown': () => ANY_VALUE,
  'literal picklist enum': Operands.listedAt,
  'object strictObject': (use) => objectAt(use),
  looseObject: (use) => objectAt(use, ANY_VALUE),
  objectWithRest: (use) => objectAt(use, schemaAt(use, 1)),
  array: (use) => arrayOf(schemaAt(use, 0)),
  // A plain tuple drops the elements past its own, so a later bound on its length says nothing of its input.
  tuple: (use) => {
    const strict = tupleAt(use, undefined);
    return Schemas.schemaOf(TRANSFORMED(strict).input, strict.output);
  },
  strictTuple: (use) => tupleAt(use, undefined),
  looseTuple: (use) => tupleAt(use, ANY_VALUE),
  tupleWithRest: (use) => tupleAt(use, schemaAt(use, 1)),
  record: (use) => recordOf(schemaAt(use, 1)),
  union: (use) => ofSchemasAt(use, 0, union),
  variant: (use) => ofSchemasAt(use, 1, union),
  intersect: (use) => ofSchemasAt(use, 0, (all) => (all.length > 0 ? all.reduce(Schemas.intersection) : UNKNOWN)),
  lazy: Operands.lazyAt,
});

function keysAt(use: Use): string[] | undefined {
  return Operands.membersAt(use, 0)?.map(String);
}

function parser(isAsync: boolean, holder?: Parsed['holder']): Method {
  const parse = parsing(isAsync, holder);
  return (schema) => ({ kind: 'parser', schema, isAsking: holder !== undefined, parse: (use) => parse(schema, use) });
}

const HOLDER = { key: 'output', isSetOnFailure: true };

/** Those whose asynchronous form gives a promise. Any other does the same in both forms. */
const PARSING = table<Method>({
  parse: parsing(false),
  parseAsync: parsing(true),
  safeParse: parsing(false, HOLDER),
  safeParseAsync: parsing(true, HOLDER),
  parser: parser(false),
  parserAsync: parser(true),
  safeParser: parser(false, HOLDER),
  safeParserAsync: parser(true, HOLDER),
});

const DEFAULTING = table<Method>({
  'optional exactOptional undefinedable': defaulting(true, 'undefined'),
  nullable: defaulting(true, 'null'),
  nullish: defaulting(true, 'null', 'undefined'),
});

const DERIVING = table<Method>({
  pipe: (schema, use) => Operands.actionsIn(use)(schema),
  fallback: Operands.fallingBack,
  'nonOptional nonNullable nonNullish message config': UNCHANGED,
  unwrap: ({ inner }) => inner ?? UNKNOWN,
  pick: (schema, use) => selected(schema, keysAt(use), true),
  omit: (schema, use) => selected(schema, keysAt(use), false),
  partial,
  required: (schema) => objectOf(fieldsOf(schema)),
});

const ACTIONS = table<ActionReader>({
  minValue: bound('low'),
  maxValue: bound('high'),
  gtValue: bound('low', true),
  ltValue: bound('high', true),
  'value values': among(true),
  'notValue notValues': among(false),
  integer: always(integer),
  safeInteger: always(integer, Checks.SAFE_RANGE),
  finite: always(finite),
  multipleOf: Checks.multiple(true),
  minLength: lengthBound('low', CODE_UNITS),
  maxLength: lengthBound('high', CODE_UNITS),
  length: lengthBound('both', CODE_UNITS),
  minCodePoints: lengthBound('low', CODE_POINTS),
  maxCodePoints: lengthBound('high', CODE_POINTS),
  codePoints: lengthBound('both', CODE_POINTS),
  nonEmpty: fixedLength('low', 1),
  empty: fixedLength('both', 0),
  regex: Checks.matching,
  startsWith: containing('startsWith'),
  endsWith: containing('endsWith'),
  includes: containing('includes'),
  'email rfcEmail url uuid ulid cuid2 nanoid ip ipv4 ipv6 emoji digits decimal hexadecimal hexColor slug':
    Checks.format,
  'isoDate isoDateTime isoTime isoTimeSecond isoTimestamp isoWeek': Checks.format,
  check: refinement,
  'trim trimStart trimEnd': () => Checks.TRIMMED,
  'toLowerCase toUpperCase normalize': () => Checks.RESPELT,
  toNumber: (use) => (schema) => Schemas.pipe(TRANSFORMED(schema), number(use)),
  'brand flavor readonly': () => UNCHANGED,
  forward: ({ operands }) => Operands.actionsIn({ operands: operands.slice(0, 1) }),
  partialCheck: ({ operands }) => Operands.checkedBy({ operands: operands.slice(1) }),
});

const ACTIONS_BY_KIND = table<ActionReader>({
  validation: Operands.checkedBy,
  metadata: () => UNCHANGED,
  transformation: () => TRANSFORMED,
});

/** Each action declares its `kind`, which tells whether it can change the value. */
function actionOfUnlisted(symbol: ts.Symbol, checker: ts.TypeChecker): ActionReader | undefined {
  const kind = checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.getReturnType().getProperty('kind');
  const type = kind && checker.getTypeOfSymbol(kind);
  return type?.isStringLiteral() ? ACTIONS_BY_KIND.get(type.value) : undefined;
}

const DIALECT: Dialect = {
  nameOf: ({ name }) => (PARSING.has(name) ? name : name.replace(/(?:_|Async)$/, '')),
  factories: FACTORIES,
  methods: new Map([...PARSING, ...DEFAULTING, ...DERIVING]),
  actions: ACTIONS,
  actionOfUnlisted,
  properties: table({ entries: 'fields', item: 'element', options: 'options', wrapped: 'inner' } as const),
  types: table({ InferInput: 'input', InferOutput: 'output' } as const),
};

export const valibot: Library = {
  packageName: 'valibot',
  siteWords: [...PARSING.keys(), ...[...DEFAULTING.keys()].flatMap((name) => [name, `${name}Async`])],
  typeWords: [...DIALECT.types.keys()],
  dialectOf: () => DIALECT,
};
