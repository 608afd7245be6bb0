import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from '../../reach/scratch.js';

/** Installs packages in a temporary folder, which lasts as long as the test. */
export function install(...packages: string[]) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-tools-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const write = (name: string, text: string): string => {
    fs.writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  };
  const require = createRequire(write('package.json', JSON.stringify({ private: true })));
  run(folder, 'npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', ...packages]);
  // Lets the linted code import them.
  const setup = { compilerOptions: { paths: { '*': [path.join(folder, 'node_modules/*')] } } };
  return { folder, write, require, setup };
}
