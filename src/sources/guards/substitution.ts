import { remember } from '../../program/memo.js';
import { distinctInputs, inputsOf, type Effects, type Formula, type Term } from './terms.js';

/** What a wrapper hands to its callee. */
export interface Passed {
  readonly leading: readonly Term[];
  /** What follows those: the wrapper's own rest parameter, nothing, or something unknown. */
  readonly tail: Extract<Term, { kind: 'rest' | 'omitted' | 'unknown' }>;
  /** Of the wrapper's code before the call. */
  readonly effects: Effects | undefined;
}

/** Retells the terms of a callee in terms of the arguments of a wrapper. */
export class Substitution {
  readonly #passed: Passed;
  readonly #terms = new Map<Term, Term>();
  readonly #formulas = new Map<Formula, Formula>();

  constructor(passed: Passed) {
    this.#passed = passed;
  }

  ofFormula(formula: Formula): Formula {
    return remember(this.#formulas, formula, () => {
      const names = [...formula.names].map(([name, { text, term }]) => [name, { text, term: this.#of(term) }] as const);
      return { ...formula, names: new Map(names), effects: this.#ofEffects(formula.effects) };
    });
  }

  #of(term: Term): Term {
    return remember(this.#terms, term, () => this.#retell(term));
  }

  #retell(term: Term): Term {
    const { leading, tail } = this.#passed;
    switch (term.kind) {
      case 'argument': {
        const offset = term.index - leading.length;
        return leading[term.index] ?? (tail.kind === 'rest' ? { kind: 'argument', index: tail.from + offset } : tail);
      }
      case 'rest': {
        const offset = term.from - leading.length;
        return tail.kind === 'rest' && offset >= 0 ? { kind: 'rest', from: tail.from + offset } : { kind: 'unknown' };
      }
      case 'property':
        return { ...term, owner: this.#of(term.owner), effects: this.#ofEffects(term.effects) };
      case 'default':
        return { ...term, given: this.#of(term.given), fallback: this.#of(term.fallback) };
      case 'formula':
        return this.ofFormula(term);
      case 'omitted':
      case 'unknown':
        return term;
    }
  }

  #ofEffects(own: Effects | undefined): Effects | undefined {
    const earlier = this.#passed.effects;
    if (!own) return earlier;
    const exposed = own.exposed.flatMap(({ index, path }) => {
      const root = this.#retell({ kind: 'argument', index });
      return inputsOf(path.reduce((owner, key): Term => ({ kind: 'property', owner, key, effects: undefined }), root));
    });
    return { exposed: distinctInputs([...(earlier?.exposed ?? []), ...exposed]) };
  }
}
