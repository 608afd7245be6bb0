import type ts from 'typescript';
import type { Contract, Sourced } from '../../contracts/contract.js';
import type { SourceContext } from '../../sources/reading.js';
import { isEmpty, type ValueSet } from '../../values/index.js';
import type { Edit } from './edits.js';

/** One way to mend a finding. The rules hold a label for each kind, and `data` fills it in. */
export interface Suggestion<Kind extends string> {
  readonly kind: Kind;
  readonly data: Readonly<Record<string, string>>;
  /** They do not overlap. */
  readonly edits: readonly Edit[];
}

/** An expression whose value may break contracts. */
export interface Offender {
  readonly context: SourceContext;
  readonly expression: ts.Expression;
  /** All that it has to keep. */
  readonly contracts: readonly Sourced<Contract>[];
  /** All that it can be. */
  readonly values: ValueSet;
}

export const MOST_SUGGESTIONS = 3;

/** The contracts that some of its values may break. */
export function contractsAtRisk({ contracts, values }: Offender): Sourced<Contract>[] {
  return contracts.filter((contract) => !isEmpty(contract.reject(values)));
}
