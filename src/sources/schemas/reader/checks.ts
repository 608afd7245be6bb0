/** The checks that schema libraries have in common. One whose operand is not a constant is left unread. */
import type { Contract } from '../../../contracts/contract.js';
import { noneOf, oneOf } from '../../../contracts/lists.js';
import { multipleOf } from '../../../contracts/multiples.js';
import { tryPattern } from '../../../contracts/patterns.js';
import { length, nonempty, NUMERIC, range, type Span } from '../../../contracts/ranges.js';
import { show } from '../../../contracts/wording.js';
import { remember } from '../../../program/memo.js';
import { kindOf, Numbers, onlyKinds, withTrait, type Kind, type Trait } from '../../../values/index.js';
import { characterCount, CODE_UNITS, itemCount, type Counting } from '../lengths.js';
import { ruleFor, type Rule } from '../model/cases.js';
import { checking, inTurn, rewriting, UNREAD, type Action } from '../model/schema.js';
import type { ActionReader, Use } from './meaning.js';
import { membersAt, primitiveAt } from './operands.js';

type Side = 'low' | 'high' | 'both';
type Made = (Contract & Partial<Rule>) | undefined;

/** `make` gives the contract for the values of one kind, if the check speaks of those. */
export function demanding({ origin }: Use, make: (kind: Kind) => Made, path?: readonly string[]): Action {
  const known = new Map<Kind, Rule[]>();
  const rulesFor = (kind: Kind): Rule[] =>
    [make(kind)].flatMap((contract) => (contract?.kinds.includes(kind) ? ruleFor(kind, contract, origin()) : []));
  return checking((kind) => remember(known, kind, () => rulesFor(kind)), path);
}

/** A check with no operand. */
export function always(...contracts: readonly Contract[]): ActionReader {
  return (use) => inTurn(contracts.map((contract) => demanding(use, () => contract)));
}

/** The limits of a sort of number, such as `int32`. Nobody has written them down, so they are no witnesses. */
export function within(low: number | bigint, high: number | bigint): Contract {
  return { ...range([{ low: { value: low }, high: { value: high } }]), ends: [] };
}

export const SAFE_RANGE = within(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const NOT_NAN = range([{}]);

function spanOf(side: Side, value: number | bigint, isOpen = false): Span {
  const bound = { value, isOpen };
  return { low: side === 'high' ? undefined : bound, high: side === 'low' ? undefined : bound };
}

function numericAt(use: Use): number | bigint | undefined {
  const value = primitiveAt(use, 0)?.value;
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value)) ? value : undefined;
}

function isNumeric(kind: Kind): boolean {
  return kind === 'number' || kind === 'bigint';
}

function bounding(use: Use, side: Side, value: number | bigint, isOpen: boolean): Action {
  const spanFor = (kind: Kind): Span => spanOf(side, kind === 'bigint' && value === 0 ? 0n : value, isOpen);
  return demanding(use, (kind) => (isNumeric(kind) ? range([spanFor(kind)]) : undefined));
}

export function bound(side: Side, isOpen = false): ActionReader {
  return (use) => {
    const value = numericAt(use);
    return value === undefined ? UNREAD : bounding(use, side, value, isOpen);
  };
}

export function sign(side: Side, isOpen: boolean): ActionReader {
  return (use) => bounding(use, side, 0, isOpen);
}

function lengthOf(kind: Kind, side: Side, count: number, counting: Counting): Made {
  if (kind !== 'string' && kind !== 'array') return undefined;
  const span = spanOf(side, count);
  const counts = Numbers.between(side === 'high' ? 0 : count, side === 'low' ? Infinity : count);
  if (kind === 'array') return { ...itemCount(span), counts };
  // However characters are counted, only the empty text has none.
  const isOfUnits = counting === CODE_UNITS || count === 0 || (side === 'low' && count === 1);
  return { ...(isOfUnits ? length([span]) : characterCount(span, counting)), counts };
}

export function countAt(use: Use): number | undefined {
  const count = numericAt(use);
  return typeof count === 'number' && Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}

export function lengthBound(side: Side, counting: Counting): ActionReader {
  return (use) => {
    const count = countAt(use);
    return count === undefined ? UNREAD : demanding(use, (kind) => lengthOf(kind, side, count, counting));
  };
}

