/** What a function needs of its callers: a site or a guard within it, and the condition on which that is reached. */
import type ts from 'typescript';
import { tagText, type Contract, type Origin, type Sourced } from '../contracts/contract.js';
import { isOfParse } from '../contracts/leniency.js';
import type { Relation } from '../contracts/relation.js';
import type { Move } from '../declared/shapes/shape.js';
import { memoize } from '../program/memo.js';
import type { FunctionWithBody } from '../program/syntax.js';
import type { Target } from '../sites/site.js';
import { failsSilently } from '../sources/builtins/index.js';
import { originAt } from '../sources/origins.js';
import {
  countParts,
  inputsOf,
  keyOfCondition,
  subtermsOf,
  testsOf,
  type Condition,
  type Effects,
  type Input,
  type Term,
} from './terms.js';

/** A throw or an assertion, in the function where it is written. */
export interface Guard {
  readonly node: ts.Node;
  readonly holder: FunctionWithBody;
  readonly manner: 'throws' | 'rejects' | 'asserts';
  /** In the holder's own terms. */
  readonly condition: Condition;
}

/** The operands of a relation, as terms or as values. */
export interface RelationOperands<T> {
  readonly given: readonly T[];
  readonly isComplete: boolean;
  readonly receiver: T | undefined;
  readonly result?: T | undefined;
  readonly parts?: ReadonlyMap<string, T> | undefined;
}

/** What has to hold where the condition is reached. `T` is a term in a summary, and a value at a call. */
export type Requirement<T> =
  | {
      readonly kind: 'value';
      readonly subject: T;
      /** From the subject to the part that the contracts speak of. */
      readonly path: readonly Move[];
      readonly contracts: readonly Sourced<Contract>[];
      readonly target: Target;
    }
  | { readonly kind: 'relation'; readonly relation: Sourced<Relation>; readonly operands: RelationOperands<T> }
  /** It must not be reached at all. */
  | { readonly kind: 'guard'; readonly guard: Guard }
  /** Whatever function the caller passes gets these arguments. */
  | { readonly kind: 'callback'; readonly callee: T; readonly args: readonly T[] };

export function mapRequirement<A, B>(requirement: Requirement<A>, convert: (part: A) => B): Requirement<B> {
  switch (requirement.kind) {
    case 'value':
      return { ...requirement, subject: convert(requirement.subject) };
    case 'relation': {
      const { given, isComplete, receiver, result, parts } = requirement.operands;
      const operands = {
        given: given.map((each) => convert(each)),
        isComplete,
        receiver: receiver && convert(receiver),
        result: result && convert(result),
        parts: parts && new Map(Array.from(parts, ([key, part]) => [key, convert(part)])),
      };
      return { ...requirement, operands };
    }
    case 'guard':
      return requirement;
    case 'callback':
      return {
        ...requirement,
        callee: convert(requirement.callee),
        args: requirement.args.map((each) => convert(each)),
      };
  }
}

export function partsOfRequirement<T>(requirement: Requirement<T>): T[] {
  const parts: T[] = [];
  mapRequirement(requirement, (part) => parts.push(part));
  return parts;
}

/** One call on the way to a contract. Chains share their ends. */
export interface Link {
  readonly node: ts.Node;
  /** What gets the value there: `resize()`. */
  readonly name: string;
  readonly next: Link | undefined;
}

export function linksOf(chain: Link | undefined): Link[] {
  const steps: Link[] = [];
  for (let step = chain; step; step = step.next) steps.push(step);
  return steps;
}

/** How a place is reached, beyond what a condition can say. */
export interface Circumstances {
  /** If not, it is in a closure that may never run, or one of several functions may be called on the way. */
  readonly isSure: boolean;
  /** It is in the function that the call returns, and so is reached only if that is called. */
  readonly isInResult?: boolean | undefined;
  /** It may be reached after the call has returned. */
  readonly isDeferred: boolean;
  /** What is thrown there comes out of the call, comes out of its promise, or is out of the caller's reach. */
  readonly throwing: 'throws' | 'rejects' | 'detached';
  /** The site has a warning of its own, so that only an error is left to say at a call. */
  readonly isWarnedOf: boolean;
  /** Other code gets the value first. If that throws on it, and the caller catches that, all is well. */
  readonly mayThrowFirst?: boolean | undefined;
}

export interface Need extends Circumstances {
  readonly requirement: Requirement<Term>;
  readonly condition: Condition;
  /** What has happened to the objects of the requirement by then. */
  readonly effects: Effects | undefined;
  /** The site or the guard at the end of the chain. */
  readonly source: ts.Node;
  readonly chain: Link | undefined;
}

/** Needs come from contracts, from guards, and from calls of a function that the caller passes. */
export type NeedKind = 'contract' | 'guard' | 'callback';

export function originsOf({ requirement }: Pick<Need, 'requirement'>): Origin[] {
  if (requirement.kind === 'value') return requirement.contracts.map(({ origin }) => origin);
  if (requirement.kind === 'relation') return [requirement.relation.origin];
  const node = requirement.kind === 'guard' ? requirement.guard.node : undefined;
  return node ? [originAt('guards', 'guard', node.getSourceFile(), node.getStart())] : [];
}

/** Whether all that a bad value does is to throw, so that a `catch` is a way to handle it. A tag says no such thing. */
export function onlyThrows(requirement: Requirement<unknown>): boolean {
  if (requirement.kind === 'guard' || requirement.kind === 'callback') return true;
  if (requirement.kind === 'value' && requirement.contracts.every(isOfParse)) return true;
  const origins =
    requirement.kind === 'value' ? requirement.contracts.map(({ origin }) => origin) : [requirement.relation.origin];
  const throws = (origin: Origin): boolean =>
    origin.source === 'builtins'
      ? !failsSilently(origin)
      : origin.source === 'decorators' || origin.effect === 'throws';
  return origins.every(throws);
}

/** Needs of one source with equal keys ask the same. */
export function keyOfNeed({ requirement, condition, isSure, isInResult, isWarnedOf, effects }: Need): string {
  const parts = partsOfRequirement(requirement).map(({ key }) => key);
  const asked =
    requirement.kind === 'value'
      ? [requirement.target.path, requirement.path.map(String), requirement.contracts.map((each) => tagText(each))]
      : requirement.kind === 'relation' && requirement.relation.expectation;
  return JSON.stringify([parts, asked, keyOfCondition(condition), isSure, isInResult, isWarnedOf, effects?.length]);
}

export function termsOf({ requirement, condition }: Need): Term[] {
  return [...partsOfRequirement(requirement), ...testsOf(condition)];
}

export const sizeOf = memoize((need: Need): number => countParts(termsOf(need)));

export const inputsOfNeed = memoize((need: Need): readonly Input[] => inputsOf(termsOf(need)));

/** Whether a need speaks of each element of just one array. */
export const isOfEachElement = memoize((need: Need): boolean => {
  const parts = new Set(termsOf(need));
  for (const part of parts) for (const inner of subtermsOf(part)) parts.add(inner);
  return new Set([...parts].filter(({ kind }) => kind === 'position').map(({ key }) => key)).size === 1;
});
