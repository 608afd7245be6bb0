import type { Kind } from '../values/index.js';
import type { Contract, Named } from './contract.js';
import { CODE_POINTS, recordSize, textSize, UTF8_BYTES } from './counts.js';
import { catchFault, Fault } from './faults.js';
import { noneOf, nonzero, oneOf } from './lists.js';
import { flags, integer, integerOr, isFlag, multipleOf } from './multiples.js';
import { finite, length, nonempty, nonnegative, NUMERIC, positive, range, type Span } from './ranges.js';
import type { Cursor, Piece, TargetType } from './syntax/cursor.js';
import { asNumber } from './syntax/fences.js';
import { takeList } from './syntax/list.js';
import { takePattern } from './syntax/pattern.js';
import { requireProse } from './syntax/prose.js';
import { isRelative, refuseLoneLimit, resolveSpan, takeRange, type WrittenSpan } from './syntax/range.js';
import { numberOfTerm, takeTerm } from './syntax/terms.js';

/** A range whose bounds name parameters. It becomes a relation once its target is known. */
export interface RelativeRange extends Piece {
  readonly of: 'value' | 'length';
  readonly spans: readonly WrittenSpan[];
}

export interface ValueTag {
  /** The kinds of value that it can speak of. */
  readonly kinds: readonly Kind[];
  /** Absent for a tag that takes no operands. */
  readonly operands?: { readonly needs: string; readonly example: string };
  readonly read: (cursor: Cursor, target: TargetType) => Contract | RelativeRange;
}

function readSpans(cursor: Cursor, of: RelativeRange['of']): Contract | RelativeRange {
  const start = cursor.position;
  const spans = takeRange(cursor, of === 'length');
  if (isRelative(spans)) return { ...cursor.slice(start), of, spans };
  const resolved = spans.map((span) => resolveSpan(cursor, span));
  const contract = of === 'length' ? length(resolved) : range(resolved);
  if (contract.lengths?.intervals.length === 0) throw cursor.fault('emptyRange', cursor.slice(start));
  return contract;
}

function holdsText(target: TargetType): boolean {
  return target.mayHold(['string']);
}

/** The words after a range that make `@length` count something else. Where they do not suit, they are a description. */
const UNITS = [
  { words: /code[ -]?points?/, suits: holdsText, contractOf: (spans: Span[]) => textSize(spans, CODE_POINTS) },
  { words: /utf-?8 bytes?/, suits: holdsText, contractOf: (spans: Span[]) => textSize(spans, UTF8_BYTES) },
  { words: /keys?/, suits: (target: TargetType) => target.isRecord, contractOf: recordSize },
].map((unit) => ({ ...unit, words: new RegExp(String.raw`(.*?\S)[ \t]+${unit.words.source}(?![\w-])`, 'iy') }));

function readCounted(cursor: Cursor, { words, contractOf }: (typeof UNITS)[number]): Contract | undefined {
  const whole = cursor.take(words);
  if (!whole) return undefined;
  const [, written = ''] = new RegExp(words).exec(whole.text) ?? [];
  const inner = cursor.over(cursor.slice(whole.start, whole.start + written.length));
  const spans = catchFault(() => takeRange(inner, true));
  if (spans instanceof Fault || inner.restOfLine().text) return undefined;
  if (isRelative(spans)) throw cursor.fault('wrongOperand', whole, { needs: 'constant bounds with this unit' });
  refuseLoneLimit(cursor, spans, true);
  requireProse(cursor);
  const resolved = spans.map((span) => resolveSpan(cursor, span));
  if (length(resolved).lengths?.intervals.length === 0) throw cursor.fault('emptyRange', whole);
  return contractOf(resolved);
}

function readLength(cursor: Cursor, target: TargetType): Contract | RelativeRange {
  for (const unit of UNITS.filter(({ words, suits }) => cursor.peek(words) && suits(target))) {
    const contract = cursor.attempt(() => readCounted(cursor, unit));
    if (contract) return contract;
  }
  return readSpans(cursor, 'length');
}

