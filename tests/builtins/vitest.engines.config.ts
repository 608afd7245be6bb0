import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs only the Node.js that runs it, and lints only a sample of the calls.
export default defineConfig({
  test: {
    include: ['tests/builtins/engines.check.ts', 'tests/builtins/checks/lint.test.ts'],
    env: { ALL_CHECKS: '1', CONTRACTS_DEBUG: '1' },
    testTimeout: 600_000,
  },
});
