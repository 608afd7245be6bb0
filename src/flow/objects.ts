import { LIMITS } from '../program/limits.js';
import { append } from '../program/memo.js';
import {
  constantOf,
  exactly,
  exceptKinds,
  fromNumbers,
  has,
  isEmpty,
  isSubset,
  join,
  mayBe,
  meet,
  members,
  Numbers,
  ofKinds,
  Strings,
  type Kind,
} from '../values/index.js';
import type { Declared } from './declared.js';
import * as IntMaps from './int-map.js';
import { know, resolve } from './know.js';
import {
  hasWitness,
  IMPOSSIBLE,
  joinKnowledge,
  narrowedTo,
  UNKNOWN,
  type Knowledge,
  type Witness,
} from './knowledge.js';
import { ANY_ELEMENT, ANY_PROPERTY, CLOSED, isIndex, isMark, OWNED, type Cell, type Memory } from './memory.js';
import { STRING_LENGTH } from './operations.js';
import { isDead, sidesOf, type State } from './state.js';
import type { Value } from './value.js';
import { knowledgeOfDeclared } from './witnesses.js';

type Describe = () => Declared | undefined;

const ARRAY_LENGTHS = fromNumbers(Numbers.integers(0, 2 ** 32 - 1));
const ANY_LENGTH = fromNumbers(Strings.LENGTHS);
const PRESENT = ['null', 'undefined'] as const;
const MOST_REMEMBERED = 16;

export function pathOf(object: Value, name: string): string {
  return `${object.path ?? String(object.id)}.${name}`;
}

/** Whether a value, when it is there at all, is of this kind. */
export function isOnly(value: Value, state: State, ...kinds: readonly Kind[]): boolean {
  return isEmpty(exceptKinds(know(value, state).values, ...kinds, ...PRESENT));
}

/**
 * A value in a place that other code can change, known only by its declaration. After `if (o.n > 0) { log(); ... }`
 * nothing is known of `o.n` for sure, yet to warn that it can be 0 would be crying wolf.
 */
export function sharedValue(
  memory: Memory,
  state: State,
  path: string,
  id: number,
  knowledge: () => Knowledge,
  extras: Partial<Value> = {},
): Value {
  const held = memory.heldAt.get(path) ?? [];
  const tests = held.flatMap((other) => (other === id ? [] : (IntMaps.get(state.refinements, other)?.knowledge ?? [])));
  const wasWritten = memory.writtenPaths.has(path);
  if (!held.includes(id)) {
    // Those that a test has looked at are the ones worth keeping.
    if (held.length > MOST_REMEMBERED)
      memory.heldAt.set(
        path,
        held.filter((other) => IntMaps.get(state.refinements, other)?.knowledge).slice(-MOST_REMEMBERED / 2),
      );
    append(memory.heldAt, path, id);
  }
  const atBirth = (): Knowledge => {
    const known = knowledge();
    if (!wasWritten && tests.length === 0) return known;
    const witnesses = wasWritten
      ? []
      : known.witnesses.filter(({ value }) => tests.every((tested) => hasWitness(tested, value)));
    return { ...known, witnesses, testedBy: tests.find((tested) => tested.testedBy)?.testedBy };
  };
  return memory.values.opaque(atBirth, { id, path, ...extras });
}

function knowledgeOf(describe: Describe): Knowledge {
  const declared = describe();
  return declared ? knowledgeOfDeclared(declared) : UNKNOWN;
}

/** What its kind and its contracts say of a value's length. */
function declaredLength(object: Value, state: State, describe: Describe): Knowledge {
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
  const family = memory.familyOf(name);
  const time = memory.hasMark(state, object, OWNED)
    ? String(values.newId())
    : isFixed
      ? ''
      : memory.timeOf(state, family);
  const id = values.idFor(`${String(object.id)}.${name}@${time}`);
  const { definition } = object;
  if (
    definition.kind === 'choice' &&
    time === memory.timeOf(definition.fork.joined, family) &&
    object.depth < LIMITS.objectDepth
  ) {
    const { fork, sources } = definition;
    const on = (side: 0 | 1): Value => {
      const isThere =
        !isDead(sidesOf(fork, state)[side]) &&
        !isEmpty(exceptKinds(know(sources[side], fork.sides[side]).values, ...PRESENT));
      return isThere ? readProperty(memory, fork.sides[side], sources[side], name, describe) : values.nothing;
    };
    if (sources.some((source) => source.definition.kind !== 'opaque')) {
      const [first, second] = [on(0), on(1)];
      return first === second ? first : { ...values.choice(fork, [first, second], false), id };
    }
  }
  const knowledge = (): Knowledge =>
    name === 'length' ? declaredLength(object, state, describe) : knowledgeOf(describe);
  return sharedValue(memory, state, pathOf(object, name), id, knowledge, { declared: () => describe() ?? UNDECLARED });
}

