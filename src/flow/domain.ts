/** What the interpreter works on: values, what is known of them, and states. Each is defined by the others. */
import type ts from 'typescript';
import type { Origin } from '../contracts/contract.js';
import type { Declared } from '../declared/declared.js';
import type { Collection, Constant } from '../program/constant.js';
import type { Primitive, ValueSet } from '../values/index.js';
import type { IntMap } from './int-map.js';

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
  /** For a new instance: what its constructor has put in a field, if it is still there. */
  readonly field?: (name: string, state: State) => Value | undefined;
  /** For a promise: what it resolves to. */
  readonly awaited?: () => Value | undefined;
  /** For the result of `reduce`: all that its accumulator holds on the way. */
  readonly accumulated?: () => Knowledge | undefined;
}

export type Definition =
  | { readonly kind: 'opaque'; readonly inputs?: readonly Value[]; readonly whenTrue?: (state: State) => State }
  | {
      readonly kind: 'allocation';
      readonly hasAccessors: boolean;
      readonly isOfConstants?: boolean;
      readonly isNearNow?: boolean | undefined;
    }
  | { readonly kind: 'constant'; readonly constant: Collection | Extract<Constant, { kind: 'regexp' }> }
  | Varying
  | Choice
  | Computed;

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
  /** For messages and tags: a comparison whose operands were written the other way round. */
  readonly isSwapped?: boolean;
  /** For messages and tags: the constants that a search looks through. */
  readonly list?: { readonly items: readonly Primitive[]; readonly cause: Cause | undefined };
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

/** Why a value is what it is. Only messages read this; it never steers the analysis. */
export type Cause =
  | {
      readonly kind:
        'constant' | 'default' | 'test' | 'clamp' | 'last pass' | 'write' | 'growth' | 'first state' | 'first index';
      readonly node: ts.Node;
    }
  | { readonly kind: 'built-in'; readonly name: string }
  | { readonly kind: 'contract'; readonly origin: Origin }
  | { readonly kind: 'type' | 'fraction' };

/** Something that has to be so for a witness to arrive: a side of a fork, or one value of a variable. */
export type Premise = { readonly fork: Fork; readonly side: 0 | 1 } | { readonly of: Value; readonly value: Primitive };

/** One concrete value that the program's own text can put somewhere. */
export interface Witness {
  readonly value: Primitive;
  readonly cause: Cause;
  readonly premises: readonly Premise[];
  /** The included bound of a test on this very value. It lapses when the test's branches rejoin. */
  readonly isBound?: boolean;
  /** Of a place that nothing sets back, so that it stands whatever has been written there. */
  readonly isLasting?: boolean;
  /** The result of arithmetic on other witnesses. */
  readonly isComputed?: boolean;
  /** It does not count as it stands: the double next to an open end until it is rounded, a count of tries until it is an exponent. */
  readonly isLatent?: boolean;
}

/**
 * How far a test that can only go one way is believed. Code checks for what its types rule out, and is often right to.
 * - `known`: the other way is dead.
 * - `typed`: only types rule out a value of another kind, so the other way is doubtful.
 * - `loose`: the types are known to leave out `undefined`, so the other way is alive.
 * - `doubted`: a doubtful branch would have made it something else. It is never called a violation.
 */
export type Trust = 'known' | 'typed' | 'loose' | 'doubted';

/** A reason to doubt a value. It never bears on a verdict: it picks the unproven sites that are worth a look. */
export type Suspicion =
  /** `source` completes "it comes from ...". A text that `isConverted` to a number may give NaN. */
  | { readonly kind: 'outside'; readonly node: ts.Node; readonly source: string; readonly isConverted: boolean }
  /** `sides` are the ids of its operands. */
  | { readonly kind: 'difference'; readonly sides: readonly number[] }
  | { readonly kind: 'half clamp'; readonly open: 'below' | 'above' }
  | {
      readonly kind: 'quotient' | 'scaled' | 'product' | 'parsed' | 'time until' | 'share of none' | 'extreme of none';
    };

export interface Knowledge {
  readonly suspicions?: readonly Suspicion[] | undefined;
  readonly values: ValueSet;
  readonly witnesses: readonly Witness[];
  readonly trust: Trust;
  readonly cause?: Cause | undefined;
  /** A test that the analysis could not interpret stands between it and here, so that witnesses were dropped. */
  readonly testedBy?: ts.Node | undefined;
  /** The branches of that test have rejoined, so the dropped witnesses count again. */
  readonly hasLapsed?: boolean;
  /** It is declared `@integer` or `@finite`, or is worked out from such values, and so is taken to be far from overflow. */
  readonly isDeclaredFinite?: boolean | undefined;
}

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
  readonly path: Path;
  /** The arguments, and their parts, that other code may have got hold of. */
  readonly escapes: IntMap<Escape>;
}

export interface Escape {
  readonly value: Value;
  /** Only what it holds has escaped. */
  readonly isOfContents: boolean;
}

/** The path condition: the tests that lead to a state. Ids rise along it. */
export type Path =
  | { readonly kind: 'start'; readonly id: number }
  | { readonly kind: 'test'; readonly id: number; readonly test: Test; readonly outcome: boolean }
  | { readonly kind: 'join'; readonly id: number; readonly sides: readonly [Path, Path] };

/** A point at which a path can go two ways. */
export interface Test {
  readonly id: number;
  readonly before: Path;
  /** What is tested for truth. Undefined where no value decides it, as for whether a `try` block throws. */
  readonly value: Value | undefined;
  readonly node: ts.Node;
}
