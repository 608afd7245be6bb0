import { each, INDEX, ranges, whole, type Table } from './table.js';

export const ELEMENT_SIZES = {
  Int8: 1,
  Uint8: 1,
  Uint8Clamped: 1,
  Int16: 2,
  Uint16: 2,
  Float16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
  BigInt64: 8,
  BigUint64: 8,
};

function typedArray([element, size]: [string, number]): [string, string][] {
  // Not `@multipleOf`: the offset is truncated first.
  const aligned = size > 1 ? ` @pre (byteOffset | 0) % ${String(size)} === 0` : '';
  return [
    [`new ${element}Array`, ranges(['length', 'byteOffset'], INDEX) + aligned],
    [`${element}Array.prototype.set`, `@range offset ${INDEX}`],
  ];
}

const VIEW_METHODS = Object.keys(ELEMENT_SIZES)
  .filter((element) => element !== 'Uint8Clamped')
  .flatMap((element) => [`DataView.prototype.get${element}`, `DataView.prototype.set${element}`]);

const ATOMICS = 'add and compareExchange exchange load notify or store sub wait waitAsync xor'.split(' ');

/** Significant digits take over from fraction digits, which are then not looked at. */
const DIGITS_IN_ORDER = [
  '@pre options.minimumFractionDigits <= options.maximumFractionDigits || options.minimumSignificantDigits !== undefined || options.maximumSignificantDigits !== undefined',
  '@pre options.minimumSignificantDigits <= options.maximumSignificantDigits',
].join(' ');

function digitOptions(owner: string): Table {
  return {
    [`${owner}.minimumIntegerDigits`]: '@range 1..21',
    ...each([`${owner}.minimumFractionDigits`, `${owner}.maximumFractionDigits`], '@range 0..100'),
    ...each([`${owner}.minimumSignificantDigits`, `${owner}.maximumSignificantDigits`], '@range 1..21'),
  };
}

export const ECMASCRIPT: Table = {
  ...each(['parseInt', 'Number.parseInt'], '@range radix (-1, 1) | [2, 37) | NaN'),
  ...each(['Number.prototype.toString', 'BigInt.prototype.toString'], '@range radix [2, 37)'),
  ...each(['Number.prototype.toFixed', 'Number.prototype.toExponential'], '@range fractionDigits (-1, 101) | NaN'),
  'Number.prototype.toPrecision': '@range precision [1, 101)',
  'Number.prototype.toLocaleString': DIGITS_IN_ORDER,
  BigInt: '@integer value',
  ...each(['BigInt.asIntN', 'BigInt.asUintN'], `@range bits ${INDEX}`),

  'String.fromCodePoint': whole('codePoints', '0..0x10ffff'),
  'String.prototype.repeat': `@range count ${INDEX}`,
  'String.prototype.normalize': '@oneOf form "NFC", "NFD", "NFKC", "NFKD"',

  Array: whole('arrayLength', '0..4294967295'),
  'IteratorObject.take': '@range limit (-1, Infinity]',
  'IteratorObject.drop': '@range count (-1, Infinity]',

  ...each(['new ArrayBuffer', 'new SharedArrayBuffer'], ranges(['byteLength', 'options.maxByteLength'], INDEX)),
  ...each(
    [
      'ArrayBuffer.prototype.resize',
      'ArrayBuffer.prototype.transfer',
      'ArrayBuffer.prototype.transferToFixedLength',
      'SharedArrayBuffer.prototype.grow',
    ],
    `@range newByteLength ${INDEX}`,
  ),
  ...Object.fromEntries(Object.entries(ELEMENT_SIZES).flatMap(typedArray)),
  'new DataView': ranges(['byteOffset', 'byteLength'], INDEX),
  ...each(VIEW_METHODS, `@range byteOffset ${INDEX}`),
  ...each(
    ATOMICS.map((method) => `Atomics.${method}`),
    `@range index ${INDEX}`,
  ),

  ...each(['Intl.NumberFormat', 'Intl.PluralRules'], DIGITS_IN_ORDER),
  ...digitOptions('Intl.NumberFormatOptions'),
  ...digitOptions('Intl.PluralRulesOptions'),
  'Intl.NumberFormatOptions.currency': '@length 3',
  ...each(
    ['Intl.DateTimeFormat.prototype.format', 'Intl.DateTimeFormat.prototype.formatToParts'],
    '@range date -8.64e15..8.64e15',
  ),
  ...each(
    ['Intl.RelativeTimeFormat.prototype.format', 'Intl.RelativeTimeFormat.prototype.formatToParts'],
    '@finite value',
  ),
};
