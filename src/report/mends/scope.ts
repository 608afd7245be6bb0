/** Which names can be written at a place, and mean there what they should. */
import ts from 'typescript';
import type { Contract } from '../../contracts/contract.js';
import { parseExpression } from '../../program/parse.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed } from '../../program/references.js';
import { isStandard, propertyOf, resolveAlias, resolveName } from '../../program/symbols.js';
import { hasModifier } from '../../program/syntax.js';
import type { Primitive } from '../../values/index.js';
import { quoteOf } from './layout.js';
import { literal } from './literals.js';

const DOTTED_NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*(?:\.[\p{ID_Start}_$][\p{ID_Continue}$]*)*$/u;

/** Whether a name such as `Math` is the standard global at `place`, and is not shadowed. */
export function isGlobalAt({ program, checker }: Project, name: string, place: ts.Node): boolean {
  return isStandard(program, resolveName(checker, name, place));
}

/** Whether code at `place` can read `a.b.c`: not if it is imported as a type, declared further down, or private. */
export function isReadableAt({ checker }: Project, name: string, place: ts.Node): boolean {
  const [root = '', ...keys] = name.split('.');
  const local = checker.resolveName(root, place, ts.SymbolFlags.Value, false);
  const isOutOfReach = (declaration: ts.Declaration): boolean =>
    ts.isTypeOnlyImportOrExportDeclaration(declaration) ||
    hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier) ||
    (declaration.getSourceFile() === place.getSourceFile() && declaration.end > place.getStart());
  const symbols = [local];
  for (const key of keys) {
    const owner = resolveAlias(checker, symbols.at(-1));
    symbols.push(owner && propertyOf(checker, checker.getTypeOfSymbol(owner), key));
  }
  return symbols.every((symbol) => symbol && !symbol.declarations?.some(isOutOfReach));
}

/** Whether `name`, written at `place`, is a constant with this value. */
export function standsFor(project: Project, name: string, value: Primitive, place: ts.Node): boolean {
  const expression = DOTTED_NAME.test(name) && isReadableAt(project, name, place) ? parseExpression(name) : undefined;
  const constant = expression && project.sealedConstants.evaluate(expression, place);
  return constant?.kind === 'primitive' && constant.value === value;
}

/** The name that one of the contracts has for a value, if it can be used at `place`. */
export function nameFor(
  project: Project,
  contracts: readonly Contract[],
  value: Primitive,
  place: ts.Node,
): string | undefined {
  return contracts
    .flatMap(({ ends }) => ends.filter((end) => end.value === value))
    .find(({ name }) => name !== undefined && standsFor(project, name, value, place))?.name;
}

/** Writes a value by its name where it has one, and as a literal where it has not. */
export function speller(
  project: Project,
  contracts: readonly Contract[],
  place: ts.Node,
): (value: Primitive) => string {
  return (value) => nameFor(project, contracts, value, place) ?? literal(value, quoteOf(place.getSourceFile()));
}

/** A name for a new variable beside `place`, which neither hides another nor is hidden. */
export function freshName({ checker }: Project, wishes: readonly string[], place: ts.Node): string {
  const block = ts.findAncestor(place, (node) => ts.isBlock(node) || ts.isCaseBlock(node)) ?? place.getSourceFile();
  const isKey = (name: ts.Identifier): boolean =>
    (ts.isPropertyAccessExpression(name.parent) ||
      ts.isPropertyAssignment(name.parent) ||
      ts.isJsxAttribute(name.parent)) &&
    name.parent.name === name;
  const isFree = (name: string): boolean =>
    /^[a-z][a-z\d]*$/i.test(name) &&
    isOrdinaryName(name) &&
    !resolveName(checker, name, place) &&
    identifiersNamed(name, block).every(isKey);
  let name = [...wishes, 'value'].find(isFree);
  for (let count = 2; name === undefined; count++) name = [`value${String(count)}`].find(isFree);
  return name;
}

function isOrdinaryName(name: string): boolean {
  const token = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, name).scan();
  return token === ts.SyntaxKind.Identifier && name !== 'arguments';
}
