import type ts from 'typescript';
import type { Primitive } from '../values/index.js';

/** A parameter by position, the result, or the receiver. */
export type Operand = number | 'result' | 'this';

/** An operand, or a property within one. */
export interface Reference {
  readonly operand: Operand;
  readonly path: readonly string[];
  /** As the contract spells it: `items.length`. */
  readonly text: string;
}

/** A JavaScript condition, and the outcome that it should have. */
export interface Clause {
  readonly expression: ts.Expression;
  readonly outcome: boolean;
  /** What the names in the expression stand for. */
  readonly references: ReadonlyMap<ts.Node, Reference>;
  /** The names that stand for a constant, because a wrapper passes one to the function that holds the condition. */
  readonly constants?: ReadonlyMap<ts.Node, Primitive>;
  /** For a condition parsed from a tag: the place whose constants it can name. */
  readonly scope?: ts.Node;
}

/** A demand on several values at once. It holds when any of its clauses does. */
export interface Relation {
  readonly clauses: readonly Clause[];
  /** Completes "must ...": `satisfy lo <= hi`. */
  readonly expectation: string;
  /** What the expectation speaks of, if not of the call as a whole. */
  readonly subject?: Reference;
  /** The values that decide it, each with its whole path. */
  readonly mentions: readonly Reference[];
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
  const clauses = relation.clauses.map((clause) => ({
    ...clause,
    references: new Map([...clause.references].map(([node, reference]) => [node, move(reference)])),
  }));
  return { ...relation, clauses, mentions, subject: relation.subject && move(relation.subject) };
}
