/** Random sets, each with concrete values that are known to be in it without asking the code under test. */
import fc from 'fast-check';
import * as Values from '../../src/values/index.js';
import { BigInts, Numbers, Strings } from '../../src/values/index.js';
import type { Primitive, Trait, ValueSet } from '../../src/values/index.js';

export interface Sample<Set, Value> {
  readonly set: Set;
  readonly values: readonly Value[];
}

/** For a longer search, set `VALUES_RUNS` to a multiplier and `VALUES_SEED` to any integer. */
export function runs(count: number) {
  return { seed: Number(process.env['VALUES_SEED'] ?? 1), numRuns: count * Number(process.env['VALUES_RUNS'] ?? 1) };
}

const { nextUp, nextDown } = Numbers;

const MAGNITUDES = [
  [0, Number.MIN_VALUE, 1e-300, 1e-7, 0.1, 0.5, nextDown(0.5), nextDown(1), 1, nextUp(1), 1.5, 2, 3, Math.PI],
  [
    31,
    32,
    255,
    256,
    710,
    1000,
    1024,
    2 ** 31 - 1,
    2 ** 31,
    2 ** 32 - 1,
    2 ** 32,
    2 ** 32 + 0.5,
    2 ** 52 - 0.5,
    2 ** 52,
  ],
  [2 ** 53 - 1, 2 ** 53, 2 ** 53 + 2, 2 ** 64, 1e21, 1e155, 1e300, Number.MAX_VALUE, Infinity],
].flat();
const AWKWARD = [...MAGNITUDES, ...MAGNITUDES.map((value) => -value), NaN];

export const double = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
  { weight: 4, arbitrary: fc.integer({ min: -40, max: 40 }) },
  fc.integer({ min: -4000, max: 4000 }).map((eighths) => eighths / 8),
  fc.tuple(fc.constantFrom(...AWKWARD), fc.integer({ min: -200, max: 200 })).map(([base, shift]) => base + shift),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double(),
);

const openEnds = fc.record({ lowOpen: fc.boolean(), highOpen: fc.boolean() });

function liesBetween(value, low, high, { lowOpen, highOpen }) {
  return (lowOpen ? value > low : value >= low) && (highOpen ? value < high : value <= high);
}

const stretch = fc
  .tuple(double, double, fc.array(double, { maxLength: 3 }), fc.double({ min: 0, max: 1, noNaN: true }))
  .map(([x, y, others, share]) => {
    const [low, high] = x <= y ? [x, y] : [y, x];
    const inner = [
      low / 2 + high / 2,
      low * share + high * (1 - share),
      nextUp(low),
      nextDown(high),
      low + 1,
      high - 1,
    ];
    return { low, high, probes: [low, high, ...inner, ...others, 0, -0, 1, -1] };
  });

const listedNumbers = fc
  .array(double, { maxLength: 20, size: 'small' })
  .map((values) => ({ set: Numbers.of(...values), values }));

const rangeOfDoubles = fc.tuple(stretch, openEnds).map(([{ low, high, probes }, ends]) => ({
  set: Numbers.between(low, high, ends),
  values: probes.filter((value) => liesBetween(value, low, high, ends)),
}));

const steppedRange = fc
  .tuple(stretch, fc.constantFrom(1, 1, 1, 2, 3, 4, 6, 7, 256, 1000, 2 ** 33, 3 ** 25), fc.constantFrom(0, 0, 1, -2, 5))
  .map(([{ low, high, probes }, step, shift]) => {
    const multiples = Numbers.meet(Numbers.integers(low, high), Numbers.multiplesOf(step));
    const values = probes
      .flatMap((value) => [Math.floor(value / step) * step + 0, Math.ceil(value / step) * step + 0])
      .filter((value) => value >= low && value <= high && value % step === 0);
    if (shift === 0) return { set: multiples, values };
    const { numbers } = Values.binary('+', Values.fromNumbers(multiples), Values.exactly(shift));
    return { set: numbers, values: values.map((value) => value + shift) };
  });

const allNumbers = fc.array(double, { minLength: 6 }).map((values) => ({ set: Numbers.ALL, values }));

function orJoined<Set, Value>(simple: fc.Arbitrary<Sample<Set, Value>>, join: (a: Set, b: Set) => Set) {
  const joined = fc
    .tuple(simple, simple)
    .map(([a, b]) => ({ set: join(a.set, b.set), values: [...a.values, ...b.values] }));
  return fc.oneof({ weight: 2, arbitrary: simple }, joined);
}

export const numberSample = orJoined(
  fc.oneof(
    double.map((value) => ({ set: Numbers.of(value), values: [value] })),
    listedNumbers,
    { weight: 2, arbitrary: rangeOfDoubles },
    { weight: 4, arbitrary: steppedRange },
    allNumbers,
  ),
  Numbers.join,
);

const bigint = fc.oneof(
  { weight: 4, arbitrary: fc.bigInt({ min: -12n, max: 12n }) },
  fc.bigInt({ min: -300n, max: 300n }),
  fc.constantFrom(2n ** 53n, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 2n ** 64n, 10n ** 400n, -(2n ** 4100n), 4097n),
);

