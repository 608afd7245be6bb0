/** Object and array literals that hold schemas. Their members are read when they are asked for. */
import ts from 'typescript';
import { once } from '../../../program/memo.js';
import { hasBody, keyOf, valueOf, type FunctionWithBody } from '../../../program/syntax.js';
import type { Closure, Later, Meaning, Operand } from './meaning.js';

function keyIn(literal: Operand, name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return keyOf(name);
  const constant = literal.beside(name.expression).constant();
  return constant?.kind === 'primitive' ? String(constant.value) : undefined;
}

/** A spread or a key that is not known may replace any member before it. */
export function tableOf(
  literal: Operand,
  { properties }: ts.ObjectLiteralExpression,
  closureOf: (node: FunctionWithBody) => Closure,
): Meaning {
  const entries = new Map<string, Later>();
  let isComplete = true;
  const entryOf = (member: ts.ObjectLiteralElementLike): Meaning | undefined => {
    if (hasBody(member)) return ts.isAccessor(member) ? closureOf(member).result()?.meaning() : closureOf(member);
    const value = valueOf(member);
    return value && literal.beside(value).meaning();
  };
  for (const member of properties) {
    const key = member.name && keyIn(literal, member.name);
    const spread = ts.isSpreadAssignment(member) ? entryOf(member) : undefined;
    if (key === undefined && !(spread?.kind === 'table' && spread.isComplete)) {
      entries.clear();
      isComplete = false;
    }
    if (key !== undefined)
      entries.set(
        key,
        once(() => entryOf(member)),
      );
    else if (spread?.kind === 'table') for (const [name, entry] of spread.entries) entries.set(name, entry);
  }
  return { kind: 'table', entries, isComplete };
}

export function listOf(literal: Operand, { elements }: ts.ArrayLiteralExpression): Meaning | undefined {
  const parts = elements.map((element): readonly Later[] | undefined => {
    if (!ts.isSpreadElement(element)) return [() => literal.beside(element).meaning()];
    const spread = literal.beside(element.expression).meaning();
    return spread?.kind === 'list' ? spread.items : undefined;
  });
  return parts.every((part) => part !== undefined) ? { kind: 'list', items: parts.flat() } : undefined;
}
