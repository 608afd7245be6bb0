/** Suggests forcing a number into its range. A clamp leaves each good value as it is, and lets no bad one through. */
import ts from 'typescript';
import { keepAll } from '../../contracts/contract.js';
import { readableEnd } from '../../contracts/wording.js';
import { contains } from '../../program/syntax.js';
import { valuesAt } from '../../program/types.js';
import {
  BigInts,
  exactly,
  fromBigInts,
  fromNumbers,
  has,
  isEmpty,
  isSubset,
  join,
  kindsOf,
  mathFunctions,
  Numbers,
  ofKinds,
  truthy,
  type Interval,
  type Kind,
  type NumberSet,
  type ValueSet,
} from '../../values/index.js';
import { isStablePath } from './evaluation-order.js';
import { acceptsKind, hasFallback, isTight, standsAlone, surround } from './rewrite.js';
import { isGlobalAt, speller } from './scope.js';
import type { Offender, Suggestion } from './suggestion.js';

type Clamp = Suggestion<'clamp' | 'round' | 'replaceNaN'>;

/** Code around the expression, and the values that it gives. */
interface Wrapped {
  readonly before: string;
  readonly after: string;
  readonly values: ValueSet;
}

interface Bound {
  readonly value: number;
  readonly text: string;
}

interface Ends<T> {
  readonly low: T;
  readonly high: T;
}

function keepsAll({ contracts }: Offender, values: ValueSet): boolean {
  return !isEmpty(values) && contracts.every((contract) => isEmpty(contract.reject(values)));
}

/** The allowed interval that the values reach into, or that is nearest to them. None if they reach into several. */
function intervalFor<T extends Ends<number | bigint>>(
  allowed: readonly T[],
  { low, high }: Ends<number | bigint>,
): T | undefined {
  const [only, another] = allowed.filter((each) => each.low <= high && low <= each.high);
  if (only) return another ? undefined : only;
  return allowed.find((each) => each.low > high) ?? allowed.at(-1);
}

function rangeWords(low: string | undefined, high: string | undefined): string {
  return low && high ? `${low}..${high}` : low ? `at least ${low}` : `at most ${high ?? ''}`;
}

function withMath(inner: Wrapped, name: 'round' | 'min' | 'max', bound?: Bound): Wrapped {
  const operands = bound ? [inner.values, exactly(bound.value)] : [inner.values];
  return {
    before: `Math.${name}(${inner.before}`,
    after: `${inner.after}${bound ? `, ${bound.text}` : ''})`,
    values: mathFunctions[name]?.(operands) ?? ofKinds('number'),
  };
}

/** `Math.min` and `Math.max` pass NaN on, so it is replaced first. */
function withoutNaN({ expression, values }: Offender, fallback: number, text: string): Wrapped {
  const isSum = ts.isBinaryExpression(expression) && /^[-+*/%]+$/.test(expression.operatorToken.getText());
  const [open, close] = isTight(expression) || isSum ? ['', ''] : ['(', ')'];
  return { before: open, after: `${close} || ${text}`, values: join(truthy(values), exactly(fallback)) };
}

/** For a value whose only fault is that it may be NaN. `||` also replaces 0, so 0 is the choice wherever it can arrive. */
function replaceNaN(offender: Offender, numbers: NumberSet): Clamp[] {
  const { context, contracts, expression } = offender;
  const spell = speller(context, contracts, expression);
  const fallback = Numbers.has(numbers, 0) ? 0 : Numbers.min(numbers);
  const { before, after, values } = withoutNaN(offender, fallback, spell(fallback));
  if (!Number.isFinite(fallback) || readableEnd(fallback, Numbers.nextDown).isOpen || !keepsAll(offender, values))
    return [];
  const edits = standsAlone(expression)
    ? surround(expression, before, after)
    : surround(expression, `(${before}`, `${after})`);
  return [{ kind: 'replaceNaN', data: { value: spell(fallback) }, edits }];
}

/** An open end has no number to clamp to, unless a built-in drops the fraction, and names the whole number within. */
function closedEnd({ contracts }: Offender, end: number, outward: typeof Numbers.nextUp): number | undefined {
  if (!readableEnd(end, outward).isOpen) return end;
  const whole = Math.trunc(end) + 0;
  const named = contracts.flatMap(({ origin, ends }) => (origin.source === 'builtins' ? ends : []));
  return named.some(({ value }) => value === whole) ? whole : undefined;
}

