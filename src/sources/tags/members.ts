/** On a property or an accessor, a bound may name another member of the object: `@range 0..this.size`. */
import ts from 'typescript';
import type { Contract } from '../../contracts/contract.js';
import { length, range, type Span } from '../../contracts/ranges.js';
import { requireInterpretable } from '../../contracts/syntax/condition.js';
import { expressionIn } from '../../contracts/syntax/expressions.js';
import { resolveSpan, type WrittenSpan } from '../../contracts/syntax/range.js';
import type { Term } from '../../contracts/syntax/terms.js';
import { constantPartOf, type RelativeRange } from '../../contracts/tags.js';
import { literalText } from '../../contracts/wording.js';
import { hasModifier } from '../../program/syntax.js';
import { literalOfType } from '../../program/types.js';
import { onlyKinds } from '../../values/index.js';
import type { TagScope } from './scope.js';

/** The term as a constant, if each member that it names is read-only and has one value by its type. */
function withFixedMembers(scope: TagScope, term: Term | undefined): Term | undefined {
  if (!term?.isRelative) return term;
  const { checker } = scope.context;
  const text = term.text.replace(/\bthis\.(#?[\w$]+)/g, (whole, name: string) => {
    const member = scope.members()?.find((each) => each.name === name);
    const isReadonly = member?.valueDeclaration && hasModifier(member.valueDeclaration, ts.ModifierFlags.Readonly);
    const literal = isReadonly ? literalOfType(checker, checker.getTypeOfSymbol(member)) : undefined;
    return literal ? `(${literalText(literal.value)})` : whole;
  });
  const expression = /\bthis\b/.test(text) ? undefined : expressionIn(text);
  return expression ? { ...term, expression, constant: scope.constant(expression), isRelative: false } : term;
}

/**
 * A write is judged by its value alone. So where a member can change, the constant part of the range is enforced, and
 * no value is proven to keep the whole.
 */
export function contractOfMemberRange(scope: TagScope, written: RelativeRange): Contract {
  const { cursor } = scope;
  for (const term of written.spans.flatMap(({ low, high }) => [low, high]))
    if (term?.expression && term.isRelative) requireInterpretable(cursor, scope, term, term.expression);
  const spans = written.spans.map((span): WrittenSpan => ({
    ...span,
    low: withFixedMembers(scope, span.low),
    high: withFixedMembers(scope, span.high),
  }));
  if (spans.every(({ low, high }) => !low?.isRelative && !high?.isRelative)) {
    const resolved: Span[] = spans.map((span) => resolveSpan(cursor, span));
    return written.of === 'length' ? length(resolved) : range(resolved);
  }
  const known = constantPartOf(cursor, { ...written, spans });
  const operands = written.text.trim();
  return {
    ...known,
    operands,
    expectation: `${written.of === 'length' ? 'have a length' : 'be'} in ${operands}`,
    reject: (values) => onlyKinds(values, ...known.kinds),
  };
}
