import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    // The package's own name would lead to dist/, which may be stale.
    alias: [
      { find: /^eslint-plugin-contracts$/, replacement: source('rules/index.ts') },
      { find: /^eslint-plugin-contracts\/runtime$/, replacement: source('src/runtime/index.ts') },
    ],
  },
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: [...defaultExclude, 'tests/**/fixtures/**'],
    env: { CONTRACTS_DEBUG: '1' },
    // The first test of a file often builds a TypeScript program.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
