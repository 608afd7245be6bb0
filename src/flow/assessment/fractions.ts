/** Finds the fraction that a missing rounding lets into a place for integers, by trying a few small inputs. */
import type { Contract } from '../../contracts/contract.js';
import { constantOf, has, Numbers, ofKinds } from '../../values/index.js';
import { isEntryPoint } from '../belief/unread.js';
import type { Knowledge, Value, Witness } from '../domain.js';
import type { Moment } from '../observation.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { computeWitnesses } from '../reasoning/witnesses.js';
import { sidesOf } from '../state.js';
import { CLOCK } from '../suspects/operations.js';

const ARITHMETIC = new Set(['+', '-', '*', '/', 'unary -', '++', '--', 'numeric', 'Math.abs', 'Math.min', 'Math.max']);
const ROUNDED = /^(?:Math\.(?:floor|ceil|round|trunc)|parseInt)$/;
const DEEPEST = 6;
const SMALL_INTEGERS = [1, 2, 3, 7];
const DECIMALS = [0.5, 0.07, 0.123];
const UNIT = Numbers.between(-1, 1);
const CAUSE = { kind: 'fraction' } as const;

function takesOnlyIntegers(contract: Contract): boolean {
  return contract.kinds.includes('number') && Numbers.isIntegral(contract.keep(ofKinds('number')).numbers);
}

/**
 * Whether each number that the analysis allows a value is meant to occur. That is not so of a field or of what a loop
 * works out, whose values may all be even for a reason that it does not know.
 */
function isFree({ memory, state }: Moment, value: Value, { cause }: Knowledge): boolean {
  const { definition } = value;
  const provenance = memory.provenances.get(value.id);
  // A function that only its own file calls may get nothing but pairs.
  const isGiven = (owner: Value | undefined): boolean => {
    const origin = owner && memory.provenances.get(owner.id);
    if (!owner || origin?.kind !== 'argument' || !isEntryPoint(origin.owner)) return false;
    const { values, testedBy } = knowledgeAt(owner, state);
    return !testedBy && values.traits.length === 0;
  };
  if (definition.kind === 'varying') return Math.abs(definition.step ?? 0) === 1;
  if (definition.kind === 'computed')
    return (
      ROUNDED.test(definition.operation.key) ||
      (definition.operation.key === 'length' && isGiven(definition.operands[0]))
    );
  if (provenance?.kind === 'property' && provenance.name === 'length') return isGiven(provenance.owner);
  if (value.atBirth().witnesses.some((each) => each.cause.kind === 'first index')) return true;
  const first = (value.promised?.() ?? value.atBirth()).cause ?? value.atBirth().cause ?? cause;
  const isTime = first?.kind === 'built-in' && [CLOCK, 'getTime()'].includes(first.name);
  return first?.kind === 'contract' || isTime || (first?.kind === 'test' && isGiven(value));
}

function samplesOf(moment: Moment, value: Value, known: Knowledge): number[] {
  const { numbers } = known.values;
  const isDecimal = value.declared?.().contracts.some(({ tag }) => tag === 'multipleOf') ?? false;
  // A range that a test has shown, unlike one that is declared, says nothing of odd numbers.
  const isCounted = Numbers.isIntegral(Numbers.meet(numbers, Numbers.between(-Number.MAX_VALUE, Number.MAX_VALUE)));
  if (!isFree(moment, value, known) || (!isCounted && !value.declared?.().contracts.length)) return [];
  const from = Math.max(0, Math.floor(Numbers.min(numbers)) - 1);
  const integers = SMALL_INTEGERS.map((step) =>
    Numbers.min(Numbers.meet(numbers, Numbers.integers(from + step, Infinity))),
  );
  // An author who declares 1..300 may well have left `@integer` out.
  const decimals = isDecimal || Numbers.isSubset(numbers, UNIT) ? DECIMALS : [];
  return [...new Set([...decimals, ...integers])].filter((each) => Number.isFinite(each) && has(known.values, each));
}

class Sampler {
  /** A division or a product had a part in the samples. */
  isScaled = false;

  /** What is known of a value, with samples for witnesses. */
  of(moment: Moment, value: Value, depth: number): Knowledge {
    const known = moment.knowledgeOf(value);
    const isUnread = known.testedBy !== undefined && !known.hasLapsed;
    return { ...known, witnesses: isUnread || depth > DEEPEST ? [] : this.#witnessesOf(moment, value, known, depth) };
  }

  #witnessesOf(moment: Moment, value: Value, known: Knowledge, depth: number): Witness[] {
    const { definition } = value;
    const only = constantOf(known.values);
    if (only) return [{ value: only.value, cause: CAUSE, premises: [] }];
    if (definition.kind === 'computed' && ARITHMETIC.has(definition.operation.key)) {
      const { operation, operands } = definition;
      this.isScaled ||= operation.key === '/' || operation.key === '*';
      return computeWitnesses(
        operation,
        operands,
        operands.map((each) => this.of(moment, each, depth + 1)),
        known.values,
      );
    }
    if (definition.kind !== 'choice')
      return samplesOf(moment, value, known).map((each) => ({ value: each, cause: CAUSE, premises: [] }));
    const { fork, sources } = definition;
    return ([0, 1] as const).flatMap((side) => {
      const state = sidesOf(fork, moment.state)[side];
      const own = state.reach === 'alive' ? this.of(moment.with(state), sources[side], depth + 1).witnesses : [];
      return own.map((each) => ({ ...each, premises: [...each.premises, { fork, side }] }));
    });
  }
}

/** Fractions that dividing or scaling can make of a value, if one of the contracts takes only integers. */
export function fractionsOf(moment: Moment, value: Value, contracts: readonly Contract[]): Witness[] {
  if (value.definition.kind === 'opaque' || !contracts.some(takesOnlyIntegers)) return [];
  const sampler = new Sampler();
  const { witnesses } = sampler.of(moment, value, 0);
  const isFraction = ({ value: each, isComputed }: Witness): boolean =>
    isComputed === true && Number.isFinite(each) && !Number.isInteger(each);
  return sampler.isScaled ? witnesses.filter(isFraction) : [];
}
