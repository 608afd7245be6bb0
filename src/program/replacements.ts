/** Tells whether other code may stand in for a member. */
import ts from 'typescript';
import { memoize, memoizePair } from './memo.js';
import { assignmentsTo, COMPUTED_KEY, membersNamed, outlineOf, patchesOf } from './outline.js';
import type { Project } from './project.js';
import { referencesTo } from './references.js';
import { propertyOf, staticSymbolOf, symbolOf } from './symbols.js';
import {
  hasModifier,
  isAccess,
  isConst,
  isFreshObject,
  isInJavaScript,
  isWithin,
  isWrapper,
  isWritten,
  keyOf,
  lastName,
  unwrap,
  valueOf,
  type Access,
} from './syntax.js';
import { membersOfType } from './types.js';

const DEEPEST_BASE = 16;

function isClassMember(node: ts.Node): boolean {
  return ts.isClassLike(node.parent) || ts.isParameterPropertyDeclaration(node, node.parent);
}

export function mayDeriveFrom(
  checker: ts.TypeChecker,
  derived: ts.ClassLikeDeclaration,
  base: ts.Node,
  depth = 0,
): boolean {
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

const requiredNamesOf = memoize(({ members }: ts.ClassLikeDeclaration): string[] =>
  members.flatMap((member) => {
    const isOptional = 'questionToken' in member && member.questionToken !== undefined;
    return isOptional || hasModifier(member, ts.ModifierFlags.Static) ? [] : (keyOf(member.name) ?? []);
  }),
);

/** Spares the checker the literals that lack a member of a class, and are not cast to it. */
function looksLike(literal: ts.ObjectLiteralExpression, base: ts.ClassLikeDeclaration): boolean {
  const names = new Set(literal.properties.map(({ name }) => keyOf(name)));
  return isWrapper(literal.parent) || names.has(undefined) || requiredNamesOf(base).every((name) => names.has(name));
}

/** Whether an object literal can be passed for an instance of a class. */
function mayPassFor(
  checker: ts.TypeChecker,
  literal: ts.ObjectLiteralExpression,
  member: ts.NamedDeclaration,
  base: ts.ClassLikeDeclaration,
): boolean {
  if (!looksLike(literal, base)) return false;
  const expected = checker.getContextualType(literal);
  const filled = expected && propertyOf(checker, checker.getNonNullableType(expected), keyOf(member.name) ?? '');
  if (filled?.declarations?.includes(member)) return true;
  const own = checker.getTypeAtLocation(literal);
  const instance = checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(base).symbol);
  return instance.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || own.getProperty(name));
}

/** Whether a subclass, or anything else that can be passed for its class, has a member of the same name. */
export const isOverridden = memoizePair((project: Project, member: ts.NamedDeclaration): boolean => {
  const [base, name] = [ts.findAncestor(member, ts.isClassLike), keyOf(member.name)];
  if (!base || !isClassMember(member) || name?.startsWith('#') || hasModifier(member, ts.ModifierFlags.Private))
    return false;
  if (name === undefined) return true;
  const isOverride = (namesake: ts.Node): boolean => {
    if (ts.isObjectLiteralExpression(namesake.parent))
      return mayPassFor(project.checker, namesake.parent, member, base);
    const owner = isClassMember(namesake) ? ts.findAncestor(namesake, ts.isClassLike) : undefined;
    if (!owner || owner === base) return false;
    const areStatic =
      ts.isClassElement(namesake) && [member, namesake].every((each) => hasModifier(each, ts.ModifierFlags.Static));
    return areStatic || mayDeriveFrom(project.checker, owner, base);
  };
  // An object literal takes the checker far longer than a class does.
  const namesakes = membersNamed(project.program, name);
  return (
    namesakes.filter(isClassMember).some(isOverride) ||
    namesakes.some((each) => !isClassMember(each) && isOverride(each))
  );
});

/** `this.f = this.f.bind(this)` leaves it as it is. */
function isRebinding(place: Access): boolean {
  return ts.isBinaryExpression(place.parent) && place.parent.right.getText() === `${place.getText()}.bind(this)`;
}

