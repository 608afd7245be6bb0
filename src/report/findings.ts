/** Puts a judgement into words. */
import ts from 'typescript';
import type { Contract } from '../contracts/contract.js';
import { SYNTAX_TAG } from '../contracts/texts.js';
import { limitOf } from '../declared/shapes/undecided.js';
import type { Verdict } from '../flow/assessment/verdict.js';
import { attempt } from '../program/giving-up.js';
import type { Project } from '../program/project.js';
import { describeTarget, type CountSite, type PostconditionSite, type PreconditionSite } from '../sites/site.js';
import { suspicionIn, type Judgement, type Loss } from '../verdicts/judgement.js';
import { spellingAt } from '../verdicts/relations.js';
import { suspectAt } from './doubts.js';
import type { Finding, Words } from './finding.js';
import { wordsOfNeed } from './need-words.js';
import { actualOf, stateAt, subjectOfClause, suffixOf } from './reasons.js';
import { describeRelation } from './relation-reasons.js';

const LOSSES: Readonly<Record<Loss, string>> = {
  demand: 'the type that it is given here does not ask that of its callers',
  promise: 'only the type that it is given here says so',
  store: 'from here it is written to under a type that does not ask that',
};

function wordsOfCount({ least, isExact, target }: CountSite, { expectation }: Contract, verdict: Verdict): Words {
  const count =
    least === 0 && isExact
      ? 'no arguments'
      : `${isExact ? '' : 'at least '}${String(least)} argument${least === 1 ? '' : 's'}`;
  const actual = verdict === 'violation' ? `gets ${count}` : 'nothing here tells how many arguments it gets';
  return { target: describeTarget(target), expectation, actual };
}

function targetOfRelation(site: PreconditionSite | PostconditionSite): string {
  if (site.kind === 'postcondition')
    return ts.isExpression(site.node) ? `The result of ${site.name}` : `The state that ${site.name} leaves`;
  const [{ subject }, { name }] = [site.relation, site.invocation];
  return subject ? describeTarget({ path: subject.text, owner: name }) : `This call of ${name}`;
}

function wordsOf(
  project: Project,
  { verdict, node, evidence }: Judgement,
): Words & Pick<Finding, 'value' | 'precondition'> {
  switch (evidence.kind) {
    case 'value': {
      const { obligation, assessment, contract, isMendable } = evidence;
      return {
        target: describeTarget(obligation.target),
        expectation: contract.expectation,
        actual:
          assessment.limit ?? limitOf(contract) ?? actualOf(project.checker, verdict, assessment, contract, obligation),
        value:
          isMendable && contract.tag !== SYNTAX_TAG && ts.isExpression(node)
            ? { expression: node, contracts: obligation.contracts }
            : undefined,
      };
    }
    case 'handover': {
      const { target, assessment, contract } = evidence;
      const state = verdict === 'unproven' ? 'is not held to that' : stateAt(assessment, contract, node);
      return {
        target: describeTarget(target),
        expectation: contract.expectation,
        actual: `what it is called with from here ${state}`,
      };
    }
    case 'conversion':
      return {
        target: describeTarget(evidence.target),
        expectation: evidence.expectation,
        actual: LOSSES[evidence.loss],
      };
    case 'count':
      return wordsOfCount(evidence.site, evidence.contract, verdict);
    case 'relation': {
      const { site, assessment, limit } = evidence;
      const [{ relation }, argumentFor] = [site, spellingAt(site)];
      return {
        target: targetOfRelation(site),
        expectation: relation.expectation,
        actual: limit ?? describeRelation(project.checker, relation, assessment, argumentFor, site.node),
        precondition:
          site.kind === 'precondition' && !relation.isInWords ? { call: site.node, relation, argumentFor } : undefined,
      };
    }
    case 'need':
      return wordsOfNeed(project, evidence, verdict);
    case 'abandoned': {
      const { target, expectation = 'keep any contract that bears on it', reason } = evidence;
      return { target: target ? describeTarget(target) : 'This code', expectation, actual: reason };
    }
  }
}

/** With `tellsSuspicion`, an unproven value is worded by the reason to doubt it. */
export function findingOf(project: Project, judgement: Judgement, tellsSuspicion = false): Finding {
  const { verdict, node, origin, sources, evidence } = judgement;
  const isPassedOn = evidence.kind === 'need';
  const plain = {
    target: 'This code',
    expectation: 'keep a contract',
    actual: verdict === 'violation' ? 'does not' : 'may not',
  };
  const words = attempt(() => wordsOf(project, judgement), plain);
  const suspicion = tellsSuspicion ? suspicionIn(judgement) : undefined;
  const isSuspect = suspicion !== undefined;
  const actual =
    isSuspect && evidence.kind === 'value'
      ? suspectAt(
          subjectOfClause(node, suffixOf(evidence.obligation.path)),
          evidence.assessment,
          evidence.contract,
          node,
        )
      : words.actual;
  return { verdict, node, origin, sources, isPassedOn, isSuspect, ...words, actual };
}
