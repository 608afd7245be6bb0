import type ts from 'typescript';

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