export function fixedLength(side: Side, count: number): ActionReader {
  return (use) => demanding(use, (kind) => lengthOf(kind, side, count, CODE_UNITS));
}

/** A format such as that of an e-mail address, of which only this much is read: the text is not empty. */
export const format: ActionReader = (use) => {
  const contract = { ...nonempty, counts: Numbers.between(1, Infinity) };
  return inTurn([demanding(use, (kind) => (kind === 'string' ? contract : undefined)), UNREAD]);
};

export const TRIMMED = rewriting(({ counts }) => counts !== undefined && Numbers.has(counts, 0));

/** A change of case, or a normal form, can make a text longer or shorter, but not empty. */
export const RESPELT = rewriting(
  ({ counts }) => counts !== undefined && Numbers.isSubset(Numbers.between(1, Infinity), counts),
);

const FORGIVEN_ERROR = 1e-6;

/** Each library forgives rounding errors in its own way, so a number that is nearly a multiple is left undecided. */
function roughMultipleOf(step: number): Contract {
  const exact = multipleOf(step);
  const test: Trait['test'] = (value) => {
    const ratio = Number(value) / step;
    if (Number(value) % step === 0) return true;
    const isNear = Math.abs(ratio - Math.round(ratio)) <= FORGIVEN_ERROR * Math.max(1, Math.abs(ratio) / 1e6);
    return isNear || Math.abs(Number(value)) < FORGIVEN_ERROR ? undefined : false;
  };
  const trait: Trait = { key: `roughly a multiple of ${String(step)}`, kind: 'number', test };
  const isExactFor = (numbers: Numbers.NumberSet): boolean => Number.isInteger(step) && Numbers.isIntegral(numbers);
  return {
    ...exact,
    kinds: ['number'],
    keep: (values) => (isExactFor(values.numbers) ? exact.keep(values) : withTrait(values, trait, true)),
    reject: (values) => withTrait(exact.reject(onlyKinds(values, 'number')), trait, false),
  };
}

/** `isExact` is for a library that takes the plain remainder. */
export function multiple(isExact: boolean): ActionReader {
  return (use) => {
    const step = numericAt(use);
    if (step === undefined || step <= 0 || step === Infinity) return UNREAD;
    const isRough = typeof step === 'number' && !(isExact && Number.isInteger(step));
    return demanding(use, (kind) =>
      kind !== kindOf(step) ? undefined : isRough ? roughMultipleOf(step) : multipleOf(step),
    );
  };
}

/** A sticky pattern matches from wherever its last use has left it. */
export function patternOf(source: string, flags: string): Contract | undefined {
  const contract = flags.includes('y') ? undefined : tryPattern(source, flags);
  return contract instanceof SyntaxError ? undefined : contract;
}

export const matching: ActionReader = (use) => {
  const regexp = use.operands[0]?.constant();
  const contract = regexp?.kind === 'regexp' ? patternOf(regexp.source, regexp.flags) : undefined;
  return contract ? demanding(use, () => contract) : UNREAD;
};

const PLACEMENTS = {
  startsWith: { words: 'start with', before: '^', after: '' },
  endsWith: { words: 'end with', before: '', after: '$' },
  includes: { words: 'include', before: '', after: '' },
};

export function isPlacement(name: string): name is keyof typeof PLACEMENTS {
  return Object.hasOwn(PLACEMENTS, name);
}

export function containingText(placement: keyof typeof PLACEMENTS, text: string): Contract | undefined {
  const { words, before, after } = PLACEMENTS[placement];
  const contract = patternOf(before + text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') + after, '');
  return contract && { ...contract, expectation: `${words} ${show(text)}` };
}

export function containing(placement: keyof typeof PLACEMENTS): ActionReader {
  return (use) => {
    const text = primitiveAt(use, 0)?.value;
    const contract = typeof text === 'string' ? containingText(placement, text) : undefined;
    return contract ? demanding(use, () => contract) : UNREAD;
  };
}

/** The value is one of some constants, or none of them. */
export function among(isAllowed: boolean): ActionReader {
  return (use) => {
    const members = membersAt(use, 0)?.map((value) => ({ value }));
    if (!members) return UNREAD;
    const contract = isAllowed ? oneOf(members) : noneOf(members);
    return demanding(use, (kind) => ([...NUMERIC, 'string'].includes(kind) ? contract : undefined));
  };
}
