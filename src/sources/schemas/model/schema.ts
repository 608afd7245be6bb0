/** What a schema does, whichever library it is of, and the ways to build one from others. */
import type ts from 'typescript';
import { once } from '../../../program/memo.js';
import type { Kind } from '../../../values/index.js';
import * as Models from './cases.js';
import { ANY, ANY_CHANGED, changed, joinModels, modelOfKinds, type Case, type Check, type Model } from './cases.js';

/** The properties of an object schema. */
export interface Fields {
  readonly named: ReadonlyMap<string, () => Schema>;
  /** For any other key. Without it, such a key is left out of the output. */
  readonly rest?: Schema | undefined;
  /** The object has checks of its own, which a schema that is derived from it may keep. */
  readonly isRefined?: boolean | undefined;
}

/** A written value that a schema has to take. */
export interface Argument {
  readonly node: ts.Expression;
  readonly model: () => Model;
}

/** Both sides are worked out on demand, as a schema can be recursive and most are never asked about. */
export interface Schema {
  readonly kind: 'schema';
  readonly input: () => Model;
  readonly output: () => Model;
  readonly fields?: Fields | undefined;
  /** Of an array. */
  readonly element?: Schema | undefined;
  /** Of a tuple. */
  readonly items?: readonly Schema[] | undefined;
  /** Of a union. */
  readonly options?: readonly Schema[] | undefined;
  /** What `optional` or `default` wraps. */
  readonly inner?: Schema | undefined;
  readonly defaultValue?: Argument | undefined;
  /** It allows less than what it is made from, and so may be the one that allows nothing. */
  readonly isNarrowing?: boolean | undefined;
}

/** A check or a transformation: what a link of a chain, or an action of a pipe, makes of the schema before it. */
export type Action = (schema: Schema) => Schema;

/** A schema that is defined by itself, with no object or array in between, is unknown there. */
function side(compute: () => Model): () => Model {
  let isOpen = false;
  const model = once(compute);
  return () => {
    if (isOpen) return ANY_CHANGED;
    isOpen = true;
    try {
      return model();
    } finally {
      isOpen = false;
    }
  };
}

export function schemaOf(input: () => Model, output: () => Model): Schema {
  return { kind: 'schema', input: side(input), output: side(output) };
}

/** Gives back what it takes. */
export function accepting(model: () => Model): Schema {
  const both = once(model);
  return { kind: 'schema', input: both, output: both };
}

export function ofKind(...kinds: readonly Kind[]): Schema {
  return accepting(() => modelOfKinds(...kinds));
}

export const ANY_VALUE = accepting(() => ANY);

/** It may take anything and give anything. */
export const UNKNOWN = schemaOf(
  () => ANY_CHANGED,
  () => ANY,
);

export function lazy(get: () => Schema): Schema {
  const inner = once(get);
  return schemaOf(
    () => inner().input(),
    () => inner().output(),
  );
}

/** Turns any value into one of a kind. One that is of that kind already stays as it is. */
export function coercing(kind: Kind): Schema {
  return schemaOf(
    () => [...modelOfKinds(kind), ...ANY_CHANGED.filter((each) => each.kind !== kind)],
    () => modelOfKinds(kind),
  );
}

export function union(options: readonly Schema[]): Schema {
  const both = schemaOf(
    () => joinModels(options.map(({ input }) => input())),
    () => joinModels(options.map(({ output }) => output())),
  );
  return { ...both, options };
}

export function orMissing(inner: Schema, ...kinds: readonly Kind[]): Schema {
  return { ...union([inner, ofKind(...kinds)]), options: undefined, inner };
}

export function intersection(first: Schema, second: Schema): Schema {
  const both = schemaOf(
    () => Models.shared(first.input(), second.input()),
    () => Models.shared(first.output(), second.output()),
  );
  return { ...both, isNarrowing: true };
}

/** What holds of a primitive goes on holding if the second schema gives it back. An object is built anew. */
function outputOfPipe(given: Model, second: Schema): Model {
  const takersOf = ({ kind }: Case): Model => second.input().filter((each) => each.kind === kind);
  const taken = given.filter((each) => takersOf(each).length > 0);
  const isGivenBack = (each: Case): boolean =>
    !Models.isContainer(each) && takersOf(each).every(({ isChanged }) => !isChanged);
  if (taken.every(isGivenBack)) return Models.followedBy(taken, second.output());
  const mayRuleOut = taken.some((each) => Models.isContainer(each) && (each.parts ?? each.isTested));
  return mayRuleOut ? Models.tested(second.output()) : second.output();
}

export function pipe(first: Schema, second: Schema): Schema {
  const both = schemaOf(
    () => Models.followedBy(first.input(), second.input()),
    () => outputOfPipe(first.output(), second),
  );
  return { ...both, isNarrowing: true };
}

/** Applies `change` to both sides, and keeps what the schema is made of. */
export function onBothSides(schema: Schema, change: (model: Model) => Model): Schema {
  const both = schemaOf(
    () => change(schema.input()),
    () => change(schema.output()),
  );
  const fields = schema.fields && { ...schema.fields, isRefined: true };
  return { ...schema, ...both, fields, isNarrowing: true };
}

export function checking(check: Check, path?: readonly string[]): Action {
  return (schema) => onBothSides(schema, (model) => Models.checked(model, check, path));
}

export function inTurn(actions: readonly Action[]): Action {
  return (schema) => actions.reduce((result, action) => action(result), schema);
}

/** For a description or a brand. */
export const UNCHANGED: Action = (schema) => ({ ...schema, inner: undefined });

/** For a check that cannot be read. What held before still does. */
export const UNREAD: Action = (schema) => onBothSides(schema, Models.tested);

export const TRANSFORMED: Action = (schema) => schemaOf(() => changed(schema.input()), UNKNOWN.output);

/** For a change of a text, such as trimming, that leaves it keeping only some rules. */
export function rewriting(survives: (rule: Models.Rule) => boolean): Action {
  const rewrite = (each: Case): Case =>
    each.kind === 'string' ? { ...each, rules: each.rules.filter(survives) } : each;
  return (schema) =>
    schemaOf(
      () => changed(schema.input()),
      () => schema.output().map(rewrite),
    );
}

export interface Default {
  readonly node: ts.Expression;
  readonly value: Schema;
  /** The missing values that it stands in for. */
  readonly kinds: readonly Kind[];
  /** Whether it goes through the schema, or straight to the output. */
  readonly isParsed: boolean;
}

export function withDefault(inner: Schema, { node, value, kinds, isParsed }: Default): Schema {
  // A default that is parsed adds no value, but is a witness.
  const added = (): Model =>
    isParsed
      ? outputOfPipe(
          value.output().filter(({ kind, rules }) => kind !== 'array' && rules.length > 0),
          inner,
        )
      : value.output();
  const both = schemaOf(
    () => [...inner.input(), ...changed(modelOfKinds(...kinds))],
    () => joinModels([inner.output(), modelOfKinds(...kinds), added()]),
  );
  return { ...both, inner, defaultValue: { node, model: isParsed ? inner.input : inner.output } };
}

/** It gives `value` for whatever `inner` refuses. */
export function withFallback(inner: Schema, value: Schema): Schema {
  return { ...schemaOf(UNKNOWN.input, () => joinModels([inner.output(), value.output()])), inner };
}
