/** One measurement in a fresh process. It is plain JavaScript, so that no loader is measured with it. */
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

const { project, setup, edited, edits } = JSON.parse(process.argv[2]);
const preset = async (name) => (await import('eslint-plugin-contracts')).default.configs[name];

const SETUPS = {
  recommended: async () => [await preset('recommended')],
  strict: async () => [await preset('strict')],
  peer: () => [{ rules: { '@typescript-eslint/no-deprecated': 'error' } }],
  typed: () => tseslint.configs.recommendedTypeChecked,
  typedAndRecommended: async () => [...tseslint.configs.recommendedTypeChecked, await preset('recommended')],
};

const eslint = new ESLint({
  cwd: project,
  stats: true,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: [
    { files: ['**/*.{ts,tsx,mts,cts}'] },
    tseslint.configs.base,
    { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: project } } },
    ...(await SETUPS[setup]()),
  ],
});

function ruleTimeOf(results, isWanted = () => true) {
  const times = results.flatMap(({ stats }) => stats.times.passes).flatMap(({ rules = {} }) => Object.entries(rules));
  return times.reduce((sum, [rule, { total }]) => sum + (isWanted(rule) ? total : 0), 0);
}

async function lintAll() {
  const results = await eslint.lintFiles('src');
  const isOwn = (rule) => rule?.startsWith('contracts/') ?? false;
  return {
    ruleTime: ruleTimeOf(results),
    ownRuleTime: ruleTimeOf(results, isOwn),
    wholeTime: performance.now(),
    peakMemory: process.resourceUsage().maxRSS / 1024,
    lines: results
      .filter(({ fatalErrorCount }) => fatalErrorCount === 0)
      .reduce((sum, { filePath }) => sum + fs.readFileSync(filePath, 'utf8').split('\n').length - 1, 0),
    reports: results.flatMap(({ filePath, messages }) =>
      messages
        .filter(({ ruleId }) => isOwn(ruleId))
        .map(({ ruleId, line, message }) => ({
          ruleId,
          message,
          place: `${path.relative(project, filePath)}:${line}`,
        })),
    ),
  };
}

async function lintEdits(file) {
  const filePath = path.join(project, file);
  const text = fs.readFileSync(filePath, 'utf8');
  const [ruleTimes, heaps] = [[], []];
  for (let edit = 1; edit <= edits; edit++) {
    ruleTimes.push(ruleTimeOf(await eslint.lintText(`${text}\nexport const edit = ${edit};\n`, { filePath })));
    if (edit % 100 !== 0) continue;
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
  return { ruleTimes, heaps };
}

async function lintEachEdited() {
  const results = [];
  for (const file of edited) results.push(await lintEdits(file));
  return results;
}

process.stdout.write(JSON.stringify(await (edited ? lintEachEdited() : lintAll())));
