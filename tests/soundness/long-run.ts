/**
 * npm run test:soundness -- [--count 100000] [--first 1] [--jobs 2] [--failures 3] [--imprecise 0] [--print]
 *
 * `--failures` and `--imprecise` say how many programs of each sort to show. `--print` lists programs and runs none.
 */
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generate } from './generator/program.js';
import { listing, precision, type Plan, type Survey } from './survey.js';

const { values: flags } = parseArgs({
  options: {
    count: { type: 'string', default: '100000' },
    first: { type: 'string', default: '1' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    failures: { type: 'string', default: '3' },
    imprecise: { type: 'string', default: '0' },
    print: { type: 'boolean', default: false },
  },
});

function whole(name: Exclude<keyof typeof flags, 'print'>, least: number): number {
  const value = Number(flags[name]);
  if (!Number.isInteger(value) || value < least) throw new Error(`--${name} must be a whole number from ${least} up.`);
  return value;
}

const [count, first, jobs] = [whole('count', 1), whole('first', 0), whole('jobs', 1)];
const [failures, imprecise] = [whole('failures', 0), whole('imprecise', 0)];

function inChildProcess(plan: Plan): Promise<Survey> {
  const script = fileURLToPath(new URL('job.ts', import.meta.url));
  const child = fork(script, [JSON.stringify(plan)], { env: { ...process.env, CONTRACTS_DEBUG: '1' } });
  return new Promise((resolve, reject) => {
    child.once('message', resolve);
    child.once('close', () => {
      reject(new Error(`The job that began at seed ${plan.first} gave no result.`));
    });
  });
}

const share = (part: number, all: number) => `${part} of ${all} (${all ? ((100 * part) / all).toFixed(1) : 0}%)`;

async function run(): Promise<void> {
  const startOf = (job: number) => first + Math.floor((count * job) / jobs);
  const surveys = await Promise.all(
    Array.from({ length: jobs }, (_, job) =>
      inChildProcess({ first: startOf(job), count: startOf(job + 1) - startOf(job), failures, imprecise }),
    ),
  );
  for (const text of surveys.flatMap((part) => part.imprecise).slice(0, imprecise)) console.log(text);
  for (const text of surveys.flatMap((part) => part.failures).slice(0, failures)) console.log(text);
  const failed = surveys.flatMap((part) => part.failedSeeds);
  const found = precision(surveys);
  console.log(`${count} programs from seed ${first}, in ${process.uptime().toFixed(0)} s
Sites reached:                     ${share(found.reached, found.sites)}
Always bad, and called violation:  ${share(found.caught, found.alwaysBad)}
Always good, and proven:           ${share(found.proven, found.alwaysGood)}
Called possible, and seen bad:     ${share(found.confirmed, found.possible)}
  of those that were reached:      ${share(found.confirmed, found.possibleReached)}
Programs that failed:              ${failed.length}`);
  if (failed.length > 0) {
    console.log(`First failing seeds: ${failed.slice(0, 30).join(' ')}`);
    process.exitCode = 1;
  }
}

if (flags.print) {
  for (let seed = first; seed < first + count; seed++) console.log(`Seed ${seed}\n${listing(generate(seed))}`);
} else await run();