export const UNDECLARED: Declared = {
  type: { values: UNKNOWN.values, listed: [] },
  isLoose: false,
  contracts: [],
  hasLastingLength: true,
  property: () => UNDECLARED,
  element: () => UNDECLARED,
};

function cellOf(memory: Memory, object: Value, name: string): Cell {
  return memory.propertyCell(object, name, (state) =>
    unwritten(memory, state, object, name, () => object.declared?.().property(name)),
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
  const written = memory.entry(state, cellOf(memory, owner, name));
  if (written) return written;
  // What was learnt of the choice's own property must not be lost by reading the chosen object's instead.
  const ownId = memory.values.idFor(`${String(owner.id)}.${name}@${memory.timeOf(state, memory.familyOf(name))}`);
  const object = chosen === owner || IntMaps.get(state.refinements, ownId)?.knowledge ? owner : chosen;
  const { definition } = object;
  if (name === 'length' && mayBe(know(owner, state).values, 'string') && isOnly(owner, state, 'string')) {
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
  return (
    memory.entry(state, cellOf(memory, object, name)) ?? unwritten(memory, state, object, name, described, isFixed)
  );
}

function withDeclaredEnds(length: Value, declared: () => Knowledge): Value {
  if (length.definition.kind !== 'computed') return length;
  const operation = {
    ...STRING_LENGTH,
    witnesses: (_: unknown, result: Knowledge['values']) => narrowedTo(declared(), result).witnesses,
  };
  const atBirth = (): Knowledge => ({ ...narrowedTo(declared(), length.atBirth().values), trust: 'known' });
  return { ...length, definition: { ...length.definition, operation }, atBirth };
}

/** All of an array's elements, if they are known. */
export function elementsOf(memory: Memory, state: State, array: Value): Value[] | undefined {
  const { definition } = resolve(array, state);
  if (definition.kind === 'constant' && definition.constant.kind === 'set') {
    const { cause } = array.atBirth();
    return [...definition.constant.entries.values()].map((member) =>
      member ? memory.values.constant(member, cause) : memory.values.unknown(),
    );
  }
  if (!mayBe(know(array, state).values, 'array') || !isOnly(array, state, 'array')) return undefined;
  const count = constantOf(know(readProperty(memory, state, array, 'length'), state).values)?.value;
  if (typeof count !== 'number' || count > (definition.kind === 'constant' ? LIMITS.setSize : LIMITS.elements))
    return undefined;
  return Array.from({ length: count }, (_, index) => readProperty(memory, state, array, String(index)));
}

/** The one key that a value can be. */
export function keyOfValue(key: Value, state: State): string | undefined {
  const only = constantOf(know(key, state).values);
  return only && String(only.value);
}

/** `object[key]`, for a key that is not known. Elements count as witnesses only if the index is known to reach them. */
export function readElement(
  memory: Memory,
  state: State,
  object: Value,
  key: Value,
  describe: Describe,
  reachesAll = false,
): Value {
  const index = know(key, state);
  const isNumeric = isSubset(index.values, ofKinds('number'));
  const time = memory.hasMark(state, object, OWNED)
    ? String(memory.values.newId())
    : memory.timeOf(state, memory.familyOf(isNumeric ? ANY_ELEMENT : ANY_PROPERTY));
  const id = memory.values.idFor(`${String(object.id)}[${String(key.id)}]@${time}`);
  const { kind } = resolve(object, state).definition;
  const knowledge = (): Knowledge => {
    const isLiteral = kind === 'constant' || kind === 'allocation';
    const keys = isLiteral ? members(index.values, LIMITS.elements)?.map(String) : undefined;
    const elements = isLiteral && isNumeric && !keys ? elementsOf(memory, state, object) : undefined;
    const held =
      keys?.map((name) => [name, readProperty(memory, state, object, name, describe)] as const) ??
      elements
        ?.map((element, at) => [String(at), element] as const)
        .filter(([at]) => has(index.values, Number(at)) || (at === '0' && has(index.values, -0)));
    if (!held) {
      const declared = knowledgeOf(describe);
      const isListed = (witness: Witness): boolean => reachesAll || witness.cause.kind !== 'type';
      return {
        ...declared,
        witnesses: declared.witnesses.filter(isListed),
        trust: reachesAll ? declared.trust : 'loose',
      };
    }
    const reached = new Set(index.witnesses.map(({ value }) => String(value)));
    const known = held
      .map(([name, value]) => ({
        ...know(value, state),
        ...(reachesAll || reached.has(name) ? {} : { witnesses: [] }),
      }))
      .reduce(joinKnowledge, IMPOSSIBLE);
    const isWithin = !elements || isSubset(index.values, fromNumbers(Numbers.integers(0, elements.length - 1)));
    return isWithin ? known : { ...known, values: join(known.values, exactly(undefined)) };
  };
  const definition = { kind: 'opaque', inputs: [key] } as const;
  return sharedValue(memory, state, `${pathOf(object, '')}[${key.path ?? String(key.id)}]`, id, knowledge, {
    definition,
    declared: () => describe() ?? UNDECLARED,
  });
}

/** A new object that no other code can reach yet. `isClosed` says that it has no other properties. */
export function allocate(
  memory: Memory,
  state: State,
  object: Value,
  properties: Iterable<readonly [string, Value]>,
  isClosed: boolean,
): State {
  const { undefined: mark } = memory.values;
  const marks = (isClosed ? [OWNED, CLOSED] : [OWNED]).reduce(
    (current, name) => memory.put(current, memory.propertyCell(object, name), mark, true),
    state,
  );
  return [...properties].reduce(
    (current, [name, value]) => memory.put(current, cellOf(memory, object, name), value, true),
    marks,
  );
}

export function allocateArray(
  memory: Memory,
  state: State,
  array: Value,
  elements: readonly Value[] | undefined,
  length: Value,
): State {
  const followed = elements && elements.length <= LIMITS.elements ? elements : undefined;
  const released = followed
    ? state
    : (elements ?? []).reduce((current, element) => memory.expose(current, element), state);
  return allocate(
    memory,
    released,
    array,
    [...(followed ?? []).map((value, at) => [String(at), value] as const), ['length', length]],
    followed !== undefined,
  );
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

/** Some properties of an object were changed, and there is no telling how: those of `name`'s family, or any. */
export function scramble(memory: Memory, state: State, owner: Value, names?: readonly string[]): State {
  const object = resolve(owner, state);
  const families = names?.map((name) => memory.familyOf(name));
  if (!memory.hasMark(state, object, OWNED))
    return families ? memory.invalidate(state, families) : memory.forget(state);
  const isAffected = (cell: Cell): boolean =>
    cell.name === CLOSED || (cell.name !== OWNED && (families?.includes(cell.family) ?? true));
  const released = memory.exposeContents(state, object);
  return memory
    .entriesOf(released, object)
    .reduce((current, [cell]) => (isAffected(cell) ? memory.put(current, cell, undefined, true) : current), released);
}

export function writeProperty(memory: Memory, state: State, owner: Value, name: string, value: Value): State {
  const object = resolve(owner, state);
  const isOwned = memory.hasMark(state, object, OWNED);
  const cell = cellOf(memory, object, name);
  const mayBeArray = (name === 'length' || isIndex(name)) && mayBe(know(object, state).values, 'array');
  memory.writtenPaths.add(pathOf(owner, name));
  let result = isOwned ? state : memory.invalidate(memory.expose(state, value), [cell.family]);
  if (mayBeArray && (name === 'length' || !memory.entry(state, cell)))
    result = scramble(memory, result, object, [name === 'length' ? ANY_ELEMENT : 'length']);
  // A typed array converts what it is given and ignores an index past its end, so only a literal array keeps the value.
  const isKept =
    !mayBeArray ||
    (object.definition.kind === 'allocation' &&
      (name === 'length'
        ? isSubset(know(value, state).values, ARRAY_LENGTHS) && memory.hasMark(state, object, CLOSED)
        : memory.entry(state, cell) !== undefined || memory.hasMark(state, object, CLOSED)));
  return isKept
    ? memory.put(result, cell, value, isOwned)
    : memory.put(memory.expose(result, value), cell, undefined, isOwned);
}

/** Sets what a built-in method has put in an object, once its aliases have been seen to. */
export function putProperty(memory: Memory, state: State, object: Value, name: string, value: Value): State {
  return memory.put(state, cellOf(memory, object, name), value, memory.hasMark(state, object, OWNED));
}
