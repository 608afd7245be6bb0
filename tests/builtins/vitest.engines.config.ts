import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs only the Node.js that runs it.
export default defineConfig({ test: { include: ['tests/builtins/engines.check.ts'], testTimeout: 300_000 } });