/** Adds the calls of `Math` that bring the values into the interval. */
function bringInto(offender: Offender, start: Wrapped, interval: Interval, needsRounding: boolean): Clamp[] {
  const { context, expression, contracts } = offender;
  let wrapped = needsRounding ? withMath(start, 'round') : start;
  const bound = (end: number, isPassed: boolean, outward: typeof Numbers.nextUp): Bound | undefined => {
    const value = isPassed && Math.abs(end) < Number.MAX_VALUE ? closedEnd(offender, end, outward) : undefined;
    return value === undefined ? undefined : { value, text: speller(context, contracts, expression)(value) };
  };
  const low = bound(interval.low, Numbers.min(wrapped.values.numbers) < interval.low, Numbers.nextDown);
  const high = bound(interval.high, Numbers.max(wrapped.values.numbers) > interval.high, Numbers.nextUp);
  if (low) wrapped = withMath(wrapped, 'max', low);
  if (high) wrapped = withMath(wrapped, 'min', high);
  if (wrapped === start || (low && low.value === high?.value) || !keepsAll(offender, wrapped.values)) return [];

  const edits = surround(expression, wrapped.before, wrapped.after);
  const note = start.after ? ', taking NaN for 0' : '';
  if (!low && !high) return [{ kind: 'round', data: { note }, edits }];
  return [{ kind: 'clamp', data: { range: rangeWords(low?.text, high?.text), note }, edits }];
}

function clampNumber(offender: Offender): Clamp[] {
  const { context, expression, contracts, values } = offender;
  const numbers = Numbers.without(values.numbers, Numbers.of(NaN));
  if (keepsAll(offender, fromNumbers(numbers))) return replaceNaN(offender, numbers);
  if (Numbers.isEmpty(numbers) || !isGlobalAt(context, 'Math', expression)) return [];

  const isWhole = Numbers.isSubset(numbers, Numbers.INTEGERS);
  const allowed = keepAll(contracts, fromNumbers(isWhole ? Numbers.INTEGERS : Numbers.ALL)).numbers;
  const interval = intervalFor(allowed.intervals, { low: Numbers.min(numbers), high: Numbers.max(numbers) });
  if (!interval || interval.low === interval.high) return [];
  const mayBeNaN = has(values, NaN) || has(values, undefined);
  const start = mayBeNaN ? withoutNaN(offender, 0, '0') : { before: '', after: '', values };
  return bringInto(offender, start, interval, interval.step > 0 && !isWhole);
}

/** `Math` takes no bigints, so this compares, and has to read the value more than once. */
function clampBigInt(offender: Offender): Clamp[] {
  const { context, expression, contracts, values } = offender;
  const [least, greatest] = [BigInts.min(values.bigints), BigInts.max(values.bigints)];
  const interval = intervalFor(keepAll(contracts, ofKinds('bigint')).bigints.intervals, { low: least, high: greatest });
  if (!interval || !isStablePath(context, expression) || !isSubset(values, ofKinds('bigint'))) return [];
  if (!keepsAll(offender, fromBigInts(BigInts.between(interval.low, interval.high)))) return [];
  const spell = speller(context, contracts, expression);
  const low = least < interval.low ? spell(interval.low) : undefined;
  const high = greatest > interval.high ? spell(interval.high) : undefined;
  const arm = (operator: string, end: string | undefined): string =>
    end ? `${expression.getText()} ${operator} ${end} ? ${end} : ` : '';
  const arms = arm('<', low) + arm('>', high);
  const edits = standsAlone(expression) ? surround(expression, arms, '') : surround(expression, `(${arms}`, ')');
  return [{ kind: 'clamp', data: { range: rangeWords(low, high), note: '' }, edits }];
}

/** The one kind of value that the expression has. None if it is optional, whether or not its type admits to that. */
function soleKindOf({ context, expression, values }: Offender): Kind | undefined {
  const [kind, another] = kindsOf(valuesAt(context.checker, expression));
  if (!kind || another || hasFallback(expression)) return undefined;
  return isSubset(values, ofKinds(kind)) || ts.isElementAccessExpression(expression) ? kind : undefined;
}

export function suggestClamp(offender: Offender): Clamp[] {
  const { context, expression, contracts } = offender;
  const isName = (node: ts.Node): boolean => ts.isIdentifier(node) && !['NaN', 'Infinity'].includes(node.text);
  // A literal is better replaced, and the members of a list have no order.
  if (!contains(expression, isName) || contracts.some(({ tag }) => tag === 'oneOf' || tag === 'flags')) return [];
  const kind = soleKindOf(offender);
  if (!kind || !acceptsKind(context, expression, kind)) return [];
  return kind === 'number' ? clampNumber(offender) : kind === 'bigint' ? clampBigInt(offender) : [];
}
