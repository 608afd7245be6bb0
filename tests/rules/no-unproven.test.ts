import rule from '../../rules/no-unproven.js';
import { RESIZE, tester } from './tester.js';

const GUARD = 'if (!(w >= 1 && w <= 300)) { throw new RangeError("w must be in 1..300"); }';
const OF_BUILTIN = 'function f(all: [number]) { "a".repeat(...all); }';
const OF_SCHEMA =
  'interface Page { /** @minimum 1 */ size: number }\nfunction f(given: { size: number }): Page { return given; }';

tester.run('no-unproven', rule, {
  valid: [
    `${RESIZE}resize(0);`,
    `${RESIZE}function f(w: number) { if (w >= 1 && w <= 300) resize(w); }`,
    OF_BUILTIN,
    OF_SCHEMA,
    { code: OF_BUILTIN, options: [{ sources: ['schemas'] }] },
    { code: OF_SCHEMA, options: [{}] },
  ],
  invalid: [
    {
      code: `${RESIZE}function f(w: number) { resize(w); }`,
      errors: [
        {
          messageId: 'unproven',
          line: 2,
          column: 32,
          endColumn: 33,
          suggestions: [
            {
              messageId: 'passUp',
              data: { owner: 'f()', tags: '@range w 1..300' },
              output: `${RESIZE}/** @range w 1..300 */\nfunction f(w: number) { resize(w); }`,
            },
            { messageId: 'throwIfBad', output: `${RESIZE}function f(w: number) { ${GUARD} resize(w); }` },
            {
              messageId: 'clamp',
              data: { range: '1..300', note: ', taking NaN for 0' },
              output: `${RESIZE}function f(w: number) { resize(Math.min(Math.max(w || 0, 1), 300)); }`,
            },
          ],
        },
      ],
    },
    { code: OF_BUILTIN, options: [{ sources: ['builtins'] }], errors: [{ messageId: 'unproven' }] },
    { code: OF_SCHEMA, options: [{ sources: ['schemas'] }], errors: [{ messageId: 'unproven' }] },
  ],
});
