import { spendEffort } from '../../program/effort.js';
import { constantOf, has, isEmpty, isOfKinds, isSubset, mayBe, meet, type Kind } from '../../values/index.js';
import type { Choice, Computed, Knowledge, State, Value, Witness } from '../domain.js';
import * as IntMaps from '../int-map.js';
import { IMPOSSIBLE, joinKnowledge, meetKnowledge, MOST_PREMISES, narrowedTo, weakerTrust } from '../knowledge.js';
import { withoutOverflow } from '../overflow.js';
import { isDead, refinementOf, sidesOf } from '../state.js';
import { suspicionsOfResult } from '../suspects/operations.js';
import { computeWitnesses } from './witnesses.js';

/** How far back a value is worked out afresh, in case a test has since narrowed what it was made of. */
const LOOK_BACK = 4;
const ASKING_IF_MISSING = new Set(['!', 'is missing', 'is undefined', 'typeof']);
const promises = new WeakMap<Knowledge, WeakMap<Knowledge, Knowledge>>();

/** The value that a choice stands for, once a test has shown which side was taken. */
export function resolve(value: Value, state: State): Value {
  let current = value;
  while (current.definition.kind === 'choice') {
    const { fork, sources } = current.definition;
    const [first, second] = sidesOf(fork, state);
    if (isDead(first) === isDead(second)) break;
    current = sources[isDead(first) ? 1 : 0];
  }
  return current;
}

/** `!items[0]` is false by the types alone, which leave out that the element may be missing. */
function isMisleading(operation: string, inputs: readonly Knowledge[]): boolean {
  const isUndefined = ({ values }: Knowledge): boolean => isOfKinds(values, 'undefined', 'null');
  return (
    inputs.some(({ trust, values }) => trust === 'loose' && !has(values, undefined)) &&
    (ASKING_IF_MISSING.has(operation) || (/^[=!]=/.test(operation) && inputs.some(isUndefined)))
  );
}

export function compute(definition: Computed, state: State, lookBack = LOOK_BACK): Knowledge {
  const { operation, operands, latest } = definition;
  const inputs = operands.map((operand) => knowledgeAt(operand, state, lookBack));
  if (latest?.inputs.every((input, at) => input === inputs[at])) return latest.result;
  spendEffort();
  const applied = operation.apply(inputs.map((input) => input.values));
  const related = operation.relate && !latest ? operation.relate(applied, operands, state) : applied;
  const { values, isDeclaredFinite } = withoutOverflow(operation.key, inputs, related);
  const causes = inputs.map((input) => input.cause);
  const result: Knowledge = {
    values,
    isDeclaredFinite,
    suspicions: constantOf(values) ? undefined : suspicionsOfResult(operation, operands, inputs),
    witnesses: operation.witnesses?.(inputs, values) ?? computeWitnesses(operation, operands, inputs, values),
    trust:
      inputs.some(({ trust }) => trust === 'doubted') || (constantOf(values) && isMisleading(operation.key, inputs))
        ? 'doubted'
        : 'known',
    cause: causes.find((cause) => cause && cause.kind !== 'constant') ?? causes[0],
  };
  definition.latest = { inputs, result };
  return result;
}

/** What either side of a fork gave, in the light of what `state` has learnt since. */
export function choose({ fork, sources, isAssigned }: Choice, state: State, lookBack = LOOK_BACK): Knowledge {
  const sides = sidesOf(fork, state);
  const hasLiveSide = sides.some((side) => side.reach === 'alive');
  const isChoice = sides.every((side) => !isDead(side));
  const parts = ([0, 1] as const).map((side): Knowledge => {
    if (isDead(sides[side])) return IMPOSSIBLE;
    const then = knowledgeAt(sources[side], sides[side], lookBack);
    const since = refinementOf(state, sources[side].id);
    const known = since && since !== refinementOf(fork.joined, sources[side].id) ? meetKnowledge(then, since) : then;
    if (!isChoice) return known;
    const pass = (witness: Witness): Witness => ({
      ...witness,
      isBound: undefined,
      premises: [...witness.premises, { fork, side }],
    });
    // In `if (n < 0) n = -n`, the test no longer guards the `n` that it left alone.
    const isRejoined =
      isAssigned &&
      IntMaps.get(fork.joined.refinements, sources[side].id)?.fork === fork &&
      sources[side].id < sources[side === 0 ? 1 : 0].id;
    const witnesses = known.witnesses.filter(
      (witness) => witness.premises.length < MOST_PREMISES && !(isRejoined && witness.isBound),
    );
    return { ...known, witnesses: witnesses.map(pass) };
  });
  const believed = parts
    .filter((_, side) => !hasLiveSide || sides[side]?.reach === 'alive')
    .reduce(joinKnowledge, IMPOSSIBLE);
  return parts.every((part) => isSubset(part.values, believed.values)) ? believed : { ...believed, trust: 'doubted' };
}

