import { expect, it } from 'vitest';
import { breaks } from '../../../src/contracts/contract.js';
import { SYNTAX_TAG } from '../../../src/contracts/texts.js';
import { lineOf } from '../../../src/program/syntax.js';
import { checkFile } from '../../../src/report/index.js';
import { allChecked, originOf } from '../../../src/sources/builtins/checks/index.js';
import { compile, PLATFORM, ROOT } from '../../support/program.js';
import { BROWSER_PRELUDE, NODE_MODULES, NODE_PRELUDE, PRELUDE } from '../probes.js';
import { isMeantGood, textsOf } from './texts.js';
import { checkTrialsFor, hostsOfChecked, type CheckTrial } from './trials.js';

const IMPORTS = Object.entries(NODE_MODULES).map(([name, module]) => `import * as ${name} from '${module}';`);

/** With `ALL_CHECKS`, every call. Else one on each side, for each check on its first built-in and for each other built-in. */
function sampleOf(trials: readonly CheckTrial[]): readonly CheckTrial[] {
  if (process.env.ALL_CHECKS) return trials;
  const picked = new Map<string, CheckTrial>();
  const groups = [...new Set(trials.map(({ checked }) => checked.group))];
  for (const trial of trials) {
    const { checked, check, isKept } = trial;
    const { names, checks } = checked.group;
    const isFirst = checked.name === names[0];
    const key = isFirst
      ? [groups.indexOf(checked.group), checks.indexOf(check), isKept]
      : [checked.section, checked.name];
    if (isFirst || !isKept) picked.set(key.join(), trial);
  }
  return [...picked.values()];
}

it.for([
  ['node', [...IMPORTS, 'declare const folder: string;', NODE_PRELUDE], { ...PLATFORM, lib: ['lib.esnext.d.ts'] }],
  ['browser', [BROWSER_PRELUDE], { ...PLATFORM, types: [] as string[] }],
] as const)('reports just the calls that %s refuses, and has a call for each check', ([host, prelude, options]) => {
  const isOwn = ({ checked }: CheckTrial) => hostsOfChecked(checked).at(-1) === host;
  // Some limits of the language are those of Node.js 20.
  const versioned = checkTrialsFor(20).filter(({ checked }) => host === 'node' || checked.group.upToNode);
  const others = host === 'node' ? [] : checkTrialsFor(host).filter(({ checked }) => !checked.group.upToNode);
  const all = [...versioned, ...others].filter(isOwn);
  const trials = sampleOf(all);
  const head = [PRELUDE, ...prelude].join('\n');
  const firstLine = head.split('\n').length + 1;
  const code = [head, ...trials.map((trial, at) => `export async function trial${at}() { ${trial.code}; }`)].join('\n');
  const program = compile({ 'main.ts': code }, { ...options, lib: [...(options.lib ?? [])] });
  const file = program.getSourceFile(`${ROOT}/main.ts`);
  const findingsFor = (settings: object) => (file ? checkFile(program, file, settings).breaches() : []);
  const [onNode20, onAny] = [findingsFor({ targets: { node: 20 } }), host === 'node' ? [] : findingsFor({})];

  const linesOf = (findings: typeof onAny) => new Map(findings.map((each) => [lineOf(each.node) - firstLine, each]));
  const [with20, without] = [linesOf(onNode20), linesOf(onAny)];
  const reportOn = ({ checked }: CheckTrial, at: number) =>
    (host === 'node' || checked.group.upToNode ? with20 : without).get(at);
  const wrong = trials.filter((trial, at) => reportOn(trial, at)?.verdict !== (trial.isKept ? undefined : 'violation'));
  expect(wrong.map((trial) => `${trial.isKept ? 'reported' : 'missed'}: ${trial.code}`)).toEqual([]);

  const tried = new Set(all.filter(({ isKept }) => !isKept).map(({ checked, check }) => originOf(checked, check)));
  const untried = allChecked()
    .filter((checked) => hostsOfChecked(checked).at(-1) === host)
    .flatMap((checked) => checked.group.checks.map((check) => originOf(checked, check)))
    .filter((origin) => !tried.has(origin));
  expect(untried.map(({ text }) => text)).toEqual([]);
});

it('judges each sample of a syntax as it was meant', () => {
  const contracts = allChecked().flatMap(({ group }) =>
    group.checks.flatMap((each) => ('place' in each ? each.contracts : [])),
  );
  const wrong = [...new Set(contracts)]
    .filter(({ tag }) => tag === SYNTAX_TAG)
    .flatMap((contract) =>
      textsOf(contract.operands)
        .filter((text) => breaks(text, contract) === isMeantGood(contract.operands, text))
        .map((text) => `${contract.operands}: ${text}`),
    );
  expect(wrong).toEqual([]);
});
