/**
 * npm run test:soundness -- [--family single|across] [--count N] [--first 1] [--jobs 2]
 *                           [--failures 3] [--imprecise 0] [--seeds 0] [--print]
 *
 * Runs both families unless one is named: `single` has one function to a program, and `across` has several.
 * `--failures` and `--imprecise` say how many programs of each sort to show, and `--seeds` how many imprecise ones of
 * `across` to name. `--print` lists programs and runs none.
 */
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generate as generateAcross } from './across/generator/program.js';
import type { Survey as AcrossSurvey } from './across/survey.js';
import { acrossFigures, singleFigures } from './figures.js';
import { generate } from './generator/program.js';
import { listing, type Plan, type Survey } from './survey.js';

const { values: flags } = parseArgs({
  options: {
    family: { type: 'string' },
    count: { type: 'string' },
    first: { type: 'string', default: '1' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    failures: { type: 'string', default: '3' },
    imprecise: { type: 'string', default: '0' },
    seeds: { type: 'string', default: '0' },
    print: { type: 'boolean', default: false },
  },
});

function whole(name: Exclude<keyof typeof flags, 'print' | 'family'>, least: number): number {
  const value = Number(flags[name]);
  if (!Number.isInteger(value) || value < least) throw new Error(`--${name} must be a whole number from ${least} up.`);
  return value;
}

const [first, jobs] = [whole('first', 0), whole('jobs', 1)];
const [failures, imprecise, seeds] = [whole('failures', 0), whole('imprecise', 0), whole('seeds', 0)];
const DEFAULT_COUNTS = { single: 100_000, across: 20_000 };
const families = Object.entries(DEFAULT_COUNTS).filter(([family]) => (flags.family ?? family) === family);
if (families.length === 0) throw new Error('--family must be single or across.');

interface Surveys {
  single: Survey;
  across: AcrossSurvey;
}

function inChildProcess<Family extends keyof Surveys>(family: Family, plan: Plan): Promise<Surveys[Family]> {
  const script = fileURLToPath(new URL('job.ts', import.meta.url));
  const child = fork(script, [family, JSON.stringify(plan)], { env: { ...process.env, CONTRACTS_DEBUG: '1' } });
  return new Promise((resolve, reject) => {
    child.once('message', resolve);
    child.once('close', () => {
      reject(new Error(`The job that began at seed ${plan.first} gave no result.`));
    });
  });
}

async function run<Family extends keyof Surveys>(
  family: Family,
  count: number,
  figures: (parts: Surveys[Family][]) => string[],
) {
  const start = process.uptime();
  const startOf = (job: number) => first + Math.floor((count * job) / jobs);
  const planOf = (job: number) => ({
    first: startOf(job),
    count: startOf(job + 1) - startOf(job),
    failures,
    imprecise,
  });
  const surveys = await Promise.all(Array.from({ length: jobs }, (_, job) => inChildProcess(family, planOf(job))));
  for (const text of surveys.flatMap((part) => part.imprecise).slice(0, imprecise)) console.log(text);
  for (const text of surveys.flatMap((part) => part.failures).slice(0, failures)) console.log(text);
  console.log(`${family}: ${count} programs from seed ${first}, in ${(process.uptime() - start).toFixed(0)} s`);
  console.log(`${figures(surveys).join('\n')}\n`);
  if (surveys.some((part) => Object.keys(part.failedSeeds).length > 0)) process.exitCode = 1;
}

for (const [family, defaultCount] of families) {
  const count = flags.count === undefined ? defaultCount : whole('count', 1);
  if (flags.print) {
    for (let seed = first; seed < first + count; seed++) {
      const program = family === 'across' ? { markup: generateAcross(seed).text } : generate(seed);
      console.log(`Seed ${seed} of ${family}\n${listing(program)}`);
    }
  } else if (family === 'across') await run(family, count, (parts) => acrossFigures(parts, seeds));
  else await run('single', count, singleFigures);
}
