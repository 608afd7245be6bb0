import { describe, expect, it } from 'vitest';
import { expectLabels, messagesOf } from '../support/lint.js';

const TYPES = `/** @range 0..10 */
type Score = number;
interface Entry {
  /** @range 0..10 */
  score: number;
}
declare function rate(score: Score): void;
declare class Cell<T> { get(): T; set(value: T): void; change(edit: (value: T) => T): void; watch(see: (value: T) => void): void }
`;

describe('a function that is given a type', () => {
  it('has its results held to that type', () => {
    expectLabels(`${TYPES}
declare function update(next: Score | ((old: Score) => Score)): void;
export function run(cell: Cell<Score>, scores: Score[], plain: number[]) {
  update(() => 99); //=> violation
  update((old) => old); //=> proven
  cell.change((old) => old + 50); //=> violation
  cell.change((old) => 10 - old); //=> proven
  cell.watch(rate); //=> proven
  cell.watch((score: Score) => rate(score)); //=> proven
  scores.reduce<Score>((sum, score) => sum + score, 0); //=> unproven
  scores.reduce<Score>((best, score) => Math.max(best, score), 0); //=> proven
  plain.forEach((score: Score) => score); //=> unproven
  scores.forEach((score: Score) => score); //=> proven
  scores.forEach((score, /** @integer @nonnegative */ at: number) => at); //=> proven
}
/** @range return 1..5 */
declare function narrow(): number;
/** @range return 0..100 */
declare function wide(): number;
export const first: () => Score = narrow; //=> proven
export const second: () => Score = wide; //=> unproven`);
  });

  it('keeps its demands only if all its calls are followed', () => {
    expectLabels(`${TYPES}
function twice(act: (n: number) => void) { act(1); act(2); }
function once(act: (n: number) => void, n: number) { act(n); }
declare function later(act: (n: number) => void): void;
declare function debounce<F extends (...all: any[]) => void>(act: F): F;
export function run(n: number) {
  twice(rate); //=> proven
  once(rate, 3); //=> proven
  once(rate, n); //=> unproven
  later(rate); //=> unproven
  debounce(rate)(3); //=> proven
  const alias = rate; //=> proven
  const table = { rate }; //=> proven
  setTimeout(rate, 10, 3); //=> proven
}`);
  });

  it('keeps its conditions', () => {
    expectLabels(`/** @pre low <= high */
declare function between(low: number, high: number): void;
/** @pre low <= high */
type Ordered = (low: number, high: number) => void;
export const plain: (low: number, high: number) => void = between; //=> unproven
export const ordered: Ordered = between; //=> proven
export const same: typeof between = between; //=> proven`);
  });

  it('says which side counts on what', () => {
    expect(
      messagesOf(`${TYPES}
declare const count: () => number;
export const source: () => Score = count;
export const sink: (n: number) => void = rate;
function clear(all: number[]) { all[0] = -1; }
export const reset = (scores: Score[]) => clear(scores);`).map((message) => message.replace(/\. Check.*/, '')),
    ).toEqual([
      'The result of count() must be in 0..10, but only the type that it is given here says so',
      "'score' of rate() must be in 0..10, but the type that it is given here does not ask that of its callers",
      "Element 0 of 'scores' must be in 0..10, but from here it is written to under a type that does not ask that",
    ]);
  });
});

it('leaves alone an object that is only read under a plain type', () => {
  expectLabels(`${TYPES}
function sum(all: number[]) { return all.sort().reduce((a, b) => a + b, 0); }
function show(row: { score: number; note?: string }) { row.note = String(row.score); }
declare function first<T>(all: Iterable<T>): T;
export function run(scores: Score[], entry: Entry, byName: Map<string, Score>, entries: Entry[]) {
  sum(scores); //=> proven
  show(entry); //=> proven
  first(byName); //=> proven
  const view: ReadonlyMap<string, Score> = byName; //=> proven
  const copy: Map<string, Score> = new Map(byName); //=> proven
  const values: Iterable<Entry> = new Set(entries).values(); //=> proven
  for (const [, score] of byName) rate(score); //=> proven
  const sorted = scores.slice(); sorted.sort(); const kept: Score[] = sorted; //=> proven
  const all: Promise<Entry[]> = Promise.all(entries.map(async (each) => each)); //=> proven
}`);
});

