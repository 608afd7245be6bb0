import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs no registry.
export default defineConfig({
  test: {
    include: ['tests/schemas/tools/*.check.ts'],
    env: { CONTRACTS_DEBUG: '1' },
    testTimeout: 600_000,
    fileParallelism: false,
  },
});
