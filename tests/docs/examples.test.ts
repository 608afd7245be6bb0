/**
 * Lints each `ts` block with the recommended preset, or with the one that its fence names, as in `ts strict`. A line
 * that gets a report ends with `// error` or `// warning`, and more words may follow.
 */
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { compile, PLATFORM, ROOT } from '../support/program.js';
import { lintWithPreset } from './presets.js';
import { blocksOf, PAGES } from './pages.js';

const EXAMPLES = PAGES.flatMap((page) => blocksOf(page, 'ts').map((block) => ({ page, ...block })));

describe('the examples in the manual', () => {
  it.each(EXAMPLES)('get the reports that they show: $page:$line', ({ code, label }) => {
    const messages = lintWithPreset(code, label === 'strict' || label === 'thorough' ? label : 'recommended');
    const wrong = code.split('\n').flatMap((text, index) => {
      const reports = messages.filter(({ line }) => line === index + 1);
      const found = new Set(reports.map(({ severity }) => (severity === 2 ? 'error' : 'warning')));
      const shown = /\/\/ (error|warning)\b/.exec(text)?.[1] ?? '';
      return [...found].join() === shown ? [] : { text, reports: reports.map(({ message }) => message) };
    });
    expect(wrong).toEqual([]);
  });

  it('compile, each on its own', () => {
    const files = Object.fromEntries(EXAMPLES.map(({ page, line, code }) => [`${page}.${line}.ts`, code]));
    const program = compile(files, PLATFORM);
    const errors = Object.keys(files).flatMap((name) =>
      ts
        .getPreEmitDiagnostics(program, program.getSourceFile(`${ROOT}/${name}`))
        .map(({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
    );
    expect(EXAMPLES.length).toBeGreaterThan(0);
    expect(errors).toEqual([]);
  });
});
