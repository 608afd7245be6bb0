/** The parser's TypeScript is not always the plugin's. `npm run test:reach` does this with real versions. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import plugin from '../../rules/index.js';

const require = createRequire(import.meta.url);
const CODE = '/** @range width 1..300 */\nfunction resize(width: number) {}\nresize(0);\nresize(1);\n';

/** Lints a program that a second copy of the installed compiler made, once `change` has been at its text. */
function lintWithCopy(change: (text: string) => string, name = 'typescript.js') {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-copy-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const [compiler, file] = [path.join(folder, 'lib', name), path.join(folder, 'main.ts')];
  fs.mkdirSync(path.dirname(compiler));
  fs.writeFileSync(compiler, change(fs.readFileSync(require.resolve('typescript'), 'utf8')));
  fs.writeFileSync(file, CODE);
  const copy: typeof ts = require(compiler);
  const program = copy.createProgram([file], { strict: true, noLib: true, types: [] });
  const config: Linter.Config = {
    ...plugin.configs.recommended,
    files: ['**/*.ts'],
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: folder } },
  };
  return new Linter({ cwd: folder }).verify(CODE, config, file).map(({ line, ruleId }) => `${line} ${ruleId}`);
}

const asVersion = (version: string) => (text: string) => text.replace(`"${ts.version}"`, `"${version}"`);

it.each([ts.version, `${ts.versionMajorMinor}.99`])('gives the same reports with a second copy at %s', (version) => {
  expect(lintWithCopy(asVersion(version))).toEqual(['3 contracts/no-violation']);
});

it('stops at another release, and names both versions and the mend', () => {
  expect(() => lintWithCopy(asVersion('5.4.5'))).toThrow(
    new RegExp(
      String.raw`parser uses TypeScript 5\.4\.5 \(.*contracts-copy.*loaded TypeScript ${ts.version} .*\nAsk for`,
    ),
  );
});

it('goes by the numbering of a copy that is bundled into something else', () => {
  expect(lintWithCopy((text) => text, 'bundle.js')).toEqual(['3 contracts/no-violation']);
  const renumbered = (text: string) => text.replaceAll(`${ts.TypeFlags.Never} /* Never */`, `${2 ** 30} /* Never */`);
  expect(() => lintWithCopy(renumbered, 'bundle.js')).toThrow('the parser uses another version of TypeScript');
});
