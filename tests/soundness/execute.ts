/** Runs a program on many inputs and records what arrives at each site. */
import { inspect } from 'node:util';
import { compileFunction } from 'node:vm';
import { contractNamed } from './contracts.js';
import type { Program } from './generator/program.js';
import { Random } from './generator/random.js';
import { awkwardNumber, inputsFor } from './inputs.js';
import type { Rendering } from './markup.js';
import { idleSinks, surroundings, THROWN } from './surroundings.js';

export interface Arrival {
  readonly run: number;
  readonly values: readonly unknown[];
}

/** The first good and the first bad arrival at a site. */
export interface Observation {
  good?: Arrival;
  bad?: Arrival;
}

const RUNS = 40;
/** Every few runs get enough fuel to see the end of a loop to 300. */
const fuelFor = (run: number) => (run % 8 === 0 ? 700 : 40);
const LARGEST_BIGINT = 2n ** 300n;

const randomFor = (program: Program, run: number) => new Random(program.seed * RUNS + run + 0x5eed0000);

export const show = (values: readonly unknown[]) =>
  values.map((value) => inspect(value, { breakLength: Infinity })).join(', ');

export const inputsOfRun = (program: Program, run: number) => inputsFor(randomFor(program, run), program);

/** `Math`, but with a `random` that repeats and that reaches both its ends. */
const seededMath = (random: Random) => ({
  __proto__: Math,
  random: () => random.pick([0, 1 - 2 ** -53, random.fraction(), random.fraction()]),
});

/** The observations are complete only once pending promises have settled. */
export function execute(program: Program, { javascript, sites }: Rendering, runs = RUNS): Observation[] {
  const observations = sites.map((): Observation => ({}));
  const oracles = sites.map(({ contract }) => contractNamed(contract).holds);
  const names = Object.keys(surroundings(new Random(0), () => 0)).join(', ');
  const opening = `'use strict'; const { ${names} } = $outside, { ${Object.keys(idleSinks).join(', ')} } = $sinks;`;
  const load = compileFunction(`${opening}${javascript}return main;`, [
    '$outside',
    '$sinks',
    '$site',
    '$tick',
    '$small',
    'Math',
  ]);

  for (let run = 0; run < runs; run++) {
    const random = randomFor(program, run);
    const inputs = inputsFor(random, program);
    const outside = surroundings(random, () => awkwardNumber(random, program));
    // With no fuel left nothing is recorded, so a `catch` or `finally` never shows an abort to the oracle.
    let fuel = fuelFor(run);
    const abort = () => {
      fuel = -1;
      throw THROWN;
    };
    const tick = () => {
      if (--fuel < 0) abort();
    };
    const small = (value: bigint | { length: number }) => {
      const large = typeof value === 'bigint' ? value > LARGEST_BIGINT || value < -LARGEST_BIGINT : value.length > 2000;
      return large ? abort() : value;
    };
    const record = (site: number, ...values: unknown[]) => {
      const observation = observations[site];
      if (fuel < 0 || !observation) return abort();
      const good = oracles[site]?.(...values);
      observation[good ? 'good' : 'bad'] ??= { run, values: values.map(snapshot) };
      return !good && sites[site]?.reliedOn ? abort() : values[0];
    };
    attempt(() => {
      const main = load(outside, idleSinks, record, tick, small, seededMath(random));
      attempt(() => main(...inputs));
      attempt(outside.flush);
      // A second call meets what the first left in the module's variables.
      if (run % 4 === 1) attempt(() => main(...inputsFor(random, program)));
    });
  }
  return observations;
}

const snapshot = (value: unknown) => (Array.isArray(value) ? value.slice() : value);

function attempt(action: () => unknown): void {
  try {
    const result = action();
    if (result instanceof Promise) result.catch(() => undefined);
  } catch (error) {
    // Programs throw on purpose, and built-ins throw at some inputs. These two are the generator's mistakes.
    if (error instanceof ReferenceError || (error instanceof TypeError && !/already running/.test(error.message)))
      throw error;
  }
}
