/** Tests of one value. */
import type { Contract } from '../../contracts/contract.js';
import {
  ANYTHING,
  exactly,
  exceptKinds,
  has,
  isEmpty,
  join,
  meet,
  onlyKinds,
  type Kind,
  type ValueSet,
} from '../../values/index.js';
import type { Operation, Witness } from '../domain.js';
import { booleans } from './comparisons.js';

/** A test of one value, given the values that can pass it and those that can fail it. */
export function predicate(
  key: string,
  passing: (values: ValueSet) => ValueSet,
  failing: (values: ValueSet) => ValueSet,
  bounds: readonly Witness[] = [],
): Operation {
  return {
    key,
    apply: ([values = ANYTHING]) => booleans(!isEmpty(passing(values)), !isEmpty(failing(values))),
    witnesses: () => [],
    invert(result, [operand], learner) {
      if (operand) learner.narrow(operand, (has(result, true) ? passing : failing)(learner.valuesOf(operand)), bounds);
      return true;
    },
  };
}

/** The test that a contract makes of values of one kind. Any other kind fails it, or if it coerces, may go either way. */
export function contractTest(key: string, contract: Contract, kind: Kind, coerces: boolean): Operation {
  return predicate(
    key,
    (values) => contract.keep(coerces ? values : onlyKinds(values, kind)),
    (values) => join(exceptKinds(values, kind), contract.reject(onlyKinds(values, kind))),
  );
}

export const IS_MISSING: Operation = predicate(
  'is missing',
  (values) => onlyKinds(values, 'null', 'undefined'),
  (values) => exceptKinds(values, 'null', 'undefined'),
);

export const IS_UNDEFINED: Operation = predicate(
  'is undefined',
  (values) => meet(values, exactly(undefined)),
  (values) => exceptKinds(values, 'undefined'),
);
