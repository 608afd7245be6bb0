import type { Contract } from '../../contracts/contract.js';
import { multipleOf } from '../../contracts/multiples.js';
import * as Sets from '../../values/index.js';
import {
  ANYTHING,
  constantOf,
  exactly,
  exceptKinds,
  fromNumbers,
  has,
  isEmpty,
  isSubset,
  join,
  meet,
  Numbers,
  ofKinds,
  onlyKinds,
  type BinaryOperator,
  type Kind,
  type UnaryOperator,
  type ValueSet,
} from '../../values/index.js';
import type { Witness } from '../knowledge.js';
import type { State } from '../state.js';
import type { Learner, Operation, Value } from '../value.js';
import { booleans } from './comparisons.js';
import { gapBetween, isSmallWhole, numbersOf } from './order.js';

const KINDS_BY_TYPEOF: Readonly<Record<string, readonly Kind[]>> = {
  number: ['number'],
  bigint: ['bigint'],
  string: ['string'],
  boolean: ['boolean'],
  undefined: ['undefined'],
  symbol: ['symbol'],
  function: ['function'],
  object: ['object', 'array', 'null'],
};
const ZEROS = Sets.anyOf([0, -0]);

/** Narrows a value's numbers, and leaves its other kinds alone. */
export function narrowNumbers(learner: Learner, value: Value, numbers: ValueSet): void {
  learner.narrow(value, join(exceptKinds(ANYTHING, 'number'), onlyKinds(numbers, 'number')));
}

/** A test of one value, given the values that can pass it and those that can fail it. */
export function predicate(
  key: string,
  passing: (values: ValueSet) => ValueSet,
  failing: (values: ValueSet) => ValueSet,
  bounds: readonly Witness[] = [],
): Operation {
  return {
    key,
    apply: ([values = ANYTHING]) => booleans(!isEmpty(passing(values)), !isEmpty(failing(values))),
    witnesses: () => [],
    invert(result, [operand], learner) {
      if (operand) learner.narrow(operand, (has(result, true) ? passing : failing)(learner.valuesOf(operand)), bounds);
      return true;
    },
  };
}

/** The test that a contract makes of values of one kind. Any other kind fails it, or if it coerces, may go either way. */
export function contractTest(key: string, contract: Contract, kind: Kind, coerces: boolean): Operation {
  return predicate(
    key,
    (values) => contract.keep(coerces ? values : onlyKinds(values, kind)),
    (values) => join(exceptKinds(values, kind), contract.reject(onlyKinds(values, kind))),
  );
}

/** Solves `unknown + known = result` for small whole numbers, where no rounding gets in the way. */
function invertSum(operator: '+' | '-'): Operation['invert'] {
  return (result, [a, b], learner) => {
    const [left, right] = [a && numbersOf(a, learner.state), b && numbersOf(b, learner.state)];
    if (!a || !b || !left || !right || !isSmallWhole(left) || !isSmallWhole(right)) return false;
    const solved = (values: ValueSet): ValueSet => (has(values, 0) || has(values, -0) ? join(values, ZEROS) : values);
    learner.narrow(a, solved(Sets.binary(operator === '+' ? '-' : '+', result, fromNumbers(right))));
    learner.narrow(
      b,
      solved(
        operator === '+' ? Sets.binary('-', result, fromNumbers(left)) : Sets.binary('-', fromNumbers(left), result),
      ),
    );
    return true;
  };
}

/** `n % 4 === 0` says that `n` is a multiple of 4. */
const invertRemainder: Operation['invert'] = (result, [a, b], learner) => {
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
  return meet(result, fromNumbers(Numbers.join(range, Numbers.of(NaN))));
}

/** A square is never negative. */
function relateProduct(result: ValueSet, [a, b]: readonly Value[], state: State): ValueSet {
  return a && a.id === b?.id && numbersOf(a, state)
    ? Sets.without(result, fromNumbers(Numbers.between(-Infinity, 0, { highOpen: true })))
    : result;
}

const EXTRAS: Partial<Record<BinaryOperator, Partial<Operation>>> = {
  '+': { invert: invertSum('+') },
  '-': { invert: invertSum('-'), relate: relateDifference },
  '*': { relate: relateProduct },
  '%': { invert: invertRemainder },
};

export function binaryOperation(operator: BinaryOperator): Operation {
  return { key: operator, apply: ([a = ANYTHING, b = ANYTHING]) => Sets.binary(operator, a, b), ...EXTRAS[operator] };
}

const INVERSES: Partial<Record<UnaryOperator, (result: ValueSet, operand: Value, learner: Learner) => void>> = {
  '!': (result, operand, learner) => learner.narrow(operand, (has(result, true) ? Sets.falsy : Sets.truthy)(ANYTHING)),
  '-': (result, operand, learner) => narrowNumbers(learner, operand, Sets.unary('-', onlyKinds(result, 'number'))),
  '+': (result, operand, learner) => narrowNumbers(learner, operand, result),
  numeric: (result, operand, learner) => narrowNumbers(learner, operand, result),
  typeof: (result, operand, learner) =>
    learner.narrow(
      operand,
      ofKinds(...Object.entries(KINDS_BY_TYPEOF).flatMap(([name, kinds]) => (has(result, name) ? kinds : []))),
    ),
};

export function unaryOperation(operator: UnaryOperator): Operation {
  const inverse = INVERSES[operator];
  return {
    key: operator === '-' || operator === '+' ? `unary ${operator}` : operator,
    apply: ([values = ANYTHING]) => Sets.unary(operator, values),
    invert(result, [operand], learner) {
      if (operand) inverse?.(result, operand, learner);
      return inverse !== undefined;
    },
  };
}

export const TO_TEXT: Operation = { key: 'String', apply: ([values = ANYTHING]) => Sets.toText(values) };

export const STRING_LENGTH: Operation = {
  key: 'length',
  apply: ([values = ANYTHING]) => fromNumbers(Sets.lengthsOf(values)),
  invert(result, [operand], learner) {
    if (operand) learner.narrow(operand, Sets.withLengths(learner.valuesOf(operand), result.numbers));
    return true;
  },
};

export const IS_MISSING: Operation = predicate(
  'is missing',
  (values) => onlyKinds(values, 'null', 'undefined'),
  (values) => exceptKinds(values, 'null', 'undefined'),
);

export const IS_UNDEFINED: Operation = predicate(
  'is undefined',
  (values) => meet(values, exactly(undefined)),
  (values) => exceptKinds(values, 'undefined'),
);
