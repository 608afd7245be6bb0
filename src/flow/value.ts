import type ts from 'typescript';
import type { Collection, Constant } from '../program/constant.js';
import type { ValueSet } from '../values/index.js';
import type { Declared } from '../declared/declared.js';
import type { Knowledge } from './knowledge.js';
import type { State } from './state.js';

/**
 * Stands for one run-time value, and so never changes: an assignment puts another value in the variable. What a test
 * shows is therefore true for good, and true of every variable that holds the value.
 */
export interface Value {
  /** Equal ids mean the very same value. The same operation on the same operands gets the same id. */
  readonly id: number;
  readonly definition: Definition;
  /** What was known when it came to be. It is worked out on first use, which spares most questions to the checker. */
  readonly atBirth: () => Knowledge;
  /** The longest chain of values behind it that have yet to be worked out. */
  readonly depth: number;
  readonly declared?: () => Declared;
  /** What the variable that it was put in, or the type that it was cast to, promises of it. */
  readonly promised?: () => Knowledge;
  /** For a property or a shared variable: names the place, whichever value is in it. */
  readonly path?: string;
  /** The epoch in which a parameter or a result arrived. */
  readonly epoch?: number;
}

export type Definition =
  | { readonly kind: 'opaque'; readonly inputs?: readonly Value[]; readonly whenTrue?: (state: State) => State }
  | { readonly kind: 'allocation'; readonly hasAccessors: boolean; readonly isOfConstants?: boolean }
  | { readonly kind: 'constant'; readonly constant: Collection | Extract<Constant, { kind: 'regexp' }> }
  | Varying
  | Choice
  | Computed;

/** What the call was given whose result a value is. */
export function inputsOfResult({ definition, epoch }: Value): readonly Value[] | undefined {
  return definition.kind === 'opaque' && epoch !== undefined ? definition.inputs : undefined;
}

/** One source or the other, by which side of the fork was taken. */
export interface Choice {
  readonly kind: 'choice';
  readonly fork: Fork;
  readonly sources: readonly [Value, Value];
  /** The sides left different values in a cell, as opposed to giving different results. */
  readonly isAssigned: boolean;
  /** The latest result, by what the tests had shown. */
  latest?: Pick<State, 'refinements' | 'forks'> & { readonly lookBack: number; readonly result: Knowledge };
}

/** Stands for what a loop's variable holds on each of the remaining passes. */
export interface Varying {
  readonly kind: 'varying';
  /** What each pass adds to it, if it is a counter. */
  readonly step: number | undefined;
  /** The loop's own test. */
  readonly test: ts.Node | undefined;
  /** All such values of the loop. */
  readonly peers: () => readonly Value[];
}

export interface Computed {
  readonly kind: 'computed';
  readonly operation: Operation;
  readonly operands: readonly Value[];
  /** The latest result, by what was known of the operands. */
  latest?: { readonly inputs: readonly Knowledge[]; readonly result: Knowledge };
}

/** A pure function of values. */
export interface Operation {
  /** Operations with equal keys give equal results for the same operands. */
  readonly key: string;
  readonly apply: (operands: readonly ValueSet[]) => ValueSet;
  /** Tightens a result by how the operands relate to each other. */
  readonly relate?: (result: ValueSet, operands: readonly Value[], state: State) => ValueSet;
  /** Finds the witnesses of a result, where applying the operation to those of the operands will not do. */
  readonly witnesses?: (operands: readonly Knowledge[], result: ValueSet) => Knowledge['witnesses'];
  readonly invert?: Inverse;
}

/** Learns what a result's being in a set shows of the operands, and tells whether that was all there is to it. */
export type Inverse = (result: ValueSet, operands: readonly Value[], learner: Learner) => boolean;

/** Collects what a test shows. */
export interface Learner {
  readonly state: State;
  valuesOf(value: Value): ValueSet;
  narrow(value: Value, values: ValueSet, bounds?: Knowledge['witnesses']): void;
  /** The value has passed a test that cannot be interpreted, so its witnesses may not get through. */
  doubt(value: Value): void;
  update(state: State): void;
}

/** Two paths that came together. A later test may show which of them was taken, and so revive all it knew. */
export interface Fork {
  readonly id: number;
  readonly sides: readonly [State, State];
  /** The state just after, without the choices between the sides' values. */
  joined: State;
}
