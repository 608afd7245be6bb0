import type { Fork, State, Value } from '../domain.js';
import * as IntMaps from '../int-map.js';
import { isMark, type Cell, type Memory } from '../memory/memory.js';
import { joinPaths } from '../paths.js';
import { DEAD, isDead } from '../state.js';
import { joinRefinements, type Guards } from './forks.js';

/** The end of one path, with the value that an expression or a function has on it. */
export interface Outcome {
  readonly state: State;
  readonly value: Value;
}

function joinVersions(memory: Memory, a: State, b: State): Pick<State, 'epoch' | 'versions'> {
  if (a.epoch !== b.epoch) return { epoch: memory.values.newId(), versions: undefined };
  const changed = IntMaps.differences(a.versions, b.versions);
  return {
    epoch: a.epoch,
    versions: changed.reduce((versions, family) => IntMaps.set(versions, family, memory.values.newId()), a.versions),
  };
}

/** What each side holds in a cell, if that is worth keeping. */
function sourcesOf(memory: Memory, fork: Fork, cell: Cell, part: 'owned' | 'exposed'): (Value | undefined)[] {
  if (isMark(cell.name)) return [];
  const entries = fork.sides.map((side) => memory.entry(side, cell));
  if (entries.every(Boolean) || (part === 'owned' && cell.variable)) return entries;
  // An object that only one side made is reached through the choice that holds it, if at all.
  const isOfOneSide = cell.object?.definition.kind === 'allocation';
  // A cell that was forgotten on one side would otherwise gain a choice at every later call.
  const isFading = entries.some((entry) => entry?.definition.kind === 'choice' && entry.definition.isAssigned);
  return part === 'exposed' && (isOfOneSide || isFading) ? [] : fork.sides.map((side) => memory.read(side, cell));
}

function joinCells(memory: Memory, fork: Fork, part: 'owned' | 'exposed'): State['owned'] {
  const [a, b] = fork.sides;
  let cells = a[part];
  for (const id of IntMaps.differences(a[part], b[part])) {
    const cell = memory.cell(id);
    const [left, right] = cell ? sourcesOf(memory, fork, cell, part) : [];
    cells = IntMaps.set(cells, id, left && right && memory.values.choice(fork, [left, right], true));
  }
  return cells;
}

function joinPair(memory: Memory, first: Outcome, second: Outcome, guards: Guards): Outcome {
  if (isDead(first.state)) return second;
  if (isDead(second.state) || (first.state === second.state && first.value === second.value)) return first;
  const release = (state: State): State =>
    first.value === second.value ? state : memory.release(memory.release(state, first.value), second.value);
  const sides = memory.reconcile(release(first.state), release(second.state));
  const [a, b] = sides;
  const fork: Fork = { id: memory.values.newId(), sides, joined: a };
  // What only a doubtful side fails to know is still believed.
  const refined = a.reach === b.reach ? joinRefinements(a, b, fork, guards) : a.reach === 'alive' ? a : b;
  fork.joined = {
    ...refined,
    ...joinVersions(memory, a, b),
    path: joinPaths(memory.values, a.path, b.path),
    escapes: IntMaps.union(a.escapes, b.escapes),
  };
  const state = {
    ...fork.joined,
    owned: joinCells(memory, fork, 'owned'),
    exposed: joinCells(memory, fork, 'exposed'),
  };
  return { state, value: memory.values.choice(fork, [first.value, second.value], false) };
}

/** Joins in a balanced tree, so that a later test can find its way to one of many paths in a few steps. */
export function joinOutcomes(memory: Memory, outcomes: readonly Outcome[], guards: Guards): Outcome {
  const alive = outcomes.filter(({ state }) => !isDead(state));
  if (alive.length < 2) return alive[0] ?? { state: DEAD, value: memory.values.nothing };
  const half = alive.length >> 1;
  return joinPair(
    memory,
    joinOutcomes(memory, alive.slice(0, half), guards),
    joinOutcomes(memory, alive.slice(half), guards),
    guards,
  );
}

export function joinStates(memory: Memory, states: readonly State[], guards: Guards): State {
  return joinOutcomes(
    memory,
    states.map((state) => ({ state, value: memory.values.undefined })),
    guards,
  ).state;
}
