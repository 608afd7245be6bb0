/** Finds the decorators with which a value, as it is written, may never be validated. */
import ts from 'typescript';
import type { Project } from '../../../program/project.js';
import { declarationOf, symbolOf } from '../../../program/symbols.js';
import { accessedKey, contains, isAccess, isFunctionValue, keyOfElement, unwrap } from '../../../program/syntax.js';
import { nameInPackage } from './package.js';

const DEEPEST_WRAPPER = 3;
const CONDITION = /^(?:ValidateIf|CONDITIONAL_VALIDATION)$/;
/** class-transformer's. */
const TRANSFORM = /^Transform$/;

/** Whether some code names one of `names`, or calls a function of the project that does. */
function mentions(code: ts.Node, names: RegExp, checker: ts.TypeChecker, depth = 0): boolean {
  return contains(code, (node) => {
    if (ts.isIdentifier(node) && names.test(node.text)) return true;
    const used = ts.isCallExpression(node) ? node.expression : node === code && ts.isIdentifier(node) && node;
    const symbol = used ? symbolOf(checker, used) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return false;
    if (declaration.getSourceFile().isDeclarationFile) return names.test(symbol.name);
    return depth < DEEPEST_WRAPPER && mentions(declaration, names, checker, depth + 1);
  });
}

/** What a function returns, if that is all it does. */
export function soleResultOf({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [statement, another] = body.statements;
  return statement && !another && ts.isReturnStatement(statement) ? statement.expression : undefined;
}

/**
 * Whether a condition on the property `key` holds for all but `null` and `undefined`, as `(o) => o.key !== null` does.
 * A contract lets those two pass in any case.
 */
export function holdsIfPresent(condition: ts.Expression | undefined, key: string, project: Project): boolean {
  const { checker, sealedConstants } = project;
  const test = condition && unwrap(condition);
  if (!test || !isFunctionValue(test)) return false;
  const [object, value] = test.parameters;

  const isProperty = (node: ts.Expression): boolean => {
    const declaration = declarationOf(checker, isAccess(node) ? node.expression : node);
    if (!declaration) return false;
    if (isAccess(node)) return declaration === object && accessedKey(node) === key;
    if (!ts.isBindingElement(declaration)) return declaration === value;
    return declaration.parent.parent === object && keyOfElement(declaration) === key;
  };
  const isOneOf = (node: ts.Expression, ...values: unknown[]): boolean => {
    const constant = sealedConstants.evaluate(node);
    return constant?.kind === 'primitive' && values.includes(constant.value);
  };
  const surelyDiffer = (tested: ts.Expression, other: ts.Expression): boolean =>
    ts.isTypeOfExpression(tested)
      ? isProperty(unwrap(tested.expression)) && isOneOf(other, 'undefined')
      : isProperty(tested) && isOneOf(other, null, undefined);
  const holds = (written: ts.Expression): boolean => {
    const node = unwrap(written);
    if (!ts.isBinaryExpression(node)) return node.kind === ts.SyntaxKind.TrueKeyword;
    const [left, right] = [unwrap(node.left), unwrap(node.right)];
    switch (node.operatorToken.kind) {
      case ts.SyntaxKind.AmpersandAmpersandToken:
        return holds(left) && holds(right);
      case ts.SyntaxKind.BarBarToken:
        return holds(left) || holds(right);
      case ts.SyntaxKind.ExclamationEqualsToken:
      case ts.SyntaxKind.ExclamationEqualsEqualsToken:
        return surelyDiffer(left, right) || surelyDiffer(right, left);
      default:
        return false;
    }
  };
  const result = soleResultOf(test);
  return result !== undefined && holds(result);
}

/** Whether a decorator of the property `key` may turn its validators off for a value that is present. */
export function maySkipValue(decorator: ts.Expression, key: string, project: Project): boolean {
  const name = nameInPackage(decorator, project.checker);
  if (name === undefined || !ts.isCallExpression(decorator)) return mentions(decorator, CONDITION, project.checker);
  return name === 'ValidateIf' && !holdsIfPresent(decorator.arguments[0], key, project);
}

/** Whether a decorator may replace the value before it is validated. */
export function mayTransform(decorator: ts.Expression, { checker }: Project): boolean {
  return mentions(decorator, TRANSFORM, checker);
}
