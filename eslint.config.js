import js from '@eslint/js';
import contracts from 'eslint-plugin-contracts';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import noImportCircle from './lint/no-import-circle.js';

/** Top to bottom, under rules/. A layer imports only those below it. */
const layers = 'report verdicts summaries flow sites declared sources contracts program values runtime'.split(' ');
const selfContained = ['values', 'runtime'];

function forbiddenImports(layer) {
  if (selfContained.includes(layer)) {
    const others = ['rules', ...layers.filter((other) => other !== layer)];
    return [{ regex: `^[^.]|${pathInto(others)}`, message: `src/${layer} imports nothing from outside itself.` }];
  }
  const above = ['rules', ...layers.slice(0, layers.indexOf(layer))];
  return [
    { regex: pathInto(above), message: `Imports point down the layers: rules, ${layers.join(', ')}.` },
    { regex: '^(eslint($|[/-])|@eslint|@typescript-eslint/|typescript-eslint$)', message: 'Only rules/ knows ESLint.' },
  ];
}

function pathInto(folders) {
  return `^(\\.\\./)+(src/)?(${folders.join('|')})/`;
}

export default defineConfig(
  globalIgnores(['dist', 'coverage', 'examples', 'tests/**/fixtures']),
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: {
      globals: { console: 'readonly', performance: 'readonly', process: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['**/*.{ts,cts,mts}'],
    extends: [tseslint.configs.strictTypeChecked, contracts.configs.recommended],
    languageOptions: {
      parserOptions: { project: ['tsconfig.json', 'tests/tsconfig.json'], tsconfigRootDir: import.meta.dirname },
    },
  },
  {
    files: ['{src,rules}/**/*.{ts,cts}'],
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-import-circle': 'error',
    },
  },
  {
    files: ['**/*.{ts,cts,mts}'],
    rules: {
      // `return this.visit(node);` ends a branch in one line, whatever `visit` returns.
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreVoidReturningFunctions: true, ignoreArrowShorthand: true, ignoreVoidOperator: true },
      ],
    },
  },
  {
    files: ['rules/**/*.ts'],
    extends: [eslintPlugin.configs.recommended],
    // Reports go through rule.ts, where these two cannot follow them.
    rules: { 'eslint-plugin/no-unused-message-ids': 'off', 'eslint-plugin/require-meta-has-suggestions': 'off' },
  },
  layers.map((layer) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: forbiddenImports(layer) }] },
  })),
  {
    // These need no annotations, so their parameters may be implicitly `any`.
    files: ['{tests,bench}/**/*.{ts,mts}'],
    rules: {
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/restrict-template-expressions': 'off',
    },
  },
);
