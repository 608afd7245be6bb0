/** The lengths of strings and arrays. */
import type { Declared } from '../../declared/declared.js';
import {
  ANYTHING,
  constantOf,
  fromNumbers,
  has,
  mayBe,
  meet,
  Numbers,
  Strings,
  type NumberSet,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import type { Knowledge, Operation, State, Value, Witness } from '../domain.js';
import { narrowedTo } from '../knowledge.js';
import { isOnly, knowledgeAt } from '../reasoning/knowledge-at.js';
import { STRING_LENGTH } from '../reasoning/operations.js';
import { knowledgeOf, type Describe } from '../reasoning/witnesses.js';

export const ARRAY_LENGTHS = fromNumbers(Numbers.integers(0, 2 ** 32 - 1));

const MOST_REQUIRED = 4;

export function atLeast(length: number): ValueSet {
  return fromNumbers(Numbers.integers(length, Strings.LONGEST));
}

/** `[T, ...T[]]` has at least one element. */
function requiredElements(tuple: Declared): number {
  const isRequired = ({ isLoose, type }: Declared): boolean => !isLoose && !has(type.values, undefined);
  let count = 0;
  while (count < MOST_REQUIRED && isRequired(tuple.property(String(count)))) count++;
  return count;
}

/** The lengths of `slice(start, end)` of a string or an array with one of these lengths. */
export function lengthsOfSlice(lengths: NumberSet, args: readonly ValueSet[]): NumberSet {
  const [start, end] = [0, Infinity].map((fallback, at) => (args[at] ? constantOf(args[at])?.value : fallback));
  const isWhole = (bound: Primitive): bound is number => typeof bound === 'number' && Math.trunc(bound) === bound;
  // Only in `slice(-3, 5)` can a longer whole give a shorter part.
  if (!isWhole(start) || !isWhole(end) || (start < 0 && end >= 0 && end !== Infinity))
    return Numbers.integers(0, Numbers.max(lengths));
  const position = (bound: number, length: number): number =>
    bound < 0 ? Math.max(length + bound, 0) : Math.min(bound, length);
  const lengthFor = (length: number): number => Math.max(position(end, length) - position(start, length), 0);
  return Numbers.integers(lengthFor(Numbers.min(lengths)), lengthFor(Math.min(Numbers.max(lengths), Strings.LONGEST)));
}

/** What its kind and its contracts say of a value's length. */
export function declaredLength(object: Value, state: State, describe: Describe): Knowledge {
  const declared = object.declared?.();
  const own = knowledgeOf(describe);
  const { values } = knowledgeAt(object, state);
  const isSized = isOnly(object, state, 'array', 'string');
  const holds =
    declared &&
    (declared.hasLastingLength || !mayBe(values, 'array') || (object.epoch === state.epoch && !state.versions));
  const contracts = holds ? declared.contracts.filter((contract) => contract.lengths) : [];
  const lengths = contracts.reduce(
    (all, contract) => meet(all, fromNumbers(contract.lengths ?? Numbers.ALL)),
    isSized
      ? meet(own.values, atLeast(declared && mayBe(values, 'array') ? requiredElements(declared) : 0))
      : own.values,
  );
  const ends = contracts.flatMap(({ ends: each, origin }) =>
    each.map(({ value }): Witness => ({ value, cause: { kind: 'contract', origin }, premises: [] })),
  );
  const origin = contracts[0]?.origin;
  return narrowedTo(
    { ...own, witnesses: [...ends, ...own.witnesses], cause: origin ? { kind: 'contract', origin } : own.cause },
    lengths,
  );
}

export function withDeclaredEnds(length: Value, declared: () => Knowledge): Value {
  if (length.definition.kind !== 'computed') return length;
  const operation = {
    ...STRING_LENGTH,
    witnesses: (_: unknown, result: Knowledge['values']) => narrowedTo(declared(), result).witnesses,
  };
  const atBirth = (): Knowledge => ({ ...narrowedTo(declared(), length.atBirth().values), trust: 'known' });
  return { ...length, definition: { ...length.definition, operation }, atBirth };
}

/** The length of a string or an array. A test of it narrows the string, if that is what it is. */
export function tiedToText(length: Value, owner: Value): Value {
  const operation: Operation = { ...STRING_LENGTH, apply: () => ANYTHING, witnesses: () => length.atBirth().witnesses };
  return { ...length, definition: { kind: 'computed', operation, operands: [owner] } };
}
