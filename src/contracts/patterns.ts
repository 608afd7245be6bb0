import vm from 'node:vm';
import { LIMITS } from '../program/limits.js';
import { once, remember } from '../program/memo.js';
import { Numbers, onlyKinds, withLengths, withTrait, type Trait } from '../values/index.js';
import type { Contract } from './contract.js';
import { lengthsOfPattern } from './pattern-lengths.js';

const MOST_UNTIMED_STEPS = 1e6;
const timedSearch = once(() => ({ script: new vm.Script('text.search(regexp)'), context: vm.createContext({}) }));

/** An upper bound on backtracking. A repeated group may take exponential time, and each other choice multiplies it. */
function mostSteps(source: string, text: string): number {
  if (/\)[*+{]|\\[1-9k]/.test(source)) return Infinity;
  const count = (choices: RegExp): number => source.match(choices)?.length ?? 0;
  return (text.length + 1) ** (count(/[*+{]/g) + 1) * 2 ** count(/[?|]/g);
}

/** Whether `text` matches from its start on, or undefined if the engine does not finish in time. */
function matches(regexp: RegExp, text: string): boolean | undefined {
  if (mostSteps(regexp.source, text) < MOST_UNTIMED_STEPS) return text.search(regexp) !== -1;
  const { script, context } = timedSearch();
  try {
    return script.runInContext(Object.assign(context, { regexp, text }), { timeout: LIMITS.patternTime }) !== -1;
  } catch {
    return undefined;
  }
}

/** Throws a SyntaxError if the pattern is not a valid one. */
function pattern(source: string, flags: string): Contract {
  const regexp = new RegExp(source, flags.replace(/[gd]/g, ''));
  const results = new Map<string, boolean | undefined>();
  const lengths = lengthsOfPattern(regexp);
  const trait: Trait = {
    key: `pattern ${String(regexp)}`,
    kind: 'string',
    test: (value) => remember(results, String(value), () => matches(regexp, String(value))),
  };
  return {
    tag: 'pattern',
    operands: String(regexp),
    expectation: `match ${String(regexp)}`,
    kinds: ['string'],
    ends: [],
    keep: (values) => withTrait(lengths ? withLengths(values, Numbers.integers(...lengths)) : values, trait, true),
    reject: (values) => withTrait(onlyKinds(values, 'string'), trait, false),
  };
}

export function tryPattern(source: string, flags: string): Contract | SyntaxError {
  try {
    return pattern(source, flags);
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
}
