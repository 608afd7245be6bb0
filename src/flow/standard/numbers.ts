import type ts from 'typescript';
import { integer } from '../../contracts/multiples.js';
import { finite, range } from '../../contracts/ranges.js';
import {
  anyOf,
  ANYTHING,
  BigInts,
  constantOf,
  exactly,
  exceptKinds,
  fromBigInts,
  fromNumbers,
  fromStrings,
  has,
  isOfKinds,
  isSubset,
  join,
  lengthsOf,
  mathFunctions,
  meet,
  Numbers,
  ofKinds,
  onlyKinds,
  Strings,
  toNumber,
  unary,
  without,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import { convert } from '../interpreter/operators.js';
import type { Knowledge, Witness } from '../knowledge.js';
import { comparison } from '../reasoning/comparisons.js';
import { narrowNumbers, TO_TEXT, unaryOperation } from '../reasoning/operations.js';
import { isSmallWhole } from '../reasoning/order.js';
import { contractTest, predicate } from '../reasoning/predicates.js';
import type { Inverse, Operation } from '../value.js';
import { each, fold, harmless, resultOf, type Model, type Models, type StandardCall } from './model.js';

const NAN = exactly(NaN);
const SAFE = range([{ low: { value: Number.MIN_SAFE_INTEGER }, high: { value: Number.MAX_SAFE_INTEGER } }]);
const PARSED_INTEGERS = fromNumbers(Numbers.join(Numbers.INTEGERS, Numbers.of(NaN, Infinity, -Infinity)));
const SOME_TEXT = fromStrings(Strings.ofLengths(Numbers.integers(1, Infinity)));

/** The bound of a clamp is a witness, whatever it clamps. */
function clampWitnesses(node: ts.Node): Operation['witnesses'] {
  return (operands, result) =>
    operands.flatMap((operand) => {
      const isBound = constantOf(operand.values) !== undefined && operands.some((other) => !constantOf(other.values));
      const passing = operand.witnesses.filter((witness) => has(result, witness.value));
      return passing.map((witness): Witness => ({
        ...witness,
        isBound: undefined,
        cause: isBound ? { kind: 'clamp', node } : witness.cause,
      }));
    });
}

const invertAbs: Inverse = (result, [operand], learner) => {
  if (operand) narrowNumbers(learner, operand, join(result, unary('-', result)));
  return true;
};

const math: Model = ({ run, node, name, args }) => {
  const apply = mathFunctions[name];
  if (!apply) return undefined;
  const extras =
    name === 'min' || name === 'max'
      ? { witnesses: clampWitnesses(node) }
      : name === 'abs'
        ? { invert: invertAbs }
        : {};
  return run.compute({ key: `Math.${name}`, apply, ...extras }, ...args.map((value) => convert(run, value)));
};

const random: Model = ({ run }) =>
  run.values.opaque((): Knowledge => {
    const known = resultOf('Math.random()', mathFunctions.random?.([]) ?? ofKinds('number'), [0, Numbers.nextDown(1)]);
    return { ...known, witnesses: known.witnesses.map((witness) => ({ ...witness, isOpenEnd: witness.value !== 0 })) };
  });

function ofFirst(operation: Operation): Model {
  return ({ run, args: [first = run.values.undefined] }) => run.compute(operation, first);
}

const isNotANumber = (values: ValueSet): ValueSet => meet(values, NAN);
const IS_SAFE_INTEGER = predicate(
  'Number.isSafeInteger',
  (values) => SAFE.keep(integer.keep(onlyKinds(values, 'number'))),
  (values) => [exceptKinds(values, 'number'), integer.reject(values), SAFE.reject(values)].reduce(join),
);
const TO_NUMBER: Operation = {
  ...unaryOperation('+'),
  key: 'Number',
  apply: ([values = ANYTHING]) => toNumber(values),
};

function parsing(parse: (text: string, radix?: number) => number, results: ValueSet): Model {
  const apply: Operation['apply'] = (operands) =>
    fold(operands, ([text, radix]) => parse(String(text), Number(radix))) ?? results;
  return ({ run, args }) => run.compute({ key: parse.name, apply }, ...args);
}

const PARSERS: Models = {
  parseInt: parsing(parseInt, PARSED_INTEGERS),
  parseFloat: parsing(parseFloat, ofKinds('number')),
};

export const MATH: Models = { ...each(Object.keys(mathFunctions).join(' '), math), random };

export const NUMBER: Models = {
  ...PARSERS,
  isInteger: ofFirst(contractTest('Number.isInteger', integer, 'number', false)),
  isFinite: ofFirst(contractTest('Number.isFinite', finite, 'number', false)),
  isSafeInteger: ofFirst(IS_SAFE_INTEGER),
  isNaN: ofFirst(predicate('Number.isNaN', isNotANumber, (values) => without(values, NAN))),
};

/** The text of a whole number in a known radix is no longer than that of the furthest from zero. */
const IN_RADIX: Operation = {
  key: '.toString',
  apply([values = ANYTHING, radices = ANYTHING]) {
    const inRadix = ([value, radix]: readonly Primitive[]): string => Number(value).toString(Number(radix));
    const { numbers } = values;
    const isWhole = isOfKinds(values, 'number') && isSmallWhole(numbers) && isOfKinds(radices, 'number');
    const ends = isWhole ? fold([anyOf([Numbers.min(numbers), Numbers.max(numbers)]), radices], inRadix) : undefined;
    if (!ends) return SOME_TEXT;
    return (
      fold([values, radices], inRadix) ??
      fromStrings(Strings.ofLengths(Numbers.integers(1, Numbers.max(lengthsOf(ends)))))
    );
  },
};

export const NUMBER_METHODS: Models = {
  ...each('toFixed toPrecision toExponential toLocaleString', ({ run }) => run.values.within(SOME_TEXT)),
  toString: ({ run, receiver, args: [radix] }: StandardCall) =>
    radix ? run.compute(IN_RADIX, receiver, radix) : run.compute(TO_TEXT, receiver),
};

const USUAL_WIDTHS: readonly Primitive[] = [8, 16, 32, 64, 128, 256];

/** `BigInt.asIntN` and `BigInt.asUintN`. */
const truncate: Model = ({ run, name, args: [width, value] }) => {
  const bits = width && constantOf(run.valuesOf(width))?.value;
  if (!value || typeof bits !== 'number' || !USUAL_WIDTHS.includes(bits)) return undefined;
  const isSigned = name === 'asIntN';
  const low = isSigned ? -(2n ** BigInt(bits - 1)) : 0n;
  const all = fromBigInts(BigInts.between(low, low + 2n ** BigInt(bits) - 1n));
  const apply: Operation['apply'] = (operands) =>
    fold(operands, ([whole]) => BigInt[isSigned ? 'asIntN' : 'asUintN'](bits, BigInt(whole ?? NaN))) ?? all;
  return run.compute({ key: `${name} ${String(bits)}`, apply }, value);
};

export const BIGINT: Models = each('asIntN asUintN', truncate);

export const GLOBAL_FUNCTIONS: Models = {
  ...PARSERS,
  ...each('Symbol encodeURIComponent decodeURIComponent encodeURI decodeURI', harmless),
  isFinite: ofFirst(contractTest('isFinite', finite, 'number', true)),
  isNaN: ofFirst(
    predicate(
      'isNaN',
      (values) => join(exceptKinds(values, 'number'), isNotANumber(values)),
      (values) => without(values, NAN),
    ),
  ),
  Number: ({ run, args: [first] }) => first && run.compute(TO_NUMBER, convert(run, first)),
  String: ({ run, args: [first] }) => first && run.compute(TO_TEXT, convert(run, first)),
  Boolean: ({ run, args: [first = run.values.undefined] }) =>
    run.compute(unaryOperation('!'), run.compute(unaryOperation('!'), first)),
  BigInt: ofFirst({
    key: 'BigInt',
    apply: ([values = ANYTHING]) => fold([values], ([value]) => BigInt(value ?? NaN)) ?? bigintsFor(values),
  }),
};

function bigintsFor(values: ValueSet): ValueSet {
  if (!isSubset(values, ofKinds('number')) || Numbers.min(values.numbers) > Numbers.max(values.numbers))
    return ofKinds('bigint');
  const bigints = BigInts.between(Numbers.min(values.numbers), Numbers.max(values.numbers));
  return BigInts.isEmpty(bigints) ? ofKinds('bigint') : fromBigInts(bigints);
}

export const objectIs: Model = ({ run, node, args: [a, b] }) =>
  a && b && run.compute(comparison('same', run.frame.condition ? undefined : node), a, b);
