/** Suggests a good value in place of a constant that is bad. */
import ts from 'typescript';
import { shorten } from '../../contracts/wording.js';
import { isCollection } from '../../program/constant.js';
import { contains, isCall } from '../../program/syntax.js';
import { anyOf, constantOf, isSubset, type Primitive } from '../../values/index.js';
import { isInert } from './evaluation-order.js';
import { quoteOf } from './layout.js';
import { literalLike } from './literals.js';
import { allowedNear } from './nearest.js';
import { acceptsValue, substitute } from './rewrite.js';
import { nameFor, standsFor } from './scope.js';
import type { Offender, Suggestion } from './suggestion.js';

function holdsComment(root: ts.Node): boolean {
  const start = root.getStart();
  const check = (node: ts.Node): boolean =>
    (node.pos > start && node.getFullText().slice(0, node.getLeadingTriviaWidth()).includes('/')) ||
    node.getChildren().some(check);
  return /\/[/*]/.test(root.getText()) && check(root);
}

/** For `Mode.Bad`, the member of `Mode` that has the value. This finds an enum under whatever name it was imported. */
function siblingFor({ context, expression }: Offender, value: Primitive): string | undefined {
  if (!ts.isPropertyAccessExpression(expression)) return undefined;
  const owner = context.sealedConstants.evaluate(expression.expression);
  return [...(isCollection(owner) ? owner.entries : [])]
    .filter(([, member]) => member?.kind === 'primitive' && member.value === value)
    .map(([key]) => `${expression.expression.getText()}.${key}`)
    .find((name) => standsFor(context, name, value, expression));
}

export function suggestAllowedValues(offender: Offender): Suggestion<'useValue'>[] {
  const { context, expression, contracts, values } = offender;
  // A test for 0 leaves -0 possible too.
  const constant = isSubset(values, anyOf([0, -0])) ? { value: 0 } : constantOf(values);
  const canBeDropped = isInert(context, expression) && !contains(expression, isCall) && !holdsComment(expression);
  if (!constant || !canBeDropped) return [];
  return allowedNear(constant.value, contracts).flatMap((value) => {
    const name = siblingFor(offender, value) ?? nameFor(context, contracts, value, expression);
    if (!acceptsValue(context, expression, value, name !== undefined)) return [];
    const text = name ?? literalLike(expression.getText(), value, quoteOf(expression.getSourceFile()));
    return { kind: 'useValue', data: { value: shorten(text) }, edits: [substitute(expression, text)] };
  });
}
