import ts from 'typescript';
import type { Reference, Relation } from '../contracts/relation.js';
import type { Declared } from '../declared/declared.js';
import { attempt } from '../program/giving-up.js';
import { LIMITS } from '../program/limits.js';
import type { Variable } from '../program/variables.js';
import { compare, exactly, fromNumbers, Numbers, type Primitive, type ValueSet } from '../values/index.js';
import { isFirstPassedBy } from './belief/firsts.js';
import { isRefuted } from './belief/index.js';
import type { Knowledge, Premise, State, Value, Witness } from './domain.js';
import { makeArray } from './interpreter/literals.js';
import { cellOf, localValue } from './interpreter/names.js';
import { elementsOf, readElement } from './memory/elements.js';
import type { Memory } from './memory/memory.js';
import { allocate } from './memory/objects.js';
import { readProperty } from './memory/properties.js';
import { binaryOperation } from './reasoning/arithmetic.js';
import { assume } from './reasoning/assume.js';
import { withSides } from './reasoning/forks.js';
import { knowledgeAt, resolve } from './reasoning/knowledge-at.js';
import { gapBetween, withOrdering } from './reasoning/order.js';
import { testRelation, valueOfReference, type Bindings } from './relations.js';
import { Run, type Surroundings, type Visit } from './run.js';
import { DEAD, isDead, sidesOf } from './state.js';

const INDICES = fromNumbers(Numbers.integers(0, 2 ** 32 - 2));

/** One state of one path, open to questions. */
export class Moment {
  constructor(
    readonly surroundings: Surroundings,
    readonly memory: Memory,
    readonly state: State,
  ) {}

  get isPossible(): boolean {
    return !isDead(this.state);
  }

  with(state: State): Moment {
    return new Moment(this.surroundings, this.memory, state);
  }

  /** A run that goes on from here. */
  run(): Run {
    return new Run(
      this.surroundings,
      this.memory,
      this.state,
      { receiver: this.memory.values.unknown() },
      LIMITS.steps,
    );
  }

  knowledgeOf(value: Value): Knowledge {
    return knowledgeAt(value, this.state);
  }

  constant(value: Primitive, cause?: Witness['cause']): Value {
    return this.memory.values.primitive(value, cause);
  }

  unknown(): Value {
    return this.memory.values.unknown();
  }

  /** A value of which only its declaration is known. */
  declared(declared: Declared): Value {
    return this.memory.values.declared(() => declared);
  }

  /** `declared` describes the property, for an object that does not know its own declaration. */
  property(object: Value, name: string, declared?: Declared): Value {
    const describe = (): Declared | undefined =>
      (object.declared ?? resolve(object, this.state).declared)?.().property(name) ?? declared;
    return readProperty(this.memory, this.state, object, name, describe);
  }

  /** Undefined unless all are known. */
  elements(array: Value): readonly Value[] | undefined {
    return elementsOf(this.memory, this.state, array);
  }

  /** Stands for each element of an array whose elements are not known one by one. */
  anyElement(array: Value, declared?: () => Declared): Value {
    const describe = (): Declared | undefined =>
      (array.declared ?? resolve(array, this.state).declared ?? declared)?.().element();
    const { memory, state } = this;
    const key = memory.withProvenance(memory.values.within(INDICES), {
      kind: 'position',
      owner: array,
      from: 0,
      state,
    });
    return readElement(memory, state, array, key, describe, true);
  }

  /** What a variable holds that cannot change any more, or that is of a module. */
  variable(variable: Variable): Value {
    const { memory, state } = this;
    return (
      localValue(memory, state, variable) ??
      this.surroundings.captured(variable, memory) ??
      (ts.isSourceFile(variable.owner) ? memory.read(state, cellOf(this.run(), variable)) : undefined) ??
      this.unknown()
    );
  }

  /** An array of these elements, and of unknown further ones unless it `isComplete`. */
  arrayOf(elements: readonly Value[], isComplete: boolean): { moment: Moment; value: Value } {
    const run = this.run();
    const count = (): Value =>
      isComplete
        ? this.constant(elements.length)
        : run.values.within(fromNumbers(Numbers.integers(elements.length, 2 ** 32 - 1)));
    const value = makeArray(run, { leading: elements, all: elements, isComplete, count });
    return { moment: this.with(run.state), value };
  }

  /** An object with these properties and no others. */
  objectOf(properties: Iterable<readonly [string, Value]>): { moment: Moment; value: Value } {
    const value = this.memory.values.allocation('object');
    return { moment: this.with(allocate(this.memory, this.state, value, properties, true)), value };
  }

  /** This moment, once code that the analysis does not follow has run with `exposed` in its hands. */
  afterUnknownCode(exposed: readonly Value[]): Moment {
    const run = this.run();
    run.expose(...exposed);
    run.runUnknownCode();
    return this.with(run.state);
  }

  reference(reference: Reference, bindings: Bindings): Value {
    return valueOfReference(this.run(), reference, bindings);
  }

  assuming(value: Value, values: ValueSet): Moment {
    return this.with(assume(this.state, value, values));
  }

  #granting(state: State, premise: Premise): State {
    if ('of' in premise) return assume(state, premise.of, exactly(premise.value));
    const [first, second] = sidesOf(premise.fork, state);
    return withSides(state, premise.fork, premise.side === 0 ? [first, DEAD] : [DEAD, second], 'still guard');
  }

  /** This moment, on the path that brings the witness. It is impossible if tests on the way rule that path out. */
  givenWitness(value: Value, witness: Witness): Moment {
    if (isFirstPassedBy(this.surroundings, this.state, witness)) return this.with(DEAD);
    const state = assume(
      witness.premises.reduce((current, premise) => this.#granting(current, premise), this.state),
      value,
      exactly(witness.value),
    );
    return this.with(isRefuted(this.memory, this.state, state, value) ? DEAD : state);
  }

  /** For each test that lets two values be equal, the moment at which they are. For a counting loop, its last pass. */
  atIncludedBounds(): { moment: Moment; test: ts.Node; isLastPass: boolean }[] {
    const { state } = this;
    return state.orderings.flatMap(({ low: given, high, includedBy, countedBy }) => {
      const test = includedBy ?? countedBy;
      const isLastPass = countedBy !== undefined;
      if (
        !test ||
        (isLastPass && ![given, high].every((value) => Numbers.isIntegral(this.knowledgeOf(value).values.numbers)))
      )
        return [];
      const low = isLastPass
        ? this.memory.values.computed(binaryOperation('+'), [given, this.constant(1)], state)
        : given;
      if (gapBetween(state, low, high) < 0) return [];
      const [a, b] = compare('===', this.knowledgeOf(low).values, this.knowledgeOf(high).values, true);
      const equal = withOrdering(assume(assume(state, low, a), high, b), { low: high, high: low, relation: '<=' });
      return isDead(equal) ? [] : [{ moment: this.with(equal), test, isLastPass }];
    });
  }

  /** The moments at which a relation holds, and at which it fails. */
  split(relation: Relation, bindings: Bindings): { holds: Moment; fails: Moment } {
    const { holds, fails } = attempt(() => testRelation(this.run(), relation, bindings), {
      holds: this.state,
      fails: this.state,
    });
    return { holds: this.with(holds), fails: this.with(fails) };
  }
}

/** One arrival at a node. */
export interface Observation extends Omit<Visit, 'state'> {
  readonly moment: Moment;
}
