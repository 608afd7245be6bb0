/**
 * What the text of a function shows its author to count on, though the analysis cannot prove it. This only ever takes a
 * report away, so names are enough to go by.
 */
import ts from 'typescript';
import { memoize, memoizePair } from '../program/memo.js';
import { LOGICAL } from '../program/operators.js';
import { identifiersNamed } from '../program/references.js';
import { declarationOf } from '../program/symbols.js';
import {
  contains,
  isAccess,
  isConst,
  isNotFunction,
  isWritten,
  lastName,
  unitOf,
  unwrap,
  valueOf,
  type Call,
} from '../program/syntax.js';

const LOOK_UP_METHODS = new Set('get at pop shift find findLast'.split(' '));

/** The condition of the `if` that a name stands in. */
function testAround(mention: ts.Node): ts.Expression | undefined {
  const statement = ts.findAncestor(mention, ts.isStatement);
  return statement && ts.isIfStatement(statement) ? statement.expression : undefined;
}

/** Whether an earlier `if` mentions what a loop's items are made from, as one on `table` does for `Object.keys(table)`. */
export const isTestedEarlier = memoize((source: ts.Expression): boolean => {
  const unit = unitOf(source);
  const isTested = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    node.text !== 'Object' &&
    !(
      ts.isCallExpression(node.parent.parent) &&
      node.parent.parent.expression === node.parent &&
      node.end === node.parent.end
    ) &&
    identifiersNamed(node.text, unit).some((mention) => mention.end <= source.pos && testAround(mention));
  return contains(source, isTested, isNotFunction);
});

/** `if (!name) errors.name = 'Required'`, where a later `if` looks at `errors`. */
export const notesFault = memoize(({ thenStatement, end }: ts.IfStatement): boolean => {
  const [only, another] = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
  const action = only && !another && ts.isExpressionStatement(only) ? only.expression : undefined;
  const member =
    action && (ts.isBinaryExpression(action) ? action.left : ts.isCallExpression(action) && action.expression);
  if (!member || !isAccess(member) || !ts.isIdentifier(member.expression)) return false;
  if (!isWritten(member) && !/^(?:push|add|set)$/.test(lastName(member) ?? '')) return false;
  return identifiersNamed(member.expression.text, unitOf(member)).some((name) => name.pos >= end && testAround(name));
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

/** `scores.indexOf(Math.max(...scores))`. */
export function seeksOwnElement({ expression: callee, arguments: args }: Call): boolean {
  const name = isAccess(callee) ? lastName(callee.expression) : undefined;
  const [sought] = args ?? [];
  return name !== undefined && sought !== undefined && identifiersNamed(name, sought).length > 0;
}

interface LookUp {
  readonly collection: ts.Expression;
  readonly key: ts.Expression | undefined;
}

/** `items[0]`, `map.get(key)` or `queue.shift()`. One behind `?.` has another reason to give nothing. */
function lookUpOf(node: ts.Node): LookUp | undefined {
  if (ts.isOptionalChain(node)) return undefined;
  if (ts.isElementAccessExpression(node)) return { collection: node.expression, key: node.argumentExpression };
  const isMethod = ts.isCallExpression(node) && LOOK_UP_METHODS.has(lastName(node.expression) ?? '');
  return isMethod && isAccess(node.expression)
    ? { collection: node.expression.expression, key: node.arguments[0] }
    : undefined;
}

/** The look-up that a value comes from, directly, through `?.` or through a constant. */
function lookUpBehind(checker: ts.TypeChecker, value: ts.Expression): LookUp | undefined {
  let node = unwrap(value);
  while (ts.isPropertyAccessChain(node)) node = node.expression;
  const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  return lookUpOf((declaration && isConst(declaration) ? valueOf(declaration) : undefined) ?? node);
}

/** Whether a mention of a collection may show that it holds a key. Reading it, or writing another key, does not. */
function speaksOfKey(mention: ts.Identifier, key: ts.Expression | undefined): boolean {
  const named =
    ts.isPropertyAccessExpression(mention.parent) && mention.parent.name === mention ? mention.parent : mention;
  const { parent } = named;
  if (ts.isParameter(parent) || ts.isVariableDeclaration(parent))
    return parent.initializer !== undefined && !/^(?:new [^(]*\(\)|\[\]|\{\})$/.test(parent.initializer.getText());
  if (!isAccess(parent) || parent.expression !== named) return true;
  if (ts.isElementAccessExpression(parent))
    return isWritten(parent) && parent.argumentExpression.getText() === key?.getText();
  const first = ts.isCallExpression(parent.parent) ? parent.parent.arguments[0] : undefined;
  return parent.name.text === 'set' ? first?.getText() === key?.getText() : !LOOK_UP_METHODS.has(parent.name.text);
}

function outermostFunction(node: ts.Node): ts.Node {
  let unit = unitOf(node);
  while (!ts.isSourceFile(unitOf(unit))) unit = unitOf(unit);
  return unit;
}

/** `queue.shift() ?? ''` after `queue.length > 0`: the fallback is written for the compiler, and is not meant to be taken. */
export const hasIdleFallback = memoizePair((checker: ts.TypeChecker, node: ts.BinaryExpression): boolean => {
  const lookUp = node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken && lookUpBehind(checker, node.left);
  if (!lookUp) return false;
  const { collection, key } = lookUp;
  const name = lastName(collection);
  // `path.split('/').pop()`
  if (name === undefined) return true;
  // An index that is worked out is meant to be within its array.
  const isIndexed =
    key &&
    !ts.isNumericLiteral(key) &&
    !ts.isFunctionLike(key) &&
    checker.getTypeAtLocation(collection).getProperty('length');
  const isShown = (mention: ts.Identifier): boolean => mention.end <= node.left.end && speaksOfKey(mention, key);
  return Boolean(isIndexed) || identifiersNamed(name, outermostFunction(node)).some(isShown);
});
