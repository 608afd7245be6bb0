/** Set operations on lists of intervals that are sorted and do not overlap. Each is one sweep over both lists. */
import { above, below, clip, contains, covers, fuse, hull, intersect, interval, membersOf, point } from './interval.js';
import type { Interval } from './interval.js';

export type IntervalList = readonly Interval[];

/** A run this short is taken apart to remove members from its middle. */
const MAX_SPLIT = 64;

/** Adds a run that lies above all of `list`. */
export function append(list: Interval[], run: Interval | undefined): void {
  if (!run) return;
  const last = list.at(-1);
  const fused = last && fuse(last, run);
  if (fused) list[list.length - 1] = fused;
  else list.push(run);
}

/** The index of the first interval that reaches `value`. */
function search(list: IntervalList, value: number): number {
  let [start, end] = [0, list.length];
  while (start < end) {
    const middle = (start + end) >>> 1;
    if ((list[middle]?.high ?? Infinity) < value) start = middle + 1;
    else end = middle;
  }
  return start;
}

export function includes(list: IntervalList, value: number): boolean {
  const run = list[search(list, value)];
  return run !== undefined && contains(run, value);
}

/** Exact, except that a stretch where two different steps overlap gets a step that fits both. */
export function unite(a: IntervalList, b: IntervalList): IntervalList {
  const result: Interval[] = [];
  let [i, j] = [0, 0];
  let [left, right] = [a[0], b[0]];
  while (left ?? right) {
    if (!left || (right && right.high < left.low)) {
      append(result, right);
      right = b[++j];
    } else if (!right || left.high < right.low) {
      append(result, left);
      left = a[++i];
    } else if (covers(left, right)) {
      right = b[++j];
    } else if (covers(right, left)) {
      left = a[++i];
    } else {
      const low = Math.max(left.low, right.low);
      const high = Math.min(left.high, right.high);
      const [fromLeft, fromRight] = [clip(left, low, high), clip(right, low, high)];
      append(result, below(left, low) ?? below(right, low));
      append(result, fromLeft && fromRight ? hull(fromLeft, fromRight) : (fromLeft ?? fromRight));
      left = above(left, high) ?? a[++i];
      right = above(right, high) ?? b[++j];
    }
  }
  return result;
}

export function uniteAll(lists: readonly IntervalList[]): IntervalList {
  if (lists.length <= 1) return lists[0] ?? [];
  const half = lists.length >>> 1;
  return unite(uniteAll(lists.slice(0, half)), uniteAll(lists.slice(half)));
}

function overlapping(list: IntervalList, { low, high }: Interval): IntervalList {
  const start = search(list, low);
  let end = start;
  while ((list[end]?.low ?? Infinity) <= high) end++;
  return list.slice(start, end);
}

export function intersectAll(a: IntervalList, b: IntervalList): IntervalList {
  const result: Interval[] = [];
  for (const run of a) {
    for (const other of overlapping(b, run)) append(result, intersect(run, other));
  }
  return result;
}

export function subtract(a: IntervalList, b: IntervalList): IntervalList {
  const result: Interval[] = [];
  for (const run of a) {
    let rest: Interval | undefined = run;
    for (const removed of overlapping(b, run)) {
      if (!rest) break;
      append(result, below(rest, removed.low));
      const shared = clip(rest, removed.low, removed.high);
      if (shared) for (const left of outOfStep(shared, removed)) append(result, left);
      rest = above(rest, removed.high);
    }
    append(result, rest);
  }
  return result;
}

/** At least the members of `run` that `removed` steps over, where `run` lies between the ends of `removed`. */
function outOfStep(run: Interval, removed: Interval): (Interval | undefined)[] {
  if (covers(removed, run)) return [];
  const common = intersect(run, removed);
  if (!common) return [run];
  if (common.step === 2 * run.step && Number.isSafeInteger(2 * common.step) && covers(removed, common)) {
    const everyOther = common.low < common.high;
    if (everyOther) return [interval(run.low, run.high, common.step, common.offset + run.step)];
  }
  const members = membersOf(run, MAX_SPLIT);
  if (members) return members.filter((member) => !contains(removed, member)).map(point);
  const rest = contains(removed, run.low) ? above(run, run.low) : run;
  return [rest && contains(removed, rest.high) ? below(rest, rest.high) : rest];
}

export function isCovered(inner: IntervalList, outer: IntervalList): boolean {
  return inner.every((run) => {
    const first = outer[search(outer, run.low)];
    return first !== undefined && (covers(first, run) || subtract([run], outer).length === 0);
  });
}

/** Closes the narrowest gaps until `limit` intervals are left. A gap around zero is the last to go. */
export function coarsen(list: IntervalList, limit: number): IntervalList {
  if (list.length <= limit) return list;
  const gaps = list.slice(1).map(({ low }, index) => {
    const before = list[index]?.high ?? low;
    return { next: index + 1, width: before < 0 && low > 0 ? Infinity : low - before };
  });
  gaps.sort((a, b) => a.width - b.width);
  const closed = new Set(gaps.slice(0, list.length - limit).map(({ next }) => next));
  const result: Interval[] = [];
  list.forEach((run, index) => {
    const previous = closed.has(index) ? result.pop() : undefined;
    result.push(previous ? hull(previous, run) : run);
  });
  return result;
}
