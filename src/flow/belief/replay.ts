/** Holds the path that brings a witness against the tests that the analysis can read. */
import { anyOf, compare, has, isEmpty, isSubset, meet, without, type ValueSet } from '../../values/index.js';
import type { Knowledge, Ordering, State, Value } from '../domain.js';
import * as IntMaps from '../int-map.js';
import type { Memory } from '../memory/memory.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { isDead, refinementOf } from '../state.js';

/** What a witness's path takes to be so of the value with this id. */
interface Supposition {
  readonly id: number;
  readonly knowledge: Knowledge;
}

const MOST_FORKS = 16;

/** Until it is seen to be written, a place is not expected to change between two tests. */
function ofSamePlace({ paths, readBeforeWrite, idsAt }: Memory, { id, knowledge }: Supposition): Supposition[] {
  const path = paths.get(id);
  const others =
    path !== undefined && readBeforeWrite.has(id)
      ? idsAt.get(path)?.filter((other) => readBeforeWrite.has(other))
      : undefined;
  return Array.from(new Set([id, ...(others ?? [])]), (other) => ({ id: other, knowledge }));
}

/** Past `if (a || b)`, each of the two may be false, but not both. */
function contradictsEveryPath(start: State, suppositions: readonly Supposition[]): boolean {
  let fuel = MOST_FORKS;
  const contradicts = (state: State): boolean => {
    const isAtOdds = ({ id, knowledge }: Supposition): boolean => {
      const tested = refinementOf(state, id);
      return tested !== undefined && isEmpty(meet(tested.values, knowledge.values));
    };
    if (isDead(state) || (state.isUnexpected && !start.isUnexpected) || suppositions.some(isAtOdds)) return true;
    const forks = new Set(suppositions.flatMap(({ id }) => IntMaps.get(state.refinements, id)?.fork ?? []));
    return [...forks].some((fork) => fuel-- > 0 && fork.sides.every(contradicts));
  };
  return contradicts(start);
}

/** After `if (isEmpty(items)) return`, a loop over them is not expected to have no pass. */
function isOfTestedCount({ paths }: Memory, { id, knowledge }: Supposition): boolean {
  return knowledge.testedBy !== undefined && /\.(?:length|size)$/.test(paths.get(id) ?? '');
}

/** After `if (this.video)`, a getter of the same object is not expected to be free: it may be the same test. */
function isOfTestedGetter({ paths, idsAt, getterResults }: Memory, state: State, { id }: Supposition): boolean {
  const path = paths.get(id);
  if (path === undefined || ![...getterResults.values()].some(({ value }) => value.id === id)) return false;
  const owner = path.slice(0, path.lastIndexOf('.') + 1);
  return [...idsAt].some(
    ([other, ids]) => other !== path && other.startsWith(owner) && ids.some((each) => refinementOf(state, each)),
  );
}

/** Whether the tests on the way to `before` speak against what `after` adds to it, and against `value` being as it is there. */
function isImplausible(memory: Memory, before: State, after: State, value: Value): boolean {
  if (after.isUnexpected && !before.isUnexpected) return true;
  const added = IntMaps.differences(before.refinements, after.refinements).flatMap((id) => {
    const knowledge = refinementOf(after, id);
    return knowledge ? [{ id, knowledge }] : [];
  });
  const own = { id: value.id, knowledge: knowledgeAt(value, after) };
  return (
    added.some((each) => isOfTestedCount(memory, each) || isOfTestedGetter(memory, before, each)) ||
    contradictsEveryPath(before, [own, ...added.flatMap((each) => ofSamePlace(memory, each))])
  );
}

function isBroken({ low, high, relation }: Ordering, state: State): boolean {
  const [a, b] = [knowledgeAt(low, state).values, knowledgeAt(high, state).values];
  if (has(a, NaN) || has(b, NaN)) return false;
  return (relation === '!==' ? compare('===', a, b, false) : compare(relation, a, b, true)).some(isEmpty);
}

/** `after` is `before` with the premises of a witness granted, and with the witness in `value`. */
export function isRefuted(memory: Memory, before: State, after: State, value: Value): boolean {
  return (
    after.reach !== 'alive' ||
    isEmpty(knowledgeAt(value, after).values) ||
    after.orderings.some((ordering) => isBroken(ordering, after)) ||
    isImplausible(memory, before, after, value)
  );
}

const EXTRAORDINARY = anyOf([NaN, Infinity, -Infinity]);

/** The values that the other operands of a test may have, for a witness to get through it. */
export function ordinary(values: ValueSet): ValueSet {
  const rest = without(values, EXTRAORDINARY);
  return isEmpty(rest) ? values : rest;
}

/** Whether getting from `before` to `after` takes NaN or an infinity in some value that could have been a plain number. */
export function takesExtraordinary(before: State, after: State): boolean {
  return IntMaps.differences(before.refinements, after.refinements).some((id) => {
    const [earlier, later] = [before, after].map((state) => refinementOf(state, id)?.values);
    return later !== undefined && isSubset(later, EXTRAORDINARY) && !(earlier && isSubset(earlier, EXTRAORDINARY));
  });
}
