/** Each way of writing, with each kind of contracted type, and with a good value and a bad one. */
import { CHECKED, PROVABLE } from './ways.js';

interface Payload {
  readonly good: string;
  readonly plain: string;
  readonly make: (score: string) => string;
  /** The score within `item`. */
  readonly read: string;
}

const PAYLOADS: Readonly<Record<string, Payload>> = {
  number: { good: '/** @range 0..10 */\ntype Good = number;', plain: 'number', make: (score) => score, read: 'item' },
  object: {
    good: 'interface Good {\n/** @range 0..10 */\nscore: number }',
    plain: '{ score: number }',
    make: (score) => `({ score: ${score} })`,
    read: 'item.score',
  },
  array: {
    good: '/** @range 0..10 */\ntype Score = number;\ntype Good = Score[];',
    plain: 'number[]',
    make: (score) => `[${score}]`,
    read: 'item[0]',
  },
};

const HELPERS = `
type Make<T> = () => T;
interface Source<T> { read(): T }
function memo<T>(make: () => T): T { return make(); }
function second<T>(_: T, other: T): T { return other; }
function put<T, K extends keyof T>(owner: T, key: K, value: T[K]) { owner[key] = value; }
class Store<T> { constructor(public state: T) {} put<K extends keyof T>(key: K, value: T[K]) { this.state[key] = value; } }
class Cell<T> {
  constructor(private value: T) {}
  get(): T { return this.value; }
  set(value: T) { this.value = value; }
  change(edit: (value: T) => T) { this.value = edit(this.value); }
  update(next: T | ((old: T) => T)) { this.value = next instanceof Function ? next(this.value) : next; }
}`;

export interface Program {
  readonly name: string;
  readonly text: string;
  readonly isBad: boolean;
  readonly isProvable: boolean;
}

function textOf(way: string, { good, plain, make, read }: Payload, score: string): string {
  const body = way
    .replaceAll('VALUE', make(score))
    .replaceAll('BAD', make('-1'))
    .replaceAll(/\bPlain\b/g, plain);
  return `declare function record(score: number): void;
${good}
${/memo|second|put|Cell|Make<|Source/.test(way) ? HELPERS : ''}
export function use(item: Good) { record(${read}); }
export async function main(flag: boolean) {
const ok: Good = ${make('1')};
${body}
}`;
}

export const PROGRAMS: readonly Program[] = Object.entries({ ...PROVABLE, ...CHECKED }).flatMap(([way, text]) =>
  Object.entries(PAYLOADS).flatMap(([kind, payload]) =>
    ['5', '99'].map((score) => ({
      name: `${way} (${kind}, ${score})`,
      text: textOf(text, payload, score),
      isBad: score === '99',
      // `new Cell({ score: 5 })` is inferred to keep its object under a type with no contracts.
      isProvable: way in PROVABLE && !(kind === 'object' && way === 'a type argument that is expected'),
    })),
  ),
);
