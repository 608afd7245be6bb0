import { isCollection, primitivesOf, type Constant } from '../../program/constants.js';
import { LIMITS } from '../../program/limits.js';
import type { Named } from '../contract.js';
import { NAME, type Cursor } from './cursor.js';
import {
  constantOfTerm,
  isKnown,
  looksLikeCode,
  nameOfTerm,
  peekTerm,
  requireProse,
  takeTerm,
  type Term,
} from './terms.js';

const SEPARATOR = /\s*(?:,|\|\|?)\s*/y;
const IS_NAME = new RegExp(`^${NAME}$`, 'u');

/** A constant as the members of a list: itself, or what it holds. `name` is how the list spells it. */
export function membersOfConstant(constant: Constant, name: string | undefined): Named[] | undefined {
  if (constant.kind === 'primitive') return [{ value: constant.value, name }];
  if (!isCollection(constant)) return undefined;
  const keys = [...constant.entries.keys()];
  const nameAt = (key = ''): string | undefined =>
    name && constant.kind === 'object' && IS_NAME.test(key) ? `${name}.${key}` : undefined;
  return primitivesOf(constant)?.map((value, at) => ({ value, name: nameAt(keys[at]) }));
}

function membersOf(cursor: Cursor, term: Term): Named[] {
  const members = membersOfConstant(constantOfTerm(cursor, term, 'a literal or a constant'), nameOfTerm(term));
  if (!members) throw cursor.fault('wrongOperand', term, { needs: 'constant numbers or strings' });
  return members;
}

/** After a comma comes a further member or, in `"a", "b", in any case`, a description. */
function isProseNext(cursor: Cursor, previous: Term): boolean {
  const next = peekTerm(cursor, SEPARATOR);
  if (!next || isKnown(next) || looksLikeCode(next) || nameOfTerm(previous) !== undefined) return false;
  return cursor.peek(/,[ \t]*(?!(?:or|and)\s)\p{Ll}+[ \t]+\p{L}/uy) !== undefined;
}

function takeTerms(cursor: Cursor): Term[] {
  const whole = cursor.restOfLine();
  const closing = cursor.take(/\[\s*/y) ? /\s*,?\s*\]/y : cursor.take(/\(\s*/y) && /\s*,?\s*\)/y;
  const terms: Term[] = [];
  for (let isDone = false; !isDone;) {
    const term = takeTerm(cursor, closing !== undefined);
    if (!term || terms.push(term) > LIMITS.setSize) break;
    isDone = closing ? cursor.take(closing) !== undefined : !cursor.peek(SEPARATOR) || isProseNext(cursor, term);
    if (isDone) return terms;
    if (!cursor.take(SEPARATOR)) break;
  }
  if (terms.length > LIMITS.setSize)
    throw cursor.fault('tooLarge', cursor.tag, { limit: String(LIMITS.setSize), what: 'members' });
  throw cursor.fault('unreadable', whole, { needs: 'a list' });
}

/** Reads `"a", "b"`, `[1, 2]`, `A | B` or the name of a constant collection. */
export function takeList(cursor: Cursor): Named[] {
  const start = cursor.position;
  const terms = takeTerms(cursor);
  const [first] = terms;
  if (first && terms.every((term) => !isKnown(term) && /^\p{Ll}[\p{L}\d-]*$/u.test(term.text))) {
    const quoted = terms.map((term) => `"${term.text}"`).join(', ');
    throw cursor.fault('notConstant', first, {}, [{ start, end: cursor.position, text: quoted }]);
  }
  const members = terms.flatMap((term) => membersOf(cursor, term));
  requireProse(cursor);
  if (members.length === 0) throw cursor.fault('emptyRange', cursor.slice(start));
  return members;
}
