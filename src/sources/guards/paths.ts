/** The ways through a function that its arguments decide. */
import ts from 'typescript';
import { LIMITS } from '../../program/limits.js';
import { LOGICAL } from '../../program/operators.js';
import { unwrap } from '../../program/syntax.js';
import type { Condition } from './guard.js';
import type { Scope } from './scope.js';
import { implied, type Part } from './terms.js';

/** One way to a point of a function. */
export interface Path {
  readonly scope: Scope;
  readonly conditions: readonly Condition[];
}

const LONGEST_QUOTED = 80;

export function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `'${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED - 1)}…` : text}'`;
}

export function partOf(scope: Scope, expression: ts.Expression): Part {
  return { text: expression.getText(), term: scope.termOf(expression) };
}

export function conditionOf(scope: Scope, test: ts.Expression, outcome: boolean): Condition {
  const inner = unwrap(test);
  if (ts.isPrefixUnaryExpression(inner) && inner.operator === ts.SyntaxKind.ExclamationToken)
    return conditionOf(scope, inner.operand, !outcome);
  return { formula: scope.formulaOf(inner), outcome, words: quote(inner) };
}

export function passing({ scope, conditions }: Path, code: ts.Node): Path {
  return { scope: scope.after(code), conditions };
}

export function taking({ scope, conditions }: Path, condition: Condition): Path[] {
  return conditions.length < LIMITS.guards ? [{ scope, conditions: [...conditions, condition] }] : [];
}

function mayBeSure(scope: Scope, test: ts.Expression, outcome: boolean): boolean {
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return mayBeSure(scope, node.operand, !outcome);
  const operator = ts.isBinaryExpression(node) ? LOGICAL[node.operatorToken.kind] : undefined;
  if (!ts.isBinaryExpression(node) || (operator !== '&&' && operator !== '||')) return !scope.isInscrutable(node);
  const sides = [node.left, node.right].map((side) => mayBeSure(scope, side, outcome));
  return (operator === '&&') === outcome ? sides.every(Boolean) : sides.some(Boolean);
}

/** The path on which a test has this outcome. There is none if a caller could never be sure that it has. */
export function branch(path: Path, test: ts.Expression, outcome: boolean): Path[] {
  const condition = conditionOf(path.scope, test, outcome);
  const { names, expression } = condition.formula;
  // A bare name may be a constant such as DEBUG.
  const isOpen =
    (names.size > 0 || ts.isIdentifier(expression)) && mayBeSure(path.scope, expression, condition.outcome);
  return isOpen ? taking(passing(path, test), condition) : [];
}

/** The path on which the left side of `??` is missing. */
export function whenMissing(path: Path, value: ts.Expression): Path[] {
  if (!path.scope.mentionsArgument(value)) return [];
  const formula = implied('$0 == null', [partOf(path.scope, value)], value);
  return taking(passing(path, value), { formula, outcome: true, words: `${quote(value)} is missing` });
}
