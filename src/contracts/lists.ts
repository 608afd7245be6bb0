import { anyOf, kindOf, type Kind, type ValueSet } from '../values/index.js';
import { allowing, forbidding, type Contract, type Named } from './contract.js';
import { NUMERIC } from './ranges.js';
import { listed, literalText, show } from './wording.js';

/** 0 and -0 are one member, as they are to `includes`. */
function setOf(members: readonly Named[]): ValueSet {
  return anyOf(members.flatMap(({ value }) => (value === 0 ? [0, -0] : [value])));
}

function kindsIn(members: readonly Named[]): Kind[] {
  return [...new Set(members.map(({ value }) => kindOf(value)))];
}

function words(members: readonly Named[]): string {
  return listed(
    members.map(({ name, value }) => name ?? show(value)),
    'or',
  );
}

function operandsOf(members: readonly Named[]): string {
  return members.map(({ value }) => literalText(value)).join(', ');
}

export function oneOf(members: readonly Named[]): Contract {
  return {
    tag: 'oneOf',
    operands: operandsOf(members),
    expectation: `be ${members.length > 2 ? 'one of ' : ''}${words(members)}`,
    ends: members,
    ...allowing(kindsIn(members), setOf(members)),
  };
}

export function noneOf(members: readonly Named[]): Contract {
  return {
    tag: 'noneOf',
    operands: operandsOf(members),
    expectation: `not be ${words(members)}`,
    ends: [],
    ...forbidding(kindsIn(members), setOf(members)),
  };
}

export const nonzero: Contract = {
  tag: 'nonzero',
  operands: '',
  expectation: 'not be zero',
  ends: [],
  ...forbidding(NUMERIC, anyOf([0, -0, 0n])),
};
