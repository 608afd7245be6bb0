/** Suggests a test of a call's precondition, with the arguments in place of the parameters. */
import ts from 'typescript';
import type { Reference, Relation } from '../../contracts/relation.js';
import { quote } from '../../contracts/wording.js';
import { literalOf } from '../../program/operators.js';
import type { Project } from '../../program/project.js';
import { propertyOf, resolveName } from '../../program/symbols.js';
import { contains, unwrap } from '../../program/syntax.js';
import { isOpenType, valuesOfType } from '../../program/types.js';
import { kindsOf } from '../../values/index.js';
import { anchorOf, isInert, isStablePath } from './evaluation-order.js';
import { throwIf } from './guard.js';
import { quoteOf } from './layout.js';
import { stringLiteral } from './literals.js';
import { isReadableAt } from './scope.js';
import { addBefore } from './statements.js';
import type { Suggestion } from './suggestion.js';

export interface Precondition {
  readonly call: ts.Node;
  readonly relation: Relation;
  /** The argument that a parameter gets, if one is written out for it. */
  readonly argumentFor: (position: number) => ts.Node | undefined;
}

const ORDERINGS = ['<', '<=', '>', '>='];

function argumentOf({ argumentFor }: Precondition, { operand }: Reference): ts.Expression | undefined {
  const node = typeof operand === 'number' ? argumentFor(operand) : undefined;
  return node && ts.isExpression(node) ? node : undefined;
}

/** Whether a value can be read ahead of the call, and is of one kind, so that operators take it as it is. */
function isTestable(project: Project, argument: ts.Expression | undefined, { path }: Reference): boolean {
  if (!argument || !(isStablePath(project, argument) || literalOf(argument))) return false;
  const { checker } = project;
  const isOfOneKind = (type: ts.Type): boolean => {
    const { values } = valuesOfType(checker, type);
    return (
      !isOpenType(type) &&
      checker.getNonNullableType(type) === type &&
      (kindsOf(values).length === 1 || (type.flags & ts.TypeFlags.Object) !== 0)
    );
  };
  let type = checker.getTypeAtLocation(argument);
  for (const key of path) {
    const property = isOfOneKind(type) ? propertyOf(checker, type, key) : undefined;
    if (!property || property.flags & ts.SymbolFlags.GetAccessor) return false;
    type = checker.getTypeOfSymbol(property);
  }
  return isOfOneKind(type);
}

/** A range whose bounds name parameters has them in brackets, which a comparison seldom needs. */
function isNeedlesslyBracketed(node: ts.Node): node is ts.ParenthesizedExpression {
  if (!ts.isParenthesizedExpression(node)) return false;
  const { parent, expression } = node;
  const isSum = ts.isBinaryExpression(expression) && ['+', '-'].includes(expression.operatorToken.getText());
  const isCompared = ts.isBinaryExpression(parent) && ORDERINGS.includes(parent.operatorToken.getText());
  return isCompared && (isSum || ts.isLeftHandSideExpression(expression));
}

function isLogical(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && ['&&', '||'].includes(node.operatorToken.getText());
}

/**
 * Whether a part of the relation is decided already: it speaks only of literal arguments, or lets a missing value pass, as
 * in `a == null || a < b`, where the arguments that get a guard are never missing.
 */
function isDecided(precondition: Precondition, part: ts.Expression): boolean {
  if (isLogical(part)) return [part.left, part.right].every((side) => isDecided(precondition, side));
  if (ts.isBinaryExpression(part) && part.operatorToken.getText() === '==' && part.right.getText() === 'null')
    return true;
  return !contains(part, (node) => {
    const reference = precondition.relation.references.get(node);
    const argument = reference && argumentOf(precondition, reference);
    return argument !== undefined && !literalOf(argument);
  });
}

/** The part that is left to test. A decided side did not decide the whole, or there would be nothing to report. */
function undecidedPart(precondition: Precondition, whole: ts.Expression): ts.Expression {
  const node = unwrap(whole);
  const sides = isLogical(node) ? [node.left, node.right] : [];
  const [only, another] = sides.filter((side) => !isDecided(precondition, side));
  return only && !another ? undecidedPart(precondition, only) : node;
}

/** TypeScript refuses to compare objects of unrelated types. */
function comparesUnlikeObjects({ checker }: Project, precondition: Precondition): boolean {
  const types = precondition.relation.mentions
    .flatMap((mention) => (mention.path.length === 0 ? (argumentOf(precondition, mention) ?? []) : []))
    .map((argument) => checker.getTypeAtLocation(argument));
  return new Set(types.filter(({ flags }) => flags & ts.TypeFlags.Object)).size > 1;
}

/** The relation as it has to be written at the call. Undefined if it names something that is out of reach there. */
function rewrite(project: Project, precondition: Precondition, node: ts.Node): string | undefined {
  const { call, relation } = precondition;
  const reference = relation.references.get(node);
  if (reference) return reference.path.length === 0 ? argumentOf(precondition, reference)?.getText() : undefined;
  if (ts.isStringLiteral(node)) return stringLiteral(node.text, quoteOf(call.getSourceFile()));
  if (isNeedlesslyBracketed(node)) return rewrite(project, precondition, node.expression);
  if (ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)) {
    const [meant, found] = [relation.scope, call].map((place) => resolveName(project.checker, node.text, place));
    return meant === found && isReadableAt(project, node.text, call) ? node.text : undefined;
  }
  const source = node.getSourceFile().text;
  const parts: (string | undefined)[] = [];
  let position = node.getStart();
  ts.forEachChild(node, (child) => {
    parts.push(source.slice(position, child.getStart()), rewrite(project, precondition, child));
    position = child.end;
  });
  return parts.includes(undefined) ? undefined : parts.join('') + source.slice(position, node.end);
}

export function suggestPreconditionGuard(project: Project, precondition: Precondition): Suggestion<'throwUnless'>[] {
  const { call, relation } = precondition;
  const last = ts.isCallExpression(call) || ts.isNewExpression(call) ? call.arguments?.at(-1) : undefined;
  if (!last || !isInert(project, last) || comparesUnlikeObjects(project, precondition)) return [];
  if (!relation.mentions.every((mention) => isTestable(project, argumentOf(precondition, mention), mention))) return [];
  const anchor = anchorOf(project, last);
  const condition = rewrite(project, precondition, undecidedPart(precondition, relation.expression));
  if (!anchor || condition === undefined || /\n|\/[/*]/.test(condition)) return [];
  const edits = addBefore(anchor, throwIf(project, `!(${condition})`, `Expected ${condition}`, call));
  return edits ? [{ kind: 'throwUnless', data: { condition: quote(condition) }, edits }] : [];
}
