/** Lints the components in fixtures/ with the configuration that the adoption guide shows. */
import fs from 'node:fs';
import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import { configFrom } from '../docs/configs.js';
import { underlined } from '../support/lint.js';

const cwd = path.join(import.meta.dirname, 'fixtures');
const config = await configFrom('docs/adoption.md', 'vueParser');

async function lintComponent(name: string, { newline = '\n', rules = {} } = {}) {
  const code = fs.readFileSync(path.join(cwd, name), 'utf8').replace(/\r?\n/g, newline);
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [...config, { rules }] });
  const messages = (await eslint.lintText(code, { filePath: name })).flatMap((result) => result.messages);
  const describeReport = (report: Linter.LintMessage) =>
    `${report.line} ${report.ruleId?.replace('contracts/', '') ?? report.message}: ${underlined(code, report)}`;
  return { code, messages, reports: messages.map(describeReport) };
}

/** The reported line after each suggestion, for the report that underlines `text`. */
async function suggestedLines(name: string, text: string) {
  const { code, messages } = await lintComponent(name);
  const report = messages.find((message) => underlined(code, message) === text);
  if (!report) throw new Error(`No report in ${name} underlines ${text}.`);
  return (report.suggestions ?? []).map(({ fix }) =>
    (code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1])).split('\n')[report.line - 1]?.trim(),
  );
}

describe.each([
  { name: 'Setup.vue', contractLine: 8, testLine: 21, lines: [13, 16, 17, 18, 21] },
  { name: 'Runes.svelte', contractLine: 6, testLine: 19, lines: [11, 14, 15, 16, 19] },
])('a script after markup, in $name', ({ name, contractLine, testLine, lines }) => {
  it.each(['\n', '\r\n'])('has its reports on the offending words, with %j line ends', async (newline) => {
    const { reports } = await lintComponent(name, { newline });
    expect(reports.slice(0, lines.length)).toEqual([
      `${lines[0]} valid-contract: widht`,
      `${lines[1]} no-violation: 301`,
      `${lines[2]} no-discarded-result: parse('1')`,
      `${lines[3]} no-possible-violation: i`,
      `${lines[4]} no-violation: width`,
    ]);
  });

  it('has messages that name lines of the component', async () => {
    const { messages } = await lintComponent(name);
    expect(messages[3]?.message).toContain(`${name}:${contractLine}.`);
    expect(messages[4]?.message).toContain(`line ${testLine})`);
  });

  it('has suggestions that edit the right words', async () => {
    expect(await suggestedLines(name, '301')).toEqual(['resize(300);']);
    expect(await suggestedLines(name, 'widht')).toEqual(['/** @range width 1..300 */']);
  });
});

describe('Vue', () => {
  it('follows values from one script to the other', async () => {
    const { reports } = await lintComponent('TwoScripts.vue');
    expect(reports).toEqual(['4 no-violation: TOO_WIDE', '5 no-violation: 0', '20 valid-contract: @rnage']);
  });

  it('reports in a generic component', async () => {
    expect((await lintComponent('Generic.vue')).reports).toEqual(['5 no-violation: 304']);
  });

  it('forgets values that the template can change', async () => {
    expect((await lintComponent('Bound.vue')).reports).toEqual([]);
  });
});

describe('Svelte', () => {
  it('checks runes and markup, and takes a result in markup as used', async () => {
    const { reports } = await lintComponent('Runes.svelte');
    expect(reports.slice(5)).toEqual(['24 no-violation: 305', '28 no-violation: 302', '30 no-violation: size']);
  });

  it('suggests no edit in markup', async () => {
    expect(await suggestedLines('Runes.svelte', '302')).toEqual([]);
  });

  it('forgets props, bound values and what reactive statements see later', async () => {
    expect((await lintComponent('Legacy.svelte')).reports).toEqual(['12 no-violation: 306']);
  });

  it("checks JavaScript, and reports nothing in the parser's own code", async () => {
    const { reports } = await lintComponent('Plain.svelte', { rules: { 'contracts/no-unproven': 'error' } });
    expect(reports).toEqual(['8 no-violation: 0', '13 no-violation: 2', '14 no-violation: 301']);
  });
});

it.each(['NoScript.vue', 'NoScript.svelte'])('%s lints with no report', async (name) => {
  expect((await lintComponent(name)).reports).toEqual([]);
});
