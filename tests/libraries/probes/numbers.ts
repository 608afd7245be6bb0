/** Decimal arithmetic. A call on NaN checks its arguments and writes out no digits. */
import { each, type Probes } from '../tools/probe.js';

const TEXTS = ['1.5', '-.5', '5.', '+1', '1e3', '1_0', '0x1f', 'NaN', '-Infinity', '', ' 1', '1,5', '1px', '$1', '0'];

function withTexts(...calls: string[]) {
  return { calls, values: TEXTS.map((text) => JSON.stringify(text)) };
}

const A_BILLION = { where: (digits: number) => digits > 1e6, because: 'The result would have a billion digits.' };

export const decimal: Probes = {
  setup: "import Base from 'decimal.js'; const Decimal = Base.clone();",
  entries: {
    ...each(
      'toDecimalPlaces toDP toExponential toFixed toBinary toHexadecimal toHex toOctal toPrecision toSignificantDigits toSD',
      (name) => `new Decimal(NaN).${name}($)`,
      'Decimal.',
    ),
    'Decimal.random': { calls: ['Decimal.random($)'], unrun: A_BILLION },
    'Decimal.toFraction': 'new Decimal(1.5).toFraction($)',
    ...each('precision toExpNeg minE toExpPos maxE', (name) => `Decimal.clone({ ${name}: $ })`, 'Decimal.Config.'),
    'new Decimal': withTexts('new Decimal($)'),
    ...each(
      'comparedTo cmp dividedBy div dividedToIntegerBy divToInt equals eq greaterThan gt greaterThanOrEqualTo gte ' +
        'lessThan lt lessThanOrEqualTo lte logarithm log minus sub modulo mod plus add times mul toNearest toPower pow',
      (name) => withTexts(`new Decimal(2).${name}($)`),
      'Decimal.prototype.',
    ),
    ...each(
      'clampedTo clamp',
      (name) => withTexts(`new Decimal(2).${name}($, 1e4)`, `new Decimal(2).${name}(-9, $)`),
      'Decimal.prototype.',
    ),
    ...each(
      'abs acos acosh asin asinh atan atanh cbrt ceil cos cosh exp floor hypot ln log log2 log10 max min round sign ' +
        'sin sinh sqrt sum tan tanh trunc',
      (name) => withTexts(`Decimal.${name}($)`),
      'Decimal.',
    ),
    ...each(
      'add atan2 div mod mul sub pow',
      (name) => withTexts(`Decimal.${name}($, 2)`, `Decimal.${name}(2, $)`),
      'Decimal.',
    ),
    'Decimal.clamp': withTexts('Decimal.clamp($, 0, 1)', 'Decimal.clamp(1, $, 1e4)', 'Decimal.clamp(1, -9, $)'),
  },
};

export const big: Probes = {
  needs: () => ({ beside: ['@types/big.js@6'] }),
  setup: "import Big from 'big.js';",
  entries: {
    BigConstructor: withTexts('new Big($)', 'Big($)'),
    ...each('DP RM', (name) => `{ const Own = Big(); Own.${name} = $; new Own(1).div(2).round(); }`, 'BigConstructor.'),
    ...each(
      'add cmp eq gt gte lt lte minus mul plus sub times div mod',
      (name) => withTexts(`Big(2).${name}($)`),
      'Big.',
    ),
    ...each('pow prec toPrecision round toExponential toFixed', (name) => `Big(1).${name}($)`, 'Big.'),
  },
};

export const bignumber: Probes = {
  // It was published without its code.
  broken: ['10.0.0'],
  setup: "import BigNumber from 'bignumber.js';",
  entries: {
    'new BigNumber': "new BigNumber('1', $)",
    ...each(
      'comparedTo dividedBy div dividedToIntegerBy idiv isEqualTo eq isGreaterThan gt isGreaterThanOrEqualTo gte ' +
        'isLessThan lt isLessThanOrEqualTo lte minus modulo mod multipliedBy times plus',
      (name) => `new BigNumber(1).${name}('1', $)`,
      'BigNumber.',
    ),
    ...each(
      'decimalPlaces dp toFixed toFormat toExponential precision sd toPrecision',
      (name) => `new BigNumber(NaN).${name}($)`,
      'BigNumber.',
    ),
    ...each('toString shiftedBy exponentiatedBy pow toFraction', (name) => `new BigNumber(1).${name}($)`, 'BigNumber.'),
    'BigNumber.random': 'BigNumber.random($)',
    ...each(
      'DECIMAL_PLACES POW_PRECISION EXPONENTIAL_AT RANGE',
      (name) => `BigNumber.clone({ ${name}: $ })`,
      'BigNumber.Config.',
    ),
    'BigNumber.Config.ALPHABET': 'BigNumber.clone({ ALPHABET: $ })',
  },
};
