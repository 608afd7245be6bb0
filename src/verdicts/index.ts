/** Gives each site its verdict. */
import ts from 'typescript';
import type { Source } from '../contracts/contract.js';
import { relevanceOf } from '../declared/relevance/index.js';
import { worstOf } from '../flow/assessment/verdict.js';
import { applicationsAt } from '../program/applications.js';
import { attempt, GivenUp, tryTo } from '../program/giving-up.js';
import { append } from '../program/memo.js';
import { isExpectedToThrow } from '../sites/expected-throws.js';
import type { Site } from '../sites/site.js';
import { judgeApplication } from './applications.js';
import { isExcused, isKeptAtSight } from './builtins.js';
import { judgeConversion } from './conversions.js';
import { judgeHandover } from './handovers.js';
import { suspicionIn, type Judge, type Judgement } from './judgement.js';
import { judgeRelation } from './relations.js';
import { judgeCount, judgeValue } from './values.js';

function judgeSite(judge: Judge, site: Site): Judgement[] {
  switch (site.kind) {
    case 'value':
      return judgeValue(judge, site);
    case 'count':
      return judgeCount(judge, site);
    case 'precondition':
    case 'postcondition':
      return isKeptAtSight(judge, site) ? [] : judgeRelation(judge, site);
    case 'application':
      return judgeApplication(judge, site);
    case 'handover':
      return judgeHandover(judge, site);
    case 'conversion':
      return judgeConversion(judge, site);
    case 'abandoned':
      return abandoned(judge, site, site.reason);
  }
}

/** A site whose analysis gave out is unproven. What a callee needs is unproven within that callee already. */
function abandoned({ catalogue }: Judge, site: Site, reason: string): Judgement[] {
  if (site.kind === 'application' || (site.kind === 'value' && site.certainty === 'cast')) return [];
  const { node } = site;
  const first = site.kind === 'value' ? site.obligations[0] : site.kind === 'count' ? site : undefined;
  const stated = 'relation' in site ? site.relation : first?.contracts[0];
  const source = relevanceOf(catalogue).hasOwnContracts ? 'tags' : 'builtins';
  const origin = stated?.origin ?? { source, text: 'not known' };
  const evidence = { kind: 'abandoned', target: first?.target, expectation: stated?.expectation, reason } as const;
  // Where the contract was not found, it may as well be a library's.
  const sources: Source[] = stated || source === 'tags' ? [origin.source] : ['builtins', 'libraries'];
  return [{ verdict: 'unproven', node, origin, sources, evidence }];
}

function applicationAround({ node }: Judgement): ts.Node | undefined {
  return ts.findAncestor(node, (each) => applicationsAt(each).length > 0);
}

/** Leaves out what a callee's summary says of a call that breaks a contract which the callee states. */
function withoutRepetitions(all: readonly Judgement[]): Judgement[] {
  const broken = new Set(
    all.filter(({ verdict, evidence }) => verdict === 'violation' && evidence.kind !== 'need').map(applicationAround),
  );
  return all.filter(({ evidence }) => evidence.kind !== 'need' || !broken.has(evidence.application.node));
}

function isSought({ seeksUnproven, seeksSuspects }: Judge, judgement: Judgement): boolean {
  return judgement.verdict !== 'unproven' || seeksUnproven || (seeksSuspects && suspicionIn(judgement) !== undefined);
}

/** In source order. A node that meets several demands gets only the worst. */
export function judgeSites(judge: Judge, sites: readonly Site[]): Judgement[] {
  const { context } = judge.catalogue;
  const judged = sites.flatMap((site) => {
    const outcome = tryTo(() => judgeSite(judge, site));
    return outcome instanceof GivenUp ? abandoned(judge, site, outcome.reason) : outcome;
  });
  const byNode = new Map<ts.Node, Judgement[]>();
  const standing = withoutRepetitions(judged).filter((each) => !attempt(() => isExcused(judge, each), false));
  for (const each of standing) append(byNode, each.node, each);
  return [...byNode.values()]
    .flatMap((all) =>
      worstOf(all)
        .filter((each) => isSought(judge, each))
        .slice(0, 1),
    )
    .filter(({ node }) => !isExpectedToThrow(context.checker, node))
    .sort((a, b) => a.node.getStart() - b.node.getStart());
}
