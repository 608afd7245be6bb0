/** The binary operators, with what a test of a result shows of the operands. */
import { multipleOf } from '../../contracts/multiples.js';
import {
  anyOf,
  ANYTHING,
  binary,
  constantOf,
  exactly,
  fromNumbers,
  has,
  isEmpty,
  isSubset,
  join,
  meet,
  Numbers,
  without,
  type BinaryOperator,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import type { Inverse, Operation, State, Value } from '../domain.js';
import { isOnly, knowledgeAt } from './knowledge-at.js';
import { narrowNumbers } from './operations.js';
import { areUnequal, gapBetween, isSmallWhole, numbersOf } from './order.js';

const ZEROS = anyOf([0, -0]);

const UNDO = {
  '+': (result, constant) => result - constant,
  '-': (result, constant) => result + constant,
  '*': (result, constant) => result / constant,
  '/': (result, constant) => result * constant,
} satisfies Record<string, (result: number, constant: number) => number>;

/** `n * 2 > 600` rules out the numbers up to 300. Undoing may round, so each stretch is put to the operator first. */
function invertByConstant(operator: keyof typeof UNDO): Inverse {
  return (result, operands, learner) => {
    const [unknown, known] = operands;
    const constant = known && constantOf(learner.valuesOf(known))?.value;
    if (!unknown || typeof constant !== 'number' || !numbersOf(unknown, learner.state)) return false;
    const cuts = [Numbers.min(result.numbers), Numbers.max(result.numbers)].map((end) => UNDO[operator](end, constant));
    const stretches = cuts
      .filter((cut) => Math.abs(cut) < Number.MAX_VALUE)
      .flatMap((cut) => [
        Numbers.between(-Infinity, cut, { highOpen: true }),
        Numbers.between(cut, Infinity, { lowOpen: true }),
        Numbers.of(cut),
      ]);
    const failing = stretches.filter((stretch) =>
      isEmpty(meet(result, binary(operator, fromNumbers(stretch), exactly(constant)))),
    );
    if (failing.length > 0) learner.narrow(unknown, without(ANYTHING, fromNumbers(Numbers.union(failing))));
    return false;
  };
}

/** Solves `unknown + known = result` for small whole numbers, where no rounding gets in the way. */
function invertSum(operator: '+' | '-'): Inverse {
  return (result, operands, learner) => {
    const [a, b] = operands;
    const [left, right] = [a && numbersOf(a, learner.state), b && numbersOf(b, learner.state)];
    if (!a || !b || !left || !right || !isSmallWhole(left) || !isSmallWhole(right)) {
      // Only zeros add up to zero, if neither is negative.
      const areZeros =
        operator === '+' && isSubset(result, ZEROS) && [left, right].every((each) => each && Numbers.min(each) >= 0);
      for (const operand of areZeros ? operands : []) learner.narrow(operand, ZEROS);
      return areZeros || invertByConstant(operator)(result, operands, learner);
    }
    const solved = (values: ValueSet): ValueSet => (has(values, 0) || has(values, -0) ? join(values, ZEROS) : values);
    learner.narrow(a, solved(binary(operator === '+' ? '-' : '+', result, fromNumbers(right))));
    learner.narrow(
      b,
      solved(operator === '+' ? binary('-', result, fromNumbers(left)) : binary('-', fromNumbers(left), result)),
    );
    return true;
  };
}

/** `n % 4 === 0` says that `n` is a multiple of 4. */
const invertRemainder: Inverse = (result, [a, b], learner) => {
  const divisor = b && constantOf(learner.valuesOf(b))?.value;
  if (!a || typeof divisor !== 'number' || !Number.isSafeInteger(divisor) || divisor === 0) return false;
  const contract = multipleOf(Math.abs(divisor));
  const values = learner.valuesOf(a);
  if (isSubset(result, ZEROS)) narrowNumbers(learner, a, contract.keep(values));
  else if (isEmpty(meet(result, ZEROS))) narrowNumbers(learner, a, contract.reject(values));
  return false;
};

/** `a > b` makes `a - b` positive, whatever the two are. */
function relateDifference(result: ValueSet, [a, b]: readonly Value[], state: State): ValueSet {
  const [left, right] = [a && numbersOf(a, state), b && numbersOf(b, state)];
  if (
    !a ||
    !b ||
    !left ||
    !right ||
    constantOf(result) ||
    (constantOf(fromNumbers(right)) && a.definition.kind !== 'choice')
  )
    return result;
  const isExact = isSmallWhole(left) && isSmallWhole(right);
  const most = (gap: number): number => (isExact ? gap : gap < 0 ? -Number.MIN_VALUE : gap === 0 ? 0 : Infinity);
  const range = Numbers.between(-most(gapBetween(state, b, a)), most(gapBetween(state, a, b)));
  const bounded = meet(result, fromNumbers(Numbers.join(range, Numbers.of(NaN))));
  return areUnequal(state, a, b) ? without(bounded, ZEROS) : bounded;
}

/** A square is never negative. */
function relateProduct(result: ValueSet, [a, b]: readonly Value[], state: State): ValueSet {
  return a && a.id === b?.id && numbersOf(a, state)
    ? without(result, fromNumbers(Numbers.between(-Infinity, 0, { highOpen: true })))
    : result;
}

/** What an operator can give if its two operands are one and the same number or bigint. */
function withItself(...results: readonly Primitive[]): NonNullable<Operation['relate']> {
  return (result, [a, b], state) =>
    a && a.id === b?.id && isOnly(a, state, 'number', 'bigint') ? meet(result, anyOf([...results, NaN])) : result;
}

function operandsOf({ definition }: Value, operator: BinaryOperator): readonly Value[] {
  return definition.kind === 'computed' && definition.operation.key === operator ? definition.operands : [];
}

/** `part <= whole`, or `x <= high` in `(x - low) / (high - low)`: rounding keeps the order of two differences. */
function isPartOf(part: Value, whole: Value, state: State): boolean {
  const [[x, low], [high, sameLow]] = [operandsOf(part, '-'), operandsOf(whole, '-')];
  return (
    gapBetween(state, part, whole) <= 0 ||
    (x !== undefined && high !== undefined && low?.id === sameLow?.id && gapBetween(state, x, high) <= 0)
  );
}

/** The most that `(100 * part) / whole` can be. Unless the product is exact, it may round to just over 100. */
function mostOfScaledPart(product: Value, whole: Value, state: State): number {
  const [factors, products] = [operandsOf(product, '*'), numbersOf(product, state)];
  if (!products || Numbers.has(products, Infinity)) return Infinity;
  const limits = factors.map((factor, at) => {
    const [scale, part] = [constantOf(knowledgeAt(factor, state).values)?.value, factors[1 - at]];
    if (
      typeof scale !== 'number' ||
      !Number.isSafeInteger(scale) ||
      scale < 1 ||
      !part ||
      !isPartOf(part, whole, state)
    )
      return Infinity;
    const parts = numbersOf(part, state);
    return parts && isSmallWhole(parts) && isSmallWhole(products) ? scale : Numbers.nextUp(scale);
  });
  return Math.min(...limits);
}

/** A part is at most all of its whole. */
function relateQuotient(result: ValueSet, operands: readonly Value[], state: State): ValueSet {
  const [part, whole] = operands;
  const divisors = whole && !constantOf(knowledgeAt(whole, state).values) ? numbersOf(whole, state) : undefined;
  const isShare = part && whole && divisors && Numbers.min(divisors) > 0;
  const most = isShare ? (isPartOf(part, whole, state) ? 1 : mostOfScaledPart(part, whole, state)) : Infinity;
  const bounded =
    most < Infinity ? without(result, fromNumbers(Numbers.between(most, Infinity, { lowOpen: true }))) : result;
  return withItself(1, 1n)(bounded, operands, state);
}

const EXTRAS: Partial<Record<BinaryOperator, Partial<Operation>>> = {
  '+': { invert: invertSum('+') },
  '-': { invert: invertSum('-'), relate: relateDifference },
  '*': { invert: invertByConstant('*'), relate: relateProduct },
  '/': { invert: invertByConstant('/'), relate: relateQuotient },
  '^': { relate: withItself(0, 0n) },
  '%': { invert: invertRemainder, relate: withItself(0, -0, 0n) },
};

export function binaryOperation(operator: BinaryOperator): Operation {
  return { key: operator, apply: ([a = ANYTHING, b = ANYTHING]) => binary(operator, a, b), ...EXTRAS[operator] };
}
