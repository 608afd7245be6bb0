import type { Contract } from '../../../contracts/contract.js';
import { integer } from '../../../contracts/multiples.js';
import { fromNumbers, Numbers, onlyKinds, without, withTrait, type Trait } from '../../../values/index.js';

/** As the package counts: all that is printed after the point. It throws at `1e-7`, which has no point. */
function placesOf(value: number): number {
  return value % 1 === 0 ? 0 : (String(value).split('.')[1]?.length ?? Infinity);
}

/** `maxDecimalPlaces`, for finite numbers. Unlike `@multipleOf 0.01`, it forgives no rounding error. */
export function decimalPlaces(most: number): Contract {
  const trait: Trait = {
    key: `decimal places ${String(most)}`,
    kind: 'number',
    test: (value) => typeof value === 'number' && (!Number.isFinite(value) || placesOf(value) <= most),
  };
  const whole = fromNumbers(Numbers.join(Numbers.INTEGERS, Numbers.of(NaN, Infinity, -Infinity)));
  return {
    tag: 'maxDecimalPlaces',
    operands: String(most),
    expectation:
      most === 0 ? integer.expectation : `have at most ${String(most)} decimal place${most === 1 ? '' : 's'}`,
    kinds: ['number'],
    ends: [],
    keep: (values) => withTrait(values, trait, true),
    reject: (values) => withTrait(without(onlyKinds(values, 'number'), whole), trait, false),
  };
}
