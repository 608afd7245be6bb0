/** Runs the plugin through ESLint on files in memory. */
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import type ts from 'typescript';
import { expect } from 'vitest';
import plugin from '../../rules/index.js';
import { compile, ROOT, type Files } from './program.js';

export interface Setup {
  /** Of the code under test. The default is `main.ts`. */
  readonly filename?: string;
  /** Further files, which are compiled but not linted. */
  readonly files?: Files;
  readonly compilerOptions?: ts.CompilerOptions;
  /** `settings.contracts`. */
  readonly settings?: unknown;
  /** Added to the rules that have a label. */
  readonly rules?: Linter.RulesRecord;
}

const LABELS: Readonly<Record<string, string>> = {
  'contracts/no-violation': 'violation',
  'contracts/no-possible-violation': 'possible',
  'contracts/no-unproven': 'unproven',
  'contracts/valid-contract': 'invalid',
  'contracts/compatible-override': 'override',
  'contracts/no-discarded-result': 'discarded',
};

export function lint(code: string, { filename = 'main.ts', files, compilerOptions, settings, rules }: Setup = {}) {
  const program = compile({ ...files, [filename]: code }, compilerOptions);
  const config: Linter.Config = {
    files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: ROOT } },
    plugins: { contracts: plugin },
    rules: { ...Object.fromEntries(Object.keys(LABELS).map((id) => [id, 'error'] as const)), ...rules },
    settings: { contracts: settings },
  };
  const messages = new Linter({ cwd: ROOT }).verify(code, config, `${ROOT}/${filename}`);
  const fatal = messages.find(({ ruleId }) => ruleId === null);
  if (fatal) throw new Error(`Line ${fatal.line}: ${fatal.message}`);
  return messages;
}

/** The text that a report underlines. */
export function underlined(code: string, { line, column, endLine = line, endColumn = column }: Linter.LintMessage) {
  const lines = code
    .replace(/^\uFEFF/, '')
    .split(/(?<=\n)/)
    .slice(line - 1, endLine);
  return lines.join('').slice(column - 1, lines.slice(0, -1).join('').length + endColumn - 1);
}

/** Each message, without the origin at its end. */
export function messagesOf(code: string, setup?: Setup) {
  return lint(code, setup).map(({ message }) => message.replace(/ Contract: .*$/, ''));
}

/**
 * Expects each line to get the reports that its `//=> label` comment names, one label a report: `violation`,
 * `possible`, `unproven`, `invalid`, `override` or `discarded`. `proven` means no report. `quiet`, or no label, means
 * none but `unproven`.
 */
export function expectLabels(code: string, setup?: Setup): void {
  const messages = lint(code, setup);
  const wrong = code.split(/\r?\n/).flatMap((text, index) => {
    const labels = /\/\/=> ([a-z ]+)/.exec(text)?.[1]?.trim().split(' ') ?? ['quiet'];
    const reports = messages.filter(({ line }) => line === index + 1);
    const wanted = labels.filter((label) => label !== 'proven' && label !== 'quiet').sort();
    const found = reports
      .map(({ ruleId }) => LABELS[ruleId ?? ''] ?? String(ruleId))
      .filter((label) => label !== 'unproven' || labels[0] !== 'quiet')
      .sort();
    const details = reports.map(({ message }) => `\n    ${message}`).join('');
    return found.join() === wanted.join() ? [] : `${text.trim()}\n  got ${found.join(' ') || 'nothing'}${details}`;
  });
  expect(code).toContain('//=> ');
  expect(wrong.join('\n')).toBe('');
}
