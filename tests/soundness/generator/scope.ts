import type { Random } from './random.js';

export const typeTexts = {
  number: 'number',
  bigint: 'bigint',
  string: 'string',
  boolean: 'boolean',
  array: 'number[]',
  optional: 'number | undefined',
  mixed: 'number | string',
  box: 'Box',
  gauge: 'Gauge',
};

export type ValueType = keyof typeof typeTexts;

/** An action is a whole call made for its effects; a condition is a test that may be made again. */
type Role = ValueType | 'action' | 'helper' | 'predicate' | 'condition';

/** A variable, a path or another piece of text that code in the scope can use. */
interface Entry {
  readonly text: string;
  readonly role: Role;
  readonly writable: boolean;
}

/** What all the scopes of one program share. */
interface Shared {
  readonly random: Random;
  /** A few constants, so that tests, values and bounds often coincide. */
  readonly constants: readonly number[];
  readonly recent: string[];
  names: number;
  statementsLeft: number;
}

/** What may be written at a place. */
interface Place {
  readonly depth: number;
  readonly jumps: readonly string[];
  readonly pause?: 'await' | 'yield' | undefined;
}

export class Scope {
  constructor(
    readonly shared: Shared,
    readonly place: Place = { depth: 0, jumps: [] },
    private readonly entries: Entry[] = [],
  ) {}

  get random(): Random {
    return this.shared.random;
  }

  /** A block within this one, from which these further jumps lead out. */
  nested(...jumps: string[]): Scope {
    const place = { ...this.place, depth: this.place.depth + 1, jumps: [...this.place.jumps, ...jumps] };
    return new Scope(this.shared, place, [...this.entries]);
  }

  /** The body of a function. Only an arrow keeps `this`. */
  inFunction({ arrow = false, jumps = ['return;'], pause }: Partial<Place> & { arrow?: boolean } = {}): Scope {
    const lost = arrow ? /await|yield/ : /await|yield|this/;
    const entries = this.entries.filter(({ text }) => !lost.test(text));
    return new Scope(this.shared, { depth: this.place.depth + 1, jumps, pause }, entries);
  }

  fresh(stem: string): string {
    return `${stem}${++this.shared.names}`;
  }

  add(text: string, role: Role, writable = false): string {
    this.entries.push({ text, role, writable });
    if (role === 'box') {
      this.add(`${text}.label`, 'string', true);
      this.add(`${text}.inner?.depth`, 'optional');
      this.add(`${text}.count`, 'number', true);
      this.add(`${text}.size`, 'number', true);
    } else if (role === 'gauge') {
      this.add(`${text}.retries`, 'optional');
      this.add(`${text}.load`, 'number');
    }
    this.shared.recent.push(text);
    return text;
  }

  declare(role: Role, writable = false): string {
    return this.add(this.fresh(role === 'number' ? 'n' : role), role, writable);
  }

  /** The weight if there is such an entry, or else none. */
  given(role: Role, weight: number, writable = false): number {
    return this.entries.some((entry) => entry.role === role && (entry.writable || !writable)) ? weight : 0;
  }

  /** Favours what was used last, which puts sites after the guards and writes that bear on them. */
  use(role: Role, writable = false): string {
    const { recent } = this.shared;
    const texts = this.entries
      .filter((entry) => entry.role === role && (entry.writable || !writable))
      .map(({ text }) => text);
    const latest = this.random.chance(0.6) ? recent.findLast((text) => texts.includes(text)) : undefined;
    const text = latest ?? this.random.pick(texts);
    recent.push(text);
    return text;
  }

  /** Favours the last used but `than`, for the other side of a comparison or a relation. */
  useOther(role: Role, than: string): string {
    const texts = this.entries.filter((entry) => entry.role === role && entry.text !== than).map(({ text }) => text);
    const latest = this.shared.recent.findLast((text) => texts.includes(text));
    if (latest === undefined) return than;
    return this.random.chance(0.7) ? latest : this.random.pick(texts);
  }
}
