/** Gives preconditions, postconditions and guards their verdicts. */
import ts from 'typescript';
import type { Sourced } from '../../contracts/contract.js';
import type { Reference, Relation } from '../../contracts/relation.js';
import { describe, listed, shorten, show } from '../../contracts/wording.js';
import type { Moment, Observation } from '../../flow/observation.js';
import type { Bindings } from '../../flow/relations.js';
import { unitOf } from '../../program/syntax.js';
import { constantOf, has, isSubset, exactly } from '../../values/index.js';
import { declaredParameters } from '../../sources/subjects.js';
import { describeTarget, type PostconditionSite, type PreconditionSite } from '../sites/site.js';
import type { Finding, Verdict } from './finding.js';
import type { Judge } from './index.js';
import { because, becauseOfWitness } from './reasons.js';

/** One arrival at a call or a `return`. */
export interface Arrival {
  readonly moment: Moment;
  readonly bindings: Bindings;
}

/** The expression that gives each operand its value, where one does. */
export type Spelling = (operand: Reference['operand']) => ts.Node | undefined;

const MOST_WITNESSES_TRIED = 8;

/** `'low' is 10 and 'high' is 0`, with the arguments' own text where their values are not known. */
export function stateOfMentions(
  { mentions }: Relation,
  arrivals: readonly Arrival[],
  spelling: Spelling,
  site: ts.Node,
): string {
  const parts = mentions.flatMap((mention) => {
    const all = arrivals.map(({ moment, bindings }) => moment.know(moment.reference(mention, bindings)));
    const words = [...new Set(all.map(({ values }) => describe(values)))];
    const written = spelling(mention.operand);
    if (words.length === 1 && words[0] !== undefined)
      return `'${mention.text}' is ${words[0]}${because(all[0]?.cause, site, true)}`;
    const text = written && [shorten(written.getText()), ...mention.path].join('.');
    return text === undefined || text === mention.text ? [] : `'${mention.text}' is '${text}'`;
  });
  return listed(parts, 'and');
}

/** A way for the relation to fail that the program's own text spells out. */
function findWitness(relation: Relation, { moment, bindings }: Arrival, site: ts.Node): string | undefined {
  const fails = (at: Moment): boolean => at.isPossible && !at.split(relation, bindings).holds.isPossible;
  const mentioned = relation.mentions.map((mention) => ({ mention, value: moment.reference(mention, bindings) }));
  for (const { mention, value } of mentioned) {
    const { values, witnesses } = moment.know(value);
    const tried = constantOf(values)
      ? []
      : witnesses.filter(({ isOpenEnd }) => !isOpenEnd).slice(0, MOST_WITNESSES_TRIED);
    const witness = tried.find((each) => fails(moment.givenWitness(value, each)));
    if (witness) return `'${mention.text}' can be ${show(witness.value)}${becauseOfWitness(witness, site)}`;
  }
  const edge = moment.atIncludedBounds().find((each) => fails(each.moment));
  return (
    edge &&
    `it fails when the two sides of '${shorten(edge.test.getText())}' are equal${because({ kind: 'test', node: edge.test }, site)}`
  );
}

function judgeRelation(
  relation: Relation,
  arrivals: readonly Arrival[] | undefined,
  spelling: Spelling,
  site: ts.Node,
): { verdict: Verdict; actual: string } | undefined {
  const unproven = { verdict: 'unproven', actual: 'nothing here shows that it does' } as const;
  if (!arrivals) return unproven;
  const outcomes = arrivals.map((arrival) => ({ arrival, ...arrival.moment.split(relation, arrival.bindings) }));
  const failing = outcomes.filter(({ fails }) => fails.isPossible);
  if (failing.length === 0) return undefined;
  const isDoubted = ({ moment, bindings }: Arrival): boolean =>
    relation.mentions.some((mention) => moment.know(moment.reference(mention, bindings)).trust === 'doubted');
  if (outcomes.every(({ holds }) => !holds.isPossible) && !arrivals.some(isDoubted)) {
    const state = stateOfMentions(relation, arrivals, spelling, site);
    const isEvident = arrivals.every(({ moment, bindings }) =>
      relation.mentions.every((mention) => describe(moment.know(moment.reference(mention, bindings)).values)),
    );
    return {
      verdict: 'violation',
      actual: isEvident && state ? state : `it never does here${state && `, where ${state}`}`,
    };
  }
  for (const { arrival, holds } of failing) {
    const { moment, bindings } = arrival;
    // One of the passes of a loop that were run one by one.
    const isPass =
      !holds.isPossible &&
      relation.mentions.some((mention) => constantOf(moment.know(moment.reference(mention, bindings)).values));
    const witness = isPass
      ? `it fails when ${stateOfMentions(relation, [arrival], spelling, site)}`
      : findWitness(relation, arrival, site);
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
export function argumentAtFault({ subject, mentions }: Relation, spelling: Spelling): ts.Node | undefined {
  const [first] = subject ? [subject] : mentions;
  return first && (subject ?? mentions.every(({ operand }) => operand === first.operand))
    ? spelling(first.operand)
    : undefined;
}

/** The values of the callee's parameters, whatever the form of the call. */
function bindingsOf(
  { catalogue }: Judge,
  { invocation, callee }: PreconditionSite,
  { moment, operands }: Observation,
): Bindings {
  const { given: written = [], isComplete: isAll = false, receiver } = operands ?? {};
  const { form, offset } = invocation;
  const listedArguments =
    form === 'apply' ? written[1] && moment.elements(written[1]) : form === 'direct' ? written : written.slice(1);
  const isComplete = isAll && form !== 'bind' && listedArguments !== undefined;
  const given = [...Array.from({ length: offset }, () => moment.unknown()), ...(listedArguments ?? [])];
  declaredParameters(callee).forEach((parameter, index) => {
    if (!ts.isParameter(parameter) || (index >= given.length && !isComplete)) return;
    const value = (given[index] ??= moment.constant(undefined));
    const { values } = moment.know(value);
    if (parameter.dotDotDotToken) given[index] = moment.unknown();
    if (!parameter.initializer || !has(values, undefined)) return;
    const constant = isSubset(values, exactly(undefined))
      ? catalogue.context.sealedConstants.evaluate(parameter.initializer)
      : undefined;
    given[index] =
      constant?.kind === 'primitive'
        ? moment.constant(constant.value, { kind: 'default', node: parameter.initializer })
        : moment.unknown();
  });
  return { given, isComplete, receiver: form === 'direct' ? receiver : written[0] };
}

export function judgePrecondition(judge: Judge, site: PreconditionSite): Finding[] {
  const { node, relation, invocation } = site;
  const observed = ts.isTaggedTemplateExpression(node) ? undefined : judge.flow.observe(node, 'operands');
  const arrivals = observed?.map((observation) => ({
    moment: observation.moment,
    bindings: bindingsOf(judge, site, observation),
  }));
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
  );
}

export function judgePostcondition({ flow }: Judge, { node, relation, name }: PostconditionSite): Finding[] {
  const arrivals = flow.observe(node.parent, 'operands', unitOf(node))?.map(({ moment, value, operands }) => ({
    moment,
    bindings: { given: [], isComplete: false, receiver: undefined, ...operands, result: value },
  }));
  const spelling: Spelling = (operand) => (operand === 'result' ? node : undefined);
  return findingOf(relation, node, `The result of ${name}`, judgeRelation(relation, arrivals, spelling, node));
}
