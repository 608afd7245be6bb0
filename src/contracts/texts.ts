import { onlyKinds, withTrait, type Trait } from '../values/index.js';
import type { Contract } from './contract.js';

/** No comment can hold this tag, as only the built-ins have such contracts. */
export const SYNTAX_TAG = 'syntax';

/** A text that some parser takes. `noun` completes "must be ...". */
export function syntax(noun: string, isValid: (text: string) => boolean): Contract {
  const trait: Trait = { key: `${SYNTAX_TAG} ${noun}`, kind: 'string', test: (value) => isValid(String(value)) };
  return {
    tag: SYNTAX_TAG,
    operands: noun,
    expectation: `be ${noun}`,
    kinds: ['string'],
    ends: [],
    keep: (values) => withTrait(values, trait, true),
    reject: (values) => withTrait(onlyKinds(values, 'string'), trait, false),
  };
}

/** For a pattern that takes linear time. */
export function matching(noun: string, pattern: RegExp): Contract {
  return syntax(noun, (text) => pattern.test(text));
}

/** Whether one of the engine's own pure parsers takes a text. */
export function parses(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch {
    return false;
  }
}
