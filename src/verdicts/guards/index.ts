/** A guard exists to catch doubtful values, so only a call that is sure to fail one is reported. */
import ts from 'typescript';
import { isCall, isFreshObject } from '../../program/syntax.js';
import { checkOf, type Condition, type Guard } from '../../sources/guards/guard.js';
import { argumentsOf, isHandover, isWaitedFor, type Handover } from '../../sources/guards/handovers.js';
import { has } from '../../values/index.js';
import type { Finding } from '../finding.js';
import type { Judge } from '../index.js';
import { isWholeKinds, outcomeOf, testedBy, type Arrival, type Tested } from './evaluation.js';
import { findingOf } from './finding.js';
import { isMeantToFail, isWayToThrow } from './intent.js';
import { suspectsAmong } from './suspects.js';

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

/** Unless it waits, a caller goes on at the callee's first `await`, and may then change the objects that it passed. */
function whenChecked(node: Handover, { manner, conditions }: Guard, arrival: Arrival): Arrival {
  if (manner !== 'rejects' || isWaitedFor(node) || !conditions.some(({ formula }) => formula.effects)) return arrival;
  const args = argumentsOf(node);
  const held = arrival.operands.given.filter((_, at) => !args[at] || !isFreshObject(args[at]));
  return { ...arrival, moment: arrival.moment.afterUnknownCode(held) };
}

/** To node:assert NaN equals NaN, and to chai it does not. */
function mayAssertNaN({ manner }: Guard, check: Condition | undefined, tested: readonly Tested[]): boolean {
  return (
    manner === 'asserts' &&
    check?.formula.impliedBy !== undefined &&
    tested.every(({ known }) => has(known.values, NaN))
  );
}

function failsByMistake(node: Handover, guard: Guard, atCall: Arrival): boolean {
  const { conditions } = guard;
  const arrival = whenChecked(node, guard, atCall);
  // The check itself is the likeliest to be in doubt.
  if (conditions.findLast(({ formula, outcome }) => outcomeOf(arrival, formula) !== outcome)) return false;
  const isDoubted = conditions.some((each) => testedBy(each, arrival).some(({ known }) => known.trust === 'doubted'));
  const check = checkOf(guard);
  const tested = check ? testedBy(check, arrival) : [];
  return (
    !isDoubted && tested.some(isKnownBeyondType) && !isMeantToFail(node, tested) && !mayAssertNaN(guard, check, tested)
  );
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
