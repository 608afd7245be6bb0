import ts from 'typescript';
import { remember } from '../program/memo.js';
import type { Project } from '../program/project.js';
import { isFunctionValue, isWithin, unitOf, withWrappers, type Call, type Unit } from '../program/syntax.js';
import { constantOf, exactly, join, mayBe } from '../values/index.js';
import { Analysis, type Birth } from './analysis.js';
import type { Declarations, Declared } from '../declared/declared.js';
import { localValue } from './interpreter/names.js';
import { IMPOSSIBLE, joinKnowledge, type Knowledge } from './knowledge.js';
import { Memory } from './memory/memory.js';
import { Moment, type Observation } from './observation.js';
import { assume } from './reasoning/assume.js';
import { joinStates } from './reasoning/join.js';
import { knowledgeAt } from './reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from './reasoning/witnesses.js';
import type { Surroundings } from './run.js';
import { callsFeeding, countAt, SOME_ITEMS } from './standard/collections.js';
import { BLANK, isDead, type State } from './state.js';
import type { Value } from './value.js';
import { isHoisted, isNeverAssigned, isSettledAt, type Variable } from '../program/variables.js';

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
    (ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isJsxExpression(parent))
  );
}

function testOfReceiver(analysis: Analysis, call: Call): ts.Node | undefined {
  const visit = analysis.visitsOf(call)?.find(({ operands }) => operands);
  return visit?.operands?.receiver && knowledgeAt(visit.operands.receiver, visit.state).testedBy;
}

function withoutChoices(knowledge: Knowledge): Knowledge {
  return constantOf(knowledge.values) ? knowledge : { ...knowledge, witnesses: [] };
}

/** The flow analysis of one file. A function is analysed when a site in it first asks. */
export class Flow {
  readonly #project: Project;
  readonly #declarations: Declarations;
  readonly #file: ts.SourceFile;
  readonly #analyses = new Map<Unit, Analysis>();

  constructor(project: Project, declarations: Declarations, file: ts.SourceFile) {
    this.#project = project;
    this.#declarations = declarations;
    this.#file = file;
  }

  /**
   * Each arrival at a node: none if it cannot be reached, and undefined if its function was too much to analyse.
   * With `'operands'`, the arrivals at the start of a call or at a `return`; otherwise those that give its value.
   */
  observe(node: ts.Node, what: 'value' | 'operands' = 'value', unit = unitOf(node)): Observation[] | undefined {
    const analysis = this.#analysisOf(unit);
    return analysis
      .visitsOf(node)
      ?.filter(({ operands }) => (operands !== undefined) === (what === 'operands'))
      .map(({ state, value, operands }) => ({
        value,
        operands,
        moment: new Moment(analysis.surroundings, analysis.memory, state),
      }));
  }

  /** A moment at which nothing is known, for questions about a function's guards. */
  blank(): Moment {
    return new Moment(this.#surroundings(undefined), new Memory(), BLANK);
  }

  #analysisOf(unit: Unit): Analysis {
    return remember(this.#analyses, unit, () => {
      const birth = this.#birthOf(unit);
      return new Analysis(unit, this.#surroundings(birth), birth);
    });
  }

  #birthOf(closure: Unit): Birth | undefined {
    if (ts.isSourceFile(closure)) return undefined;
    const around = unitOf(closure);
    // Most functions stand at the top of their file, where there is nothing to inherit that is worth running it for.
    if (ts.isSourceFile(around) && !runsInPlace(closure) && !ts.findAncestor(closure, isConditional)) return undefined;
    const analysis = this.#analysisOf(around);
    const states = analysis.visitsOf(closure)?.flatMap(({ state, operands }) => (operands ? [] : [state]));
    if (!states) return undefined;
    const calls = callsFeeding(closure);
    const state = joinStates(analysis.memory, this.#withItems(analysis, calls, states), 'still guard');
    return { analysis, closure, state, testOfItems: calls[0] && testOfReceiver(analysis, calls[0]) };
  }

  /** The states in which a callback is made, given that it runs, so that the calls that feed it had some items. */
  #withItems(analysis: Analysis, [call, ...earlier]: readonly Call[], states: State[]): State[] {
    const visits = call && analysis.visitsOf(call)?.filter(({ operands }) => operands);
    if (!call || visits?.length !== states.length) return states;
    const counts = visits.map((visit) => countAt(this.#project, analysis.memory, call, visit));
    if (!counts.every((count) => count !== undefined)) return states;
    const narrowed = states.map((state, at) => (counts[at] ? assume(state, counts[at], SOME_ITEMS) : state));
    // A callback is still worth checking while the array that it is written for is empty.
    return narrowed.every(isDead) ? states : this.#withItems(analysis, earlier, narrowed);
  }

  #surroundings(birth: Birth | undefined): Surroundings {
    const captured = new Map<Variable, Value | undefined>();
    return {
      project: this.#project,
      declarations: this.#declarations,
      testOfItems: birth?.testOfItems,
      captured: (variable, memory) =>
        remember(captured, variable, () => this.#inherited(variable, birth) ?? this.#settled(variable, memory)),
    };
  }

  /** The value that an enclosing function's variable had when the closure was made, if it keeps it. */
  #inherited(variable: Variable, innermost: Birth | undefined): Value | undefined {
    let isInPlace = true;
    for (let birth = innermost; birth; birth = birth.analysis.outer) {
      const { analysis, closure, state } = birth;
      isInPlace &&= runsInPlace(closure);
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
    const declared = (): Declared => this.#declarations.of(declaration);
    let hasBegun = false;
    const knowledge = (): Knowledge => {
      const isCyclic = hasBegun;
      hasBegun = true;
      const typed = knowledgeOfDeclared(declared());
      const isWorthRunning =
        !isCyclic &&
        isWithin(declaration, this.#file) &&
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
    return memory.values.opaque(knowledge, { declared });
  }
}
