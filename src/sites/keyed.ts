/** An argument of type `T[K]`, as in `set('score', 99)`, is one of the properties that the key names. */
import ts from 'typescript';
import { shapeOfExpression } from '../declared/shapes/expressions.js';
import type { Callee, Invoking } from '../declared/shapes/invocations.js';
import { typeArgumentsOf } from '../declared/shapes/iterables.js';
import { allOf, FREE, lasting, type Shape } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import { isAccess, isCall, typeNodeOf, unwrap } from '../program/syntax.js';
import { membersOfType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { declaredParameters } from '../sources/subjects.js';

/** The argument whose parameter has just this type. */
function argumentOfType(
  checker: ts.TypeChecker,
  node: Invoking,
  { declaration }: Callee,
  type: ts.Type,
): ts.Expression | undefined {
  const position = declaredParameters(declaration).findIndex((parameter) => {
    const written = typeNodeOf(parameter);
    return written !== undefined && checker.getTypeFromTypeNode(written) === type;
  });
  return isCall(node) ? node.arguments?.[position] : undefined;
}

function shapeOfObject(catalogue: Catalogue, node: Invoking, callee: Callee, written: ts.TypeNode): Shape {
  const { checker } = catalogue.context;
  const type = checker.getTypeFromTypeNode(written);
  const argument = type.isTypeParameter() ? argumentOfType(checker, node, callee, type) : undefined;
  if (argument) return lasting(shapeOfExpression(catalogue, argument));
  const method = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
  const receiver =
    method && isAccess(method) ? checker.getNonNullableType(checker.getTypeAtLocation(method.expression)) : undefined;
  const symbol = receiver?.getSymbol();
  const position = symbol ? typeArgumentsOf(checker, checker.getDeclaredTypeOfSymbol(symbol)).indexOf(type) : -1;
  const actual = (receiver && typeArgumentsOf(checker, receiver)[position]) ?? type;
  return allOf([shapeOfTypeNode(catalogue, written), shapeOfType(catalogue, actual)]);
}

/** One shape for each key that may be meant. None if the parameter is not of that form. */
export function shapesByKey(catalogue: Catalogue, node: Invoking, callee: Callee, index: number): Shape[] {
  const { checker } = catalogue.context;
  const parameter = declaredParameters(callee.declaration)[index];
  const written = parameter && typeNodeOf(parameter);
  if (!written || !ts.isIndexedAccessTypeNode(written)) return [];
  const keyType = checker.getTypeFromTypeNode(written.indexType);
  const key = keyType.isTypeParameter() ? argumentOfType(checker, node, callee, keyType) : undefined;
  const keys = key ? membersOfType(checker.getTypeAtLocation(key)) : [];
  const object = keys.length > 0 ? shapeOfObject(catalogue, node, callee, written.objectType) : FREE;
  return keys.map((each) =>
    each.isStringLiteral() || each.isNumberLiteral() ? object.move(String(each.value)) : FREE,
  );
}
