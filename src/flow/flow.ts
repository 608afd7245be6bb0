import ts from 'typescript';
import type { Declarations, Declared } from '../declared/declared.js';
import { OverBudget } from '../program/giving-up.js';
import { remember } from '../program/memo.js';
import { ignoresArray, REDUCING_METHODS } from '../program/mutation.js';
import type { Project } from '../program/project.js';
import {
  contains,
  declaredName,
  isCall,
  isFreshObject,
  isFunctionValue,
  isWithin,
  lastName,
  unitOf,
  withWrappers,
  type Call,
  type Unit,
} from '../program/syntax.js';
import { isHoisted, isNeverAssigned, isSettledAt, type Variable } from '../program/variables.js';
import { constantOf, exactly, join, mayBe, Numbers } from '../values/index.js';
import { Analysis, type Birth } from './analysis.js';
import { mayBeTurnedOff } from './belief/components.js';
import type { Knowledge, State, Value } from './domain.js';
import { INTERPRETER } from './interpreter/index.js';
import { localValue } from './interpreter/names.js';
import { IMPOSSIBLE, joinKnowledge } from './knowledge.js';
import { ARRAY_LENGTHS } from './memory/lengths.js';
import { Memory } from './memory/memory.js';
import { readProperty } from './memory/properties.js';
import { Moment, type Observation } from './observation.js';
import { passed } from './paths.js';
import { assume } from './reasoning/assume.js';
import { comparison } from './reasoning/comparisons.js';
import { joinStates } from './reasoning/join.js';
import { isSurely, knowledgeAt } from './reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from './reasoning/witnesses.js';
import type { Summaries, Surroundings } from './run.js';
import { callsFeeding, countAt, SOME_ITEMS } from './standard/collections.js';
import { BLANK, isDead } from './state.js';

