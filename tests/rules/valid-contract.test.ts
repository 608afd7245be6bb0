import rule from '../../rules/valid-contract.js';
import type { Cause } from '../../src/contracts/faults.js';
import { tester } from './tester.js';

const on = (comment: string) => `${comment}\ndeclare function resize(width: number): void;`;

/** A comment that is refused, the words that are underlined in it, and the comments that are suggested for it. */
function refused(messageId: Cause, comment: string, words: string, ...mended: string[]) {
  const column = comment.indexOf(words) + 1;
  const suggestions = mended.map((each) => ({ messageId: 'correct' as const, output: on(each) }));
  return { code: on(comment), errors: [{ messageId, line: 1, column, endColumn: column + words.length, suggestions }] };
}

tester.run('valid-contract', rule, {
  valid: [
    on('/** @range width 1..300 */'),
    on('/** Write `@range` to limit it. */'),
    { code: on('/** @pre the window is open */'), settings: { contracts: { ignoreTags: ['pre'] } } },
  ],
  invalid: [
    refused('misspeltTag', '/** @rnage width 1..300 */', '@rnage', '/** @range width 1..300 */'),
    refused('unknownParameter', '/** @range widht 1..300 */', 'widht', '/** @range width 1..300 */'),
    refused('malformedRange', '/** @range width 1-300 */', '1-300', '/** @range width 1..300 */'),
    refused('loneBound', '/** @range width 300 */', '300', '/** @range width 300.. */', '/** @range width ..300 */'),
    refused('notDocComment', '// @range width 1..300', '@range', '/** @range width 1..300 */'),
    refused('notConstant', '/** @range width 1..NOWHERE */', 'NOWHERE'),
  ],
});
