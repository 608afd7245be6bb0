import type ts from 'typescript';
import { UNDECLARED, type Declarations, type Declared } from '../declared/declared.js';
import { spendEffort } from '../program/effort.js';
import { OverBudget } from '../program/giving-up.js';
import { LIMITS } from '../program/limits.js';
import type { Project } from '../program/project.js';
import type { FunctionWithBody, Unit } from '../program/syntax.js';
import type { Variable } from '../program/variables.js';
import type { ValueSet } from '../values/index.js';
import type { Knowledge, Operation, Path, State, Value } from './domain.js';
import type { Cell, Memory } from './memory/memory.js';
import type { Branches } from './paths.js';
import type { Provenance } from './provenance.js';
import type { Guards } from './reasoning/forks.js';
import { joinOutcomes, joinStates, type Outcome } from './reasoning/join.js';
import { knowledgeAt } from './reasoning/knowledge-at.js';
import { DEAD, isDead } from './state.js';
import type { ValueFactory } from './value-factory.js';

/** One arrival at a node. For a call or a `return`, `operands` are the arguments or the parameters. */
export interface Visit extends Outcome {
  readonly operands?: Operands;
}

export interface Operands {
  readonly receiver: Value | undefined;
  /** Those whose position is certain. */
  readonly given: readonly Value[];
  /** No spread of unknown length follows them. */
  readonly isComplete: boolean;
  /** What the parts of destructured parameters hold once their defaults apply, by `keyOfPart`. */
  readonly parts?: ReadonlyMap<string, Value>;
}

export interface Arguments extends Operands {
  /** Those after a spread of unknown length too. */
  readonly all: readonly Value[];
  /** How many there are, with those that are spread. */
  readonly count?: () => Value;
}

/** A path that has left its statement, and waits for the one that takes it up. */
export interface Jump extends Outcome {
  readonly kind: 'break' | 'continue' | 'return' | 'throw';
  readonly label?: string | undefined;
  /** For a possible throw, which is noted once for each `try`. */
  readonly tryDepth?: number;
}

/** The code being interpreted: the analysed unit, a helper that it calls, or a condition from a contract. */
export interface Frame {
  readonly unit?: Unit;
  readonly receiver: Value;
  parameters?: Operands;
  readonly condition?: {
    readonly scope: ts.Node | undefined;
    readonly bound: ReadonlyMap<ts.Node, Value>;
  };
}

/** What a function may change besides its own variables, if it returns. */
export interface Changes {
  /** Properties of these names, of any object. */
  readonly properties: readonly string[];
  readonly variables: readonly ts.Node[];
}

/** What a run is told of other functions. Undefined always stands for "anything". */
export interface Summaries {
  readonly changesOf: (callee: FunctionWithBody) => Changes | undefined;
  /** The result of a call that starts in the state of `run`. For an async function, what it resolves to. */
  readonly resultOf: (callee: FunctionWithBody, run: Run, operands: Operands) => Value | undefined;
  /** What a constructor that starts in the state of `run` puts in a field for good. */
  readonly fieldOf: (
    constructor: ts.ConstructorDeclaration,
    name: string,
    run: Run,
    operands: Operands,
  ) => Value | undefined;
  /** All that a field or a variable of a module can hold. */
  readonly contentsOf: (declaration: ts.Declaration) => Knowledge | undefined;
  /** Whether a call may be there to throw on some of its arguments. */
  readonly mayReject: (call: ts.CallExpression, hasWitnesses: () => boolean) => boolean;
}

/** The forms of syntax are defined by each other, so each part of the interpreter reaches the rest through this. */
export interface Interpreter {
  readonly evaluate: (run: Run, node: ts.Expression) => Value;
  readonly execute: (run: Run, node: ts.Statement) => void;
  readonly test: (run: Run, node: ts.Expression) => Branches;
}

/** What a run needs from outside its own unit. */
export interface Surroundings {
  readonly project: Project;
  readonly declarations: Declarations;
  readonly summaries: Summaries;
  readonly interpreter: Interpreter;
  /** The unit that is run, if it is a closure within another that was. */
  readonly closure: Unit | undefined;
  /** For a callback of an array: the element and the index that it gets. */
  readonly item: { readonly element: Provenance; readonly index: Provenance } | undefined;
  /** For a callback of an array: a test that its elements have passed, and that cannot be interpreted. */
  readonly testOfItems: ts.Node | undefined;
  /** For a callback of `reduce`: all that its first parameter can get. */
  readonly accumulated: () => Knowledge | undefined;
  /** The value of a variable of an enclosing function, if nothing can change it any more. */
  captured(variable: Variable, memory: Memory): Value | undefined;
}

/** The moving parts of one abstract interpretation. */
export class Run {
  readonly frames: Frame[];
  readonly visits: [ts.Node, Visit][] = [];
  jumps: Jump[] = [];
  /** Paths that go on with no trace of how: to a `catch`, or to the next pass of a loop. */
  readonly looseEnds = new Set<Path>();
  /** Numbers that the code compares with, where a loop's variables may come to rest. */
  thresholds = new Set<number>();
  tryDepth = 0;
  loopDepth = 0;
  /** The effort after which the inner loops of the current nest are no longer searched. */
  loopDeadline = 0;
  steps = 0;
  /** Steps in helpers that have returned. They have a budget of their own. */
  helperSteps = 0;
  /** Helpers that have used up that budget once, and are not tried again. */
  readonly costlyHelpers = new Set<Unit>();
  /** No code of the unit past this position has run. */
  furthest = 0;
  /** Variables that closures assign, each with the position from which unknown code can run such a closure. */
  readonly sheltered = new Map<Cell, number>();

