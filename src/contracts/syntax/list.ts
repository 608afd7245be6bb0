/** The lists of `@oneOf`, `@noneOf` and `@flags`. */
import { isCollection, primitivesOf, type Constant } from '../../program/constant.js';
import { LIMITS } from '../../program/limits.js';
import type { Named } from '../contract.js';
import { NAME, QUOTED, type Cursor, type TargetType } from './cursor.js';
import { asMember, FENCED, insideFence } from './fences.js';
import { ambiguousProse, requireProse } from './prose.js';
import { constantOfTerm, isKnown, looksLikeCode, nameOfTerm, peekTerm, takeTerm, type Term } from './terms.js';

const SEPARATOR = /\s*(?:,|\|\|?)\s*/y;
const IS_NAME = new RegExp(`^${NAME}$`, 'u');
const CLOSINGS = new Map([
  ['[', /\s*,?\s*\]/y],
  ['(', /\s*,?\s*\)/y],
  ['{', /\s*,?\s*\}/y],
]);
const LITERAL = String.raw`(?:${QUOTED}|-?\d+(?:\.\d+)?(?![\w-]))`;
/** Members with only spaces or `or` between them. */
const LOOSE_MEMBERS = new RegExp(String.raw`(?:,?[ \t]+(?:(?:or|and)[ \t]+)?(?:${LITERAL}|[A-Z][\w.]+))+\.?$`, 'my');
/** A literal where the next member would stand: first on a line, or after a separator. */
const LATER_LITERAL = new RegExp(String.raw`(?<=^[ \t]*|\n[ \t]*(?:- )?|[,|][ \t]*)${LITERAL}`, 'g');
const LATER_FENCED =
  /(?<=^,?[ \t]*(?:(?:or|and|\/)[ \t]*)?|\n[ \t]*(?:- )?|[,|][ \t]*)`[^`\n]+`(?=[ \t]*(?:[\r\n,.:(`/]|$|- |or\s))/g;
/** Up to a blank line, unless it is set apart. */
const DESCRIPTION = /(?![ \t]*--\s)(?:.|\r?\n(?![ \t]*\r?\n))*/y;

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
  // `1/2/3` and `1-5` are not meant as arithmetic.
  if (/^\d+(?:\/\d+){2,}$|^\d+-\d+$/.test(term.text)) {
    const mends = term.text.includes('/') ? [{ text: term.text.replaceAll('/', ', ') }] : [];
    throw cursor.fault('unreadable', term, { needs: 'a list' }, mends);
  }
  const members = membersOfConstant(constantOfTerm(cursor, term, 'a literal or a constant'), nameOfTerm(term));
  if (!members) throw cursor.fault('wrongOperand', term, { needs: 'constant numbers or strings' });
  return members;
}

/** After a comma comes a further member or, in `"a", "b", in any case`, a description. */
function isMemberNext(cursor: Cursor, previous: Term): boolean {
  if (!cursor.peek(SEPARATOR) || cursor.peek(/,\s*$|,[ \t]*(?:or|and)\s/y)) return false;
  const next = peekTerm(cursor, SEPARATOR);
  if (!next || isKnown(next) || looksLikeCode(next) || /^\p{Ll}/u.test(previous.text)) return true;
  return !cursor.peek(/,[ \t]*\p{Ll}+[ \t]+\p{L}/uy);
}

