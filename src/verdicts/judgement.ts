import type ts from 'typescript';
import type { Contract, Origin, Source, Sourced } from '../contracts/contract.js';
import type { RelationAssessment } from '../flow/assessment/relations.js';
import type { Assessment } from '../flow/assessment/values.js';
import type { Verdict } from '../flow/assessment/verdict.js';
import type { Suspicion } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import type { Application } from '../program/applications.js';
import type { CountSite, Obligation, PostconditionSite, PreconditionSite, Target } from '../sites/site.js';
import type { Catalogue } from '../sources/catalogue.js';
import type { Check } from '../summaries/callee-needs.js';
import type { NeedAssessment } from '../summaries/encounter.js';
import type { ProgramSummaries } from '../summaries/index.js';

/** What it takes to judge the sites of one file. */
export interface Judge {
  readonly catalogue: Catalogue;
  readonly summaries: ProgramSummaries;
  readonly flow: Flow;
  /** If not, a site that is neither a violation nor possible needs no closer look. */
  readonly seeksUnproven: boolean;
  /** Unproven sites are wanted only if they are suspect. A call that hands a suspect to a wrapper is one too. */
  readonly seeksSuspects: boolean;
}

/**
 * What goes unchecked once a value has another type.
 * - `demand`: the value demands something of its callers, and the type does not.
 * - `promise`: the type promises something, and the value does not.
 * - `store`: code writes to the value under a type that demands less.
 */
export type Loss = 'demand' | 'promise' | 'store';

/** All that a verdict rests on, as data. Reports put it into words. */
export type Evidence =
  | {
      readonly kind: 'value';
      readonly obligation: Obligation;
      readonly assessment: Assessment;
      readonly contract: Sourced<Contract>;
      /** An edit of the underlined expression can mend it. */
      readonly isMendable: boolean;
    }
  | {
      readonly kind: 'handover';
      readonly target: Target;
      readonly assessment: Assessment;
      readonly contract: Sourced<Contract>;
    }
  | { readonly kind: 'conversion'; readonly loss: Loss; readonly target: Target; readonly expectation: string }
  | { readonly kind: 'count'; readonly site: CountSite; readonly contract: Sourced<Contract> }
  | {
      readonly kind: 'relation';
      readonly site: PreconditionSite | PostconditionSite;
      readonly assessment: RelationAssessment;
      readonly limit: string | undefined;
    }
  | {
      readonly kind: 'need';
      readonly application: Application;
      readonly check: Check;
      readonly assessment: NeedAssessment;
    }
  | {
      readonly kind: 'abandoned';
      readonly target: Target | undefined;
      readonly expectation: string | undefined;
      readonly reason: string;
    };

/** The verdict on a site that is not proven. */
export interface Judgement {
  readonly verdict: Verdict;
  /** What a report underlines. */
  readonly node: ts.Node;
  /** Of the contract that a report names. */
  readonly origin: Origin;
  /** Of all the contracts that may be broken there. */
  readonly sources: readonly Source[];
  readonly evidence: Evidence;
}

export function sourcesOf(stated: readonly { readonly origin: Origin }[]): Source[] {
  return [...new Set(stated.map(({ origin }) => origin.source))];
}

export function suspicionIn({ verdict, evidence }: Pick<Judgement, 'verdict' | 'evidence'>): Suspicion | undefined {
  if (verdict !== 'unproven') return undefined;
  return evidence.kind === 'value'
    ? evidence.assessment.suspicion
    : evidence.kind === 'need'
      ? evidence.assessment.ofValue?.suspicion
      : undefined;
}
