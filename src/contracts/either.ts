import {
  exceptKinds,
  isEmpty,
  join,
  kindsOf,
  meet,
  NOTHING,
  onlyKinds,
  without,
  type ValueSet,
} from '../values/index.js';
import { keepAll, tagText, type Contract } from './contract.js';
import { occasionOf } from './leniency.js';
import { describe, listed } from './wording.js';

/** One member of a union type: the values of its type, and the contracts on them. */
export interface Alternative {
  readonly values: ValueSet;
  readonly contracts: readonly Contract[];
}

function rejectedBy({ values: ofType, contracts }: Alternative, values: ValueSet): ValueSet {
  return contracts.map((contract) => contract.reject(values)).reduce(join, without(values, ofType));
}

/** The contract of a union such as `Percent | -1`: a value has to fit one member. */
export function either(alternatives: readonly Alternative[]): Contract {
  const contracts = alternatives.flatMap((alternative) => alternative.contracts);
  const kinds = [...new Set(contracts.flatMap((contract) => contract.kinds))];
  const relevant = alternatives.filter(({ values }) => !isEmpty(onlyKinds(values, ...kinds)));
  const words = relevant.map(({ values, contracts: own }) =>
    own.length > 0
      ? own.map(({ expectation }) => expectation).join(' and ')
      : `be ${describe(values) ?? `a ${listed(kindsOf(values), 'or')}`}`,
  );
  const occasion = contracts.map(occasionOf).find(Boolean);
  return {
    ...(occasion && { occasion }),
    tag: 'either',
    operands: relevant
      .map(({ contracts: own }, at) => own.map((contract) => tagText(contract)).join(' ') || words[at])
      .join(' | '),
    expectation: [...new Set(words)].join(', or '),
    kinds,
    ends: contracts.flatMap((contract) => (contract.lengths ? [] : contract.ends)),
    keep: (values) =>
      relevant
        .map((each) => keepAll(each.contracts, meet(values, each.values)))
        .reduce(join, exceptKinds(values, ...kinds)),
    reject: (values) =>
      relevant.reduce((rest, each) => (isEmpty(rest) ? NOTHING : rejectedBy(each, rest)), onlyKinds(values, ...kinds)),
  };
}
