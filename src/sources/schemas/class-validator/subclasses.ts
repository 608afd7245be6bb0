/** A value of a class's type may be an instance of a subclass, which `validate()` holds to other rules. */
import ts from 'typescript';
import { memoize } from '../../../program/memo.js';
import type { Project } from '../../../program/project.js';
import { baseOf, declaredName, walk } from '../../../program/syntax.js';
import { validationOf } from './inheritance.js';

const subclassesIn = memoize((file: ts.SourceFile): ts.ClassLikeDeclaration[] => {
  const found: ts.ClassLikeDeclaration[] = [];
  if (file.isDeclarationFile || !file.text.includes('class') || !file.text.includes('extends')) return found;
  walk(file, (node) => {
    if (ts.isClassLike(node) && baseOf(node)) found.push(node);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  return found;
});

/** The members whose validators some subclass in the program drops, or may skip. */
export const replacedMembers = memoize((project: Project): ReadonlySet<ts.Node> => {
  const replacedIn = (owner: ts.ClassLikeDeclaration): readonly ts.Node[] =>
    owner.members
      .flatMap((member) => (ts.isMethodDeclaration(member) ? [] : (declaredName(member) ?? [])))
      .flatMap((key) => validationOf(owner, key, project).replaced);
  return new Set(project.program.getSourceFiles().flatMap(subclassesIn).flatMap(replacedIn));
});
