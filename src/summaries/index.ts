/**
 * The summaries of a program's functions, each worked out when it is first asked for. They are kept on the program, so an
 * edit to any file leaves none stale.
 *
 * Each kind rests only on the kinds before it: changes, contents, results, needs. Within a kind, functions that call each
 * other in a circle are told nothing of each other, or what a fixed number of rounds gives. So no summary depends on which was asked for first.
 */
import ts from 'typescript';
import { declarationsOf } from '../declared/declarations.js';
import { Flow } from '../flow/flow.js';
import type { Memory } from '../flow/memory/memory.js';
import type { Summaries } from '../flow/run.js';
import { withEffort } from '../program/effort.js';
import { attempt } from '../program/giving-up.js';
import { LIMITS } from '../program/limits.js';
import { memoize, once, remember } from '../program/memo.js';
import { OnDemand } from '../program/on-demand.js';
import { hasBody, hasModifier, isAsync, unitOf, type FunctionWithBody, type Unit } from '../program/syntax.js';
import { settlingWriteOf } from '../program/writes.js';
import type { Catalogue } from '../sources/catalogue.js';
import type { NeedSource } from './callee-needs.js';
import { readChanges } from './changes.js';
import { readContents } from './contents.js';
import { ALL_INPUTS, AMBIENT, withWholeRest, type Inputs } from './inflows.js';
import { NeedMaker } from './need-maker.js';
import type { Need, NeedKind } from './need.js';
import { readNeeds } from './needs.js';
import { Reachability } from './reachability.js';
import { mayReject } from './rejections.js';
import { Replay } from './replay.js';
import { readFieldValue, readResult } from './results.js';
import { inRounds } from './rounds.js';
import { TermFactory } from './term-factory.js';
import { TermReader } from './term-reader.js';

const NOTHING_KNOWN: Summaries = {
  changesOf: () => undefined,
  contentsOf: () => undefined,
  resultOf: () => undefined,
  fieldOf: () => undefined,
  mayReject: () => false,
};

function withinBudget<T>(summarise: () => T, fallback: T, effort: number = LIMITS.summaryEffort): T {
  return attempt(() => withEffort(effort, summarise), fallback);
}

function onDemand<K, V>(read: (key: K) => V | undefined): (key: K) => V | undefined {
  const answers = new OnDemand<K, V | undefined>(
    (key) => withinBudget(() => read(key), undefined),
    () => undefined,
  );
  return (key) => answers.get(key);
}

/** What a function needs of some of its inputs. */
interface Question {
  readonly owner: FunctionWithBody;
  readonly inputs: Inputs;
}

const questionsOf = memoize<FunctionWithBody, Map<Inputs, Question>>(() => new Map());

function questionOf(owner: FunctionWithBody, inputs = ALL_INPUTS): Question {
  const whole = withWholeRest(owner, inputs);
  return remember(questionsOf(owner), whole, () => ({ owner, inputs: whole }));
}

function byKind<V>(make: (kind: NeedKind) => V): (kind: NeedKind) => V {
  const made = new Map<NeedKind, V>();
  return (kind) => remember(made, kind, () => make(kind));
}

export class ProgramSummaries implements Summaries, NeedSource {
  readonly factory = new TermFactory();

  constructor(readonly catalogue: Catalogue) {}

  /** The analysis of a file, or of one function with no regard for what is around it. */
  flowOf(root: Unit, summaries: Summaries = this): Flow {
    return new Flow(this.catalogue.context, declarationsOf(this.catalogue), summaries, root);
  }

  readonly readerFor = (memory: Memory, owner: FunctionWithBody, followsState = false): TermReader => {
    const holder = ts.isPropertyDeclaration(owner.parent) ? owner.parent : owner;
    const isOfInstance = !ts.isConstructorDeclaration(owner) && !hasModifier(holder, ts.ModifierFlags.Static);
    const isSettled = (name: string): boolean =>
      isOfInstance &&
      ts.isClassLike(holder.parent) &&
      settlingWriteOf(this.catalogue.context, holder.parent, name) !== undefined;
    return new TermReader(this.factory, memory, owner, isSettled, followsState);
  };

