/** Finds the tag for a claim about one value, where there is one. */
import type { Contract } from '../../contracts/contract.js';
import { noneOf, nonzero, oneOf } from '../../contracts/lists.js';
import { integer, multipleOf } from '../../contracts/multiples.js';
import { tryPattern } from '../../contracts/patterns.js';
import { finite, length, nonempty, nonnegative, positive, range } from '../../contracts/ranges.js';
import type { Bound, Span } from '../../contracts/ranges.js';
import { ANYTHING, isEmpty } from '../../values/index.js';
import { isEquality, joinedBy, print, type Claim, type Literal, type Named } from './claims.js';

/** A tag on one value. */
export interface ValueTag {
  readonly target: Named;
  readonly contract: Contract;
  /** With the names of constants, where `contract.operands` has their values. */
  readonly operands: string;
  /** For a range or a length that is all of one piece, and so can be merged with another. */
  readonly span?: Span;
  /** For `@noneOf`, likewise. */
  readonly excluded?: readonly Literal[];
}

const ROUNDING = /^Math\.(?:floor|ceil|round|trunc)$/;

function plain(target: Named, contract: Contract): ValueTag {
  return { target, contract, operands: contract.operands };
}

function isNumber(claim: Claim, value: number): boolean {
  return claim.kind === 'literal' && (claim.value === value || claim.value === BigInt(value));
}

/** `items` for `items.length`. */
export function measured({ path, text, ...rest }: Named): Named | undefined {
  return text.endsWith('.length')
    ? { ...rest, path: path.slice(0, -1), text: text.slice(0, -'.length'.length) }
    : undefined;
}

/** The tighter of two bounds. `sign` is 1 for lower bounds and -1 for upper ones. */
function tighter(a: Bound | undefined, b: Bound | undefined, sign: 1 | -1): Bound | undefined {
  if (!a || !b) return a ?? b;
  if (a.value < b.value || a.value > b.value) return a.value > b.value === sign > 0 ? a : b;
  return a.isOpen ? a : b;
}

function overlap(a: Span, b: Span): Span {
  return { low: tighter(a.low, b.low, 1), high: tighter(a.high, b.high, -1) };
}

function spanText({ low, high }: Span): string {
  if (low && low === high) return low.name ?? '';
  if (!low?.isOpen && !high?.isOpen) return `${low?.name ?? ''}..${high?.name ?? ''}`;
  return `${low?.isOpen ? '(' : '['}${low?.name ?? '-Infinity'}, ${high?.name ?? 'Infinity'}${high?.isOpen ? ')' : ']'}`;
}

/** A length is whole, so `> 0` is `>= 1`. */
function closed({ low, high }: Span): Span {
  const close = (bound: Bound | undefined, step: number): Bound | undefined => {
    if (!bound?.isOpen || !Number.isInteger(bound.value)) return bound;
    const value = Number(bound.value) + step;
    return { value, name: String(value) };
  };
  return { low: close(low, 1), high: close(high, -1) };
}

/** After `if (n === 0) return`, a guard on negative numbers still means `0..`, and not `0 | 0..`. */
function withoutCovered(spans: readonly Span[]): Span[] {
  const covers = (wide: Span, narrow: Span): boolean => isEmpty(range([wide]).reject(range([narrow]).keep(ANYTHING)));
  return spans.reduce<Span[]>(
    (kept, span) =>
      kept.some((each) => covers(each, span)) ? kept : [...kept.filter((each) => !covers(span, each)), span],
    [],
  );
}

function tagOfSpans(target: Named, isLength: boolean, written: readonly Span[]): ValueTag {
  const spans = withoutCovered(isLength ? written.map(closed) : written);
  const [span, another] = spans;
  const merging = another ? {} : { span };
  const floor = !another && !span?.high && span?.low?.name?.match(/^\d/) ? span.low : undefined;
  if (isLength && floor?.value === 1) return { ...plain(target, nonempty), ...merging };
  if (!isLength && floor && Number(floor.value) === 0)
    return { ...plain(target, floor.isOpen ? positive : nonnegative), ...merging };
  return {
    target,
    contract: (isLength ? length : range)(spans),
    operands: spans.map(spanText).join(' | '),
    ...merging,
  };
}

export function tagOfExcluded(target: Named, excluded: readonly Literal[]): ValueTag {
  const [only, another] = excluded;
  if (only && !another && isNumber(only, 0)) return { ...plain(target, nonzero), excluded };
  return { target, contract: noneOf(excluded), operands: excluded.map(print).join(', '), excluded };
}

/** `n >= 1 && n < 5`, or `n === 7`. */
function spanOf(claim: Claim, subject: Named): Span | undefined {
  const spans = joinedBy('&&', claim).map((test): Span | undefined => {
    if (test.kind !== 'binary' || print(test.left) !== subject.text || test.right.kind !== 'literal') return undefined;
    const { operator, right } = test;
    if ((typeof right.value !== 'number' && typeof right.value !== 'bigint') || Number.isNaN(right.value))
      return undefined;
    const bound = { value: right.value, name: right.text, isOpen: operator.length === 1 };
    if (/^===?$/.test(operator)) return { low: bound, high: bound };
    return /^>=?$/.test(operator) ? { low: bound } : /^<=?$/.test(operator) ? { high: bound } : undefined;
  });
  return spans.every((span) => span !== undefined) ? spans.reduce(overlap) : undefined;
}

