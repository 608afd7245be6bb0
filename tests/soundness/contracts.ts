/** The contracts that programs meet, each with an oracle that shares no code with the product. */
export interface Contract {
  readonly tags: string;
  /** The parameters of a relation. Any other contract has one. */
  readonly parameters?: string;
  readonly holds: (...values) => boolean;
}

const within = (low: number, high: number) => (n: number) => n >= low && n <= high;
const wholeWithin = (low: number, high: number) => (n: number) => Number.isInteger(n) && n >= low && n <= high;
const isByte = wholeWithin(0, 255);

export const contracts = {
  number: {
    size: { tags: '@range 1..300', holds: within(1, 300) },
    divisor: { tags: '@nonzero', holds: (n) => n !== 0 },
    index: { tags: '@integer @nonnegative', holds: wholeWithin(0, Infinity) },
    byte: { tags: '@integer @range 0..255', holds: isByte },
    unit: { tags: '@range 0..1', holds: within(0, 1) },
    percent: { tags: '@range 0..100', holds: within(0, 100) },
    digit: { tags: '@integer @range 1..10', holds: wholeWithin(1, 10) },
    offset: { tags: '@integer @range -5..5', holds: wholeWithin(-5, 5) },
    signed: { tags: '@range -1000..1000', holds: within(-1000, 1000) },
    fraction: { tags: '@range [0, 1)', holds: (n) => n >= 0 && n < 1 },
    positive: { tags: '@positive', holds: (n) => n > 0 },
    atMostTwo: { tags: '@range ..2', holds: (n) => n <= 2 },
    gapped: { tags: '@range 0 | 5..10', holds: (n) => n === 0 || (n >= 5 && n <= 10) },
    whole: { tags: '@integer', holds: (n) => Number.isInteger(n) },
    finite: { tags: '@finite', holds: (n) => Number.isFinite(n) },
    aligned: { tags: '@multipleOf 4', holds: (n) => n % 4 === 0 },
    coin: { tags: '@oneOf 1, 2, 5', holds: (n) => [1, 2, 5].includes(n) },
    unreserved: { tags: '@noneOf -1, 1', holds: (n) => n !== -1 && n !== 1 },
    mode: { tags: '@flags 1, 2, 8', holds: (n) => [0, 1, 2, 3, 8, 9, 10, 11].includes(n) },
  },
  bigint: {
    bigDivisor: { tags: '@nonzero', holds: (n) => n !== 0n },
    bigByte: { tags: '@range 0n..255n', holds: (n) => n >= 0n && n <= 255n },
    bigPositive: { tags: '@positive', holds: (n) => n > 0n },
  },
  string: {
    side: { tags: '@oneOf "left", "right"', holds: (s) => s === 'left' || s === 'right' },
    named: { tags: '@nonempty', holds: (s) => s !== '' },
    short: { tags: '@length 1..4', holds: (s) => within(1, 4)(s.length) },
    slug: { tags: '@pattern /^[a-z]+$/', holds: (s) => /^[a-z]+$/.test(s) },
    notUp: { tags: '@noneOf "up", ""', holds: (s) => s !== 'up' && s !== '' },
  },
  array: {
    filled: { tags: '@nonempty', holds: (items) => items.length > 0 },
    pair: { tags: '@length 2', holds: (items) => items.length === 2 },
    bytes: { tags: '@integer @range 0..255', holds: (items) => items.every(isByte) },
  },
  optional: {
    optionalSize: { tags: '@range 1..300', holds: (n) => n === undefined || within(1, 300)(n) },
  },
  mixed: {
    width: { tags: '@positive', holds: (value) => typeof value === 'string' || value > 0 },
  },
  relation: {
    ordered: { tags: '@pre low <= high', parameters: 'low: number, high: number', holds: (low, high) => low <= high },
    below: { tags: '@pre low < high', parameters: 'low: number, high: number', holds: (low, high) => low < high },
    upTo: { tags: '@range n 0..top', parameters: 'n: number, top: number', holds: (n, top) => within(0, top)(n) },
    pick: {
      tags: '@range at 0..items.length - 1',
      parameters: 'items: readonly number[], at: number',
      holds: (items, at) => within(0, items.length - 1)(at),
    },
    format: {
      tags: '@pre align !== "left" || digits <= 10',
      parameters: 'align: string, digits: number',
      holds: (align, digits) => align !== 'left' || digits <= 10,
    },
    apart: { tags: '@distinct x, y', parameters: 'x: object, y: object', holds: (x, y) => x !== y },
  },
} satisfies Record<string, Record<string, Contract>>;

const byName = new Map(Object.values(contracts).flatMap((group) => Object.entries<Contract>(group)));

export const contractNames = [...byName.keys()];

export function contractNamed(name: string): Contract {
  const contract = byName.get(name);
  if (!contract) throw new Error(`No contract is named ${name}.`);
  return contract;
}
