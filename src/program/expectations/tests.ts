/**
 * What the tests in a function show its author to count on, though the analysis cannot prove it. This only ever takes a
 * witness away, so names are enough to go by.
 */
import ts from 'typescript';
import { memoize } from '../memo.js';
import { LOGICAL } from '../operators.js';
import { identifiersNamed } from '../references.js';
import {
  contains,
  isAccess,
  isEmptyLiteral,
  isNotFunction,
  isWritten,
  lastName,
  unitOf,
  unwrap,
  walk,
  type Unit,
} from '../syntax.js';
import { isOfTestFramework } from '../test-frameworks.js';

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

/** Whether the function makes the object in a variable, and with nothing in it. */
function startsEmpty(name: ts.Identifier): boolean {
  const isEmpty = (value: ts.Expression): boolean =>
    isEmptyLiteral(value) || (ts.isNewExpression(value) && !value.arguments?.length);
  return identifiersNamed(name.text, unitOf(name)).some(
    ({ parent }) => ts.isVariableDeclaration(parent) && parent.initializer && isEmpty(unwrap(parent.initializer)),
  );
}

/** `if (!name) errors.name = 'Required'`, where a later `if` looks at `errors`. */
export const notesFault = memoize(({ thenStatement, end }: ts.IfStatement): boolean => {
  const collector = collectorOf(thenStatement);
  if (!collector || !startsEmpty(collector)) return false;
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

/** The conditions on which a node runs, within its function. */
export function conditionsAround(start: ts.Node): ts.Expression[] {
  const unit = unitOf(start);
  const conditions: ts.Expression[] = [];
  for (let node = start; node !== unit; node = node.parent) conditions.push(...conditionsFor(node));
  return conditions;
}

/** Whether a test's assertion has spoken of a value, as `expect(body.text).toBeTruthy()` does. */
export function isAssertedEarlier(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const name = lastName(value);
  const isAssertion = (mention: ts.Node): boolean => {
    const statement = mention.end <= value.pos ? ts.findAncestor(mention, ts.isStatement) : undefined;
    const isOver = statement !== undefined && statement.end <= value.pos && ts.isExpressionStatement(statement);
    return isOver && ts.isCallExpression(statement.expression) && isOfTestFramework({ checker }, statement.expression);
  };
  return (
    name !== undefined && !ts.isSourceFile(unitOf(value)) && identifiersNamed(name, unitOf(value)).some(isAssertion)
  );
}
