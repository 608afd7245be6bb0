import type { Sourced } from '../../contracts/contract.js';
import type { Reference, Relation } from '../../contracts/relation.js';

/**
 * A check that a function makes of its parameters. Its last clause is the check itself, and the others are the ways
 * round it. `expectation` says what the function does: `throws if n < 0`.
 */
export interface Guard extends Sourced<Relation> {
  /** The values that the function replaces with a default if they are `undefined`. */
  readonly defaulted: readonly Reference[];
  /** It tests only whether one argument is truthy, and the function does nothing else: an `assert` of its own. */
  readonly isAssertion: boolean;
}
