/** Finds all the places that write a field, or a variable of a module, where none can be out of sight. */
import ts from 'typescript';
import { mayJump } from './control.js';
import { LIMITS } from './limits.js';
import { memoize, memoizePair } from './memo.js';
import { assignmentsTo, COMPUTED_KEY } from './outline.js';
import type { Project } from './project.js';
import { nodeAt } from './references.js';
import { assignmentsOf, isDecorated, isFinalMember, isOverridden, mayDeriveFrom } from './replacements.js';
import {
  contains,
  hasBody,
  hasModifier,
  isAccess,
  isFreshObject,
  isWritten,
  keyOf,
  lastName,
  unwrap,
  withWrappers,
} from './syntax.js';
import { variableOf } from './variables.js';

export interface Writes {
  /** Its initialiser, or the name of the parameter that it is. */
  readonly first: ts.Expression | undefined;
  /** The targets of assignments and updates. */
  readonly places: readonly ts.Expression[];
}

const BULK_WRITE = /\b(?:Object\.(?:assign|definePropert(?:y|ies))|Reflect\.(?:set|defineProperty))\(/g;

const bulkTargetsIn = memoize((file: ts.SourceFile): ts.Expression[] =>
  Array.from(
    file.text.matchAll(BULK_WRITE),
    ({ index }) => ts.findAncestor(nodeAt(file, index), ts.isCallExpression)?.arguments[0] ?? [],
  ).flat(),
);

/** The classes whose instances get properties of names that the code does not spell. */
const classesWrittenInBulk = memoize(({ program, checker }: Project): ts.ClassLikeDeclaration[] => {
  const computed = assignmentsTo(program, COMPUTED_KEY).map(({ expression }) => expression);
  const targets = [
    ...program.getSourceFiles().flatMap((file) => (file.isDeclarationFile ? [] : bulkTargetsIn(file))),
    ...computed.filter((owner) => owner.kind === ts.SyntaxKind.ThisKeyword || ts.isParenthesizedExpression(owner)),
  ];
  const classesOf = (target: ts.Expression): ts.ClassLikeDeclaration[] => {
    if (target.kind === ts.SyntaxKind.ThisKeyword) return [ts.findAncestor(target, ts.isClassLike) ?? []].flat();
    return isFreshObject(target)
      ? []
      : (checker.getTypeAtLocation(target).getSymbol()?.declarations ?? []).filter(ts.isClassLike);
  };
  return [...new Set(targets.map(unwrap).flatMap(classesOf))];
});

/** `applyOptions(this, options)`. */
function handsItselfOut(owner: ts.ClassLikeDeclaration): boolean {
  const handsOut = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    node.arguments.length > 1 &&
    node.arguments.some((each) => unwrap(each).kind === ts.SyntaxKind.ThisKeyword) &&
    !/^(?:bind|call|apply)$/.test(lastName(node.expression) ?? '');
  return owner.members.some((member) => ts.isConstructorDeclaration(member) && contains(member, handsOut));
}

const mayBeWrittenUnseen = memoizePair((project: Project, owner: ts.ClassLikeDeclaration): boolean => {
  const isKin = (other: ts.ClassLikeDeclaration): boolean =>
    mayDeriveFrom(project.checker, owner, other) || mayDeriveFrom(project.checker, other, owner);
  return handsItselfOut(owner) || classesWrittenInBulk(project).some(isKin);
});

function isClosedField(project: Project, field: ts.PropertyDeclaration | ts.ParameterPropertyDeclaration): boolean {
  const owner = ts.findAncestor(field, ts.isClassLike);
  if (!owner || isDecorated(field) || hasModifier(field, ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract))
    return false;
  if (ts.isPrivateIdentifier(field.name)) return true;
  // A protected field, or one of an abstract class, is there for subclasses to declare again.
  const isForHeirs = hasModifier(field, ts.ModifierFlags.Protected) || hasModifier(owner, ts.ModifierFlags.Abstract);
  const isClosed =
    isFinalMember(field) ||
    (hasModifier(field, ts.ModifierFlags.Readonly) && !isForHeirs && !isOverridden(project, field));
  return isClosed && !mayBeWrittenUnseen(project, owner);
}

function allWritesOf(project: Project, declaration: ts.Declaration): Writes | undefined {
  if (ts.isPropertyDeclaration(declaration) || ts.isParameterPropertyDeclaration(declaration, declaration.parent)) {
    if (!isClosedField(project, declaration)) return undefined;
    return {
      first: ts.isParameter(declaration) ? declaration.name : declaration.initializer,
      places: assignmentsOf(project, declaration),
    };
  }
  if (!ts.isVariableDeclaration(declaration) || !ts.isVariableStatement(declaration.parent.parent)) return undefined;
  const variable = variableOf(project.checker, declaration);
  if (variable.isOpen()) return undefined;
  const places = variable.writes().filter(ts.isIdentifier).filter(isWritten);
  return places.length === variable.writes().length ? { first: declaration.initializer, places } : undefined;
}

export const writesOf = memoizePair((project: Project, declaration: ts.Declaration): Writes | undefined => {
  const file = declaration.getSourceFile();
  const writes = file.isDeclarationFile ? undefined : allWritesOf(project, declaration);
  const isFollowed = (place: ts.Node): boolean =>
    place.getSourceFile() === file && !ts.isDeleteExpression(withWrappers(place).parent);
  const count = writes ? writes.places.length + Number(writes.first !== undefined) : 0;
  return count > 0 && count <= LIMITS.writes && writes?.places.every(isFollowed) ? writes : undefined;
});

/** The one place that writes a field of a class, if that is in its constructor and is sure to run. */
export function settlingWriteOf(
  project: Project,
  owner: ts.ClassLikeDeclaration,
  name: string,
): ts.Expression | undefined {
  const constructor = owner.members.filter(ts.isConstructorDeclaration).find(hasBody);
  const members: readonly ts.NamedDeclaration[] = [
    ...owner.members.filter(ts.isPropertyDeclaration),
    ...(constructor?.parameters ?? []),
  ];
  const field = members.find((member) => keyOf(member.name) === name && (!ts.isParameter(member) || member.modifiers));
  const writes = constructor && field && writesOf(project, field);
  if (!writes) return undefined;
  const [place, another] = writes.places;
  if (ts.isParameter(field)) return place ? undefined : writes.first;
  const statement = place && ts.isBinaryExpression(place.parent) ? place.parent.parent : undefined;
  const isOfThis = place && isAccess(place) && place.expression.kind === ts.SyntaxKind.ThisKeyword;
  const isSure = constructor.body !== undefined && statement?.parent === constructor.body && !mayJump(constructor.body);
  return isOfThis && !another && isSure ? place : undefined;
}
