import type { Reference, Relation } from '../contracts/relation.js';
import { test } from './interpreter/conditions.js';
import { readProperty } from './memory/properties.js';
import type { Operands, Run } from './run.js';
import type { State } from './state.js';
import type { Value } from './value.js';

/** The values that a relation's names stand for at one call or one `return`. */
export interface Bindings extends Operands {
  readonly result?: Value;
}

export function valueOfReference(run: Run, { operand, path }: Reference, bindings: Bindings): Value {
  const { values, memory } = run;
  const omitted = typeof operand === 'number' && bindings.isComplete ? values.undefined : undefined;
  const base =
    (typeof operand === 'number'
      ? bindings.given[operand]
      : operand === 'this'
        ? bindings.receiver
        : bindings.result) ??
    omitted ??
    values.unknown();
  return path.reduce(
    (owner, name) => (owner === values.undefined ? owner : readProperty(memory, run.state, owner, name)),
    base,
  );
}

/** Splits the current state by whether a relation holds. */
export function testRelation(run: Run, relation: Relation, bindings: Bindings): { holds: State; fails: State } {
  const holding: State[] = [];
  for (const clause of relation.clauses) {
    const bound = new Map(
      [...clause.references].map(([node, reference]) => [node, valueOfReference(run, reference, bindings)]),
    );
    const { whenTrue, whenFalse } = run.within({ receiver: run.values.unknown(), condition: { clause, bound } }, () =>
      test(run, clause.expression),
    );
    holding.push(clause.outcome ? whenTrue : whenFalse);
    run.state = clause.outcome ? whenFalse : whenTrue;
  }
  return { fails: run.state, holds: run.join(holding) };
}

/** Takes declared relations as true. One that cannot hold has been reported where it is broken, and is passed over. */
export function assumeRelations(run: Run, relations: readonly Relation[], bindings: Bindings): void {
  for (const relation of relations) {
    const before = run.state;
    const takeBack = run.checkpoint();
    run.state = testRelation(run, relation, bindings).holds;
    takeBack();
    if (run.isDead()) run.state = before;
  }
}
