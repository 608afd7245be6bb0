/** A project on disk, as the version of a package is read from its manifest. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { onTestFinished } from 'vitest';
import plugin from '../../rules/index.js';
import type { Files } from '../support/program.js';

const OPTIONS: ts.CompilerOptions = { strict: true, module: ts.ModuleKind.Preserve, lib: ['lib.es5.d.ts'], types: [] };

/** The files of a package whose typings are one file. */
export function installed(name: string, version: string, typings?: string, folder = `node_modules/${name}`): Files {
  const manifest = { [`${folder}/package.json`]: JSON.stringify({ name, version }) };
  return typings === undefined ? manifest : { ...manifest, [`${folder}/index.d.ts`]: typings };
}

export interface Setup {
  readonly settings?: unknown;
  readonly rules?: Linter.RulesRecord;
}

/** The messages for `code`, each after the number of its line. */
export function lintProject(code: string, files: Files, { settings, rules }: Setup = {}): string[] {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-libraries-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries({ ...files, 'main.ts': code })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  const main = path.join(root, 'main.ts');
  const config: Linter.Config = {
    files: ['**/*.ts'],
    languageOptions: {
      parser,
      parserOptions: { programs: [ts.createProgram([main], OPTIONS)], tsconfigRootDir: root },
    },
    plugins: { contracts: plugin },
    rules: { 'contracts/no-violation': 'error', 'contracts/no-possible-violation': 'warn', ...rules },
    settings: { contracts: settings },
  };
  return new Linter({ cwd: root }).verify(code, config, main).map(({ line, message }) => `${line}: ${message}`);
}
