/** What is known where two paths meet, and what is learnt when a later test tells them apart. */
import { isEmpty } from '../../values/index.js';
import type { Fork, Knowledge, Sides, State, Witness } from '../domain.js';
import * as IntMaps from '../int-map.js';
import { joinKnowledge, meetKnowledge } from '../knowledge.js';
import { DEAD, isDead, refinementOf } from '../state.js';
import { withOrdering } from './order.js';

/** Within a condition, or between `case` labels, each test still guards what follows. After a statement, none does. */
export type Guards = 'still guard' | 'have rejoined';

/** Whether the last thing learnt of a value was that it passed a test that could not be interpreted. */
function isFresh({ testedBy, cause }: Knowledge): boolean {
  return cause?.kind !== 'test' || cause.node === testedBy || cause.node.pos < (testedBy?.pos ?? 0);
}

/** Once two paths have rejoined, a test that only one of them passed neither gives witnesses nor keeps any out. */
function rejoin(left: Knowledge, right: Knowledge): Knowledge {
  if (left === right) return left;
  const joined = joinKnowledge(left, right);
  const lasts = (witness: Witness): boolean =>
    !witness.isBound || (left.witnesses.includes(witness) && right.witnesses.includes(witness));
  const hasLapsed = left.testedBy !== undefined && left.testedBy === right.testedBy && isFresh(left) && isFresh(right);
  const testedBy = hasLapsed || !right.testedBy ? undefined : left.testedBy;
  return { ...joined, witnesses: joined.witnesses.filter(lasts), testedBy, hasLapsed };
}

/** What two paths both know. */
export function joinRefinements(a: State, b: State, fork: Fork, guards: Guards): State {
  let { refinements, forks } = a;
  for (const id of IntMaps.differences(a.refinements, b.refinements)) {
    const [left, right] = [refinementOf(a, id), refinementOf(b, id)];
    const knowledge = left && right && (guards === 'still guard' ? joinKnowledge(left, right) : rejoin(left, right));
    refinements = IntMaps.set(refinements, id, { knowledge, fork });
  }
  for (const id of IntMaps.differences(a.forks, b.forks)) forks = IntMaps.set(forks, id, undefined);
  const orderings =
    a.orderings === b.orderings ? a.orderings : a.orderings.filter((ordering) => b.orderings.includes(ordering));
  return { ...a, refinements, forks, orderings, isUnexpected: a.isUnexpected && b.isUnexpected };
}

const MOST_LESSONS: Readonly<Record<Guards, number>> = { 'still guard': 32, 'have rejoined': 6 };

/** What one test learns, the next finds at the same fork. With no limit, each would learn more than the last. */
function newest(ids: number[], guards: Guards): number[] {
  return ids.sort((a, b) => b - a).slice(0, MOST_LESSONS[guards]);
}

function withoutBounds(knowledge: Knowledge): Knowledge {
  const witnesses = knowledge.witnesses.filter(({ isBound }) => !isBound);
  return witnesses.length < knowledge.witnesses.length ? { ...knowledge, witnesses } : knowledge;
}

/** Adds what `taught` knows, and the state just after the fork did not. */
function learn(state: State, taught: State, fork: Fork, guards: Guards): State {
  let { refinements, forks } = state;
  for (const id of newest(IntMaps.differences(taught.refinements, fork.joined.refinements), guards)) {
    const [news, old] = [IntMaps.get(taught.refinements, id), IntMaps.get(refinements, id)];
    if (!news?.knowledge && old?.fork !== fork) continue;
    const lesson = news?.knowledge && (guards === 'still guard' ? news.knowledge : withoutBounds(news.knowledge));
    const knowledge = lesson && old?.knowledge ? meetKnowledge(old.knowledge, lesson) : (lesson ?? old?.knowledge);
    if (knowledge && isEmpty(knowledge.values) && taught.reach === 'alive' && knowledge.trust !== 'loose') return DEAD;
    refinements = IntMaps.set(refinements, id, {
      knowledge,
      fork: old?.fork === fork ? (news?.fork ?? fork) : old?.fork,
    });
  }
  for (const id of newest(IntMaps.differences(taught.forks, fork.joined.forks), guards)) {
    const [news, old] = [IntMaps.get(taught.forks, id), IntMaps.get(forks, id)];
    if (!news) continue;
    const sides: Sides = [old && isDead(old[0]) ? DEAD : news[0], old && isDead(old[1]) ? DEAD : news[1]];
    if (sides.every(isDead)) return DEAD;
    forks = IntMaps.set(forks, id, sides);
  }
  const added = taught.orderings.filter((ordering) => !state.orderings.includes(ordering));
  const reach = taught.reach === 'doubtful' ? 'doubtful' : state.reach;
  const isUnexpected = state.isUnexpected || taught.isUnexpected;
  return added.reduce(withOrdering, { ...state, refinements, forks, reach, isUnexpected });
}

/** Records what is left of a fork's sides, and learns what they agree on. */
export function withSides(state: State, fork: Fork, sides: Sides, guards: Guards): State {
  const [first, second] = sides;
  if (isDead(state) || (isDead(first) && isDead(second))) return DEAD;
  const both = (): State => ({
    ...joinRefinements(first, second, fork, guards),
    reach: first.reach === second.reach ? first.reach : 'alive',
  });
  const learnt = learn(state, isDead(first) ? second : isDead(second) ? first : both(), fork, guards);
  return isDead(learnt) ? DEAD : { ...learnt, forks: IntMaps.set(learnt.forks, fork.id, sides) };
}
