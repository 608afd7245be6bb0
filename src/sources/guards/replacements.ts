/** Tells whether other code may stand in for a member. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed } from '../../program/references.js';
import { propertyOf, symbolOf } from '../../program/symbols.js';
import { hasModifier, isWithin, isWritten, keyOf, lastName, unwrap } from '../../program/syntax.js';

const DEEPEST_BASE = 16;

/** Each place in the program's own code that spells a member's name. */
function usesOfName({ program }: Project, member: ts.NamedDeclaration): ts.Identifier[] {
  const name = keyOf(member.name) ?? '';
  return program
    .getSourceFiles()
    .flatMap((file) => (file.isDeclarationFile ? [] : identifiersNamed(name, file)))
    .filter((use) => use !== member.name);
}

function mayDeriveFrom(checker: ts.TypeChecker, derived: ts.ClassLikeDeclaration, base: ts.Node, depth = 0): boolean {
  if (derived === base || depth > DEEPEST_BASE) return true;
  return (derived.heritageClauses ?? []).some(({ token, types }) =>
    types.some(({ expression }) => {
      const symbol = lastName(expression) === undefined ? undefined : symbolOf(checker, unwrap(expression));
      const declarations = symbol?.declarations ?? [];
      const classes = declarations.filter(ts.isClassLike);
      if (classes.length > 0) return classes.some((each) => mayDeriveFrom(checker, each, base, depth + 1));
      // A mixin extends whatever it is given.
      const isOfLibrary = declarations.some((node) => node.getSourceFile().isDeclarationFile);
      return token === ts.SyntaxKind.ExtendsKeyword && !isOfLibrary;
    }),
  );
}

/** Whether an object literal can be passed for an instance of a class. */
function mayPassFor(
  checker: ts.TypeChecker,
  literal: ts.ObjectLiteralExpression,
  member: ts.NamedDeclaration,
): boolean {
  const expected = checker.getContextualType(literal);
  const filled = expected && propertyOf(checker, checker.getNonNullableType(expected), keyOf(member.name) ?? '');
  if (filled?.declarations?.includes(member)) return true;
  const own = checker.getTypeAtLocation(literal);
  const instance = checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(member.parent).symbol);
  return instance.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || own.getProperty(name));
}

/** Whether a subclass, or anything else that can be passed for its class, has a member of the same name. */
export const isOverridden = memoizePair((project: Project, member: ts.NamedDeclaration): boolean => {
  const { parent: base, name } = member;
  if (!ts.isClassLike(base) || !name || ts.isPrivateIdentifier(name)) return false;
  if (!ts.isIdentifier(name)) return true;
  const isOverride = (use: ts.Identifier): boolean => {
    const { parent } = use;
    if (ts.isObjectLiteralExpression(parent.parent) && ts.isObjectLiteralElement(parent))
      return parent.name === use && mayPassFor(project.checker, parent.parent, member);
    const declares = ts.isClassElement(parent) || ts.isParameterPropertyDeclaration(parent, parent.parent);
    const owner = declares && parent.name === use ? ts.findAncestor(parent, ts.isClassLike) : undefined;
    if (!owner || owner === base) return false;
    const areStatic =
      ts.isClassElement(parent) && [member, parent].every((each) => hasModifier(each, ts.ModifierFlags.Static));
    return areStatic || mayDeriveFrom(project.checker, owner, base);
  };
  return !hasModifier(member, ts.ModifierFlags.Private) && usesOfName(project, member).some(isOverride);
});

/** `this.f = this.f.bind(this)` leaves it as it is. */
function isRebinding({ parent, name }: ts.PropertyAccessExpression): boolean {
  return ts.isBinaryExpression(parent) && parent.right.getText() === `this.${name.text}.bind(this)`;
}

/** Whether any code assigns to a member, or to one of its name on an object whose type is not known. */
export const isAssigned = memoizePair((project: Project, member: ts.NamedDeclaration): boolean => {
  if (member.name && ts.isPrivateIdentifier(member.name))
    return !ts.isMethodDeclaration(member) && !hasModifier(member, ts.ModifierFlags.Readonly);
  if (ts.isPropertyDeclaration(member) && /\bObject\.assign\(\s*this\b/.test(member.parent.getText())) return true;
  return usesOfName(project, member).some(({ parent: access }) => {
    if (!ts.isPropertyAccessExpression(access) || !isWritten(access) || isRebinding(access)) return false;
    const declarations = symbolOf(project.checker, access)?.declarations ?? [];
    // In JavaScript, `this.f = ...` declares a member, which hides that of a base.
    const mayHide =
      access.expression.kind === ts.SyntaxKind.ThisKeyword && declarations.some((node) => isWithin(access, node));
    return declarations.length === 0 || declarations.includes(member) || mayHide;
  });
});
