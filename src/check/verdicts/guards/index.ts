/** A guard exists to catch doubtful values, so only a call that is sure to fail one is reported. */
import ts from 'typescript';
import { isCall, unwrap } from '../../../program/syntax.js';
import { checkOf, type Condition, type Guard } from '../../../sources/guards/guard.js';
import { argumentsOf, isHandover, type Handover } from '../../../sources/guards/handovers.js';
import { inputsOf, type Input } from '../../../sources/guards/terms.js';
import type { Finding } from '../finding.js';
import type { Judge } from '../index.js';
import { Evaluation, isWholeKinds, testedBy, type Arrival, type Tested } from './evaluation.js';
import { findingOf } from './finding.js';
import { isMeantToFail, isWayToThrow } from './intent.js';

function arrivalsAt({ flow }: Judge, node: Handover): Arrival[] {
  if (!isCall(node))
    return (flow.observe(node.right) ?? []).map(({ moment, value }) => ({
      moment,
      operands: { given: [value], isComplete: true },
    }));
  const skipped = (node.arguments?.length ?? 0) - argumentsOf(node).length;
  return (flow.observe(node, 'operands') ?? []).flatMap(({ moment, operands }) =>
    operands ? [{ moment, operands: { ...operands, given: operands.given.slice(skipped) } }] : [],
  );
}

/** Guards are written for the day that the types are wrong, so a type alone convicts no argument. */
function isKnownBeyondType({ known: { values, trust } }: Tested): boolean {
  return trust === 'known' || !isWholeKinds(values);
}

function failsByMistake(node: Handover, guard: Guard, arrival: Arrival): boolean {
  const { conditions } = guard;
  // The check itself is the likeliest to be in doubt.
  if (!conditions.toReversed().every(({ formula, outcome }) => Evaluation.isSure(arrival, formula, outcome)))
    return false;
  const isDoubted = conditions.some((each) => testedBy(each, arrival).some(({ known }) => known.trust === 'doubted'));
  const check = checkOf(guard);
  const tested = check ? testedBy(check, arrival) : [];
  return !isDoubted && tested.some(isKnownBeyondType) && !isMeantToFail(node, tested);
}

/** The guards that are not cleared by the constants and the types of the arguments, which take no analysis to know. */
function suspectsAmong(
  { catalogue, declarations, flow }: Judge,
  node: Handover,
  guards: readonly Guard[],
): readonly Guard[] {
  const args = argumentsOf(node);
  if (args.some(ts.isSpreadElement)) return guards;
  const moment = flow.blank();
  const constants = args.map((argument) => catalogue.context.sealedConstants.evaluate(argument));
  const given = args.map((argument, index) => {
    const constant = constants[index];
    return constant?.kind === 'primitive'
      ? moment.constant(constant.value)
      : moment.declared(declarations.of(unwrap(argument)));
  });
  const arrival = { moment, operands: { given, isComplete: true } };
  const isFixed = ({ index }: Input): boolean => index >= args.length || constants[index]?.kind === 'primitive';
  const isCleared = ({ formula, outcome }: Condition): boolean =>
    inputsOf(formula).every(isFixed)
      ? !Evaluation.isSure(arrival, formula, outcome)
      : Evaluation.isSure(arrival, formula, !outcome);
  return guards.filter(({ conditions }) => !conditions.some(isCleared));
}

export function judgeGuards(judge: Judge, { node, guards }: { node: Handover; guards: readonly Guard[] }): Finding[] {
  const suspects = isWayToThrow(node) ? [] : suspectsAmong(judge, node, guards);
  const arrivals = suspects.length > 0 ? arrivalsAt(judge, node) : [];
  if (arrivals.length === 0) return [];
  const failed = suspects.find((guard) => arrivals.every((arrival) => failsByMistake(node, guard, arrival)));
  return failed ? [findingOf(node, failed, arrivals)] : [];
}

/** Whether a guard's finding says again what a stated contract has said of the same call. */
export function isRepetition(finding: Finding, all: readonly Finding[]): boolean {
  const callOf = ({ node }: Finding): ts.Node | undefined => ts.findAncestor(node, isHandover);
  const isStated = (other: Finding): boolean =>
    other.verdict === 'violation' && other.origin.source !== 'guards' && callOf(other) === callOf(finding);
  return finding.origin.source === 'guards' && all.some(isStated);
}
