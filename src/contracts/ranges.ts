import {
  BigInts,
  exceptKinds,
  fromBigInts,
  fromNumbers,
  isEmpty,
  join,
  lengthsOf,
  Numbers,
  onlyKinds,
  withLengths,
} from '../values/index.js';
import type { NumberSet, ValueSet } from '../values/index.js';
import { allowing, tagText, type Contract, type Named } from './contract.js';
import { listed, literalText } from './wording.js';

export interface Bound {
  readonly value: number | bigint;
  readonly isOpen?: boolean;
  /** The constant that the tag names for it. */
  readonly name?: string;
}

/** A missing end is no limit: it lets that infinity in. */
export interface Span {
  readonly low?: Bound;
  readonly high?: Bound;
}

export const NUMERIC = ['number', 'bigint'] as const;

function isPoint({ low, high }: Span): boolean {
  return low !== undefined && Object.is(low.value, high?.value) && !low.isOpen && !high?.isOpen;
}

function numbersIn(span: Span): NumberSet {
  const { low = { value: -Infinity }, high = { value: Infinity } } = span;
  if (Number.isNaN(low.value)) return Numbers.of(NaN);
  // A bigint bound may round outwards to the nearest double.
  const [from, to] = [Number(low.value), Number(high.value)];
  return Numbers.between(from, to, {
    lowOpen: from < low.value || (!(from > low.value) && low.isOpen === true),
    highOpen: to > high.value || (!(to < high.value) && high.isOpen === true),
  });
}

function valuesIn(span: Span): ValueSet {
  const { low = { value: -Infinity }, high = { value: Infinity } } = span;
  const numbers = fromNumbers(numbersIn(span));
  if (Number.isNaN(low.value)) return numbers;
  const openness = { lowOpen: low.isOpen === true, highOpen: high.isOpen === true };
  return join(numbers, fromBigInts(BigInts.between(low.value, high.value, openness)));
}

/** Exact, where a `join` of many spans would merge the closest. */
function valuesInAll(spans: readonly Span[]): ValueSet {
  const bigints = spans.map((span) => valuesIn(span).bigints).reduce(BigInts.without, BigInts.ALL);
  return join(fromNumbers(Numbers.union(spans.map(numbersIn))), fromBigInts(BigInts.without(BigInts.ALL, bigints)));
}

function spanText(span: Span): string {
  const { low, high } = span;
  const [from, to] = [low && literalText(low.value), high && literalText(high.value)];
  if (isPoint(span)) return from ?? '';
  if (!low?.isOpen && !high?.isOpen)
    return from === undefined && to === undefined ? '-Infinity..' : `${from ?? ''}..${to ?? ''}`;
  return `${low?.isOpen ? '(' : '['}${from ?? '-Infinity'}, ${to ?? 'Infinity'}${high?.isOpen ? ')' : ']'}`;
}

/** Whether a bound is a number that the range includes. */
function isFiniteEnd(bound: Bound | undefined): bound is Bound {
  return bound !== undefined && !bound.isOpen && Math.abs(Number(bound.value)) < Infinity;
}

function spanWords(span: Span): string {
  const { low, high } = span;
  if (isPoint(span)) return spanText(span);
  if (isFiniteEnd(low) && isFiniteEnd(high)) return `in ${spanText(span)}`;
  const side = (bound: Bound | undefined, open: string, closed: string): string => {
    if (!bound) return '';
    if (Math.abs(Number(bound.value)) === Infinity) return bound.isOpen ? 'finite' : '';
    return `${bound.isOpen ? open : closed} ${literalText(bound.value)}`;
  };
  const sides = new Set([side(low, 'greater than', 'at least'), side(high, 'less than', 'at most')].filter(Boolean));
  return [...sides].join(' and ') || 'a number';
}

/** NaN is listed for built-ins that read it as 0, and nobody needs to be told to pass it. */
function spansWords(spans: readonly Span[]): string {
  return listed(spans.filter(({ low }) => !Number.isNaN(low?.value)).map(spanWords), 'or');
}

function endsOf(spans: readonly Span[]): Named[] {
  return spans.flatMap(({ low, high }) => [low, high]).filter(isFiniteEnd);
}

export function range(spans: readonly Span[]): Contract {
  return {
    tag: 'range',
    operands: spans
      .map((span) => (spans.length === 1 && isPoint(span) ? `${spanText(span)}..${spanText(span)}` : spanText(span)))
      .join(' | '),
    expectation: `be ${spansWords(spans)}`,
    ends: endsOf(spans),
    ...allowing(NUMERIC, valuesInAll(spans)),
  };
}

export const positive: Contract = {
  ...range([{ low: { value: 0, isOpen: true } }]),
  tag: 'positive',
  operands: '',
};

export const nonnegative: Contract = { ...range([{ low: { value: 0 } }]), tag: 'nonnegative', operands: '' };

export const finite: Contract = {
  ...range([{ low: { value: -Infinity, isOpen: true }, high: { value: Infinity, isOpen: true } }]),
  tag: 'finite',
  operands: '',
};

const ANY_LENGTH = Numbers.integers(0, Number.MAX_SAFE_INTEGER);

function havingLength(allowed: NumberSet): Omit<Contract, 'operands' | 'expectation' | 'ends'> {
  const lengths = Numbers.meet(allowed, ANY_LENGTH);
  return {
    tag: 'length',
    kinds: ['string', 'array'],
    lengths,
    // A set of values does not hold the lengths of its arrays, so they may both keep and break this.
    keep: (values) => withLengths(values, lengths),
    reject: (values) => {
      const sized = onlyKinds(values, 'string', 'array');
      const wrong = Numbers.without(lengthsOf(sized), lengths);
      return Numbers.isEmpty(wrong) ? exceptKinds(sized, 'string') : withLengths(sized, wrong);
    },
  };
}

export function length(spans: readonly Span[]): Contract {
  const words = spansWords(spans);
  return {
    ...havingLength(Numbers.union(spans.map(numbersIn))),
    operands: spans.map(spanText).join(' | '),
    expectation: `have a length ${words.startsWith('in ') ? words : `of ${words}`}`,
    ends: endsOf(spans),
  };
}

/** A contract on `items.length`, as one on `items`. */
export function ofLength(contract: Contract): Contract {
  return {
    ...havingLength(contract.keep(fromNumbers(ANY_LENGTH)).numbers),
    operands: contract.tag === 'range' ? contract.operands : `(${tagText(contract)})`,
    expectation: contract.expectation.replace(/^(not )?be /, 'have a length that is $1'),
    ends: contract.ends,
  };
}

export const nonempty: Contract = {
  ...length([{ low: { value: 1 } }]),
  tag: 'nonempty',
  operands: '',
  expectation: 'not be empty',
  ends: [],
};

export function isEmptySpan(span: Span): boolean {
  return isEmpty(valuesIn(span));
}