  readonly changesOf: Summaries['changesOf'] = onDemand((owner: FunctionWithBody) =>
    readChanges(this.flowOf(owner, { ...NOTHING_KNOWN, changesOf: this.changesOf }), owner),
  );

  readonly contentsOf: Summaries['contentsOf'] = onDemand((declaration: ts.Declaration) =>
    readContents(this.catalogue.context, declaration, (unit, assumed) => {
      const contentsOf: Summaries['contentsOf'] = (other) => (other === declaration ? assumed : this.contentsOf(other));
      return this.flowOf(unit, { ...NOTHING_KNOWN, changesOf: this.changesOf, contentsOf });
    }),
  );

  readonly #results = onDemand((owner: FunctionWithBody) =>
    readResult(this.flowOf(owner), owner, (memory) => this.readerFor(memory, owner)),
  );

  readonly resultOf: Summaries['resultOf'] = (callee, run, operands) => {
    const term = this.#results(callee);
    return term && new Replay(run, operands, isAsync(callee) ? operands.given : []).valueOf(term);
  };

  readonly #fieldValues = onDemand((write: ts.Node) => {
    const owner = unitOf(write);
    const flow = this.flowOf(owner, { ...NOTHING_KNOWN, changesOf: this.changesOf });
    return hasBody(owner) ? readFieldValue(flow, write, (memory) => this.readerFor(memory, owner)) : undefined;
  });

  readonly fieldOf: Summaries['fieldOf'] = (constructor, name, run, operands) => {
    const write = settlingWriteOf(this.catalogue.context, constructor.parent, name);
    const term = write && this.#fieldValues(write);
    return term?.isOpen ? new Replay(run, operands).valueOf(term) : undefined;
  };

  readonly reachabilityOf = byKind((kind) => new Reachability(this.catalogue, kind));

  /** Whether or not the shortcuts are taken, as it has a say in verdicts. */
  readonly #guardsByName = once(() =>
    this.catalogue.takesShortcuts ? this.reachabilityOf('guard') : new Reachability(this.catalogue, 'guard', true),
  );

  readonly mayReject: Summaries['mayReject'] = (call, hasWitnesses) =>
    mayReject(this.catalogue, this.#guardsByName(), call, hasWitnesses);

  readonly #needs = byKind((kind) =>
    inRounds<Question, readonly Need[]>({
      count: LIMITS.recursiveRounds,
      nothing: [],
      isWorthRounds: ({ owner }) => owner.end - owner.pos <= LIMITS.recursiveLength,
      answer: (question, ask) => this.#readNeeds(kind, question, ask),
    }),
  );

  #readNeeds(
    kind: NeedKind,
    { owner, inputs }: Question,
    ask: (question: Question) => readonly Need[],
  ): readonly Need[] {
    const needsOf: NeedSource['needsOf'] = (callee, its, wanted) =>
      its === kind ? ask(questionOf(callee, wanted)) : this.needsOf(callee, its, wanted);
    const source = { catalogue: this.catalogue, factory: this.factory, reachabilityOf: this.reachabilityOf, needsOf };
    const readerFor = (memory: Memory): TermReader => this.readerFor(memory, owner, (inputs & AMBIENT) !== 0);
    return withinBudget(
      () => readNeeds(source, new NeedMaker(this.flowOf(owner), owner, readerFor), kind, inputs),
      [],
      kind === 'contract' ? LIMITS.needEffort : LIMITS.summaryEffort,
    );
  }

  readonly needsOf: NeedSource['needsOf'] = (owner, kind, inputs) => this.#needs(kind)(questionOf(owner, inputs));
}

export const summariesOf = memoize((catalogue: Catalogue) => new ProgramSummaries(catalogue));
