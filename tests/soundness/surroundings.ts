/** What every program can call: as the analysis sees it, and as it runs. */
import { contractNames, contracts, type Contract } from './contracts.js';
import { typeTexts } from './generator/scope.js';
import type { Random } from './generator/random.js';

const sinks = Object.entries(contracts).flatMap(([type, group]) =>
  Object.entries<Contract>(group).map(([name, { tags, parameters }]) =>
    parameters
      ? `/** ${tags} */\ndeclare function ${name}(${parameters}): void;`
      : `declare function ${name}(/** ${tags} */ value: ${typeTexts[type]}): void;`,
  ),
);

export const declarations = `${sinks.join('\n')}
/** @range 0..100 */
type Percent = number;
interface Box { size: number; count: number; label: string; inner?: { depth: number } }
interface Gauge {
  load: Percent;
  /** @integer @range 1..10 */
  retries?: number;
}
declare function configure(gauge: Gauge): void;
declare function install(options: { gauge: Gauge }): void;
declare function read(): number;
/** @range return -5..5 */
declare function drift(): number;
declare function halt(): never;
declare function mayThrow(): void;
declare function check(condition: unknown): asserts condition;
declare function scramble(target: Box | number[]): void;
declare function retain(target: Box | number[]): void;
declare function defer(callback: () => unknown): void;
declare function flush(): void;
`;

export interface Box {
  size: number;
  count: number;
  label: string;
  inner?: { depth: number };
}

/** One error for every throw, since a stack trace costs more than a whole run. */
export const THROWN = new Error('Thrown on purpose.');

// The values are recorded on their way in, which leaves a sink nothing to do.
export const idleSinks = Object.fromEntries(
  [...contractNames, 'configure', 'install'].map((name) => [name, () => undefined]),
);

/** `flush` is the call that changes things behind a program's back: all it has deferred, and all it let be retained. */
export function surroundings(random: Random, read: () => number) {
  const retained = new Set<Box | number[]>();
  const deferred: (() => unknown)[] = [];
  const halt = () => {
    throw THROWN;
  };
  const scramble = (target: Box | number[]) => {
    if (!Array.isArray(target)) {
      Object.assign(target, { size: read(), count: read(), label: random.pick(['', 'up', 'left']) });
      if (target.inner) target.inner.depth = read();
    } else if (random.chance(0.5)) target.length = 0;
    else target.unshift(read());
  };
  return {
    read,
    halt,
    scramble,
    drift: () => random.pick([-5, -0.5, -0, 0, 1, 2.5, 5]),
    mayThrow: () => random.chance(0.5) && halt(),
    check: (condition: unknown) => Boolean(condition) || halt(),
    retain: (target: Box | number[]) => retained.add(target),
    defer: (callback: () => unknown) => deferred.push(callback),
    flush: () => {
      retained.forEach(scramble);
      for (const callback of deferred.splice(0)) callback();
    },
  };
}
