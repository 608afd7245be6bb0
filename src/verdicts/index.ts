/** Gives each site its verdict. */
import type ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import { attempt } from '../program/limits.js';
import { append } from '../program/memo.js';
import type { Catalogue } from '../sources/catalogue.js';
import type { FileDeclarations } from '../declared/declarations.js';
import { describeTarget, type Site } from '../sites/site.js';
import { isExpectedToThrow } from './expected-throws.js';
import { worstOf, type Finding } from './finding.js';
import { isRepetition, judgeGuards } from './guards/index.js';
import { isFeatureTest } from './probes.js';
import { judgePostcondition, judgePrecondition } from './relations.js';
import { judgeCount, judgeValue } from './values.js';

/** What it takes to judge the sites of one file. */
export interface Judge {
  readonly catalogue: Catalogue;
  readonly declarations: FileDeclarations;
  readonly flow: Flow;
}

function judgeSite(judge: Judge, site: Site): Finding[] {
  switch (site.kind) {
    case 'value':
      return judgeValue(judge, site);
    case 'count':
      return judgeCount(judge, site);
    case 'precondition':
      return judgePrecondition(judge, site);
    case 'postcondition':
      return judgePostcondition(judge, site);
    case 'guard':
      return judgeGuards(judge, site);
  }
}

/** A site whose analysis gave out is unproven. */
function unjudged(site: Site): Finding[] {
  if (site.kind === 'guard' || (site.kind === 'value' && site.certainty === 'cast')) return [];
  const first = site.kind === 'value' ? site.obligations[0] : site.kind === 'count' ? site : undefined;
  const broken = 'relation' in site ? site.relation : first?.contracts[0];
  if (!broken) return [];
  const { expectation, origin } = broken;
  const target = first ? describeTarget(first.target) : 'This code';
  const actual = 'it is too complex to analyse';
  return [{ verdict: 'unproven', node: site.node, target, expectation, actual, origin, sources: [origin.source] }];
}

/** The findings in source order. A node that meets several demands gets only the worst. */
export function judgeSites(judge: Judge, sites: readonly Site[]): Finding[] {
  const byNode = new Map<ts.Node, Finding[]>();
  for (const finding of sites.flatMap((site) => attempt(() => judgeSite(judge, site), undefined) ?? unjudged(site)))
    append(byNode, finding.node, finding);
  return [...byNode.values()]
    .flatMap((findings) => worstOf(findings).slice(0, 1))
    .filter(({ node }) => !isExpectedToThrow(judge.catalogue.context.checker, node))
    .filter(
      ({ node, origin }) =>
        origin.source !== 'builtins' || !attempt(() => isFeatureTest(judge.catalogue.context, node), false),
    )
    .filter((finding, _, all) => !isRepetition(finding, all))
    .sort((a, b) => a.node.getStart() - b.node.getStart());
}
