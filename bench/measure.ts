/** Runs the worker, and sums up its figures. Times are in milliseconds and memory in MiB. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export type Setup = 'recommended' | 'strict' | 'peer' | 'typed' | 'typedAndRecommended';

export interface Run {
  readonly ruleTime: number;
  readonly ownRuleTime: number;
  readonly wholeTime: number;
  readonly peakMemory: number;
  readonly lines: number;
  readonly reports: readonly { readonly ruleId: string; readonly message: string; readonly place: string }[];
}

export interface Edits {
  readonly ruleTimes: readonly number[];
  /** After each hundred edits and a garbage collection. */
  readonly heaps: readonly number[];
}

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

function work(job: object): unknown {
  const output = execFileSync(
    process.execPath,
    ['--expose-gc', '--max-old-space-size=8192', WORKER, JSON.stringify(job)],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      // An internal failure is otherwise swallowed, so that it cannot stop a user's run.
      env: { ...process.env, CONTRACTS_DEBUG: '1' },
    },
  );
  return JSON.parse(output);
}

export function lintProject(project: string, setup: Setup): Run {
  return work({ project, setup }) as Run;
}

/** Edits each of the files in turn, in one process. */
export function lintEdits(project: string, setup: Setup, edited: readonly string[], edits: number): Edits[] {
  return work({ project, setup, edited, edits }) as Edits[];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** Runs two measurements in turns, so that a drift of the machine bears on both. Gives the medians of any figure. */
export function alternate<T>(rounds: number, first: () => T, second: () => T) {
  const runs = Array.from({ length: rounds }, () => [first(), second()] as const);
  return (figure: (run: T) => number): [number, number] => [
    median(runs.map(([run]) => figure(run))),
    median(runs.map(([, run]) => figure(run))),
  ];
}
