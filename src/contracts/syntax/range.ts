import type { Mend } from '../faults.js';
import { isEmptySpan, type Bound, type Span } from '../ranges.js';
import type { Cursor, Piece } from './cursor.js';
import {
  isKnown,
  looksLikeCode,
  nameOfTerm,
  numberOfTerm,
  peekTerm,
  requireProse,
  takeTerm,
  type Term,
} from './terms.js';

/** A range as written. Its bounds may name parameters. */
export interface WrittenSpan extends Piece {
  readonly low?: Term | undefined;
  readonly high?: Term | undefined;
  readonly isLowOpen?: boolean;
  readonly isHighOpen?: boolean;
}

const NUMBER = String.raw`-?(?:\d[\d_]*(?:\.\d+)?|\.\d+)n?`;
const BOUND = String.raw`${NUMBER}|[A-Z][A-Z_\d]*`;

/** Other notations for a range, and what each probably means. */
const FOREIGN_NOTATIONS: readonly (readonly [RegExp, string])[] = [
  [
    new RegExp(
      String.raw`(?:from |between )?(${NUMBER})[ \t]*(?:-|–|—|to|and|…|~|:)[ \t]*(${BOUND})(?![\w*]|\.[.\d]|[ \t]+\.\.)`,
      'y',
    ),
    '$1..$2',
  ],
  [new RegExp(String.raw`(${BOUND})[ \t]*(?:\.\.[.=]|–|…| to )[ \t]*(${BOUND})`, 'y'), '$1..$2'],
  [new RegExp(String.raw`\[(${NUMBER})[ \t]*(?:-|–|;|to)[ \t]*(${BOUND})\]`, 'y'), '$1..$2'],
  [new RegExp(String.raw`(${BOUND})[ \t]*\.\.<[ \t]*(${BOUND})`, 'y'), '[$1, $2)'],
  [new RegExp(String.raw`(?:>=|≥)[ \t]*(${BOUND})`, 'y'), '$1..'],
  [new RegExp(String.raw`(?:<=|≤)[ \t]*(${BOUND})`, 'y'), '..$1'],
  [new RegExp(String.raw`>[ \t]*(${BOUND})`, 'y'), '($1, Infinity]'],
  [new RegExp(String.raw`<[ \t]*(${BOUND})`, 'y'), '[-Infinity, $1)'],
  [new RegExp(String.raw`(${NUMBER})\+(?=\s|$)`, 'y'), '$1..'],
];

function refuseForeignNotation(cursor: Cursor): void {
  for (const [notation, meaning] of FOREIGN_NOTATIONS) {
    const found = cursor.peek(notation);
    if (!found) continue;
    const mend = found.text.replace(new RegExp(notation.source), meaning);
    // `1 -5` is two bounds with a space between them, and an empty range.
    if (!/^\S+ -\d/.test(found.text)) throw cursor.fault('malformedRange', found, {}, [{ text: mend }]);
  }
}

function takeBracketed(cursor: Cursor): WrittenSpan | undefined {
  const start = cursor.position;
  const opening = cursor.take(/[[(]\s*/y);
  const low = opening && takeTerm(cursor, true);
  const separator = opening && cursor.take(/\s*(?:,|\.\.(?!\.))\s*/y);
  const high = separator && takeTerm(cursor, true);
  const closing = separator && cursor.take(/\s*[\])]/y);
  if (opening && closing && (low ?? high)) {
    const [isLowOpen, isHighOpen] = [opening.text.startsWith('('), closing.text.endsWith(')')];
    return { ...cursor.slice(start), low, high, isLowOpen, isHighOpen };
  }
  cursor.position = start;
  return undefined;
}

/** After `1..` and a space comes either the upper bound or a description. */
function takeUpperBound(cursor: Cursor, isSpacedBefore: boolean): Term | undefined {
  if (!cursor.peek(/[ \t]/y)) return takeTerm(cursor);
  const next = peekTerm(cursor, /[ \t]+/y);
  if (!next || !(isKnown(next) || looksLikeCode(next) || (isSpacedBefore && next.expression))) return undefined;
  const rest = cursor.restOfLine();
  if (!isSpacedBefore && next.end < rest.end) throw cursor.fault('ambiguousProse', rest);
  cursor.position = next.end;
  return next;
}