/** The places that assign a member, or one of its name on an object whose type is not known. */
export function assignmentsOf({ checker, program }: Project, member: ts.NamedDeclaration): Access[] {
  const name = keyOf(member.name) ?? '';
  const owner = ts.findAncestor(member, ts.isClassLike);
  return assignmentsTo(program, name).filter((place) => {
    if (name.startsWith('#')) return owner !== undefined && isWithin(place, owner);
    const declarations = symbolOf(checker, place)?.declarations ?? [];
    // In JavaScript, `this.f = ...` declares a member, which hides that of a base.
    const mayHide =
      place.expression.kind === ts.SyntaxKind.ThisKeyword && declarations.some((node) => isWithin(place, node));
    return declarations.length === 0 || declarations.includes(member) || mayHide;
  });
}

/** Whether a member may be written with no `x.name =`: by `stub(x, 'name')`, `Object.assign()` or `this[key] =`. */
function isPatched({ checker, program }: Project, member: ts.NamedDeclaration): boolean {
  const name = keyOf(member.name) ?? '';
  const propertyAt = (node: ts.Node | undefined): ts.Symbol | undefined =>
    node && propertyOf(checker, checker.getNonNullableType(checker.getTypeAtLocation(node)), name);
  const isOwner = (node: ts.Node | undefined): boolean => propertyAt(node)?.declarations?.includes(member) ?? false;
  const mayHaveIt = (source: ts.Expression): boolean =>
    !ts.isObjectLiteralExpression(source) || source.properties.some((each) => (keyOf(each.name) ?? name) === name);
  const copiesIt = ({ arguments: [target, ...sources] }: ts.CallExpression): boolean =>
    target !== undefined &&
    !isFreshObject(target) &&
    sources.some(mayHaveIt) &&
    isOwner(target) &&
    sources.some(propertyAt);
  const mayName = (place: Access): boolean =>
    ts.isElementAccessExpression(place) &&
    place.expression.kind === ts.SyntaxKind.ThisKeyword &&
    isWithin(place, member.parent) &&
    membersOfType(checker.getTypeAtLocation(place.argumentExpression)).some(
      (key) => key.isStringLiteral() && key.value === name,
    );
  return (
    patchesOf(program, name).some((call) => isOwner(call.arguments[0])) ||
    patchesOf(program, COMPUTED_KEY).some(copiesIt) ||
    (outlineOf(member.getSourceFile()).assigned.get(COMPUTED_KEY)?.some(mayName) ?? false)
  );
}

/** Whether any code may put another function in the place of a member. */
export const isAssigned = memoizePair((project: Project, member: ts.NamedDeclaration): boolean => {
  if (ts.isPropertyDeclaration(member) && /\bObject\.assign\(\s*this\b/.test(member.parent.getText())) return true;
  return assignmentsOf(project, member).some((place) => !isRebinding(place)) || isPatched(project, member);
});

/** A decorator may replace what it stands on. */
export function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

/** The expression that a declaration starts out as. A default is not sure to be used. */
export function firstValueOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isParameter(declaration) || ts.isBindingElement(declaration) || ts.isSpreadAssignment(declaration))
    return undefined;
  // In JavaScript, `exports.f = ...` is a declaration.
  return valueOf(isAccess(declaration) ? declaration.parent : declaration);
}

export function declarationsNamed(checker: ts.TypeChecker, name: ts.Expression): readonly ts.Declaration[] {
  if (lastName(name) === undefined) return [];
  return (staticSymbolOf(checker, name) ?? symbolOf(checker, name))?.declarations ?? [];
}

