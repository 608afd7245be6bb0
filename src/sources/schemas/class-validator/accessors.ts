/** class-validator reads a property, and so never sees what its setter was given. */
import ts from 'typescript';
import { declarationOf } from '../../../program/symbols.js';
import { accessedKey, isAccess, unwrap } from '../../../program/syntax.js';
import { soleResultOf } from './conditions.js';

/** The `name` of `this.name`. */
function fieldIn(expression: ts.Expression | undefined): string | undefined {
  const node = expression && unwrap(expression);
  return node && isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword ? accessedKey(node) : undefined;
}

/** The field that a setter stores its argument in, if that is all it does. */
function fieldSetBy({ body, parameters }: ts.SetAccessorDeclaration, checker: ts.TypeChecker): string | undefined {
  const [statement, another] = body?.statements ?? [];
  const store = statement && !another && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!store || !ts.isBinaryExpression(store) || store.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
    return undefined;
  return declarationOf(checker, store.right) === parameters[0] ? fieldIn(store.left) : undefined;
}

/** Whether reading a property with these declarations gives what was written to it. */
export function givesWhatIsWritten(declarations: readonly ts.Node[], checker: ts.TypeChecker): boolean {
  const [setter, getter] = [declarations.find(ts.isSetAccessor), declarations.find(ts.isGetAccessor)];
  if (!setter) return true;
  const field = fieldSetBy(setter, checker);
  return field !== undefined && getter !== undefined && field === fieldIn(soleResultOf(getter));
}
