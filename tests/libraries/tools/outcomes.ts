/** Lints the trials of a package against its real typings, and runs them on the real package. */
import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import plugin from '../../../rules/index.js';
import { run } from '../../reach/scratch.js';
import type { Trial } from './probe.js';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  skipLibCheck: true,
  lib: ['lib.esnext.d.ts'],
  types: ['node'],
  typeRoots: [path.join(import.meta.dirname, '../../../node_modules/@types')],
};

const host = ts.createCompilerHost(OPTIONS, true);
const platform = new Map<string, ts.SourceFile | undefined>();

/** The typings of the platform are parsed once for all packages. */
function compile(file: string): ts.Program {
  const getSourceFile: typeof host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(path.dirname(file))) return host.getSourceFile(name, ...rest);
    if (!platform.has(name)) platform.set(name, host.getSourceFile(name, ...rest));
    return platform.get(name);
  };
  return ts.createProgram([file], OPTIONS, { ...host, getSourceFile });
}

function moduleOf(setup: string, trials: readonly Trial[]): { text: string; firstLine: number } {
  const head = `${setup}\nexport const trials: (() => Promise<unknown>)[] = [];`;
  const text = [head, ...trials.map(({ code }) => `trials.push(async () => ${code});`)].join('\n');
  return { text, firstLine: head.split('\n').length + 1 };
}

export interface Linted extends Trial {
  readonly message: string | undefined;
}

/** Leaves out the trials that the typings refuse: a string for a number, or a name that this version lacks. */
export function lintTrials(folder: string, setup: string, trials: readonly Trial[]) {
  const [file, { text, firstLine }] = [path.join(folder, 'trials.ts'), moduleOf(setup, trials)];
  fs.writeFileSync(file, text);
  const program = compile(file);
  const config: Linter.Config = {
    files: ['**/*.ts'],
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: folder } },
    plugins: { contracts: plugin },
    rules: { 'contracts/no-violation': 'error', 'contracts/no-possible-violation': 'error' },
  };
  const messages = new Linter({ cwd: folder }).verify(text, config, file);
  const source = program.getSourceFile(file);
  const illTyped = new Set<number>();
  for (const { start = 0, messageText } of program.getSemanticDiagnostics(source)) {
    const line = (source?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
    if (line < firstLine) throw new Error(`${file}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
    illTyped.add(line);
  }
  const stray = messages.find(({ line, ruleId }) => line < firstLine || ruleId === null);
  if (stray) throw new Error(`${file}:${stray.line}: ${stray.message}`);
  const linted = trials.flatMap((trial, at): Linted[] => {
    const message = messages.find(({ line }) => line === firstLine + at)?.message;
    return illTyped.has(firstLine + at) ? [] : [{ ...trial, message }];
  });
  return { program, linted };
}

const RUNNER = `
const failures = [];
for (const trial of trials) failures.push(await trial().then(() => null, (error) => String(error)));
(await import('node:fs')).writeFileSync('failures.json', JSON.stringify(failures));
process.exit();`;

/** For each trial, what it threw, or null. */
export function runTrials(folder: string, setup: string, trials: readonly Trial[]): (string | null)[] {
  const { outputText } = ts.transpileModule(moduleOf(setup, trials).text, { compilerOptions: OPTIONS });
  fs.writeFileSync(path.join(folder, 'trials.js'), outputText + RUNNER);
  run(folder, process.execPath, ['trials.js']);
  return JSON.parse(fs.readFileSync(path.join(folder, 'failures.json'), 'utf8'));
}
