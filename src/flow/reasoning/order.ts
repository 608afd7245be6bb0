import { constantOf, exceptKinds, isEmpty, Numbers, type NumberSet } from '../../values/index.js';
import { isDead, sidesOf, type Ordering, type State } from '../state.js';
import type { Value } from '../value.js';
import { know, resolve } from './know.js';

/**
 * An upper bound on `a - b`, in whole numbers. Half less than a whole number means "less than" it, so 0 says `a <= b`
 * and -0.5 says `a < b`. It holds unless `a` or `b` is NaN.
 */
export type Gap = number;

export const STRICTLY: Gap = -0.5;
const MOST_ORDERINGS = 48;
const FUEL = 150;
const DEEPEST = 6;
const SAFE = 2 ** 52;

function add(a: Gap, b: Gap): Gap {
  return Math.ceil(a) + Math.ceil(b) + (Number.isInteger(a) && Number.isInteger(b) ? 0 : STRICTLY);
}

/** The numbers of a value that can be nothing else. */
export function numbersOf(value: Value, state: State): NumberSet | undefined {
  const { values } = know(value, state);
  return isEmpty(exceptKinds(values, 'number')) && !Numbers.isEmpty(values.numbers) ? values.numbers : undefined;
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

/** A search for a chain of orderings and operations from one value to another. */
class Search {
  #fuel = FUEL;

  gap(state: State, from: Value, to: Value, depth: number): Gap {
    const [a, b] = [resolve(from, state), resolve(to, state)];
    if (a.id === b.id) return 0;
    const [left, right] = [numbersOf(from, state), numbersOf(to, state)];
    if (!left || !right) return Infinity;
    let best = gapOfSets(left, right);
    if (depth > 0 && this.#fuel-- > 0) {
      const next = (low: Value, high: Value): Gap => this.gap(state, low, high, depth - 1);
      best = Math.min(
        best,
        this.#through(state, a, 'low', (part) => next(part, b)),
        this.#through(state, b, 'high', (part) => next(a, part)),
      );
      for (const { low, high, isStrict } of state.orderings) {
        const isLink = low.id === a.id || low.id === from.id;
        if (!isLink || (high.id !== b.id && Numbers.has(know(high, state).values.numbers, NaN))) continue;
        const isWhole = isStrict && Numbers.isIntegral(left) && Numbers.isIntegral(know(high, state).values.numbers);
        best = Math.min(best, add(isWhole ? -1 : isStrict ? STRICTLY : 0, high.id === to.id ? 0 : next(high, b)));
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

  /** Bounds a computed value by its operands. `gapOf` gives the gap with an operand in the value's place. */
  #through(state: State, value: Value, end: 'low' | 'high', gapOf: (part: Value) => Gap): Gap {
    if (value.definition.kind !== 'computed') return Infinity;
    const { operation, operands } = value.definition;
    const sets = operands.map((operand) => numbersOf(operand, state));
    if (!sets.every((set) => set !== undefined)) return Infinity;
    const [first, second] = operands;
    const [left, right] = sets;
    const sign = end === 'low' ? 1 : -1;
    const shifted = (part: Value, base: NumberSet, by: NumberSet, direction: number): Gap => {
      const most = direction * sign > 0 ? Numbers.max(by) : -Numbers.min(by);
      // Rounding can swallow an addend, but never turns it round.
      const shift = isSmallWhole(base) && isSmallWhole(by) ? most : most <= 0 ? 0 : Infinity;
      return shift === Infinity || constantOf(know(part, state).values) ? Infinity : add(shift, gapOf(part));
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
        return gapOf(first);
      case 'Math.min':
      case 'Math.max':
        return (operation.key === 'Math.min') === (end === 'low')
          ? Math.min(...operands.map(gapOf))
          : Math.max(...operands.map(gapOf));
      case 'Math.floor':
        return end === 'low' ? gapOf(first) : Infinity;
      case 'Math.ceil':
        return end === 'high' ? gapOf(first) : Infinity;
      case '%':
        return end === 'low' && second && right && Numbers.min(right) >= 0 ? add(STRICTLY, gapOf(second)) : Infinity;
      default:
        return Infinity;
    }
  }
}

export function gapBetween(state: State, a: Value, b: Value): Gap {
  return new Search().gap(state, a, b, DEEPEST);
}

export function withOrdering(state: State, ordering: Ordering): State {
  return isDead(state) ? state : { ...state, orderings: [...state.orderings.slice(1 - MOST_ORDERINGS), ordering] };
}
