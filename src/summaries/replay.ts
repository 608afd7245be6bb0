import type { Knowledge, State, Value } from '../flow/domain.js';
import { branchOn } from '../flow/interpreter/conditions.js';
import { arrayOf } from '../flow/interpreter/literals.js';
import { meetKnowledge } from '../flow/knowledge.js';
import { keyOfValue, readElement } from '../flow/memory/elements.js';
import { allocate } from '../flow/memory/objects.js';
import { readProperty } from '../flow/memory/properties.js';
import { Moment } from '../flow/observation.js';
import { isOnly, knowledgeAt, resolve } from '../flow/reasoning/knowledge-at.js';
import { numbersOf } from '../flow/reasoning/order.js';
import type { Operands, Run } from '../flow/run.js';
import { asQuestion, callStandard } from '../flow/standard/index.js';
import { isDead } from '../flow/state.js';
import { LIMITS } from '../program/limits.js';
import { append, once, remember } from '../program/memo.js';
import { constantOf, fromNumbers, Numbers, ofKinds, Strings } from '../values/index.js';
import { branchingsIn, testsOf, type Condition, type Effects, type Input, type Leaf, type Term } from './terms.js';

/** The states in which a condition leads to each of its leaves. */
export type Leaves = Readonly<Record<Leaf, State>>;

export interface Caveats {
  /** A test that the analysis cannot read had a say. */
  isUnread: boolean;
  /** A term stands for each of some elements, and there are none. */
  isVoid: boolean;
}

/** Works out a callee's terms for the arguments of one call, with the operations and tests of the interpreter. */
export class Replay {
  #caveats: Caveats = { isUnread: false, isVoid: false };
  readonly #run: Run;
  readonly #operands: Operands;
  readonly #changeable: readonly Value[];
  readonly #values = new Map<Term, Caveats & { readonly result: Value }>();
  /** The objects that the callee has made. Any code that it runs may change them. */
  readonly #made: Value[] = [];
  #rest: Value | undefined;

  /** The indices that the latest position stood for, if their number is known. */
  positions: readonly number[] | undefined;

  /** `changeable` are the arguments that the caller may change while the callee waits. `position` picks one element. */
  constructor(
    run: Run,
    operands: Operands,
    changeable: readonly Value[] = [],
    readonly position?: number,
  ) {
    this.#run = run;
    this.#operands = operands;
    this.#changeable = changeable;
  }

  /** That of the call, with the objects that the callee has made. */
  get state(): State {
    return this.#run.state;
  }

  valueOf(term: Term): Value {
    const { result, isUnread, isVoid } = remember(this.#values, term, () => this.noting(() => this.#compute(term)));
    this.#caveats.isUnread ||= isUnread;
    this.#caveats.isVoid ||= isVoid;
    return result;
  }

  /** Gives the result of `work`, with the caveats of the terms and conditions that it works out. */
  noting<T>(work: () => T): Caveats & { readonly result: T } {
    const outer = this.#caveats;
    const own = (this.#caveats = { isUnread: false, isVoid: false });
    const result = work();
    this.#caveats = outer;
    return { ...own, result };
  }

  /** What an input holds when the call begins. */
  valueOfInput({ root, path, isRest }: Input): Value {
    return path.reduce((owner, name) => this.#propertyOf(owner, name, this.state), this.#rootOf(root, isRest));
  }

  #rootOf(root: Input['root'], isRest = false): Value {
    const run = this.#run;
    const { given, isComplete, receiver } = this.#operands;
    if (root === 'this') return receiver ?? run.values.unknown();
    if (typeof root === 'object') return new Moment(run.surroundings, run.memory, run.state).variable(root);
    if (!isRest) return given[root] ?? (isComplete ? run.values.undefined : run.values.unknown());
    return (this.#rest ??= isComplete ? arrayOf(run, given.slice(root)) : run.values.within(ofKinds('array')));
  }

  #propertyOf(owner: Value, name: string, state: State): Value {
    const { memory } = this.#run;
    if (isOnly(owner, state)) return memory.values.undefined;
    const { values } = knowledgeAt(owner, state);
    const only = constantOf(values);
    // No primitive has a property that its prototype lacks, the characters of a text aside.
    return only && !(name in Object(only.value)) ? memory.values.undefined : readProperty(memory, state, owner, name);
  }

  /** A state, once the callee has run the code that the effects stand for. */
  after(effects: Effects | undefined, state = this.state): State {
    if (!effects) return state;
    const { memory } = this.#run;
    const escaped = effects.map(({ input, isOfContents }) => ({ value: this.valueOfInput(input), isOfContents }));
    const handed = escaped.reduce(
      (current, { value, isOfContents }) =>
        isOfContents ? memory.exposeContents(current, resolve(value, current)) : memory.expose(current, value),
      state,
    );
    return memory.forget(
      [...this.#changeable, ...this.#made].reduce((current, value) => memory.expose(current, value), handed),
    );
  }

  #compute(term: Term): Value {
    const run = this.#run;
    const { values, memory } = run;
    switch (term.kind) {
      case 'input':
        return this.valueOfInput(term.input);
      case 'state':
        return term.isSettled ? this.#settledField(term.input, term.known) : this.#stateAt(term.input, term.known);
      case 'property': {
        const [owner, { alias }] = [this.valueOf(term.owner), term];
        const isAlias = alias && resolve(this.valueOf(alias.owner), run.state).id === resolve(owner, run.state).id;
        return isAlias ? this.valueOf(alias.value) : this.#propertyOf(owner, term.name, this.after(term.effects));
      }
      case 'element':
        return this.#elementOf(this.valueOf(term.owner), this.valueOf(term.index), this.after(term.effects));
      case 'position':
        return this.#positionIn(this.valueOf(term.owner), term.from, this.after(term.effects));
      case 'constant':
        return values.constant(term.constant, term.cause);
      case 'computed':
        return run.compute(term.operation, ...term.operands.map((operand) => this.valueOf(operand)));
      case 'standard': {
        const [receiver, ...given] = term.operands.map((operand) => this.valueOf(operand));
        const operands = { receiver, given, all: given, isComplete: true };
        const state = this.after(term.effects);
        const result = callStandard(run.aside(state), term.call, operands) ?? this.#unknown(term.known);
        return asQuestion(memory, state, term.call, operands, result);
      }
      case 'choice':
        return this.#choiceOf(term.condition, this.valueOf(term.sources[0]), this.valueOf(term.sources[1]));
      case 'object': {
        const properties = Array.from(term.properties, ([name, part]) => [name, this.valueOf(part)] as const);
        const object = values.allocation(term.isArray ? 'array' : 'object');
        run.state = allocate(memory, run.state, object, properties, true);
        this.#made.push(object);
        return object;
      }
      case 'unknown':
        return this.#unknown(
          term.known,
          term.mentions.map((input) => this.valueOfInput(input)),
        );
    }
  }

  #settledField({ path: [name = ''] }: Input, known: Knowledge): Value {
    const { memory, state } = this.#run;
    const receiver = this.#rootOf('this');
    const isOwn = memory.provenances.get(receiver.id)?.kind === 'receiver';
    return (
      receiver.field?.(name, state) ?? (isOwn ? readProperty(memory, state, receiver, name) : this.#unknown(known))
    );
  }

  /** What the caller has not written brings no witness: the callee has been judged by those. */
  #stateAt(input: Input, known: Knowledge): Value {
    const value = this.valueOfInput(input);
    if (value.definition.kind !== 'opaque' || value.path === undefined) return value;
    return { ...value, atBirth: once(() => meetKnowledge({ ...value.atBirth(), witnesses: [] }, known)) };
  }

