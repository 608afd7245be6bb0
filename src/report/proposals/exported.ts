/** Finds the functions that a module's declaration file will show, and on which a new tag would bind only them. */
import ts from 'typescript';
import { overriddenProperties } from '../../declared/shapes/bases.js';
import type { Project } from '../../program/project.js';
import { firstValueOf, isAssigned, isOverridden } from '../../program/replacements.js';
import { resolveAlias } from '../../program/symbols.js';
import {
  hasBody,
  hasModifier,
  isConst,
  isFunctionValue,
  keyOf,
  parametersOf,
  unwrap,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { subjectOf } from '../../sources/subjects.js';

export interface Exported {
  readonly implementation: FunctionWithBody;
  /** The declaration that names it. */
  readonly declaration: ts.NamedDeclaration;
  /** Those that callers see: its overloads, the type that is written for it, or else its own. */
  readonly signatures: readonly ts.SignatureDeclaration[];
}

function namesOfParameters(signature: ts.SignatureDeclaration): string {
  return parametersOf(signature)
    .map(({ name }) => name.getText())
    .join();
}

/** `const f = (n) => ...` and the like. */
function heldBy({ checker }: Project, declaration: ts.NamedDeclaration): Exported[] {
  const written = firstValueOf(declaration);
  const implementation = written && unwrap(written);
  if (!implementation || !isFunctionValue(implementation)) return [];
  const signature = subjectOf(declaration)?.declaration;
  if (!signature || !ts.isFunctionLike(signature)) return [];
  // The declaration file has only the type of the holder, where the parameters may have other names.
  const shown = checker.getTypeAtLocation(declaration.name ?? written).getCallSignatures();
  const isShown = shown.every(
    ({ declaration: each }) =>
      each && !ts.isJSDocSignature(each) && namesOfParameters(each) === namesOfParameters(signature),
  );
  return shown.length > 0 && isShown ? [{ implementation, declaration, signatures: [signature] }] : [];
}

function declaredBy(project: Project, declaration: ts.NamedDeclaration, siblings: readonly ts.Node[]): Exported[] {
  if (!hasBody(declaration)) return heldBy(project, declaration);
  const overloads = siblings
    .filter((node) => ts.isFunctionLike(node))
    .filter((node) => node.kind === declaration.kind && !hasBody(node) && keyOf(node.name) === keyOf(declaration.name))
    .filter((node) => hasModifier(node, ts.ModifierFlags.Static) === hasModifier(declaration, ts.ModifierFlags.Static));
  return [{ implementation: declaration, declaration, signatures: overloads.length > 0 ? overloads : [declaration] }];
}

function membersOf(project: Project, { members }: ts.ClassLikeDeclaration): Exported[] {
  return members
    .filter((member) => !hasModifier(member, ts.ModifierFlags.Private) && !keyOf(member.name)?.startsWith('#'))
    .flatMap((member) => declaredBy(project, member, members));
}

function exportsOf(project: Project, module: ts.Symbol, file: ts.SourceFile, seen: Set<ts.Symbol>): Exported[] {
  const { checker } = project;
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = resolveAlias(checker, exported);
    const declarations = symbol?.declarations?.filter((node) => node.getSourceFile() === file) ?? [];
    if (!symbol || seen.has(symbol)) return [];
    seen.add(symbol);
    const inner = declarations.some(ts.isModuleDeclaration) ? exportsOf(project, symbol, file, seen) : [];
    const own = declarations.flatMap((node) => {
      const value = ts.isClassLike(node) ? node : firstValueOf(node);
      if (value && ts.isClassLike(value)) return membersOf(project, value);
      return ts.isVariableDeclaration(node) && !isConst(node) ? [] : declaredBy(project, node, declarations);
    });
    return [...own, ...inner];
  });
}

export function findExported(project: Project, file: ts.SourceFile): Exported[] {
  const module = file.isDeclarationFile ? undefined : project.checker.getSymbolAtLocation(file);
  return module ? exportsOf(project, module, file, new Set()) : [];
}

/** A tag on a base binds its overrides, and an override may not demand more than its base. */
export function standsAlone(project: Project, { declaration }: Exported): boolean {
  if (!ts.isClassElement(declaration) || ts.isConstructorDeclaration(declaration)) return true;
  const isReplaced =
    isOverridden(project, declaration) || (!ts.isSetAccessor(declaration) && isAssigned(project, declaration));
  return !isReplaced && overriddenProperties(project, declaration).length === 0;
}
