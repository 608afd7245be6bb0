/** How the analysis gives up. No input may crash a lint run, and no failure may pass for a proof. */
import { Postponed } from './on-demand.js';

/** Thrown to abandon work at a limit, or at a construct that is not modelled. The message completes "but ...". */
export class OverBudget extends Error {
  constructor(reason = 'the code around it is too complex to analyse') {
    super(reason);
  }
}

/** What is left of work that was abandoned. */
export class GivenUp {
  /** `reason` completes "but ...". */
  constructor(readonly reason: string) {}
}

const lintRun = { fileName: '', hasWarned: false };

/** Names the file in the warning of an internal fault. */
export function noteFileInHand(fileName: string): void {
  lintRun.fileName = fileName;
}

function warnOnce(fault: unknown): void {
  if (lintRun.hasWarned) return;
  lintRun.hasWarned = true;
  process.emitWarning(
    `eslint-plugin-contracts met an internal fault while checking ${lintRun.fileName}: ${String(fault)}. ` +
      'The code that it bears on counts as unproven. Please report it to the maintainers of the plugin, with the ' +
      'stack trace that a run with CONTRACTS_DEBUG=1 prints.',
  );
}

/** Runs `work`, and tells why if it ran out of budget or of stack, or failed. CONTRACTS_DEBUG has a failure thrown. */
export function tryTo<T>(work: () => T): T | GivenUp {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return new GivenUp(error.message);
    if (error instanceof RangeError && error.message.includes('stack'))
      return new GivenUp('the code around it is nested too deeply to analyse');
    if (error instanceof Postponed || process.env.CONTRACTS_DEBUG) throw error;
    warnOnce(error);
    return new GivenUp('the plugin met an internal fault here');
  }
}

/** The same, for work that has a safe answer to fall back on: one that proves nothing. */
export function attempt<T>(work: () => T, fallback: T): T {
  const result = tryTo(work);
  return result instanceof GivenUp ? fallback : result;
}
