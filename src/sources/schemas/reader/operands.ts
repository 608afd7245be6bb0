/** Reads the arguments of a library's functions: schemas, lists and tables of them, and constant values. */
import type ts from 'typescript';
import type { Origin } from '../../../contracts/contract.js';
import { oneOf } from '../../../contracts/lists.js';
import { isCollection, primitivesOf, type Constant } from '../../../program/constant.js';
import { once } from '../../../program/memo.js';
import { contains, isAccess, isWritten } from '../../../program/syntax.js';
import { kindOf, type Kind, type Primitive } from '../../../values/index.js';
import { itemCount } from '../lengths.js';
import { ANY, ruleFor, type Model } from '../model/cases.js';
import { arrayOf, objectOf, tupleOf } from '../model/containers.js';
import * as Schemas from '../model/schema.js';
import { UNKNOWN, type Action, type Fields, type Schema } from '../model/schema.js';
import type { Later, Meaning, Method, Operand, Parsed, Use } from './meaning.js';

function schemaIn(meaning: Meaning | undefined): Schema {
  return meaning?.kind === 'schema' ? meaning.schema : UNKNOWN;
}

export function schemaAt({ operands }: Use, at: number): Schema {
  return schemaIn(operands[at]?.meaning());
}

function schemasAt({ operands }: Use, at: number): Schema[] | undefined {
  const meaning = operands[at]?.meaning();
  return meaning?.kind === 'list' ? meaning.items.map((item) => schemaIn(item())) : undefined;
}

/** `combine` gets the schemas that an argument lists. */
export function ofSchemasAt(use: Use, at: number, combine: (schemas: Schema[]) => Schema): Schema {
  const schemas = schemasAt(use, at);
  return schemas ? combine(schemas) : UNKNOWN;
}

export function tupleAt(use: Use, rest: Schema | undefined): Schema {
  return ofSchemasAt(use, 0, (items) => tupleOf(items, rest));
}

export function fieldsAt({ operands }: Use, at: number): Fields {
  const meaning = operands[at]?.meaning();
  const entries: ReadonlyMap<string, Later> = meaning?.kind === 'table' ? meaning.entries : new Map();
  return {
    named: new Map([...entries].map(([name, entry]) => [name, once(() => schemaIn(entry()))])),
    rest: meaning?.kind === 'table' && meaning.isComplete ? undefined : UNKNOWN,
  };
}

/** The object whose fields are the first argument. */
export function objectAt(use: Use, rest?: Schema): Schema {
  const fields = fieldsAt(use, 0);
  return objectOf({ ...fields, rest: fields.rest ?? rest });
}

export function lazyAt({ operands: [getter] }: Use): Schema {
  return Schemas.lazy(() => {
    const meaning = getter?.meaning();
    return schemaIn(meaning?.kind === 'closure' ? meaning.result()?.meaning() : undefined);
  });
}

export function primitiveAt({ operands }: Use, at: number): { readonly value: Primitive } | undefined {
  const constant = operands[at]?.constant();
  return constant?.kind === 'primitive' ? constant : undefined;
}

/** The values of a list or an enum, or one value alone. */
export function membersAt({ operands }: Use, at: number): Primitive[] | undefined {
  const constant = operands[at]?.constant();
  if (isCollection(constant)) return primitivesOf(constant);
  return constant?.kind === 'primitive' ? [constant.value] : undefined;
}

/** Whether an object of options has one of this name, going by what is written of it. */
export function hasOption({ operands }: Use, name: string): boolean {
  return operands.some((operand) => {
    const options = operand.meaning();
    return options?.kind === 'table' && (options.entries.has(name) || !options.isComplete);
  });
}

function modelOfMembers(members: readonly Primitive[], origin: Origin): Model {
  const kinds = [...new Set(members.map(kindOf))];
  const listOf = (kind: Kind): ReturnType<typeof oneOf> =>
    oneOf(members.filter((value) => kindOf(value) === kind).map((value) => ({ value })));
  return kinds.map((kind) => ({ kind, rules: [ruleFor(kind, { ...listOf(kind), isList: true }, origin)] }));
}

/** An enum or a literal. */
export function listedAt(use: Use): Schema {
  return Schemas.accepting(() => {
    const members = membersAt(use, 0);
    return members ? modelOfMembers(members, use.origin()) : ANY;
  });
}

/** The schema that only this value meets. */
function schemaOfConstant(constant: Constant | undefined, origin: Origin): Schema {
  if (constant?.kind === 'primitive') return Schemas.accepting(() => modelOfMembers([constant.value], origin));
  if (constant?.kind !== 'array' && constant?.kind !== 'object') return UNKNOWN;
  const named = new Map(
    [...constant.entries].map(([name, each]) => [name, once(() => schemaOfConstant(each, origin))]),
  );
  if (constant.kind === 'object') return objectOf({ named });
  const count = { value: named.size };
  const counted = Schemas.checking((kind) => [ruleFor(kind, itemCount({ low: count, high: count }), origin)]);
  return counted(arrayOf(Schemas.union([...named.values()].map((item) => item()))));
}

/** A default or a fallback is a value, or a function that gives one. */
function valueIn(operand: Operand): Operand | undefined {
  const meaning = operand.meaning();
  return meaning?.kind === 'closure' ? meaning.result() : operand;
}

function schemaOfValue(operand: Operand | undefined, { origin }: Use): Schema {
  return Schemas.lazy(() => schemaOfConstant(operand && valueIn(operand)?.constant(), origin()));
}

export function defaulting(isParsed: boolean, ...kinds: readonly Kind[]): Method {
  return (inner, use) => {
    const [operand] = use.operands;
    if (!operand) return Schemas.orMissing(inner, ...kinds);
    return Schemas.withDefault(inner, { node: operand.node, value: schemaOfValue(operand, use), kinds, isParsed });
  };
}

export const fallingBack: Method = (inner, use) => Schemas.withFallback(inner, schemaOfValue(use.operands[0], use));

/** With a `holder`, the call only asks. */
export function parsing(isAsync: boolean, holder?: Parsed['holder']): (schema: Schema, use: Use) => Parsed {
  return (schema, { operands: [operand] }) => ({
    kind: 'parsed',
    schema,
    isAsync,
    holder,
    argument: operand && !holder ? { node: operand.node, model: schema.input } : undefined,
  });
}

/** A callback that checks a value in its own way. One that assigns a property may be changing the value. */
export function checkedBy({ operands: [callback] }: Pick<Use, 'operands'>): Action {
  const meaning = callback?.meaning();
  const isChange = (node: ts.Node): boolean => isAccess(node) && isWritten(node);
  return meaning?.kind === 'closure' && contains(meaning.node, isChange) ? Schemas.TRANSFORMED : Schemas.UNREAD;
}

/** The members of a pipe, or of a list of checks. */
export function actionsIn({ operands }: Pick<Use, 'operands'>): Action {
  return Schemas.inTurn(
    operands.map((operand): Action => {
      const meaning = operand.meaning();
      if (meaning?.kind === 'action') return meaning.action;
      if (meaning?.kind === 'schema') return (schema) => Schemas.pipe(schema, meaning.schema);
      return meaning?.kind === 'closure' ? checkedBy({ operands: [operand] }) : Schemas.TRANSFORMED;
    }),
  );
}
