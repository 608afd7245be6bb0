/** The ranges of `@range` and `@length`. */
import { isEmptySpan, type Bound, type Span } from '../ranges.js';
import type { Cursor, Piece } from './cursor.js';
import { asNumber, FENCED, insideFence } from './fences.js';
import { refuseForeignNotation } from './notations.js';
import { ambiguousProse, requireProse } from './prose.js';
import { isKnown, looksLikeCode, nameOfTerm, numberOfTerm, peekTerm, takeTerm, type Term } from './terms.js';

/** A range as written. Its bounds may name parameters. */
export interface WrittenSpan extends Piece {
  readonly low?: Term | undefined;
  readonly high?: Term | undefined;
  readonly isLowOpen?: boolean;
  readonly isHighOpen?: boolean;
}

/** After a lone length, these make it a limit and not the exact length. */
const LIMIT_WORDS =
  /^,?\s*(?:\w+\s+)?\(?(?:or (?:more|less|fewer|longer|shorter)|max(?:imum)?|min(?:imum)?|at (?:most|least))(?:\)|[.,;]\s|\.?$|\s+\w+\.?$)/i;

const NAMED_AS_LIMIT = /^(?:\w+ )?(?:is |- |\()?the (?:max|min)(?:imum)?(?: length)?\)?\.?$|^(?:\w+ )?tops\b/i;
/** After a lone length, these lead to a second one. */
const LEADS_ON = /^(?:\p{L}+\s+)?(?:up to|to|thru|through|until|till|→|->|~|…)\s*\d/u;

function takeBound(cursor: Cursor, allowsSpaces = false): Term | undefined {
  return asNumber(cursor, takeTerm(cursor, allowsSpaces));
}

function takeBracketed(cursor: Cursor): WrittenSpan | undefined {
  const opening = cursor.take(/[[(]\s*/y);
  if (!opening) return undefined;
  const low = takeBound(cursor, true);
  if (!cursor.take(/\s*(?:,|\.\.(?!\.))\s*/y)) return undefined;
  const high = takeBound(cursor, true);
  const closing = cursor.take(/\s*[\])]/y);
  if (!closing || !(low ?? high)) return undefined;
  const [isLowOpen, isHighOpen] = [opening.text.startsWith('('), closing.text.endsWith(')')];
  return { ...cursor.slice(opening.start), low, high, isLowOpen, isHighOpen };
}

/** After `1..` and a space comes either the upper bound or a description. */
function takeUpperBound(cursor: Cursor, isSpacedBefore: boolean): Term | undefined {
  if (!cursor.peek(/\s/y)) return takeBound(cursor);
  const isOnNextLine = cursor.restOfLine().text === '';
  const [rest, next, end] = cursor.lookAhead(() => {
    cursor.take(/[ \t]*\r?\n?[ \t]*/y);
    return [cursor.restOfLine(), takeBound(cursor), cursor.position] as const;
  });
  if (!next || cursor.names.isNotNumeric(next.text)) return undefined;
  const isAlone = end >= rest.end;
  const isBound = isOnNextLine
    ? isAlone && isKnown(next)
    : isKnown(next) || looksLikeCode(next) || (isSpacedBefore && next.expression !== undefined);
  if (!isBound) return undefined;
  if (!isSpacedBefore && !isAlone) throw ambiguousProse(cursor, rest, rest.text);
  cursor.position = end;
  return next;
}

function takeSpan(cursor: Cursor): WrittenSpan {
  refuseForeignNotation(cursor);
  const bracketed = cursor.attempt(() => takeBracketed(cursor));
  if (bracketed) return bracketed;
  const whole = cursor.restOfLine();
  const low = takeBound(cursor);
  const dots = cursor.take(/[ \t]*\.\.(?!\.)/y);
  if (dots) {
    const high = takeUpperBound(cursor, dots.text !== '..');
    if (low ?? high) return { ...cursor.slice(whole.start), low, high };
  }
  if (!low || dots || cursor.peek(/[ \t]*\.\./y) || /^[[\]<>=]/.test(low.text))
    throw cursor.fault('malformedRange', whole);
  const written = peekTerm(cursor, /[ \t]*,[ \t]*|[ \t]+/y);
  const second = asNumber(cursor, written);
  // In `3 items`, the word is a description even if a parameter has that name.
  const isPair =
    written &&
    second &&
    !cursor.names.isNotNumeric(second.text) &&
    (isKnown(second) || (looksLikeCode(second) && written.end === whole.end));
  if (isPair) cursor.position = written.end;
  return { ...cursor.slice(whole.start), low, high: isPair ? second : low };
}

