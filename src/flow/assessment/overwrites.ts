/** Values that are replaced before any other code can see them. */
import ts from 'typescript';
import { contains, isAssignmentOperator, isCall, isUpdate, isWritten, keyOf } from '../../program/syntax.js';
import { isReplacedBySpread } from '../belief/index.js';
import type { Flow } from '../flow.js';
import { propertyCellOf } from '../memory/properties.js';
import type { Observation } from '../observation.js';

/** The property that a statement does nothing but write, if `node` is that property or the value that it gets. */
function placeWritten(node: ts.Node): { place: ts.PropertyAccessExpression; statement: ts.Statement } | undefined {
  const { parent: write } = node;
  const isAssignment = ts.isBinaryExpression(write) && isAssignmentOperator(write.operatorToken.kind);
  const place = isAssignment ? write.left : isUpdate(write) ? write.operand : undefined;
  return place && ts.isPropertyAccessExpression(place) && ts.isExpressionStatement(write.parent)
    ? { place, statement: write.parent }
    : undefined;
}

/** The `if` or the `%=` that comes next, if it writes the same place, and can neither leave nor look at it by another way. */
function mendAfter(statement: ts.Statement, place: ts.PropertyAccessExpression): ts.Node | undefined {
  const siblings = ts.isBlock(statement.parent) ? statement.parent.statements : undefined;
  const next = siblings?.[siblings.indexOf(statement) + 1];
  const action = next && ts.isExpressionStatement(next) ? next.expression : undefined;
  const wraps =
    action && ts.isBinaryExpression(action) && action.operatorToken.kind === ts.SyntaxKind.PercentEqualsToken;
  const mend = next && ts.isIfStatement(next) ? next : wraps ? action : undefined;
  const isPlace = (node: ts.Node): boolean => ts.isPropertyAccessExpression(node) && node.getText() === place.getText();
  const mayShowIt = (node: ts.Node): boolean =>
    isCall(node) ||
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isBreakOrContinueStatement(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isBindingElement(node) ||
    (ts.isPropertyAccessExpression(node) && node.name.text === place.name.text && !isPlace(node));
  return mend && contains(mend, (node) => isPlace(node) && isWritten(node)) && !contains(mend, mayShowIt)
    ? mend
    : undefined;
}

/** `this.seconds++; if (this.seconds === 60) this.seconds = 0`: what the property holds once it has been mended. */
export function afterMend(flow: Flow, observed: ts.Node): Observation | undefined {
  const written = placeWritten(observed);
  const mend = written && mendAfter(written.statement, written.place);
  if (!mend) return undefined;
  const [owners, ends] = [flow.observe(written.place.expression), flow.observe(mend)];
  const [owner, end] = [owners?.[0], ends?.[0]];
  if (!owner || !end || owners?.length !== 1 || ends?.length !== 1) return undefined;
  const { memory, state } = end.moment;
  // With no entry, the property would be known only by the very contract that is in question.
  const value = memory.entry(state, propertyCellOf(memory, owner.value, written.place.name.text));
  return value && state.epoch === owner.moment.state.epoch ? { moment: end.moment, value } : undefined;
}

/** Whether `node` is the value of a property that a later spread is expected to replace. */
export function isReplacedDefault(flow: Flow, { parent: property }: ts.Node): boolean {
  const name = ts.isPropertyAssignment(property) ? keyOf(property.name) : undefined;
  if (name === undefined || !ts.isObjectLiteralExpression(property.parent)) return false;
  const replaces = ({ moment, value }: Observation): boolean =>
    isReplacedBySpread(moment.knowledgeOf(moment.property(value, name)));
  return property.parent.properties.some(
    (later) =>
      later.pos > property.pos && ts.isSpreadAssignment(later) && flow.observe(later.expression)?.every(replaces),
  );
}
