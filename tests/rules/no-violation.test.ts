import rule from '../../rules/no-violation.js';
import { RESIZE, tester } from './tester.js';

tester.run('no-violation', rule, {
  valid: [
    `${RESIZE}resize(300);`,
    `${RESIZE}function f(w: number) { resize(w); }`,
    `${RESIZE}for (let i = 0; i < 9; i++) resize(i);`,
    { code: '"a".repeat(-1);', settings: { contracts: { sources: { builtins: false } } } },
  ],
  invalid: [
    {
      code: `${RESIZE}resize(0);`,
      errors: [
        {
          messageId: 'violation',
          data: {
            target: "'width' of resize()",
            expectation: 'be in 1..300',
            actual: 'is 0',
            origin: '@range at file.ts:1',
          },
          line: 2,
          column: 8,
          endColumn: 9,
          suggestions: [{ messageId: 'useValue', data: { value: '1' }, output: `${RESIZE}resize(1);` }],
        },
      ],
    },
    {
      code: `${RESIZE}function f(w: number) { if (w > 300) resize(w); }`,
      errors: [
        {
          messageId: 'violation',
          suggestions: [
            {
              messageId: 'clamp',
              data: { range: 'at most 300', note: '' },
              output: `${RESIZE}function f(w: number) { if (w > 300) resize(Math.min(w, 300)); }`,
            },
          ],
        },
      ],
    },
    {
      code: 'function span(a: number, b: number) { if (a > b) throw new Error(); return b - a; }\nconst f = () => { span(2, 1); };',
      errors: [{ messageId: 'guard', line: 2 }],
    },
  ],
});
