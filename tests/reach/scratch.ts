/** Commands and projects in a scratch folder. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';

/** What the command printed: for status 2, with which ESLint stops, its complaint. Throws at any other `status`. */
export function run(cwd: string, command: string, args: readonly string[], status = 0): string {
  const result = spawnSync(command, args, { cwd, encoding: 'utf8', env: { ...process.env, CONTRACTS_DEBUG: '1' } });
  if (result.error) throw result.error;
  if (result.status === status) return status === 2 ? result.stderr : result.stdout;
  throw new Error(`${command} ${args.join(' ')} exited with ${result.status}:\n${result.stdout}${result.stderr}`);
}

/** Runs a command of a package that is installed in or above `cwd`. */
export function runInstalled(cwd: string, args: readonly string[], status = 0): string {
  return run(cwd, 'npm', ['exec', '--no', '--', ...args], status);
}

/** A fresh copy of a fixture, below the folder that holds node_modules. */
export function copyFixture(name: string, installation: string): string {
  const project = fs.mkdtempSync(path.join(installation, `${name}-`));
  fs.cpSync(path.join(import.meta.dirname, 'fixtures', name), project, { recursive: true });
  return project;
}

/** Gives a project packages of its own, which hide those of the installation above it. */
export function installBelow(project: string, packages: readonly string[]): void {
  fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(project, 'npm', ['install', '--no-audit', '--legacy-peer-deps', ...packages]);
}

export function versionIn(folder: string, name: string): string {
  return JSON.parse(fs.readFileSync(path.join(folder, 'node_modules', name, 'package.json'), 'utf8')).version;
}

/** Runs `eslint`, which must report just the rules that the `//=> rule` comments of each file name. */
export function lintAsLabelled(project: string, args: readonly string[]): ESLint.LintResult[] {
  const results: ESLint.LintResult[] = JSON.parse(runInstalled(project, ['eslint', '--format', 'json', ...args], 1));
  for (const { filePath, messages } of results) {
    const place = (line: number) => `${path.relative(project, filePath)}:${line}`;
    const labelled = fs
      .readFileSync(filePath, 'utf8')
      .split('\n')
      .flatMap((text, index) =>
        text
          .split('//=> ')
          .slice(1)
          .map((rule) => `${place(index + 1)} contracts/${rule}`),
      );
    const reported = messages.map(({ line, ruleId, message }) => `${place(line)} ${ruleId ?? message}`);
    assert.deepEqual(reported, labelled);
  }
  return results;
}
