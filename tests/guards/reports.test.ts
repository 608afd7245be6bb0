import { describe, expect, it } from 'vitest';
import { expectLabels, lint, underlined } from '../support/lint.js';

const DECLARATIONS = `function month(n: number) { if (n < 1 || n > 12) throw new RangeError(); }
function span(low: number, high: number, force = false) { if (force) return; if (low > high) throw new Error(); }
async function load({ retries }: { retries: number }) { if (!(retries >= 0)) throw new Error(); }
function unit(name: string) { switch (name) { case 's': case 'm': return; default: throw new Error(); } }
declare const console: { assert(condition: boolean): void };
function chunk(size: number) { console.assert(size > 0); }
class Calendar { constructor(first: number) { month(first); } }
`;

describe('the report of a guard', () => {
  it('says what throws, why, and where the guard stands, and underlines the value at fault', () => {
    const code = `${DECLARATIONS}export async function callers(n: number) {
      month(13);
      if (n > 12) month(n);
      span(2, 1);
      await load({ retries: -1 });
      unit('h');
      chunk(0);
      new Calendar(0);
    }`;
    expect(lint(code).map((report) => `${underlined(code, report)}: ${report.message}`)).toMatchInlineSnapshot(`
      [
        "13: month() throws if 'n < 1 || n > 12', and here 'n' is 13. Contract: guard at main.ts:1.",
        "n: month() throws if 'n < 1 || n > 12', and here 'n' is greater than 12 (test on line 10). Contract: guard at main.ts:1.",
        "span(2, 1): span() throws if 'low > high', unless 'force', and here 'low' is 2, 'high' is 1 and 'force' is missing. Contract: guard at main.ts:2.",
        "-1: load() rejects unless 'retries >= 0', and here 'retries' is -1. Contract: guard at main.ts:3.",
        "'h': unit() throws unless 'name' is 's' or 'm', and here 'name' is "h". Contract: guard at main.ts:4.",
        "0: chunk() asserts 'size > 0', and here 'size' is 0. Contract: guard at main.ts:6.",
        "0: new Calendar() leads to month(), which throws if 'n < 1 || n > 12', and here 'first' is 0. Contract: guard at main.ts:1.",
      ]
    `);
  });

  it('is left out where the call is a way to throw, or asks whether it does, and not for its name', () => {
    expectLabels(`${DECLARATIONS}
      function assert(condition: unknown): asserts condition { if (!condition) throw new Error(); }
      function checkSize(n: number) { if (n < 0) throw new Error(); }
      function throwForStatus(status: number) { if (status >= 400) throw new Error(); }
      function settle(outcome: { reason?: string }) { if (outcome.reason) throw outcome.reason; }
      function task(shouldFail: boolean) { if (shouldFail) throw new Error(); }
      function retry(errorRate: number, maxErrors: number) { if (errorRate > 1 || maxErrors < 0) throw new Error(); }
      export const unreachable = () => assert(false); //=> proven
      export async function callers(n: number) {
        if (n < 0) checkSize(n); //=> violation
        checkSize(-1); //=> violation
        throwForStatus(404); //=> violation
        settle({ reason: 'timeout' }); //=> proven
        task(true); //=> proven
        retry(0, -1); //=> violation
        try { month(13); } catch {} //=> proven
        try { month(13); } finally {} //=> violation
        await load({ retries: -1 }).catch(() => {}); //=> proven
        await Promise.allSettled([load({ retries: -1 })]); //=> proven
      }`);
  });

  it('does not repeat that of a tag', () => {
    expectLabels(`
      /** @range n 1..12 */
      function month(n: number) { if (n < 1 || n > 12) throw new Error(); }
      /** @positive options.size */
      function sized(options: { size: number }) { if (options.size <= 0) throw new Error(); }
      /** @pre force || n >= 0 */
      function forced(n: number, force: boolean) { if (!force && n < 0) throw new Error(); }
      /** @pre force || n >= 0 */
      function early(n: number, force: boolean) { if (force) return; if (n < 0) throw new Error(); }
      month(13); //=> violation
      sized({ size: 0 }); //=> violation
      forced(-1, false); //=> violation
      early(-1, false); //=> violation`);
  });

  it('is turned off by the settings', () => {
    expectLabels(`${DECLARATIONS} month(13); //=> proven`, { settings: { sources: { guards: false } } });
  });
});
