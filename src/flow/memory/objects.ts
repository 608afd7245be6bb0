/** Makes objects and changes them. */
import { LIMITS } from '../../program/limits.js';
import { isSubset, mayBe } from '../../values/index.js';
import type { State, Value } from '../domain.js';
import { knowledgeAt, resolve } from '../reasoning/knowledge-at.js';
import { elementsOf } from './elements.js';
import { ARRAY_LENGTHS } from './lengths.js';
import { ANY_ELEMENT, CLOSED, isIndex, isMark, OWNED, type Cell, type Memory } from './memory.js';
import { propertyCellOf } from './properties.js';
import { pathOf } from './shared.js';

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
    (current, [name, value]) => memory.put(current, propertyCellOf(memory, object, name), value, true),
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

/** Some properties of an object were changed, and there is no telling how: those of `name`'s family, or any. */
export function scramble(memory: Memory, state: State, owner: Value, names?: readonly string[]): State {
  const object = resolve(owner, state);
  const families = names?.map((name) => memory.familyOf(name));
  if (!memory.hasMark(state, object, OWNED)) {
    const changed = memory.escape(state, owner);
    return families ? memory.invalidate(changed, families) : memory.forget(changed);
  }
  const isAffected = (cell: Cell): boolean =>
    cell.name === CLOSED || (cell.name !== OWNED && (families?.includes(cell.family) ?? true));
  const released = memory.touch(memory.exposeContents(state, object), object.id);
  return memory
    .entriesOf(released, object)
    .reduce((current, [cell]) => (isAffected(cell) ? memory.put(current, cell, undefined, true) : current), released);
}

export function writeProperty(memory: Memory, state: State, owner: Value, name: string, value: Value): State {
  const object = resolve(owner, state);
  const isOwned = memory.hasMark(state, object, OWNED);
  const cell = propertyCellOf(memory, object, name);
  const mayBeArray = (name === 'length' || isIndex(name)) && mayBe(knowledgeAt(object, state).values, 'array');
  memory.writtenPaths.add(pathOf(owner, name));
  let result = isOwned ? state : memory.invalidate(memory.escape(memory.expose(state, value), owner), [cell.family]);
  if (mayBeArray && (name === 'length' || !memory.entry(state, cell))) {
    result = scramble(memory, result, object, [name === 'length' ? ANY_ELEMENT : 'length']);
    const count = name === 'length' || !isOwned ? undefined : elementsOf(memory, state, object)?.length;
    if (count === Number(name) && memory.hasMark(state, object, CLOSED))
      result = putProperty(memory, result, object, 'length', memory.values.primitive(count + 1, undefined));
  }
  // A typed array converts what it is given and ignores an index past its end, so only a literal array keeps the value.
  const isKept =
    !mayBeArray ||
    (object.definition.kind === 'allocation' &&
      (name === 'length'
        ? isSubset(knowledgeAt(value, state).values, ARRAY_LENGTHS) && memory.hasMark(state, object, CLOSED)
        : memory.entry(state, cell) !== undefined || memory.hasMark(state, object, CLOSED)));
  return isKept
    ? memory.put(result, cell, value, isOwned)
    : memory.put(memory.touch(memory.expose(result, value), object.id), cell, undefined, isOwned);
}

/** Sets what a built-in method has put in an object, once its aliases have been seen to. */
export function putProperty(memory: Memory, state: State, object: Value, name: string, value: Value): State {
  return memory.put(state, propertyCellOf(memory, object, name), value, memory.hasMark(state, object, OWNED));
}

const MOST_CONTENTS = 16;

/** These values, and what those of them hold that were written out: all that a call with them may look at. */
export function withContents(memory: Memory, state: State, values: readonly Value[]): Value[] {
  const contentsOf = (value: Value): Value[] =>
    value.definition.kind === 'allocation'
      ? memory.entriesOf(state, value).flatMap(([{ name }, held]) => (isMark(name) ? [] : held))
      : [];
  return [...values, ...values.flatMap(contentsOf).slice(0, MOST_CONTENTS)];
}
