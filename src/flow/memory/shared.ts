/** Values in places that other code can change. */
import { append } from '../../program/memo.js';
import * as IntMaps from '../int-map.js';
import { hasWitness, type Knowledge } from '../knowledge.js';
import type { State } from '../state.js';
import type { Value } from '../value.js';
import type { Memory } from './memory.js';

const MOST_REMEMBERED = 16;

export function pathOf(object: Value, name: string): string {
  return `${object.path ?? String(object.id)}.${name}`;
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
