import type ts from 'typescript';
import { isWithin } from '../../program/syntax.js';
import {
  anyOf,
  ANYTHING,
  constantOf,
  exactly,
  has,
  isEmpty,
  isOfKinds,
  isSubset,
  meet,
  members,
  Numbers,
  without,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import { ordinary } from '../belief/index.js';
import type { Computed, Fork, Knowledge, Learner, Sides, State, Value, Varying, Witness } from '../domain.js';
import * as IntMaps from '../int-map.js';
import { meetKnowledge, narrowedTo } from '../knowledge.js';
import { DEAD, isDead, sidesOf, withRefinement } from '../state.js';
import { inputsOfResult } from '../value-factory.js';
import { withSides } from './forks.js';
import { knowledgeAt, resolve } from './knowledge-at.js';

/** Definitions followed back for one test. */
const FUEL = 40;
/** Forks that one test follows down both sides. */
const MOST_SPLITS = 6;
/** Earlier tests of the same values that one test looks at again. */
const MOST_RETESTED = 5;
const MOST_TRIED = 32;
const MOST_STATES = 8;
/** The values that contracts most often rule out. */
const USUAL_SUSPECTS: readonly Primitive[] = [0, -0, NaN, ''];
const MOST_INTERVALS = 64;
const MONOTONE = new Set(['+', '-', '*', '/', 'unary -', 'Math.abs']);

/** A long run of `!==` would leave a set with a gap for each. */
function simplified(knowledge: Knowledge, before: Knowledge): Knowledge {
  const { values } = knowledge;
  const isTooFine = values.numbers.intervals.length > Math.max(MOST_INTERVALS, before.values.numbers.intervals.length);
  return isTooFine
    ? { ...knowledge, values: { ...values, numbers: Numbers.simplify(values.numbers, MOST_INTERVALS / 2) } }
    : knowledge;
}

/** What a value is made from. */
function partsOf(value: Value): readonly Value[] {
  const { definition } = value;
  if (definition.kind === 'computed') return definition.operands;
  return definition.kind === 'choice' ? definition.sources : (inputsOfResult(value) ?? []);
}

/** Narrows a state by the outcome of one test. */
class Assumption implements Learner {
  #fuel = FUEL;
  #splits = MOST_SPLITS;
  #retests = MOST_RETESTED;

  constructor(
    public state: State,
    readonly test?: ts.Node,
  ) {}

  valuesOf(value: Value): ValueSet {
    return knowledgeAt(value, this.state).values;
  }

  update(state: State): void {
    if (!isDead(this.state)) this.state = state;
  }

  narrow(value: Value, allowed: ValueSet, included: readonly Witness[] = []): void {
    if (isDead(this.state)) return;
    const known = knowledgeAt(value, this.state);
    if (isEmpty(known.values)) return;
    const values = meet(known.values, allowed);
    if (isEmpty(values)) return this.update(DEAD);
    const isNews = !isSubset(known.values, values);
    const bounds = included.filter((bound) => has(values, bound.value) && (isNews || bound.cause.kind === 'last pass'));
    const isReplaced = ({ value, isBound }: Witness): boolean =>
      isBound === true && bounds.some((bound) => bound.value === value);
    if (!isNews && bounds.length === 0) return;
    const narrowed = narrowedTo(known, values);
    const cause = this.test ? ({ kind: 'test', node: this.test } as const) : known.cause;
    const knowledge = {
      ...narrowed,
      cause,
      witnesses: [...narrowed.witnesses.filter((witness) => !isReplaced(witness)), ...bounds],
    };
    if (isNews && this.#fuel-- > 0) this.#traceBack(value, values, bounds);
    this.#refine(value, knowledge);
  }

  doubt(value: Value): void {
    if (isDead(this.state)) return;
    const known = knowledgeAt(value, this.state);
    const isDoubted = known.testedBy !== undefined && known.witnesses.length === 0;
    if (!constantOf(known.values) && !isDoubted)
      this.#refine(value, { ...known, witnesses: [], testedBy: this.test }, true);
    for (const part of partsOf(resolve(value, this.state))) if (this.#fuel-- > 0) this.doubt(part);
  }

  #refine(value: Value, knowledge: Knowledge, replaces = false): void {
    if (isDead(this.state)) return;
    const old = IntMaps.get(this.state.refinements, value.id);
    const merged = old?.knowledge && !replaces ? meetKnowledge(old.knowledge, knowledge) : knowledge;
    const refinement = { knowledge: simplified(merged, old?.knowledge ?? merged), fork: old?.fork };
    this.state = isEmpty(merged.values) ? DEAD : withRefinement(this.state, value.id, refinement);
  }

  #traceBack(value: Value, values: ValueSet, bounds: readonly Witness[]): void {
    const { definition } = value;
    const fork = IntMaps.get(this.state.refinements, value.id)?.fork;
    if (definition.kind === 'choice') {
      this.#reopen(definition.fork, definition.sources, values);
      const chosen = resolve(value, this.state);
      if (chosen !== value) this.narrow(chosen, values, bounds);
    } else if (definition.kind === 'computed') {
      const carryBounds = this.#boundsThrough(definition, bounds);
      if (!definition.operation.invert?.(values, definition.operands, this)) this.#tryOperands(definition, values);
      carryBounds();
    } else if (definition.kind === 'opaque') {
      for (const input of definition.inputs ?? []) this.doubt(input);
      if (definition.whenTrue && !has(values, false)) this.update(definition.whenTrue(this.state));
    } else if (definition.kind === 'varying') {
      this.#doubtPeers(value, definition);
    }
    if (fork && this.#retests-- > 0) this.#reopen(fork, [value, value], values);
  }

  /** `Math.abs(n) <= 100` lets -100 and 100 in. Gives what notes such ends, once the test has narrowed the operand. */
  #boundsThrough({ operation, operands }: Computed, bounds: readonly Witness[]): () => void {
    const isCarried = bounds.some(({ cause }) => cause.kind === 'test') && MONOTONE.has(operation.key);
    const [operand, another] = isCarried ? operands.filter((each) => !constantOf(this.valuesOf(each))) : [];
    if (!operand || another) return () => undefined;
    const before = knowledgeAt(operand, this.state);
    const endsOf = ({ numbers }: ValueSet): number[] => [Numbers.min(numbers), Numbers.max(numbers)];
    return () => {
      const known = knowledgeAt(operand, this.state);
      const witnesses = endsOf(known.values).flatMap((end) => {
        const result = operation.apply(operands.map((each) => (each === operand ? exactly(end) : this.valuesOf(each))));
        const bound = endsOf(before.values).includes(end) ? undefined : bounds.find(({ value }) => has(result, value));
        return bound && !before.testedBy ? { ...bound, value: end } : [];
      });
      if (witnesses.length > 0)
        this.#refine(operand, { ...known, witnesses: [...known.witnesses, ...witnesses] }, true);
    };
  }

  /** The variables of a loop move together, in ways that are lost at its head. A test of one speaks of the others. */
  #doubtPeers(value: Value, { step, test, peers }: Varying): void {
    if (!this.test || (test && isWithin(this.test, test))) return;
    const isFlag = members(value.atBirth().values, MOST_STATES) !== undefined;
    for (const peer of peers()) {
      const isInStep = step !== undefined && peer.definition.kind === 'varying' && peer.definition.step !== undefined;
      if (peer.id !== value.id && (isInStep || (isFlag && step === undefined)) && this.#fuel-- > 0) this.doubt(peer);
    }
  }

  /** Puts the test to each side of a fork. A side that cannot pass it was not taken. */
  #reopen(fork: Fork, sources: readonly [Value, Value], values: ValueSet): void {
    const { state } = this;
    if (isDead(state)) return;
    const before = sidesOf(fork, state);
    const mayPass = (side: 0 | 1): boolean =>
      !isDead(before[side]) && !isEmpty(meet(knowledgeAt(sources[side], before[side]).values, values));
    if (mayPass(0) && mayPass(1) && this.#splits-- <= 0) return;
    const put = (side: 0 | 1): State => {
      this.state = before[side];
      this.narrow(sources[side], values);
      return this.state;
    };
    const after: Sides = [put(0), put(1)];
    // `if (fits)` guards as the test that was saved in it does. A second test of `n` does not bring back the first.
    const guardsAgain = sources[0] !== sources[1] && (after.some(isDead) || isOfKinds(values, 'boolean'));
    const isSame = after[0] === before[0] && after[1] === before[1];
    this.state = isSame ? state : withSides(state, fork, after, guardsAgain ? 'still guard' : 'have rejoined');
  }

  /** With no inverse to go by, tries each operand's values one by one, or failing that the likeliest. */
  #tryOperands({ operation, operands }: Computed, result: ValueSet): void {
    const inputs = operands.map((operand) => knowledgeAt(operand, this.state));
    operands.forEach((operand, at) => {
      const known = inputs[at];
      if (!known || constantOf(known.values)) return;
      const canPassWith = (value: Primitive, others: (values: ValueSet) => ValueSet): boolean =>
        !isEmpty(
          meet(
            result,
            operation.apply(
              inputs.map((input, other) =>
                operands[other]?.id === operand.id ? exactly(value) : others(input.values),
              ),
            ),
          ),
        );
      const canPass = (value: Primitive): boolean => canPassWith(value, (values) => values);
      const few = members(known.values, MOST_TRIED);
      if (few) return this.narrow(operand, anyOf(few.filter(canPass)));
      const tried = [...USUAL_SUSPECTS, ...known.witnesses.map(({ value }) => value)];
      const failing = tried.filter((value) => has(known.values, value) && !canPass(value));
      if (failing.length > 0) this.narrow(operand, without(ANYTHING, anyOf(failing)));
      const rest = knowledgeAt(operand, this.state);
      const witnesses = rest.witnesses.filter(
        ({ value }) => !failing.includes(value) && (operands.length === 1 || canPassWith(value, ordinary)),
      );
      if (!isEmpty(rest.values))
        this.#refine(operand, { ...rest, witnesses, testedBy: known.testedBy ?? this.test }, true);
    });
  }
}

/** The state in which `value` is among `values`. */
export function assume(
  state: State,
  value: Value,
  values: ValueSet,
  test?: ts.Node,
  bounds?: readonly Witness[],
): State {
  const assumption = new Assumption(state, test);
  assumption.narrow(value, values, bounds);
  return assumption.state;
}

/** The state in which these values have passed a test that cannot be interpreted. */
export function doubt(state: State, values: readonly Value[], test: ts.Node): State {
  const assumption = new Assumption(state, test);
  for (const value of values) assumption.doubt(value);
  return assumption.state;
}
