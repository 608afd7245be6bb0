import {
  ANYTHING,
  exceptKinds,
  FALSY,
  fromNumbers,
  has,
  join,
  lengthsOf,
  ofKinds,
  onlyKinds,
  toText,
  TRUTHY,
  unary,
  withLengths,
  type Kind,
  type UnaryOperator,
  type ValueSet,
} from '../../values/index.js';
import type { Learner, Operation, Value } from '../domain.js';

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
/** Narrows a value's numbers, and leaves its other kinds alone. */
export function narrowNumbers(learner: Learner, value: Value, numbers: ValueSet): void {
  learner.narrow(value, join(exceptKinds(ANYTHING, 'number'), onlyKinds(numbers, 'number')));
}

const INVERSES: Partial<Record<UnaryOperator, (result: ValueSet, operand: Value, learner: Learner) => void>> = {
  '!': (result, operand, learner) => learner.narrow(operand, has(result, true) ? FALSY : TRUTHY),
  '-': (result, operand, learner) => narrowNumbers(learner, operand, unary('-', onlyKinds(result, 'number'))),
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
    apply: ([values = ANYTHING]) => unary(operator, values),
    invert(result, [operand], learner) {
      if (operand) inverse?.(result, operand, learner);
      return inverse !== undefined;
    },
  };
}

export const TO_TEXT: Operation = { key: 'String', apply: ([values = ANYTHING]) => toText(values) };

export const STRING_LENGTH: Operation = {
  key: 'length',
  apply: ([values = ANYTHING]) => fromNumbers(lengthsOf(values)),
  invert(result, [operand], learner) {
    if (operand) learner.narrow(operand, withLengths(learner.valuesOf(operand), result.numbers));
    return true;
  },
};
