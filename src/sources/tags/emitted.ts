/** What TypeScript writes to a `.d.ts` file. Where that is in doubt, each answer here is the one that gives no report. */
import ts from 'typescript';
import { constantOfType } from '../../program/constant.js';
import { memoize } from '../../program/memo.js';
import { propertyOf, resolveAlias, resolveName } from '../../program/symbols.js';
import {
  hasBody,
  hasModifier,
  isFunctionValue,
  isWrapper,
  keyOf,
  nameNodeOf,
  typeNodeOf,
  unwrap,
  walk,
} from '../../program/syntax.js';

function isHidden(node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return false;
  return hasModifier(node, ts.ModifierFlags.Private) || (node.name !== undefined && ts.isPrivateIdentifier(node.name));
}

function namesDeclaredBy(statement: ts.Statement): string[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap((node) => keyOf(nameNodeOf(node)) ?? []);
}

function isExport(statement: ts.Statement): boolean {
  if (ts.isExportDeclaration(statement)) return !statement.moduleSpecifier;
  if (ts.isExportAssignment(statement) || (ts.isModuleDeclaration(statement) && !ts.isSourceFile(statement.parent)))
    return true;
  return (
    (ts.canHaveModifiers(statement) &&
      ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) === true
  );
}

/** The names in a statement's types and exports, and those in the code from which one of its types is inferred. */
function namesUsedBy(statement: ts.Statement): { written: string[]; inferred: string[] } {
  const [written, inferred]: [string[], string[]] = [[], []];
  const collect = (root: ts.Node, names: string[]): void =>
    walk(root, (node) => (ts.isIdentifier(node) ? names.push(node.text) > 0 : true));
  walk(statement, (node) => {
    if (isHidden(node) || ts.isDecorator(node)) return false;
    const isExported = ts.isExportSpecifier(node) || (ts.isExportAssignment(node.parent) && ts.isIdentifier(node));
    if (
      ts.isTypeReferenceNode(node) ||
      ts.isTypeQueryNode(node) ||
      ts.isExpressionWithTypeArguments(node) ||
      ts.isComputedPropertyName(node) ||
      isExported
    ) {
      collect(node, written);
      return false;
    }
    const { parent } = node;
    const isBody = hasBody(parent) && parent.body === node;
    const isValue = ts.hasOnlyExpressionInitializer(parent) && parent.initializer === node;
    if (!isBody && !isValue) return true;
    if (typeNodeOf(parent)) return false;
    if (isValue && ts.isExpression(node) && isFunctionValue(unwrap(node))) return true;
    collect(node, inferred);
    // The types that are written within a value are printed with it.
    return isValue;
  });
  return { written, inferred };
}

/** The statements of a module or namespace that are emitted, and the names that they use. */
const surfaceOf = memoize((block: ts.SourceFile | ts.ModuleBlock) => {
  const isGlobal = ts.isSourceFile(block)
    ? !ts.isExternalModule(block)
    : hasModifier(block.parent, ts.ModifierFlags.Ambient);
  const statements = new Set(block.statements.filter((statement) => isGlobal || isExport(statement)));
  const byName = new Map<string, ts.Statement[]>();
  for (const statement of block.statements)
    for (const name of namesDeclaredBy(statement)) byName.set(name, [...(byName.get(name) ?? []), statement]);
  const [written, inferred] = [new Set<string>(), new Set<string>()];
  for (const statement of statements) {
    const used = namesUsedBy(statement);
    for (const name of used.inferred) inferred.add(name);
    for (const name of [...used.written, ...namesDeclaredBy(statement)]) {
      written.add(name);
      for (const other of byName.get(name) ?? []) statements.add(other);
    }
  }
  return { statements, written, inferred };
});

/** Whether the type of `parent` is inferred from `node`, or `node` is a part of its signature. */
function showsThrough(node: ts.Node, parent: ts.Node): boolean {
  if (isHidden(node)) return false;
  if (ts.hasOnlyExpressionInitializer(parent) && parent.initializer === node)
    return !typeNodeOf(parent) && !ts.isParameter(parent);
  if (hasBody(parent) && parent.body === node) return !typeNodeOf(parent) && !ts.isConstructorDeclaration(parent);
  if (ts.isBlock(parent)) return ts.isReturnStatement(node);
  if (ts.isCallExpression(parent)) return parent.expression.getText() === 'Object.freeze';
  if (ts.isAsExpression(parent) || ts.isTypeAssertionExpression(parent))
    return node === parent.type || ts.isConstTypeReference(parent.type);
  const isValue =
    ts.isObjectLiteralExpression(parent) ||
    ts.isClassExpression(parent) ||
    isFunctionValue(parent) ||
    isWrapper(parent);
  return isValue || !(ts.isExpression(parent) || ts.isClassStaticBlockDeclaration(parent));
}

/** Whether a declaration is a part of what its file shows to others. */
export function isPublished(declaration: ts.Node): boolean {
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const { parent } = node;
    const isShown =
      ts.isSourceFile(parent) || ts.isModuleBlock(parent)
        ? ts.isStatement(node) && surfaceOf(parent).statements.has(node)
        : showsThrough(node, parent);
    if (!isShown) return false;
  }
  return true;
}

/** Whether the declaration, or the import, that a name refers to is emitted too. */
export function keepsName(checker: ts.TypeChecker, name: string, scope: ts.Node): boolean {
  const file = scope.getSourceFile();
  const local = checker.resolveName(name, scope, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  const declaration = local?.declarations?.find((node) => node.getSourceFile() === file);
  const statement = declaration && ts.findAncestor(declaration, ts.isStatement);
  if (!statement) return true;
  const { parent: block } = statement;
  if (!ts.isSourceFile(block) && !ts.isModuleBlock(block)) return false;
  const { statements, written, inferred } = surfaceOf(block);
  // An inferred type spells a constant out, but names an enum, a class or a namespace.
  const isNamedByTypes = ((resolveName(checker, name, scope)?.flags ?? 0) & ts.SymbolFlags.Variable) === 0;
  return statements.has(statement) || written.has(name) || (isNamedByTypes && inferred.has(name));
}

/** `as const` makes an object's type one of read-only literals. */
function isFixedObject(type: ts.Type): boolean {
  const literal = type.getSymbol()?.declarations?.find(ts.isObjectLiteralExpression);
  return literal !== undefined && isAsConst(literal);
}

function isAsConst(node: ts.Node): boolean {
  return ts.findAncestor(node, (each) => ts.isAsExpression(each) && ts.isConstTypeReference(each.type)) !== undefined;
}

/** Whether the type of a name, or of a path from one, holds its value. Only the type is emitted. */
export function keepsValue(checker: ts.TypeChecker, root: string, path: readonly string[], scope: ts.Node): boolean {
  const keeps = (symbol: ts.Symbol | undefined, [key, ...rest]: readonly string[]): boolean => {
    const declaration = symbol?.valueDeclaration;
    if (!declaration || declaration.getSourceFile().isDeclarationFile || symbol.flags & ts.SymbolFlags.Enum)
      return true;
    if (isHidden(declaration)) return false;
    const type = checker.getTypeOfSymbol(symbol);
    const hasStatics = symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Class);
    if (!hasStatics && !isFixedObject(type)) return constantOfType(checker, type) !== undefined;
    if (key === undefined) return type.getProperties().every((member) => keeps(member, []));
    return keeps(resolveAlias(checker, propertyOf(checker, type, key)), rest);
  };
  return keeps(resolveName(checker, root, scope), path);
}
