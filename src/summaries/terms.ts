/** The values within a function, told in terms of its inputs. A term holds no state, so it outlives its analysis. */
import type ts from 'typescript';
import type { Cause, Knowledge, Operation } from '../flow/domain.js';
import type { Constant } from '../program/constant.js';
import { LIMITS } from '../program/limits.js';
import { memoize, remember } from '../program/memo.js';
import type { Call } from '../program/syntax.js';
import type { Variable } from '../program/variables.js';

/** Stands in a path for any element. */
export const ANY_KEY = '[]';

/** An argument, the receiver, or a variable from outside the function, or a property within one. */
export interface Input {
  readonly root: number | 'this' | Variable;
  readonly path: readonly string[];
  /** The root is the array of the arguments from that position on. */
  readonly isRest?: boolean;
}

/** Other code has run since the call began. It may have changed anything shared, and the inputs that it got hold of. */
export type Effects = readonly { readonly input: Input; readonly isOfContents: boolean }[];

export type TermBody =
  | { readonly kind: 'input'; readonly input: Input }
  /**
   * What a field of the receiver, or a variable of a module, holds when the call begins. It `isSettled` if only a
   * constructor writes it. If not, only a caller that has just written or tested it knows more than `known`.
   */
  | { readonly kind: 'state'; readonly input: Input; readonly known: Knowledge; readonly isSettled: boolean }
  | {
      readonly kind: 'property';
      readonly owner: Term;
      readonly name: string;
      readonly effects: Effects | undefined;
      /** What the function has written to the same property of another input, which may be the same object. */
      readonly alias?: { readonly owner: Term; readonly value: Term } | undefined;
    }
  | { readonly kind: 'element'; readonly owner: Term; readonly index: Term; readonly effects: Effects | undefined }
  /** Stands for each index of an array, from one on. */
  | { readonly kind: 'position'; readonly owner: Term; readonly from: number; readonly effects: Effects | undefined }
  | { readonly kind: 'constant'; readonly constant: Constant; readonly cause: Cause | undefined }
  | { readonly kind: 'computed'; readonly operation: Operation; readonly operands: readonly Term[] }
  /** A call of a standard method. The first operand is its receiver. */
  | {
      readonly kind: 'standard';
      readonly call: Call;
      readonly operands: readonly Term[];
      readonly known: Knowledge;
      readonly effects: Effects | undefined;
    }
  /** The first source where the condition is reached, and the second where it is missed. */
  | { readonly kind: 'choice'; readonly condition: Condition; readonly sources: readonly [Term, Term] }
  /** One that the function makes. */
  | { readonly kind: 'object'; readonly isArray: boolean; readonly properties: ReadonlyMap<string, Term> }
  /** `mentions` are the inputs that had a say in it, in a way that the analysis cannot read. */
  | { readonly kind: 'unknown'; readonly known: Knowledge; readonly mentions: readonly Input[] };

export type Term = TermBody & {
  /** Terms with equal keys have equal values. */
  readonly key: number;
  readonly depth: number;
  /** A caller has a say in it. */
  readonly isOpen: boolean;
  /** No part of it is unknown, or is state that most callers know nothing of. */
  readonly isRead: boolean;
};

/** Where a path through a function leads: to the place in question, past it, or to a throw. */
export type Leaf = 'reaches' | 'misses' | 'throws';

/** A decision diagram. Branchings share what follows them, so it is no larger than the code that it comes from. */
export type Condition = Leaf | Branching;

export interface Branching {
  readonly test: Term;
  readonly node: ts.Node;
  readonly whenTrue: Condition;
  readonly whenFalse: Condition;
  /** Lower than that of each branching that follows it. */
  readonly order: number;
  readonly key: number;
}

export function keyOfCondition(condition: Condition): string {
  return typeof condition === 'string' ? condition : String(condition.key);
}

/** Each before all that follow it. */
export const branchingsIn = memoize((first: Branching): readonly Branching[] => {
  const found = new Set([first]);
  for (const { whenTrue, whenFalse } of found)
    for (const next of [whenTrue, whenFalse]) if (typeof next !== 'string') found.add(next);
  return [...found].sort((a, b) => a.order - b.order);
});

