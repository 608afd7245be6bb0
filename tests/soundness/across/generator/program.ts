/** A whole module: a contract, up to five levels of code above it, and entry points. About half have a mistake. */
import { Random } from '../../generator/random.js';
import { constructed, method, mutable } from './classes.js';
import { entry } from './entries.js';
import { closure, functionValue, recursive } from './indirect.js';
import { leaf } from './leaves.js';
import { Module, type Wrapper } from './module.js';
import { conditional, defaulted, list, options, plain, related, tagged } from './signatures.js';
import { aliased, moduleState } from './state.js';

export interface Program {
  readonly seed: number;
  /** Plain TypeScript, which begins with a line break. */
  readonly text: string;
}

const WRAPPERS: [weight: number, Wrapper][] = [
  [12, plain],
  [1.5, tagged],
  [3, conditional],
  [2, related],
  [4, options],
  [1.5, list],
  [2, defaulted],
  [3, method],
  [2, constructed],
  [1.5, mutable],
  [1.5, moduleState],
  [2, aliased],
  [1.5, recursive],
  [2.5, closure],
  [3, functionValue],
];

export function generate(seed: number): Program {
  const random = new Random(seed);
  const module = new Module(random);
  let top = leaf(module);
  module.callees.push(top);
  if (random.chance(0.3)) module.callees.push(leaf(module));
  for (let levels = random.pick([1, 1, 2, 2, 2, 3, 3, 4, 5]); levels > 0; levels--) {
    top = random.weighted(WRAPPERS)(module, top);
    module.callees.push(top);
  }
  entry(module, top, random.chance(0.45));
  if (random.chance(0.3)) entry(module, random.pick(module.callees.slice(-2)), random.chance(0.1));
  return { seed, text: `\ndeclare function log(value: unknown): void;\n${module.declarations.join('\n')}\n` };
}
