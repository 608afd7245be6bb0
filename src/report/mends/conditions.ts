/** Writes a contract as plain JavaScript tests, in forms that the flow analysis can follow. */
import type { Contract } from '../../contracts/contract.js';
import { readableEnd } from '../../contracts/wording.js';
import {
  fromBigInts,
  fromNumbers,
  isEmpty,
  members,
  Numbers,
  ofKinds,
  Strings,
  type Interval,
  type Kind,
  type NumberSet,
  type Primitive,
} from '../../values/index.js';

const MOST_LISTED = 16;
const MOST_INTERVALS = 4;

/** A condition that can be an operand of `&&`, and its opposite, which can be one too. */
export interface Test {
  readonly holds: string;
  readonly fails: string;
}

/** The value under test, and how to write others beside it. */
export interface Tested {
  readonly text: string;
  readonly spell: (value: Primitive) => string;
  /** For the members of an array, whose type has to admit the value under test. */
  readonly spellMember: (value: Primitive) => string;
  /** Its type lists its values, so that `!==` would narrow it and could make a later comparison a type error. */
  readonly isOfLiteralType: boolean;
}

function call(text: string): Test {
  return { holds: text, fails: `!${text}` };
}

/** NaN fails both `x < 1` and `x >= 1`, so a comparison is negated as a whole. */
function comparison(text: string): Test {
  return { holds: text, fails: `!(${text})` };
}

function equality(left: string, right: string): Test {
  return { holds: `${left} === ${right}`, fails: `${left} !== ${right}` };
}

function not({ holds, fails }: Test): Test {
  return { holds: fails, fails: holds };
}

export function isOfType(text: string, quotedKind: string): Test {
  return equality(`typeof ${text}`, quotedKind);
}

export function allOf(tests: readonly Test[]): Test {
  const [only, another] = tests;
  return only && !another ? only : comparison(tests.map(({ holds }) => holds).join(' && '));
}

function anyOf(alternatives: readonly (readonly Test[])[]): readonly Test[] {
  const [only, another] = alternatives;
  if (only && !another) return only;
  const parts = alternatives.map((tests) => (tests.length > 1 ? `(${allOf(tests).holds})` : allOf(tests).holds));
  return [call(`(${parts.join(' || ')})`)];
}

/** 0 and -0 are one value to `===` and to `includes`. */
function distinct(values: readonly Primitive[]): Primitive[] {
  return [...new Set(values)];
}

function isAmong({ text, spellMember }: Tested, values: readonly Primitive[]): Test {
  return call(`[${values.map(spellMember).join(', ')}].includes(${text})`);
}

function isNoneOf(tested: Tested, values: readonly Primitive[]): Test {
  const [only] = values;
  const isPlain = values.length === 1 && !Number.isNaN(only) && !tested.isOfLiteralType;
  return not(isPlain ? equality(tested.text, tested.spellMember(only)) : isAmong(tested, values));
}

function testsOfInterval({ text, spell }: Tested, { low, high, step, offset }: Interval, all: NumberSet): Test[] {
  if (low === high) return [equality(text, spell(low))];
  const [from, to] = [readableEnd(low, Numbers.nextDown), readableEnd(high, Numbers.nextUp)];
  const [isBottomless, isTopless] = [low <= -Number.MAX_VALUE, high >= Number.MAX_VALUE];
  const barsInfinity = (isBottomless && !Numbers.has(all, -Infinity)) || (isTopless && !Numbers.has(all, Infinity));
  return [
    step > 0 ? call(`Number.isInteger(${text})`) : barsInfinity && call(`Number.isFinite(${text})`),
    step > 1 && offset === 0 && equality(`${text} % ${String(step)}`, '0'),
    !isBottomless && comparison(`${text} ${from.isOpen ? '>' : '>='} ${spell(from.value)}`),
    !isTopless && comparison(`${text} ${to.isOpen ? '<' : '<='} ${spell(to.value)}`),
  ].filter((test) => test !== false);
}

function testsOfNumbers(tested: Tested, contract: Contract): readonly Test[] | undefined {
  const { numbers } = contract.keep(ofKinds('number'));
  const isExact =
    isEmpty(contract.reject(fromNumbers(numbers))) && numbers.intervals.every(({ offset }) => offset === 0);
  if (!isExact || numbers.intervals.length > MOST_INTERVALS) return undefined;
  return anyOf(numbers.intervals.map((interval) => testsOfInterval(tested, interval, numbers)));
}

function testsOfBigInts({ text, spell }: Tested, contract: Contract): readonly Test[] | undefined {
  const { bigints } = contract.keep(ofKinds('bigint'));
  if (!isEmpty(contract.reject(fromBigInts(bigints))) || bigints.intervals.length > MOST_INTERVALS) return undefined;
  const side = (operator: string, end: number | bigint): Test[] =>
    typeof end === 'bigint' ? [comparison(`${text} ${operator} ${spell(end)}`)] : [];
  return anyOf(bigints.intervals.map(({ low, high }) => [...side('>=', low), ...side('<=', high)]));
}

function testsOfLength({ text, spell }: Tested, { intervals }: NumberSet): readonly Test[] | undefined {
  const length = `${text}.length`;
  const within = ({ low, high }: Interval): Test[] =>
    [
      low === high && equality(length, spell(low)),
      low < high && low > 0 && { holds: `${length} >= ${spell(low)}`, fails: `${length} < ${spell(low)}` },
      low < high &&
        high < Strings.LONGEST && { holds: `${length} <= ${spell(high)}`, fails: `${length} > ${spell(high)}` },
    ].filter((test) => test !== false);
  const isPlain = intervals.length <= MOST_INTERVALS && intervals.every(({ step }) => step === 1);
  return isPlain ? anyOf(intervals.map(within)) : undefined;
}

/** Tests that a value of one kind passes just when it keeps the contract. Undefined if there are no simple ones. */
export function testsOf(tested: Tested, contract: Contract, kind: Kind): readonly Test[] | undefined {
  if (contract.lengths) return testsOfLength(tested, contract.lengths);
  if (contract.tag === 'pattern') return [call(`${contract.operands}.test(${tested.text})`)];
  const bad = members(contract.reject(ofKinds(kind)), MOST_LISTED);
  if (bad && contract.tag !== 'finite' && contract.tag !== 'range') return [isNoneOf(tested, distinct(bad))];
  const good = contract.tag === 'range' ? undefined : members(contract.keep(ofKinds(kind)), MOST_LISTED);
  if (good) return [isAmong(tested, distinct(good))];
  if (kind === 'number') return testsOfNumbers(tested, contract);
  return kind === 'bigint' ? testsOfBigInts(tested, contract) : undefined;
}
