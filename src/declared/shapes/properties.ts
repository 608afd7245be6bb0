/** The contracts of a property: those that it states, and those that it inherits. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { typeNodeOf } from '../../program/syntax.js';
import { classOfType } from '../../sources/schemas/index.js';
import { heritageOf, overriddenProperties } from './bases.js';
import { shapeOfOwnTags } from './own-tags.js';
import { allOf, FREE, type Shape } from './shape.js';
import type { TypeReader } from './type-reader.js';
import { readWritten } from './type-syntax.js';
import { shapeOfValidators } from './validators.js';

/** Its own tags and its written type. */
export function readStated(reader: TypeReader, declaration: ts.Node): Shape {
  if (ts.isFunctionLike(declaration) && !ts.isAccessor(declaration) && !ts.isIndexSignatureDeclaration(declaration))
    return FREE;
  const typed = ts.isSetAccessor(declaration) ? declaration.parameters[0] : declaration;
  return allOf([shapeOfOwnTags(reader.catalogue, declaration), readWritten(reader, typed && typeNodeOf(typed))]);
}

/** A member that states no contract of its own has those of the members that it overrides or implements. */
export const shapeWithInherited = memoizePair((reader: TypeReader, declaration: ts.Node): Shape => {
  const stated = readStated(reader, declaration);
  if (stated.contracts().length > 0) return stated;
  const bases = overriddenProperties(reader.catalogue.context, declaration);
  const { checker } = reader.catalogue.context;
  const inherited = bases.flatMap((base) => [
    readProperty(reader, base),
    reader.shapeOfType(checker.getTypeOfSymbol(base)),
    // What the type arguments of a generic base make of it.
    ...heritageOf(declaration).map((type) => readWritten(reader, type).move(base.name)),
  ]);
  return allOf([stated, ...inherited]);
});

/**
 * What a property holds in every subtype, which is free to replace its validators. A setter may take more than its
 * getter gives, so it counts only if it stands alone.
 */
export function readProperty(reader: TypeReader, { declarations = [] }: ts.Symbol): Shape {
  const readable = declarations.filter((declaration) => !ts.isSetAccessor(declaration));
  return allOf((readable.length > 0 ? readable : declarations).map((each) => shapeWithInherited(reader, each)));
}

/** What a property holds in a value of one type. */
export function shapeOfPropertyIn(reader: TypeReader, type: ts.Type, property: ts.Symbol): Shape {
  const validators =
    property.declarations?.map((each) => shapeOfValidators(reader.catalogue, each, classOfType(type))) ?? [];
  return allOf([readProperty(reader, property), ...validators]);
}
