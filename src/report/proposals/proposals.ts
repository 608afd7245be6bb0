/** Chooses the plainest tags that say what a function's guards demand. */
import { keepAll } from '../../contracts/contract.js';
import type { Declared } from '../../declared/declared.js';
import {
  ANYTHING,
  exactly,
  exceptKinds,
  FALSY,
  has,
  isEmpty,
  isSubset,
  kindsOf,
  mayBe,
  meet,
  Numbers,
  ofKinds,
  without,
  type ValueSet,
} from '../../values/index.js';
import {
  inputsIn,
  isEquality,
  joinedBy,
  leavesOf,
  literal,
  operation,
  outcomeOf,
  print,
  testsIn,
  type Claim,
  type Named,
  type Slot,
} from './claims.js';
import { measured, merged, nonemptyTag, tagOfExcluded, valueTagOf, type ValueTag } from './value-tags.js';

export interface Proposal {
  readonly text: string;
  /** What it speaks of. */
  readonly inputs: readonly Slot[];
}

/** What the types and the contracts already say of an input. */
export type Describe = (input: Slot) => Declared;

/** A longer condition would be harder to read than the code that it comes from. */
const LONGEST_CONDITION = 120;
const NAN_TEST = /^!(?:Number\.)?isNaN\((.*)\)$/;
const PRIMITIVE_KINDS = ['number', 'bigint', 'string', 'boolean', 'undefined'] as const;

/** For a test that asks only whether a value is there, or of which type it is: the values that pass it. */
function sortAllowedBy(test: Claim): ValueSet | undefined {
  if (test.kind === 'input') return ANYTHING;
  if (test.kind === 'prefix' && test.operator === '!')
    return test.operand.kind === 'input' ? FALSY : sortAllowedBy(test.operand) && ANYTHING;
  if (test.kind === 'call') return test.name === 'Array.isArray' ? ofKinds('array') : undefined;
  if (test.kind !== 'binary' || !isEquality(test.operator) || test.right.kind !== 'literal') return undefined;
  const { operator, left, right } = test;
  const oriented = (values: ValueSet): ValueSet => (operator.startsWith('=') ? values : without(ANYTHING, values));
  if (left.kind === 'prefix' && left.operator === 'typeof') {
    const kind = PRIMITIVE_KINDS.find((each) => each === right.value);
    return kind ? oriented(ofKinds(kind)) : ANYTHING;
  }
  if (left.kind !== 'input') return undefined;
  if (typeof right.value === 'boolean') return oriented(exactly(right.value));
  return right.value === null || right.value === undefined ? oriented(ofKinds('null', 'undefined')) : undefined;
}

function isAboutSort(test: Claim): boolean {
  return sortAllowedBy(test) !== undefined && !(test.kind === 'input' && measured(test));
}

/** Whether a tag lets in all that an alternative to it does, such as `n === undefined`. */
function letsIn({ target, contract }: ValueTag, alternative: Claim, describe: Describe): boolean {
  const [subject] = inputsIn(alternative);
  const allowed = sortAllowedBy(alternative);
  if (!subject || !allowed || subject.index !== target.index) return false;
  const values = meet(allowed, describe(subject).type.values);
  if (subject.text === target.text) return isEmpty(contract.reject(values));
  const isOwner = subject.path.every((key, at) => key === target.path[at]);
  return isOwner && isEmpty(meet(values, ofKinds('object', 'array', 'function')));
}

/** `if (!x) throw`. */
function tagOfTruth(subject: Named, describe: Describe): ValueTag | undefined {
  const kinds = kindsOf(exceptKinds(describe(subject).type.values, 'null', 'undefined')).join();
  if (kinds === 'string') return nonemptyTag(subject);
  return kinds === 'number' || kinds === 'bigint' ? tagOfExcluded(subject, [literal(0)]) : undefined;
}

/** `x !== ''` lets an empty array in, and `x !== 0` lets 0n in, but their tags do not. */
function excludesMore({ contract }: ValueTag, [test, another]: readonly Claim[], values: ValueSet): boolean {
  if (another || test?.kind !== 'binary' || test.operator !== '!==' || test.left.kind !== 'input') return false;
  if (test.right.kind !== 'literal' || measured(test.left)) return false;
  const { value } = test.right;
  if (value === '') return contract.lengths !== undefined && mayBe(values, 'array');
  const isUntyped = isSubset(ofKinds('number', 'string'), values) && mayBe(values, 'object');
  return contract.tag === 'nonzero' && !isUntyped && has(values, value === 0 ? 0n : 0);
}

