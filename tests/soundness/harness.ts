/** Holds an analysis's verdicts against what happens when the programs run. */
import { setImmediate } from 'node:timers/promises';
import type ts from 'typescript';
import { compile } from './compile.js';
import { execute, inputsOfRun, show, type Observation } from './execute.js';
import { generate, type Program } from './generator/program.js';
import { render, type Site } from './markup.js';

export interface Finding {
  readonly verdict: 'violation' | 'possible' | 'unproven';
  readonly node: ts.Node;
  readonly sources?: readonly string[];
}

export type Analysis = (program: ts.Program, file: ts.SourceFile) => readonly Finding[];

export type Verdict = Finding['verdict'] | 'proven';

export interface JudgedSite {
  readonly verdict: Verdict;
  readonly seen: 'good' | 'bad' | 'both' | 'nothing';
  readonly place: string;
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
  return runs.map(({ program, rendering, observations }, at) => {
    const file = compiled.files[at];
    try {
      if (!file) throw new Error('The program was not compiled.');
      return compare(program, file, rendering.sites, observations, analysis(compiled.program, file));
    } catch (error) {
      const detail = error instanceof Error ? String(error.stack) : String(error);
      return { program, sites: [], failures: [{ kind: 'crash', detail }] };
    }
  });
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
    if (site.cast && verdict === 'proven') return [];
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
