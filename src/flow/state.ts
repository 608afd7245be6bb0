import type ts from 'typescript';
import * as IntMaps from './int-map.js';
import type { IntMap } from './int-map.js';
import type { Knowledge } from './knowledge.js';
import type { Fork, Value } from './value.js';

/** What tests have shown of one value. */
export interface Refinement {
  readonly knowledge?: Knowledge;
  /** The latest fork whose sides knew different things of it. */
  readonly fork?: Fork;
  /** The latest result of combining `knowledge` with what the value's definition gives. */
  latest?: { readonly core: Knowledge; readonly result: Knowledge };
}

/** What is left of the sides of a fork. One that cannot have been taken is dead. */
export type Sides = readonly [State, State];

/** How two values compare, unless one of them is NaN. */
export interface Ordering {
  readonly low: Value;
  readonly high: Value;
  readonly relation: '<' | '<=' | '!==';
  /** The test that lets them be equal, if one does. */
  readonly includedBy?: ts.Node | undefined;
  /** The test of the loop that counts `low` up to just below `high`, if one does. */
  readonly countedBy?: ts.Node | undefined;
}

/** All that is known at one point of one path. */
export interface State {
  /** By cell: local variables, and the properties of objects that no other code can reach. */
  readonly owned: IntMap<Value>;
  /** By cell: what was written where other code can change it. A call clears this. */
  readonly exposed: IntMap<Value>;
  /** Changes whenever other code may have run. Reading a cell twice within an epoch gives the same value. */
  readonly epoch: number;
  /** By property name: changes whenever a property of that name is written, as any object may be an alias. An owned
   * object has a version of its own. */
  readonly versions: IntMap<number>;
  /** By value. */
  readonly refinements: IntMap<Refinement>;
  /** By fork. */
  readonly forks: IntMap<Sides>;
  readonly orderings: readonly Ordering[];
  /** `doubtful` is reached only if the types are wrong. */
  readonly reach: 'alive' | 'doubtful' | 'dead';
  /** The code seems not to expect this path. That costs it its witnesses, and changes nothing else. */
  readonly isUnexpected: boolean;
}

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