/** The class or the expression that made the object that `node` stands for, if `node` can stand for no other. */
export function makerOf(checker: ts.TypeChecker, node: ts.Expression): ts.Node {
  const [holder] = declarationsNamed(checker, unwrap(node));
  if (holder && ts.isClassLike(holder)) return holder;
  const isFixed = holder && (ts.isExportAssignment(holder) || (ts.isVariableDeclaration(holder) && isConst(holder)));
  const value = unwrap((isFixed ? firstValueOf(holder) : undefined) ?? node);
  const frozen = ts.isCallExpression(value) && value.expression.getText() === 'Object.freeze' && value.arguments[0];
  return frozen ? unwrap(frozen) : value;
}

/**
 * How sure it is that a name reaches one declaration's function.
 * - `final`: nothing else can stand in its place.
 * - `unreplaced`: nothing in the program does, though code outside it could.
 */
export type Sureness = 'final' | 'unreplaced' | 'unsure';

/** No subclass can have another member in its place. */
export function isFinalMember(node: ts.Node): boolean {
  if (!ts.isClassElement(node) && !ts.isParameter(node)) return false;
  return keyOf(node.name)?.startsWith('#') === true || hasModifier(node, ts.ModifierFlags.Private);
}

/** Whether an access reaches this very member, and not an override or the member of a look-alike object. */
function surenessOfMember(project: Project, access: Access, member: ts.NamedDeclaration): Sureness {
  const { checker } = project;
  const { parent: owner } = member;
  if (staticSymbolOf(checker, access)) return 'final';
  if (access.expression.kind === ts.SyntaxKind.SuperKeyword) return 'unreplaced';
  const maker = makerOf(checker, access.expression);
  if (ts.isObjectLiteralExpression(owner)) {
    const isHidden = owner.properties.some((each) => ts.isSpreadAssignment(each) && each.pos > member.pos);
    return maker === owner && !isHidden ? 'unreplaced' : 'unsure';
  }
  if (ts.isObjectLiteralExpression(maker)) return 'unsure';
  if (ts.isClassLike(maker) || isFinalMember(member)) return 'final';
  const isOfKnownClass = ts.isNewExpression(maker) && declarationsNamed(checker, maker.expression).some(ts.isClassLike);
  const made = isOfKnownClass ? checker.getTypeAtLocation(maker).getProperty(lastName(access) ?? '') : undefined;
  if (made) return made.declarations?.includes(member) ? 'final' : 'unsure';
  return isOverridden(project, member) ? 'unsure' : 'unreplaced';
}

export function surenessOf(project: Project, name: ts.Expression, declaration: ts.NamedDeclaration): Sureness {
  if (isDecorated(declaration)) return 'unsure';
  if (ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration)) {
    // Only JavaScript can assign to a function's name.
    const isFixed = ts.isVariableDeclaration(declaration) ? isConst(declaration) : !isInJavaScript(declaration);
    return isFixed || referencesTo(project.checker, declaration, isWritten).length === 0 ? 'final' : 'unsure';
  }
  if (ts.isClassLike(declaration) || ts.isExportAssignment(declaration) || ts.isFunctionExpression(declaration))
    return 'final';
  // A member that was taken out of its object by a pattern.
  if (!isAccess(name))
    return ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration) ? 'unsure' : 'unreplaced';
  const sureness = surenessOfMember(project, name, declaration);
  return sureness === 'unsure' || (!ts.isSetAccessor(declaration) && isAssigned(project, declaration))
    ? 'unsure'
    : sureness;
}

export function isNewInstance(checker: ts.TypeChecker, receiver: ts.Expression): boolean {
  const node = unwrap(receiver);
  return ts.isNewExpression(ts.isIdentifier(node) ? makerOf(checker, node) : node);
}

/** Whether a base or a subclass has a `#` member of the same name, so that one object has two. */
export const hasPrivateTwin = memoizePair(({ checker, program }: Project, member: ts.NamedDeclaration): boolean => {
  const { parent: owner } = member;
  const isKin = ({ parent: other }: ts.Node): boolean =>
    other !== owner &&
    ts.isClassLike(owner) &&
    ts.isClassLike(other) &&
    (mayDeriveFrom(checker, owner, other) || mayDeriveFrom(checker, other, owner));
  return membersNamed(program, keyOf(member.name) ?? '').some(isKin);
});
