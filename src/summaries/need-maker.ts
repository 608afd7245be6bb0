import ts from 'typescript';
import type { Analysis } from '../flow/analysis.js';
import type { Path, Value } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import type { Memory } from '../flow/memory/memory.js';
import type { Moment } from '../flow/observation.js';
import { idOfOutcome } from '../flow/paths.js';
import { LIMITS } from '../program/limits.js';
import { once } from '../program/memo.js';
import { contains, isWithin, unitOf, type FunctionWithBody, type Unit } from '../program/syntax.js';
import { mayBeObject } from '../values/index.js';
import { ancestorsOf, conditionFor, type Outcomes } from './conditions.js';
import {
  mapRequirement,
  partsOfRequirement,
  sizeOf,
  type Circumstances,
  type Link,
  type Need,
  type Requirement,
} from './need.js';
import type { TermReader } from './term-reader.js';
import { branchingsIn, inputsOf, overlap, type Condition, type Input, type Leaf, type Term } from './terms.js';

/** Something that has to hold at one moment of a function's analysis. */
export interface Requiring extends Circumstances {
  readonly requirement: Requirement<Value>;
  readonly moment: Moment;
  /** Where the function itself is at that moment. */
  readonly place: ts.Node;
  readonly source: ts.Node;
  readonly chain: Link | undefined;
  /** Paths within a callee that go past its site, and then on with this function. */
  readonly onward?: readonly Path[];
}

/** The paths of a function that may yet end in a return. */
function returningIn(analysis: Analysis): ReadonlySet<number> | undefined {
  const paths = analysis.openPaths();
  return paths && ancestorsOf(paths);
}

/** Turns what has to hold within a function into what it needs of its callers. */
export class NeedMaker {
  readonly #reader: () => TermReader;

  constructor(
    readonly flow: Flow,
    readonly owner: FunctionWithBody,
    readerFor: (memory: Memory) => TermReader,
  ) {
    this.#reader = once(() => readerFor(flow.analysisOf(owner).memory));
  }

  termOf(value: Value): Term {
    return this.#reader().termOf(value);
  }

  /** Undefined if the way there cannot be told, or is too long to tell. */
  needOf(requiring: Requiring): Need | undefined {
    const { moment, source, chain, isSure, isInResult, isDeferred, throwing, isWarnedOf, mayThrowFirst } = requiring;
    const reader = this.#reader();
    if (moment.memory !== reader.memory) return undefined;
    const requirement = mapRequirement(requiring.requirement, (value) => reader.termOf(value, moment.state));
    const parts = partsOfRequirement(requirement);
    if (requirement.kind !== 'guard' && !parts.some(({ isOpen }) => isOpen)) return undefined;
    const condition = this.#conditionOf(requiring, requirement.kind === 'guard' ? undefined : inputsOf(parts));
    if (!condition) return undefined;
    const isOfObjects = partsOfRequirement(requiring.requirement).some((value) =>
      mayBeObject(moment.knowledgeOf(value).values),
    );
    const effects = isOfObjects ? reader.effectsAt(moment.state) : undefined;
    const need = {
      requirement,
      condition,
      effects,
      source,
      chain,
      isSure,
      isInResult,
      isDeferred,
      throwing,
      isWarnedOf,
      mayThrowFirst,
    };
    return sizeOf(need) <= LIMITS.termSize ? need : undefined;
  }

  /** `subjects` are the inputs that have to keep a contract. A guard has none: one throw is as good as another to it. */
  #conditionOf(
    { moment, place, onward = [] }: Requiring,
    subjects: readonly Input[] | undefined,
  ): Condition | undefined {
    const reader = this.#reader();
    const units: Unit[] = [];
    for (let unit = unitOf(place); units.at(-1) !== this.owner; unit = unitOf(unit)) units.push(unit);
    const [returning, passing] = [units.map((unit) => returningIn(this.flow.analysisOf(unit))), ancestorsOf(onward)];
    const hasTry = once(() => contains(this.owner.body, ts.isTryStatement));
    const decide = ({ test, whenTrue, whenFalse }: Outcomes): Condition => {
      if (whenTrue && whenFalse) return reader.branchingOf(test, whenTrue, whenFalse);
      const [way = 'misses', isOnTrue] = [whenTrue ?? whenFalse, whenTrue !== undefined];
      const besides = (leaf: Leaf): Condition =>
        isOnTrue ? reader.branchingOf(test, way, leaf) : reader.branchingOf(test, leaf, way);
      // Within a `try` block, that it was entered is no question.
      if (
        !test.value &&
        ts.isTryStatement(test.node.parent) &&
        test.node.parent.tryBlock === test.node &&
        isWithin(place, test.node)
      )
        return way;
      const other = idOfOutcome(test, !isOnTrue);
      // A callback's path has only the side on which it runs.
      const isOfCallback = units.some((unit) => unit.parent === test.node && unit !== this.owner);
      // The ways through a helper meet again where it returns, so only its throw can lead past the place.
      const mayReturn =
        (isWithin(test.node, this.owner) || hasTry()) && returning.some((ids) => ids?.has(other) ?? true);
      if (isOfCallback || mayReturn || passing.has(other)) return besides('misses');
      if (!subjects) return way;
      const term = reader.testOf(test);
      if (term.isRead) return besides('throws');
      return inputsOf([term]).some((input) => subjects.some((subject) => overlap(input, subject)))
        ? besides('misses')
        : way;
    };
    const condition = conditionFor([[moment.state.path, 'reaches']], decide);
    return typeof condition === 'object' && branchingsIn(condition).length > LIMITS.termSize ? undefined : condition;
  }
}
