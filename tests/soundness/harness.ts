/** Holds an analysis's verdicts against what happens when the programs run. */
import { setImmediate } from 'node:timers/promises';
import type ts from 'typescript';
import { compile } from './compile.js';
import { execute, inputsOfRun, show, type Observation } from './execute.js';
import { generate, type Program } from './generator/program.js';
import { render, type Rendering, type Site } from './markup.js';
import { endingAtOverflow, mayAssumeNoOverflow } from './overflow.js';

export interface Finding {
  readonly verdict: 'violation' | 'possible' | 'unproven';
  readonly node: ts.Node;
  /** The part of the message that names the witness. */
  readonly actual?: string;
  readonly sources?: readonly string[];
}

export type Analysis = (program: ts.Program, file: ts.SourceFile) => readonly Finding[];

export type Verdict = Finding['verdict'] | 'proven';

export interface JudgedSite {
  readonly verdict: Verdict;
  readonly seen: 'good' | 'bad' | 'both' | 'nothing';
  readonly place: string;
  /** It has a warning, and got a bad value in some run, if only in one that was aimed at the witness. */
  readonly isConfirmed?: boolean;
}

export interface Failure {
  readonly kind: 'false violation' | 'false proof' | 'violation at no site' | 'crash';
  readonly detail: string;
}

export interface Outcome {
  readonly program: Program;
  readonly sites: readonly JudgedSite[];
  readonly failures: readonly Failure[];
}

const BATCH = 100;

export async function* outcomes(analysis: Analysis, first: number, count: number): AsyncGenerator<Outcome> {
  for (let done = 0; done < count; done += BATCH) {
    const programs = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => generate(first + done + at));
    yield* await examine(analysis, programs);
  }
}

export async function examine(analysis: Analysis, programs: readonly Program[]): Promise<Outcome[]> {
  const runs = programs.map((program) => {
    const rendering = render(program.markup);
    try {
      return { program, rendering, observations: execute(program, rendering) };
    } catch (cause) {
      throw new Error(`The program of seed ${program.seed} is malformed:${rendering.typescript}`, { cause });
    }
  });
  await setImmediate();
  const compiled = compile(runs.map(({ rendering }) => rendering.typescript));
  const judged = runs.map(async ({ program, rendering, observations }, at): Promise<Outcome> => {
    const file = compiled.files[at];
    try {
      if (!file) throw new Error('The program was not compiled.');
      return await judge(program, file, rendering, observations, analysis(compiled.program, file));
    } catch (error) {
      const detail = error instanceof Error ? String(error.stack) : String(error);
      return { program, sites: [], failures: [{ kind: 'crash', detail }] };
    }
  });
  return Promise.all(judged);
}

const AIMED_RUNS = 400;

async function settled(observations: Observation[]): Promise<Observation[]> {
  await setImmediate();
  return observations;
}

async function judge(
  program: Program,
  file: ts.SourceFile,
  rendering: Rendering,
  observations: readonly Observation[],
  findings: readonly Finding[],
): Promise<Outcome> {
  const against = (seen: readonly Observation[]) => compare(program, file, rendering.sites, seen, findings);
  let outcome = against(observations);
  if (outcome.failures.length > 0 && mayAssumeNoOverflow(rendering.typescript))
    outcome = against(
      await settled(execute(program, { ...rendering, javascript: endingAtOverflow(rendering.javascript) })),
    );
  const isOpen = ({ verdict, seen }: JudgedSite) => verdict === 'possible' && seen !== 'bad' && seen !== 'both';
  const { sites } = outcome;
  const aimed = sites.some(isOpen)
    ? against(await settled(execute(aimedAt(program, findings), rendering, AIMED_RUNS))).sites
    : sites;
  const isConfirmed = (site: JudgedSite, at: number) =>
    site.verdict === 'possible' && !(isOpen(site) && isOpen(aimed[at] ?? site));
  return { ...outcome, sites: sites.map((site, at) => ({ ...site, isConfirmed: isConfirmed(site, at) })) };
}

/** The same program, whose inputs are often the values that its warnings name. */
function aimedAt(program: Program, findings: readonly Finding[]): Program {
  const named = findings.flatMap(
    ({ verdict, actual }) => (verdict === 'possible' && /can be (-?[\d.]+)/.exec(actual ?? '')?.[1]) || [],
  );
  return {
    ...program,
    constants: program.constants.flatMap((each, at) => [each, Number(named[at % named.length] ?? each)]),
  };
}

/** The first value of a property is free if the next mention of its object replaces it. */
function isReplacedUnseen(text: string, { start, end }: Site): boolean {
  const name = /(\w+): Gauge = \{ load: $/.exec(text.slice(0, start))?.[1];
  const next = name === undefined ? undefined : new RegExp(`\\b${name}\\b(\\.load = )?`).exec(text.slice(end));
  return next?.[1] !== undefined;
}

function compare(
  program: Program,
  file: ts.SourceFile,
  sites: readonly Site[],
  observations: readonly Observation[],
  findings: readonly Finding[],
): Outcome {
  const failures: Failure[] = [];
  const placeOf = (start: number, end: number) =>
    `line ${file.getLineAndCharacterOfPosition(start).line}, \`${file.text.slice(start, end)}\``;

  const verdicts = new Map<Site, Verdict>();
  for (const { verdict, node } of findings) {
    const start = node.getStart(file);
    const site = sites.findLast((candidate) => candidate.start <= start && node.end <= candidate.end);
    if (site && verdicts.get(site) !== 'violation') verdicts.set(site, verdict);
    if (!site && verdict === 'violation')
      failures.push({ kind: 'violation at no site', detail: placeOf(start, node.end) });
  }

  const judged = sites.flatMap((site, at): JudgedSite[] => {
    const verdict = verdicts.get(site) ?? 'proven';
    if (verdict === 'proven' && (site.cast || isReplacedUnseen(file.text, site))) return [];
    const { good, bad } = observations[at] ?? {};
    const place = `${placeOf(site.start, site.end)} as ${site.contract}`;
    const refutation = (verdict === 'violation' && good) || (verdict === 'proven' && bad);
    if (refutation) {
      const inputs = show(inputsOfRun(program, refutation.run));
      const detail = `${place} got ${show(refutation.values)} in run ${refutation.run}, which began with main(${inputs})`;
      failures.push({ kind: verdict === 'violation' ? 'false violation' : 'false proof', detail });
    }
    return [{ verdict, place, seen: good ? (bad ? 'both' : 'good') : bad ? 'bad' : 'nothing' }];
  });
  return { program, sites: judged, failures };
}
