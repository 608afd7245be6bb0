import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Linter } from 'eslint';
import { blockWith } from './pages.js';

/** Loads the ESLint configuration that a page shows, in the block that holds `text`. */
export async function configFrom(page: string, text: string): Promise<Linter.Config[]> {
  // Within the checkout, so that its imports resolve.
  const file = path.join(import.meta.dirname, `${randomUUID()}.tmp.js`);
  fs.writeFileSync(file, blockWith(page, 'js', text));
  try {
    return (await import(file)).default;
  } finally {
    fs.rmSync(file);
  }
}
