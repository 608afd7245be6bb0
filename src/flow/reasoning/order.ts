import { remember } from '../../program/memo.js';
import { constantOf, isEmpty, isOfKinds, lengthsOf, Numbers, type NumberSet } from '../../values/index.js';
import type { Ordering, State, Value } from '../domain.js';
import { isDead, sidesOf } from '../state.js';
import { knowledgeAt, resolve } from './knowledge-at.js';

/**
 * An upper bound on `a - b`, in whole numbers. Half less than a whole number means "less than" it, so 0 says `a <= b`
 * and -0.5 says `a < b`. It holds unless `a` or `b` is NaN.
 */
export type Gap = number;

const STRICTLY: Gap = -0.5;
const MOST_ORDERINGS = 24;
const FUEL = 150;
const DEEPEST = 6;
const SAFE = 2 ** 52;
const SEARCHES = new Set(['.indexOf', '.lastIndexOf']);

function add(a: Gap, b: Gap): Gap {
  return Math.ceil(a) + Math.ceil(b) + (Number.isInteger(a) && Number.isInteger(b) ? 0 : STRICTLY);
}

/** The numbers of a value that can be nothing else. */
export function numbersOf(value: Value, state: State): NumberSet | undefined {
  const { values } = knowledgeAt(value, state);
  return isOfKinds(values, 'number') && !Numbers.isEmpty(values.numbers) ? values.numbers : undefined;
}

/** Whole numbers so small that adding two is exact. */
export function isSmallWhole(numbers: NumberSet): boolean {
  return Numbers.isIntegral(numbers) && Numbers.min(numbers) >= -SAFE && Numbers.max(numbers) <= SAFE;
}

function gapOfSets(a: NumberSet, b: NumberSet): Gap {
  const [top, bottom] = [Numbers.max(a), Numbers.min(b)];
  if (isSmallWhole(a) && isSmallWhole(b)) return top - bottom;
  return top < bottom ? STRICTLY : top === bottom ? 0 : Infinity;
}

function gapOf({ low, high, relation }: Ordering, state: State): Gap {
  if (relation !== '<') return 0;
  return [low, high].every((value) => Numbers.isIntegral(knowledgeAt(value, state).values.numbers)) ? -1 : STRICTLY;
}

/** The gap from a share of a count, such as its half, up to the count. */
function gapOfShare(count: NumberSet, isShare: boolean): Gap {
  if (!isShare || !isSmallWhole(count) || Numbers.min(count) < 0) return Infinity;
  return Numbers.min(count) > 0 ? STRICTLY : 0;
}

function isFraction(numbers: NumberSet): boolean {
  return Numbers.isSubset(numbers, Numbers.between(0, 1, { highOpen: true }));
}

/** What `indexOf` finds in a text ends within it. */
function gapOfFind(
  { definition: found }: Value,
  positions: NumberSet,
  { definition: length }: Value,
  state: State,
): Gap {
  if (found.kind !== 'computed' || length.kind !== 'computed' || length.operation.key !== 'length') return Infinity;
  const [text, part] = found.operands;
  if (!SEARCHES.has(found.operation.key) || !part || text?.id !== length.operands[0]?.id) return Infinity;
  const { values } = knowledgeAt(part, state);
  const least = isOfKinds(values, 'string') && !isEmpty(values) ? Numbers.min(lengthsOf(values)) : 0;
  return 0 - (Numbers.has(positions, -1) ? Math.min(least, 1) : least);
}

/** A search for a chain of orderings and operations from one value to another. */
class Search {
  #fuel = FUEL;
  /** The search comes to the same values by many ways. */
  readonly #numbers = new Map<State, Map<Value, NumberSet | undefined>>();

  #numbersOf(value: Value, state: State): NumberSet | undefined {
    const known = remember(this.#numbers, state, () => new Map<Value, NumberSet | undefined>());
    return remember(known, value, () => numbersOf(value, state));
  }

