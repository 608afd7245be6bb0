import { fileURLToPath } from 'node:url';
import { RuleTester } from '@typescript-eslint/rule-tester';
import { afterAll, describe, it } from 'vitest';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

export const tester = new RuleTester({
  languageOptions: {
    parserOptions: { project: 'tsconfig.json', tsconfigRootDir: fileURLToPath(new URL('fixtures', import.meta.url)) },
  },
});

export const RESIZE = '/** @range width 1..300 */ declare function resize(width: number): void;\n';
