/**
 * What the tests in a function show its author to count on, though the analysis cannot prove it. This only ever takes a
 * witness away, so names are enough to go by.
 */
import ts from 'typescript';
import { memoize } from '../memo.js';
import { LOGICAL } from '../operators.js';
import { contains, isAccess, isNotFunction, isWritten, lastName, unitOf, walk, type Unit } from '../syntax.js';

const FAULTS = /err|problem|issue|fault|fail|invalid|missing|message/i;

/** The name of a variable or a property, but not of a function that is called, or of `Object`. */
function isNameOfData(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node) || node.text === 'Object') return false;
  const named = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node;
  return !ts.isCallExpression(named.parent) || named.parent.expression !== named;
}

/** For each name, where the first and the last `if` of a function that mention it stand. */
const testedNamesIn = memoize((unit: Unit) => {
  const found = new Map<string, { first: number; last: number }>();
  const note = (node: ts.Node): boolean => {
    if (isNameOfData(node)) found.set(node.text, { first: found.get(node.text)?.first ?? node.pos, last: node.pos });
    return true;
  };
  walk(unit, (node) => {
    if (ts.isIfStatement(node)) walk(node.expression, note);
    return node === unit || (isNotFunction(node) && !ts.isExpression(node));
  });
  return found;
});

/** Whether an earlier `if` mentions what a loop's items are made from, as one on `table` does for `Object.keys(table)`. */
export const isTestedEarlier = memoize((source: ts.Expression): boolean => {
  const tested = testedNamesIn(unitOf(source));
  const isTested = (node: ts.Node): boolean =>
    isNameOfData(node) && (tested.get(node.text)?.first ?? Infinity) < source.pos;
  return contains(source, isTested, isNotFunction);
});

/** The variable that a statement does nothing but add to. */
function collectorOf(statement: ts.Statement): ts.Identifier | undefined {
  const only = ts.isBlock(statement) && statement.statements.length === 1 ? statement.statements[0] : statement;
  if (!only || !ts.isExpressionStatement(only)) return undefined;
  const { expression: action } = only;
  const member = ts.isBinaryExpression(action) ? action.left : ts.isCallExpression(action) ? action.expression : action;
  const adds = isWritten(member) || /^(?:push|add|set)$/.test(lastName(member) ?? '');
  return adds && isAccess(member) && ts.isIdentifier(member.expression) ? member.expression : undefined;
}

/** `if (!name) errors.name = 'Required'`, where a later `if` looks at `errors`. */
export const notesFault = memoize(({ thenStatement, end }: ts.IfStatement): boolean => {
  const collector = collectorOf(thenStatement);
  if (!collector || !FAULTS.test(collector.text)) return false;
  return (testedNamesIn(unitOf(collector)).get(collector.text)?.last ?? -1) >= end;
});

function leaves(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return leaves(statement.statements.at(-1));
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}

/** The conditions on which a parent runs one of its children. */
function conditionsFor(child: ts.Node): ts.Expression[] {
  const { parent } = child;
  if (ts.isBlock(parent))
    return parent.statements.flatMap((each) =>
      each.end <= child.pos && ts.isIfStatement(each) && leaves(each.thenStatement) ? each.expression : [],
    );
  if (ts.isBinaryExpression(parent))
    return LOGICAL[parent.operatorToken.kind] && parent.right === child ? [parent.left] : [];
  const isTesting = ts.isIfStatement(parent) || ts.isWhileStatement(parent);
  const test = ts.isConditionalExpression(parent) ? parent.condition : isTesting ? parent.expression : undefined;
  return test && test !== child ? [test] : [];
}

/** `this.size` after `if (!this.top) return`. The fields of a class move together, so a test of one speaks of the others. */
export const isGuardedBySibling = memoize((field: ts.PropertyAccessExpression): boolean => {
  const isSibling = (node: ts.Node): boolean =>
    isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword && lastName(node) !== field.name.text;
  const unit = unitOf(field);
  for (let node: ts.Node = field; node !== unit; node = node.parent)
    if (conditionsFor(node).some((test) => contains(test, isSibling))) return true;
  return false;
});