/** The constants that `x === 1` or `[1, 2].includes(x)` lets in. With `among` false, those that its opposite keeps out. */
function membersOf(test: Claim, subject: Named, among: boolean): Extract<Claim, { kind: 'list' }> | undefined {
  if (test.kind === 'prefix' && test.operator === '!') return membersOf(test.operand, subject, !among);
  const isSought = (claim: Claim | undefined): boolean => claim?.kind === 'input' && claim.text === subject.text;
  if (test.kind === 'call')
    return among && test.name === 'includes' && test.receiver?.kind === 'list' && isSought(test.args[0])
      ? test.receiver
      : undefined;
  if (test.kind !== 'binary' || test.right.kind !== 'literal') return undefined;
  const { operator, left, right } = test;
  if (left.kind === 'call' && left.name === 'indexOf') {
    const isFound = ['!== -1', '!= -1', '> -1', '>= 0'].includes(`${operator} ${right.text}`);
    const isMissed = ['=== -1', '== -1', '<= -1', '< 0'].includes(`${operator} ${right.text}`);
    return isFound || isMissed ? membersOf({ ...left, name: 'includes' }, subject, among === isFound) : undefined;
  }
  const matches = isEquality(operator) && operator.startsWith('=') === among && isSought(left);
  return matches && typeof right.value !== 'boolean' ? { kind: 'list', members: [right] } : undefined;
}

/** `n % 4 === 0` and `Math.floor(n) === n`. */
function contractOfEquation(left: Claim, right: Claim): Contract | undefined {
  const isRounding = (a: Claim, b: Claim): boolean =>
    a.kind === 'call' && ROUNDING.test(a.name) && b.kind === 'input' && a.args.map(print).join() === b.text;
  if (isRounding(left, right) || isRounding(right, left)) return integer;
  if (left.kind !== 'binary' || left.operator !== '%' || left.left.kind !== 'input' || !isNumber(right, 0))
    return undefined;
  const step = left.right.kind === 'literal' ? left.right.value : undefined;
  if (typeof step !== 'number' || !Number.isInteger(step) || step < 1) return undefined;
  return step === 1 ? integer : multipleOf(step);
}

function tagOfTest(test: Claim, subject: Named): ValueTag | undefined {
  if (test.kind === 'binary') {
    const contract = /^===?$/.test(test.operator) ? contractOfEquation(test.left, test.right) : undefined;
    return contract && plain(subject, contract);
  }
  if (test.kind !== 'call' || test.args.map(print).join() !== subject.text) return undefined;
  const { receiver, name } = test;
  if (/^Number\.is(?:Safe)?Integer$/.test(name)) return plain(subject, integer);
  if (/^(?:Number\.)?isFinite$/.test(name)) return plain(subject, finite);
  if (name !== 'test' || receiver?.kind !== 'regexp') return undefined;
  const contract = tryPattern(receiver.source, receiver.flags);
  return contract instanceof SyntaxError ? undefined : { target: subject, contract, operands: print(receiver) };
}

export function nonemptyTag(target: Named): ValueTag {
  return tagOfSpans(target, true, [{ low: { value: 1, name: '1' } }]);
}

/** The tag that says that one of `options` holds. They speak of `subject` and nothing else. */
export function valueTagOf(options: readonly Claim[], subject: Named): ValueTag | undefined {
  const [first, second] = options;
  const only = second ? undefined : first;
  const sized = measured(subject);
  const spans = options.map((option) => spanOf(option, subject));
  const excluded = only && membersOf(only, subject, false)?.members;
  const [banned, ...alsoBanned] = excluded ?? [];
  if (sized) {
    const isNonzero = only?.kind === 'input' || (banned?.value === 0 && alsoBanned.length === 0);
    if (isNonzero) return nonemptyTag(sized);
    return spans.every((span) => span !== undefined) ? tagOfSpans(sized, true, spans) : undefined;
  }
  if (excluded)
    return banned?.value === '' && alsoBanned.length === 0 ? nonemptyTag(subject) : tagOfExcluded(subject, excluded);
  const lists = options.map((option) => membersOf(option, subject, true));
  if (lists.every((list) => list !== undefined)) {
    const members = lists.flatMap((list) => list.members);
    const name = lists.length === 1 ? lists[0]?.name : undefined;
    return { target: subject, contract: oneOf(members), operands: name ?? members.map(print).join(', ') };
  }
  if (spans.every((span) => span !== undefined)) return tagOfSpans(subject, false, spans);
  return only && tagOfTest(only, subject);
}

/** Two tags on one target as one, if one can say both. */
export function merged(a: ValueTag, b: ValueTag): ValueTag | undefined {
  if (a.target.text !== b.target.text) return undefined;
  const isLength = a.contract.lengths !== undefined;
  if (a.span && b.span && isLength === (b.contract.lengths !== undefined))
    return tagOfSpans(a.target, isLength, [overlap(a.span, b.span)]);
  if (a.contract.tag === b.contract.tag && a.operands === b.operands) return a;
  return a.excluded && b.excluded ? tagOfExcluded(a.target, [...a.excluded, ...b.excluded]) : undefined;
}