export function testsOf(condition: Condition): Term[] {
  return typeof condition === 'string' ? [] : branchingsIn(condition).map(({ test }) => test);
}

export function subtermsOf(term: TermBody): readonly Term[] {
  switch (term.kind) {
    case 'property':
      return term.alias ? [term.owner, term.alias.owner, term.alias.value] : [term.owner];
    case 'position':
      return [term.owner];
    case 'element':
      return [term.owner, term.index];
    case 'computed':
    case 'standard':
      return term.operands;
    case 'choice':
      return [...term.sources, ...testsOf(term.condition)];
    case 'object':
      return [...term.properties.values()];
    case 'input':
    case 'state':
    case 'constant':
    case 'unknown':
      return [];
  }
}

/** How many distinct parts these terms have, which is what it costs to work them out at a call. It stops past the limit. */
export function countParts(terms: readonly Term[]): number {
  const parts = new Set(terms);
  for (const part of parts) if (parts.size <= LIMITS.termSize) for (const inner of subtermsOf(part)) parts.add(inner);
  return parts.size;
}

/** Whether a term could have one known value, if the inputs that `isKnown` accepts do. */
export function mayBeSettled(term: Term, isKnown: (input: Input) => boolean, seen = new Map<Term, boolean>()): boolean {
  const isSettled = (part: Term): boolean => mayBeSettled(part, isKnown, seen);
  return remember(seen, term, () => {
    const input = term.kind === 'choice' ? undefined : inputOf(term);
    if (input) return isKnown(input);
    if (term.kind === 'choice')
      return (
        term.sources.some((source) => source.isOpen && isSettled(source)) || testsOf(term.condition).some(isSettled)
      );
    // One known side may decide a comparison, as it does `-1 < items.length`.
    const parts = subtermsOf(term);
    return term.kind !== 'unknown' && parts.every(({ kind }) => kind !== 'unknown') && parts.some(isSettled);
  });
}

function within(owner: Input | undefined, key: string): Input | undefined {
  return owner && { ...owner, path: [...owner.path, key] };
}

/** The input that a term is, a default or a `?.` aside. Undefined if it is worked out in some way. */
export function inputOf(term: Term): Input | undefined {
  if (term.kind === 'input' || term.kind === 'state') return term.input;
  if (term.kind === 'property') return within(inputOf(term.owner), term.name);
  if (term.kind === 'element') return term.index.kind === 'position' ? within(inputOf(term.owner), ANY_KEY) : undefined;
  const [only, another] = term.kind === 'choice' ? term.sources.filter(({ isOpen }) => isOpen) : [];
  return only && !another ? inputOf(only) : undefined;
}

export function keyOfInput({ root, path, isRest }: Input): string {
  const start = typeof root === 'object' ? `@${String(root.declaration.pos)}` : `${isRest ? '...' : ''}${String(root)}`;
  return [start, ...path, ''].join('.');
}

/** Whether one of two inputs is the other, or lies within it. */
export function overlap(a: Input, b: Input): boolean {
  const [first, second] = [keyOfInput(a), keyOfInput(b)];
  return first.startsWith(second) || second.startsWith(first);
}

/** The inputs that these terms depend on. One that is only a way to another is left out. */
export function inputsOf(terms: readonly Term[]): Input[] {
  const found = new Map<string, Input>();
  const parts = new Set(terms);
  for (const part of parts) {
    const input = part.kind === 'choice' ? undefined : inputOf(part);
    for (const each of input ? [input] : part.kind === 'unknown' ? part.mentions : [])
      found.set(keyOfInput(each), each);
    if (!input) for (const inner of subtermsOf(part)) parts.add(inner);
  }
  const keys = [...found.keys()];
  return [...found].flatMap(([key, input]) =>
    keys.some((other) => other !== key && other.startsWith(key)) ? [] : input,
  );
}
