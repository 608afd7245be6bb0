/** Schemas of objects and arrays, and those that are derived from an object's. */
import { once } from '../../../program/memo.js';
import { ELEMENT, type Step } from '../../reading.js';
import { ABSENT, ANY_CHANGED, joinModels, partsWith, type Model } from './cases.js';
import { orMissing, schemaOf, UNKNOWN, UNREAD, type Fields, type Schema } from './schema.js';

type Side = 'input' | 'output';

function container(kind: 'array' | 'object', names: readonly string[], at: (step: Step, side: Side) => Model): Schema {
  const on = (side: Side) => (): Model => [{ kind, rules: [], parts: partsWith(names, (step) => at(step, side)) }];
  return schemaOf(on('input'), on('output'));
}

export function objectOf(fields: Fields): Schema {
  const { named, rest, isRefined } = fields;
  const plain = container('object', [...named.keys()], (step, side) => {
    if (step === ELEMENT) return rest && named.size === 0 ? rest[side]() : ANY_CHANGED;
    return (named.get(step)?.() ?? rest)?.[side]() ?? (side === 'output' ? ABSENT : ANY_CHANGED);
  });
  return { ...(isRefined ? UNREAD(plain) : plain), fields };
}

export function recordOf(value: Schema): Schema {
  return { ...objectOf({ named: new Map(), rest: value }), fields: undefined };
}

/** `rest` is for the elements past `items`. */
export function tupleOf(items: readonly Schema[], rest?: Schema): Schema {
  const tuple = container('array', Object.keys(items), (step, side) => {
    if (step !== ELEMENT && !/^\d+$/.test(step)) return ANY_CHANGED;
    const others = rest?.[side]() ?? (side === 'output' ? ABSENT : ANY_CHANGED);
    if (step !== ELEMENT) return items[Number(step)]?.[side]() ?? others;
    return joinModels([...items.map((item) => item[side]()), others]);
  });
  return { ...tuple, items };
}

export function arrayOf(element: Schema): Schema {
  return { ...tupleOf([], element), element };
}

const UNKNOWN_FIELDS: Fields = { named: new Map(), rest: UNKNOWN };

export function fieldsOf({ fields }: Schema): Fields {
  return fields ?? UNKNOWN_FIELDS;
}

/** Where not all the added fields are known, any of the base's may be replaced. */
export function extended(base: Fields, added: Fields): Fields {
  const isRefined = base.isRefined === true || added.isRefined;
  if (added.rest === UNKNOWN) return { ...added, isRefined };
  return { named: new Map([...base.named, ...added.named]), rest: base.rest, isRefined };
}

/** `keys` is undefined if they are not known. */
export function selected(schema: Schema, keys: readonly string[] | undefined, isPicked: boolean): Schema {
  const fields = fieldsOf(schema);
  const named = new Map([...fields.named].filter(([name]) => keys?.includes(name) === isPicked));
  return keys ? objectOf({ ...fields, named }) : UNKNOWN;
}

/** Every field is taken for optional, which may only let more through. */
export function partial(schema: Schema): Schema {
  const fields = fieldsOf(schema);
  const optional = (field: () => Schema): (() => Schema) =>
    once(() => ({ ...orMissing(field(), 'undefined'), inner: undefined }));
  return objectOf({ ...fields, named: new Map([...fields.named].map(([name, field]) => [name, optional(field)])) });
}

export function withRest(schema: Schema, rest: Schema | undefined): Schema {
  return objectOf({ ...fieldsOf(schema), rest: fieldsOf(schema).rest === UNKNOWN ? UNKNOWN : rest });
}
