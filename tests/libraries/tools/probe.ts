/** What a probe is, and the trials that it gives: one call with each value around the bounds of an entry. */
import type { Needs } from './install.js';

/**
 * An expression that hands a value to the package. `$` stands for a number or a string, `$[item]` for a list of that
 * item, and `$keys` for the members of a record. It has to throw, or reject, just when the package fails on the value.
 */
export type Call = string;

export interface Probe {
  readonly calls: readonly Call[];
  /** As code. They are tried besides those around the bounds. */
  readonly values?: readonly string[];
  /** The numbers that no call can be run with, and why. */
  readonly unrun?: { readonly where: (amount: number) => boolean; readonly because: string };
}

export interface Probes {
  /** TypeScript that comes before the calls. */
  readonly setup: string | ((version: string) => string);
  readonly needs?: (version: string) => Needs;
  /** The package only sends its arguments to a service, so the calls are linted and never run. */
  readonly isRemote?: boolean;
  /** Its table follows the service, so it may have names that the package has yet to get. */
  readonly isGenerated?: boolean;
  /** Releases that cannot be installed or typed. */
  readonly broken?: readonly string[];
  /** By the entry's name. A remote package needs only a sample. */
  readonly entries: Readonly<Record<string, Call | readonly Call[] | Probe>>;
}

export interface Trial {
  readonly name: string;
  readonly code: string;
  /** The number, or the size, that it tries. */
  readonly amount?: number;
}

export function probeOf(written: Probes['entries'][string]): Probe {
  if (typeof written === 'string') return { calls: [written] };
  return 'calls' in written ? written : { calls: written };
}

/** The same probe for several names. */
export function each(names: string, probeFor: (name: string) => Probes['entries'][string], owner = '') {
  return Object.fromEntries(names.split(' ').map((name) => [owner + name, probeFor(name)]));
}

export function majorOf(version: string): number {
  return Number.parseInt(version);
}

/** The numbers in the tags of one kind. */
export function boundsOf(tags: string, kind: 'range' | 'length'): number[] {
  const ranges = tags.split(/ (?=@)/).filter((tag) => tag.startsWith(`@${kind} `));
  const numbers = ranges.flatMap((tag) => tag.match(/(?<=[\s([]|\.\.)-?\d+(?:\.\d+)?(?:e-?\d+)?(?!\w)/g) ?? []);
  return [...new Set(numbers.map(Number))];
}

function numbersAround(tags: string): number[] {
  if (!/@(?:range|integer|finite|positive|nonnegative|nonzero|multipleOf)\b/.test(tags)) return [];
  const bounds = boundsOf(tags, 'range');
  const near = bounds.flatMap((bound) => [-1, -0.5, 0, 0.5, 1].map((step) => bound + step));
  const closest = bounds.filter((bound) => !Number.isInteger(bound)).flatMap((bound) => [bound * 0.99, bound * 1.01]);
  return [...new Set([...near, ...closest, -1, 0, 1, 1.5, 2, NaN, Infinity, -Infinity])];
}

function sizesAround(tags: string): number[] {
  const bounds = [...boundsOf(tags, 'length'), ...(tags.includes('@nonempty') ? [1] : [])];
  return [...new Set(bounds.flatMap((bound) => [bound - 1, bound, bound + 1]))].filter((size) => size >= 0);
}

/** Characters of one, two and four bytes tell the units apart. */
function textsOf(size: number): string[] {
  const half = Math.floor(size / 2);
  return ['a'.repeat(size), 'é'.repeat(half) + 'a'.repeat(size % 2), '𐐨'.repeat(half + 1)];
}

export function trialsOf(name: string, tags: string, { calls, values = [], unrun }: Probe): Trial[] {
  const sizes = sizesAround(tags);
  const isRun = (amount: number) => !unrun?.where(amount);
  const repeated = (size: number, item: (at: number) => string) => Array.from({ length: size }, (_, at) => item(at));
  const fillings = (call: Call): { text: string; amount?: number }[] => {
    const item = /\$\[(.*?)\]/.exec(call)?.[1];
    const member = call.includes('$keys') ? (at: number) => `k${at}: 'v'` : item && (() => item);
    if (member) return sizes.map((amount) => ({ amount, text: repeated(amount, member).join(', ') }));
    if (!call.includes('$')) return [{ text: '' }];
    return [
      ...numbersAround(tags)
        .filter(isRun)
        .map((amount) => ({ amount, text: String(amount) })),
      ...sizes.flatMap((amount) => textsOf(amount).map((text) => ({ amount, text: JSON.stringify(text) }))),
      ...values.map((text) => ({ text, amount: Number(text) })),
    ];
  };
  return calls.flatMap((call) =>
    fillings(call).map(({ text, amount }) => ({
      name,
      amount,
      code: call.replace(/\$(?:keys|\[.*?\])?/g, () => text),
    })),
  );
}
