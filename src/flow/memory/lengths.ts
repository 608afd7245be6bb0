/** The lengths of strings and arrays. */
import { fromNumbers, mayBe, meet, Numbers, Strings } from '../../values/index.js';
import { narrowedTo, type Knowledge, type Witness } from '../knowledge.js';
import { isOnly, know } from '../reasoning/know.js';
import { STRING_LENGTH } from '../reasoning/operations.js';
import type { State } from '../state.js';
import type { Value } from '../value.js';
import { knowledgeOf, type Describe } from './properties.js';

export const ARRAY_LENGTHS = fromNumbers(Numbers.integers(0, 2 ** 32 - 1));

const ANY_LENGTH = fromNumbers(Strings.LENGTHS);

/** What its kind and its contracts say of a value's length. */
export function declaredLength(object: Value, state: State, describe: Describe): Knowledge {
  const declared = object.declared?.();
  const own = knowledgeOf(describe);
  const { values } = know(object, state);
  const isSized = isOnly(object, state, 'array', 'string');
  const holds =
    declared &&
    (declared.hasLastingLength || !mayBe(values, 'array') || (object.epoch === state.epoch && !state.versions));
  const contracts = holds ? declared.contracts.filter((contract) => contract.lengths) : [];
  const lengths = contracts.reduce(
    (all, contract) => meet(all, fromNumbers(contract.lengths ?? Numbers.ALL)),
    isSized ? meet(own.values, ANY_LENGTH) : own.values,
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
