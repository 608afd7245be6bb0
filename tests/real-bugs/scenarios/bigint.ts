import type { Scenario } from '../scenario.js';

/** `RangeError: The number … cannot be converted to a BigInt`. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'a duration in seconds between dates with milliseconds',
    report: 'https://github.com/decentdao/decent-app/issues/2266',
    isValueInCode: true,
    faulty: `
export function weeklyRate(stream: { amount: bigint; from: Date; until: Date }): bigint {
  const last = stream.until.getTime() / 1000;
  const first = stream.from.getTime() / 1000;
  const seconds = last - first;
  return (stream.amount / BigInt(seconds)) * BigInt(7 * 24 * 3600);
}
`,
    fixed: `
export function weeklyRate(stream: { amount: bigint; from: Date; until: Date }): bigint {
  const last = stream.until.getTime() / 1000;
  const first = stream.from.getTime() / 1000;
  const seconds = Math.round(last - first);
  return (stream.amount / BigInt(seconds)) * BigInt(7 * 24 * 3600);
}
`,
  },
  {
    name: 'a huge fraction rounded by way of floating point',
    report: 'https://github.com/rawify/Fraction.js/issues/48',
    isValueInCode: false,
    faulty: `
export class Ratio {
  readonly top: bigint;
  readonly bottom: bigint;
  constructor(top: number | bigint, bottom: number | bigint) {
    this.top = BigInt(top);
    this.bottom = BigInt(bottom);
  }
  rounded(): Ratio {
    return new Ratio(Math.round(Number(this.top) / Number(this.bottom)), 1);
  }
}
`,
    fixed: `
export class Ratio {
  readonly top: bigint;
  readonly bottom: bigint;
  constructor(top: number | bigint, bottom: number | bigint) {
    this.top = BigInt(top);
    this.bottom = BigInt(bottom);
  }
  rounded(): Ratio {
    const carry = 2n * (this.top % this.bottom) >= this.bottom ? 1n : 0n;
    return new Ratio(this.top / this.bottom + carry, 1n);
  }
}
`,
  },
  {
    name: 'a date given as a fractional number of days',
    report: 'https://github.com/getodk/web-forms/pull/472',
    isValueInCode: false,
    faulty: `
const MS_PER_DAY = 24 * 60 * 60 * 1000;
function nanoseconds(ms: number): bigint {
  return BigInt(ms) * 1_000_000n;
}
function instantOfMs(ms: number): bigint | null {
  return Number.isNaN(ms) ? null : nanoseconds(ms);
}
export function instantOfDays(days: number): bigint | null {
  if (Number.isNaN(days)) return null;
  return instantOfMs(days * MS_PER_DAY);
}
`,
    fixed: `
const MS_PER_DAY = 24 * 60 * 60 * 1000;
function nanoseconds(ms: number): bigint {
  return BigInt(Math.round(ms)) * 1_000_000n;
}
function instantOfMs(ms: number): bigint | null {
  return Number.isNaN(ms) ? null : nanoseconds(ms);
}
export function instantOfDays(days: number): bigint | null {
  if (Number.isNaN(days)) return null;
  return instantOfMs(days * MS_PER_DAY);
}
`,
  },
  {
    name: 'a scaled reading written to a 64-bit register',
    report: 'https://github.com/frangoteam/FUXA/pull/1325',
    isValueInCode: false,
    faulty: `
const int64 = {
  encode(value: number): Buffer {
    const bytes = Buffer.allocUnsafe(8);
    bytes.writeBigInt64BE(BigInt(value));
    return bytes;
  },
};
export function encodeReading(value: number, register: { divisor?: number }): Buffer {
  return int64.encode(register.divisor ? value * register.divisor : value);
}
`,
    fixed: `
const int64 = {
  encode(value: number): Buffer {
    const bytes = Buffer.allocUnsafe(8);
    bytes.writeBigInt64BE(BigInt(Math.round(value)));
    return bytes;
  },
};
export function encodeReading(value: number, register: { divisor?: number }): Buffer {
  return int64.encode(register.divisor ? value * register.divisor : value);
}
`,
  },
  {
    name: 'a default fee multiplier scaled to basis points',
    report: 'https://github.com/debridge-finance/dln-taker/pull/160',
    isValueInCode: true,
    faulty: `
class FeeBumper {
  readonly #factor: number;
  constructor(factor: number) {
    this.#factor = factor;
  }
  bump(fee: bigint): bigint {
    return (fee * BigInt(this.#factor * 10_000)) / 10_000n;
  }
}
export function replacementFee(fee: bigint, options?: { factor?: number }): bigint {
  const settings = { factor: options?.factor || 1.11 };
  return new FeeBumper(settings.factor).bump(fee);
}
`,
    fixed: `
function wholeBigInt(value: number): bigint {
  return BigInt(Math.trunc(value));
}
class FeeBumper {
  readonly #factor: number;
  constructor(factor: number) {
    this.#factor = factor;
  }
  bump(fee: bigint): bigint {
    return (fee * wholeBigInt(this.#factor * 10_000)) / 10_000n;
  }
}
export function replacementFee(fee: bigint, options?: { factor?: number }): bigint {
  const settings = { factor: options?.factor || 1.11 };
  return new FeeBumper(settings.factor).bump(fee);
}
`,
  },
];
