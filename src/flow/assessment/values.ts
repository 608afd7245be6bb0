/** Holds the values that arrive at a site against its contracts. */
import { breaks, keepAll, type Contract, type Sourced } from '../../contracts/contract.js';
import { forgivingBlanks, isBlank, isOfParse } from '../../contracts/leniency.js';
import type { Declared } from '../../declared/declared.js';
import { AWAITED, type Move } from '../../declared/shapes/shape.js';
import { isFallback } from '../../program/expectations/fallbacks.js';
import { ELEMENT } from '../../sources/reading.js';
import {
  ANYTHING,
  exceptKinds,
  fromNumbers,
  isEmpty,
  mayBe,
  meet,
  Numbers,
  ofKinds,
  onlyKinds,
  without,
  type NumberSet,
} from '../../values/index.js';
import type { Knowledge, Suspicion, Value, Witness } from '../domain.js';
import { IMPOSSIBLE, joinKnowledge } from '../knowledge.js';
import type { Moment } from '../observation.js';
import { suspicionAbout } from '../suspects/index.js';
import { fractionsOf } from './fractions.js';
import type { Verdict } from './verdict.js';

type Contracts = readonly Sourced<Contract>[];

export interface Assessment {
  /** Some value that can arrive may keep all the contracts. */
  readonly mayKeep: boolean;
  /** The contracts that some value may break. The one that is surest to be broken comes first. */
  readonly broken: Contracts;
  readonly known: Knowledge;
  readonly witness?: Witness | undefined;
  /** With no witness: a reason to think that the first of `broken` is. */
  readonly suspicion?: Suspicion | undefined;
  /** `known` and `witness` are of an array's length. */
  readonly isOfLength?: boolean;
  /** For messages: the value that `known` is of, or one of them. */
  readonly subject?: { readonly moment: Moment; readonly value: Value };
  /** For messages: the array whose length that is. */
  readonly array?: Value;
  /** Why nothing is known, if the analysis gave up. It completes "but ...". */
  readonly limit?: string;
}

const UNREACHED: Assessment = { mayKeep: false, broken: [], known: IMPOSSIBLE };
const HARMLESS: Assessment = { ...UNREACHED, mayKeep: true };
const MOST_WITNESSES_TRIED = 16;
const NOT_ARRAYS = exceptKinds(ANYTHING, 'array');
const PRESENT = exceptKinds(ANYTHING, 'null', 'undefined');

/** For values of which one arrives. */
export function eitherOf(all: readonly Assessment[]): Assessment {
  const bad = all.filter(({ broken }) => broken.length > 0);
  const main = bad.find(({ witness }) => witness) ?? bad.find(({ suspicion }) => suspicion) ?? bad[0] ?? UNREACHED;
  return {
    ...main,
    mayKeep: all.some(({ mayKeep }) => mayKeep),
    broken: [...new Set([main, ...bad].flatMap(({ broken }) => broken))],
    known: bad
      .filter(({ isOfLength }) => isOfLength === main.isOfLength)
      .map(({ known }) => known)
      .reduce(joinKnowledge, IMPOSSIBLE),
  };
}

/** For values that all arrive, as the elements of an array do. */
function eachOf(all: readonly Assessment[]): Assessment {
  return all.find(({ mayKeep, broken }) => !mayKeep && broken.length > 0) ?? eitherOf([HARMLESS, ...all]);
}

/** A parse is there to refuse what a wider type or schema allows, and a blank that stands for a missing value. */
function isLeftToParse({ cause, value }: Witness): boolean {
  const isStandIn = cause.kind === 'default' || (cause.kind === 'constant' && isFallback(cause.node));
  return cause.kind === 'type' || cause.kind === 'contract' || (isStandIn && isBlank(value));
}

