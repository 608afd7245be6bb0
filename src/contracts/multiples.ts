import { isDecimalMultiple, isFlagsOf, isMultipleOf } from '../runtime/predicates.js';
import {
  anyOf,
  BigInts,
  exceptKinds,
  fromBigInts,
  fromNumbers,
  join,
  meet,
  members,
  Numbers,
  onlyKinds,
  without,
  withTrait,
} from '../values/index.js';
import type { NumberSet, Trait, ValueSet } from '../values/index.js';
import type { Contract, Named } from './contract.js';
import { NUMERIC } from './ranges.js';
import { listed, literalText } from './wording.js';

type Numeric = number | bigint;

/** A test that intervals can only bracket. */
interface NumericTest {
  readonly key: string;
  readonly passes: (value: Numeric) => boolean;
  /** All of these pass. */
  readonly surely: ValueSet;
  /** No other number passes. */
  readonly atMost: NumberSet;
}

const ALL_BIGINTS = fromBigInts(BigInts.ALL);
const MOST_BIGINTS_TESTED = 256;
const MOST_FLAGS_COMBINED = 10;

function testing({ key, passes, surely, atMost }: NumericTest): Pick<Contract, 'kinds' | 'keep' | 'reject'> {
  const trait: Trait = { key, kind: 'number', test: (value) => typeof value === 'number' && passes(value) };
  const sift = (values: ValueSet, outcome: boolean): ValueSet => {
    const sifted = withTrait(values, trait, outcome);
    const bigints = members(onlyKinds(sifted, 'bigint'), MOST_BIGINTS_TESTED)?.filter(
      (value) => typeof value === 'bigint',
    );
    if (!bigints?.length) return sifted;
    return join(exceptKinds(sifted, 'bigint'), anyOf(bigints.filter((value) => passes(value) === outcome)));
  };
  return {
    kinds: NUMERIC,
    keep: (values) => sift(join(exceptKinds(values, 'number'), meet(values, fromNumbers(atMost))), true),
    reject: (values) => sift(without(onlyKinds(values, ...NUMERIC), surely), false),
  };
}

export function multipleOf(step: Numeric): Contract {
  const size = Math.abs(Number(step));
  const exact = Number.isSafeInteger(size) ? Numbers.multiplesOf(size) : undefined;
  // What is forgiven in 1 adds up in a larger integer, so only an exact divisor counts.
  const dividesOne = size > 0 && size <= 1 && isDecimalMultiple(1, size);
  const integers = join(fromNumbers(Numbers.INTEGERS), ALL_BIGINTS);
  return {
    tag: 'multipleOf',
    operands: literalText(step),
    expectation: `be a multiple of ${literalText(step)}`,
    ends: [],
    ...testing({
      key: `multipleOf ${String(step)}`,
      passes: (value) => isMultipleOf(value, step),
      surely: dividesOne ? integers : fromNumbers(exact ?? Numbers.of(0, -0)),
      atMost: exact ?? Numbers.FINITE,
    }),
  };
}

export const integer: Contract = { ...multipleOf(1), tag: 'integer', operands: '', expectation: 'be an integer' };

/** `@integer | Infinity`, for a count in which one of the numbers that are not finite has a meaning. */
export function integerOr(others: readonly number[]): Contract {
  const extra = fromNumbers(Numbers.fromList(others));
  return {
    ...integer,
    operands: others.map((other) => `| ${literalText(other)}`).join(' '),
    expectation: `be ${listed(['an integer', ...others.map(literalText)], 'or')}`,
    keep: (values) => join(integer.keep(values), meet(values, extra)),
    reject: (values) => without(integer.reject(values), extra),
  };
}

/** Every OR of the flags, where there are few enough to list. */
function combinationsOf(bits: readonly Numeric[]): NumberSet | undefined {
  const small = bits.filter((bit): bit is number => typeof bit === 'number' && bit >= 0 && bit < 2 ** 31);
  if (small.length < bits.length) return undefined;
  const mask = small.reduce((all, bit) => all | bit, 0);
  const singles = small.filter((bit) => (bit & (bit - 1)) === 0).reduce((all, bit) => all | bit, 0);
  if (singles === mask && (mask & (mask + 1)) === 0) return Numbers.join(Numbers.integers(0, mask), Numbers.of(-0));
  if (small.length > MOST_FLAGS_COMBINED) return undefined;
  return Numbers.of(-0, ...small.reduce((sums, bit) => sums.flatMap((sum) => [sum, sum | bit]), [0]));
}

type Flag = Named & { readonly value: Numeric };

export function isFlag(member: Named): member is Flag {
  return typeof member.value === 'bigint' || Number.isInteger(member.value);
}

export function flags(named: readonly Flag[]): Contract {
  const bits = named.map(({ value }) => value);
  const operands = bits.map(literalText).join(', ');
  const combinations = combinationsOf(bits);
  return {
    tag: 'flags',
    operands,
    expectation: `be a combination of the flags ${listed(
      named.map(({ name, value }) => name ?? literalText(value)),
      'and',
    )}`,
    ends: named,
    ...testing({
      key: `flags ${operands}`,
      passes: (value) => isFlagsOf(value, bits),
      surely: fromNumbers(combinations ?? Numbers.of(0, -0)),
      atMost: combinations ?? Numbers.INTEGERS,
    }),
  };
}
