/** Values in places that other code can change. */
import { append } from '../../program/memo.js';
import type { Knowledge, State, Value } from '../domain.js';
import { hasWitness } from '../knowledge.js';
import { refinementOf } from '../state.js';
import type { Memory } from './memory.js';

const MOST_REMEMBERED = 16;

function nameOf(value: Value): string {
  return value.path ?? String(value.id);
}

export function pathOf(object: Value, name: string): string {
  return `${nameOf(object)}.${name}`;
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
  const held = memory.idsAt.get(path) ?? [];
  const tests = held.flatMap((other) => (other === id ? [] : (refinementOf(state, other) ?? [])));
  const wasWritten = memory.writtenPaths.has(path);
  if (!held.includes(id)) {
    // Those that a test has looked at are the ones worth keeping.
    if (held.length > MOST_REMEMBERED)
      memory.idsAt.set(path, held.filter((other) => refinementOf(state, other)).slice(-MOST_REMEMBERED / 2));
    append(memory.idsAt, path, id);
    memory.paths.set(id, path);
    if (!wasWritten) memory.readBeforeWrite.add(id);
  }
  const atBirth = (): Knowledge => {
    const known = knowledge();
    if (!wasWritten && tests.length === 0) return known;
    const witnesses = known.witnesses.filter(
      ({ value, isLasting }) => (!wasWritten || isLasting) && tests.every((tested) => hasWitness(tested, value)),
    );
    return { ...known, witnesses, testedBy: tests.find((tested) => tested.testedBy)?.testedBy };
  };
  return memory.values.opaque(atBirth, { id, path, ...extras });
}

/** Whether a value was read from a place that may have held another before it. */
export function isAfterChange({ idsAt, writtenPaths }: Memory, { path, id, epoch }: Value): boolean {
  const isResult = epoch !== undefined;
  return (
    path !== undefined && !isResult && (writtenPaths.has(path) || (idsAt.get(path) ?? []).some((other) => other !== id))
  );
}

export function pathOfAnswer(memory: Memory, question: string, operands: readonly Value[]): string {
  // The names in a long chain of calls would grow without end.
  return `call ${String(memory.values.idFor(`${question}(${operands.map(nameOf).join()})`))}`;
}

/** The result of a call. It may differ from the last that had the same operands, but is not expected to. */
export function answerTo(
  { memory, state }: { readonly memory: Memory; readonly state: State },
  question: string,
  operands: readonly Value[],
  knowledge: () => Knowledge,
  extras: Partial<Value>,
): Value {
  return sharedValue(
    memory,
    state,
    pathOfAnswer(memory, question, operands),
    extras.id ?? memory.values.newId(),
    knowledge,
    extras,
  );
}
