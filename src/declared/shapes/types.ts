/** The contracts on the properties of one of the checker's types. */
import ts from 'typescript';
import type { Origin } from '../../contracts/contract.js';
import { memoize, memoizePair, once, remember } from '../../program/memo.js';
import { propertyOf } from '../../program/symbols.js';
import { isArrayType, isOpenType } from '../../program/types.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { ELEMENT } from '../../sources/reading.js';
import { relevanceOf } from '../relevance/index.js';
import { itemTypeOf } from './iterables.js';
import { branchesOf } from './mappings.js';
import { readStated, shapeOfPropertyIn } from './properties.js';
import { isLibraryObject } from './schemas.js';
import { allOf, AWAITED, FREE, isIndex, shapeWith, type Move, type Shape } from './shape.js';
import type { TypeReader } from './type-reader.js';
import { anyOf, objectTypesIn, typesAfter } from './unions.js';

const DEEPEST_MAPPING = 6;

function basesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.isIntersection()) return type.types;
  const symbol = type.getSymbol();
  const declared =
    symbol &&
    symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) &&
    checker.getDeclaredTypeOfSymbol(symbol);
  return declared && declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
}

/** `{ [K in keyof Options]: number }` keeps the declarations of the properties, but they now mean something else. */
function isRetyped(checker: ts.TypeChecker, type: ts.Type, name: string, depth = 0): boolean {
  if (depth > DEEPEST_MAPPING || !type.getProperty(name)) return false;
  const mapping = type.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
  if (mapping?.type && !keepsValues(mapping.type)) return true;
  const sources = mapping ? (type.aliasTypeArguments ?? []) : basesOf(checker, type);
  return sources.some((source) => isOfSeveral(source, name) || isRetyped(checker, source, name, depth + 1));
}

/** Whether a mapped type's template gives the property's own type, `T[K]` or `DeepPartial<T[K]>`, and no plain other. */
function keepsValues(template: ts.TypeNode): boolean {
  const branches = branchesOf(template);
  const isOwn = (type: ts.TypeNode): boolean =>
    ts.isIndexedAccessTypeNode(type) ||
    (ts.isIntersectionTypeNode(type) && type.types.some(keepsValues)) ||
    (ts.isTypeReferenceNode(type) &&
      !/Array$/.test(type.typeName.getText()) &&
      type.typeArguments?.some(keepsValues) === true);
  const isPlain = (type: ts.TypeNode): boolean =>
    /^(?:string|number|bigint|any|unknown)\b|^['"`\d-]/.test(type.getText());
  return branches.some(isOwn) && !branches.some(isPlain);
}

/** `Omit<A | B, 'kind'>` has one `size` with the declarations of both, and a value needs to suit only one. */
function isOfSeveral(source: ts.Type, name: string): boolean {
  return source.isUnion() && (source.getProperty(name)?.declarations?.length ?? 0) > 1;
}

function movedInto(catalogue: Catalogue, type: ts.Type, move: Move): Shape {
  const { checker } = catalogue.context;
  const held = typesAfter(checker, type, move).map((each) => shapeOfType(catalogue, each));
  if (move === AWAITED) return allOf(held);
  const item = isIndex(move) ? itemTypeOf(catalogue.context.program, type) : undefined;
  if (item) return shapeOfType(catalogue, item);
  const property = move === ELEMENT ? undefined : propertyOf(checker, type, move);
  if (property) {
    const stated = shapeOfPropertyIn(typeReaderOf(catalogue), type, property);
    return allOf([stated === FREE || isRetyped(checker, type, property.name) ? FREE : stated, ...held]);
  }
  const signatures = checker
    .getIndexInfosOfType(type)
    .filter(
      ({ keyType }) =>
        keyType.flags & (isIndex(move) ? ts.TypeFlags.String | ts.TypeFlags.Number : ts.TypeFlags.String),
    )
    .flatMap(({ declaration }) => (declaration ? [readStated(typeReaderOf(catalogue), declaration)] : []));
  return allOf([...signatures, ...held]);
}

function mustUseOf(catalogue: Catalogue, type: ts.Type, depth = 0): Origin[] {
  const declarations = [type.aliasSymbol, type.getSymbol()].flatMap((symbol) => symbol?.declarations ?? []);
  const isType = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  // The type of a class itself has the same symbol as that of its instances.
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0 || depth > DEEPEST_MAPPING) return [];
  return [
    ...declarations.filter(isType).flatMap((node) => catalogue.readingOf(node).mustUse),
    ...basesOf(catalogue.context.checker, type).flatMap((base) => mustUseOf(catalogue, base, depth + 1)),
  ];
}

const shapeOfObject = memoizePair((catalogue: Catalogue, type: ts.Type): Shape => {
  const { checker } = catalogue.context;
  if (isOpenType(type) || isLibraryObject(catalogue, type)) return FREE;
  const moves = new Map<Move, Shape>();
  const holdsData = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Method) &&
    (isArrayType(checker, type) ? isIndex(property.name) : relevanceOf(catalogue).mayLeadToContract(property));
  return shapeWith({
    move: (move) => remember(moves, move, () => movedInto(catalogue, type, move)),
    names: once(() =>
      type
        .getProperties()
        .filter(holdsData)
        .map(({ name }) => name),
    ),
    mustUse: once(() => mustUseOf(catalogue, type)),
  });
});

export const shapeOfType = memoizePair((catalogue: Catalogue, type: ts.Type): Shape => {
  const { checker } = catalogue.context;
  const members = objectTypesIn(checker, type);
  const whole = checker.getNonNullableType(type);
  // `Shape | undefined` has the very shape of `Shape`, so that a value of one is seen to need no check for the other.
  if (members.length > 1 && whole !== type) return shapeOfType(catalogue, whole);
  return anyOf(
    checker,
    members.map((member) => ({ type: member, shape: shapeOfObject(catalogue, member) })),
  );
});

export const typeReaderOf = memoize((catalogue: Catalogue): TypeReader => ({
  catalogue,
  shapeOfType: (type) => shapeOfType(catalogue, type),
}));
