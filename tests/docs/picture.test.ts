import { expect, it } from 'vitest';
import { drawReports } from './drawing.js';
import { blockWith } from './pages.js';
import { lintWithPreset } from './presets.js';

it("the README's picture shows today's reports (`npm run docs` draws it again)", async () => {
  const code = blockWith('README.md', 'ts', 'function preview').replace(/ \/\/ (error|warning)$/gm, '');
  await expect(drawReports(code, lintWithPreset(code, 'recommended'))).toMatchFileSnapshot('../../docs/reports.svg');
});
