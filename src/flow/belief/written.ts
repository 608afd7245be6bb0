/** Tells the values that somebody wrote down as meant to occur from those that only look so. */
import ts from 'typescript';
import { symbolOf } from '../../program/symbols.js';
import { hasBody } from '../../program/syntax.js';
import type { Primitive } from '../../values/index.js';
import type { Knowledge } from '../domain.js';

/** An end such as `Infinity` or `Number.MAX_SAFE_INTEGER` says that there is no end to speak of. */
export function standsForNoLimit(value: Primitive): boolean {
  return typeof value === 'number' && Math.abs(value) >= Number.MAX_SAFE_INTEGER;
}

/** An inferred union lists the results of all branches, and has lost the conditions on which they are taken. */
function hasInferredUnion(checker: ts.TypeChecker, node: ts.Expression): boolean {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  if (!type.isUnion() || type.aliasSymbol || type.types.some(({ flags }) => flags & ts.TypeFlags.EnumLike))
    return false;
  if (ts.isCallExpression(node)) {
    const callee = checker.getResolvedSignature(node)?.declaration;
    return callee !== undefined && hasBody(callee) && !callee.type && !ts.getJSDocReturnType(callee);
  }
  const declaration = symbolOf(checker, node)?.valueDeclaration;
  return (
    declaration !== undefined && (ts.isPropertyAssignment(declaration) || ts.isShorthandPropertyAssignment(declaration))
  );
}

/** `known` is what the declarations say of a call's result or of a property. */
export function asWritten(checker: ts.TypeChecker, node: ts.Expression, known: Knowledge): Knowledge {
  const witnesses = known.witnesses.filter(({ cause }) => cause.kind !== 'type');
  return witnesses.length < known.witnesses.length && hasInferredUnion(checker, node) ? { ...known, witnesses } : known;
}
