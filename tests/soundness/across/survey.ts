/** Sums up many programs of several functions: the wrong verdicts, and the power of the rest. */
import type { Analysis } from '../harness.js';
import { listing, type Plan } from '../survey.js';
import { generate } from './generator/program.js';
import { examine, type Failure, type Outcome } from './harness.js';
import { shrink } from './shrink.js';

/** The seeds of the programs of each sort. A warning lists its program's seed once for itself. */
type Seeds = Record<
  'caught' | 'missed' | 'no sure call' | 'passed' | 'doubted' | 'mixed' | Outcome['warnings'][number] | 'failed',
  number[]
>;

export interface Survey {
  readonly seeds: Seeds;
  readonly failedSeeds: Partial<Record<Failure['kind'], number[]>>;
  readonly failures: string[];
  readonly imprecise: string[];
}

const BATCH = 100;

function sortOf({ behaviour, allowsError, findings }: Outcome): keyof Seeds {
  const hasError = findings.some(({ verdict }) => verdict === 'violation');
  if (behaviour === 'always bad') return hasError ? 'caught' : allowsError ? 'missed' : 'no sure call';
  if (behaviour === 'always good') return findings.length === 0 ? 'passed' : 'doubted';
  return 'mixed';
}

function describe({ program, behaviour, findings, failures }: Outcome): string {
  const lines = [
    `Seed ${program.seed}: ${behaviour}`,
    ...failures.map(({ kind, detail }) => `${kind}: ${detail}`),
    ...findings.map(({ verdict, place }) => `(${verdict} at ${place})`),
  ];
  return `${lines.join('\n  ')}\n${listing({ markup: program.text })}`;
}

/** `excused` is a kind of failure to leave out. */
export function survey(analysis: Analysis, plan: Plan, excused?: Failure['kind']): Survey {
  const { first, count, failures = 3, imprecise = 0 } = plan;
  const seeds: Seeds = {
    caught: [],
    missed: [],
    'no sure call': [],
    passed: [],
    doubted: [],
    mixed: [],
    failed: [],
    'seen bad': [],
    'never bad': [],
    'not reached': [],
  };
  const result: Survey = { seeds, failedSeeds: {}, failures: [], imprecise: [] };
  for (let done = 0; done < count; done += BATCH) {
    const programs = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => generate(first + done + at));
    for (const outcome of examine(analysis, programs)) {
      const { seed } = outcome.program;
      const sort = sortOf(outcome);
      for (const list of [sort, ...outcome.warnings]) seeds[list].push(seed);
      if ((sort === 'missed' || sort === 'doubted') && result.imprecise.length < imprecise)
        result.imprecise.push(describe(outcome));
      const kinds = new Set(outcome.failures.map(({ kind }) => kind).filter((kind) => kind !== excused));
      const [firstKind] = kinds;
      if (!firstKind) continue;
      seeds.failed.push(seed);
      for (const kind of kinds) (result.failedSeeds[kind] ??= []).push(seed);
      if (result.failures.length < failures) result.failures.push(describe(shrink(analysis, outcome, firstKind)));
    }
  }
  return result;
}
