/** Gives preconditions and postconditions their verdicts. */
import ts from 'typescript';
import type { Reference } from '../contracts/relation.js';
import { arrivalsAtRelation } from '../flow/assessment/bindings.js';
import { assessRelation } from '../flow/assessment/relations.js';
import type { PostconditionSite, PreconditionSite } from '../sites/site.js';
import { requiredByRelation } from '../summaries/requirings.js';
import { isProvenByCallers } from './callers.js';
import type { Judge, Judgement } from './judgement.js';

/** The expression that gives each operand its value, where one does. */
export type Spelling = (operand: Reference['operand']) => ts.Node | undefined;

export function spellingAt(site: PreconditionSite | PostconditionSite): Spelling {
  if (site.kind === 'postcondition') return (operand) => (operand === 'result' ? site.node : undefined);
  const { args, offset } = site.invocation;
  return (operand) => {
    const isPlaced =
      typeof operand === 'number' && !args.slice(0, operand - offset + 1).some(({ isSpread }) => isSpread);
    return isPlaced ? args[operand - offset]?.node : undefined;
  };
}

/** The argument that a relation is about, if it is about one. */
function argumentAtFault(site: PreconditionSite): ts.Node | undefined {
  const { subject, mentions } = site.relation;
  const [first] = subject ? [subject] : mentions;
  return first && (subject ?? mentions.every(({ operand }) => operand === first.operand))
    ? spellingAt(site)(first.operand)
    : undefined;
}

export function judgeRelation(judge: Judge, site: PreconditionSite | PostconditionSite): Judgement[] {
  const { origin } = site.relation;
  const arrivals = arrivalsAtRelation(judge.flow, site);
  const assessment = assessRelation(site.relation, arrivals);
  if (
    !assessment ||
    isProvenByCallers(judge, assessment.verdict, site.node, () => arrivals && requiredByRelation(site, arrivals, false))
  )
    return [];
  const node = (site.kind === 'precondition' ? argumentAtFault(site) : undefined) ?? site.node;
  const limit = arrivals || ts.isTaggedTemplateExpression(site.node) ? undefined : judge.flow.reasonAt(site.node);
  return [
    {
      verdict: assessment.verdict,
      node,
      origin,
      sources: [origin.source],
      evidence: { kind: 'relation', site, assessment, limit },
    },
  ];
}
