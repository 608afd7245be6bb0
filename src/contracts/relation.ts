import type ts from 'typescript';
import type { ValueSet } from '../values/index.js';
import type { TextSpan } from './faults.js';

/** A parameter by position, the result, or the receiver. */
export type Operand = number | 'result' | 'this';

/** Measures with equal keys give equal results. */
export interface Measure {
  readonly key: string;
  readonly apply: (values: ValueSet) => ValueSet;
}

/** An operand, or a property within one. */
export interface Reference {
  readonly operand: Operand;
  readonly path: readonly string[];
  /** As the contract spells it: `items.length`. */
  readonly text: string;
  /** Present if it stands for something that is worked out from that value, such as its size in bytes. */
  readonly measure?: Measure;
  /** A message need not say what it is. */
  readonly isUntold?: boolean;
}

/** A demand on several values at once, as a JavaScript condition. */
export interface Relation {
  readonly expression: ts.Expression;
  /** What the names in the expression stand for. */
  readonly references: ReadonlyMap<ts.Node, Reference>;
  /** The place whose constants the expression can name. */
  readonly scope: ts.Node;
  /** Completes "must ...": `satisfy lo <= hi`. */
  readonly expectation: string;
  /** The expectation is put in words, and the expression is no code that could stand at a call. */
  readonly isInWords?: boolean;
  /** What the expectation speaks of, if not of the call as a whole. */
  readonly subject?: Reference;
  /** The values that decide it, each with its whole path. */
  readonly mentions: readonly Reference[];
  /** Where a tag states it, if a fault in it should be reported there. */
  readonly span?: TextSpan;
}

/** The same relation for a function whose parameters stand elsewhere. Undefined if it lacks one. */
export function withOperands<T extends Relation>(
  relation: T,
  positionOf: (index: number) => number | undefined,
): T | undefined {
  const move = (reference: Reference): Reference => {
    const { operand } = reference;
    return typeof operand === 'number' ? { ...reference, operand: positionOf(operand) ?? -1 } : reference;
  };
  const mentions = relation.mentions.map(move);
  if (mentions.some(({ operand }) => operand === -1)) return undefined;
  const references = new Map([...relation.references].map(([node, reference]) => [node, move(reference)]));
  return { ...relation, references, mentions, subject: relation.subject && move(relation.subject) };
}