/** What the constant bounds of a range demand. Every value in the range keeps this. */
export function constantPartOf(cursor: Cursor, { of, spans }: RelativeRange): Contract {
  const resolved = spans.map((span) =>
    resolveSpan(cursor, {
      ...span,
      low: span.low?.isRelative ? undefined : span.low,
      high: span.high?.isRelative ? undefined : span.high,
    }),
  );
  return of === 'length' ? length(resolved) : range(resolved);
}

function isPresent({ value }: Named): boolean {
  return value !== null && value !== undefined;
}

/** `null` and `undefined` always pass, so they add nothing to the list. */
function readOneOf(cursor: Cursor, target: TargetType): Contract {
  const written = cursor.restOfLine();
  const members = takeList(cursor, target).filter(isPresent);
  if (members.length > 0) return oneOf(members);
  throw cursor.fault('wrongOperand', written, { needs: 'values other than null and undefined' });
}

/** `null` and `undefined` always pass, so a list that holds one could not keep its word. */
function readNoneOf(cursor: Cursor, target: TargetType): Contract {
  const written = cursor.restOfLine();
  const members = takeList(cursor, target);
  if (members.every(isPresent)) return noneOf(members);
  throw cursor.fault('wrongOperand', written, { needs: 'values other than null and undefined' });
}

function readMultipleOf(cursor: Cursor): Contract {
  const written = cursor.restOfLine();
  const term = asNumber(cursor, takeTerm(cursor));
  const step = term && numberOfTerm(cursor, term);
  if (step === undefined || !(step > 0) || step === Infinity)
    throw cursor.fault('wrongOperand', term ?? written, { needs: 'a positive number' });
  requireProse(cursor, false);
  return multipleOf(step);
}

function readInteger(cursor: Cursor): Contract {
  const others = cursor
    .take(/(?:[ \t]*\|[ \t]*(?:-?Infinity|NaN)\b)+/y)
    ?.text.split('|')
    .slice(1)
    .map(Number);
  return others ? integerOr(others) : integer;
}

function readFlags(cursor: Cursor, target: TargetType): Contract {
  const written = cursor.restOfLine();
  const members = takeList(cursor, target);
  if (members.every(isFlag)) return flags(members);
  throw cursor.fault('wrongOperand', written, { needs: 'whole numbers' });
}

function plain(contract: Contract): ValueTag {
  return { kinds: contract.kinds, read: () => contract };
}

function taking(needs: string, example: string, kinds: readonly Kind[], read: ValueTag['read']): ValueTag {
  return { kinds, operands: { needs, example }, read };
}

const LISTABLE: readonly Kind[] = [...NUMERIC, 'string', 'boolean'];

/** The tags that speak of one value. */
export const VALUE_TAGS = {
  range: taking('a range', '1..300', NUMERIC, (cursor) => readSpans(cursor, 'value')),
  nonzero: plain(nonzero),
  oneOf: taking('a list of values', '"a", "b"', LISTABLE, readOneOf),
  noneOf: taking('a list of values', '"a", "b"', LISTABLE, readNoneOf),
  integer: { ...plain(integer), read: readInteger },
  finite: plain(finite),
  positive: plain(positive),
  nonnegative: plain(nonnegative),
  multipleOf: taking('a number', '4', NUMERIC, readMultipleOf),
  flags: taking('a list of flags', 'READ, WRITE', NUMERIC, readFlags),
  length: taking('a length or a range', '1..64', nonempty.kinds, readLength),
  nonempty: plain(nonempty),
  pattern: taking('a regular expression', '/^[a-z]+$/', ['string'], takePattern),
};

export type ValueTagName = keyof typeof VALUE_TAGS;
export type TagName = ValueTagName | 'distinct' | 'pre' | 'post' | 'nodiscard';

export function isValueTag(name: string): name is ValueTagName {
  return Object.hasOwn(VALUE_TAGS, name);
}

export const TAG_NAMES: readonly TagName[] = [
  ...Object.keys(VALUE_TAGS).filter(isValueTag),
  'distinct',
  'pre',
  'post',
  'nodiscard',
];

/** Tag names ignore case and hyphens. */
export function normalise(spelling: string): string {
  return spelling.toLowerCase().replace(/[-_]/g, '');
}

const BY_SPELLING = new Map(TAG_NAMES.map((name) => [normalise(name), name]));

export function tagNamed(spelling: string): TagName | undefined {
  return BY_SPELLING.get(normalise(spelling));
}
