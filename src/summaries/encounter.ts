/** Holds the arguments of one call against one need of its callee. */
import { UNDECLARED } from '../declared/declared.js';
import { assessRelation, type RelationAssessment } from '../flow/assessment/relations.js';
import { assess, verdictOf, type Assessment } from '../flow/assessment/values.js';
import { worstOf, type Verdict } from '../flow/assessment/verdict.js';
import type { Knowledge, State, Value } from '../flow/domain.js';
import type { Moment } from '../flow/observation.js';
import { knowledgeAt } from '../flow/reasoning/knowledge-at.js';
import { DEAD, isDead } from '../flow/state.js';
import { memoize, remember } from '../program/memo.js';
import { isSubset, kindsOf, ofKinds } from '../values/index.js';
import type { CallArrival } from './arrivals.js';
import { isOfEachElement, mapRequirement, type Need, type Requirement } from './need.js';
import { Replay } from './replay.js';
import { inputsOf, testsOf } from './terms.js';

/** One need, worked out for one arrival. */
export interface Encounter {
  readonly need: Need;
  readonly replay: Replay;
  readonly requirement: Requirement<Value>;
  /** When the call begins. */
  readonly start: Moment;
  /** When the site is reached. */
  readonly reaches: Moment;
  /** Where the call does not get there. */
  readonly misses: readonly Moment[];
  readonly throws: State;
  /** Neither the need nor the call leaves a doubt besides `misses`. */
  readonly isSure: boolean;
  readonly isUnread: boolean;
  /** For a need of each element of an array whose length is known: the same, one element at a time. */
  readonly byElement: () => Encounter[] | undefined;
}

/** Guards are written for the day that the types are wrong, so a type alone convicts no argument of failing one. */
function areTypesBelieved({ requirement, condition }: Need, replay: Replay): boolean {
  const known = inputsOf(testsOf(condition)).map((input) => knowledgeAt(replay.valueOfInput(input), replay.state));
  const isBeyondType = ({ values, trust }: Knowledge): boolean =>
    trust === 'known' || !isSubset(ofKinds(...kindsOf(values)), values);
  if (known.some(({ trust }) => trust === 'doubted')) return false;
  return requirement.kind !== 'guard' || known.some(isBeyondType);
}

/** The needs of one callee share most of their terms. */
const replaysAt = memoize<CallArrival, Map<boolean, Replay>>(() => new Map());

/** `isWaitedFor` says that the caller does nothing until the callee's promise is settled. */
export function encounter(need: Need, arrival: CallArrival, isWaitedFor: boolean, position?: number): Encounter {
  const { moment, operands, kept, isSure } = arrival;
  const isCallerBusy = need.isDeferred && !(isWaitedFor && need.throwing === 'rejects');
  const isOfEach = isOfEachElement(need);
  const newReplay = (): Replay => new Replay(moment.run(), operands, isCallerBusy ? kept : [], position);
  const replay = isOfEach ? newReplay() : remember(replaysAt(arrival), isCallerBusy, newReplay);
  const { result, isUnread, isVoid } = replay.noting(() => ({
    requirement: mapRequirement(need.requirement, (term) => replay.valueOf(term)),
    start: moment.with(replay.state),
    ...replay.follow(need.condition),
  }));
  const { requirement, start, reaches, misses, throws } = result;
  // What is reached only if the types are wrong is not reached.
  const isReached = reaches.reach === 'alive' && !isVoid;
  return {
    need,
    replay,
    requirement,
    start,
    reaches: moment.with(isReached ? replay.after(need.effects, reaches) : DEAD),
    misses:
      isDead(misses) || (misses.reach === 'doubtful' && !isUnread && areTypesBelieved(need, replay))
        ? []
        : [moment.with(misses)],
    throws,
    isSure: isSure && need.isSure,
    byElement: () =>
      isOfEach ? replay.positions?.map((each) => encounter(need, arrival, isWaitedFor, each)) : undefined,
    isUnread,
  };
}

export interface NeedAssessment {
  readonly verdict: Verdict;
  readonly encounter: Encounter;
  readonly ofValue?: Assessment;
  readonly ofRelation?: RelationAssessment;
}

/** A warning takes one doubt at most: a bad value that is only a witness, or a site that is not sure to be reached. */
function verdictAt(
  met: Encounter,
  own: Verdict,
  isBadFromStart: () => boolean,
  isWitnessSureToArrive: () => boolean,
): Verdict {
  const isSureToArrive = met.isSure && met.misses.length === 0;
  if (own === 'violation' && isSureToArrive) return 'violation';
  if (own === 'unproven' || met.isUnread || met.need.isWarnedOf) return 'unproven';
  if (own === 'violation' && isBadFromStart()) return 'possible';
  return met.isSure && isWitnessSureToArrive() ? 'possible' : 'unproven';
}

function assessWhole(met: Encounter): NeedAssessment | undefined {
  const { requirement, start, reaches, misses } = met;
  if (!reaches.isPossible) return undefined;
  switch (requirement.kind) {
    case 'value': {
      const { subject, path, contracts } = requirement;
      const assessAt = (moment: Moment): Assessment => assess(moment, subject, path, contracts, UNDECLARED);
      const ofValue = assessAt(reaches);
      const { witness, isOfLength, broken } = ofValue;
      if (broken.length === 0) return undefined;
      const isMissed = (moment: Moment): boolean =>
        !witness || path.length > 0 || isOfLength === true || moment.givenWitness(subject, witness).isPossible;
      const verdict = verdictAt(
        met,
        verdictOf(ofValue),
        () => !assessAt(start).mayKeep,
        () => witness !== undefined && !misses.some(isMissed),
      );
      return { verdict, encounter: met, ofValue };
    }
    case 'relation': {
      const assessAt = (moment: Moment): RelationAssessment | undefined =>
        assessRelation(requirement.relation, [{ moment, bindings: requirement.operands }]);
      const ofRelation = assessAt(reaches);
      if (!ofRelation) return undefined;
      const verdict = verdictAt(
        met,
        ofRelation.verdict,
        () => assessAt(start)?.verdict === 'violation',
        () => misses.length === 0,
      );
      return { verdict, encounter: met, ofRelation };
    }
    // A guard exists to catch doubtful values, so only a call that is sure to fail one is reported.
    case 'guard':
      return { verdict: met.isSure && misses.length === 0 ? 'violation' : 'unproven', encounter: met };
    case 'callback':
      return { verdict: 'unproven', encounter: met };
  }
}

/** Undefined if the need is met. One element that is sure to break it is enough. */
export function assessNeed(met: Encounter): NeedAssessment | undefined {
  const whole = assessWhole(met);
  const elements = whole && whole.verdict !== 'violation' ? met.byElement() : undefined;
  if (!elements) return whole;
  const [worst] = worstOf(elements.flatMap((each) => assessWhole(each) ?? []));
  return worst?.verdict === 'unproven' ? whole : worst;
}

/** The verdict of a call that is arrived at in several ways, as on the passes of a loop. Undefined if all meet the need. */
export function overArrivals(all: readonly (NeedAssessment | undefined)[]): NeedAssessment | undefined {
  const [worst] = worstOf(all.filter((each) => each !== undefined));
  if (worst?.verdict !== 'violation' || all.every((each) => each?.verdict === 'violation')) return worst;
  const { need } = worst.encounter;
  return { ...worst, verdict: need.requirement.kind === 'guard' || need.isWarnedOf ? 'unproven' : 'possible' };
}
