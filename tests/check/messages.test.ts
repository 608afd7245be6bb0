import { expect, it } from 'vitest';
import { lint, messagesOf, underlined } from '../support/lint.js';

const RESIZE = `/** @range width 1..300 @nonzero scale */ declare function resize(width: number, scale: number): void;`;

it('names the parameter, the callee, the contract, the value and where the contract stands', () => {
  const code = `${RESIZE}\nresize(0, 1);`;
  const reports = lint(code).map((report) => [underlined(code, report), report.message]);
  expect(reports).toEqual([['0', "'width' of resize() must be in 1..300, but is 0. Contract: @range at main.ts:1."]]);
});

it('names the test that makes a value bad', () => {
  expect(messagesOf(`${RESIZE}\nfunction f(w: number) { if (w > 300) resize(w, 1); }`)).toEqual([
    "'width' of resize() must be in 1..300, but 'w' is greater than 300 here (test on line 2).",
  ]);
});

it('names the pass of a loop that brings a bad value', () => {
  expect(messagesOf(`${RESIZE}\nfor (let i = 0; i < 9; i++) resize(10, i);`)).toEqual([
    "'scale' of resize() must not be zero, but 'i' can be 0 (first pass of the loop).",
  ]);
});

const DECLARATIONS = `
/** @range width 1..300 */ declare function resize(width: number): void;
/** @nonzero by */ declare function divide(by: number): void;
/** @noneOf name "root" */ declare function user(name: string): void;
/** @pre low <= high */ declare function between(low: number, high: number): void;
/** @range at 0..items.length - 1 */ declare function pick(items: string[], at: number): void;
/** @distinct from, to */ declare function copy(from: object, to: object): void;
enum State { Dead, Start, End }
/** @oneOf state State.Start, State.End */ declare function go(state: State): void;
declare const n: number, m: number, items: string[], text: string, state: State;`.replaceAll('\n', ' ');

it.each([
  ['divide(n || 0)', 'its fallback is 0.'],
  ['go(State.Dead)', 'is State.Dead.'],
  ['go(state)', "'state' can be State.Dead (allowed by its type)."],
  ['divide(state)', "'state' can be State.Dead, which is 0 (allowed by its type)."],
  ["user('ro' + 'ot')", "`'ro' + 'ot'` is \"root\"."],
  [
    '/** @range far 400.. */ function f(far: number) { resize(far); }',
    "'far' is at least 400 here (by @range at main.ts:2).",
  ],
  ['between(2, 1)', "'low' is 2 and 'high' is 1."],
  ['if (n > m) between(n, m)', "that is always false here, where 'low' is 'n' and 'high' is 'm'."],
  ['pick(items, items.length)', "that is always false here, where 'at' is 'items.length'."],
  [
    'function f(a: string[]) { for (let i = a.length; i > 0; i--) pick(a, i); }',
    'that is false on one pass of the loop.',
  ],
  ['copy(items, items)', "it passes the same one twice, where 'from' is 'items' and 'to' is 'items'."],
])('says what is wrong with %s', (code, actual) => {
  expect(messagesOf(`${DECLARATIONS}\n${code}`).map((message) => message.replace(/^.*?, but /, ''))).toEqual([actual]);
});
