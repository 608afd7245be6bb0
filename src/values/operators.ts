/** JavaScript's unary and binary operators on sets of values. Operands that would throw add nothing to a result. */
import * as BigIntArithmetic from './bigint-arithmetic.js';
import * as BigInts from './bigints.js';
import type { BigIntSet } from './bigints.js';
import { coerceToNumbers, coerceToStrings, toPrimitive } from './coercion.js';
import * as Arithmetic from './number-arithmetic.js';
import * as Bitwise from './number-bitwise.js';
import * as Numbers from './numbers.js';
import type { BinaryOperation, UnaryOperation } from './pieces.js';
import * as Strings from './strings.js';
import { anyOf, falsy, fromNumbers, isEmpty, kindsOf, NOTHING, truthy } from './value-set.js';
import type { ValueSet } from './value-set.js';

/** '++' and '--' give the new value. 'numeric' is the conversion that they start with, and so the old value. */
export type UnaryOperator = '+' | '-' | '~' | '!' | 'typeof' | '++' | '--' | 'numeric';
export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '**' | '&' | '|' | '^' | '<<' | '>>' | '>>>';

const ONE = Numbers.of(1);
const BIG_ONE = BigInts.of(1n);

function numeric(onNumbers: UnaryOperation, onBigInts: (set: BigIntSet) => BigIntSet): (set: ValueSet) => ValueSet {
  return (set) => ({
    ...NOTHING,
    numbers: onNumbers(coerceToNumbers(set)),
    bigints: onBigInts(toPrimitive(set).bigints),
  });
}

const unchanged = <Set>(set: Set): Set => set;

const unaryOperators = {
  '+': (set) => fromNumbers(coerceToNumbers(set)),
  '-': numeric(Arithmetic.negate, BigIntArithmetic.negate),
  '~': numeric(Bitwise.not, BigIntArithmetic.not),
  '!': (set) => anyOf([false, true].filter((result) => !isEmpty(result ? falsy(set) : truthy(set)))),
  typeof: (set) => anyOf(kindsOf(set).map((kind) => (kind === 'null' || kind === 'array' ? 'object' : kind))),
  '++': numeric(
    (set) => Arithmetic.add(set, ONE),
    (set) => BigIntArithmetic.add(set, BIG_ONE),
  ),
  '--': numeric(
    (set) => Arithmetic.subtract(set, ONE),
    (set) => BigIntArithmetic.subtract(set, BIG_ONE),
  ),
  numeric: numeric(unchanged, unchanged),
} satisfies Record<UnaryOperator, (set: ValueSet) => ValueSet>;

const numericOperators = {
  '+': [Arithmetic.add, BigIntArithmetic.add],
  '-': [Arithmetic.subtract, BigIntArithmetic.subtract],
  '*': [Arithmetic.multiply, BigIntArithmetic.multiply],
  '/': [Arithmetic.divide, BigIntArithmetic.divide],
  '%': [Arithmetic.remainder, BigIntArithmetic.remainder],
  '**': [Arithmetic.power, BigIntArithmetic.power],
  '&': [Bitwise.and, BigIntArithmetic.and],
  '|': [Bitwise.or, BigIntArithmetic.or],
  '^': [Bitwise.xor, BigIntArithmetic.xor],
  '<<': [Bitwise.shiftLeft, BigIntArithmetic.shiftLeft],
  '>>': [Bitwise.shiftRight, BigIntArithmetic.shiftRight],
  '>>>': [Bitwise.shiftRightUnsigned, () => BigInts.NONE],
} satisfies Record<BinaryOperator, [BinaryOperation, (a: BigIntSet, b: BigIntSet) => BigIntSet]>;

export function unary(operator: UnaryOperator, set: ValueSet): ValueSet {
  return unaryOperators[operator](set);
}

export function binary(operator: BinaryOperator, a: ValueSet, b: ValueSet): ValueSet {
  const [left, right] = [toPrimitive(a), toPrimitive(b)];
  const concatenates = operator === '+' && !(Strings.isEmpty(left.strings) && Strings.isEmpty(right.strings));
  if (!concatenates) return arithmetic(operator, left, right);

  const [leftRest, rightRest] = [
    { ...left, strings: Strings.NONE },
    { ...right, strings: Strings.NONE },
  ];
  const strings = Strings.join(
    Strings.concat(left.strings, coerceToStrings(right)),
    Strings.concat(coerceToStrings(leftRest), right.strings),
  );
  return { ...arithmetic('+', leftRest, rightRest), strings };
}

function arithmetic(operator: BinaryOperator, a: ValueSet, b: ValueSet): ValueSet {
  const [onNumbers, onBigInts] = numericOperators[operator];
  return {
    ...NOTHING,
    numbers: onNumbers(coerceToNumbers(a), coerceToNumbers(b)),
    bigints: onBigInts(a.bigints, b.bigints),
  };
}