function valueTagFor(options: readonly Claim[], describe: Describe): ValueTag | undefined {
  const truth = options.findLast((option) => option.kind === 'input');
  const tests = options.filter((option) => !isAboutSort(option));
  const [subject, ...others] = tests.length > 0 ? tests.flatMap(inputsIn) : [truth];
  if (!subject || others.some((other) => other?.text !== subject.text)) return undefined;
  const tag = tests.length > 0 ? valueTagOf(tests, subject) : tagOfTruth(subject, describe);
  if (!tag) return undefined;
  const { values } = describe(tag.target).type;
  // On an array a tag speaks of each element, and the guard does not.
  const wouldSpread = !tag.contract.lengths && mayBe(values, 'array') && !isSubset(ofKinds('number', 'string'), values);
  const alternatives = options.filter((option) => (tests.length > 0 ? isAboutSort(option) : option !== truth));
  if (wouldSpread || excludesMore(tag, tests, values)) return undefined;
  return alternatives.every((each) => letsIn(tag, each, describe)) ? tag : undefined;
}

function isImplied({ target, contract }: ValueTag, describe: Describe): boolean {
  const { type, contracts } = describe(target);
  const { lengths } = contract;
  if (lengths && contracts.some((each) => each.lengths && Numbers.isSubset(each.lengths, lengths))) return true;
  const stated = contracts.some((each) => each.tag === contract.tag && each.operands === contract.operands);
  return stated || isEmpty(contract.reject(keepAll(contracts, type.values)));
}

/** A declaration file has no defaults, so a condition has to let in the `undefined` that one would replace. */
function omissionsIn(options: readonly Claim[]): Claim[] {
  const omitted = literal(undefined);
  return options.flatMap(testsIn).flatMap((test) =>
    inputsIn(test).flatMap((input) => {
      const { fallback } = input;
      const failsAnyway = fallback?.kind === 'literal' && outcomeOf(test, fallback) === false;
      const isNeeded = fallback && outcomeOf(test, omitted) === false && !failsAnyway;
      return isNeeded ? [operation('===', input, omitted)] : [];
    }),
  );
}

function relationFor(options: readonly Claim[]): Proposal | undefined {
  const claim = [...omissionsIn(options), ...options].reduce((all, option) => operation('||', all, option));
  const inputs = inputsIn(claim);
  const isSayable = leavesOf(claim).every((leaf) => leaf.kind !== 'opaque') && inputs.every(({ text }) => text !== '');
  if (!isSayable || testsIn(claim).every(isAboutSort) || print(claim).length > LONGEST_CONDITION) return undefined;
  const isDistinction =
    claim.kind === 'binary' && claim.operator === '!==' && claim.left.kind === 'input' && claim.right.kind === 'input';
  return { text: isDistinction ? `@distinct ${inputs.map(print).join(', ')}` : `@pre ${print(claim)}`, inputs };
}

/** Splits a claim into demands, each of which holds if one of its options does. */
function demandsOf(claim: Claim): Claim[][] {
  return joinedBy('&&', claim).flatMap((demand) => {
    const all = joinedBy('||', demand);
    const options = all.filter((option) => outcomeOf(option) !== false);
    if (options.length === 0 || options.some((option) => inputsIn(option).length === 0)) return [];
    // `n === undefined || (n >= 1 && n <= 5)` is two demands.
    const [main, another] = options.filter((option) => !isAboutSort(option));
    const parts = main && !another ? joinedBy('&&', main) : [];
    if (parts.length < 2) return [options];
    return parts.flatMap((part) =>
      demandsOf(options.map((option) => (option === main ? part : option)).reduce((a, b) => operation('||', a, b))),
    );
  });
}

function addMerging(tags: readonly ValueTag[], tag: ValueTag): ValueTag[] {
  const partner = tags.find((each) => merged(each, tag));
  return partner ? tags.map((each) => (each === partner ? (merged(each, tag) ?? each) : each)) : [...tags, tag];
}

/** The tags for these claims, but for those that the types or other contracts already imply. */
export function proposeTags(
  claims: readonly Claim[],
  describe: Describe,
): { values: Proposal[]; relations: Proposal[] } {
  const demands = claims.flatMap(demandsOf).map((options) => ({ options, tag: valueTagFor(options, describe) }));
  const tags = demands.flatMap(({ tag }) => (tag?.target.text ? [tag] : [])).reduce<ValueTag[]>(addMerging, []);
  const keepsOutNaN = (name: string | undefined): boolean =>
    tags.some(({ target, contract }) => target.text === name && isEmpty(contract.keep(exactly(NaN))));
  const relations = demands
    .filter(({ tag, options }) => !tag && !keepsOutNaN(NAN_TEST.exec(options.map(print).at(-1) ?? '')?.[1]))
    .flatMap(({ options }) => relationFor(options) ?? []);
  return {
    values: tags
      .filter((tag) => !isImplied(tag, describe))
      .map(({ target, contract, operands }) => ({
        text: `@${contract.tag} ${target.text} ${operands}`.trim(),
        inputs: [target],
      })),
    relations: [...new Map(relations.map((relation) => [relation.text, relation])).values()],
  };
}
