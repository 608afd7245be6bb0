import { integer } from '../../contracts/multiples.js';
import { finite, range } from '../../contracts/ranges.js';
import {
  anyOf,
  ANYTHING,
  exactly,
  exceptKinds,
  fromNumbers,
  fromStrings,
  isOfKinds,
  join,
  lengthsOf,
  meet,
  Numbers,
  ofKinds,
  onlyKinds,
  Strings,
  toNumber,
  without,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import type { Operation, Value } from '../domain.js';
import { convert } from '../interpreter/conversion.js';
import { comparison } from '../reasoning/comparisons.js';
import { TO_TEXT, unaryOperation } from '../reasoning/operations.js';
import { isSmallWhole } from '../reasoning/order.js';
import { contractTest, predicate } from '../reasoning/predicates.js';
import { TO_BIGINT } from './bigints.js';
import { each, endsOf, fold, harmless, type Model, type Models, type StandardCall } from './model.js';

const NAN = exactly(NaN);
const SAFE = range([{ low: { value: Number.MIN_SAFE_INTEGER }, high: { value: Number.MAX_SAFE_INTEGER } }]);
const PARSED_INTEGERS = fromNumbers(Numbers.join(Numbers.INTEGERS, Numbers.of(NaN, Infinity, -Infinity)));
const SOME_TEXT = fromStrings(Strings.ofLengths(Numbers.integers(1, Infinity)));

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

function isComparison({ definition }: Value): boolean {
  return definition.kind === 'computed' && /^(?:<=?|===?)$/.test(definition.operation.key);
}

/** `Number(n > 0)` spells out both 0 and 1. */
function outcomeAsNumber(of: Value): Operation {
  const witnesses: Operation['witnesses'] = (_, result) =>
    endsOf('Number()', [0, 1], result).map((each) => ({ ...each, premises: [{ of, value: each.value === 1 }] }));
  return { ...TO_NUMBER, witnesses };
}

function parsing(parse: (text: string, radix?: number) => number, results: ValueSet): Model {
  const apply: Operation['apply'] = (operands) =>
    fold(operands, ([text, radix]) => parse(String(text), Number(radix))) ?? results;
  return ({ run, args }) => run.compute({ key: parse.name, apply }, ...args);
}

const PARSERS: Models = {
  parseInt: parsing(parseInt, PARSED_INTEGERS),
  parseFloat: parsing(parseFloat, ofKinds('number')),
};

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
    const inRadix = ([value, radix]: readonly Primitive[]): string =>
      Number(value).toString(typeof radix === 'number' ? radix : undefined);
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
  Number: ({ run, args: [first] }) =>
    first && run.compute(isComparison(first) ? outcomeAsNumber(first) : TO_NUMBER, convert(run, first)),
  String: ({ run, args: [first] }) => first && run.compute(TO_TEXT, convert(run, first)),
  Boolean: ({ run, args: [first = run.values.undefined] }) =>
    run.compute(unaryOperation('!'), run.compute(unaryOperation('!'), first)),
  BigInt: ofFirst(TO_BIGINT),
};

export const objectIs: Model = ({ run, node, args: [a, b] }) =>
  a && b && run.compute(comparison('same', run.frame.condition ? undefined : node), a, b);
