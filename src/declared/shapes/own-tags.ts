import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { parametersOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { isValidator } from '../../sources/schemas/index.js';
import { subjectOf } from '../../sources/subjects.js';
import { allOf, FREE, shapeOfAnnotations, shapeWith, type Shape } from './shape.js';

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
