import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import jsdoc from 'eslint-plugin-jsdoc';
import tsdoc from 'eslint-plugin-tsdoc';
import { expect, it, onTestFinished } from 'vitest';
import plugin from '../../rules/index.js';
import { configFrom } from './configs.js';
import { blockWith, CHECKOUT } from './pages.js';

const PAGE = 'docs/adoption.md';
const EVERY_TAG = `/**\n${plugin.tags.map((tag) => ` * @${tag} x\n`).join('')} */\nexport function f(x) {}\n`;

function countReports(code: string, config: Linter.Config[], cwd = CHECKOUT): number {
  const base = { files: ['*.ts'], languageOptions: { parser, parserOptions: { tsconfigRootDir: cwd } } };
  return new Linter({ cwd }).verify(code, [base, ...config], path.join(cwd, 'main.ts')).length;
}

function projectWith(tsdocJson: string): string {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-tsdoc-'));
  onTestFinished(() => fs.rmSync(project, { recursive: true }));
  const installed = path.join(project, 'node_modules/eslint-plugin-contracts');
  for (const name of ['package.json', 'tsdoc.json']) fs.cpSync(path.join(CHECKOUT, name), path.join(installed, name));
  fs.writeFileSync(path.join(project, 'tsconfig.json'), '{}');
  fs.writeFileSync(path.join(project, 'tsdoc.json'), tsdocJson);
  return project;
}

it('the settings in the guide keep eslint-plugin-jsdoc quiet about block and inline tags', async () => {
  const code = `${EVERY_TAG}/** @param x - See {@link f}. {@range 1..300} */\nexport function g(x) {}\n`;
  const plain: Linter.Config = { plugins: { jsdoc }, rules: { 'jsdoc/check-tag-names': 'error' } };
  expect(countReports(code, [plain])).toBe(plugin.tags.length + 1);
  expect(countReports(code, await configFrom(PAGE, 'check-tag-names'))).toBe(0);
});

it('the tsdoc.json in the guide keeps TSDoc quiet', () => {
  const code = EVERY_TAG + blockWith(PAGE, 'ts', '@pre `');
  const config: Linter.Config[] = [{ plugins: { tsdoc }, rules: { 'tsdoc/syntax': 'error' } }];
  const guided = blockWith(PAGE, 'json', 'tsdoc.schema.json');
  const plain = JSON.stringify({ ...JSON.parse(guided), extends: [] });
  expect(countReports(code, config, projectWith(plain))).toBeGreaterThanOrEqual(plugin.tags.length);
  expect(countReports(code, config, projectWith(guided))).toBe(0);
});
