import type ts from 'typescript';
import type { Contract, Sourced } from '../contracts/contract.js';
import type { Relation } from '../contracts/relation.js';
import type { Invocation, Invoking } from '../declared/shapes/invocations.js';
import { AWAITED, type Given, type Move, type Shape } from '../declared/shapes/shape.js';
import type { Application } from '../program/applications.js';
import { ELEMENT } from '../sources/reading.js';
import type { Signature } from '../sources/subjects.js';

/** What a contract speaks of, as a message names it: `'options.retries'` of `connect()`. */
export interface Target {
  readonly path: string;
  readonly owner?: string | undefined;
}

export function targetAfter({ path, owner }: Target, move: Move): Target {
  if (move === AWAITED) return { path, owner };
  if (move === ELEMENT || /^\d+$/.test(move)) return { path: `${path}[${move === ELEMENT ? '' : move}]`, owner };
  return { path: path ? `${path}.${move}` : move, owner };
}

export function describeTarget({ path, owner = '' }: Target): string {
  const [, whole = '', index] = /^(.*?)(?:\[(\d*)\])?$/s.exec(path) ?? [];
  const base = whole ? `'${whole}'${owner && ` of ${owner}`}` : owner;
  const text = index === undefined ? base : index === '' ? `each element of ${base}` : `element ${index} of ${base}`;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The contracts that a place puts on a value, and what messages call it. */
export interface Demand {
  readonly shape: Shape;
  readonly target: Target;
}

export function demandAfter({ shape, target }: Demand, move: Move, given?: Given): Demand {
  return { shape: shape.move(move, given), target: targetAfter(target, move) };
}

/** One value, or one part of it, that has to keep some contracts. */
export interface Obligation {
  /** What a report underlines. */
  readonly node: ts.Node;
  /** Where the flow analysis notes the value. */
  readonly observed: ts.Node;
  /** From that value to the one that the contracts speak of. */
  readonly path: readonly Move[];
  readonly contracts: readonly Sourced<Contract>[];
  readonly target: Target;
  /** It stands for the parts that were past a limit, and is unproven. */
  readonly isAbandoned?: boolean;
}

/**
 * Which verdicts a site can get.
 * - `cast`: only a violation, as a cast is trusted.
 * - `sometimes`: a violation is only possible, as another function may be called, or a spread may replace the value.
 * - `unknown`: only unproven, as there is no telling which value arrives.
 */
export type Certainty = 'full' | 'cast' | 'sometimes' | 'unknown';

/** A place where a value meets contracts. The arms and elements that are written there are its obligations. */
export interface ValueSite {
  readonly kind: 'value';
  readonly node: ts.Node;
  readonly obligations: readonly Obligation[];
  readonly certainty: Certainty;
}

/** The number of arguments that a call gives a rest parameter. */
export interface CountSite {
  readonly kind: 'count';
  readonly node: Invoking;
  readonly least: number;
  readonly isExact: boolean;
  readonly contracts: readonly Sourced<Contract>[];
  readonly target: Target;
}

export interface PreconditionSite {
  readonly kind: 'precondition';
  readonly node: Invoking;
  readonly relation: Sourced<Relation>;
  readonly invocation: Invocation;
  readonly callee: Signature;
}

export interface PostconditionSite {
  readonly kind: 'postcondition';
  /** The returned expression, a bare `return`, or the brace that ends the function. */
  readonly node: ts.Node;
  /** Where the flow analysis notes it: a `return`, a short arrow function or a body. */
  readonly exit: ts.Node;
  /** A `finally` block runs after it, and may change what the condition speaks of. */
  readonly mayBeUndone: boolean;
  readonly relation: Sourced<Relation>;
  /** The function's name, as in `capped()`. */
  readonly name: string;
}

/** The arguments of a function that may need something of them, though it states nothing. */
export interface ApplicationSite {
  readonly kind: 'application';
  readonly node: ts.Node;
  readonly application: Application;
}

/** A function is given a type, and so may be called with whatever that type allows. */
export interface HandoverSite {
  readonly kind: 'handover';
  readonly node: ts.Expression;
}

/** A value is given another type, or an implementation that of an overload, so their contracts are compared. */
export interface ConversionSite {
  readonly kind: 'conversion';
  readonly node: ts.Node;
}

/** Stands for the sites of a node, where the search for them was given up. */
export interface AbandonedSite {
  readonly kind: 'abandoned';
  readonly node: ts.Node;
  /** Completes "but ...". */
  readonly reason: string;
}

export type Site =
  | ValueSite
  | CountSite
  | PreconditionSite
  | PostconditionSite
  | ApplicationSite
  | HandoverSite
  | ConversionSite
  | AbandonedSite;
