/** The contracts of a variable, a property or a type alias. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { parametersOf, typeNodeOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { classOfType, isValidator } from '../../sources/schemas/index.js';
import { subjectOf } from '../../sources/subjects.js';
import { overriddenProperties } from './bases.js';
import { allOf, FREE, shapeOfAnnotations, shapeWith, type Shape } from './shape.js';
import { shapeOfValidators } from './validators.js';
import { shapeOfTypeNode } from './written.js';

/** What the tags and decorators of a declaration say of its own value, class-validator's aside. */
export const shapeOfOwnTags = memoizePair((catalogue: Catalogue, declaration: ts.Node): Shape => {
  const { annotations, mustUse } = catalogue.readingOf(declaration);
  const isProperty = ts.isParameter(declaration) && ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  const own = isProperty ? parametersOf(declaration.parent).indexOf(declaration) : 'self';
  const isAlias = ts.isTypeAliasDeclaration(declaration) || ts.isJSDocTypedefTag(declaration);
  const isOfResult = subjectOf(declaration)?.kind === 'function';
  return allOf([
    shapeOfAnnotations(annotations.filter((annotation) => annotation.root === own && !isValidator(annotation))),
    isAlias && !isOfResult && mustUse.length > 0 ? shapeWith({ mustUse: () => mustUse }) : FREE,
  ]);
});

/** Its own tags and its written type. */
export function shapeOfStated(catalogue: Catalogue, declaration: ts.Node): Shape {
  if (ts.isFunctionLike(declaration) && !ts.isAccessor(declaration) && !ts.isIndexSignatureDeclaration(declaration))
    return FREE;
  const typed = ts.isSetAccessor(declaration) ? declaration.parameters[0] : declaration;
  return allOf([shapeOfOwnTags(catalogue, declaration), shapeOfTypeNode(catalogue, typed && typeNodeOf(typed))]);
}

/** A member that states no contract of its own has those of the members that it overrides or implements. */
const shapeWithInherited = memoizePair((catalogue: Catalogue, declaration: ts.Node): Shape => {
  const stated = shapeOfStated(catalogue, declaration);
  if (stated.contracts().length > 0) return stated;
  const bases = overriddenProperties(catalogue.context, declaration);
  return allOf([stated, ...bases.map((base) => shapeOfProperty(catalogue, base))]);
});

/** All the contracts of a member, in its own class. */
export const shapeOfMember = memoizePair((catalogue: Catalogue, declaration: ts.Node): Shape =>
  allOf([shapeWithInherited(catalogue, declaration), shapeOfValidators(catalogue, declaration)]),
);

/**
 * What a property holds in every subtype, which is free to replace its validators. A setter may take more than its
 * getter gives, so it counts only if it stands alone.
 */
export function shapeOfProperty(catalogue: Catalogue, { declarations = [] }: ts.Symbol): Shape {
  const readable = declarations.filter((declaration) => !ts.isSetAccessor(declaration));
  return allOf((readable.length > 0 ? readable : declarations).map((each) => shapeWithInherited(catalogue, each)));
}

/** What a property holds in a value of one type. */
export function shapeOfPropertyIn(catalogue: Catalogue, type: ts.Type, property: ts.Symbol): Shape {
  const validators = property.declarations?.map((each) => shapeOfValidators(catalogue, each, classOfType(type))) ?? [];
  return allOf([shapeOfProperty(catalogue, property), ...validators]);
}

/** `set level(n: number)` beside `get level(): Percent`. A tag on the getter speaks of the whole property. */
function takesMore(
  catalogue: Catalogue,
  setter: ts.SetAccessorDeclaration,
  getter: ts.GetAccessorDeclaration,
): boolean {
  const [taken, given] = [setter.parameters[0], getter].map((node) => node && typeNodeOf(node));
  if (!taken || !given || taken.getText() === given.getText()) return false;
  return shapeOfOwnTags(catalogue, getter) === FREE && shapeOfTypeNode(catalogue, given) !== FREE;
}

/** What a property's setter takes, if it says. */
export function shapeOfSetter(catalogue: Catalogue, property: ts.Symbol | undefined): Shape | undefined {
  const setter = property?.declarations?.find(ts.isSetAccessor);
  const getter = property?.declarations?.find(ts.isGetAccessor);
  if (!setter) return undefined;
  const says = shapeWithInherited(catalogue, setter) !== FREE || (getter && takesMore(catalogue, setter, getter));
  return says ? shapeOfMember(catalogue, setter) : undefined;
}
