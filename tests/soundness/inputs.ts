/** Awkward values that keep the types and contracts of a program's parameters. */
import { contractNamed } from './contracts.js';
import type { Parameter, Program } from './generator/program.js';
import type { Random } from './generator/random.js';
import type { ValueType } from './generator/scope.js';
import { STRINGS } from './generator/values.js';

const AWKWARD = [NaN, NaN, 0, -0, Infinity, -Infinity, 2 ** 53, -(2 ** 53), 2 ** 31, 2 ** 32 - 1, 1e308, 5e-324, 1e21];
const BOUNDS = [-1000, -5, -1, 0, 1, 2, 3, 4, 5, 7, 8, 10, 100, 255, 300, 1000];
const BIGINTS = [0n, 1n, -1n, 2n, 5n, -9n, 254n, 255n, 256n, 2n ** 53n + 1n, -(2n ** 64n)];

export function awkwardNumber(random: Random, { constants }: Pick<Program, 'constants'>): number {
  if (random.chance(0.22)) return random.pick(AWKWARD);
  const anchor = random.pick(random.chance(0.6) ? constants : BOUNDS);
  if (random.chance(0.5)) return anchor;
  const hair = Math.abs(anchor) * Number.EPSILON || Number.MIN_VALUE;
  return anchor + random.pick([1, -1]) * random.pick([1, 1, 0.5, hair]);
}

export function inputsFor(random: Random, program: Program): unknown[] {
  const number = () => awkwardNumber(random, program);
  const string = () => random.pick([...STRINGS, '', 'left', 'abcde', '-1', '\uffff']);
  const keeping = (contract: string, make: () => unknown): unknown => {
    const value = make();
    return contractNamed(contract).holds(value) ? value : keeping(contract, make);
  };
  const makers: Record<ValueType, () => unknown> = {
    number,
    string,
    bigint: () => random.pick(BIGINTS),
    boolean: () => random.chance(0.5),
    array: () => random.several(0, 3, number),
    optional: () => (random.chance(0.3) ? undefined : number()),
    mixed: () => (random.chance(0.4) ? string() : number()),
    box: () => ({
      size: number(),
      count: number(),
      label: string(),
      ...(random.chance(0.5) && { inner: { depth: number() } }),
    }),
    gauge: () => ({
      load: keeping('percent', number),
      ...(random.chance(0.5) && { retries: keeping('digit', number) }),
    }),
  };
  const objects = new Map<ValueType, unknown>();
  const input = ({ type, contract, members, hasDefault }: Parameter) => {
    if (members) return random.pick(members);
    if (contract) return keeping(contract, makers[type]);
    if (hasDefault && random.chance(0.3)) return undefined;
    const value = objects.has(type) && random.chance(0.4) ? objects.get(type) : makers[type]();
    objects.set(type, value);
    return value;
  };
  return program.parameters.map(input);
}