  gap(state: State, from: Value, to: Value, depth: number): Gap {
    const [a, b] = [resolve(from, state), resolve(to, state)];
    if (a.id === b.id) return 0;
    const [left, right] = [this.#numbersOf(from, state), this.#numbersOf(to, state)];
    if (!left || !right) return Infinity;
    let best = Math.min(gapOfSets(left, right), gapOfFind(a, left, b, state));
    if (depth > 0 && this.#fuel-- > 0) {
      const next = (low: Value, high: Value): Gap => this.gap(state, low, high, depth - 1);
      best = Math.min(
        best,
        this.#through(state, a, 'low', (part) => next(part, b)),
        this.#through(state, b, 'high', (part) => next(a, part)),
      );
      const canBeNaN = (value: Value): boolean => Numbers.has(knowledgeAt(value, state).values.numbers, NaN);
      for (const ordering of state.orderings) {
        const { low, high, relation } = ordering;
        if (relation === '!==') continue;
        const isToEnd = high.id === b.id || high.id === to.id;
        if (low.id === a.id || low.id === from.id) {
          if (isToEnd || !canBeNaN(high))
            best = Math.min(best, add(gapOf(ordering, state), isToEnd ? 0 : next(high, b)));
        } else if (isToEnd && low.definition.kind === 'computed' && !canBeNaN(low)) {
          best = Math.min(best, add(next(a, low), gapOf(ordering, state)));
        }
      }
      if (best > 0) best = Math.min(best, this.#bySides(state, a, b, depth));
    }
    return Numbers.isIntegral(left) && Numbers.isIntegral(right) ? Math.floor(best) : best;
  }

  #bySides(state: State, a: Value, b: Value, depth: number): Gap {
    const forks = [a, b].flatMap(({ definition }) => (definition.kind === 'choice' ? [definition.fork] : []));
    const [fork] = forks.sort((first, second) => second.id - first.id);
    if (!fork) return Infinity;
    const on = (value: Value, side: number): Value =>
      value.definition.kind === 'choice' && value.definition.fork === fork
        ? (value.definition.sources[side] ?? value)
        : value;
    const gaps = sidesOf(fork, state).map((side, at) => {
      if (isDead(side)) return -Infinity;
      const [low, high] = [on(a, at), on(b, at)];
      return Math.min(this.gap(side, low, high, depth - 1), this.gap(state, low, high, 1));
    });
    return Math.max(...gaps);
  }

  /** Bounds a computed value by its operands. `gapWith` gives the gap with an operand in the value's place. */
  #through(state: State, value: Value, end: 'low' | 'high', gapWith: (part: Value) => Gap): Gap {
    if (value.definition.kind !== 'computed') return Infinity;
    const { operation, operands } = value.definition;
    const sets = operands.map((operand) => this.#numbersOf(operand, state));
    if (!sets.every((set) => set !== undefined)) return Infinity;
    const [first, second] = operands;
    const [left, right] = sets;
    const sign = end === 'low' ? 1 : -1;
    const shifted = (part: Value, base: NumberSet, by: NumberSet, direction: number): Gap => {
      const most = direction * sign > 0 ? Numbers.max(by) : -Numbers.min(by);
      // Rounding can swallow an addend, but never turns it round.
      const shift = isSmallWhole(base) && isSmallWhole(by) ? most : most <= 0 ? 0 : Infinity;
      return shift === Infinity || constantOf(knowledgeAt(part, state).values) ? Infinity : add(shift, gapWith(part));
    };
    const shared = (count: Value, numbers: NumberSet, isShare: boolean): Gap => {
      const gap = end === 'low' ? gapOfShare(numbers, isShare) : Infinity;
      return gap === Infinity ? gap : add(gap, gapWith(count));
    };
    if (!first || !left) return Infinity;
    switch (operation.key) {
      case '+':
        return second && right ? Math.min(shifted(first, left, right, 1), shifted(second, right, left, 1)) : Infinity;
      case '-':
        return right ? shifted(first, left, right, -1) : Infinity;
      case '++':
      case '--':
        return shifted(first, left, Numbers.of(1), operation.key === '++' ? 1 : -1);
      case 'numeric':
        return gapWith(first);
      case 'Math.min':
      case 'Math.max':
        return (operation.key === 'Math.min') === (end === 'low')
          ? Math.min(...operands.map(gapWith))
          : Math.max(...operands.map(gapWith));
      case 'Math.floor':
        return end === 'low' ? gapWith(first) : Infinity;
      case 'Math.ceil':
        return end === 'high' ? gapWith(first) : Infinity;
      case '*':
        return second && right
          ? Math.min(shared(first, left, isFraction(right)), shared(second, right, isFraction(left)))
          : Infinity;
      case '/':
        return shared(first, left, right !== undefined && Numbers.min(right) >= 2);
      case '%':
        return end === 'low' && second && right && Numbers.min(right) >= 0 ? add(STRICTLY, gapWith(second)) : Infinity;
      default:
        return Infinity;
    }
  }
}

export function gapBetween(state: State, a: Value, b: Value): Gap {
  return new Search().gap(state, a, b, DEEPEST);
}

export function areUnequal(state: State, a: Value, b: Value): boolean {
  const ids = [resolve(a, state).id, resolve(b, state).id];
  return state.orderings.some(
    ({ low, high, relation }) =>
      relation === '!==' && ids.includes(low.id) && ids.includes(high.id) && low.id !== high.id,
  );
}

export function withOrdering(state: State, ordering: Ordering): State {
  return isDead(state) ? state : { ...state, orderings: [...state.orderings.slice(1 - MOST_ORDERINGS), ordering] };
}
