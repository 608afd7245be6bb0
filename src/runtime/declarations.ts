// Legacy decorators of parameters and fields cannot replace what they stand on. Their contracts wait here for
// `checked`, which runs after them. An owner is a prototype, or a class for its constructor and static members.

import type { Contract } from './contract.js';
import type { Key } from './modes.js';

/** The contracts of each parameter that has any, by position. */
export type ContractsByPosition = Map<number, readonly Contract[]>;

/** The contract of an instance field. */
export interface FieldContract {
  readonly key: Key;
  readonly contract: Contract;
}

const parameters = new WeakMap<object, Map<Key | undefined, ContractsByPosition>>();
const fields = new WeakMap<object, readonly FieldContract[]>();

/** Records a parameter's contract. The constructor has no key. */
export function declareParameter(owner: object, key: Key | undefined, position: number, contract: Contract): void {
  const members = parameters.get(owner) ?? new Map<Key | undefined, ContractsByPosition>();
  const contracts = members.get(key) ?? new Map<number, readonly Contract[]>();
  // Decorators run last to first, and breaches should be found in reading order.
  contracts.set(position, [contract, ...(contracts.get(position) ?? [])]);
  parameters.set(owner, members.set(key, contracts));
}

/** Hands over a member's contracts once, so that `checked` on both it and its class tests them once. */
export function takeParameters(owner: object, key: Key | undefined): ContractsByPosition {
  const members = parameters.get(owner);
  const contracts = members?.get(key) ?? [];
  members?.delete(key);
  return new Map(Array.from(contracts).sort(([left], [right]) => left - right));
}

/** The methods and setters whose contracts are not yet taken. */
export function waitingMembers(owner: object): Key[] {
  return Array.from(parameters.get(owner)?.keys() ?? []).filter((key) => key !== undefined);
}

/** Records an instance field's contract. */
export function declareField(prototype: object, field: FieldContract): void {
  fields.set(prototype, [...declaredFields(prototype), field]);
}

/** The contracts of the instance fields of one class, without those of its bases. */
export function declaredFields(prototype: object): readonly FieldContract[] {
  return fields.get(prototype) ?? [];
}
