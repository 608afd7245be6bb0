import type { Primitive } from '../../../src/values/index.js';
import type { Engine } from '../probes.js';

/** Values that are not tried, and why not. */
export interface Omission {
  /** Of the section, the name and the place, with spaces between. */
  readonly where: RegExp;
  readonly when: (value: Primitive, isKept: boolean, engine: Engine) => boolean;
  readonly because: string;
}

export const OMISSIONS: readonly Omission[] = [
  {
    where: /Array(?:Buffer)? length|Array\.from|Buffer\.alloc|BigInt\.as|pbkdf2|scrypt|checkPrime/,
    when: (value, isKept) => isKept && Number(value) > 2 ** 30,
    because: 'The greatest good size of an allocation or a derived key, which would take gigabytes or hours.',
  },
  {
    where: /open(?:Sync)? mode|chmod(?:Sync)? mode/,
    when: (value, isKept) => isKept && Number(value) >= 2 ** 31,
    because: 'File modes from 2 ** 31, on which Node.js 20 aborts.',
  },
  {
    where: /WebAssembly|setMulticastTTL/,
    when: (value, isKept) => isKept && Number(value) < 0 && !Number.isInteger(value),
    because:
      'Negative fractions for WebAssembly and `setMulticastTTL`, which only some versions cut to a whole number.',
  },
  {
    where: /initialWindowSize/,
    when: (value, isKept) => isKept && Number(value) >= 2 ** 31,
    because: 'HTTP/2 windows from 2 ** 31, which only early releases of each version take.',
  },
  {
    where: /^node:https? \w+ url/,
    when: (_, isKept) => isKept,
    because: 'Good URLs of the other protocol for `http` and `https`, which the relation on the protocol tries.',
  },
  {
    where: /Performance|DurationFormat.prototype/,
    when: (value, isKept, engine) => typeof value === 'number' && !Number.isFinite(value) && (isKept || engine === 24),
    because: 'NaN and the infinities for `performance.measure` and `Intl.DurationFormat`, where one engine takes NaN.',
  },
  {
    where: /Temporal.*(?: year$|roundingIncrement)/,
    when: (value, isKept) => isKept && (Number(value) < -271_820 || Number(value) > 1e8),
    because: "Temporal's first year and greatest `roundingIncrement`, which only some months and units allow.",
  },
  {
    where: /Temporal.(?:Duration|Instant|PlainYearMonth).prototype.(?:add|subtract) /,
    when: (value, isKept) => isKept && value !== 0 && value !== 'PT0S',
    because: 'Durations other than zero for the Temporal types that can only add some units.',
  },
  {
    where: /process\.exit /,
    when: (_, isKept) => isKept,
    because: 'Good codes for `process.exit`, which would end the run. `process.exitCode` has the same rule.',
  },
  {
    where: /(?:WebSocket|EventSource) url/,
    when: (value, isKept) => isKept && String(value).includes('//'),
    because: 'Good absolute URLs for `WebSocket` and `EventSource`, which would be connected to.',
  },
  {
    where: /(?:fetch|Request) input|redirect url/,
    when: (value, isKept, engine) => isKept && engine !== 'browser' && !String(value).includes('//'),
    because: 'Relative URLs for `fetch` on Node.js, which has no page to resolve them against.',
  },
];
