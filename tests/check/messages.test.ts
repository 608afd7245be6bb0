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
