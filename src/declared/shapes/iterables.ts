/** What the standard collections and iterators hand out. */
import ts from 'typescript';
import { isStandard } from '../../program/symbols.js';

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  // The flags are tested before each cast.
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return isReference ? checker.getTypeArguments(type as ts.TypeReference) : [];
}

/** The type of the items of a standard `Set`, `Map`, generator or other iterable. Those of a `Map` are its entries. */
export function itemTypeOf(program: ts.Program, type: ts.Type): ts.Type | undefined {
  const checker = program.getTypeChecker();
  const [symbol, [first]] = [type.getSymbol(), typeArgumentsOf(checker, type)];
  if (!first || !symbol || !isStandard(program, symbol)) return undefined;
  if (/(?:Set|Iterable|Iterator|IteratorObject|Generator)$/.test(symbol.name)) return first;
  const entries = symbol.name.endsWith('Map') ? type.getProperty('entries') : undefined;
  const iterator = entries && checker.getTypeOfSymbol(entries).getCallSignatures()[0]?.getReturnType();
  return iterator && typeArgumentsOf(checker, iterator)[0];
}