function takeSpan(cursor: Cursor): WrittenSpan {
  refuseForeignNotation(cursor);
  const bracketed = takeBracketed(cursor);
  if (bracketed) return bracketed;
  const whole = cursor.restOfLine();
  const low = takeTerm(cursor);
  const dots = cursor.take(/[ \t]*\.\.(?!\.)/y);
  if (dots) {
    const high = takeUpperBound(cursor, dots.text !== '..');
    if (low ?? high) return { ...cursor.slice(whole.start), low, high };
  }
  if (!low || dots || cursor.peek(/[ \t]*\.\./y) || /^[[\]<>=]/.test(low.text))
    throw cursor.fault('malformedRange', whole);
  const second = peekTerm(cursor, /[ \t]*,[ \t]*|[ \t]+/y);
  const isPair = second && (isKnown(second) || (looksLikeCode(second) && second.end === whole.end));
  if (isPair) cursor.position = second.end;
  return { ...cursor.slice(whole.start), low, high: isPair ? second : low };
}

/** Reads `1..300`, `[0, 1)`, `1000 | 3000..4999` and their other spellings. */
export function takeRange(cursor: Cursor, allowsLoneBound: boolean): WrittenSpan[] {
  const spans = [takeSpan(cursor)];
  while (cursor.take(/\s*\|\|?\s*/y)) spans.push(takeSpan(cursor));
  const [first] = spans;
  if (first?.low && first.low === first.high && spans.length === 1 && !allowsLoneBound) {
    if (!first.low.isRelative) numberOfTerm(cursor, first.low);
    const rest = cursor.restOfLine();
    if (/^[-+*/]/.test(rest.text)) throw cursor.fault('malformedRange', cursor.slice(first.start, rest.end));
    throw cursor.fault('loneBound', first, {}, [{ text: `${first.text}..` }, { text: `..${first.text}` }]);
  }
  requireProse(cursor);
  return spans;
}

export function isRelative(spans: readonly WrittenSpan[]): boolean {
  return spans.some(({ low, high }) => low?.isRelative === true || high?.isRelative === true);
}

/** Works out the bounds of a range that names no parameter. */
export function resolveSpan(cursor: Cursor, written: WrittenSpan): Span {
  const bound = (term: Term | undefined, isOpen = false): Bound | undefined => {
    if (!term) return undefined;
    const value = numberOfTerm(cursor, term);
    if (Number.isNaN(value) && written.low !== written.high)
      throw cursor.fault('wrongOperand', term, { needs: 'a number' });
    return { value, isOpen, name: nameOfTerm(term) };
  };
  const span = { low: bound(written.low, written.isLowOpen), high: bound(written.high, written.isHighOpen) };
  if (!isEmptySpan(span)) return span;
  const { low, high } = written;
  const isReversed = low && high && span.low && span.high && span.low.value > span.high.value;
  const mends: Mend[] = isReversed
    ? [{ start: low.start, end: high.end, text: high.text + cursor.slice(low.end, high.start).text + low.text }]
    : [];
  throw cursor.fault('emptyRange', written, {}, mends);
}

/** The JavaScript condition that says that `subject` is in the range. */
export function rangeCondition(cursor: Cursor, subject: string, spans: readonly WrittenSpan[]): string {
  const side = (term: Term | undefined, operator: string): string[] => {
    if (term && !term.isRelative) numberOfTerm(cursor, term);
    return term ? [`${subject} ${operator} (${term.text})`] : [];
  };
  return spans
    .map((span) =>
      [...side(span.low, span.isLowOpen ? '>' : '>='), ...side(span.high, span.isHighOpen ? '<' : '<=')].join(' && '),
    )
    .join(' || ');
}
