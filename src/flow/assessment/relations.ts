/** Holds what arrives at a call or a `return` against a relation. */
import type ts from 'typescript';
import type { Reference, Relation } from '../../contracts/relation.js';
import { constantOf } from '../../values/index.js';
import type { Witness } from '../domain.js';
import type { Moment } from '../observation.js';
import type { Bindings } from '../relations.js';

/** One arrival at a call or a `return`. */
export interface Arrival {
  readonly moment: Moment;
  readonly bindings: Bindings;
}

const MOST_WITNESSES_TRIED = 8;

/** A way for a relation to fail that the program's own text spells out. */
export type RelationWitness =
  | { readonly kind: 'pass'; readonly arrival: Arrival }
  | { readonly kind: 'value'; readonly mention: Reference; readonly witness: Witness }
  | { readonly kind: 'edge'; readonly test: ts.Node; readonly isLastPass: boolean };

/** A relation that is sure to hold has none. */
export type RelationAssessment =
  | { readonly verdict: 'violation'; readonly arrivals: readonly Arrival[] }
  | { readonly verdict: 'possible'; readonly witness: RelationWitness }
  | { readonly verdict: 'unproven'; readonly arrival?: Arrival | undefined };

function findWitness(relation: Relation, { moment, bindings }: Arrival): RelationWitness | undefined {
  const fails = (at: Moment): boolean => at.isPossible && !at.split(relation, bindings).holds.isPossible;
  for (const mention of relation.mentions) {
    const value = moment.reference(mention, bindings);
    const { values, witnesses } = moment.knowledgeOf(value);
    const tried = constantOf(values) ? [] : witnesses.filter(({ isLatent }) => !isLatent);
    const witness = tried.slice(0, MOST_WITNESSES_TRIED).find((each) => fails(moment.givenWitness(value, each)));
    if (witness) return { kind: 'value', mention, witness };
  }
  const edge = moment.atIncludedBounds().find((each) => fails(each.moment));
  return edge && { kind: 'edge', test: edge.test, isLastPass: edge.isLastPass };
}

export function assessRelation(
  relation: Relation,
  arrivals: readonly Arrival[] | undefined,
): RelationAssessment | undefined {
  if (!arrivals) return { verdict: 'unproven' };
  const outcomes = arrivals.map((arrival) => ({ arrival, ...arrival.moment.split(relation, arrival.bindings) }));
  const failing = outcomes.filter(({ fails }) => fails.isPossible);
  if (failing.length === 0) return undefined;
  const isDoubted = ({ moment, bindings }: Arrival): boolean =>
    relation.mentions.some((mention) => moment.knowledgeOf(moment.reference(mention, bindings)).trust === 'doubted');
  if (outcomes.every(({ holds }) => !holds.isPossible) && !arrivals.some(isDoubted))
    return { verdict: 'violation', arrivals };
  for (const { arrival, holds } of failing) {
    // There are several arrivals where the passes of a loop were run one by one.
    const witness =
      !holds.isPossible && !isDoubted(arrival) ? ({ kind: 'pass', arrival } as const) : findWitness(relation, arrival);
    if (witness) return { verdict: 'possible', witness };
  }
  return { verdict: 'unproven', arrival: failing[0]?.arrival };
}
