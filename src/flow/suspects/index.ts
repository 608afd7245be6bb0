/** Tells whether a reason to doubt a value bears on the bound that it may break. */
import { keepAll, type Contract, type Sourced } from '../../contracts/contract.js';
import { mayBe, Numbers, ofKinds, type NumberSet } from '../../values/index.js';
import type { Knowledge, State, Suspicion, Value } from '../domain.js';
import { suspicionsOf } from '../knowledge.js';
import { testsBefore } from '../paths.js';

const BEYOND_COUNTING = Numbers.join(
  Numbers.between(-Infinity, -Number.MAX_SAFE_INTEGER),
  Numbers.between(Number.MAX_SAFE_INTEGER, Infinity),
);
const NEGATIVE = Numbers.between(-Number.MAX_SAFE_INTEGER, -1);
const MOST_TESTS = 64;
const TIMER_LIMIT = 2 ** 31 - 1;
/** A bound that is further out than this is the machine's, and no clamp is expected to name it. */
const EVERYDAY = 2 ** 24;

interface Shortfall {
  /** The numbers that may arrive, and break the contract. */
  readonly bad: NumberSet;
  /** All that keep it, and the other contracts of its site. */
  readonly good: NumberSet;
}

function hasFractions({ bad, good }: Shortfall): boolean {
  return (
    Numbers.isIntegral(good) &&
    !Numbers.isIntegral(
      Numbers.meet(bad, Numbers.between(Numbers.min(good), Math.min(Numbers.max(good), Number.MAX_VALUE))),
    )
  );
}

function bearsOn(suspicion: Suspicion, shortfall: Shortfall): boolean {
  const { bad, good } = shortfall;
  switch (suspicion.kind) {
    case 'outside': {
      const plain = Numbers.without(Numbers.without(bad, BEYOND_COUNTING), Numbers.of(NaN));
      return !Numbers.isEmpty(plain) || (suspicion.isConverted && Numbers.has(bad, NaN));
    }
    case 'difference':
      return Numbers.min(good) >= -1 && !Numbers.isEmpty(Numbers.meet(bad, NEGATIVE));
    case 'quotient':
    case 'scaled':
      return hasFractions(shortfall);
    // Most products are of counts, unless it takes a bigint to hold them.
    case 'product':
      return hasFractions(shortfall) && Numbers.min(good) < Number.MIN_SAFE_INTEGER;
    // A text of a few digits is enough to pass such a bound.
    case 'parsed':
      return Numbers.max(good) < EVERYDAY && Numbers.max(bad) > Numbers.max(good);
    case 'half clamp': {
      const isBounded = Numbers.min(good) > -EVERYDAY && Numbers.max(good) < EVERYDAY;
      return isBounded && Numbers.has(bad, suspicion.open === 'below' ? -EVERYDAY : EVERYDAY);
    }
    case 'time until':
      return Math.floor(Numbers.max(good)) === TIMER_LIMIT && Numbers.max(bad) > TIMER_LIMIT;
    case 'share of none':
      return Numbers.has(bad, NaN) || Numbers.has(bad, Infinity);
    case 'extreme of none':
      return Numbers.has(bad, -Infinity);
  }
}

/** Whether a test on the way has both sides of a difference for its operands, though their types tell too little for a proof. */
function areCompared(state: State, sides: readonly number[]): boolean {
  return testsBefore(state, MOST_TESTS).some(
    ({ value }) =>
      value?.definition.kind === 'computed' &&
      value.definition.operands.filter(({ id }) => sides.includes(id)).length === 2,
  );
}

/** A reason to think that a value breaks a contract, though no bad one is spelt out. */
export function suspicionAbout(
  state: State,
  value: Value,
  known: Knowledge,
  contract: Sourced<Contract>,
  all: readonly Contract[],
): Suspicion | undefined {
  const suspicions = suspicionsOf(known);
  // To be compared with a limit that is not known is to be checked.
  if (!suspicions?.length || state.orderings.some(({ low, high }) => low.id === value.id || high.id === value.id))
    return undefined;
  const rejected = contract.reject(known.values);
  if (!contract.kinds.includes('number')) {
    // A built-in that parses a text is the very check that it needs.
    const isOfText = mayBe(rejected, 'string') && contract.origin.source !== 'builtins';
    return isOfText ? suspicions.find(({ kind }) => kind === 'outside') : undefined;
  }
  const shortfall = { bad: rejected.numbers, good: keepAll(all, ofKinds('number')).numbers };
  return suspicions.find(
    (each) => bearsOn(each, shortfall) && !(each.kind === 'difference' && areCompared(state, each.sides)),
  );
}
