/** Looks for a value that one set of contracts allows and another does not. */
import ts from 'typescript';
import { breaks, keepAll, type Contract, type Origin, type Sourced } from '../../contracts/contract.js';
import type { Relation } from '../../contracts/relation.js';
import { listed, show } from '../../contracts/wording.js';
import type { Flow } from '../../flow/flow.js';
import { membersOfType, valuesOfType } from '../../program/types.js';
import { ELEMENT } from '../../sources/reading.js';
import { exactly, has, isEmpty, mayBe, Numbers, type Primitive } from '../../values/index.js';
import { AWAITED, FREE, type Move, type Shape } from '../../declared/shapes/shape.js';
import { topicOf } from '../../declared/shapes/signatures.js';
import { typesAfter } from '../../declared/shapes/unions.js';
import { describeTarget, targetAfter, type Target } from '../../sites/site.js';

export interface Difference {
  readonly target: string;
  /** Of the narrower of the two contracts. */
  readonly expectation: string;
  readonly origin: Origin;
  /** A value that only the wider one allows. */
  readonly example: string;
}

/** Whether a value can serve as an example. It is undefined for an array, or for a part of the value. */
export type Admits = (example: { readonly value: Primitive } | undefined) => boolean;

interface Manner {
  /** For promises: one that the override does not speak of is inherited. */
  readonly restates: boolean;
  readonly admits?: Admits;
}

const NUMBERS = [0, 1, -1, 2, 0.5, 3, 10, -10, 1000, 1e9, -1e9, Infinity];
const TEXTS = ['', 'a', 'A', '0', ' ', 'ab', 'a b'];
const LONGEST_TEXT = 10_000;
const DEEPEST = 3;

/** Values at and beside the ends of the contracts, then some ordinary ones. */
function candidatesFor(contracts: readonly Contract[]): Primitive[] {
  const near = contracts
    .flatMap(({ ends }) => ends)
    .flatMap(({ value }): Primitive[] => {
      if (typeof value === 'bigint') return [value, value + 1n, value - 1n];
      return typeof value === 'number' ? [value, value + 1, value - 1, value + 0.5, value - 0.5] : [value];
    });
  const numbers = [...near, ...NUMBERS].filter((value) => typeof value === 'number').filter(Number.isSafeInteger);
  const texts = numbers.filter((count) => count >= 0 && count <= LONGEST_TEXT).map((count) => 'a'.repeat(count));
  return [...near, ...NUMBERS, ...numbers.map(BigInt), ...TEXTS, ...texts];
}

export function keeps(value: Primitive, contracts: readonly Contract[]): boolean {
  return contracts.every((contract) => isEmpty(contract.reject(exactly(value))));
}

/** A value that `wide` allows and one of `narrow` does not. */
function findExample(
  checker: ts.TypeChecker,
  type: ts.Type,
  wide: readonly Contract[],
  narrow: readonly Sourced<Contract>[],
  admits: Admits,
): Omit<Difference, 'target'> | undefined {
  const { values, listed: listedValues } = valuesOfType(checker, type);
  // A template or a tuple has fewer values than its set shows.
  if (membersOfType(type).some((each) => each.flags & ts.TypeFlags.TemplateLiteral)) return undefined;
  const isTuple = membersOfType(type).some((each) => checker.isTupleType(each));
  const candidates = [...listedValues, ...candidatesFor([...wide, ...narrow])];
  for (const contract of narrow) {
    const { lengths, expectation, origin } = contract;
    const bad = candidates.filter(
      (value) => has(values, value) && keeps(value, wide) && breaks(value, contract) && admits({ value }),
    );
    if (bad.length > 0) return { example: show(bad[0]), expectation, origin };
    const isAllowed = (count: number): boolean =>
      Number.isInteger(count) && count >= 0 && wide.every((each) => Numbers.has(each.lengths ?? Numbers.ALL, count));
    const count =
      lengths && !isTuple && admits(undefined) && mayBe(keepAll(wide, values), 'array')
        ? candidates.find((each) => typeof each === 'number' && isAllowed(each) && !Numbers.has(lengths, each))
        : undefined;
    if (count !== undefined) return { example: `an array of length ${String(count)}`, expectation, origin };
  }
  return undefined;
}

export function compare(
  checker: ts.TypeChecker,
  type: ts.Type,
  wide: Shape,
  narrow: Shape,
  target: Target,
  { restates, admits = () => true }: Manner,
  depth = 0,
): Difference | undefined {
  if (narrow === FREE || narrow === wide || depth > DEEPEST) return undefined;
  const topics = wide.contracts().map(topicOf);
  const own = narrow.contracts().filter((contract) => !restates || topics.includes(topicOf(contract)));
  const inherited = narrow.contracts().filter((contract) => !own.includes(contract));
  const example = findExample(checker, type, [...wide.contracts(), ...inherited], own, admits);
  if (example) return { ...example, target: describeTarget(target) };
  const moves: Move[] = [AWAITED, ELEMENT, ...narrow.names()];
  for (const move of moves) {
    for (const inner of typesAfter(checker, type, move).filter((each) => each !== type)) {
      const found = compare(
        checker,
        inner,
        wide.move(move),
        narrow.move(move),
        targetAfter(target, move),
        { restates, admits: () => admits(undefined) },
        depth + 1,
      );
      if (found) return found;
    }
  }
  return undefined;
}

/** Small numbers for the parameters that a precondition speaks of, which the base takes and the override does not. */
export function findArguments(
  flow: Flow,
  relation: Relation,
  isTaken: (index: number, value: number) => boolean,
  others: readonly Relation[],
): string | undefined {
  const mentions = [relation, ...others].flatMap((each) => each.mentions);
  const positions = [...new Set(mentions.map(({ operand, path }) => (path.length === 0 ? operand : 'this')))];
  if (positions.length > DEEPEST || !positions.every((each) => typeof each === 'number')) return undefined;
  const choices = positions.reduce<number[][]>(
    (all, index) =>
      all.flatMap((start) =>
        NUMBERS.slice(0, 8)
          .filter((value) => isTaken(index, value))
          .map((value) => [...start, value]),
      ),
    [[]],
  );
  const moment = flow.blank();
  const bad = choices.find((values) => {
    const given = Array.from({ length: Math.max(...positions) + 1 }, (_, index) =>
      positions.includes(index) ? moment.constant(values[positions.indexOf(index)]) : moment.unknown(),
    );
    const split = (each: Relation): ReturnType<typeof moment.split> =>
      moment.split(each, { given, isComplete: false, receiver: undefined });
    return !split(relation).holds.isPossible && others.every((other) => !split(other).fails.isPossible);
  });
  return (
    bad &&
    listed(
      relation.mentions.map(({ operand, text }) => `${text} = ${String(bad[positions.indexOf(Number(operand))])}`),
      'and',
    )
  );
}
