/** The values on one side of a schema: those that it takes, or those that it gives. A model may hold more, never fewer. */
import { keepAll, type Contract, type Origin, type Sourced } from '../../../contracts/contract.js';
import { ofLength } from '../../../contracts/ranges.js';
import { memoize, remember } from '../../../program/memo.js';
import {
  ANYTHING,
  exceptKinds,
  isEmpty,
  join,
  kindsOf,
  Numbers,
  ofKinds,
  onlyKinds,
  type Kind,
  type NumberSet,
  type ValueSet,
} from '../../../values/index.js';
import type { Step } from '../../reading.js';

/** A contract on the values of one kind. */
export interface Rule extends Sourced<Contract> {
  /** For a bound on a length: the counts that it allows, in the library's own unit. */
  readonly counts?: NumberSet;
  /** Its `ends` are all the values that it allows. */
  readonly isList?: boolean;
}

export interface Parts {
  readonly names: readonly string[];
  readonly at: (step: Step) => Model;
}

/** The values of one kind that keep some rules. */
export interface Case {
  readonly kind: Kind;
  readonly rules: readonly Rule[];
  /** What an array or an object holds, if anything is known of that. */
  readonly parts?: Parts | undefined;
  /** The schema changes such an input, so a later check says nothing of it. */
  readonly isChanged?: boolean | undefined;
  /** A test that cannot be read has seen it, so the ends of its rules are no witnesses. */
  readonly isTested?: boolean | undefined;
}

/** A value is of one of the cases. */
export type Model = readonly Case[];

/** The rules that one check puts on each kind of value. */
export type Check = (kind: Kind) => readonly Rule[];

const MOST_CASES_PAIRED = 256;

export function modelOfKinds(...kinds: readonly Kind[]): Model {
  return kinds.map((kind) => ({ kind, rules: [] }));
}

export function changed(model: Model): Model {
  return model.map((each) => ({ ...each, isChanged: true }));
}

export const ANY: Model = modelOfKinds(...kindsOf(ANYTHING));
/** Any input, of which anything may be made. */
export const ANY_CHANGED: Model = changed(ANY);
/** A property that the schema leaves out of its output. */
export const ABSENT: Model = [];

export function ruleFor(kind: Kind, contract: Contract & Partial<Rule>, origin: Origin): Rule {
  if (contract.kinds.length === 1) return { ...contract, origin };
  return {
    ...contract,
    origin,
    kinds: [kind],
    keep: (values) => join(exceptKinds(values, kind), contract.keep(onlyKinds(values, kind))),
    reject: (values) => contract.reject(onlyKinds(values, kind)),
  };
}

/** Each part is made once, so that a recursive schema comes round to the same cases. */
export function partsWith(names: readonly string[], at: Parts['at']): Parts {
  const known = new Map<Step, Model>();
  return { names, at: (step) => remember(known, step, () => at(step)) };
}

export function isContainer({ kind }: Case): boolean {
  return kind === 'array' || kind === 'object';
}

export function partOf(each: Case, step: Step): Model {
  if (each.parts) return each.parts.at(step);
  return isContainer(each) || each.kind === 'function' || step === 'length' ? ANY_CHANGED : ABSENT;
}

export function joinModels(models: readonly Model[]): Model {
  return [...new Set(models.flat())];
}

export const valuesOf = memoize(({ kind, rules }: Case): ValueSet => keepAll(rules, ofKinds(kind)));

const ANY_LENGTH = Numbers.integers(0, Number.MAX_SAFE_INTEGER);

export function countsOf({ rules }: Case): NumberSet {
  return rules.map(({ counts, lengths }) => counts ?? lengths ?? Numbers.ALL).reduce(Numbers.meet, ANY_LENGTH);
}

/** Whether no value keeps all its rules. */
export function isVoid(each: Case): boolean {
  return each.rules.length > 0 && (Numbers.isEmpty(countsOf(each)) || isEmpty(valuesOf(each)));
}

const testedCase = memoize((each: Case): Case => {
  const { parts } = each;
  if (each.isTested) return each;
  return { ...each, isTested: true, parts: parts && partsWith(parts.names, (step) => tested(parts.at(step))) };
});

/** The same values with no witnesses, at any depth. */
export function tested(model: Model): Model {
  return model === ABSENT ? model : model.map(testedCase);
}

/** `meetParts` tells what is known of a part that both cases speak of. */
function meetCases(a: Case, b: Case, meetParts: (a: Model, b: Model) => Model): Case {
  const names = [...new Set([a, b].flatMap(({ parts }) => parts?.names ?? []))];
  const both: Case = {
    kind: a.kind,
    rules: [...a.rules, ...b.rules],
    parts: (a.parts ?? b.parts) && partsWith(names, (step) => meetParts(partOf(a, step), partOf(b, step))),
    isChanged: b.isChanged,
  };
  return a.isTested === true || b.isTested ? testedCase(both) : both;
}

function paired(first: Model, second: Model, pair: (a: Case, b: Case) => Case): Model | undefined {
  const pairs = first.flatMap((a) => second.filter(({ kind }) => kind === a.kind).map((b) => [a, b] as const));
  return pairs.length > MOST_CASES_PAIRED ? undefined : pairs.map(([a, b]) => pair(a, b));
}

/** The values of `first` that go on to be of `second` too. One that is changed on the way is not held to that. */
export function followedBy(first: Model, second: Model): Model {
  const unchanged = first.filter(({ isChanged }) => !isChanged);
  const met = paired(unchanged, second, (a, b) => meetCases(a, b, followedBy));
  return met ? [...first.filter(({ isChanged }) => isChanged), ...met] : changed(tested(first));
}

/** The values that two schemas both take, or that come of merging what they give. */
export function shared(first: Model, second: Model): Model {
  if (first === ABSENT || second === ABSENT) return first === ABSENT ? second : first;
  const pair = (a: Case, b: Case): Case => ({
    ...meetCases(a, b, shared),
    isChanged: a.isChanged === true || b.isChanged,
  });
  return paired(first, second, pair) ?? ANY_CHANGED;
}

/** Puts a check on the value at `path`. */
export function checked(model: Model, check: Check, path: readonly string[] = []): Model {
  const [step, ...rest] = path;
  const withRules = (each: Case, rules: readonly Rule[]): Case =>
    rules.length > 0 ? { ...each, rules: [...each.rules, ...rules] } : each;
  const apply = (each: Case): Case => {
    const { kind, parts } = each;
    if (each.isChanged) return each;
    if (step === undefined) return withRules(each, check(kind));
    if (step === 'length' && rest.length === 0 && (kind === 'string' || kind === 'array'))
      return withRules(
        each,
        check('number').map((rule) => ruleFor(kind, ofLength(rule), rule.origin)),
      );
    if (!parts?.names.includes(step)) return testedCase(each);
    const at: Parts['at'] = (other) => (other === step ? checked(parts.at(step), check, rest) : parts.at(other));
    return { ...each, parts: partsWith(parts.names, at) };
  };
  return model.map(apply);
}
