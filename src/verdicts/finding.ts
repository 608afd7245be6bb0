import type ts from 'typescript';
import type { Origin, Source } from '../contracts/contract.js';
import type { Mendable } from '../report/mends/index.js';

/** Worst first. A proven site has no finding. */
const VERDICTS = ['violation', 'possible', 'unproven'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Finding {
  readonly verdict: Verdict;
  readonly node: ts.Node;
  /** What the contract speaks of: `'width' of resize()`. For a guard, the function. */
  readonly target: string;
  /** Completes "must ...": `be in 1..300`. For a guard: `throws if n < 0`. */
  readonly expectation: string;
  /** Completes "but ...": `'w' is greater than 300 here (test on line 8)`. */
  readonly actual: string;
  readonly origin: Origin;
  /** Of all the contracts that may be broken there, of which the message names one. */
  readonly sources: readonly Source[];
  /** Present when `node` is the very value that the contracts speak of, so that editing it can mend the fault. */
  readonly value?: Mendable['value'];
  /** Present for a precondition, which a test before the call can establish. */
  readonly precondition?: Mendable['precondition'];
}

export function worstOf(findings: readonly Finding[]): Finding[] {
  const worst = VERDICTS.find((verdict) => findings.some((finding) => finding.verdict === verdict));
  return findings.filter(({ verdict }) => verdict === worst);
}
