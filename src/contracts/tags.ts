import type { Contract, Named } from './contract.js';
import { noneOf, nonzero, oneOf } from './lists.js';
import { flags, integer, isFlag, multipleOf } from './multiples.js';
import { finite, length, nonempty, nonnegative, positive, range } from './ranges.js';
import type { Cursor, Piece } from './syntax/cursor.js';
import { takeList } from './syntax/list.js';
import { takePattern } from './syntax/pattern.js';
import { isRelative, resolveSpan, takeRange, type WrittenSpan } from './syntax/range.js';
import { numberOfTerm, requireProse, takeTerm } from './syntax/terms.js';

/** A range whose bounds name parameters. It becomes a relation once its target is known. */
export interface RelativeRange extends Piece {
  readonly of: 'value' | 'length';
  readonly spans: readonly WrittenSpan[];
}

export interface ValueTag {
  /** Absent for a tag that takes no operands. */
  readonly operands?: { readonly needs: string; readonly example: string };
  readonly read: (cursor: Cursor) => Contract | RelativeRange;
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

function readMembers(cursor: Cursor): Named[] {
  const written = cursor.restOfLine();
  const members = takeList(cursor);
  const present = members.filter(({ value }) => value !== null && value !== undefined);
  // `null` and `undefined` always pass, so they add nothing to `@oneOf`, and `@noneOf` could not keep its word.
  const isNoneOf = tagNamed(cursor.tag.text.slice(1)) === 'noneOf';
  if (present.length > 0 && (!isNoneOf || present.length === members.length)) return present;
  throw cursor.fault('wrongOperand', written, { needs: 'values other than null and undefined' });
}

function readMultipleOf(cursor: Cursor): Contract {
  const written = cursor.restOfLine();
  const term = takeTerm(cursor);
  const step = term && numberOfTerm(cursor, term);
  if (step === undefined || !(step > 0) || step === Infinity)
    throw cursor.fault('wrongOperand', term ?? written, { needs: 'a positive number' });
  requireProse(cursor);
  return multipleOf(step);
}

function readFlags(cursor: Cursor): Contract {
  const written = cursor.restOfLine();
  const members = takeList(cursor);
  if (members.every(isFlag)) return flags(members);
  throw cursor.fault('wrongOperand', written, { needs: 'whole numbers' });
}

/** The tags that speak of one value. */
export const VALUE_TAGS = {
  range: { operands: { needs: 'a range', example: '1..300' }, read: (cursor) => readSpans(cursor, 'value') },
  nonzero: { read: () => nonzero },
  oneOf: { operands: { needs: 'a list of values', example: '"a", "b"' }, read: (cursor) => oneOf(readMembers(cursor)) },
  noneOf: {
    operands: { needs: 'a list of values', example: '"a", "b"' },
    read: (cursor) => noneOf(readMembers(cursor)),
  },
  integer: { read: () => integer },
  finite: { read: () => finite },
  positive: { read: () => positive },
  nonnegative: { read: () => nonnegative },
  multipleOf: { operands: { needs: 'a number', example: '4' }, read: readMultipleOf },
  flags: { operands: { needs: 'a list of flags', example: 'READ, WRITE' }, read: readFlags },
  length: {
    operands: { needs: 'a length or a range', example: '1..64' },
    read: (cursor) => readSpans(cursor, 'length'),
  },
  nonempty: { read: () => nonempty },
  pattern: { operands: { needs: 'a regular expression', example: '/^[a-z]+$/' }, read: takePattern },
} satisfies Record<string, ValueTag>;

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
