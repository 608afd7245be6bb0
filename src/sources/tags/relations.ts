/** The tags that come down to a condition without being written as one. */
import type { Relation } from '../../contracts/relation.js';
import { requireInterpretable } from '../../contracts/syntax/condition.js';
import { refuseException } from '../../contracts/syntax/hedges.js';
import { rangeCondition } from '../../contracts/syntax/range.js';
import { relationOf } from '../../contracts/syntax/references.js';
import type { RelativeRange } from '../../contracts/tags.js';
import { listed } from '../../contracts/wording.js';
import type { Kind } from '../../values/index.js';
import { ELEMENT, type Place } from '../reading.js';
import type { TagScope } from './scope.js';
import { takeNamedTargets } from './target-lists.js';

/** `@distinct a, b` means `@pre a !== b`. */
export function takeDistinct(scope: TagScope): Relation {
  const { cursor } = scope;
  cursor.take(/[([]\s*/y);
  const names = takeNamedTargets(cursor, scope.names, false).map(({ piece }) => piece.text);
  const word = names.length === 0 ? cursor.peek(/[\p{L}_$][\p{L}\d_$]*/uy) : undefined;
  if (word) throw scope.names.unknownParameter(cursor, word);
  const isParameter = (name: string): boolean => scope.isParameter(name) && !name.includes('[');
  if (new Set(names).size < Math.max(names.length, 2) || !names.every(isParameter))
    throw cursor.fault('missingOperands', cursor.tag, { needs: 'two or more parameters', example: 'a, b' });
  refuseException(cursor);
  const pairs = names.flatMap((first, at) =>
    names.slice(at + 1).map((second) => `(${first} == null || ${first} !== ${second})`),
  );
  const quoted = names.map((name) => `'${name}'`);
  return relationOf(cursor, scope, pairs.join(' && '), `pass different values for ${listed(quoted, 'and')}`);
}

/** `@range at 0..items.length - 1` means `@pre at >= 0 && at <= items.length - 1`. */
export function relationOfRange(scope: TagScope, target: Place, range: RelativeRange): Relation {
  const { cursor, names } = scope;
  const { places } = names;
  for (const term of range.spans.flatMap(({ low, high }) => [low, high]))
    if (term?.expression && term.isRelative) requireInterpretable(cursor, scope, term, term.expression);

  const isLength = range.of === 'length';
  const mayBe = (...kinds: Kind[]): boolean => places.mayBe(target, kinds);
  const fits = isLength ? mayBe('string', 'array') : mayBe('number', 'bigint') && !places.isArray(target);
  const text = target.root === 'result' ? ['result', ...target.path].map(String).join('.') : names.nameOf(target);
  if (!fits || text === undefined || target.root === 'self' || target.path.includes(ELEMENT)) {
    const needs = isLength ? 'strings and arrays' : 'one number when a bound names a parameter';
    throw cursor.fault('wrongType', cursor.tag, {
      needs,
      target: places.describe(target),
      type: places.typeText(target),
    });
  }

  const inRange = rangeCondition(cursor, isLength ? `${text}.length` : text, range.spans);
  const otherKind = isLength ? 'number' : 'string';
  const condition = mayBe(otherKind) ? `typeof (${text} ?? 0) === "${otherKind}" || ${inRange}` : inRange;
  const isExact = range.spans.length === 1 && range.spans.every(({ low, high }) => low === high);
  const expectation = `${isLength ? 'have a length' : 'be'} ${isExact ? 'of' : 'in'} ${range.text}`;
  const subject = { operand: target.root, path: target.path.filter((step) => step !== ELEMENT), text };
  return relationOf(cursor, scope, condition, expectation, subject);
}
