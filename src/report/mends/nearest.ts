/** Finds the values that keep contracts and are nearest to one that does not. */
import { keepAll, type Contract } from '../../contracts/contract.js';
import { byNearness } from '../../contracts/spelling.js';
import { readableEnd } from '../../contracts/wording.js';
import {
  exactly,
  isEmpty,
  kindOf,
  members,
  Numbers,
  ofKinds,
  type Interval,
  type Primitive,
} from '../../values/index.js';

const MOST_INTERVALS_TRIED = 8;
const MOST_MEMBERS_TRIED = 16;
const STEPS_INWARD = [1, 0.1, 0.01, 0.001, 1e-6];

function keeps(contracts: readonly Contract[], value: Primitive): boolean {
  return contracts.every((contract) => isEmpty(contract.reject(exactly(value))));
}

function listedBy(contracts: readonly Contract[]): Primitive[] {
  return contracts.flatMap(({ ends }) => ends.map(({ value }) => value));
}

/** Drops the noise of a product such as 7 * 0.01. */
function tidy(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(12));
}

/** The ends of an interval. An open end has no nearest number, so a round one just within stands in for it. */
function endsOf({ low, high }: Interval): number[] {
  const step = STEPS_INWARD.find((each) => each * 2 <= high - low) ?? (high - low) / 2;
  const [from, to] = [readableEnd(low, Numbers.nextDown), readableEnd(high, Numbers.nextUp)];
  const ends = [from.isOpen ? tidy(from.value + step) : low, to.isOpen ? tidy(to.value - step) : high];
  return ends.filter((end) => Math.abs(end) < Number.MAX_VALUE);
}

function numbersNear(value: number, contracts: readonly Contract[]): number[] {
  const { intervals } = keepAll(contracts, ofKinds('number')).numbers;
  const distance = ({ low, high }: Interval): number => Math.max(low - value, value - high, 0);
  const nearby = intervals.toSorted((a, b) => distance(a) - distance(b) || 0).slice(0, MOST_INTERVALS_TRIED);
  const steps = [
    ...nearby.map(({ step }) => step),
    ...contracts.flatMap(({ tag, operands }) => (tag === 'multipleOf' ? Number.parseFloat(operands) : [])),
  ].filter((step) => step > 0);
  const seeds = [value, ...nearby.flatMap(endsOf)];
  const rounded = seeds.flatMap((seed) =>
    steps.flatMap((step) => [Math.floor(seed / step), Math.ceil(seed / step)].map((count) => tidy(count * step))),
  );
  return [...seeds, ...rounded].filter(Number.isFinite);
}

function bigintsNear(value: bigint, contracts: readonly Contract[]): bigint[] {
  const ends = keepAll(contracts, ofKinds('bigint')).bigints.intervals.flatMap(({ low, high }) => [low, high]);
  const seeds = [value, ...ends.filter((end) => typeof end === 'bigint')];
  const steps = contracts.flatMap(({ tag, operands }) =>
    tag === 'multipleOf' && /^[1-9]\d*n?$/.test(operands) ? BigInt(operands.replace('n', '')) : [],
  );
  const rounded = steps.flatMap((step) =>
    seeds.flatMap((seed) => [-step, 0n, step].map((shift) => seed - (seed % step) + shift)),
  );
  return [...seeds, ...rounded];
}

/** The nearest good candidate on each side of `value`, the nearer first. */
function neighbours<T extends number | bigint>(
  value: T,
  candidates: readonly T[],
  contracts: readonly Contract[],
): T[] {
  const sorted = [...new Set(candidates)].sort((a, b) => (a < b ? -1 : 1));
  const above = sorted.find((each) => each >= value && keeps(contracts, each));
  const below = sorted.findLast((each) => each < value && keeps(contracts, each));
  const distance = (each: T): number => Math.abs(Number(each) - Number(value));
  return [above, below].filter((each) => each !== undefined).sort((a, b) => distance(a) - distance(b) || 0);
}

function stringsNear(value: string, contracts: readonly Contract[]): string[] {
  const listed = listedBy(contracts).filter((end) => typeof end === 'string');
  const trimmed = value.trim();
  const hasPattern = contracts.some(({ tag }) => tag === 'pattern');
  const respelt = hasPattern ? [trimmed, trimmed.toLowerCase(), trimmed.toUpperCase()] : [];
  return byNearness(value, [...new Set([...listed, ...respelt])])
    .slice(0, MOST_MEMBERS_TRIED)
    .map(({ candidate }) => candidate)
    .filter((candidate) => keeps(contracts, candidate));
}

/** Nearest first, and all of the same kind as `value`. */
export function allowedNear(value: Primitive, contracts: readonly Contract[]): Primitive[] {
  if (typeof value === 'string') return stringsNear(value, contracts);
  if (typeof value === 'bigint') return neighbours(value, bigintsNear(value, contracts), contracts);
  if (typeof value !== 'number') return members(keepAll(contracts, ofKinds(kindOf(value))), 2) ?? [];
  const start = Number.isNaN(value) ? 0 : value;
  const choices = listedBy(contracts.filter(({ tag }) => tag === 'oneOf'))
    .filter((choice) => typeof choice === 'number')
    .sort((a, b) => Math.abs(a - start) - Math.abs(b - start) || 0)
    .slice(0, MOST_MEMBERS_TRIED)
    .filter((choice) => keeps(contracts, choice));
  return [...new Set([...neighbours(start, numbersNear(start, contracts), contracts), ...choices])];
}