/** One number is a length, but no range. */
function refuseLoneBound(cursor: Cursor, bound: Term, isLength: boolean): void {
  const rest = cursor.restOfLine();
  if (isLength && LEADS_ON.test(rest.text)) throw ambiguousProse(cursor, rest);
  if (isLength && !LIMIT_WORDS.test(rest.text) && !NAMED_AS_LIMIT.test(rest.text)) return;
  if (!bound.isRelative) numberOfTerm(cursor, bound);
  if (!isLength && /^[-+*/<]/.test(rest.text))
    throw cursor.fault('malformedRange', cursor.slice(bound.start, rest.end));
  const [atLeast, atMost] = [{ text: `${bound.text}..` }, { text: `..${bound.text}` }];
  const isMinimum = /more|longer|min|least/i.test(rest.text);
  const ofLength = {
    end: rest.end,
    text: `${(isMinimum ? atLeast : atMost).text} -- ${rest.text.replace(/^[-,]\s*/, '')}`,
  };
  const mends = isLength ? [ofLength] : [atLeast, atMost];
  throw cursor.fault('loneBound', bound, {}, mends);
}

/** Refuses one number that was meant as the end of a range. */
export function refuseLoneLimit(cursor: Cursor, [first, second]: readonly WrittenSpan[], isLength: boolean): void {
  if (first?.low && first.low === first.high && !second) refuseLoneBound(cursor, first.low, isLength);
}

function takeSpans(cursor: Cursor): WrittenSpan[] {
  const spans: WrittenSpan[] = [];
  do spans.push(...(cursor.attempt(() => takeFenced(cursor)) ?? [takeSpan(cursor)]));
  while (cursor.take(/\s*\|\|?\s*/y));
  return spans;
}

/** A whole range in backticks. Undefined if they hold only a bound. */
function takeFenced(cursor: Cursor): WrittenSpan[] | undefined {
  const fenced = cursor.take(FENCED);
  const inside = fenced && insideFence(cursor, fenced);
  if (!inside || !/\.\.|^[[(].*,|^[^(]*[,|]|^\d+ ?[-–] ?\d+$/.test(inside.text)) return undefined;
  const inner = cursor.over(inside);
  const spans = takeSpans(inner);
  if (inner.restOfLine().text) throw cursor.fault('malformedRange', inside);
  return spans;
}

/** Reads `1..300`, `[0, 1)`, `1000 | 3000..4999` and their other spellings. */
export function takeRange(cursor: Cursor, isLength: boolean): WrittenSpan[] {
  const spans = takeSpans(cursor);
  const [first] = spans;
  refuseLoneLimit(cursor, spans, isLength);
  // `1, 2, 4 are allowed` is a list, and not the range 1..2.
  if (/^[^[(]+,/.test(first?.text ?? '') && cursor.peek(/,\s*[-+.]?\d/y))
    throw ambiguousProse(cursor, cursor.restOfLine());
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
  if (!low || !high || !span.low || !span.high || span.low.value <= span.high.value)
    throw cursor.fault('emptyRange', written);
  const swapped = high.text + cursor.slice(low.end, high.start).text + low.text;
  throw cursor.fault('reversedRange', written, {}, [{ start: low.start, end: high.end, text: swapped }]);
}

/** The JavaScript condition that says that `subject` is in the range. */
export function rangeCondition(cursor: Cursor, subject: string, spans: readonly WrittenSpan[]): string {
  const side = (term: Term | undefined, operator: string): string[] => {
    if (term && !term.isRelative) numberOfTerm(cursor, term);
    if (term && cursor.names.isNotNumeric(term.text)) {
      const length = `${term.text}.length`;
      const mends = cursor.names.isNotNumeric(length) ? [] : [{ text: length }];
      throw cursor.fault('wrongOperand', term, { needs: 'a number' }, mends);
    }
    return term ? [`${subject} ${operator} (${term.text})`] : [];
  };
  return spans
    .map((span) =>
      [...side(span.low, span.isLowOpen ? '>' : '>='), ...side(span.high, span.isHighOpen ? '<' : '<=')].join(' && '),
    )
    .join(' || ');
}
