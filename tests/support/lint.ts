/** What tests ask of a lint run. */
import type { Linter } from 'eslint';
import { expect } from 'vitest';
import { LABELS, run, type Setup } from './run.js';
import { resultsOf } from './shortcuts.js';
import { faultySuggestions } from './suggestions.js';

export type { Setup };

export function lint(code: string, setup?: Setup) {
  return run(code, setup).messages;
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
 * none but `unproven`. Also expects the same findings without the shortcuts.
 */
export function expectVerdicts(code: string, setup?: Setup) {
  const outcome = run(code, setup);
  const { messages } = outcome;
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
  const results = (takesShortcuts: boolean) =>
    resultsOf(outcome.program, outcome.path, setup?.settings, takesShortcuts);
  expect(results(true)).toEqual(results(false));
  return outcome;
}

/** The same, and expects each suggestion to mend its report. */
export function expectLabels(code: string, setup?: Setup): void {
  expect(faultySuggestions(code, setup, expectVerdicts(code, setup)).join('\n')).toBe('');
}
