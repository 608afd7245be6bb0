/** Tells when a value can be worked out ahead of its statement with no change in what the program does. */
import ts from 'typescript';
import { mayBeCounted } from '../../program/accessors.js';
import { memoizePair } from '../../program/memo.js';
import { LOGICAL } from '../../program/operators.js';
import type { Project } from '../../program/project.js';
import { isStandard, symbolOf } from '../../program/symbols.js';
import {
  contains,
  isAccess,
  isAssignmentOperator,
  isCall,
  isNotFunction,
  isUpdate,
  isWrapper,
  isWritten,
  unwrap,
} from '../../program/syntax.js';
import { isNeverAssigned, isVariableDeclaration, variableOf } from '../../program/variables.js';

const { SyntaxKind, SymbolFlags } = ts;

/** What code can be put before: a statement, or the expression that is the body of an arrow function. */
export type Anchor = ts.Statement | ts.Expression;

/** These evaluate all their parts, once each, from left to right. */
const STRAIGHT = new Set([
  SyntaxKind.NewExpression,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.SpreadElement,
  SyntaxKind.SpreadAssignment,
  SyntaxKind.TemplateExpression,
  SyntaxKind.TemplateSpan,
  SyntaxKind.AwaitExpression,
  SyntaxKind.YieldExpression,
  SyntaxKind.VoidExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxFragment,
  SyntaxKind.JsxOpeningElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.JsxAttributes,
  SyntaxKind.JsxAttribute,
  SyntaxKind.JsxExpression,
  SyntaxKind.ExpressionStatement,
  SyntaxKind.ReturnStatement,
  SyntaxKind.ThrowStatement,
  SyntaxKind.VariableStatement,
  SyntaxKind.IfStatement,
  SyntaxKind.SwitchStatement,
  SyntaxKind.ExportAssignment,
]);

/** These may run other code, or change something. */
const ACTIVE = new Set([
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.AwaitExpression,
  SyntaxKind.YieldExpression,
  SyntaxKind.DeleteExpression,
  SyntaxKind.SpreadElement,
  SyntaxKind.SpreadAssignment,
  SyntaxKind.JsxSpreadAttribute,
  SyntaxKind.ClassExpression,
]);

function isMathCall({ program, checker }: Project, { expression }: ts.CallExpression | ts.NewExpression): boolean {
  return /^Math\.(?!random)\w+$/.test(expression.getText()) && isStandard(program, symbolOf(checker, expression));
}

function isGetter({ checker }: Project, node: ts.Node): boolean {
  return isAccess(node) && ((symbolOf(checker, node)?.flags ?? 0) & SymbolFlags.GetAccessor) !== 0;
}

/** Whether evaluating `root` has no effect. */
export const isInert = memoizePair((project: Project, root: ts.Node): boolean => {
  const isActive = (node: ts.Node): boolean =>
    ACTIVE.has(node.kind) ||
    isUpdate(node) ||
    isGetter(project, node) ||
    (isCall(node) && !isMathCall(project, node)) ||
    (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind));
  return ts.isFunctionLike(root) || !contains(root, isActive, isNotFunction);
});

/** Whether `node` is a variable or a chain of plain properties, so that a test of it holds for the next read. */
export function isStablePath(project: Project, node: ts.Expression): boolean {
  if (node.kind === SyntaxKind.ThisKeyword) return true;
  if (ts.isIdentifier(node)) return symbolOf(project.checker, node)?.valueDeclaration !== undefined;
  if (!ts.isPropertyAccessExpression(node) || ts.isOptionalChain(node) || mayBeCounted(project.program, node.name.text))
    return false;
  return (
    symbolOf(project.checker, node) !== undefined && !isGetter(project, node) && isStablePath(project, node.expression)
  );
}

/** Whether `root` has the same value, whatever code runs before it. */
function isFixed({ checker }: Project, root: ts.Node): boolean {
  const isChangeable = (node: ts.Node): boolean => {
    if (isAccess(node))
      return !(
        (symbolOf(checker, node)?.flags ?? 0) &
        (SymbolFlags.Method | SymbolFlags.Function | SymbolFlags.EnumMember)
      );
    const declaration = ts.isIdentifier(node) ? symbolOf(checker, node)?.valueDeclaration : undefined;
    return (
      isVariableDeclaration(declaration) &&
      !declaration.getSourceFile().isDeclarationFile &&
      !isNeverAssigned(variableOf(checker, declaration))
    );
  };
  return ts.isFunctionLike(root) || !contains(root, isChangeable, isNotFunction);
}

/** Whether `child` is evaluated, and only once, each time that its parent is. */
function isAlwaysEvaluated(child: ts.Node): boolean {
  const { parent } = child;
  if (ts.isCallExpression(parent) || isAccess(parent))
    return parent.expression === child || !ts.isOptionalChain(parent);
  if (ts.isBinaryExpression(parent)) return parent.left === child || !LOGICAL[parent.operatorToken.kind];
  if (ts.isConditionalExpression(parent)) return parent.condition === child;
  if (ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent)) return !isWritten(parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === child;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === child;
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === child;
  return isWrapper(parent) || STRAIGHT.has(parent.kind);
}

/** What its parent evaluates before `child`. The place that `=` writes to is found first, but not read. */
function evaluatedBefore(child: ts.Node): ts.Node[] {
  const { parent } = child;
  if (ts.isVariableDeclaration(parent)) return [];
  const isAssigned =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken && parent.right === child;
  const earlier: ts.Node[] = [];
  ts.forEachChild(isAssigned ? unwrap(parent.left) : parent, (part) => {
    if (part.end <= child.pos) earlier.push(part);
  });
  return earlier;
}

/** The statement before which `node` can be evaluated instead, if there is one. */
export function anchorOf(project: Project, node: ts.Expression): Anchor | undefined {
  const hasEffects = !isInert(project, node);
  const canComeLater = (earlier: ts.Node): boolean =>
    isInert(project, earlier) && (!hasEffects || isFixed(project, earlier));
  for (let child: ts.Node = node; ; child = child.parent) {
    const { parent } = child;
    if (ts.isStatement(child)) return ts.isLabeledStatement(parent) ? undefined : child;
    if (ts.isArrowFunction(parent) && parent.body === child && ts.isExpression(child)) return child;
    if (!isAlwaysEvaluated(child) || !evaluatedBefore(child).every(canComeLater)) return undefined;
  }
}
