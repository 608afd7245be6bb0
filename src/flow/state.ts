import type { Fork, Knowledge, Refinement, Sides, State } from './domain.js';
import * as IntMaps from './int-map.js';

export const BLANK: State = {
  owned: undefined,
  exposed: undefined,
  epoch: 0,
  versions: undefined,
  refinements: undefined,
  forks: undefined,
  orderings: [],
  reach: 'alive',
  isUnexpected: false,
  path: { kind: 'start', id: 0 },
  escapes: undefined,
};

export const DEAD: State = { ...BLANK, reach: 'dead' };

export function isDead(state: State): boolean {
  return state.reach === 'dead';
}

export function unexpected(state: State): State {
  return isDead(state) ? state : { ...state, isUnexpected: true };
}

export function sidesOf(fork: Fork, state: State): Sides {
  return IntMaps.get(state.forks, fork.id) ?? fork.sides;
}

/** What tests have shown of the value with this id. */
export function refinementOf(state: State, id: number): Knowledge | undefined {
  return IntMaps.get(state.refinements, id)?.knowledge;
}

export function withRefinement(state: State, id: number, refinement: Refinement | undefined): State {
  return { ...state, refinements: IntMaps.set(state.refinements, id, refinement) };
}