function isConditional(node: ts.Node): boolean {
  return (
    ts.isIfStatement(node) ||
    ts.isConditionalExpression(node) ||
    ts.isSwitchStatement(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isBinaryExpression(node)
  );
}

/** Only a callback is sure to run where it is written. A stored closure may be called behind some further test. */
function runsInPlace(closure: Unit): boolean {
  const { parent } = withWrappers(closure);
  return (
    isFunctionValue(closure) &&
    (ts.isCallExpression(parent) ||
      ts.isNewExpression(parent) ||
      (ts.isJsxExpression(parent) && !mayBeTurnedOff(parent)))
  );
}

/** `when(page > 0, () => load(page))`: an argument that tests a variable may keep the callback from running. */
function isBesideTest({ parent: call }: Unit, { declaration }: Variable): boolean {
  const isMention = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === declaredName(declaration);
  const isTest = (node: ts.Expression): boolean =>
    !isFunctionValue(node) && !isFreshObject(node) && !ts.isIdentifier(node) && contains(node, isMention);
  return isCall(call) && (call.arguments?.some(isTest) ?? false);
}

function testOfReceiver(analysis: Analysis, call: Call): ts.Node | undefined {
  const visit = analysis.visitsOf(call)?.find(({ operands }) => operands);
  return visit?.operands?.receiver && knowledgeAt(visit.operands.receiver, visit.state).testedBy;
}

/** The callback of an array runs on the condition that there is an element at each index that it gets. */
function visiting(analysis: Analysis, call: Call | undefined, start: State): Pick<Birth, 'state' | 'item'> {
  const { memory } = analysis;
  const [visit, another] = (call && analysis.visitsOf(call)?.filter(({ operands }) => operands)) ?? [];
  const owner = visit?.operands?.receiver;
  if (!call || !visit || !owner || another || !isSurely(owner, visit.state, 'array'))
    return { state: call ? passed(memory.values, start, undefined, call) : start, item: undefined };
  const method = lastName(call.expression) ?? '';
  // Earlier calls of the callback may have changed the elements.
  const state = memory.forget(
    ignoresArray(method, call.arguments?.[0]) ? visit.state : memory.expose(visit.state, owner),
  );
  const from = REDUCING_METHODS.has(method) && call.arguments?.length === 1 ? 1 : 0;
  const index = { kind: 'position', owner, from, state: visit.state } as const;
  const length = readProperty(memory, visit.state, owner, 'length');
  const hasItems = Numbers.min(knowledgeAt(length, visit.state).values.numbers) > from;
  const key = memory.withProvenance(memory.values.within(ARRAY_LENGTHS), index);
  const isThere = memory.values.computed(comparison('<', undefined), [key, length], state);
  // Only some methods are sure to go through all the elements.
  const item = /^(?:some|every|find|reduceRight)/.test(method)
    ? undefined
    : ({ index, element: { kind: 'element', owner, key, state } } as const);
  return {
    state: hasItems && owner.definition.kind !== 'opaque' ? start : passed(memory.values, start, isThere, call),
    item,
  };
}

function accumulatedFor({ analysis, closure }: Birth): Knowledge | undefined {
  const [call] = callsFeeding(closure);
  if (!call || !REDUCING_METHODS.has(lastName(call.expression) ?? '')) return undefined;
  const all = analysis.visitsOf(call)?.flatMap(({ value, operands }) => (operands ? [] : [value.accumulated?.()]));
  return all?.length && all.every((each) => each !== undefined) ? all.reduce(joinKnowledge) : undefined;
}

function withoutChoices(knowledge: Knowledge): Knowledge {
  return constantOf(knowledge.values) ? knowledge : { ...knowledge, witnesses: [] };
}

/** The flow analysis of a file, or of one function with no regard for what is around it. A function is analysed when a site in it first asks. */
export class Flow {
  readonly project: Project;
  readonly declarations: Declarations;
  readonly #summaries: Summaries;
  readonly #root: Unit;
  readonly #analyses = new Map<Unit, Analysis>();

  constructor(project: Project, declarations: Declarations, summaries: Summaries, root: Unit) {
    this.project = project;
    this.declarations = declarations;
    this.#summaries = summaries;
    this.#root = root;
  }

  /**
   * Each arrival at a node: none if it cannot be reached, and undefined if its function was too much to analyse.
   * With `'operands'`, the arrivals at the start of a call or at a `return`; otherwise those that give its value.
   */
  observe(node: ts.Node, what: 'value' | 'operands' = 'value', unit = unitOf(node)): Observation[] | undefined {
    const analysis = this.analysisOf(unit);
    return analysis
      .visitsOf(node)
      ?.filter(({ operands }) => (operands !== undefined) === (what === 'operands'))
      .map(({ state, value, operands }) => ({
        value,
        operands,
        moment: new Moment(analysis.surroundings, analysis.memory, state),
      }));
  }

  /** Why the code up to a node was too much to analyse. It completes "but ...". */
  reasonAt(node: ts.Node): string {
    return this.analysisOf(unitOf(node)).givenUp?.reason ?? new OverBudget().message;
  }

  /** A moment at which nothing is known. */
  blank(): Moment {
    return new Moment(this.#surroundings(undefined), new Memory(), BLANK);
  }

  analysisOf(unit: Unit): Analysis {
    return remember(this.#analyses, unit, () => {
      const birth = this.#birthOf(unit);
      return new Analysis(unit, this.#surroundings(birth), birth);
    });
  }

  #birthOf(closure: Unit): Birth | undefined {
    if (ts.isSourceFile(closure) || closure === this.#root) return undefined;
    const around = unitOf(closure);
    // Most functions stand at the top of their file, where there is nothing to inherit that is worth running it for.
    if (ts.isSourceFile(around) && !runsInPlace(closure) && !ts.findAncestor(closure, isConditional)) return undefined;
    const analysis = this.analysisOf(around);
    const states = analysis.visitsOf(closure)?.flatMap(({ state, operands }) => (operands ? [] : [state]));
    if (!states) return undefined;
    const calls = callsFeeding(closure);
    const state = joinStates(analysis.memory, this.#withItems(analysis, calls, states), 'still guard');
    return {
      analysis,
      closure,
      testOfItems: calls[0] && testOfReceiver(analysis, calls[0]),
      ...visiting(analysis, calls[0], state),
    };
  }

  /** The states in which a callback is made, given that it runs, so that the calls that feed it had some items. */
  #withItems(analysis: Analysis, [call, ...earlier]: readonly Call[], states: State[]): State[] {
    const visits = call && analysis.visitsOf(call)?.filter(({ operands }) => operands);
    if (!call || visits?.length !== states.length) return states;
    const counts = visits.map((visit) => countAt(this.project, analysis.memory, call, visit));
    if (!counts.every((count) => count !== undefined)) return states;
    const narrowed = states.map((state, at) => (counts[at] ? assume(state, counts[at], SOME_ITEMS) : state));
    // A callback is still worth checking while the array that it is written for is empty.
    return narrowed.every(isDead) ? states : this.#withItems(analysis, earlier, narrowed);
  }

  #surroundings(birth: Birth | undefined): Surroundings {
    const captured = new Map<Variable, Value | undefined>();
    return {
      project: this.project,
      declarations: this.declarations,
      summaries: this.#summaries,
      interpreter: INTERPRETER,
      closure: birth?.closure,
      testOfItems: birth?.testOfItems,
      item: birth?.item,
      accumulated: () => birth && accumulatedFor(birth),
      captured: (variable, memory) =>
        remember(captured, variable, () => this.#inherited(variable, birth) ?? this.#settled(variable, memory)),
    };
  }

  /** The value that an enclosing function's variable had when the closure was made, if it keeps it. */
  #inherited(variable: Variable, innermost: Birth | undefined): Value | undefined {
    let isInPlace = true;
    for (let birth = innermost; birth; birth = birth.analysis.outer) {
      const { analysis, closure, state } = birth;
      isInPlace &&= runsInPlace(closure) && !isBesideTest(closure, variable);
      if (analysis.unit !== variable.owner) continue;
      const value = isSettledAt(variable, closure) ? localValue(analysis.memory, state, variable) : undefined;
      if (!value || isInPlace) return value;
      const known = withoutChoices(knowledgeAt(value, state));
      return {
        ...value,
        definition: value.definition.kind === 'constant' ? value.definition : { kind: 'opaque' },
        atBirth: () => known,
        promised: undefined,
      };
    }
    return undefined;
  }

  /** A variable that is never assigned has one of the values that its declaration can give it. */
  #settled(variable: Variable, memory: Memory): Value | undefined {
    const { declaration, owner } = variable;
    if (!isNeverAssigned(variable)) return undefined;
    const declared = (): Declared => this.declarations.of(declaration);
    let hasBegun = false;
    const knowledge = (): Knowledge => {
      const isCyclic = hasBegun;
      hasBegun = true;
      const typed = knowledgeOfDeclared(declared());
      const isWorthRunning =
        !isCyclic &&
        isWithin(declaration, this.#root) &&
        (['number', 'string', 'bigint', 'boolean'] as const).some((kind) => mayBe(typed.values, kind));
      const observations = isWorthRunning ? this.observe(declaration.name, 'value', owner) : undefined;
      if (!observations?.length) return ts.isSourceFile(owner) ? typed : withoutChoices(typed);
      const known = observations
        .map(({ moment, value }) => moment.knowledgeOf(memory.values.promised(value, declared)))
        .reduce(joinKnowledge, IMPOSSIBLE);
      return withoutChoices(
        isHoisted(declaration) ? { ...known, values: join(known.values, exactly(undefined)) } : known,
      );
    };
    const value = memory.values.opaque(knowledge, { declared });
    if (!ts.isSourceFile(owner))
      return isWithin(owner, this.#root) ? value : memory.withProvenance(value, { kind: 'captured', variable });
    const isObject = declaration.initializer !== undefined && ts.isObjectLiteralExpression(declaration.initializer);
    return isObject ? memory.withProvenance(value, { kind: 'module', variable }) : value;
  }
}
