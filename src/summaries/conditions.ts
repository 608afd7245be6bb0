/** Turns the paths that lead to a place into the condition on which it is reached. */
import type { Path, Test } from '../flow/domain.js';
import { predecessorsOf } from '../flow/paths.js';
import { remember } from '../program/memo.js';
import { branchingsIn, mayBeSettled, type Condition, type Input, type Leaf, type Term } from './terms.js';

/** Where a test leads. A side that is undefined leads to none of the places in question. */
export interface Outcomes {
  readonly test: Test;
  whenTrue?: Condition;
  whenFalse?: Condition;
}

/** What is known so far of the ways on from one point. */
interface Onward {
  readonly path: Path;
  readonly ways: Set<Condition>;
  readonly tests: Map<Test, Outcomes>;
}

/**
 * Works back from the targets to the start, or with `stopsAtFork` to the last point that all of them share. A test whose
 * sides come together again drops out. Undefined if one point goes on in ways that no test tells apart.
 */
export function conditionFor(
  targets: readonly (readonly [Path, Leaf])[],
  decide: (sides: Outcomes) => Condition,
  stopsAtFork = false,
): Condition | undefined {
  /** By rising id. */
  const frontier: Onward[] = [];
  const onwardOf = (path: Path): Onward => {
    const at = frontier.findLastIndex((each) => each.path.id <= path.id);
    const known = frontier[at];
    if (known?.path.id === path.id) return known;
    const onward = { path, ways: new Set<Condition>(), tests: new Map<Test, Outcomes>() };
    frontier.splice(at + 1, 0, onward);
    return onward;
  };
  for (const [path, leaf] of targets) onwardOf(path).ways.add(leaf);
  for (let point = frontier.pop(); point; point = frontier.pop()) {
    const { path, ways, tests } = point;
    for (const sides of tests.values())
      ways.add(sides.whenTrue && sides.whenTrue === sides.whenFalse ? sides.whenTrue : decide(sides));
    const [way, another] = ways;
    if (!way || another) return undefined;
    if (path.kind === 'start' || (stopsAtFork && frontier.length === 0)) return way;
    if (path.kind === 'join') for (const side of path.sides) onwardOf(side).ways.add(way);
    else
      remember(onwardOf(path.test.before).tests, path.test, (): Outcomes => ({ test: path.test }))[
        path.outcome ? 'whenTrue' : 'whenFalse'
      ] = way;
  }
  return undefined;
}

/** The ids of these paths and of all that lead to them, as far back as `floor`. */
export function ancestorsOf(paths: Iterable<Path>, floor = 0): Set<number> {
  const found = new Set(paths);
  for (const path of found) if (path.id > floor) for (const before of predecessorsOf(path)) found.add(before);
  return new Set(Array.from(found, ({ id }) => id));
}

/** Whether any arguments could make it sure, or at least plain, that a place is reached. */
export function mayBeDecided(condition: Condition, isKnown: (input: Input) => boolean = () => true): boolean {
  if (typeof condition === 'string') return condition === 'reaches';
  const [decidable, seen] = [new Set<Condition>(['reaches']), new Map<Term, boolean>()];
  for (const each of branchingsIn(condition).toReversed()) {
    const sides = [each.whenTrue, each.whenFalse];
    const isBlocked =
      sides.some((side) => side !== 'throws' && !decidable.has(side)) && !mayBeSettled(each.test, isKnown, seen);
    if (!isBlocked && sides.some((side) => decidable.has(side))) decidable.add(each);
  }
  return decidable.has(condition);
}
