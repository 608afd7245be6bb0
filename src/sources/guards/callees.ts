/** Finds the one body that a call is sure to run. */
import ts from 'typescript';
import { LIMITS } from '../../program/limits.js';
import { append, memoize, memoizePair } from '../../program/memo.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed, referencesTo } from '../../program/references.js';
import { symbolOf } from '../../program/symbols.js';
import {
  hasBody,
  hasModifier,
  isAccess,
  isConst,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  unwrap,
  walk,
  type Call,
  type FunctionWithBody,
} from '../../program/syntax.js';

const classesIn = memoize((file: ts.SourceFile): ts.ClassLikeDeclaration[] => {
  const found: ts.ClassLikeDeclaration[] = [];
  if (!/\b(?:extends|implements)\b/.test(file.text) || !/\bclass\b/.test(file.text)) return found;
  walk(file, (node) => {
    if (ts.isClassLike(node) && node.heritageClauses) found.push(node);
    return !ts.isTypeNode(node);
  });
  return found;
});

/** By the name of each member: the classes that have it and a base. */
const subclassesOf = memoize((program: ts.Program): Map<string, ts.ClassLikeDeclaration[]> => {
  const byMember = new Map<string, ts.ClassLikeDeclaration[]>();
  for (const each of program.getSourceFiles().flatMap((file) => (file.isDeclarationFile ? [] : classesIn(file))))
    for (const { name } of each.members) append(byMember, keyOf(name) ?? '', each);
  return byMember;
});

function mayDeriveFrom(checker: ts.TypeChecker, derived: ts.ClassLikeDeclaration, base: ts.Node, depth = 0): boolean {
  return (derived.heritageClauses ?? []).some(({ token, types }) =>
    types.some(({ expression }) => {
      // A mixin extends whatever it is given.
      const declarations =
        (lastName(expression) === undefined ? undefined : symbolOf(checker, unwrap(expression)))?.declarations ?? [];
      const classes = declarations.filter(ts.isClassLike);
      if (classes.length === 0)
        return (
          token === ts.SyntaxKind.ExtendsKeyword && !declarations.some((node) => node.getSourceFile().isDeclarationFile)
        );
      return classes.some(
        (node) => node === base || (depth < LIMITS.helperDepth * 4 && mayDeriveFrom(checker, node, base, depth + 1)),
      );
    }),
  );
}

/** Whether a subclass overrides a method, or its own file assigns another function to its name. */
const isReplaceable = memoizePair(({ program, checker }: Project, member: ts.NamedDeclaration): boolean => {
  const name = keyOf(member.name) ?? '';
  const isAssigned = ({ parent }: ts.Identifier): boolean => isAccess(parent) && isWritten(parent);
  if (identifiersNamed(name, member.getSourceFile()).some(isAssigned)) return true;
  if (!ts.isClassLike(member.parent) || hasModifier(member, ts.ModifierFlags.Private) || name.startsWith('#'))
    return false;
  return (subclassesOf(program).get(name) ?? []).some(
    (each) => each !== member.parent && mayDeriveFrom(checker, each, member.parent),
  );
});

function constructorOf(project: Project, owner: ts.ClassLikeDeclaration, depth: number): FunctionWithBody | undefined {
  if (ts.getDecorators(owner)?.length) return undefined;
  const members: readonly ts.Node[] = owner.members.filter(ts.isConstructorDeclaration);
  const own = members.find(hasBody);
  const base = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return own ?? (base && bodyNamed(project, base.expression, depth + 1));
}

function bodyDeclared(
  project: Project,
  declaration: ts.Declaration,
  depth: number,
  isVirtual: boolean,
): FunctionWithBody | undefined {
  if (ts.isClassLike(declaration)) return constructorOf(project, declaration, depth);
  if (ts.isExportAssignment(declaration)) return bodyNamed(project, declaration.expression, depth + 1);
  if (ts.isVariableDeclaration(declaration))
    return isConst(declaration) && declaration.initializer
      ? bodyNamed(project, declaration.initializer, depth + 1)
      : undefined;
  if (ts.isFunctionDeclaration(declaration)) {
    const isAssigned =
      declaration.flags & ts.NodeFlags.JavaScriptFile &&
      referencesTo(project.checker, declaration, isWritten).length > 0;
    return hasBody(declaration) && !isAssigned ? declaration : undefined;
  }
  const isMember =
    ts.isMethodDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration);
  if (!isMember && !ts.isShorthandPropertyAssignment(declaration)) return undefined;
  // A decorator may replace the method.
  if (
    (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)?.length) ||
    (isVirtual && isReplaceable(project, declaration))
  )
    return undefined;
  if (ts.isMethodDeclaration(declaration)) return hasBody(declaration) ? declaration : undefined;
  const value = ts.isShorthandPropertyAssignment(declaration) ? declaration.name : declaration.initializer;
  const isOpenField =
    ts.isPropertyDeclaration(declaration) &&
    value &&
    !isFunctionValue(value) &&
    !hasModifier(declaration, ts.ModifierFlags.Readonly);
  return value && !isOpenField ? bodyNamed(project, value, depth + 1) : undefined;
}

/** An object literal's method is known only through the constant that holds that very object. */
function isReachedSurely(checker: ts.TypeChecker, access: ts.Expression, declaration: ts.Node): boolean {
  if (!isAccess(access) || !ts.isObjectLiteralExpression(declaration.parent)) return true;
  const owner = unwrap(access.expression);
  const holder = lastName(owner) === undefined ? undefined : symbolOf(checker, owner)?.valueDeclaration;
  const value =
    holder &&
    (ts.isExportAssignment(holder)
      ? holder.expression
      : ts.isVariableDeclaration(holder) && isConst(holder)
        ? holder.initializer
        : undefined);
  return value !== undefined && unwrap(value) === declaration.parent;
}

function bodyNamed(project: Project, expression: ts.Expression, depth: number): FunctionWithBody | undefined {
  const node = unwrap(expression);
  if (isFunctionValue(node)) return node;
  if (ts.isClassExpression(node)) return constructorOf(project, node, depth);
  if (depth > LIMITS.helperDepth * 4 || lastName(node) === undefined) return undefined;
  const isImplementation = (each: ts.Declaration): boolean =>
    ts.isFunctionLike(each)
      ? hasBody(each)
      : !ts.isInterfaceDeclaration(each) && !ts.isModuleDeclaration(each) && !ts.isTypeAliasDeclaration(each);
  const declarations = symbolOf(project.checker, node)?.declarations ?? [];
  const [declaration, another] = declarations.filter(isImplementation);
  // The member of a union has the declarations of several types.
  if (
    !declaration ||
    another ||
    declarations.some((each) => each.parent !== declaration.parent && ts.isFunctionLike(each))
  )
    return undefined;
  const isVirtual = !(isAccess(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword);
  return isReachedSurely(project.checker, node, declaration)
    ? bodyDeclared(project, declaration, depth, isVirtual)
    : undefined;
}

export function bodyCalledBy(project: Project, call: Call): FunctionWithBody | undefined {
  if (call.expression.kind !== ts.SyntaxKind.SuperKeyword) return bodyNamed(project, call.expression, 0);
  const base = ts
    .findAncestor(call, ts.isClassLike)
    ?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base && bodyNamed(project, base.expression, 0);
}
