/**
 * The words in which checks are written. A check is a limit of a built-in that is held only against values which the
 * code spells out. Nobody is asked to prove that a text is a URL: the way to find out is to make the call.
 */
import { allowing, type Contract } from '../../../contracts/contract.js';
import { integer } from '../../../contracts/multiples.js';
import { range, type Span } from '../../../contracts/ranges.js';
import { anyOf, fromNumbers, Numbers, ofKinds, without } from '../../../values/index.js';
import { inWholeNumbers } from '../truncation.js';

/**
 * A place is a parameter and a path within it. The step `*` stands for each element or member that is written out, and
 * `#` for each key. The value that is assigned to a property is the parameter `it`.
 */
export interface ValueCheck {
  readonly place: string;
  readonly contracts: readonly Contract[];
}

export interface RelationCheck {
  /** Completes "must ...". */
  readonly expectation: string;
  /** The condition on which the call fails. It names parameters, `this`, `tests`, and `FACTS` after a colon. */
  readonly failure: string;
  /** `isUrl(text)` is true if `text` keeps the contract `isUrl`. */
  readonly tests: Readonly<Record<string, Contract>>;
}

export type Check = ValueCheck | RelationCheck;

export interface Traits {
  /** The last major version of Node.js that has the limit, where later ones do not. */
  readonly upToNode?: number;
  /** The call does not throw but misbehaves, so a `catch` is no help. */
  readonly isSilent?: boolean;
  /** Only a constant is likely to break it, so variables and wrappers are not worth following. */
  readonly isOfConstants?: boolean;
  /** It holds only for a call with so few arguments. */
  readonly mostArguments?: number;
}

/** Built-ins that take the same arguments, and the checks on those. */
export interface Group extends Traits {
  /** As written: `Headers.{append,set}(name, value)`. */
  readonly signature: string;
  readonly names: readonly string[];
  /** By position, whatever the typings call them. The last may be `...rest`. Undefined for a property. */
  readonly parameters: readonly string[] | undefined;
  readonly checks: readonly Check[];
}

export type ByPlace = Readonly<Record<string, Contract | readonly Contract[]>>;

/** `a.{b,c} d` stands for `a.b`, `a.c` and `d`. */
export function expand(names: string): string[] {
  return names.split(/(?<!\bnew) /).flatMap((name) => {
    const [, start = '', choices, end = ''] = /^(.*?)\{(.*?)\}(.*)$/.exec(name) ?? [];
    return choices === undefined ? name : choices.split(',').flatMap((choice) => expand(start + choice + end));
  });
}

function isRelation(part: ByPlace | RelationCheck): part is RelationCheck {
  return typeof part.failure === 'string';
}

export function on(signature: string, ...parts: readonly (ByPlace | RelationCheck)[]): Group {
  const [, names = signature, parameters] = /^(.*)\((.*)\)$/.exec(signature) ?? [];
  const checks = parts.flatMap((part): Check[] =>
    isRelation(part)
      ? [part]
      : Object.entries(part).flatMap(([places, all]) =>
          expand(places).map((place) => ({ place, contracts: [all].flat() })),
        ),
  );
  return { signature, names: expand(names), parameters: parameters?.split(', ').filter(Boolean), checks };
}

export function having(traits: Traits, ...groups: readonly Group[]): Group[] {
  return groups.map((group) => ({ ...group, ...traits }));
}

export function must(expectation: string, failure: string, tests: RelationCheck['tests'] = {}): RelationCheck {
  return { expectation, failure, tests };
}

function spanOf(text: string): Span {
  const [, opening, low = text, high = text, closing] = /^([[(]?)(.*?)(?:\.\.|, )(.*?)([\])]?)$/.exec(text) ?? [];
  const value = (end: string): number | bigint => (end.endsWith('n') ? BigInt(end.slice(0, -1)) : Number(end));
  return {
    ...(low && { low: { value: value(low), isOpen: opening === '(' } }),
    ...(high && { high: { value: value(high), isOpen: closing === ')' } }),
  };
}

/** A range in the notation of `@range`. */
export function within(spans: string): Contract {
  return inWholeNumbers(range(spans.split(' | ').map(spanOf)));
}

export function whole(spans: string): Contract[] {
  return [within(spans), integer];
}

/** An upper limit, where the table of tags has the lower one. */
export function atMost(limit: number): Contract {
  const tooGreat = fromNumbers(Numbers.between(limit + 1, Infinity));
  return { ...range([{ high: { value: limit } }]), ...allowing(['number'], without(ofKinds('number'), tooGreat)) };
}

export const NOT_NAN: Contract = {
  tag: 'noneOf',
  operands: 'NaN',
  expectation: 'not be NaN',
  ends: [],
  ...allowing(['number'], without(ofKinds('number'), anyOf([NaN]))),
};
