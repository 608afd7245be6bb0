import { show } from './wording.js';

/** A contract as it is tested at run time. */
export interface Contract {
  /** Completes "must …", as in "be in 1..300". */
  readonly requirement: string;
  /** What `accepts` is given: each value, looking inside arrays, or the length of a string or array. */
  readonly speaksOf: 'values' | 'length';
  /** Is true of a value of another kind, as a contract speaks only of values of its own. */
  readonly accepts: (value: unknown) => boolean;
}

/** Thrown when a value breaks a contract. */
export class ContractError extends RangeError {
  override readonly name = 'ContractError';
}

/** Names what is tested, for a message. `path` leads to an element within it, as in "[2][0]", or is empty. */
export type Subject = (path: string) => string;

interface Breach {
  readonly path: string;
  readonly found: string;
}

/** Throws a `ContractError` unless `value` keeps all the contracts. */
export function enforce(contracts: readonly Contract[], value: unknown, subject: Subject): void {
  for (const contract of contracts) {
    const breach = contract.speaksOf === 'length' ? lengthBreach(contract, value) : valueBreach(contract, value);
    if (breach) throw new ContractError(`${subject(breach.path)} must ${contract.requirement}, but ${breach.found}.`);
  }
}

function lengthBreach(contract: Contract, value: unknown): Breach | undefined {
  if (typeof value !== 'string' && !isList(value)) return undefined;
  return contract.accepts(value.length) ? undefined : { path: '', found: `has length ${show(value.length)}` };
}

function valueBreach(contract: Contract, value: unknown, visited?: Set<unknown>): Breach | undefined {
  if (value === undefined || value === null) return undefined;
  if (!isList(value)) return contract.accepts(value) ? undefined : { path: '', found: `is ${show(value)}` };

  // An array can contain itself.
  if (visited?.has(value)) return undefined;
  const lists = (visited ?? new Set()).add(value);
  for (let index = 0; index < value.length; index++) {
    const breach = valueBreach(contract, value[index], lists);
    if (breach) return { ...breach, path: `[${String(index)}]${breach.path}` };
  }
  return undefined;
}

/** An array or a typed array. A `DataView` is the one view with no length. */
function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}
