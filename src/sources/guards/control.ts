/** What a piece of code may do, told from its syntax alone. */
import ts from 'typescript';
import { contains, isAccess, isCall, isNotFunction, isWritten, lastName, unwrap } from '../../program/syntax.js';
import type { Call } from '../../program/syntax.js';

const READING_OWNERS = new Set(['Math', 'Number', 'console']);
const READING_FUNCTIONS = new Set(['isNaN', 'isFinite', 'parseInt', 'parseFloat', 'String', 'Number', 'BigInt']);
const READING_METHODS = new Set([
  ...['isArray', 'is', 'keys', 'hasOwn', 'hasOwnProperty', 'has', 'includes', 'indexOf', 'test'],
  ...['startsWith', 'endsWith', 'trim', 'toLowerCase', 'toUpperCase', 'charAt', 'charCodeAt', 'split'],
]);
/** `Validators.isPort(n)` may be a small helper, which the analysis follows. */
const PREDICATE = /^is[A-Z]/;

/** Whether a call looks like one of the standard library that changes nothing. */
function onlyReads({ expression }: ts.CallExpression): boolean {
  if (ts.isIdentifier(expression)) return READING_FUNCTIONS.has(expression.text);
  if (!ts.isPropertyAccessExpression(expression)) return false;
  return READING_METHODS.has(expression.name.text) || READING_OWNERS.has(lastName(expression.expression) ?? '');
}

/** What the analysis never sees through: the receiver, `in`, `instanceof`, and methods that are not the standard ones. */
export function isInscrutable(node: ts.Node): boolean {
  if (ts.isCallExpression(node))
    return isAccess(node.expression) && !onlyReads(node) && !PREDICATE.test(lastName(node.expression) ?? '');
  const { kind } = node;
  return (
    kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.InKeyword || kind === ts.SyntaxKind.InstanceOfKeyword
  );
}

export function isStore(node: ts.Node): boolean {
  return (ts.isIdentifier(node) || isAccess(node)) && isWritten(node);
}

/** Whether a node itself, its children aside, may change a value or keep one for other code to change. */
export function hasEffect(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return !onlyReads(node);
  return (
    isStore(node) ||
    ts.isNewExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isJsxOpeningLikeElement(node) ||
    ts.isAwaitExpression(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassLike(node)
  );
}

/** Whether `code` may hand control elsewhere than to what follows it, other than by throwing. */
export function mayJump(code: ts.Node): boolean {
  const takesJump = (node: ts.Node, jump: ts.Node): boolean =>
    ts.isIterationStatement(node, false) || (ts.isSwitchStatement(node) && ts.isBreakStatement(jump));
  const leaves = (node: ts.Node): boolean => {
    if (!ts.isBreakOrContinueStatement(node)) return ts.isReturnStatement(node);
    const target = ts.findAncestor(node, (outer) =>
      node.label ? ts.isLabeledStatement(outer) && outer.label.text === node.label.text : takesJump(outer, node),
    );
    return !target || target.pos < code.pos || target.end > code.end;
  };
  return contains(code, leaves, (node) => isNotFunction(node) && !ts.isExpression(node));
}

/** Whether every way through `code` ends in a throw, or in a call that `neverReturns`. */
export function alwaysThrows(code: ts.Node | undefined, neverReturns: (call: Call) => boolean = () => false): boolean {
  const throws = (node: ts.Node | undefined): boolean => alwaysThrows(node, neverReturns);
  if (!code) return false;
  if (ts.isThrowStatement(code)) return true;
  if (ts.isIfStatement(code)) return throws(code.elseStatement) && throws(code.thenStatement);
  if (ts.isExpressionStatement(code) || ts.isReturnStatement(code)) return throws(code.expression);
  if (ts.isBlock(code) || ts.isCaseClause(code) || ts.isDefaultClause(code)) {
    const staying = (node: ts.Statement): boolean => !mayJump(node) || throws(node);
    return throws(code.statements.at(-1)) && code.statements.slice(0, -1).every(staying);
  }
  if (ts.isSwitchStatement(code)) {
    const { clauses } = code.caseBlock;
    const isCovered = clauses.some(ts.isDefaultClause) && throws(clauses.at(-1));
    return isCovered && clauses.slice(0, -1).every((clause) => throws(clause) || !mayJump(clause));
  }
  const value = ts.isExpression(code) ? unwrap(code) : code;
  return isCall(value) && neverReturns(value);
}
