/** What the checker's types say of a value, as far as they can be trusted. */
import ts from 'typescript';
import { isVariableDeclaration } from '../program/variables.js';
import { memoize } from '../program/memo.js';
import { symbolOf } from '../program/symbols.js';
import { isAccess, isAssertion, isInJavaScript, isWrapper, type Access } from '../program/syntax.js';
import { elementsOfTypedArray, membersOfType, valuesOfType, type TypeValues } from '../program/types.js';
import { ELEMENT } from '../sources/reading.js';
import { exactly, join } from '../values/index.js';
import { AWAITED, isIndex, type Move } from './shapes/shape.js';
import { isMissingType, typesAfter } from './shapes/unions.js';

export interface Typing {
  /** The value is of one of these. None if nothing is known. */
  readonly types: readonly ts.Type[];
  readonly isLoose?: boolean;
  /** Tighter than the types: what a typed array holds. */
  readonly values?: TypeValues | undefined;
}

/** Without strict null checks, the checker takes `undefined` for any other type. */
export const checksNull = memoize((checker: ts.TypeChecker) =>
  checker.getNullableType(checker.getNumberType(), ts.TypeFlags.Undefined).isUnion(),
);

export function typingAfter(checker: ts.TypeChecker, types: readonly ts.Type[], move: Move): Typing {
  const owners = types
    .flatMap((type) => membersOfType(type))
    .filter((type) => move === AWAITED || !isMissingType(type));
  const results = owners.map((owner) => typesAfter(checker, owner, move));
  const [owner, another] = owners;
  const values = owner && !another && isIndex(move) ? elementsOfTypedArray(owner) : undefined;
  const isLoose =
    move !== AWAITED && owners.some((each) => move === ELEMENT || !checker.getApparentType(each).getProperty(move));
  return {
    types: results.every((result) => result.length > 0) ? results.flat() : [],
    isLoose,
    values: values && { values, listed: [] },
  };
}

/** The type that holds wherever a name is used. The checker's narrowing survives a call that changes the variable. */
export function declaredTypeOf(checker: ts.TypeChecker, node: ts.Node): ts.Type {
  if (isWrapper(node) && !isAssertion(node)) return declaredTypeOf(checker, node.expression);
  const name = isVariableDeclaration(node) ? node.name : node;
  const symbol = ts.isIdentifier(name) || isAccess(name) ? symbolOf(checker, name) : undefined;
  return symbol?.valueDeclaration ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
}

/** For an access that no declared property answers, but an index signature or an array's element. */
function typingOfIndexed(checker: ts.TypeChecker, access: Access): Typing | undefined {
  if (symbolOf(checker, access)?.valueDeclaration) return undefined;
  const owner = checker.getTypeAtLocation(access.expression);
  if (ts.isPropertyAccessExpression(access) && owner.getProperty(access.name.text)) return undefined;
  const isByNumber =
    ts.isElementAccessExpression(access) &&
    (checker.getTypeAtLocation(access.argumentExpression).flags & ts.TypeFlags.NumberLike) !== 0;
  return isByNumber
    ? typingAfter(checker, [owner], ELEMENT)
    : { types: [checker.getTypeAtLocation(access)], isLoose: true };
}

/** `timer!: Timer` says that it gets a value some time, and not that it has one now. */
function isAssignedLater(checker: ts.TypeChecker, node: ts.Node): boolean {
  const declaration = isAccess(node) ? symbolOf(checker, node)?.valueDeclaration : node;
  return (
    declaration !== undefined &&
    (ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration)) &&
    declaration.exclamationToken !== undefined
  );
}

export function typingOf(checker: ts.TypeChecker, node: ts.Node): Typing {
  const indexed = isAccess(node) ? typingOfIndexed(checker, node) : undefined;
  if (indexed) return indexed;
  const type = declaredTypeOf(checker, node);
  const isOptional = ts.isParameter(node) && node.questionToken !== undefined && !checksNull(checker);
  const values = isOptional ? valuesOfType(checker, type) : undefined;
  return {
    types: [type],
    isLoose: isInJavaScript(node) || isAssignedLater(checker, node),
    values: values && { ...values, values: join(values.values, exactly(undefined)) },
  };
}
