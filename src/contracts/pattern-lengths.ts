/** How long a text that matches a pattern can be. */

type Lengths = readonly [least: number, most: number];

const ATOM = /\\(?:[^bBkpPcux1-9]|x[\da-fA-F]{2}|u[\da-fA-F]{4})|\[(?:\\.|[^\\\]])*\]|[^\\^$()[|*+?{]/sy;
const GROUP = /\((?:\?:|\?<\w+>)?(?!\?)/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})\??/y;
const REPEATS: Readonly<Record<string, Lengths>> = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] };
const LONGEST_SOURCE = 1_000;

class Reader {
  at = 0;

  constructor(readonly source: string) {}

  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  #repeats(): Lengths {
    const [, sign, least, comma, most] = this.#take(QUANTIFIER) ?? [];
    if (least === undefined) return REPEATS[sign ?? ''] ?? [1, 1];
    return [Number(least), comma ? Number(most === '' ? Infinity : most) : Number(least)];
  }

  #alternatives(): Lengths | undefined {
    const first = this.sequence();
    if (this.#take(/\)/y)) return first;
    const rest = first && this.#take(/\|/y) && this.#alternatives();
    return rest && [Math.min(first[0], rest[0]), Math.max(first[1], rest[1])];
  }

  /** Stops before the first thing that it does not know. */
  sequence(): Lengths | undefined {
    let [least, most] = [0, 0];
    for (;;) {
      const isGroup = this.#take(GROUP) !== undefined;
      if (!isGroup && !this.#take(ATOM)) return [least, most];
      const part = isGroup ? this.#alternatives() : ([1, 1] as const);
      if (!part) return undefined;
      const [fewest, oftenest] = this.#repeats();
      least += part[0] * fewest;
      most += part[1] * oftenest || 0;
    }
  }
}

/** Undefined unless the pattern is anchored at both ends, and is made of characters, groups and repeats alone. */
export function lengthsOfPattern({ source, flags }: RegExp): Lengths | undefined {
  if (/[muv]/.test(flags) || !source.startsWith('^') || source.length > LONGEST_SOURCE) return undefined;
  const reader = new Reader(source.slice(1));
  const lengths = reader.sequence();
  return reader.source.slice(reader.at) === '$' ? lengths : undefined;
}
