/** Where in the code values and changes came about. Only messages read this; it never steers the analysis. */
import type ts from 'typescript';
import type { State, Value } from './domain.js';

/** An expression that may have changed what other code can reach. */
export interface Change {
  readonly node: ts.Node;
  readonly before: State;
  readonly after: State;
}

export class Trail {
  /** By value: the first expression, or name of a declaration, that had it. */
  readonly firstNodes = new Map<number, ts.Node>();
  /** In the order in which they ended, so the innermost comes first. */
  readonly changes: Change[] = [];

  noteValue(node: ts.Node, { id }: Value): void {
    if (!this.firstNodes.has(id)) this.firstNodes.set(id, node);
  }

  noteEvaluation(node: ts.Node, before: State, after: State): void {
    if (before.epoch !== after.epoch || before.versions !== after.versions) this.changes.push({ node, before, after });
  }
}
