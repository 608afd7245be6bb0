import {
  kindsOf,
  members,
  Numbers,
  onlyKinds,
  Strings,
  type NumberSet,
  type Primitive,
  type ValueSet,
} from '../values/index.js';

const LONGEST_TEXT = 40;
const LONGEST_LIST = 8;
/** Arithmetic leaves ends such as 1e-323 where a reader thinks of "just above 0". */
const TINY = 1e-300;

/** A value as JavaScript writes it. */
export function literalText(value: Primitive): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${String(value)}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

export function shorten(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT - 1)}…` : line;
}

/** Code as a message quotes it. */
export function quote(code: string): string {
  return code.includes("'") ? `\`${code}\`` : `'${code}'`;
}

/** A value as a message shows it. */
export function show(value: Primitive): string {
  const isLong = typeof value === 'string' && value.length > LONGEST_TEXT;
  return isLong
    ? `${literalText(value.slice(0, LONGEST_TEXT - 10))}… (${String(value.length)} characters)`
    : literalText(value);
}

/** `a, b or c`. */
export function listed(items: readonly string[], conjunction: 'or' | 'and'): string {
  const shown =
    items.length > LONGEST_LIST
      ? [...items.slice(0, LONGEST_LIST - 2), `${String(items.length - LONGEST_LIST + 2)} more`]
      : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1) ?? ''}` : shown.join('');
}

/** An end such as 300.00000000000006 is how a set of doubles spells "just above 300". */
export function readableEnd(end: number, outward: (value: number) => number): { value: number; isOpen: boolean } {
  const neighbour = outward(end) + 0;
  const isOpen = Number.isFinite(neighbour) && String(neighbour).length + 4 < String(end).length;
  return { value: isOpen ? neighbour : end, isOpen };
}

/** The ends of the intervals, without the gaps that arithmetic leaves on either side of 0. */
function spansOf({ intervals }: NumberSet): { low: number; high: number }[] {
  const spans: { low: number; high: number }[] = [];
  for (const { low, high } of intervals) {
    const last = spans.at(-1);
    const isBesideZero = last && low - last.high < TINY && (low === 0 || last.high === 0);
    if (isBesideZero) last.high = high;
    else spans.push({ low, high });
  }
  return spans.map(({ low, high }) => ({
    low: low > 0 && low < TINY && low < high ? Number.MIN_VALUE : low,
    high: high < 0 && high > -TINY && low < high ? -Number.MIN_VALUE : high,
  }));
}

/** Lengths and indices end at about the first, and counters past the second. Both are only stand-ins for "no limit". */
function isNoLimit(end: number): boolean {
  return Math.abs(end / Strings.LONGEST - 1) < 1e-9 || end >= 2 ** 64;
}

function describeSpan(low: number, high: number): string {
  if (low === high) return String(low);
  const [from, to] = [readableEnd(low, Numbers.nextDown), readableEnd(high, Numbers.nextUp)];
  const above = low <= -(2 ** 64) ? '' : `${from.isOpen ? 'greater than' : 'at least'} ${String(from.value)}`;
  const below = isNoLimit(high) ? '' : `${to.isOpen ? 'less than' : 'at most'} ${String(to.value)}`;
  if (above && below && !from.isOpen && !to.isOpen) return `in ${String(low)}..${String(high)}`;
  if (above && below && from.isOpen && to.isOpen) return `between ${String(from.value)} and ${String(to.value)}`;
  return [above, below].filter(Boolean).join(' and ') || 'any number';
}

/** Completes "is ...": `greater than 300`, `0 or NaN`. */
export function describeNumbers(numbers: NumberSet): string {
  const spans = spansOf(numbers).map(({ low, high }) => describeSpan(low, high));
  const hasEnd = (end: number): boolean => numbers.intervals.some(({ low, high }) => low <= end && end <= high);
  const specials = [-Infinity, -0, Infinity, NaN].filter(
    (special) => Numbers.has(numbers, special) && !hasEnd(Math.sign(special) * Number.MAX_VALUE),
  );
  return listed([...spans, ...specials.map(show)], 'or');
}

/** Completes "is ..." for a set that words can sum up. */
export function describe(values: ValueSet): string | undefined {
  const few = members(values, 4);
  if (few)
    return listed(
      few.filter((value) => !Object.is(value, -0) || !few.some((other) => Object.is(other, 0))).map(show),
      'or',
    );
  const [kind, otherKind] = kindsOf(values);
  if (otherKind) return undefined;
  if (kind === 'number') return describeNumbers(values.numbers).replace(/^any number.*/, '') || undefined;
  if (kind !== 'bigint') return undefined;
  const spans = onlyKinds(values, kind).bigints.intervals.map(({ low, high }) => {
    if (typeof low === 'number') return `at most ${show(high)}`;
    return typeof high === 'number' ? `at least ${show(low)}` : `in ${show(low)}..${show(high)}`;
  });
  return listed(spans, 'or');
}
