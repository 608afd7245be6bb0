import type ts from 'typescript';
import type { Origin, Source } from '../contracts/contract.js';
import type { Verdict } from '../flow/assessment/verdict.js';
import type { Mendable } from './mends/index.js';

export interface Words {
  /** What the contract speaks of: `'width' of resize()`. For a guard, the function. */
  readonly target: string;
  /** Completes "must ...": `be in 1..300`. For a guard: `throws if n < 0`. */
  readonly expectation: string;
  /** Completes "but ...": `'w' is greater than 300 here (test on line 8)`. */
  readonly actual: string;
}

/** A judgement in words, with what it takes to mend it. */
export interface Finding extends Words {
  readonly verdict: Verdict;
  readonly node: ts.Node;
  readonly origin: Origin;
  /** The contract is that of a site further in, whose need the callee passes on. */
  readonly isPassedOn: boolean;
  /** It is unproven, and is reported because there is a reason to doubt it. */
  readonly isSuspect: boolean;
  /** Of all the contracts that may be broken there, of which the message names one. */
  readonly sources: readonly Source[];
  /** Present when `node` is the very value that the contracts speak of, so that editing it can mend the fault. */
  readonly value?: Mendable['value'];
  /** Present for a precondition, which a test before the call can establish. */
  readonly precondition?: Mendable['precondition'];
}