/** A promise narrows a value. One that is plainly broken has been reported, and the value stays as it is. */
function keepPromise(known: Knowledge, promised: Knowledge): Knowledge {
  const cached = promises.get(known)?.get(promised);
  if (cached) return cached;
  const values = meet(known.values, promised.values);
  const isNews = !isEmpty(values) && !isSubset(known.values, promised.values);
  const witnesses = [...known.witnesses, ...promised.witnesses];
  const kept = isNews
    ? narrowedTo(
        { ...known, witnesses, trust: weakerTrust(known.trust, promised.trust), cause: promised.cause },
        values,
      )
    : known;
  const result = promised.isDeclaredFinite && !isEmpty(values) ? { ...kept, isDeclaredFinite: true } : kept;
  promises.set(known, (promises.get(known) ?? new WeakMap<Knowledge, Knowledge>()).set(promised, result));
  return result;
}

function hasNews(value: Value, state: State, lookBack: number): boolean {
  const { definition } = value;
  if (definition.kind !== 'choice' || lookBack === 0) return definition.kind === 'computed' && lookBack > 0;
  const { fork, sources } = definition;
  const isRefined = ({ id }: Value): boolean => refinementOf(state, id) !== refinementOf(fork.joined, id);
  return sidesOf(fork, state) !== fork.sides || sources.some(isRefined);
}

const rereads = new WeakMap<Knowledge, { readonly born: Knowledge; readonly result: Knowledge }>();

function coreOf(value: Value, state: State, lookBack: number): Knowledge {
  const { definition } = value;
  const born = value.atBirth();
  if (!hasNews(value, state, lookBack)) return born;
  if (definition.kind === 'choice') {
    // The answer is the same for as long as no test is made, and a stable one lets the values made from it keep theirs.
    const { refinements, forks } = state;
    const { latest } = definition;
    if (latest && latest.refinements === refinements && latest.forks === forks && latest.lookBack >= lookBack)
      return latest.result;
    const result = meetKnowledge(born, choose(definition, state, lookBack - 1));
    definition.latest = { refinements, forks, lookBack, result };
    return result;
  }
  const now = definition.kind === 'computed' ? compute(definition, state, lookBack - 1) : born;
  if (now === born) return born;
  const cached = rereads.get(now);
  if (cached?.born === born) return cached.result;
  // What is known now may bring new witnesses, such as the bound of a later test on an operand.
  const result = narrowedTo(now, meet(now.values, born.values));
  rereads.set(now, { born, result });
  return result;
}

/** All that a state knows of a value. */
export function knowledgeAt(value: Value, state: State, lookBack = LOOK_BACK): Knowledge {
  const plain = coreOf(value, state, lookBack);
  const core = value.promised ? keepPromise(plain, value.promised()) : plain;
  const refinement = IntMaps.get(state.refinements, value.id);
  if (!refinement?.knowledge) return core;
  if (refinement.latest?.core !== core) refinement.latest = { core, result: meetKnowledge(core, refinement.knowledge) };
  return refinement.latest.result;
}

/** Whether a value, when it is there at all, is of one of these kinds. */
export function isOnly(value: Value, state: State, ...kinds: readonly Kind[]): boolean {
  return isOfKinds(knowledgeAt(value, state).values, ...kinds, 'null', 'undefined');
}

/** Whether a value can be there, and is then of this kind. */
export function isSurely(value: Value, state: State, kind: Kind): boolean {
  return isOnly(value, state, kind) && mayBe(knowledgeAt(value, state).values, kind);
}
