import rule from '../../rules/compatible-override.js';
import { tester } from './tester.js';

const BASE = 'interface Dial { /** @range n 0..10 @range return 0..1 */ set(n: number): number }\n';
const dial = (tags: string) => `${BASE}declare class Knob implements Dial {\n/** ${tags} */\nset(n: number): number }`;

tester.run('compatible-override', rule, {
  valid: [dial('Inherits both.'), dial('@range n 0..20'), dial('@range return 0..0.5')],
  invalid: [
    { code: dial('@range n 0..5'), errors: [{ messageId: 'demandsMore', line: 4, column: 5, endColumn: 6 }] },
    { code: dial('@range return 0..2'), errors: [{ messageId: 'promisesLess', line: 4, column: 1, endColumn: 4 }] },
  ],
});
