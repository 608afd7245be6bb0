/** Gives the sites of single values their verdicts. */
import ts from 'typescript';
import { breaks, type Contract, type Sourced } from '../contracts/contract.js';
import { knownAs, knownConstant } from '../flow/knowledge.js';
import { isTestedBeforeFallback } from '../flow/reasoning/plausibility.js';
import { fallbackIn } from '../program/expectations/fallbacks.js';
import { describeTarget, type Certainty, type CountSite, type Obligation, type ValueSite } from '../sites/site.js';
import { ANYTHING, exactly, isEmpty, Numbers } from '../values/index.js';
import { assess, eitherOf, type Assessment } from './assessment.js';
import { worstOf, type Finding, type Verdict } from './finding.js';
import type { Judge } from './index.js';
import { actualOf } from './reasons.js';

/** What can be said with no flow analysis: of a constant, or of the length of an array literal. */
function assessAtSight({ catalogue }: Judge, { observed, path, contracts }: Obligation): Assessment | undefined {
  if (path.length > 0 || !ts.isExpression(observed)) return undefined;
  if (
    ts.isArrayLiteralExpression(observed) &&
    !observed.elements.some(ts.isSpreadElement) &&
    contracts.every(({ lengths }) => lengths)
  ) {
    const { length } = observed.elements;
    const broken = contracts.filter(({ lengths = Numbers.ALL }) => !Numbers.has(lengths, length));
    return { mayKeep: broken.length === 0, broken, known: knownConstant(length, undefined), isOfLength: true };
  }
  const constant = catalogue.context.sealedConstants.evaluate(observed);
  if (constant?.kind !== 'primitive') return undefined;
  const broken = contracts.filter((contract) => !isEmpty(contract.reject(exactly(constant.value))));
  return {
    mayKeep: !broken.some((contract) => breaks(constant.value, contract)),
    broken,
    known: knownConstant(constant.value, undefined),
  };
}

function assessObligation(judge: Judge, obligation: Obligation): Assessment {
  const { node, observed, path, contracts } = obligation;
  const unknown = { mayKeep: true, broken: contracts, known: knownAs(ANYTHING) };
  if (obligation.isAbandoned) return unknown;
  const atSight = assessAtSight(judge, obligation);
  if (atSight?.broken.length === 0) return atSight;
  const arrivals = judge.flow.observe(observed);
  if (!arrivals) return atSight ?? unknown;
  const declared = judge.declarations.of(node);
  return eitherOf(arrivals.map(({ moment, value }) => assess(moment, value, path, contracts, declared)));
}

function verdictOf({ mayKeep, witness }: Assessment, certainty: Certainty): Verdict | undefined {
  const verdict = !mayKeep ? 'violation' : witness ? 'possible' : 'unproven';
  switch (certainty) {
    case 'full':
      return verdict;
    case 'cast':
      return verdict === 'violation' ? verdict : undefined;
    case 'sometimes':
      return witness ? 'possible' : 'unproven';
    case 'unknown':
      return 'unproven';
  }
}

function isUntakenFallback({ flow }: Judge, node: ts.Node): boolean {
  const fallback = fallbackIn(node.parent);
  if (fallback?.otherwise !== node) return false;
  const seen = flow.observe(fallback.value) ?? [];
  return seen.some(({ moment, value }) => isTestedBeforeFallback(fallback.value, moment.knowledgeOf(value)));
}

function sourcesOf(contracts: readonly Sourced<Contract>[]): Finding['sources'] {
  return [...new Set(contracts.map(({ origin }) => origin.source))];
}

function findingOf(judge: Judge, obligation: Obligation, ofSite: Certainty): Finding[] {
  const { node, observed, path, contracts, target } = obligation;
  const assessment = assessObligation(judge, obligation);
  const [contract] = assessment.broken;
  const certainty = contract && ofSite === 'full' && isUntakenFallback(judge, node) ? 'unknown' : ofSite;
  const verdict = contract && verdictOf(assessment, certainty);
  if (!contract || !verdict) return [];
  const isWhole =
    !obligation.isAbandoned && (node === observed || observed.kind === ts.SyntaxKind.QuestionQuestionToken);
  const isEditable = isWhole && path.length === 0 && ts.isExpression(node) && certainty !== 'unknown';
  return [
    {
      verdict,
      node,
      target: describeTarget(target),
      expectation: contract.expectation,
      actual: actualOf(judge.catalogue.context.checker, verdict, assessment, contract, obligation),
      origin: contract.origin,
      sources: sourcesOf(assessment.broken),
      value: isEditable ? { expression: node, contracts } : undefined,
    },
  ];
}

/** A site gets one verdict. Each arm or element that is sure to break a contract is reported on its own. */
export function judgeValue(judge: Judge, { obligations, certainty }: ValueSite): Finding[] {
  const worst = worstOf(obligations.flatMap((obligation) => findingOf(judge, obligation, certainty)));
  const [first] = worst;
  if (!first || first.verdict === 'violation') return worst;
  // To mend one part is no help if another cannot be mended.
  const value = worst.every((finding) => finding.value) ? first.value : undefined;
  return [{ ...first, value, sources: [...new Set(worst.flatMap(({ sources }) => sources))] }];
}

export function judgeCount({ flow }: Judge, { node, least, isExact, contracts, target }: CountSite): Finding[] {
  const counts = Numbers.integers(least, isExact ? least : Number.MAX_SAFE_INTEGER);
  const broken = contracts.filter(({ lengths = Numbers.ALL }) => !Numbers.isSubset(counts, lengths));
  const sure = broken.find(({ lengths = Numbers.ALL }) => Numbers.isEmpty(Numbers.meet(counts, lengths)));
  const contract = sure ?? broken[0];
  if (!contract || flow.observe(node, ts.isTaggedTemplateExpression(node) ? 'value' : 'operands')?.length === 0)
    return [];
  const count =
    least === 0 && isExact
      ? 'no arguments'
      : `${isExact ? '' : 'at least '}${String(least)} argument${least === 1 ? '' : 's'}`;
  const actual = sure ? `gets ${count}` : 'nothing here tells how many arguments it gets';
  const { expectation, origin } = contract;
  return [
    {
      verdict: sure ? 'violation' : 'unproven',
      node,
      target: describeTarget(target),
      expectation,
      actual,
      origin,
      sources: sourcesOf(broken),
    },
  ];
}
