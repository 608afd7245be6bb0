import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs no browser.
export default defineConfig({
  test: { include: ['tests/builtins/browser.check.ts'], testTimeout: 300_000, hookTimeout: 60_000 },
});
