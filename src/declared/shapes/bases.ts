/** Finds what a declaration overrides or implements. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { isOfPlatform } from '../../program/packages.js';
import type { Project } from '../../program/project.js';
import { propertyOf } from '../../program/symbols.js';
import { declaredName, hasModifier, isFunctionValue, keyOf } from '../../program/syntax.js';
import { membersOfType } from '../../program/types.js';
import { subjectOf } from '../../sources/subjects.js';

type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration;

function ownerOf(member: ts.Node): Owner | undefined {
  const owner =
    ts.isParameter(member) && ts.isParameterPropertyDeclaration(member, member.parent)
      ? member.parent.parent
      : member.parent;
  return ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner) ? owner : undefined;
}

/** The types that the class or interface of a member is written to extend or implement. */
export function heritageOf(member: ts.Node): ts.TypeNode[] {
  const owner = ts.isSourceFile(member) ? undefined : ownerOf(member);
  return owner?.heritageClauses?.flatMap(({ types }) => types) ?? [];
}

function baseTypesOf(checker: ts.TypeChecker, owner: Owner, isStatic: boolean): ts.Type[] {
  return (owner.heritageClauses ?? []).flatMap(({ token, types }) => {
    if (!isStatic) return types.map((base) => checker.getTypeAtLocation(base));
    return token === ts.SyntaxKind.ExtendsKeyword
      ? types.map((base) => checker.getTypeAtLocation(base.expression))
      : [];
  });
}

/** Types that extend each other are an error, and would lead round in a circle. */
const isCircular = memoizePair((checker: ts.TypeChecker, owner: Owner): boolean => {
  const reached = new Set<ts.Node>();
  const visit = (node: Owner): void => {
    for (const base of baseTypesOf(checker, node, false).flatMap((type) => type.getSymbol()?.declarations ?? [])) {
      if (reached.has(base) || !(ts.isClassLike(base) || ts.isInterfaceDeclaration(base))) continue;
      reached.add(base);
      visit(base);
    }
  };
  visit(owner);
  return reached.has(owner);
});

/** The members of the bases that a member of a class or an interface stands in for. A built-in's limits are its own. */
export function overriddenProperties({ checker, program }: Project, member: ts.Node): ts.Symbol[] {
  const owner = ts.isSourceFile(member) ? undefined : ownerOf(member);
  // Any declaration will do: the functions only look for a name and modifiers on it.
  const declaration = member as ts.Declaration;
  const name = owner?.heritageClauses && declaredName(declaration);
  if (!owner || name === undefined || name.startsWith('#') || isCircular(checker, owner)) return [];
  const isOwn = (node: ts.Node): boolean =>
    node === member || isOfPlatform(program, node) !== isOfPlatform(program, member);
  return baseTypesOf(checker, owner, hasModifier(declaration, ts.ModifierFlags.Static))
    .flatMap((type) => propertyOf(checker, type, name) ?? [])
    .filter((base) => base.declarations?.some(isOwn) === false);
}

/** Something that can be called: its signature, and the variables or properties whose tags also speak of it. */
export interface Callable {
  readonly signature: ts.SignatureDeclaration | ts.JSDocSignature;
  readonly holders: readonly ts.Node[];
}

/** The signature that an override stands in for. Among overloads, only position can tell. */
function counterpart(
  signatures: readonly ts.Signature[],
  own: ts.Node,
  siblings: readonly ts.Node[],
): Callable['signature'] | undefined {
  if (signatures.length === 1) return signatures[0]?.declaration;
  return signatures.length === siblings.length ? signatures[siblings.indexOf(own)]?.declaration : undefined;
}

/** Of a union such as `T | (() => T)`, those of the members that can be called. */
function callSignaturesIn(type: ts.Type): ts.Signature[] {
  return membersOfType(type).flatMap((member) => member.getCallSignatures());
}

function callablesOf(
  checker: ts.TypeChecker,
  type: ts.Type,
  holders: readonly ts.Node[],
  own: ts.SignatureDeclaration,
): Callable[] {
  const siblings = (own.name && checker.getSymbolAtLocation(own.name)?.declarations) ?? [];
  const overloads = siblings.filter((node) => !('body' in node && node.body));
  const signature = counterpart(callSignaturesIn(type), own, overloads);
  return signature && signature !== own
    ? [{ signature, holders: holders.filter((node) => !ts.isFunctionLike(node)) }]
    : [];
}

function expectedTypeOf(
  checker: ts.TypeChecker,
  node: ts.SignatureDeclaration,
  named: ts.Node,
): { type: ts.Type | undefined; property: ts.Symbol | undefined } {
  const literal = ts.isObjectLiteralElement(named) && ts.isObjectLiteralExpression(named.parent) ? named : undefined;
  const ownerType = literal && checker.getContextualType(literal.parent as ts.ObjectLiteralExpression);
  const property = ownerType && propertyOf(checker, ownerType, keyOf(literal.name) ?? '');
  const ofMethod = (): ts.Type | undefined =>
    property ? checker.getTypeOfSymbol(property) : ownerType?.getStringIndexType();
  return { type: isFunctionValue(node) ? checker.getContextualType(node) : ofMethod(), property };
}

/** The signatures that a callback or the method of an object literal is written to fit. */
export function signaturesExpectedOf(checker: ts.TypeChecker, node: ts.SignatureDeclaration): ts.Signature[] {
  const { type } = expectedTypeOf(checker, node, node);
  return type ? callSignaturesIn(type) : [];
}

/** The function type that a function is written to fit, such as that of a callback or of an object's method. */
function contextOf(checker: ts.TypeChecker, node: ts.SignatureDeclaration, named: ts.Node): Callable[] {
  const { type, property } = expectedTypeOf(checker, node, named);
  const holders = [...(property?.declarations ?? []), ...(type?.aliasSymbol?.declarations ?? [])];
  // A type that was inferred from another function binds only that function.
  const isDeclaredAsType = ({ signature }: Callable): boolean =>
    !ts.isFunctionDeclaration(signature) &&
    !isFunctionValue(signature) &&
    !ts.isObjectLiteralExpression(signature.parent);
  return type ? callablesOf(checker, type, holders, node).filter(isDeclaredAsType) : [];
}

/** The signatures whose contracts a function inherits. */
export const basesOfFunction = memoizePair((project: Project, node: ts.SignatureDeclaration): Callable[] => {
  const { checker, program } = project;
  const named = subjectOf(node)?.named ?? node;
  const inherited = overriddenProperties(project, named).flatMap((base) =>
    callablesOf(checker, checker.getTypeOfSymbol(base), base.declarations ?? [], node),
  );
  const hasContext = isFunctionValue(node) || ts.isObjectLiteralExpression(node.parent);
  const contextual = hasContext ? contextOf(checker, node, named) : [];
  return [...inherited, ...contextual.filter(({ signature }) => !isOfPlatform(program, signature))];
});
