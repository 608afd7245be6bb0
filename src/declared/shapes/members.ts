/** The contracts of a variable, a property or a type alias. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { typeNodeOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { shapeOfOwnTags } from './own-tags.js';
import { readProperty, readStated, shapeWithInherited } from './properties.js';
import { allOf, FREE, type Shape } from './shape.js';
import { typeReaderOf } from './types.js';
import { shapeOfValidators } from './validators.js';
import { shapeOfTypeNode } from './written.js';

export { shapeOfOwnTags };

/** Its own tags and its written type. */
export function shapeOfStated(catalogue: Catalogue, declaration: ts.Node): Shape {
  return readStated(typeReaderOf(catalogue), declaration);
}

/** What a property holds in every subtype. */
export function shapeOfProperty(catalogue: Catalogue, property: ts.Symbol): Shape {
  return readProperty(typeReaderOf(catalogue), property);
}

/** All the contracts of a member, in its own class. */
export const shapeOfMember = memoizePair((catalogue: Catalogue, declaration: ts.Node): Shape =>
  allOf([shapeWithInherited(typeReaderOf(catalogue), declaration), shapeOfValidators(catalogue, declaration)]),
);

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
  const says =
    shapeWithInherited(typeReaderOf(catalogue), setter) !== FREE || (getter && takesMore(catalogue, setter, getter));
  return says ? shapeOfMember(catalogue, setter) : undefined;
}
