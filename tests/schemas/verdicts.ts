/** Asks the plugin about one value a line, as a differential test needs. */
import { inspect } from 'node:util';
import { LABELS, run, type Setup } from '../support/run.js';

/** A value as code. */
export function codeOf(value: unknown): string {
  return inspect(value, { breakLength: Infinity, compact: true, depth: null });
}

/** The labels of each statement's reports, or `silent`. Throws if the declarations get a report of their own. */
export function verdictsOf(declarations: string, statements: readonly string[], setup: Setup = {}): string[] {
  const first = declarations.split('\n').length + 1;
  const { messages } = run([declarations, ...statements].join('\n'), {
    ...setup,
    rules: { 'contracts/no-unproven': ['error', { sources: ['schemas'] }] },
  });
  const stray = messages.find(({ line, ruleId }) => line < first && ruleId !== 'contracts/no-unproven');
  if (stray) throw new Error(`${declarations.split('\n')[stray.line - 1]}\n${stray.message}`);
  return statements.map((_, index) => {
    const labels = messages.filter(({ line }) => line === first + index).map(({ ruleId }) => LABELS[ruleId ?? '']);
    return [...new Set(labels)].join(' ') || 'silent';
  });
}
