import ts from 'typescript';
import { GivenUp, tryTo } from '../program/giving-up.js';
import { LIMITS } from '../program/limits.js';
import { append } from '../program/memo.js';
import { hasBody, type Unit } from '../program/syntax.js';
import type { Path, State, Value } from './domain.js';
import { enterFunction, hoistVariables } from './interpreter/functions.js';
import { executeReturn, hoistFunctions } from './interpreter/statements.js';
import { Memory } from './memory/memory.js';
import type { Outcome } from './reasoning/join.js';
import { Run, type Surroundings, type Visit } from './run.js';
import { BLANK } from './state.js';

/** The analysis of the unit around a closure, and the state there when the closure was made. */
export interface Birth {
  readonly analysis: Analysis;
  readonly state: State;
  readonly closure: Unit;
  readonly testOfItems: ts.Node | undefined;
  readonly item: Surroundings['item'];
}

/** One run of one unit. It goes only as far as the latest node that it has been asked about. */
export class Analysis {
  readonly memory: Memory;
  readonly receiver: Value;
  readonly #run: Run;
  readonly #visits = new Map<ts.Node, Visit[]>();
  /** The statements that are still to run, the last first. Undefined until the run has begun. */
  #pending: ts.Statement[] | undefined;
  /** The visits of nodes that end past this position are incomplete, and will stay so or are being made right now. */
  #validUpTo = Infinity;
  /** Why the run stopped short, if it has. */
  givenUp: GivenUp | undefined;

  constructor(
    readonly unit: Unit,
    readonly surroundings: Surroundings,
    readonly outer: Birth | undefined,
  ) {
    const memory = (this.memory = outer?.analysis.memory ?? new Memory());
    const start = outer ? memory.forget({ ...outer.state, owned: undefined }) : BLANK;
    const receiver =
      (ts.isArrowFunction(unit) ? outer?.analysis.receiver : undefined) ??
      memory.withProvenance(memory.values.unknown(), { kind: 'receiver', owner: unit });
    this.receiver = receiver;
    const budget = LIMITS.steps + LIMITS.stepsPerCharacter * (unit.end - unit.pos);
    this.#run = new Run(surroundings, memory, start, { unit, receiver }, budget);
  }

  /** Undefined if the code up to the node was too much to analyse. */
  visitsOf(node: ts.Node): readonly Visit[] | undefined {
    this.#start();
    for (let next = this.#next(node); next; next = this.#next(node)) {
      const statement = next;
      this.#advance(statement.pos, () => this.#run.execute(statement));
    }
    if (node.end > this.#validUpTo) return undefined;
    return ts.isBlock(node) && node.parent === this.unit ? this.#visitsOfEnd() : (this.#visits.get(node) ?? []);
  }

  /** Runs the unit to its end, and gives its returns. Undefined if it cannot be, or if a state between two statements is not `isWanted`. */
  finish(isWanted: (state: State) => boolean = () => true): Outcome[] | undefined {
    const run = this.#run;
    this.#start();
    for (let next = this.#next(this.unit); next; next = this.#next(this.unit)) {
      const statement = next;
      this.#advance(statement.pos, () => run.execute(statement));
      if (!isWanted(run.state)) return undefined;
    }
    if (this.#validUpTo !== Infinity) return undefined;
    const returns: Outcome[] = run.jumps.filter(({ kind }) => kind === 'return');
    if (!run.isDead()) returns.push({ state: run.state, value: run.values.undefined });
    return returns;
  }

  /** The paths so far that have not ended in a throw. Undefined if the run stopped short. */
  openPaths(): Path[] | undefined {
    const { jumps, state, looseEnds } = this.#run;
    const states = [...jumps.filter(({ kind }) => kind === 'return').map((jump) => jump.state), state];
    return this.givenUp ? undefined : [...states.map(({ path }) => path), ...looseEnds];
  }

  #start(): void {
    if (this.#validUpTo === Infinity && !this.#pending) this.#advance(-1, () => (this.#pending = this.#begin()));
  }

  /** Once all the statements have run, the state is that of falling off the end. */
  #visitsOfEnd(): Visit[] {
    const { state, values, frame } = this.#run;
    return state.reach === 'alive' ? [{ state, value: values.undefined, operands: frame.parameters }] : [];
  }

  #next(node: ts.Node): ts.Statement | undefined {
    const isNeeded = this.#validUpTo === Infinity && (this.#pending?.at(-1)?.pos ?? Infinity) < node.end;
    return isNeeded ? this.#pending?.pop() : undefined;
  }

  #advance(from: number, work: () => unknown): void {
    this.#validUpTo = from;
    const outcome = tryTo(work);
    if (outcome instanceof GivenUp) return void (this.givenUp = outcome);
    this.#validUpTo = Infinity;
    for (const [node, visit] of this.#run.visits.splice(0)) append(this.#visits, node, visit);
  }

  /** Runs all that comes before the statements, and gives those. */
  #begin(): ts.Statement[] {
    const { unit } = this;
    const run = this.#run;
    if (hasBody(unit)) enterFunction(run, unit);
    const body = ts.isSourceFile(unit) ? unit : ts.isPropertyDeclaration(unit) ? unit.initializer : unit.body;
    if (body && (ts.isSourceFile(body) || ts.isBlock(body))) {
      hoistVariables(run, body);
      hoistFunctions(run, body.statements);
      return body.statements.toReversed();
    }
    if (body) executeReturn(run, unit, body);
    return [];
  }
}
