/** The contracts that hold of every value of a model. */
import { breaks, tagText, type Contract, type Named, type Origin, type Sourced } from '../../../contracts/contract.js';
import { either } from '../../../contracts/either.js';
import { oneOf } from '../../../contracts/lists.js';
import { exactly, isEmpty, NOTHING, Numbers, ofKinds, type Kind } from '../../../values/index.js';
import { countsOf, isVoid, type Case, type Model, type Rule } from './cases.js';

type Contracts = readonly Sourced<Contract>[];

function endsThatPass(each: Case, rule: Rule): readonly Named[] {
  const others = each.rules.filter((other) => other !== rule);
  if (rule.lengths) return rule.ends.filter(({ value }) => Numbers.has(countsOf(each), Number(value)));
  return rule.ends.filter(({ value }) => (rule.isList ? others : each.rules).every((other) => !breaks(value, other)));
}

/** An end is a witness only if it passes the other checks of its own case. */
function rulesOf(each: Case): readonly Rule[] {
  return each.rules.map((rule) => ({ ...rule, ends: each.isTested ? [] : endsThatPass(each, rule) }));
}

function listIn({ rules }: Case): Rule | undefined {
  return rules.find(({ isList }) => isList);
}

/** Each member of a union often states the same of a property. */
function distinct(cases: Model): Model {
  const keyOf = ({ rules }: Case): string => rules.map((rule) => tagText(rule)).join();
  return cases.length < 2
    ? cases
    : [...new Map(cases.toReversed().map((each) => [keyOf(each), each])).values()].reverse();
}

/** It allows every value, and names some that are meant to occur, such as a default. */
function examples(kind: Kind, ends: readonly Named[], origin: Origin): Sourced<Contract> {
  const judging = { kinds: [kind], keep: (values) => values, reject: () => NOTHING } satisfies Partial<Contract>;
  return { tag: 'example', operands: '', expectation: `be a ${kind}`, ends, origin, ...judging };
}

function contractsOfPrimitives(kind: Kind, cases: Model): Contracts {
  const [only, another] = cases;
  if (!only || !another) return only ? rulesOf(only) : [];
  const open = distinct(cases.filter((each) => !listIn(each)));
  const members = cases.flatMap((each) => {
    const list = listIn(each);
    return list
      ? endsThatPass(each, list).map((member) => ({ ...member, origin: list.origin, isWitness: !each.isTested }))
      : [];
  });
  const isCovered = ({ value }: Named): boolean =>
    open.some(({ rules }) => rules.every((rule) => isEmpty(rule.reject(exactly(value)))));
  const extra = [...new Map(members.filter((each) => !isCovered(each)).map((each) => [each.value, each])).values()];
  const lists = extra
    .slice(0, 1)
    .map(({ origin }) => [{ ...oneOf(extra), ends: extra.filter(({ isWitness }) => isWitness), origin }]);
  const witnesses = members
    .filter((each) => each.isWitness && isCovered(each))
    .map((each) => examples(kind, [each], each.origin));
  const alternatives: Contracts[] = [...open.map(rulesOf), ...lists];
  const [first = [], second] = alternatives;
  // A message names one origin, and a witness is most often a listed value.
  const origin = (lists[0] ?? first).at(-1)?.origin;
  if (!origin || alternatives.some(({ length }) => length === 0)) return witnesses;
  if (!second) return [...first, ...witnesses];
  return [{ ...either(alternatives.map((contracts) => ({ values: ofKinds(kind), contracts }))), origin }, ...witnesses];
}

function contractsOfArrays(all: Model): Contracts {
  const cases = distinct(all);
  const rules = cases.flatMap(rulesOf);
  const [first] = rules;
  if (!first || cases.length < 2) return rules;
  const words = cases.map((each) => each.rules.map(({ expectation }) => expectation).join(' and '));
  return [
    {
      ...first,
      operands: words.join(' | '),
      expectation: words.join(', or '),
      lengths: Numbers.union(cases.map(countsOf)),
      ends: rules.flatMap(({ ends }) => ends),
    },
  ];
}

/** The analysis takes `lengths` for those of a string and of an array alike, so they stay only if that is so. */
function withSharedLengths(ofStrings: Contracts, ofArrays: Contracts): Contracts {
  const isAlsoOf = (others: Contracts, { lengths }: Contract): boolean =>
    others.some((other) => lengths && other.lengths && Numbers.isSubset(other.lengths, lengths));
  return [
    ...ofStrings.map((each) =>
      each.lengths && !isAlsoOf(ofArrays, each) ? { ...each, lengths: undefined, ends: [] } : each,
    ),
    ...ofArrays.filter((each) => isAlsoOf(ofStrings, each)),
  ];
}

/**
 * A case that nothing can meet is a fault of its schema, and is enforced nowhere. With `isTyped`, a plain enum is left to
 * the compiler, which knows its values.
 */
export function contractsOf(model: Model, isTyped: boolean): Contracts {
  const live = model.filter((each) => !isVoid(each));
  const casesOf = (kind: Kind): Model => live.filter((each) => each.kind === kind);
  const isEnum = (each: Case): boolean => each.rules.length === 1 && listIn(each) !== undefined;
  const ofKind = (kind: Kind): Contracts =>
    isTyped && casesOf(kind).every(isEnum) ? [] : contractsOfPrimitives(kind, casesOf(kind));
  const [ofStrings, ofArrays] = [ofKind('string'), contractsOfArrays(casesOf('array'))];
  const isOfBoth = casesOf('string').length > 0 && casesOf('array').length > 0;
  return [
    ...ofKind('number'),
    ...ofKind('bigint'),
    ...(isOfBoth ? withSharedLengths(ofStrings, ofArrays) : [...ofStrings, ...ofArrays]),
  ];
}