export const bigintSample = orJoined(
  fc.oneof(
    fc.array(bigint, { maxLength: 20, size: 'small' }).map((values) => ({ set: BigInts.of(...values), values })),
    bigint.map((value) => ({ set: BigInts.of(value), values: [value] })),
    {
      weight: 3,
      arbitrary: fc
        .tuple(fc.oneof(bigint, double), fc.oneof(bigint, double), openEnds, fc.array(bigint, { minLength: 4 }))
        .map(([x, y, ends, others]) => {
          const [low, high] = x <= y ? [x, y] : [y, x];
          const nearEnds = [low, high].flatMap((end) => (typeof end === 'bigint' ? [end - 1n, end, end + 1n] : []));
          const values = [...nearEnds, ...others, 0n].filter((value) => liesBetween(value, low, high, ends));
          return { set: BigInts.between(low, high, ends), values };
        }),
    },
  ),
  BigInts.join,
);

const text = fc.constantFrom(
  ...['', ' ', '0', '-0', '1', '2', '10', '-1', '1.5', '1e3', '0x10', 'a', 'b', 'ab', 'abc', 'NaN', 'Infinity', 'null'],
  '9007199254740993',
);

export const stringSample = orJoined(
  fc.oneof(
    fc.array(text, { maxLength: 4 }).map((values) => ({ set: Strings.of(...values), values })),
    fc
      .tuple(
        fc.nat(2),
        fc.constantFrom(0, 1, 3, Infinity),
        fc.array(text, { maxLength: 2 }),
        fc.array(text, { minLength: 6 }),
      )
      .map(([low, width, except, probes]) => ({
        set: Strings.without(Strings.ofLengths(Numbers.integers(low, low + width)), Strings.of(...except)),
        values: probes.filter((value) => value.length >= low && value.length <= low + width && !except.includes(value)),
      })),
  ),
  Strings.join,
);

const atom = fc.constantFrom(true, false, null, undefined);
export const primitive: fc.Arbitrary<Primitive> = fc.oneof(double, bigint, text, atom);

export const numericSample = numberSample.map(({ set, values }) => ({ set: Values.fromNumbers(set), values }));
/** A progression with every member as a probe, often across a boundary where bits wrap or doubles thin out. */
export const progressionSample = fc
  .record({
    base: fc.constantFrom(0, 0, 0, 0, 2 ** 31, -(2 ** 31), 2 ** 32, 2 ** 26.5, 2 ** 53, -(2 ** 53)).map(Math.round),
    shift: fc.integer({ min: -150, max: 100 }),
    step: fc.constantFrom(1, 1, 2, 3, 4, 6, 8, 15, 16, 2 ** 24),
    count: fc.constantFrom(1, 2, 5, 9, 20, 70),
  })
  .map(({ base, shift, step, count }) => {
    const values = Array.from({ length: count }, (_, index) => base + shift + index * step);
    return { set: Values.fromNumbers(Numbers.simplify(Numbers.of(...values), 1)), values };
  });

export const bigintValueSample = bigintSample.map(({ set, values }) => ({ set: Values.fromBigInts(set), values }));

export const plainSample = orJoined<ValueSet, Primitive>(
  fc.oneof(
    numericSample,
    bigintValueSample,
    stringSample.map(({ set, values }) => ({ set: Values.fromStrings(set), values })),
    fc.array(atom, { minLength: 1, maxLength: 2 }).map((values) => ({ set: Values.anyOf(values), values })),
    primitive.map((value) => ({ set: Values.exactly(value), values: [value] })),
  ),
  Values.join,
);

const TRAITS: Trait[] = [
  { key: 'fraction', kind: 'number', test: (value) => !Number.isInteger(value) },
  { key: 'signed', kind: 'number', test: (value) => 1 / Number(value) < 0 },
  { key: 'digits', kind: 'string', test: (value) => (value === '10' ? undefined : /^\d+$/.test(String(value))) },
];

export const primitiveSample = fc.oneof(
  plainSample,
  fc.tuple(plainSample, fc.constantFrom(...TRAITS), fc.boolean()).map(([{ set, values }, trait, holds]) => ({
    set: Values.withTrait(set, trait, holds),
    values: values.filter((value) => typeof value !== trait.kind || trait.test(value as number | string) === holds),
  })),
);

const opaqueSample = fc.oneof(
  fc.array(primitive, { minLength: 3 }).map((inner) => ({
    set: Values.ofKinds('object'),
    values: [{}, ...inner.map((value) => ({ valueOf: () => value, toString: () => value }))],
  })),
  fc.constant({ set: Values.ofKinds('array'), values: [[], [1], [1, 2], new Uint8Array(1)] }),
  fc.constant({ set: Values.ofKinds('function'), values: [Math.abs] }),
  fc.constant({ set: Values.ofKinds('symbol'), values: [Symbol(), Symbol.iterator] }),
);

export const valueSample = fc.oneof(
  { weight: 4, arbitrary: primitiveSample },
  orJoined<ValueSet, unknown>(fc.oneof(primitiveSample, opaqueSample), Values.join),
);

/** `has`, for values of every kind. */
export function holds(set: ValueSet, value: unknown): boolean {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Values.mayBe(set, 'array');
  const type = typeof value;
  const isOpaque = type === 'function' || type === 'symbol' || (type === 'object' && value !== null);
  return isOpaque ? Values.mayBe(set, type) : Values.has(set, value as Primitive);
}
