/** The contracts on what a schema of zod or valibot takes and gives. */
import ts from 'typescript';
import type { Occasion } from '../../contracts/leniency.js';
import { memoize, once, remember } from '../../program/memo.js';
import { valueOf, withWrappers } from '../../program/syntax.js';
import { valuesOfType } from '../../program/types.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { joinModels, partOf, tested, valuesOf, type Case, type Model } from '../../sources/schemas/model/cases.js';
import { contractsOf } from '../../sources/schemas/model/contracts.js';
import { isSuccess, schemaReaderOf, type Parsed, type TypeReference } from '../../sources/schemas/reader/index.js';
import { exactly, isEmpty, meet, members, type ValueSet } from '../../values/index.js';
import { AWAITED, FREE, shapeWith, type Given, type Move, type Shape } from './shape.js';
import { objectTypesIn } from './unions.js';

const MOST_TAG_VALUES = 64;

/** Equal models get one shape, by which a value is seen to need no check, and a recursive schema to have come round. */
const storeOf = memoize<Catalogue, { ids: Map<Case, number>; shapes: Map<string, Shape> }>(() => ({
  ids: new Map(),
  shapes: new Map(),
}));

function typeOf(given: Given | undefined): ts.Type | undefined {
  return typeof given === 'function' ? given() : given;
}

function isInArgument(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  const isLiteral = ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent);
  return isLiteral || ts.isPropertyAssignment(parent) ? isInArgument(parent) : ts.isCallExpression(parent);
}

/** The properties that may tell the members of a union apart. `parse` takes anything, so the checker widens its argument's. */
function tagsOf({ context }: Catalogue, type: ts.Type): [string, ValueSet][] {
  const { checker, sealedConstants } = context;
  return type.getProperties().flatMap((property): [string, ValueSet][] => {
    const { name, valueDeclaration: declaration } = property;
    const isFresh = (type.getSymbol()?.valueDeclaration ?? type) === declaration?.parent && isInArgument(declaration);
    const written =
      isFresh && type === context.checker.getTypeAtLocation(declaration.parent) ? valueOf(declaration) : undefined;
    const constant = written && sealedConstants.evaluate(written);
    const values =
      constant?.kind === 'primitive'
        ? exactly(constant.value)
        : valuesOfType(checker, checker.getTypeOfSymbol(property)).values;
    return members(values, MOST_TAG_VALUES) ? [[name, values]] : [];
  });
}

function suits(each: Case, [name, values]: readonly [string, ValueSet]): boolean {
  const cases = each.parts?.names.includes(name) ? partOf(each, name) : [];
  const isTag =
    cases.length > 0 &&
    cases.every(({ kind, rules }) => /^(?:undefined|null)$/.test(kind) || rules.some(({ isList }) => isList));
  return !isTag || cases.some((other) => !isEmpty(meet(valuesOf(other), values)));
}

/** The cases of a union that a value of a type can be of. */
function casesFor(catalogue: Catalogue, model: Model, type: ts.Type): Model {
  const types = objectTypesIn(catalogue.context.checker, type);
  const tags = types.map((member) => tagsOf(catalogue, member));
  const fitting = model.filter(
    (each) => each.kind !== 'object' || tags.some((own) => own.every((tag) => suits(each, tag))),
  );
  const count = fitting.filter(({ kind }) => kind === 'object').length;
  // The type has been narrowed by more than its tags, so a witness may be of a case that is ruled out.
  return count === 0 ? model : count > types.length ? tested(fitting) : fitting;
}

function createShape(catalogue: Catalogue, model: Model, occasion: Occasion | undefined): Shape {
  const contracts = once(() =>
    contractsOf(model, occasion === 'inferred').map((each) => (occasion ? { ...each, occasion } : each)),
  );
  if (model.every(({ parts }) => !parts) && contracts().length === 0) return FREE;
  const isUnion = model.filter(({ kind }) => kind === 'object').length > 1;
  const choices = new Map<ts.Type, Model>();
  const moves = new Map<Model, Map<Move, Shape>>();
  const shape: Shape = shapeWith({
    contracts,
    names: once(() => [...new Set(model.flatMap(({ parts }) => parts?.names ?? []))]),
    move(move, given) {
      if (move === AWAITED) return shape;
      const type = isUnion ? typeOf(given) : undefined;
      const cases = type ? remember(choices, type, () => casesFor(catalogue, model, type)) : model;
      const known = remember(moves, cases, () => new Map<Move, Shape>());
      return remember(known, move, () =>
        shapeOfModel(catalogue, joinModels(cases.map((each) => partOf(each, move))), occasion),
      );
    },
  });
  return shape;
}

/** With no occasion, its contracts bind as a tag's do. */
export function shapeOfModel(catalogue: Catalogue, model: Model, occasion?: Occasion): Shape {
  const { ids, shapes } = storeOf(catalogue);
  const key = [occasion, ...model.map((each) => remember(ids, each, () => ids.size))].join();
  return remember(shapes, key, () => createShape(catalogue, model, occasion));
}

/** Undefined unless a schema library declares the type. Those that are not inferred from a schema are huge, and say nothing. */
export function shapeOfLibraryType(catalogue: Catalogue, node: TypeReference, symbol: ts.Symbol): Shape | undefined {
  const reader = schemaReaderOf(catalogue.context);
  if (!reader?.declares(symbol)) return undefined;
  const model = reader.modelOfType(node, symbol);
  return model ? shapeOfModel(catalogue, model, 'inferred') : FREE;
}

/** Whether a type is that of a schema itself, or of another of its library's objects. */
export function isLibraryObject({ context }: Catalogue, type: ts.Type): boolean {
  const reader = schemaReaderOf(context);
  const symbol = reader && type.getSymbol();
  const isNamed = symbol !== undefined && (symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) !== 0;
  return reader?.declares(isNamed ? symbol : type.getProperty('~standard')) ?? false;
}

function holding(key: Move, inner: Shape, isThere: (given: ts.Type | undefined) => boolean = () => true): Shape {
  if (inner === FREE) return FREE;
  const shape: Shape = shapeWith({
    move: (move, given) => (move === key && isThere(typeOf(given)) ? inner : move === AWAITED ? shape : FREE),
  });
  return shape;
}

function shapeOfOutcome(catalogue: Catalogue, { schema, holder, isAsync }: Parsed): Shape {
  const value = shapeOfModel(catalogue, schema.output(), 'inferred');
  const isGood = (type: ts.Type | undefined): boolean =>
    !holder?.isSetOnFailure || (type !== undefined && isSuccess(catalogue.context.checker, type));
  const result = holder ? holding(holder.key, value, isGood) : value;
  return isAsync ? holding(AWAITED, result) : result;
}

/** Undefined unless the call gives what a schema has parsed. */
export function shapeOfParsed(catalogue: Catalogue, call: ts.Node): Shape | undefined {
  const parsed = ts.isCallExpression(call) ? schemaReaderOf(catalogue.context)?.parsedBy(call) : undefined;
  return parsed && shapeOfOutcome(catalogue, parsed);
}

/** What the first parameter of a tRPC resolver holds. */
export function shapeOfResolverOptions(catalogue: Catalogue, parameter: ts.ParameterDeclaration): Shape {
  const model = schemaReaderOf(catalogue.context)?.inputIn(parameter);
  return model ? holding('input', shapeOfModel(catalogue, model, 'inferred')) : FREE;
}
