/** Reads a property whose name is known. */
import { UNDECLARED } from '../../declared/declared.js';
import { LIMITS } from '../../program/limits.js';
import { mayBe } from '../../values/index.js';
import type { Choice, Knowledge, State, Value } from '../domain.js';
import { asPartOf, asTested } from '../knowledge.js';
import { isOnly, isSurely, knowledgeAt, resolve } from '../reasoning/knowledge-at.js';
import { STRING_LENGTH } from '../reasoning/operations.js';
import { knowledgeOf, type Describe } from '../reasoning/witnesses.js';
import { isDead, refinementOf, sidesOf } from '../state.js';
import { inputsOfResult } from '../value-factory.js';
import { declaredLength, tiedToText, withDeclaredEnds } from './lengths.js';
import { CLOSED, isMark, OWNED, type Cell, type Memory } from './memory.js';
import { pathOf, sharedValue } from './shared.js';

/** The property of an object that is one or another, by which side of a fork was taken. */
function ofChoice(
  memory: Memory,
  state: State,
  { fork, sources }: Choice,
  name: string,
  describe: Describe,
  id: number,
): Value {
  const on = (side: 0 | 1): Value => {
    const isThere = !isDead(sidesOf(fork, state)[side]) && !isOnly(sources[side], fork.sides[side]);
    return isThere ? readProperty(memory, fork.sides[side], sources[side], name, describe) : memory.values.nothing;
  };
  const [first, second] = [on(0), on(1)];
  return first === second ? first : { ...memory.values.choice(fork, [first, second], false), id };
}

/** A property with no entry: the same value for as long as nothing can have changed it. */
function unwritten(
  memory: Memory,
  state: State,
  object: Value,
  name: string,
  describe: Describe,
  isFixed = false,
): Value {
  const { values } = memory;
  if (memory.hasMark(state, object, CLOSED) && !(name in (isOnly(object, state, 'array') ? Array : Object).prototype))
    return values.undefined;
  const timeAt = (at: State): string => memory.timeOf(at, memory.familyOf(name));
  const time = isFixed ? '' : timeAt(state);
  const ownTime = memory.hasMark(state, object, OWNED) ? `own ${memory.timeOf(state, object.id)}` : undefined;
  const id = memory.idOfProperty(state, object, name, ownTime ?? time);
  const { definition } = object;
  const isOfChoice =
    definition.kind === 'choice' &&
    time === timeAt(definition.fork.joined) &&
    object.depth < LIMITS.objectDepth &&
    definition.sources.some((source) => source.definition.kind !== 'opaque');
  const chosen = isOfChoice ? ofChoice(memory, state, definition, name, describe, id) : undefined;
  // `if (isReady(job))` may well have looked at this property.
  const testedBy = refinementOf(state, object.id)?.testedBy;
  const provenance = { kind: 'property', owner: object, name, state } as const;
  if (chosen && !testedBy) return chosen;
  const knowledge = (): Knowledge => {
    const known = chosen
      ? knowledgeAt(chosen, state)
      : name === 'length'
        ? declaredLength(object, state, describe)
        : knowledgeOf(describe);
    const whole = object.atBirth();
    return asTested(name === 'length' ? known : asPartOf(known, whole), testedBy ?? whole.testedBy);
  };
  // A test of `parse(text).isValid` is one of the text.
  const inputs = inputsOfResult(object);
  const value = sharedValue(memory, state, pathOf(object, name), id, knowledge, {
    declared: () => describe() ?? UNDECLARED,
    definition: { kind: 'opaque', inputs },
  });
  return memory.withProvenance(value, provenance);
}

export function propertyCellOf(memory: Memory, object: Value, name: string): Cell {
  return memory.propertyCell(
    object,
    name,
    (state) =>
      object.field?.(name, state) ?? unwritten(memory, state, object, name, () => object.declared?.().property(name)),
  );
}

/** `describe` gives what the declarations say of the property where it is read. */
export function readProperty(
  memory: Memory,
  state: State,
  owner: Value,
  name: string,
  describe?: Describe,
  isFixed = false,
): Value {
  const chosen = resolve(owner, state);
  const described = describe ?? (() => (owner.declared ?? chosen.declared)?.().property(name));
  const written = memory.entry(state, propertyCellOf(memory, owner, name)) ?? chosen.field?.(name, state);
  if (written) return written;
  // What was learnt of the choice's own property must not be lost by reading the chosen object's instead.
  const object = chosen === owner || refinementOf(state, memory.idOfProperty(state, owner, name)) ? owner : chosen;
  const { definition } = object;
  if (name === 'length' && isSurely(owner, state, 'string')) {
    const length = memory.values.computed(STRING_LENGTH, [owner], state);
    const hasContract = owner.declared?.().contracts.some((contract) => contract.lengths);
    return hasContract ? withDeclaredEnds(length, () => declaredLength(owner, state, () => undefined)) : length;
  }
  if (definition.kind === 'constant' && definition.constant.kind !== 'regexp' && definition.constant.kind !== 'set') {
    const { kind, entries } = definition.constant;
    const { cause } = object.atBirth();
    if (kind === 'array' && name === 'length') return memory.values.primitive(entries.size, cause);
    const member = entries.get(name);
    if (member) return memory.values.constant(member, cause);
  }
  const value =
    memory.entry(state, propertyCellOf(memory, object, name)) ??
    unwritten(memory, state, object, name, described, isFixed);
  const mayBeOfText =
    name === 'length' && isOnly(owner, state, 'string', 'array') && mayBe(knowledgeAt(owner, state).values, 'string');
  return mayBeOfText ? tiedToText(value, owner) : value;
}

/** The properties of an object, if they are all known. */
export function propertiesOf(memory: Memory, state: State, owner: Value): Map<string, Value> | undefined {
  const object = resolve(owner, state);
  const { definition } = object;
  if (definition.kind === 'constant' && definition.constant.kind === 'object') {
    return new Map(
      [...definition.constant.entries.keys()].map((name) => [name, readProperty(memory, state, object, name)]),
    );
  }
  if (!memory.hasMark(state, object, CLOSED)) return undefined;
  return new Map(
    memory.entriesOf(state, object).flatMap(([{ name }, value]) => (isMark(name) ? [] : [[name, value] as const])),
  );
}

/** A condition has no node to look a property up by, so it reads one as the code around it last did. */
export function readForCondition(memory: Memory, state: State, owner: Value, name: string): Value {
  const got = memory.getterResults.get(`${pathOf(owner, name)}@${String(state.epoch)}`);
  if (got?.owner === owner.id && got.versions === state.versions) return got.value;
  return readProperty(
    memory,
    state,
    owner,
    name,
    undefined,
    memory.paths.has(memory.idOfProperty(state, owner, name, '')),
  );
}
