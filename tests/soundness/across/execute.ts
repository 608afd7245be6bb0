/** Loads a program afresh for each run, and uses its exports as a stranger might. */
import { compileFunction } from 'node:vm';
import type ts from 'typescript';
import { contractNames } from '../contracts.js';
import { Random } from '../generator/random.js';
import { surroundings, THROWN } from '../surroundings.js';
import { actionsOf, type Action, type Caller } from './exports.js';
import { constantsIn, Inputs } from './inputs.js';
import { instrument } from './instrument.js';
import { Evidence, OUT_OF_FUEL, Trace } from './trace.js';

/** A run is bad if it breaks a contract, or if an error leaves the module. One that runs out of fuel first is neither. */
export type Behaviour = 'always bad' | 'always good' | 'mixed';

export interface Execution {
  readonly places: readonly ts.Node[];
  readonly evidence: Evidence;
  readonly behaviour: Behaviour;
}

const RUNS = 120;

/** Every run does everything once. One in three does more, to meet what earlier calls have left behind. */
function schedule(random: Random, actions: readonly Action[], run: number): Action[] {
  const more = run % 3 === 2 && actions.length > 0 ? random.several(1, 8, () => random.pick(actions)) : [];
  const order: Action[] = [];
  for (const action of [...actions, ...more]) order.splice(random.between(0, order.length), 0, action);
  return order;
}

const snapshot = (value: unknown) => (typeof value === 'object' ? structuredClone(value) : value);

export function execute(seed: number, file: ts.SourceFile): Execution {
  const { javascript, places } = instrument(file);
  const mentioned = contractNames.filter((name) => file.text.includes(name));
  const names = [...mentioned, ...Object.keys(surroundings(new Random(0), () => 0)), 'log'];
  const load = compileFunction(`const { ${names.join(', ')} } = $outside; (() => {${javascript}\n})();`, [
    'exports',
    '$trace',
    '$outside',
  ]);
  const [actions, constants, evidence] = [actionsOf(file), constantsIn(file.text), new Evidence()];
  let [good, bad] = [0, 0];

  for (let run = 0; run < RUNS; run++) {
    const random = new Random(seed * RUNS + run + 0x5eed0000);
    const usual = run % 3 === 0 ? constants[(run / 3) % constants.length] : undefined;
    const [trace, inputs] = [new Trace(evidence), new Inputs(random, constants, usual)];
    const sinks = mentioned.map((name) => [name, (...values: unknown[]) => trace.arrive(name, name, values)]);
    const note: Caller['note'] = (target, values) => trace.story.push([target, values.map(snapshot)]);
    const caller: Caller = { exports: {}, inputs, instances: new Map(), note };
    const outside = Object.assign(Object.fromEntries(sinks), surroundings(random, inputs.number), {
      log: () => undefined,
    });
    load(caller.exports, trace, outside);
    let hasThrown = false;
    for (const action of schedule(random, actions, run)) {
      try {
        action(caller);
      } catch (error) {
        // Programs throw only these. Anything else is the generator's mistake.
        if (!(error instanceof RangeError || error === THROWN || error === OUT_OF_FUEL)) throw error;
        if (!trace.isSpent) hasThrown = true;
        trace.escape(error);
      }
      if (trace.isSpent) break;
    }
    if (trace.isBroken || hasThrown) bad++;
    else if (!trace.isSpent) good++;
  }
  const behaviour = bad > 0 && good === 0 ? 'always bad' : good > 0 && bad === 0 ? 'always good' : 'mixed';
  return { places, evidence, behaviour };
}
