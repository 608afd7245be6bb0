/** Changes an expression where it stands, so that the code around it reads as before. */
import ts from 'typescript';
import type { Project } from '../../program/project.js';
import { isCall, withWrappers } from '../../program/syntax.js';
import { isOpenType, literalOfType, membersOfType } from '../../program/types.js';
import { kindOf, type Kind, type Primitive } from '../../values/index.js';
import { insertAt, replace, type Edit } from './edits.js';

const FLAGS_OF_KINDS: Partial<Record<Kind, ts.TypeFlags>> = {
  number: ts.TypeFlags.Number,
  bigint: ts.TypeFlags.BigInt,
  string: ts.TypeFlags.String,
};

/** What has to come first: the key of a shorthand property, or a space after the `return` of `return-1`. */
function leadOf(node: ts.Expression): string {
  if (ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node) return `${node.getText()}: `;
  return /\w/.test(node.getSourceFile().text.charAt(node.getStart() - 1)) ? ' ' : '';
}

/** Whether any expression but a sequence can stand in place of `node` with no brackets. */
export function standsAlone({ parent }: ts.Expression): boolean {
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const isList = ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isArrayLiteralExpression(parent);
  return isList || ts.isParenthesizedExpression(parent) || ts.isJsxExpression(parent) || !ts.isExpression(parent);
}

/** Whether `node` binds more tightly than every operator that takes two operands, `**` aside. */
export function isTight(node: ts.Expression): boolean {
  return ts.isLeftHandSideExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isAwaitExpression(node);
}

/** Puts a name or a literal in place of `node`. */
export function substitute(node: ts.Expression, text: string): Edit {
  // A string that is a JSX attribute has no escapes, and decodes entities.
  const needsBraces = ts.isJsxAttribute(node.parent) && !/^(["'])[^\\&]*\1$/.test(text);
  const needsBrackets = text.startsWith('-') && ts.isNonNullExpression(node.parent);
  return replace(node, leadOf(node) + (needsBraces ? `{${text}}` : needsBrackets ? `(${text})` : text));
}

/** Puts code around `node`, whose own text and comments stay as they are. */
export function surround(node: ts.Expression, before: string, after: string): Edit[] {
  return [insertAt(node.getStart(), leadOf(node) + before), insertAt(node.end, after)];
}

/** A bracket or a sign at the start of a statement could continue the one before it. */
export function startsStatement(node: ts.Node): boolean {
  return ts.findAncestor(node, ts.isExpressionStatement)?.getStart() === node.getStart();
}

/** Whether `node` is the left side of `??`, and so is expected to be missing at times. */
export function hasFallback(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isBinaryExpression(parent) &&
    parent.left === node &&
    parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken
  );
}

/** For an argument that a type parameter is inferred from, that parameter, unless the result depends on it. */
function inferredFrom(checker: ts.TypeChecker, node: ts.Expression): ts.Type | undefined {
  const { parent: call } = node;
  if (!isCall(call) || call.typeArguments || !ts.isExpressionStatement(call.parent)) return undefined;
  const parameter =
    checker.getResolvedSignature(call)?.parameters[call.arguments?.indexOf(node) ?? -1]?.valueDeclaration;
  const type = parameter && checker.getTypeAtLocation(parameter);
  const isOwn = type?.isTypeParameter() && type.getSymbol()?.declarations?.[0]?.parent === parameter?.parent;
  return isOwn ? type : undefined;
}

/** The members of the type that the place of `node` asks for. Undefined if it takes anything. */
export function expectedTypes({ checker }: Project, node: ts.Expression): readonly ts.Type[] | undefined {
  const outer = withWrappers(node);
  const isConst = ts.isAsExpression(outer) && ts.isConstTypeReference(outer.type);
  const inferred = inferredFrom(checker, node);
  const type = inferred ? checker.getBaseConstraintOfType(inferred) : checker.getContextualType(isConst ? outer : node);
  return type && !isOpenType(type) ? membersOfType(type) : undefined;
}

/** Whether the type checker takes any value of a kind in place of `node`. */
export function acceptsKind(project: Project, node: ts.Expression, kind: Kind): boolean {
  return expectedTypes(project, node)?.some(({ flags }) => flags & (FLAGS_OF_KINDS[kind] ?? 0)) ?? true;
}

/** Whether the type checker takes one value in place of `node`. A member of a string enum has to be named. */
export function acceptsValue(project: Project, node: ts.Expression, value: Primitive, isNamed: boolean): boolean {
  const isThatValue = (type: ts.Type): boolean =>
    literalOfType(project.checker, type)?.value === value &&
    (isNamed || typeof value !== 'string' || !(type.flags & ts.TypeFlags.EnumLiteral));
  return acceptsKind(project, node, kindOf(value)) || (expectedTypes(project, node)?.some(isThatValue) ?? true);
}
