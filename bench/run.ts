/** `npm run bench -- [rules] [whole] [edits] [heap] [scale] [--rounds 3] [--project rxjs]`. See docs/performance.md. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { SINKS } from '../tests/flow/sinks.js';
import { MANY } from '../tests/limits/inputs.js';
import { denseFiles, longFunction } from './dense.js';
import { alternate, lintEdits, lintProject, median, type Setup } from './measure.js';
import { generatedProject, publishedProject } from './projects.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, project: { type: 'string', multiple: true } },
});
const rounds = Number(values.rounds);

/** A project's first contract makes the plugin look at more calls, so it is measured on its own. */
function withOneContract(project: string): string {
  const code = '/** @range 0..100 */\nexport type Percent = number;\nexport function fade(to: Percent) {}\n';
  fs.writeFileSync(path.join(project, 'src', 'contract.ts'), code);
  return project;
}

const PROJECTS: Record<string, () => string> = {
  rxjs: () => publishedProject('rxjs'),
  zod: () => publishedProject('zod'),
  effect: () => publishedProject('effect'),
  'rxjs+contract': () => withOneContract(publishedProject('rxjs')),
  dense: () => generatedProject('dense', denseFiles(20, 1000)),
};

/** Every file of 950 to 1,050 lines. Those of the dense project are all alike, so one stands for them. */
function filesOfThousandLines(name: string, project: string): string[] {
  if (name === 'dense') return ['src/file19.ts'];
  const linesOf = (file: string): number => fs.readFileSync(path.join(project, file), 'utf8').split('\n').length - 1;
  return fs
    .readdirSync(path.join(project, 'src'), { recursive: true, encoding: 'utf8' })
    .map((file) => path.join('src', file))
    .filter((file) => file.endsWith('.ts') && Math.abs(linesOf(file) - 1000) <= 50)
    .sort();
}

function eachProject(measure: (name: string, project: string) => void): void {
  for (const [name, lay] of Object.entries(PROJECTS)) if (values.project?.includes(name) ?? true) measure(name, lay());
}

function row(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function table(...heads: string[]): void {
  console.log();
  row(...heads);
  row(...heads.map(() => '---'));
}

const seconds = (time: number): string => `${(time / 1000).toFixed(2)} s`;
const added = ([before, after]: [number, number]): string => `${((after / before - 1) * 100).toFixed(1)}%`;

function compare(project: string, first: Setup, second: Setup) {
  return alternate(
    rounds,
    () => lintProject(project, first),
    () => lintProject(project, second),
  );
}

function rules(): void {
  table('Project', 'Lines', 'Recommended rules', 'no-deprecated', 'Ratio');
  eachProject((name, project) => {
    const medians = compare(project, 'recommended', 'peer');
    const [own, peer] = medians(({ ruleTime }) => ruleTime);
    row(
      name,
      medians(({ lines }) => lines)[0].toLocaleString('en'),
      seconds(own),
      seconds(peer),
      (own / peer).toFixed(2),
    );
  });
}

function whole(): void {
  table('Project', 'Without', 'With', 'Time added', 'Share of our rules', 'Peak memory without', 'Memory added');
  eachProject((name, project) => {
    const medians = compare(project, 'typed', 'typedAndRecommended');
    const [times, memories] = [medians((run) => run.wholeTime), medians((run) => run.peakMemory)];
    const [, share] = medians(({ ownRuleTime, wholeTime }) => (ownRuleTime / wholeTime) * 100);
    row(
      name,
      ...times.map(seconds),
      added(times),
      `${share.toFixed(1)}%`,
      `${memories[0].toFixed(0)} MiB`,
      added(memories),
    );
  });
}

function edits(): void {
  table('Edited file', 'Recommended rules', 'no-deprecated', 'Ratio');
  eachProject((name, project) => {
    const files = filesOfThousandLines(name, project);
    if (files.length === 0) return;
    const warm = (setup: Setup) => () => lintEdits(project, setup, files, 12);
    const medians = alternate(rounds, warm('recommended'), warm('peer'));
    files.forEach((file, at) => {
      const [own, peer] = medians((runs) => median(runs[at]?.ruleTimes.slice(5) ?? []));
      row(`${name}: ${path.basename(file)}`, `${own.toFixed(0)} ms`, `${peer.toFixed(0)} ms`, (own / peer).toFixed(2));
    });
  });
}

function heap(): void {
  const [run] = lintEdits(generatedProject('edited', denseFiles(2, 1000)), 'recommended', ['src/file1.ts'], 500);
  console.log(`\nHeap after each 100 of 500 edits: ${run?.heaps.map((heap) => heap.toFixed(1)).join(', ')} MiB`);
}

const withSinks = (code: string) => ({ 'sinks.d.ts': SINKS, 'main.ts': code });

function scale(): void {
  const sizes = [
    ['20 and 200 files of 250 lines', denseFiles(20, 250), denseFiles(200, 250)],
    ['A function of 400 and 4,000 lines', longFunction(100), longFunction(1000)],
    ...Object.entries(MANY).map(
      ([name, codeOf]) => [`300 and 3,000: ${name}`, withSinks(codeOf(300)), withSinks(codeOf(3000))] as const,
    ),
  ] as const;
  table('Size', 'Small', 'Large', 'Ratio');
  for (const [name, few, many] of sizes) {
    const ruleTime = (project: string) => () => lintProject(project, 'recommended').ruleTime;
    const medians = alternate(
      rounds,
      ruleTime(generatedProject('small', few)),
      ruleTime(generatedProject('large', many)),
    );
    const [small, large] = medians((time) => time);
    row(name, seconds(small), seconds(large), (large / small).toFixed(1));
  }
}

const BENCHMARKS: Record<string, () => void> = { rules, whole, edits, heap, scale };
const unknown = [
  ...positionals.filter((name) => !(name in BENCHMARKS)),
  ...(values.project ?? []).filter((name) => !(name in PROJECTS)),
];
if (unknown.length > 0 || !(rounds >= 1))
  throw new Error(
    `Name any of ${Object.keys(BENCHMARKS).join(', ')}; --project one of ${Object.keys(PROJECTS).join(', ')}; --rounds 1 or more.`,
  );

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node.js ${process.version}, medians of ${rounds}`,
);
for (const [name, run] of Object.entries(BENCHMARKS)) if (positionals.length === 0 || positionals.includes(name)) run();
