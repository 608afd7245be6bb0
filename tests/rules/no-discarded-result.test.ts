import rule from '../../rules/no-discarded-result.js';
import { tester } from './tester.js';

const LOCK = '/** @nodiscard */ declare function tryLock(): boolean;\n';

tester.run('no-discarded-result', rule, {
  valid: [`${LOCK}const isLocked = tryLock();`, `${LOCK}if (tryLock()) {}`, `${LOCK}void tryLock();`],
  invalid: [
    {
      code: `${LOCK}tryLock();`,
      errors: [
        {
          messageId: 'discarded',
          data: { callee: 'tryLock()', origin: '@nodiscard at file.ts:1' },
          line: 2,
          column: 1,
          endColumn: 10,
          suggestions: [{ messageId: 'discard', output: `${LOCK}void tryLock();` }],
        },
      ],
    },
  ],
});