/** `bearing` are the contracts as they bear on `value`, in the order of `contracts`. */
function judge(
  moment: Moment,
  value: Value,
  contracts: Contracts,
  bearing: readonly Contract[] = contracts,
): Assessment {
  const suspects = bearing.map(forgivingBlanks);
  const known = moment.knowledgeOf(value);
  const { values } = known;
  if (!moment.isPossible || isEmpty(values)) return UNREACHED;
  const firstBelieved = (all: readonly Witness[]): Witness | undefined =>
    all
      .filter((each) => !each.isLatent && suspects.some((contract) => breaks(each.value, contract)))
      .filter((each) => !suspects.every(isOfParse) || !isLeftToParse(each))
      .slice(0, MOST_WITNESSES_TRIED)
      .find((each) => moment.givenWitness(value, each).isPossible);
  const witness =
    firstBelieved(known.witnesses) ??
    (Numbers.isIntegral(values.numbers) ? undefined : firstBelieved(fractionsOf(moment, value, suspects)));
  const isSure = (contract: Contract): boolean =>
    isEmpty(contract.keep(values)) || (witness !== undefined && breaks(witness.value, contract));
  const failing = suspects.filter((contract) => !isEmpty(contract.reject(values)));
  const surestFirst = [
    ...failing.filter((contract) => isEmpty(contract.keep(values))),
    ...failing.filter(isSure),
    ...failing,
  ];
  const broken = [...new Set(surestFirst)].flatMap((contract) => contracts[suspects.indexOf(contract)] ?? []);
  const mayKeep = known.trust === 'doubted' || !isEmpty(keepAll(suspects, values));
  const doubted =
    witness || !mayKeep
      ? undefined
      : broken.find((each) => !isOfParse(each) && suspicionAbout(moment.state, value, known, each, contracts));
  return {
    mayKeep,
    broken: doubted ? [...new Set([doubted, ...broken])] : broken,
    suspicion: doubted && suspicionAbout(moment.state, value, known, doubted, contracts),
    known,
    witness,
    subject: { moment, value },
  };
}

/** A contract on the length of an array, as one on that number. */
function ofLength(contract: Contract, lengths: NumberSet): Contract {
  const allowed = fromNumbers(lengths);
  return {
    ...contract,
    keep: (values) => meet(values, allowed),
    reject: (values) => without(onlyKinds(values, 'number'), allowed),
  };
}

function assessWhole(moment: Moment, value: Value, contracts: Contracts): Assessment {
  const sized = contracts.filter(({ kinds }) => kinds.includes('array'));
  if (sized.length === 0 || !mayBe(moment.knowledgeOf(value).values, 'array')) return judge(moment, value, contracts);
  const asArray = moment.assuming(value, ofKinds('array'));
  // A union's contract has no lengths of its own, so it cannot be decided for an array.
  const undecided = sized.filter((contract) => !contract.lengths && !isEmpty(contract.reject(ofKinds('array'))));
  const counted = sized.filter(({ lengths }) => lengths);
  const length = judge(
    asArray,
    asArray.property(value, 'length'),
    counted,
    counted.map((each) => ofLength(each, each.lengths ?? Numbers.ALL)),
  );
  const ofArray = { ...length, broken: [...length.broken, ...undecided], isOfLength: true, array: value };
  return eitherOf([ofArray, judge(moment.assuming(value, NOT_ARRAYS), value, contracts)]);
}

/** Assesses the value at the end of `path`. `declared` is what the declarations say of `value`. */
export function assess(
  moment: Moment,
  value: Value,
  path: readonly Move[],
  contracts: Contracts,
  declared: Declared,
): Assessment {
  const [move, ...rest] = path;
  if (move === undefined) return assessWhole(moment, value, contracts);
  const { values } = moment.knowledgeOf(value);
  const present = moment.assuming(value, move === ELEMENT ? onlyKinds(ANYTHING, 'array', 'object') : PRESENT);
  if (!present.isPossible || isEmpty(values)) return isEmpty(values) ? UNREACHED : HARMLESS;
  const next = move === AWAITED ? declared.awaited() : move === ELEMENT ? declared.element() : declared.property(move);
  const onward = (inner: Value): Assessment => assess(present, inner, rest, contracts, next);
  const within = (): Assessment => {
    if (move === AWAITED) return onward(value.awaited?.() ?? present.declared(next));
    if (move !== ELEMENT) return onward(present.property(value, move, next));
    const elements = present.elements(value);
    if (elements) return eachOf(elements.map(onward));
    const mayBeEmpty =
      !mayBe(values, 'array') || Numbers.has(present.knowledgeOf(present.property(value, 'length')).values.numbers, 0);
    return eitherOf([onward(present.anyElement(value, () => declared)), mayBeEmpty ? HARMLESS : UNREACHED]);
  };
  const mayLackIt =
    move === ELEMENT
      ? !isEmpty(exceptKinds(values, 'array', 'object'))
      : !isEmpty(exceptKinds(values, 'array', 'object', 'function'));
  return eitherOf([within(), mayLackIt ? HARMLESS : UNREACHED]);
}

export function verdictOf({ mayKeep, witness }: Assessment): Verdict {
  return !mayKeep ? 'violation' : witness ? 'possible' : 'unproven';
}