function takeTerms(cursor: Cursor): Term[] {
  const whole = cursor.restOfLine();
  const closing = CLOSINGS.get(cursor.take(/[[({](?!@)\s*/y)?.text.trim() ?? '');
  const terms: Term[] = [];
  cursor.take(/\|\s*/y);
  do {
    cursor.take(/\.\.\.(?=\w)/y);
    const term = takeTerm(cursor, closing !== undefined);
    if (!term) break;
    if (terms.push(term) > LIMITS.setSize)
      throw cursor.fault('tooLarge', cursor.tag, { limit: String(LIMITS.setSize), what: 'members' });
    if (closing ? cursor.take(closing) : !isMemberNext(cursor, term)) return terms;
  } while (cursor.take(SEPARATOR));
  throw cursor.fault('unreadable', whole, { needs: 'a list' });
}

/** `@oneOf left, right` lacks its quotes. */
function refuseBareWords(cursor: Cursor, terms: readonly Term[]): void {
  const [first, second] = terms;
  const word = second ? /^\p{L}[\p{L}\d-]*$/u : /^\p{Ll}[\p{Ll}\d-]*$/u;
  if (!first || !terms.every((term) => !isKnown(term) && word.test(term.text))) return;
  const mend = { start: first.start, end: terms.at(-1)?.end, text: terms.map(({ text }) => `"${text}"`).join(', ') };
  const isWhole = second !== undefined || cursor.restOfLine().text === '';
  throw cursor.fault('unquoted', first, {}, isWhole ? [mend] : []);
}

/** A description may speak of the members, but one that seems to add more, as `"a" (first), "b"` does, is unclear. */
function refuseMembersInProse(cursor: Cursor, members: readonly Named[]): void {
  const loose = cursor.peek(LOOSE_MEMBERS);
  const more = loose?.text.match(new RegExp(String.raw`${LITERAL}|[A-Z][\w.]*\w`, 'g')) ?? [];
  const isListed = isKnown(peekTerm(cursor, /,?[ \t]+(?:(?:or|and)[ \t]+)?/y));
  if (loose && isListed) throw ambiguousProse(cursor, cursor.restOfLine(), `, ${more.join(', ')}`);

  const description = cursor.peek(DESCRIPTION);
  const spelt = new Set(members.map(({ value }) => String(value)));
  const hasStrings = members.some(({ value }) => typeof value === 'string');
  for (const { 0: literal, index } of description?.text.matchAll(LATER_LITERAL) ?? []) {
    const isString = /^["']/.test(literal);
    if (isString !== hasStrings || spelt.has(isString ? literal.slice(1, -1) : literal)) continue;
    const start = cursor.position + index;
    throw cursor.fault('ambiguousProse', cursor.slice(start, start + literal.length));
  }
}

/** The same where the members stand in backticks, as Markdown has them. */
function refuseFencedMembers(cursor: Cursor, members: readonly Named[]): void {
  const description = cursor.slice(cursor.position - 1).text === '`' ? cursor.peek(DESCRIPTION) : undefined;
  const spelt = new Set(members.flatMap(({ value, name }) => [String(value), name]));
  for (const { 0: fenced, index } of description?.text.matchAll(LATER_FENCED) ?? []) {
    if (spelt.has(fenced.replace(/^`["']?|["']?`$/g, '')) || /^`(?:null|undefined)`$/.test(fenced)) continue;
    const start = cursor.position + index;
    throw cursor.fault('ambiguousProse', cursor.slice(start, start + fenced.length));
  }
}

/** In `1,200, 2,400` and `0,5 | 1,5`, the commas with no space after them are within the numbers. */
function refuseCommasInNumbers(cursor: Cursor, start: number): void {
  const list = cursor.slice(start);
  const numbers = list.text.replace(/^[[({]|[\])}]$/g, '').split(/, +| *\| */);
  if (numbers.length < 2 || !numbers.some((number) => number.includes(','))) return;
  const areGrouped = numbers.every((number) => /^\d{1,3}(?:,\d{3})*$/.test(number));
  const areDecimal = list.text.includes('|') && numbers.every((number) => /^\d+(?:,\d+)?$/.test(number));
  const text = list.text.replace(/,(?=\d)/g, areGrouped ? '_' : '.');
  if (areGrouped || areDecimal) throw cursor.fault('unreadable', list, { needs: 'a list' }, [{ text }]);
}

/** The terms of a list that stands in one pair of backticks. Undefined if they hold only its first member. */
function takeFencedTerms(cursor: Cursor): Term[] | undefined {
  const fenced = cursor.take(FENCED);
  const inside = fenced && insideFence(cursor, fenced);
  if (
    !inside ||
    !/\S\s*[,|]\s*\S/.test(inside.text.replace(new RegExp(QUOTED, 'g'), '0')) ||
    cursor.peek(/\s*[,|]\s*[`"']/y)
  )
    return undefined;
  const inner = cursor.over(inside);
  const terms = takeTerms(inner);
  if (inner.restOfLine().text) throw cursor.fault('unreadable', inside, { needs: 'a list' });
  return terms;
}

/** Reads `"a", "b"`, `[1, 2]`, `A | B` or the name of a constant collection. */
export function takeList(cursor: Cursor, target: TargetType): Named[] {
  const start = cursor.position;
  const terms =
    cursor.attempt(() => takeFencedTerms(cursor)) ?? takeTerms(cursor).map((term) => asMember(cursor, term, target));
  refuseCommasInNumbers(cursor, start);
  refuseBareWords(cursor, terms);
  const members = terms.flatMap((term) => membersOf(cursor, term));
  refuseMembersInProse(cursor, members);
  refuseFencedMembers(cursor, members);
  requireProse(cursor);
  if (members.length === 0) throw cursor.fault('emptyRange', cursor.slice(start));
  return members;
}
