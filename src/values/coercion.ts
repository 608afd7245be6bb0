/** JavaScript's conversions between kinds. A value whose conversion throws adds nothing to the result. */
import * as BigInts from './bigints.js';
import type { BigIntSet } from './bigints.js';
import * as Numbers from './numbers.js';
import type { NumberSet } from './numbers.js';
import { MAX_COMBINATIONS } from './pieces.js';
import * as Strings from './strings.js';
import type { StringSet } from './strings.js';
import { atomsOf, fromNumbers, fromStrings, mayBe, ofKinds } from './value-set.js';
import type { ValueSet } from './value-set.js';

const PRIMITIVES = ofKinds('number', 'bigint', 'string', 'boolean', 'undefined', 'null');
/** As in "-0.0000012345678901234567". */
const LONGEST_NUMBER = 25;
const SYMBOL_TEXTS = Strings.ofLengths(Numbers.integers('Symbol()'.length, Infinity));

export function mayBeObject(set: ValueSet): boolean {
  return mayBe(set, 'object') || mayBe(set, 'array') || mayBe(set, 'function');
}

/** An object chooses its own primitive, so it may become any. */
export function toPrimitive(set: ValueSet): ValueSet {
  return mayBeObject(set) ? PRIMITIVES : set;
}

/** The numbers that `+x` gives, which throws on a bigint. */
export function coerceToNumbers(set: ValueSet): NumberSet {
  if (set.atoms === 0 && Strings.isEmpty(set.strings)) return set.numbers;
  const strings = Strings.members(set.strings, Infinity);
  if (!strings || mayBeObject(set)) return Numbers.ALL;
  return Numbers.join(set.numbers, Numbers.fromList([...strings, ...atomsOf(set)].map(Number)));
}

/** The strings that `"" + x` gives for the primitives in a set, which throws on a symbol. */
export function coerceToStrings(set: ValueSet): StringSet {
  const atoms = Strings.fromList(atomsOf(set).map(String));
  return [textOfNumbers(set.numbers), textOfBigInts(set.bigints), atoms].reduce(Strings.join, set.strings);
}

function textOfNumbers(numbers: NumberSet): StringSet {
  const members = Numbers.members(numbers, MAX_COMBINATIONS);
  if (members) return Strings.fromList(members.map(String));
  const [low, high] = [Numbers.min(numbers), Numbers.max(numbers)];
  const inDigits = Numbers.isIntegral(numbers) && low > -1e21 && high < 1e21;
  return inDigits ? textOfIntegers(low, high) : Strings.ofLengths(Numbers.integers(1, LONGEST_NUMBER));
}

function textOfBigInts(bigints: BigIntSet): StringSet {
  const members = BigInts.members(bigints, MAX_COMBINATIONS);
  return members ? Strings.fromList(members.map(String)) : textOfIntegers(BigInts.min(bigints), BigInts.max(bigints));
}

function textOfIntegers(low: number | bigint, high: number | bigint): StringSet {
  const width = (end: number | bigint): number =>
    end === Infinity || end === -Infinity ? Infinity : String(end).length;
  const shortest = low > 0 ? width(low) : high < 0 ? width(high) : 1;
  return Strings.ofLengths(Numbers.integers(shortest, Math.max(width(low), width(high))));
}

/** What `Number(x)` gives. */
export function toNumber(set: ValueSet): ValueSet {
  const converted = set.bigints.intervals.map(({ low, high }) => Numbers.spanning(Number(low), Number(high), 1));
  return fromNumbers(Numbers.join(coerceToNumbers(set), Numbers.union(converted)));
}

/** What `String(x)` gives. */
export function toText(set: ValueSet): ValueSet {
  const texts = coerceToStrings(toPrimitive(set));
  return fromStrings(mayBe(set, 'symbol') ? Strings.join(texts, SYMBOL_TEXTS) : texts);
}
