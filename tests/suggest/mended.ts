import { expect } from 'vitest';
import { run, type Setup } from '../support/run.js';
import { applyFixes, faultySuggestions } from '../support/suggestions.js';

const GLOBALS = `
/** @range width 1..300 */ declare function size(width: number, other?: unknown): number;
/** @range width 1..300 */ declare function second(other: unknown, width: number): void;
/** @range width 1..300 */ declare function optional(width?: number | string | null): void;
/** @range shift -5..5 */ declare function shift(shift: number): void;
/** @range t [0, 1) */ declare function unit(t: number): void;
/** @range month 1..12 @integer month */ declare function month(month: number): void;
/** @integer n */ declare function whole(n: number): void;
/** @finite n */ declare function finite(n: number): void;
/** @nonzero divisor */ declare function divide(divisor: number): void;
/** @multipleOf n 4 */ declare function aligned(n: number): void;
/** @multipleOf n 0.01 */ declare function cents(n: number): void;
/** @flags n 1, 2, 8 */ declare function flags(n: number): void;
/** @range code 1000 | 3000..4999 */ declare function close(code: number): void;
/** @range n 0n..255n */ declare function big(n: bigint): void;
/** @oneOf side "left", "right", "top", "bottom" */ declare function side(side: string): void;
/** @noneOf name "root", "admin" */ declare function user(name: string): void;
/** @pattern slug /^[a-z]+$/ */ declare function slug(slug: string): void;
/** @length text 3..8 */ declare function short(text: string): void;
/** @nonempty items */ declare function first(items: readonly number[]): void;
/** @pre low <= high */ declare function between(low: number, high: number): void;
/** @range at 0..items.length - 1 */ declare function pick(items: string[], at: number): void;
/** @nodiscard */ declare function lock(): boolean;
/** @nodiscard */ declare function load(): Promise<number>;
interface Options { /** @range 0..5 */ retries?: number; /** @oneOf "it's", 'a "b"', "x&y" */ label?: string }
declare function connect(options: Options): void;
declare function Panel(props: Options): null;
declare namespace JSX { interface IntrinsicElements { div: object } }
declare function next(): number;
declare const n: number, m: number, text: string, flag: boolean;
`;

/** The code after each suggestion whose message id matches, once each has been shown to mend its report. */
export function mended(kind: RegExp, code: string, setup: Setup = {}) {
  const withGlobals = { ...setup, files: { 'globals.d.ts': GLOBALS, ...setup.files } };
  const outcome = run(code, withGlobals);
  expect(outcome.messages).not.toEqual([]);
  const messages = outcome.messages.map((message) => ({
    ...message,
    suggestions: message.suggestions?.filter(({ messageId = '' }) => kind.test(messageId)) ?? [],
  }));
  expect(faultySuggestions(code, withGlobals, { ...outcome, messages }, true).join('\n')).toBe('');
  return messages.flatMap(({ suggestions }) => suggestions.map(({ fix }) => applyFixes(code, [fix])));
}
