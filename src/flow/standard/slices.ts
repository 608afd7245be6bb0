/** The length of a part of an array or a string, in terms of the whole and of the size that was asked for. */
import {
  constantOf,
  fromNumbers,
  isSubset,
  mathFunctions,
  Numbers,
  ofKinds,
  type NumberSet,
} from '../../values/index.js';
import type { Operation, Value } from '../domain.js';
import { gapBetween, numbersOf } from '../reasoning/order.js';
import type { Run } from '../run.js';

const SIZES = Numbers.integers(0, 2 ** 32);

/** The length of a part, which is also the least of it and its limits. In that form its order to them is known. */
const PART: Operation = {
  key: 'Math.min',
  apply: (operands) => mathFunctions.min?.(operands) ?? ofKinds('number'),
  witnesses: () => [],
  invert(result, operands, learner) {
    const least = fromNumbers(Numbers.between(Numbers.min(result.numbers), Infinity));
    for (const operand of operands) learner.narrow(operand, least);
    return true;
  },
};

function isWhole(run: Run, value: Value): boolean {
  const numbers = numbersOf(value, run.state);
  return numbers !== undefined && Numbers.isIntegral(numbers);
}

export function isSize(run: Run, value: Value): boolean {
  return isSubset(run.valuesOf(value), fromNumbers(Numbers.join(SIZES, Numbers.of(-0))));
}

function isAtLeast(run: Run, value: Value, least: number): boolean {
  return isSubset(run.valuesOf(value), fromNumbers(Numbers.between(least, Infinity)));
}

/** The operands of `value`, if it is the result of this operation, in both orders where that is all one. */
function operandsOf({ definition }: Value, key: string): (readonly [Value, Value])[] {
  const [a, b, third] = definition.kind === 'computed' && definition.operation.key === key ? definition.operands : [];
  if (!a || !b || third) return [];
  return key === '-'
    ? [[a, b]]
    : [
        [a, b],
        [b, a],
      ];
}

function isNext(run: Run, page: Value, next: Value): boolean {
  const isOneFrom =
    (base: Value) =>
    ([from, by]: readonly [Value, Value]): boolean =>
      from.id === base.id && constantOf(run.valuesOf(by))?.value === 1;
  return (
    isWhole(run, page) &&
    isWhole(run, next) &&
    (operandsOf(next, '+').some(isOneFrom(page)) || operandsOf(page, '-').some(isOneFrom(next)))
  );
}

/** The `size` of `(0, size)`, `(at, at + size)` and `(page * size, (page + 1) * size)`. Rounding sets in only past any length. */
function sizeBetween(run: Run, start: Value, end: Value): Value | undefined {
  if (constantOf(run.valuesOf(start))?.value === 0) return isSize(run, end) ? end : undefined;
  const added = operandsOf(end, '+').flatMap(([from, size]) => (from.id === start.id ? [size] : []));
  const paged = operandsOf(end, '*').flatMap(([next, size]) =>
    operandsOf(start, '*').some(([page, same]) => same.id === size.id && isNext(run, page, next)) ? [size] : [],
  );
  return [...added, ...paged].find((size) => isWhole(run, start) && isSize(run, size));
}

/** What the arguments of `slice` ask for. The part is never longer than `size`. */
export interface Chunk {
  readonly size: Value;
  readonly isNonempty: boolean;
}

export function chunkAt(run: Run, start: Value, size: Value, length: Value): Chunk {
  return {
    size,
    isNonempty: isAtLeast(run, size, 1) && isAtLeast(run, start, 0) && gapBetween(run.state, start, length) < 0,
  };
}

export function chunkOf(run: Run, [start, end]: readonly Value[], length: Value): Chunk | undefined {
  if (!start || !end) return undefined;
  const size = sizeBetween(run, start, end);
  if (size) return chunkAt(run, start, size, length);
  for (const [furthest, limit] of operandsOf(end, 'Math.min')) {
    // A negative limit would count from the end.
    const most = isAtLeast(run, limit, 0) ? sizeBetween(run, start, furthest) : undefined;
    if (most) return limit.id === length.id ? chunkAt(run, start, most, length) : { size: most, isNonempty: false };
  }
  return undefined;
}

export function lengthsOfChunk(run: Run, { size, isNonempty }: Chunk): NumberSet {
  return Numbers.integers(isNonempty ? 1 : 0, Numbers.max(run.valuesOf(size).numbers));
}

/** The length of a part of an array, which is one of `lengths`. */
export function lengthOfPart(run: Run, whole: Value, lengths: NumberSet, chunk?: Chunk): Value {
  const own = fromNumbers(chunk ? Numbers.meet(lengths, lengthsOfChunk(run, chunk)) : lengths);
  const part = run.values.within(own);
  return constantOf(own) ? part : run.compute(PART, part, whole, ...(chunk ? [chunk.size] : []));
}
