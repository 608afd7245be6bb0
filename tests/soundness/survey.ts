/** Sums up many programs: the wrong verdicts, and how precise the rest are. */
import type { Program } from './generator/program.js';
import { outcomes, type Analysis, type JudgedSite, type Outcome, type Verdict } from './harness.js';
import { render } from './markup.js';
import { shrink } from './shrink.js';

export interface Plan {
  readonly first: number;
  readonly count: number;
  /** How many failures to shrink and describe. */
  readonly failures?: number;
  /** How many imprecise sites to describe. */
  readonly imprecise?: number;
}

export interface Survey {
  readonly counts: Partial<Record<`${JudgedSite['seen']} ${Verdict}`, number>>;
  /** How many warned sites got a bad value, once runs were aimed at their witnesses too. */
  confirmed: number;
  readonly failedSeeds: number[];
  readonly failures: string[];
  readonly imprecise: string[];
}

/** Only a short program makes a sample worth reading. */
const LONGEST_SAMPLE = 900;

export async function survey(analysis: Analysis, { first, count, failures = 3, imprecise = 0 }: Plan): Promise<Survey> {
  const result: Survey = { counts: {}, confirmed: 0, failedSeeds: [], failures: [], imprecise: [] };
  for await (const outcome of outcomes(analysis, first, count)) {
    const { program, sites } = outcome;
    for (const { seen, verdict } of sites)
      result.counts[`${seen} ${verdict}`] = (result.counts[`${seen} ${verdict}`] ?? 0) + 1;
    result.confirmed += sites.filter(({ isConfirmed }) => isConfirmed).length;
    if (outcome.failures.length > 0) {
      result.failedSeeds.push(program.seed);
      if (result.failures.length < failures) result.failures.push(describeFailure(await shrink(analysis, outcome)));
    }
    const missed = sites.filter(isImprecise);
    if (missed.length > 0 && result.imprecise.length < imprecise && program.markup.length < LONGEST_SAMPLE) {
      const lines = missed.map(({ place, seen, verdict }) => `${place} was always ${seen}, but is ${verdict}`);
      result.imprecise.push(`Seed ${program.seed}: ${lines.join('\n  ')}\n${listing(program)}`);
    }
  }
  return result;
}

const isImprecise = ({ seen, verdict }: JudgedSite) =>
  (seen === 'bad' && verdict !== 'violation') || (seen === 'good' && verdict !== 'proven');

function describeFailure({ program, failures }: Outcome): string {
  const lines = failures.map(({ kind, detail }) => `${kind}: ${detail}`);
  return `Seed ${program.seed}: ${lines.join('\n  ')}\n${listing(program)}`;
}

/** A program begins with a line break, so its lines count from 1 as they stand. */
export function listing({ markup }: Pick<Program, 'markup'>): string {
  const lines = render(markup).typescript.split('\n').slice(1);
  return lines.map((line, at) => (line.trim() ? `${String(at + 1).padStart(4)} | ${line}\n` : '')).join('');
}

export function precision(surveys: readonly Survey[]) {
  const entries = surveys.flatMap(({ counts }) => Object.entries(counts));
  const total = (pattern: RegExp) => entries.reduce((sum, [key, count]) => sum + (pattern.test(key) ? count : 0), 0);
  return {
    sites: total(/./),
    reached: total(/^(good|bad|both) /),
    alwaysBad: total(/^bad /),
    caught: total(/^bad violation/),
    alwaysGood: total(/^good /),
    proven: total(/^good proven/),
    possible: total(/ possible/),
    possibleReached: total(/^(good|bad|both) possible/),
    confirmed: total(/^(bad|both) possible/),
    confirmedByAim: surveys.reduce((sum, { confirmed }) => sum + confirmed, 0),
  };
}
