/** Works out the terms of a callee for the arguments of one call. */
import ts from 'typescript';
import type { Knowledge } from '../../flow/knowledge.js';
import type { Moment } from '../../flow/observation.js';
import type { Operands } from '../../flow/run.js';
import type { Value } from '../../flow/value.js';
import { memoize, memoizePair, remember } from '../../program/memo.js';
import { referencesTo } from '../../program/references.js';
import { symbolOf } from '../../program/symbols.js';
import { contains, isConst, isWritten, walk } from '../../program/syntax.js';
import { hasEffect } from '../../sources/guards/control.js';
import type { Condition } from '../../sources/guards/guard.js';
import { isVariable } from '../../sources/guards/scope.js';
import { partsOf, type Effects, type Formula, type Term } from '../../sources/guards/terms.js';
import {
  constantOf,
  exactly,
  FALSY,
  has,
  isSubset,
  kindsOf,
  ofKinds,
  TRUTHY,
  type ValueSet,
} from '../../values/index.js';

/** The state and the arguments at the start of one call. */
export interface Arrival {
  readonly moment: Moment;
  readonly operands: Pick<Operands, 'given' | 'isComplete'>;
}

const mayHaveEffect = memoize((expression: ts.Expression) => contains(expression, hasEffect));

/** Whether a term sees the objects of the call as they were passed, and leaves them so. */
function isTimeless(term: Term): boolean {
  if (term.kind === 'formula') return !term.effects && !mayHaveEffect(term.expression);
  return term.kind !== 'property' || !term.effects;
}

/** The names of outer variables that get assigned. What the caller knows of one may be out of date in the callee. */
const changingNames = memoizePair((checker: ts.TypeChecker, { expression, names, impliedBy }: Formula) => {
  const found: ts.Node[] = [];
  walk(expression, (node) => {
    const isFree = !impliedBy && !names.has(node) && isVariable(node);
    const declaration = isFree ? symbolOf(checker, node)?.valueDeclaration : undefined;
    const isLet = declaration && ts.isVariableDeclaration(declaration) && !isConst(declaration);
    if (isLet && referencesTo(checker, declaration, isWritten).length > 0) found.push(node);
    return !ts.isFunctionLike(node);
  });
  return found;
});

/** Whether a set has all the values of each of its kinds, as that of a plain type does. */
export function isWholeKinds(values: ValueSet): boolean {
  return isSubset(ofKinds(...kindsOf(values)), values);
}

/** What is known of these terms depends on no state, so all the conditions of a call share it. */
const settledAt = memoize<Arrival, Map<Term, Value>>(() => new Map());

class Evaluation {
  readonly #arrival: Arrival;
  #moment: Moment;
  readonly #values = new Map<Term, Value>();
  /** The objects that the callee has made. Any code that it runs may change them. */
  readonly #made: Value[] = [];

  private constructor(arrival: Arrival) {
    this.#arrival = arrival;
    this.#moment = arrival.moment;
  }

  static outcomeOf(arrival: Arrival, formula: Formula): boolean | undefined {
    const evaluation = new Evaluation(arrival);
    const value = evaluation.#compute(formula);
    const canBe = (side: ValueSet): boolean => evaluation.#moment.assuming(value, side).isPossible;
    const canHold = canBe(TRUTHY);
    return canHold === canBe(FALSY) ? undefined : canHold;
  }

  static knowledgeOf(arrival: Arrival, term: Term): Knowledge {
    const evaluation = new Evaluation(arrival);
    const value = evaluation.#valueOf(term);
    return evaluation.#moment.knowledgeOf(value);
  }

  #valueOf(term: Term): Value {
    return isTimeless(term)
      ? remember(this.#values, term, () => this.#compute(term))
      : remember(settledAt(this.#arrival), term, () => this.#settle(term));
  }

  /** Each term that belongs to a later time is worked out apart, and only what is known of its value is kept. */
  #settle(term: Term): Value {
    const apart = new Evaluation(this.#arrival);
    const value = apart.#compute(term);
    if (!apart.#moment.isPossible) return this.#moment.unknown();
    const known = { ...apart.#moment.knowledgeOf(value), witnesses: [] };
    return value.definition.kind === 'constant' ? value : this.#moment.memory.values.opaque(() => known);
  }

  #compute(term: Term): Value {
    const { given, isComplete } = this.#arrival.operands;
    switch (term.kind) {
      case 'argument':
        return given[term.index] ?? this.#compute({ kind: isComplete ? 'omitted' : 'unknown' });
      case 'rest':
        return this.#keep(this.#moment.arrayOf(given.slice(term.from), isComplete));
      case 'property': {
        const owner = this.#valueOf(term.owner);
        this.#undergo(term.effects);
        return this.#isUndefined(owner) ? owner : this.#moment.property(owner, term.key);
      }
      case 'default': {
        const value = this.#valueOf(term.given);
        if (this.#isUndefined(value)) return this.#valueOf(term.fallback);
        return has(this.#moment.knowledgeOf(value).values, undefined) ? this.#moment.unknown() : value;
      }
      case 'formula':
        return this.#evaluate(term);
      case 'omitted':
        return this.#moment.constant(undefined);
      case 'unknown':
        return this.#moment.unknown();
    }
  }

  #evaluate(formula: Formula): Value {
    const { expression, names, effects, impliedBy } = formula;
    const bound = new Map([...names].map(([name, part]) => [name, this.#valueOf(part.term)]));
    // To follow a helper costs much, and shows nothing unless something is known of its arguments.
    if (bound.size > 0 && mayHaveEffect(expression) && [...bound.values()].every((value) => this.#isVague(value)))
      return this.#moment.unknown();
    const { checker } = this.#moment.surroundings.project;
    for (const name of changingNames(checker, formula)) bound.set(name, this.#moment.unknown());
    this.#undergo(effects);
    return this.#keep(this.#moment.evaluate({ expression, scope: impliedBy }, bound, this.#arrival.operands.given));
  }

  #isVague(value: Value): boolean {
    const { values } = this.#moment.knowledgeOf(value);
    const isMadeHere = value.definition.kind === 'allocation' || value.definition.kind === 'constant';
    return !isMadeHere && !constantOf(values) && isWholeKinds(values);
  }

  #isUndefined(value: Value): boolean {
    return isSubset(this.#moment.knowledgeOf(value).values, exactly(undefined));
  }

  #keep({ moment, value }: { moment: Moment; value: Value }): Value {
    this.#moment = moment;
    this.#made.push(value);
    return value;
  }

  #undergo(effects: Effects | undefined): void {
    if (!effects) return;
    const exposed = effects.exposed.map(({ index, path }) =>
      path.reduce((owner, key) => this.#moment.property(owner, key), this.#compute({ kind: 'argument', index })),
    );
    this.#moment = this.#moment.afterUnknownCode([...exposed, ...this.#made]);
  }
}

/** The outcome that a condition is sure to have, if there is one. The guards of a function share most conditions. */
export const outcomeOf = memoizePair((arrival: Arrival, formula: Formula) => Evaluation.outcomeOf(arrival, formula));

/** A value that a guard tests, by the name that it has there. */
export interface Tested {
  readonly text: string;
  readonly known: Knowledge;
}

export function testedBy({ formula }: Condition, arrival: Arrival): Tested[] {
  return partsOf(formula).map(({ text, term }) => ({ text, known: Evaluation.knowledgeOf(arrival, term) }));
}
