import rule from '../../rules/no-possible-violation.js';
import { RESIZE, tester } from './tester.js';

const GUARD = 'if (!(w >= 1 && w <= 300)) { throw new RangeError("w must be in 1..300"); }';

tester.run('no-possible-violation', rule, {
  valid: [
    `${RESIZE}resize(0);`,
    `${RESIZE}function f(w: number) { resize(w); }`,
    `${RESIZE}for (let i = 1; i < 9; i++) resize(i);`,
  ],
  invalid: [
    {
      code: `${RESIZE}function f(w: 0 | 1) { resize(w); }`,
      errors: [
        {
          messageId: 'possible',
          line: 2,
          column: 31,
          endColumn: 32,
          suggestions: [
            { messageId: 'clamp', output: `${RESIZE}function f(w: 0 | 1) { resize(Math.max(w, 1)); }` },
            { messageId: 'throwIfBad', output: `${RESIZE}function f(w: 0 | 1) { ${GUARD} resize(w); }` },
            { messageId: 'passUp', output: `${RESIZE}/** @range w 1..300 */\nfunction f(w: 0 | 1) { resize(w); }` },
          ],
        },
      ],
    },
  ],
});
