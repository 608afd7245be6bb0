/** Gives preconditions and postconditions their verdicts. */
import ts from 'typescript';
import type { Sourced } from '../contracts/contract.js';
import type { Relation } from '../contracts/relation.js';
import { unitOf } from '../program/syntax.js';
import { describeTarget, type PostconditionSite, type PreconditionSite } from '../sites/site.js';
import { arrivalAt } from './bindings.js';
import type { Finding, Verdict } from './finding.js';
import type { Judge } from './index.js';
import {
  describeFailingPass,
  describeViolation,
  findWitness,
  type Arrival,
  type Spelling,
} from './relation-reasons.js';

function judgeRelation(
  relation: Relation,
  arrivals: readonly Arrival[] | undefined,
  spelling: Spelling,
  site: ts.Node,
): { verdict: Verdict; actual: string } | undefined {
  const unproven = { verdict: 'unproven', actual: 'nothing here guarantees that' } as const;
  if (!arrivals) return unproven;
  const outcomes = arrivals.map((arrival) => ({ arrival, ...arrival.moment.split(relation, arrival.bindings) }));
  const failing = outcomes.filter(({ fails }) => fails.isPossible);
  if (failing.length === 0) return undefined;
  const isDoubted = ({ moment, bindings }: Arrival): boolean =>
    relation.mentions.some((mention) => moment.knowledgeOf(moment.reference(mention, bindings)).trust === 'doubted');
  if (outcomes.every(({ holds }) => !holds.isPossible) && !arrivals.some(isDoubted))
    return { verdict: 'violation', actual: describeViolation(relation, arrivals, spelling, site) };
  for (const { arrival, holds } of failing) {
    // There are several arrivals where the passes of a loop were run one by one.
    const isSureToFail = !holds.isPossible && !isDoubted(arrival);
    const witness = isSureToFail ? describeFailingPass(relation, arrival, site) : findWitness(relation, arrival, site);
    if (witness) return { verdict: 'possible', actual: witness };
  }
  return unproven;
}

function findingOf(
  relation: Sourced<Relation>,
  node: ts.Node,
  target: string,
  judged: { verdict: Verdict; actual: string } | undefined,
): Finding[] {
  const { expectation, origin } = relation;
  return judged ? [{ ...judged, node, target, expectation, origin, sources: [origin.source] }] : [];
}

/** The argument that a relation is about, if it is about one. */
function argumentAtFault({ subject, mentions }: Relation, spelling: Spelling): ts.Node | undefined {
  const [first] = subject ? [subject] : mentions;
  return first && (subject ?? mentions.every(({ operand }) => operand === first.operand))
    ? spelling(first.operand)
    : undefined;
}

export function judgePrecondition(judge: Judge, site: PreconditionSite): Finding[] {
  const { node, relation, invocation } = site;
  const observed = ts.isTaggedTemplateExpression(node) ? undefined : judge.flow.observe(node, 'operands');
  const arrivals = observed?.map((each) => arrivalAt(judge.catalogue.context.sealedConstants, site, each));
  const spelling: Spelling = (operand) => {
    const earlier = typeof operand === 'number' ? invocation.args.slice(0, operand - invocation.offset + 1) : [];
    return typeof operand === 'number' && !earlier.some(({ isSpread }) => isSpread)
      ? invocation.args[operand - invocation.offset]?.node
      : undefined;
  };
  const target = relation.subject
    ? describeTarget({ path: relation.subject.text, owner: invocation.name })
    : `This call of ${invocation.name}`;
  return findingOf(
    relation,
    argumentAtFault(relation, spelling) ?? node,
    target,
    judgeRelation(relation, arrivals, spelling, node),
  ).map((finding) => ({ ...finding, precondition: { call: node, relation, argumentFor: spelling } }));
}

export function judgePostcondition({ flow }: Judge, site: PostconditionSite): Finding[] {
  const { node, exit, mayBeUndone, relation, name } = site;
  const observed = flow.observe(exit, 'operands', unitOf(node));
  const arrivals = observed?.map(({ moment, value, operands }) => ({
    moment: mayBeUndone ? moment.afterUnknownCode([value, ...(operands?.given ?? [])]) : moment,
    bindings: { given: [], isComplete: false, receiver: undefined, ...operands, result: value },
  }));
  const spelling: Spelling = (operand) => (operand === 'result' ? node : undefined);
  const target = ts.isExpression(node) ? `The result of ${name}` : `The state that ${name} leaves`;
  return findingOf(relation, node, target, judgeRelation(relation, arrivals, spelling, node));
}
