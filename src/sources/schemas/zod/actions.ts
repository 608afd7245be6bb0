/** zod's checks and transformations. */
import { integer } from '../../../contracts/multiples.js';
import { finite } from '../../../contracts/ranges.js';
import { Numbers } from '../../../values/index.js';
import type { Case, Rule } from '../model/cases.js';
import { inTurn, onBothSides, rewriting, TRANSFORMED, UNCHANGED, UNREAD } from '../model/schema.js';
import * as Checks from '../reader/checks.js';
import { always, bound, containing, fixedLength, lengthBound, SAFE_RANGE, sign } from '../reader/checks.js';
import { table, type ActionReader } from '../reader/meaning.js';
import { checkedBy, hasOption } from '../reader/operands.js';
import { refinement } from '../reader/refinements.js';
import type { Version } from './version.js';

/** The formats that no empty text has. */
export const FORMATS =
  'email guid uuid uuidv4 uuidv6 uuidv7 nanoid cuid cuid2 ulid xid ksuid ip ipv4 ipv6 cidr cidrv4 cidrv6 e164 jwt emoji';
export const ISO_FORMATS = 'datetime date time duration';

/** An option can make a check do something else: `when` skips it, and `pattern` replaces its test. */
function unless(option: string, read: ActionReader): ActionReader {
  return (use) => (hasOption(use, option) ? UNREAD : read(use));
}

function all(...readers: readonly ActionReader[]): ActionReader {
  return (use) => inTurn(readers.map((read) => read(use)));
}

const SIDES = {
  low: (counts) => Numbers.max(counts) === Infinity,
  high: (counts) => Numbers.max(counts) < Infinity && Numbers.min(counts) < Numbers.max(counts),
  both: (counts) => Numbers.min(counts) === Numbers.max(counts),
} satisfies Record<string, (counts: Numbers.NumberSet) => boolean>;

/** In zod 3, an array has one bound on each side, and a later one replaces an earlier. */
function replacing(side: keyof typeof SIDES): ActionReader {
  // `max(0)` allows the same as `length(0)`, and goes with either.
  const isReplaced = ({ counts }: Rule): boolean =>
    counts !== undefined && (SIDES[side](counts) || (side === 'high' && Numbers.max(counts) === 0));
  const unbound = (each: Case): Case =>
    each.kind === 'array' ? { ...each, rules: each.rules.filter((rule) => !isReplaced(rule)) } : each;
  return () => (schema) => (schema.element ? onBothSides(schema, (model) => model.map(unbound)) : schema);
}

export function actionsOf({ major, counting }: Version): Map<string, ActionReader> {
  const sized = (side: keyof typeof SIDES, read: ActionReader): ActionReader =>
    major === 3 ? all(replacing(side), read) : read;
  // `min` and `max` bound a number or a length. Only a count can be either.
  const limit =
    (side: 'low' | 'high'): ActionReader =>
    (use) =>
      (Checks.countAt(use) === undefined ? bound(side) : all(bound(side), lengthBound(side, counting)))(use);
  const checks = table<ActionReader>({
    min: sized('low', limit('low')),
    max: sized('high', limit('high')),
    length: sized('both', lengthBound('both', counting)),
    nonempty: sized('low', fixedLength('low', 1)),
    minLength: lengthBound('low', counting),
    maxLength: lengthBound('high', counting),
    gte: bound('low'),
    lte: bound('high'),
    gt: bound('low', true),
    lt: bound('high', true),
    positive: sign('low', true),
    negative: sign('high', true),
    nonnegative: sign('low', false),
    nonpositive: sign('high', false),
    int: major === 3 ? always(integer) : always(integer, SAFE_RANGE),
    safe: major === 3 ? always(SAFE_RANGE) : always(integer, SAFE_RANGE),
    finite: always(finite),
    'multipleOf step': Checks.multiple(false),
    regex: Checks.matching,
    startsWith: containing('startsWith'),
    endsWith: containing('endsWith'),
    includes: unless('position', containing('includes')),
    [`${FORMATS} ${ISO_FORMATS}`]: unless('pattern', Checks.format),
    refine: refinement,
  });
  return new Map([
    ...[...checks].map(([name, read]) => [name, unless('when', read)] as const),
    ...table<ActionReader>({
      // zod 4 gives a URL back trimmed, or in its normal form.
      url: major === 3 ? Checks.format : all(() => rewriting(() => false), Checks.format),
      'base64 base64url lowercase uppercase extract exclude minSize maxSize size mime property': () => UNREAD,
      'superRefine check': checkedBy,
      trim: () => Checks.TRIMMED,
      'toLowerCase toUpperCase normalize': () => Checks.RESPELT,
      slugify: () => rewriting(() => false),
      'transform overwrite': () => TRANSFORMED,
      'describe meta register brand': () => UNCHANGED,
    }),
  ]);
}
