/** Says what a callee needs, in terms of its own parameters, and by which calls a value gets to the contract. */
import ts from 'typescript';
import { describe, listed, quote, shorten } from '../contracts/wording.js';
import type { Verdict } from '../flow/assessment/verdict.js';
import type { Project } from '../program/project.js';
import { isFreshObject, keyOf, parametersOf, type FunctionWithBody } from '../program/syntax.js';
import { describeTarget, targetAfter, type Target } from '../sites/site.js';
import { placeAt } from '../sources/origins.js';
import { linksOf, type Guard, type Link } from '../summaries/need.js';
import { ANY_KEY, inputOf, inputsOf, keyOfInput, testsOf, type Input, type Term } from '../summaries/terms.js';
import { exactly, isSubset } from '../values/index.js';
import { inputsAtFault, placeOfInput } from '../verdicts/applications.js';
import type { Evidence } from '../verdicts/judgement.js';
import { suspectAt } from './doubts.js';
import type { Words } from './finding.js';
import { behaviourOf } from './guard-words.js';
import { leavesOf, print } from './proposals/claims.js';
import { Translator } from './proposals/translator.js';
import { because, stateAt, subjectOfClause, suffixOf, titleOf } from './reasons.js';
import { describeRelation } from './relation-reasons.js';

type NeedEvidence = Extract<Evidence, { kind: 'need' }>;

/** Calls that are named at each end of a long chain. */
const ENDS_SHOWN = 2;

/** An input as its function spells it. A parameter that is a pattern has no name, though its properties do. */
function nameOfInput(owner: FunctionWithBody, { root, path }: Input): string {
  const start =
    typeof root === 'number'
      ? keyOf(parametersOf(owner)[root]?.name)
      : root === 'this'
        ? root
        : keyOf(root.declaration.name);
  const step = (text: string, key: string): string =>
    key === ANY_KEY ? text + key : /^\d+$/.test(key) ? `${text}[${key}]` : text ? `${text}.${key}` : key;
  return path.reduce(step, start ?? '');
}

function describeLink({ name, node }: Link): string {
  return `${name} (${placeAt(node.getSourceFile(), node.getStart())})`;
}

/** `fade() passes it to setOpacity() (view.ts:12)`. */
function describeChain(start: string, chain: Link | undefined, what: string): string {
  const steps = linksOf(chain);
  const skipped = steps.length - 2 * ENDS_SHOWN;
  const parts = (skipped > 1 ? [...steps.slice(0, ENDS_SHOWN), ...steps.slice(-ENDS_SHOWN)] : steps).map(
    (step) => `to ${describeLink(step)}`,
  );
  if (skipped > 1) parts.splice(ENDS_SHOWN, 0, `through ${skipped.toLocaleString('en')} more calls`);
  return `${start} passes ${what} ${parts.join(', then ')}`;
}

/** `'low' is 10 and 'high' is 0`. */
function describeInputs(
  { check, application, assessment: { encounter: met } }: NeedEvidence,
  inputs: readonly Input[],
): string {
  const states = inputs.flatMap((input) => {
    const { values, cause } = met.start.knowledgeOf(met.replay.valueOfInput(input));
    const words = isSubset(values, exactly(undefined)) ? 'missing' : describe(values);
    const name = nameOfInput(check.callee.body, input);
    return words === undefined || !name || input.path.includes(ANY_KEY)
      ? []
      : `${quote(shorten(name))} is ${words}${because(cause, application.node, true)}`;
  });
  return listed(states, 'and');
}

function wordsOfGuard(evidence: NeedEvidence, guard: Guard): Words {
  const { callee, need } = evidence.check;
  const behaviour = behaviourOf(guard);
  const inputs = inputsOf(testsOf(need.condition)).toSorted((a, b) => keyOfInput(a).localeCompare(keyOfInput(b)));
  return {
    target: callee.name.replace(/^the /, 'The '),
    expectation: need.chain ? `leads to ${titleOf(guard.holder)}, which ${behaviour}` : behaviour,
    actual: describeInputs(evidence, inputs) || 'the arguments are sure to fail that check',
  };
}

function wordsOfValue(project: Project, evidence: NeedEvidence, subject: Term, verdict: Verdict): Words | undefined {
  const { application, check, assessment } = evidence;
  const { callee, need, through } = check;
  const [ofValue, contract] = [assessment.ofValue, assessment.ofValue?.broken[0]];
  if (!ofValue || !contract || need.requirement.kind !== 'value') return undefined;
  const { target: inner, path } = need.requirement;
  const { expectation } = contract;
  const state =
    verdict === 'unproven'
      ? suspectAt('', ofValue, contract, application.node)
      : stateAt(ofValue, contract, application.node);
  const chain = describeChain(callee.name, assessment.encounter.need.chain, 'it');
  const lead = verdict === 'possible' && !ofValue.mayKeep ? ', which may reach the contract' : '';
  if (through)
    return {
      target: describeTarget(inner),
      expectation,
      actual: `what ${callee.name} gives it ${state}${lead}. ${chain}`,
    };
  const input = inputOf(subject);
  if (input) {
    const target = path.reduce<Target>(targetAfter, { path: nameOfInput(callee.body, input), owner: callee.name });
    const written = placeOfInput(application, check, input);
    const isPassed =
      written &&
      !isFreshObject(written.node) &&
      !ts.isJsxAttributes(written.node) &&
      application.form !== 'then' &&
      application.form !== 'visit';
    const spelt = isPassed ? subjectOfClause(written.node, suffixOf([...written.rest, ...path])) : '';
    return { target: describeTarget(target), expectation, actual: `${spelt}${state}${lead}. ${chain}` };
  }
  const formula = new Translator(project, callee.body, (each) => nameOfInput(callee.body, each)).ofTerm(subject);
  const isSayable = leavesOf(formula).every(({ kind }) => kind !== 'opaque') && print(formula).length <= 60;
  const inputs = describeInputs(evidence, inputsOf([subject]));
  return {
    target: isSayable ? `${quote(print(formula))} in ${callee.name}` : describeTarget(inner),
    expectation,
    actual: `${state}${inputs && `, as ${inputs}`}${lead}. ${chain}`,
  };
}

export function wordsOfNeed(project: Project, evidence: NeedEvidence, verdict: Verdict): Words {
  const { application, check, assessment } = evidence;
  const { requirement, chain } = check.need;
  if (requirement.kind === 'guard') return wordsOfGuard(evidence, requirement.guard);
  const ofValue =
    requirement.kind === 'value' ? wordsOfValue(project, evidence, requirement.subject, verdict) : undefined;
  if (ofValue) return ofValue;
  const { ofRelation } = assessment;
  const relation = requirement.kind === 'relation' ? requirement.relation : undefined;
  const inputs = check.through ? '' : describeInputs(evidence, inputsAtFault(check.need));
  const failure =
    relation && ofRelation
      ? describeRelation(project.checker, relation, ofRelation, () => undefined, application.node)
      : 'does not';
  return {
    target: `${relation?.subject ? quote(relation.subject.text) : 'The call'} of ${linksOf(chain).at(-1)?.name ?? ''} that ${check.callee.name} leads to`,
    expectation: relation?.expectation ?? 'keep its contract',
    actual: `${failure}${inputs && `, as ${inputs}`}. ${describeChain(check.callee.name, assessment.encounter.need.chain, 'its arguments')}`,
  };
}
