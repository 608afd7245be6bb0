import ts from 'typescript';
import { memoizePair } from './memo.js';
import { accessedKey, unwrap } from './syntax.js';

export function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a name or a member access refers to, through imports and re-exports. */
export const symbolOf = memoizePair((checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined => {
  if (ts.isElementAccessExpression(node)) {
    const key = accessedKey(node);
    if (key === undefined) return undefined;
    return resolveAlias(checker, propertyOf(checker, checker.getTypeAtLocation(node.expression), key));
  }
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
  return resolveAlias(
    checker,
    isShorthand ? checker.getShorthandAssignmentValueSymbol(node.parent) : checker.getSymbolAtLocation(node),
  );
});

/** What a name, or a member of a module or a namespace, refers to. It takes no type to tell, so it costs little. */
export function staticSymbolOf(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  if (ts.isIdentifier(node)) return symbolOf(checker, node);
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  return exportOf(checker, staticSymbolOf(checker, node.expression), node.name.text);
}

/** Undefined unless `owner` is a module or a namespace. */
export function exportOf(checker: ts.TypeChecker, owner: ts.Symbol | undefined, name: string): ts.Symbol | undefined {
  const isModule = owner && owner.flags & ts.SymbolFlags.ValueModule && !(owner.flags & ts.SymbolFlags.Class);
  return isModule ? resolveAlias(checker, checker.tryGetMemberInModuleExports(name, owner)) : undefined;
}

export function declarationOf(checker: ts.TypeChecker, expression: ts.Expression): ts.Declaration | undefined {
  return symbolOf(checker, unwrap(expression))?.valueDeclaration;
}

/** What `name` would refer to if it were written at `scope`. */
export function resolveName(
  checker: ts.TypeChecker,
  name: string,
  scope: ts.Node,
  meaning = ts.SymbolFlags.Value,
): ts.Symbol | undefined {
  return resolveAlias(checker, checker.resolveName(name, scope, meaning, false));
}

export function propertyOf(checker: ts.TypeChecker, type: ts.Type, name: string): ts.Symbol | undefined {
  const owner = checker.getApparentType(checker.getNonNullableType(type));
  // The checker files a private name under a key of its own.
  const isPrivate = name.startsWith('#');
  return owner.getProperty(name) ?? (isPrivate ? owner.getProperties().find((each) => each.name === name) : undefined);
}

/** Whether a symbol is declared by TypeScript's own lib files. */
export function isStandard(program: ts.Program, symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false;
}
