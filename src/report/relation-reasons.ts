/** Says why a relation fails. Each description completes "must ..., but ...". */
import type ts from 'typescript';
import type { Reference, Relation } from '../contracts/relation.js';
import { describe, listed, quote, shorten, show } from '../contracts/wording.js';
import { culpritOf } from '../flow/assessment/origins.js';
import type { Arrival, RelationAssessment } from '../flow/assessment/relations.js';
import type { Knowledge } from '../flow/domain.js';
import { ANYTHING, constantOf, exactly, has, without } from '../values/index.js';
import type { Spelling } from '../verdicts/relations.js';
import { originOf } from './origin-words.js';
import { because, becauseOfWitness } from './reasons.js';

function knowledgeOf(mention: Reference, { moment, bindings }: Arrival): Knowledge {
  return moment.knowledgeOf(moment.reference(mention, bindings));
}

/** The values of a mention in words, if they are the same at each arrival. */
function wordsFor(mention: Reference, arrivals: readonly Arrival[]): string | undefined {
  const [words, ...others] = new Set(arrivals.map((arrival) => describe(knowledgeOf(mention, arrival).values)));
  return others.length === 0 ? words : undefined;
}

/** Where two mentions vary, it is their order that decides, and their values alone explain nothing. */
function isDecidedByValues({ mentions }: Relation, arrivals: readonly Arrival[]): boolean {
  const varying = mentions.filter((mention) =>
    arrivals.some((arrival) => !constantOf(knowledgeOf(mention, arrival).values)),
  );
  return varying.length <= 1 && mentions.every((mention) => wordsFor(mention, arrivals));
}

/** `'low' is 10 and 'high' is 0`, with the arguments' own text where their values tell nothing. */
function stateOfMentions(relation: Relation, arrivals: readonly Arrival[], spelling: Spelling, site: ts.Node): string {
  const isDecided = isDecidedByValues(relation, arrivals);
  const parts = relation.mentions.flatMap((mention) => {
    const known = arrivals[0] && knowledgeOf(mention, arrivals[0]);
    const isTelling = isDecided || (known && (known.cause ?? constantOf(known.values)));
    const words = isTelling ? wordsFor(mention, arrivals) : undefined;
    if (words) return `${quote(mention.text)} is ${words}${because(known?.cause, site, true)}`;
    const written = spelling(mention.operand);
    const text = written && [shorten(written.getText()), ...mention.path].join('.');
    return text === undefined || text === mention.text ? [] : `${quote(mention.text)} is ${quote(text)}`;
  });
  return listed(parts, 'and');
}

/** A relation in words may name a dozen options, of which only those that are known and given explain anything. */
function describeInWords({ mentions }: Relation, arrivals: readonly Arrival[], site: ts.Node): string {
  const parts = mentions.flatMap((mention) => {
    const known = arrivals[0] && knowledgeOf(mention, arrivals[0]);
    const words = mention.isUntold ? undefined : wordsFor(mention, arrivals);
    const cause = mention.measure ? undefined : known?.cause;
    return words && words !== 'undefined' ? `${quote(mention.text)} is ${words}${because(cause, site, true)}` : [];
  });
  return listed(parts, 'and') || 'that is not so here';
}

function describeViolation(
  relation: Relation,
  arrivals: readonly Arrival[],
  spelling: Spelling,
  site: ts.Node,
): string {
  if (relation.isInWords) return describeInWords(relation, arrivals, site);
  const state = stateOfMentions(relation, arrivals, spelling, site);
  if (state && isDecidedByValues(relation, arrivals)) return state;
  const failure = relation.expectation.startsWith('pass different')
    ? 'it passes the same one twice'
    : 'that is always false here';
  return state ? `${failure}, where ${state}` : failure;
}

function describeFailingPass(relation: Relation, arrival: Arrival, site: ts.Node): string {
  const isDecided = isDecidedByValues(relation, [arrival]);
  const state = isDecided && stateOfMentions(relation, [arrival], () => undefined, site);
  return state ? `that is false when ${state}` : 'that is false on one pass of the loop';
}

function describeEdge({ test, isLastPass }: { test: ts.Node; isLastPass?: boolean }, site: ts.Node): string {
  const when = isLastPass
    ? 'on the last pass of the loop'
    : `when the two sides of ${quote(shorten(test.getText()))} are equal`;
  return `that is false ${when}${because({ kind: 'test', node: test }, site)}`;
}

const NOT_NAN = without(ANYTHING, exactly(NaN));

/** What is missing from the proof, and where the values came from that are not constants. */
function describeDoubt(
  checker: ts.TypeChecker,
  relation: Relation,
  { moment, bindings }: Arrival,
  site: ts.Node,
): string {
  const open = relation.mentions
    .map((mention) => ({ name: quote(mention.text), value: moment.reference(mention, bindings) }))
    .filter(({ value }) => !constantOf(moment.knowledgeOf(value).values));
  const mayBeNaN = open.filter(({ value }) => has(moment.knowledgeOf(value).values, NaN));
  const otherwise = mayBeNaN.reduce((current, { value }) => current.assuming(value, NOT_NAN), moment);
  const isOfNaN = mayBeNaN.length > 0 && !otherwise.split(relation, bindings).fails.isPossible;
  const blamed = isOfNaN ? mayBeNaN : open;
  const names = listed(
    blamed.map(({ name }) => name),
    isOfNaN ? 'or' : 'and',
  );
  const origins = blamed.flatMap(({ name, value }) => {
    const culprit = culpritOf({ moment, value }, () => true, isOfNaN);
    return originOf(checker, culprit, name, site, blamed.length > 1 ? name : 'it') ?? [];
  });
  if (blamed.length === 0) return 'the analysis cannot work that condition out';
  const missing = isOfNaN ? `${names} can be NaN` : `nothing here shows that of ${names}`;
  return origins.length > 0 ? `${missing}: ${origins.join('; ')}` : missing;
}

export function describeRelation(
  checker: ts.TypeChecker,
  relation: Relation,
  assessment: RelationAssessment,
  spelling: Spelling,
  site: ts.Node,
): string {
  if (assessment.verdict === 'unproven')
    return assessment.arrival
      ? describeDoubt(checker, relation, assessment.arrival, site)
      : 'the analysis does not follow the values of a tagged template';
  if (assessment.verdict === 'violation') return describeViolation(relation, assessment.arrivals, spelling, site);
  const { witness: way } = assessment;
  if (way.kind === 'pass') return describeFailingPass(relation, way.arrival, site);
  if (way.kind === 'edge') return describeEdge(way, site);
  return `${quote(way.mention.text)} can be ${show(way.witness.value)}${becauseOfWitness(way.witness, site)}`;
}
