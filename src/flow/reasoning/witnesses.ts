import { keepAll, type Contract, type Sourced } from '../../contracts/contract.js';
import { withListed, type Declared } from '../../declared/declared.js';
import {
  constantOf,
  exactly,
  has,
  isEmpty,
  isSubset,
  mayBe,
  meet,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import { standsForNoLimit } from '../belief/written.js';
import type { Cause, Knowledge, Operation, Premise, Value, Witness } from '../domain.js';
import { MOST_PREMISES, narrowedTo, UNKNOWN } from '../knowledge.js';
import { isModest } from '../overflow.js';

const MOST_PER_OPERAND = 8;
const MOST_COMBINATIONS = 64;
const POWERS = new Set(['**', 'Math.pow']);
const ROUNDING = /^(?:Math\.(?:floor|ceil|round|trunc)|[|&^~]|<<|>>>?)$/;

/** The witnesses likeliest to break a contract after arithmetic: the lowest and the highest. */
function extremes(witnesses: readonly Witness[]): readonly Witness[] {
  if (witnesses.length <= MOST_PER_OPERAND) return witnesses;
  const sorted = witnesses.toSorted((a, b) => Number(a.value) - Number(b.value) || 0);
  return [...sorted.slice(0, MOST_PER_OPERAND / 2), ...sorted.slice(-MOST_PER_OPERAND / 2)];
}

function isSameSubject(a: Premise, b: Premise): boolean {
  return 'fork' in a ? 'fork' in b && a.fork === b.fork : 'of' in b && a.of.id === b.of.id;
}

function contradicts(a: Premise, b: Premise): boolean {
  const claimOf = (premise: Premise): Primitive => ('fork' in premise ? premise.side : premise.value);
  return isSameSubject(a, b) && !Object.is(claimOf(a), claimOf(b));
}

/** A witness of `Math.max(a, b)` is one of `a` that says nothing of `b`, so that it wins is a premise of its own. */
function isSelection({ definition }: Value): boolean {
  return definition.kind === 'computed' && /^Math\.m(?:in|ax)$/.test(definition.operation.key);
}

/** The `low` and the `high` of one object may each be of two values by their types, and yet come in fixed pairs. */
function areSiblings(operands: readonly Value[], inputs: readonly Knowledge[]): boolean {
  const [first, second] = operands.map(({ path }, at) =>
    inputs[at]?.witnesses.some(({ cause }) => cause.kind === 'type') ? path?.match(/^(.+)\.[^.]+$/) : undefined,
  );
  return first?.[1] !== undefined && first[1] === second?.[1] && first[0] !== second[0];
}

/** `Number(value)` of a `string | boolean` is meant for the texts. */
function isStrayFlag({ key }: Operation, [first]: readonly Knowledge[]): boolean {
  const isOfTypedFlags = first?.witnesses.every(
    ({ value, cause }) => typeof value === 'boolean' && cause.kind === 'type',
  );
  return key === 'Number' && isOfTypedFlags === true && first !== undefined && mayBe(first.values, 'string');
}

/** NaN is a witness only where it comes of `0 / 0`. */
function causeOfNaN({ key }: Operation, parts: readonly Witness[]): Cause | undefined {
  if (key === '/' && parts.every(({ value }) => value === 0)) return { kind: 'built-in', name: '0 / 0' };
  return parts.find(({ value }) => Number.isNaN(value))?.cause;
}

/** Whether a witness that does not count as it stands is still such a one after an operation. */
function staysLatent({ key }: Operation, { isLatent, cause }: Witness, at: number): boolean {
  if (!isLatent) return false;
  return cause.kind === 'growth' ? !(POWERS.has(key) && at === 1) : !ROUNDING.test(key);
}

/** Arithmetic on witnesses gives witnesses, if they can arrive together: `n - n` has only 0. */
export function computeWitnesses(
  operation: Operation,
  operands: readonly Value[],
  inputs: readonly Knowledge[],
  result: ValueSet,
): Witness[] {
  if (
    inputs.length === 0 ||
    inputs.some((input) => input.witnesses.length === 0) ||
    areSiblings(operands, inputs) ||
    isStrayFlag(operation, inputs)
  )
    return [];
  let combinations: { parts: Witness[]; premises: Premise[] }[] = [{ parts: [], premises: [] }];
  inputs.forEach((input, at) => {
    const of = constantOf(input.values) ? undefined : operands[at];
    combinations = combinations
      .flatMap(({ parts, premises }) =>
        extremes(input.witnesses).flatMap((witness) => {
          const own: readonly Premise[] =
            of && (!witness.isComputed || isSelection(of))
              ? [...witness.premises, { of, value: witness.value }]
              : witness.premises;
          if (own.some((premise) => premises.some((other) => contradicts(premise, other)))) return [];
          const all = [
            ...premises,
            ...own.filter((premise) => !premises.some((other) => isSameSubject(premise, other))),
          ];
          return all.length > MOST_PREMISES ? [] : [{ parts: [...parts, witness], premises: all }];
        }),
      )
      .slice(0, MOST_COMBINATIONS);
  });
  return combinations.flatMap(({ parts, premises }): Witness[] => {
    const only = constantOf(operation.apply(parts.map((part) => exactly(part.value))));
    const main =
      parts.find((part) => part.cause.kind !== 'constant') ??
      parts.find((part) => part.premises.length > 0) ??
      parts[0];
    const cause = Number.isNaN(only?.value) ? causeOfNaN(operation, parts) : main?.cause;
    if (!cause || !only || !has(result, only.value)) return [];
    const isLatent = parts.some((part, at) => staysLatent(operation, part, at));
    return [{ value: only.value, cause, premises, isComputed: true, isLatent }];
  });
}

/** A value of which these contracts, and no more, are known. Their included ends are its witnesses. */
function underContracts(start: Knowledge, contracts: readonly Sourced<Contract>[]): Knowledge {
  const first = contracts.find(({ ends }) => ends.length > 0) ?? contracts[0];
  if (!first) return start;
  const values = keepAll(contracts, start.values);
  const ends = contracts.flatMap(({ ends: own, origin, lengths }) =>
    lengths ? [] : own.map(({ value }): Witness => ({ value, cause: { kind: 'contract', origin }, premises: [] })),
  );
  const witnesses = [...ends.filter(({ value }) => !standsForNoLimit(value)), ...start.witnesses].filter((witness) =>
    has(values, witness.value),
  );
  const isDeclaredFinite =
    contracts.some(({ tag, operands }) => !operands && (tag === 'integer' || tag === 'finite')) && !isModest(values);
  return { ...start, values, witnesses, isDeclaredFinite, cause: { kind: 'contract', origin: first.origin } };
}

const ofDeclarations = new WeakMap<Declared, Knowledge>();

export function knowledgeOfDeclared(declared: Declared): Knowledge {
  let knowledge = ofDeclarations.get(declared);
  if (!knowledge) {
    const cause = { kind: 'type' } as const;
    const { values, listed } = declared.type;
    const witnesses = listed.map((value) => ({ value, cause, premises: [] }));
    const trust = declared.isLoose ? 'loose' : 'typed';
    knowledge = underContracts(
      { values, witnesses, trust, cause: listed.length > 0 ? cause : undefined },
      declared.contracts,
    );
    ofDeclarations.set(declared, knowledge);
  }
  return knowledge;
}

export type Describe = () => Declared | undefined;

export function knowledgeOf(describe: Describe): Knowledge {
  const declared = describe();
  return declared ? knowledgeOfDeclared(declared) : UNKNOWN;
}

/** A field or a variable, of which all that is ever written to it is known. */
export function holding(declared: Declared, contents: Knowledge | undefined): Declared {
  if (!contents) return declared;
  const own = knowledgeOfDeclared(declared);
  const values = meet(own.values, contents.values);
  if (isEmpty(values)) return declared;
  const narrowed = withListed(declared, declared.type.listed);
  const cause = isSubset(own.values, values) ? own.cause : contents.cause;
  ofDeclarations.set(
    narrowed,
    narrowedTo(
      { ...own, cause, suspicions: contents.suspicions, witnesses: [...own.witnesses, ...contents.witnesses] },
      values,
    ),
  );
  return narrowed;
}