  constructor(
    readonly surroundings: Surroundings,
    readonly memory: Memory,
    public state: State,
    public frame: Frame,
    public budget: number,
  ) {
    this.frames = [frame];
  }

  get checker(): ts.TypeChecker {
    return this.surroundings.project.checker;
  }

  get values(): ValueFactory {
    return this.memory.values;
  }

  /** For a condition parsed from a tag, whose nodes the checker has never seen: where the tag stands. */
  get tagScope(): ts.Node | undefined {
    return this.frame.condition?.scope;
  }

  get effort(): number {
    return this.steps + this.helperSteps;
  }

  isDead(): boolean {
    return isDead(this.state);
  }

  step(): void {
    spendEffort();
    if (++this.steps > this.budget) throw new OverBudget();
  }

  /** Evaluates an expression, and notes its value for the sites that may ask. */
  evaluate(node: ts.Expression): Value {
    const value = this.evaluateQuietly(node);
    this.record(node, value);
    return value;
  }

  evaluateQuietly(node: ts.Expression): Value {
    const before = this.state;
    const value = this.surroundings.interpreter.evaluate(this, node);
    if (this.frames.length === 1 && !this.isDead()) this.memory.trail.noteEvaluation(node, before, this.state);
    return value;
  }

  execute(node: ts.Statement): void {
    this.surroundings.interpreter.execute(this, node);
  }

  /** Evaluates a condition. */
  test(node: ts.Expression): Branches {
    return this.surroundings.interpreter.test(this, node);
  }

  /** A run that goes on from `state`, and leaves this one as it is. */
  aside(state = this.state): Run {
    return new Run(this.surroundings, this.memory, state, { receiver: this.frame.receiver }, LIMITS.steps);
  }

  within<T>(frame: Frame, work: () => T): T {
    const outer = this.frame;
    this.frames.push((this.frame = frame));
    try {
      return work();
    } finally {
      this.frames.pop();
      this.frame = outer;
    }
  }

  /** Puts off the question to the checker until its answer is needed. */
  describe(node: ts.Node): () => Declared {
    const { declarations } = this.surroundings;
    return this.tagScope ? () => UNDECLARED : () => declarations.of(node);
  }

  knowledgeOf(value: Value): Knowledge {
    return knowledgeAt(value, this.state);
  }

  valuesOf(value: Value): ValueSet {
    return this.knowledgeOf(value).values;
  }

  compute(operation: Operation, ...operands: Value[]): Value {
    return this.values.computed(operation, operands, this.state);
  }

  record(node: ts.Node, value: Value, operands?: Operands, state = this.state): void {
    if (this.frames.length > 1 || state.reach !== 'alive') return;
    this.visits.push([node, { state, value, operands }]);
    this.memory.trail.noteValue(node, value);
  }

  expose(...values: readonly (Value | undefined)[]): void {
    for (const value of values) if (value) this.state = this.memory.expose(this.state, value);
  }

  /** Code that the analysis does not follow runs here. */
  runUnknownCode(): void {
    const before = this.state;
    this.state = this.memory.forget(before);
    for (const [cell, escape] of this.sheltered) {
      if (escape < this.furthest) this.sheltered.delete(cell);
      else this.state = this.memory.put(this.state, cell, this.memory.entry(before, cell), false);
    }
    this.mayThrow();
  }

  /** Notes that code up to the end of `node` may run from now on. */
  advanceOver(node: ts.Node): void {
    if (this.frames.length === 1) this.furthest = Math.max(this.furthest, node.end);
  }

  mayThrow(): void {
    const { state, tryDepth } = this;
    const last = this.jumps.at(-1);
    if (tryDepth > 0) this.looseEnds.add(state.path);
    if (tryDepth > 0 && !isDead(state) && (last?.tryDepth !== tryDepth || last.state !== state))
      this.jumps.push({ kind: 'throw', state, value: this.values.undefined, tryDepth });
  }

  jump(kind: Jump['kind'], value: Value, label?: string): void {
    if (!this.isDead()) this.jumps.push({ kind, state: this.state, value, label });
    this.state = DEAD;
  }

  /** Removes and returns those of the jumps made since `from` that `isTaken` accepts. */
  takeJumps(from: number, isTaken: (jump: Jump) => boolean): Jump[] {
    const recent = this.jumps.splice(from);
    for (const jump of recent) if (!isTaken(jump)) this.jumps.push(jump);
    return recent.filter(isTaken);
  }

  join(states: readonly State[], guards: Guards = 'have rejoined'): State {
    return joinStates(this.memory, states, guards);
  }

  /** Goes on from wherever any of the outcomes ended, with the value that they had. */
  resume(outcomes: readonly Outcome[]): Value {
    const { state, value } = joinOutcomes(this.memory, outcomes, 'have rejoined');
    this.state = state;
    return value;
  }

  /** Evaluates `work` on one path. */
  from(state: State, work: () => Value): Outcome {
    this.state = state;
    const value = isDead(state) ? this.values.nothing : work();
    return { state: this.state, value };
  }

  /** Returns a function that takes back all visits and jumps made since. */
  checkpoint(): () => void {
    const [visits, jumps] = [this.visits.length, this.jumps.length];
    return () => {
      this.visits.length = visits;
      this.jumps.length = jumps;
    };
  }
}