  #unknown(known: Knowledge, inputs?: readonly Value[]): Value {
    if (!inputs) this.#caveats.isUnread = true;
    return this.#run.values.opaque(() => known, { definition: { kind: 'opaque', inputs } });
  }

  #elementOf(owner: Value, key: Value, state: State): Value {
    const { memory } = this.#run;
    const name = keyOfValue(key, state);
    if (name !== undefined) return this.#propertyOf(owner, name, state);
    const reachesAll = memory.provenances.get(key.id)?.kind === 'position';
    return readElement(memory, state, owner, key, () => owner.declared?.().element(), reachesAll);
  }

  #positionIn(owner: Value, from: number, state: State): Value {
    const { memory } = this.#run;
    const length = numbersOf(this.#propertyOf(owner, 'length', state), state);
    const last = Math.min(length ? Numbers.max(length) : Infinity, Strings.LONGEST) - 1;
    if (this.position !== undefined) return memory.values.primitive(this.position, undefined);
    const isCounted = length && Numbers.min(length) === last + 1 && last - from < LIMITS.unrolledPasses;
    this.positions = isCounted ? Array.from({ length: Math.max(0, last + 1 - from) }, (_, at) => from + at) : undefined;
    this.#caveats.isVoid ||= last < from;
    const position = memory.values.within(fromNumbers(Numbers.integers(from, Math.max(from, last))));
    return memory.withProvenance(position, { kind: 'position', owner, from, state });
  }

  #choiceOf(condition: Condition, first: Value, second: Value): Value {
    const run = this.#run;
    // The tests may make objects, which both sides have to hold.
    for (const test of testsOf(condition)) this.valueOf(test);
    const before = run.state;
    const { reaches, misses } = this.follow(condition);
    const value = run.resume([
      { state: reaches, value: first },
      { state: misses, value: second },
    ]);
    run.state = run.isDead() ? before : { ...run.state, path: before.path, reach: before.reach };
    return value;
  }

  /** Goes through a condition from the state of the call. */
  follow(condition: Condition): Leaves {
    const run = this.#run.aside();
    const arriving = new Map<Condition, State[]>([[condition, [run.state]]]);
    const stateAt = (point: Condition): State => run.join(arriving.get(point) ?? [], 'still guard');
    for (const each of typeof condition === 'string' ? [] : branchingsIn(condition)) {
      run.state = stateAt(each);
      if (run.isDead()) continue;
      const { whenTrue, whenFalse } = branchOn(run, this.valueOf(each.test), each.node);
      this.#caveats.isUnread ||= !each.test.isRead && !isDead(whenTrue) && !isDead(whenFalse);
      append(arriving, each.whenTrue, whenTrue);
      append(arriving, each.whenFalse, whenFalse);
    }
    return { reaches: stateAt('reaches'), misses: stateAt('misses'), throws: stateAt('throws') };
  }
}