describe('an overload', () => {
  it('binds the results of its implementation', () => {
    expectLabels(`/** @range return 0..359 */
export function angle(): number;
export function angle(value: number): string;
export function angle(value?: number): number | string {
  if (value !== undefined) return 'set'; //=> proven
  return 720; //=> violation
}`);
  });

  it('has to keep what the implementation counts on at each position', () => {
    expectLabels(`export function random(max: number): number; //=> unproven
export function random(min: number, max: number): number; //=> proven
/** @range min 0..9 @range max 1..99 */
export function random(min: number, max?: number) { return max ?? min; }
export function pick(max: number): number; //=> proven
export function pick(min: number, max: number): number; //=> proven
/** @nonnegative min @positive max */
export function pick(min: number, max?: number) { return max ?? min; }`);
  });

  it('is not picked by an argument of type any', () => {
    expectLabels(`/** @range port 1..65535 */
declare function send(port?: number, host?: string): void;
declare function send(offset: number, length: number): void;
export const relay = (length: any) => send(0, length); //=> quiet
send(0, 'localhost'); //=> violation`);
  });
});

it('holds an array to its length when it is resized', () => {
  expectLabels(`export class History {
  /** @nonempty */
  states: number[] = [1];
  /** @length 0..3 */
  recent: number[] = [];
  undo() { this.states.pop(); } //=> unproven
  safeUndo() { if (this.states.length > 1) this.states.pop(); } //=> proven
  add() { this.states.push(1); } //=> proven
  cut() { this.states.splice(0, 1); } //=> unproven
  replace() { this.states.splice(0, 1, 5); } //=> proven
  clear() { this.states.length = 0; } //=> unproven
  trim() { this.states.length = 1; } //=> proven
  note() { this.recent.push(1); } //=> unproven
  safeNote() { if (this.recent.length < 3) this.recent.push(1); } //=> proven
  drop() { this.recent.splice(1); } //=> proven
}`);
});

it('checks a JSDoc cast as it does any other', () => {
  expectLabels(
    `/** @typedef {number} Score {@range 0..10} */
export const bad = /** @type {Score} */ (99); //=> violation
export const good = /** @type {Score} */ (9); //=> proven`,
    { filename: 'main.js' },
  );
});

it('carries contracts through a mapped type that picks properties', () => {
  expectLabels(`${TYPES}
declare function query<S>(select: S): { [K in keyof S]: K extends keyof Entry ? Entry[K] : never };
declare function count<S>(select: S): { [K in keyof S]: K extends keyof Entry ? Entry[K] : number };
rate(query({ score: true }).score); //=> proven
rate(count({ other: true }).other); //=> unproven`);
});

it('takes a placeholder or a sentinel for no error', () => {
  expectLabels(`${TYPES}
/** @positive */
type Id = number;
declare function show(value: unknown): void;
export function build(scores: Entry[], ids: Id[]) {
  const filled: Entry = { score: -1 }; //=> proven
  filled.score = 3;
  const shown: Entry = { score: -1 }; //=> violation
  show(shown);
  shown.score = 3;
  const doubled: Entry = { score: -1 }; //=> violation
  doubled.score = Math.abs(doubled.score);
  new Array<Id>(3).fill(0); //=> unproven
  ids.reduce<Id>((_, id) => id, 0); //=> unproven
  scores.concat({ score: 99 }); //=> unproven
  const row = { ...filled };
  row.score = 99; //=> unproven
}
export function open({ id = 0 }: { id?: Id }) {} //=> unproven
new Intl.NumberFormat('en', { minimumFractionDigits: 4, maximumFractionDigits: 2, maximumSignificantDigits: 3 }); //=> proven
new Intl.NumberFormat('en', { minimumFractionDigits: 4, maximumFractionDigits: 2 }); //=> violation`);
});

it('compares tuples that have a rest', () => {
  expectLabels(`${TYPES}
declare const plain: [string, ...(() => number)[]];
declare const pair: [string, string];
export const rated: [string, ...(() => Score)[]] = plain; //=> unproven
export const some: [string, ...string[]] = pair; //=> proven
export const none: [] | [Score, ...Score[]] = [] as []; //=> proven`);
});
