/** Gives the sites of single values their verdicts. */
import ts from 'typescript';
import { isBlank, isOfParse, occasionOf } from '../contracts/leniency.js';
import { passesContext } from '../declared/relevance/values.js';
import { limitOf } from '../declared/shapes/undecided.js';
import { assessObligation } from '../flow/assessment/obligations.js';
import { verdictOf, type Assessment } from '../flow/assessment/values.js';
import { worstOf, type Verdict } from '../flow/assessment/verdict.js';
import { isTestedBeforeFallback } from '../flow/belief/index.js';
import { fallbackIn, isFallback } from '../program/expectations/fallbacks.js';
import { isAssertion } from '../program/syntax.js';
import type { Certainty, CountSite, Obligation, ValueSite } from '../sites/site.js';
import type { Requiring } from '../summaries/need-maker.js';
import { requiredByObligation } from '../summaries/requirings.js';
import { constantOf, Numbers } from '../values/index.js';
import { isProvenByCallers } from './callers.js';
import { sourcesOf, suspicionIn, type Judge, type Judgement } from './judgement.js';

function verdictFor(assessment: Assessment, certainty: Certainty): Verdict | undefined {
  const verdict = verdictOf(assessment);
  switch (certainty) {
    case 'full':
      return verdict;
    case 'cast':
      return verdict === 'violation' ? verdict : undefined;
    case 'sometimes':
      return assessment.witness ? 'possible' : 'unproven';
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

/** A parse is itself the check, so nothing is left to prove. It is also meant to refuse the `''` of `name ?? ''`. */
function isLeftToParse(verdict: Verdict, { known }: Assessment, node: ts.Node): boolean {
  const only = isFallback(node) ? constantOf(known.values) : undefined;
  return verdict === 'unproven' || (only !== undefined && isBlank(only.value));
}

/** `{ width: 999 } as any` is how a test makes a value that its schema refuses. */
function isForced(node: ts.Node): boolean {
  const isEscape = (each: ts.Node): boolean =>
    isAssertion(each) &&
    (each.type.kind === ts.SyntaxKind.AnyKeyword || each.type.kind === ts.SyntaxKind.UnknownKeyword);
  const isPart = (each: ts.Node): boolean => each === node || passesContext(each);
  return ts.findAncestor(node, (each) => (isPart(each) ? isEscape(each) : 'quit')) !== undefined;
}

function judgeObligation(judge: Judge, obligation: Obligation, ofSite: Certainty): Judgement[] {
  const { node, observed, path, isAbandoned } = obligation;
  const assessment = assessObligation(judge.flow, obligation);
  const [contract] = assessment.broken;
  if (contract && occasionOf(contract) === 'inferred' && isForced(node)) return [];
  const certainty = contract && ofSite === 'full' && isUntakenFallback(judge, node) ? 'unknown' : ofSite;
  const verdict = contract && verdictFor(assessment, certainty);
  if (!contract || !verdict || (isOfParse(contract) && isLeftToParse(verdict, assessment, node))) return [];
  const requirings = (): Requiring[] | undefined =>
    isAbandoned ? undefined : requiredByObligation(judge.flow, obligation, true, false);
  const isWorthProof = judge.seeksSuspects && assessment.suspicion !== undefined;
  if (isProvenByCallers(judge, isWorthProof ? 'possible' : verdict, node, requirings)) return [];
  const isWhole = !isAbandoned && (node === observed || observed.kind === ts.SyntaxKind.QuestionQuestionToken);
  const isMendable = isWhole && path.length === 0 && certainty !== 'unknown' && limitOf(contract) === undefined;
  const evidence = { kind: 'value', obligation, assessment, contract, isMendable } as const;
  return [{ verdict, node, origin: contract.origin, sources: sourcesOf(assessment.broken), evidence }];
}

/** A site gets one verdict. Each arm or element that is sure to break a contract is reported on its own. */
export function judgeValue(judge: Judge, { obligations, certainty }: ValueSite): Judgement[] {
  const worst = worstOf(obligations.flatMap((obligation) => judgeObligation(judge, obligation, certainty)));
  const first = worst.find(suspicionIn) ?? worst[0];
  if (first?.evidence.kind !== 'value' || first.verdict === 'violation') return worst;
  // To mend one part is no help if another cannot be mended.
  const isMendable = worst.every(({ evidence }) => evidence.kind === 'value' && evidence.isMendable);
  return [
    {
      ...first,
      evidence: { ...first.evidence, isMendable },
      sources: [...new Set(worst.flatMap(({ sources }) => sources))],
    },
  ];
}

export function judgeCount({ flow }: Judge, site: CountSite): Judgement[] {
  const { node, least, isExact, contracts } = site;
  const counts = Numbers.integers(least, isExact ? least : Number.MAX_SAFE_INTEGER);
  const broken = contracts.filter(({ lengths = Numbers.ALL }) => !Numbers.isSubset(counts, lengths));
  const sure = broken.find(({ lengths = Numbers.ALL }) => Numbers.isEmpty(Numbers.meet(counts, lengths)));
  const contract = sure ?? broken[0];
  if (!contract || flow.observe(node, ts.isTaggedTemplateExpression(node) ? 'value' : 'operands')?.length === 0)
    return [];
  const evidence = { kind: 'count', site, contract } as const;
  return [
    { verdict: sure ? 'violation' : 'unproven', node, origin: contract.origin, sources: sourcesOf(broken), evidence },
  ];
}
