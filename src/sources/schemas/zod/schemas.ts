/** The functions of zod that make a schema, and those that make one from another. */
import { integer } from '../../../contracts/multiples.js';
import { finite } from '../../../contracts/ranges.js';
import type { Kind } from '../../../values/index.js';
import {
  arrayOf,
  extended,
  fieldsOf,
  objectOf,
  partial,
  recordOf,
  selected,
  tupleOf,
  withRest,
} from '../model/containers.js';
import * as Schemas from '../model/schema.js';
import { ANY_VALUE, coercing, ofKind, orMissing, pipe, union, UNKNOWN, UNREAD, type Schema } from '../model/schema.js';
import { always, NOT_NAN, SAFE_RANGE, within } from '../reader/checks.js';
import { table, type ActionReader, type Factory, type Method, type Use } from '../reader/meaning.js';
import * as Operands from '../reader/operands.js';
import { defaulting, fieldsAt, objectAt, ofSchemasAt, parsing, schemaAt } from '../reader/operands.js';
import { actionsOf, FORMATS, ISO_FORMATS } from './actions.js';
import type { Version } from './version.js';

const FLOAT32_MAX = 3.4028234663852886e38;

/** zod 3 also coerces by an option: `z.number({ coerce: true })`. */
function primitive(kind: Kind, read?: ActionReader, isCoercing = false): Factory {
  return (use) => {
    const base = isCoercing || Operands.hasOption(use, 'coerce') ? coercing(kind) : ofKind(kind);
    return read ? read(use)(base) : base;
  };
}

export function factoriesOf(version: Version): Map<string, Factory> {
  const number = always(version.major === 3 ? NOT_NAN : finite);
  const actions = actionsOf(version);
  const formats = (names: string, prefix = ''): [string, Factory][] =>
    names.split(' ').map((name) => [prefix + name, primitive('string', actions.get(name))]);
  return new Map([
    ...formats(`${FORMATS} url base64 base64url`),
    ...formats(ISO_FORMATS, 'iso.'),
    ...table<Factory>({
      string: primitive('string'),
      number: primitive('number', number),
      bigint: primitive('bigint'),
      boolean: primitive('boolean'),
      'coerce.string': primitive('string', undefined, true),
      'coerce.number': primitive('number', number, true),
      'coerce.bigint': primitive('bigint', undefined, true),
      'coerce.boolean': primitive('boolean', undefined, true),
      int: primitive('number', always(integer, SAFE_RANGE)),
      int32: primitive('number', always(integer, within(-(2 ** 31), 2 ** 31 - 1))),
      uint32: primitive('number', always(integer, within(0, 2 ** 32 - 1))),
      float32: primitive('number', always(within(-FLOAT32_MAX, FLOAT32_MAX))),
      float64: primitive('number', number),
      int64: primitive('bigint', always(within(-(2n ** 63n), 2n ** 63n - 1n))),
      uint64: primitive('bigint', always(within(0n, 2n ** 64n - 1n))),
      'hex hash hostname mac stringFormat templateLiteral': () => UNREAD(ofKind('string')),
      null: () => ofKind('null'),
      'undefined void': () => ofKind('undefined'),
      never: () => ofKind(),
      'any unknown': () => ANY_VALUE,
      'date coerce.date': () => Schemas.schemaOf(UNKNOWN.input, ofKind('object').output),
      'literal enum nativeEnum': Operands.listedAt,
      'object strictObject': (use) => objectAt(use),
      looseObject: (use) => objectAt(use, ANY_VALUE),
      array: (use) => arrayOf(schemaAt(use, 0)),
      tuple: (use) => Operands.tupleAt(use, use.operands[1] && schemaAt(use, 1)),
      // zod 3 lets the key's schema be left out.
      'record partialRecord': (use) => recordOf(schemaAt(use, use.operands.length > 1 ? 1 : 0)),
      union: (use) => ofSchemasAt(use, 0, union),
      xor: (use) => UNREAD(ofSchemasAt(use, 0, union)),
      discriminatedUnion: (use) => ofSchemasAt(use, 1, union),
      lazy: Operands.lazyAt,
      preprocess: (use) => pipe(UNKNOWN, schemaAt(use, 1)),
      codec: (use) => pipe(Schemas.TRANSFORMED(schemaAt(use, 0)), schemaAt(use, 1)),
      transform: () => UNKNOWN,
    }),
  ]);
}

/** The keys of `{ id: true }`. */
function maskAt({ operands: [mask] }: Use): string[] | undefined {
  const constant = mask?.constant();
  if (constant?.kind !== 'object') return undefined;
  const isPlain = [...constant.entries.values()].every((each) => each?.kind === 'primitive' && each.value === true);
  return isPlain ? [...constant.entries.keys()] : undefined;
}

function merged(base: Schema, added: Schema): Schema {
  const fields = extended(fieldsOf(base), fieldsOf(added));
  return objectOf({ ...fields, rest: fields.rest === UNKNOWN ? UNKNOWN : fieldsOf(added).rest });
}

export function methodsOf({ major }: Version): Map<string, Method> {
  const holder = { key: 'data', isSetOnFailure: false };
  return table<Method>({
    'parse decode': parsing(false),
    'parseAsync decodeAsync': parsing(true),
    'safeParse safeDecode': parsing(false, holder),
    'safeParseAsync safeDecodeAsync spa': parsing(true, holder),
    'optional exactOptional': (schema) => orMissing(schema, 'undefined'),
    nullable: (schema) => orMissing(schema, 'null'),
    nullish: (schema) => ({ ...orMissing(schema, 'null', 'undefined'), inner: orMissing(schema, 'null') }),
    'readonly nonoptional': Schemas.UNCHANGED,
    'unwrap removeDefault removeCatch': ({ inner }) => inner ?? UNKNOWN,
    default: defaulting(major === 3, 'undefined'),
    prefault: defaulting(true, 'undefined'),
    catch: Operands.fallingBack,
    array: arrayOf,
    rest: ({ items }, use) => (items ? tupleOf(items, schemaAt(use, 0)) : UNKNOWN),
    or: (schema, use) => union([schema, schemaAt(use, 0)]),
    'and intersection': (schema, use) => Schemas.intersection(schema, schemaAt(use, 0)),
    'pipe pipeline': (schema, use) => pipe(schema, schemaAt(use, 0)),
    'check with': (schema, use) => Operands.actionsIn(use)(schema),
    pick: (schema, use) => selected(schema, maskAt(use), true),
    omit: (schema, use) => selected(schema, maskAt(use), false),
    'extend safeExtend augment': (schema, use) => objectOf(extended(fieldsOf(schema), fieldsAt(use, 0))),
    merge: (schema, use) => merged(schema, schemaAt(use, 0)),
    'partial exactPartial': partial,
    required: (schema) => objectOf(fieldsOf(schema)),
    // In zod 3, a `catchall` outlasts these.
    'strict strip': (schema) => withRest(schema, fieldsOf(schema).rest && UNKNOWN),
    'passthrough loose': (schema) => withRest(schema, fieldsOf(schema).rest ? UNKNOWN : ANY_VALUE),
    catchall: (schema, use) => withRest(schema, schemaAt(use, 0)),
  });
}
