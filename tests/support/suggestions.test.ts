import { expect, it } from 'vitest';
import { run } from './run.js';
import { faultySuggestions } from './suggestions.js';

const CODE =
  '/** @range width 1..300 */ declare function resize(width: number): void;\ndeclare const n: number;\nresize(400);\nresize(0);';

/** What the check says when the suggestion for `resize(0)` writes `text`. */
function faultsWith(text: string) {
  const outcome = run(CODE);
  for (const { fix } of outcome.messages.at(-1)?.suggestions ?? []) fix.text = text;
  return faultySuggestions(CODE, undefined, outcome);
}

it('passes a suggestion that mends its report', () => {
  expect(faultsWith('1')).toEqual([]);
});

it.each([
  ['(', 'Parsing error'],
  ['"1"', 'new type error'],
  ['301', 'still reported'],
  ['n', 'still reported'],
  ['/** @range x 1..9 */ 1', 'a new tag is refused'],
])('blames one that writes %s, and no other', (text, fault) => {
  expect(faultsWith(text)).toEqual([expect.stringMatching(new RegExp(`^resize\\(0\\).*${fault}`, 's'))]);
});
