/** Where all the callers of a function are in sight, they prove its sites. */
import type ts from 'typescript';
import type { Verdict } from '../flow/assessment/verdict.js';
import type { Application } from '../program/applications.js';
import { callersOf } from '../program/callers.js';
import { attempt } from '../program/giving-up.js';
import { memoize, remember } from '../program/memo.js';
import { hasBody, isAsync, unitOf, type FunctionWithBody } from '../program/syntax.js';
import { arrivalsAt } from '../summaries/arrivals.js';
import { assessNeed, encounter } from '../summaries/encounter.js';
import { NeedMaker, type Requiring } from '../summaries/need-maker.js';
import { keyOfNeed, partsOfRequirement, type Need } from '../summaries/need.js';
import { requiredByCall } from '../summaries/requirings.js';
import type { Judge } from './judgement.js';

/** A recursion that changes its arguments asks something new in each round. */
const MOST_PER_FUNCTION = 8;

/** A need that all the calls of a function have to meet. */
interface Goal {
  readonly owner: FunctionWithBody;
  readonly callers: readonly Application[];
  readonly need: Need;
  readonly key: string;
  /** The goal that waits for it. */
  readonly parent: Goal | undefined;
}

function isRoundOf(goal: Goal, owner: FunctionWithBody, need: Need): boolean {
  const keysOf = ({ requirement }: Need): string =>
    partsOfRequirement(requirement)
      .map(({ key }) => key)
      .join();
  for (
    let earlier: Goal | undefined = goal, steps = 0;
    earlier && steps < MOST_PER_FUNCTION;
    earlier = earlier.parent, steps++
  )
    if (earlier.owner === owner)
      return keysOf(earlier.need) === keysOf(need) && keyOfNeed(earlier.need) !== keyOfNeed(need);
  return false;
}

class Prover {
  readonly #judge: Judge;
  readonly #makers = new Map<FunctionWithBody, NeedMaker>();
  readonly #outcomes = new Map<string, boolean>();

  constructor(judge: Judge) {
    this.#judge = judge;
  }

  /** The functions around a place whose callers are all in sight, the nearest first. */
  ownersOf(place: ts.Node): Pick<Goal, 'owner' | 'callers'>[] {
    const owners: Pick<Goal, 'owner' | 'callers'>[] = [];
    for (let owner = unitOf(place); hasBody(owner); owner = unitOf(owner)) {
      const callers = callersOf(this.#judge.catalogue.context, owner);
      if (callers) owners.push({ owner, callers });
    }
    return owners;
  }

  #goalOf(requiring: Requiring, parent?: Goal): Goal | undefined {
    const { flow, summaries } = this.#judge;
    for (const { owner, callers } of this.ownersOf(requiring.place)) {
      const isDeferred =
        requiring.isDeferred ||
        unitOf(requiring.place) !== owner ||
        isAsync(owner) ||
        owner.asteriskToken !== undefined;
      const maker = remember(
        this.#makers,
        owner,
        () => new NeedMaker(flow, owner, (memory) => summaries.readerFor(memory, owner, true)),
      );
      const exact = maker.needOf({ ...requiring, isDeferred, throwing: 'detached', chain: undefined });
      if (!exact) continue;
      // A recursion that counts something else down asks the same on ever new conditions.
      const need = parent && isRoundOf(parent, owner, exact) ? { ...exact, condition: 'reaches' as const } : exact;
      return {
        owner,
        callers,
        need,
        parent,
        key: `${String(owner.pos)} ${String(owner.end)} ${String(need.source.pos)} ${keyOfNeed(need)}`,
      };
    }
    return undefined;
  }

  /** What the calls leave to their own callers. An undefined one cannot be proved. */
  #subgoalsOf(goal: Goal): (Goal | undefined)[] {
    return goal.callers.flatMap((application) => {
      const arrivals = arrivalsAt(this.#judge.flow, application);
      const left = arrivals?.flatMap((arrival) => assessNeed(encounter(goal.need, arrival, false)) ?? []);
      if (!left || left.some(({ verdict }) => verdict === 'violation')) return undefined;
      return left.map((each) => this.#goalOf(requiredByCall(each.encounter, application, ''), goal));
    });
  }

  proves(requirings: readonly Requiring[]): boolean {
    const goals = new Map<string, Goal>();
    const counts = new Map<FunctionWithBody, number>();
    const add = (goal: Goal | undefined): boolean => {
      if (!goal) return false;
      const known = this.#outcomes.get(goal.key) ?? (goals.has(goal.key) || undefined);
      if (known !== undefined) return known;
      goals.set(goal.key, goal);
      counts.set(goal.owner, (counts.get(goal.owner) ?? 0) + Number(goal.parent !== undefined));
      return (counts.get(goal.owner) ?? 0) <= MOST_PER_FUNCTION;
    };
    if (!requirings.every((each) => add(this.#goalOf(each)))) return false;
    for (const goal of goals.values()) {
      if (this.#subgoalsOf(goal).every(add)) continue;
      for (let failed: Goal | undefined = goal; failed; failed = failed.parent) this.#outcomes.set(failed.key, false);
      return false;
    }
    for (const key of goals.keys()) this.#outcomes.set(key, true);
    return true;
  }
}

const proverOf = memoize((judge: Judge) => new Prover(judge));

/** `required` says what has to hold at the place, and is asked only if it has an owner whose callers are in sight. */
export function isProvenByCallers(
  judge: Judge,
  verdict: Verdict,
  place: ts.Node,
  required: () => readonly Requiring[] | undefined,
): boolean {
  if (verdict === 'violation' || (verdict === 'unproven' && !judge.seeksUnproven)) return false;
  const prover = proverOf(judge);
  const requirings = prover.ownersOf(place).length > 0 ? required() : undefined;
  return requirings !== undefined && requirings.length > 0 && attempt(() => prover.proves(requirings), false);
}
