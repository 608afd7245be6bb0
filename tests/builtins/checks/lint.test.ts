import { expect, it } from 'vitest';
import { breaks } from '../../../src/contracts/contract.js';
import { SYNTAX_TAG } from '../../../src/contracts/texts.js';
import { append } from '../../../src/program/memo.js';
import { lineOf } from '../../../src/program/syntax.js';
import { checkFile } from '../../../src/report/index.js';
import { allChecked, originOf } from '../../../src/sources/builtins/checks/index.js';
import { compile, PLATFORM, ROOT } from '../../support/program.js';
import { BROWSER_PRELUDE, NODE_MODULES, NODE_PRELUDE, PRELUDE } from '../probes.js';
import { isMeantGood, textsOf } from './texts.js';
import { checkTrialsFor, hostsOfChecked, type CheckTrial } from './trials.js';

const IMPORTS = Object.entries(NODE_MODULES).map(([name, module]) => `import * as ${name} from '${module}';`);

/** Every call for a relation, and for a place the last good value and the last bad ones. The engines get them all. */
function fewerOf(trials: readonly CheckTrial[]): CheckTrial[] {
  const byOrigin = new Map<object, CheckTrial[]>();
  for (const trial of trials) append(byOrigin, originOf(trial.checked, trial.check), trial);
  return [...byOrigin.values()].flatMap((all) =>
    all.filter(
      (trial) =>
        'failure' in trial.check ||
        trial === all.findLast(({ isKept }) => isKept === trial.isKept) ||
        trial === all.find(({ isKept }) => !isKept),
    ),
  );
}

it.for([
  ['node', [...IMPORTS, 'declare const folder: string;', NODE_PRELUDE], { ...PLATFORM, lib: ['lib.esnext.d.ts'] }],
  ['browser', [BROWSER_PRELUDE], { ...PLATFORM, types: [] as string[] }],
] as const)('reports just the calls that %s refuses, and some call for each check', ([host, prelude, options]) => {
  const isOwn = ({ checked }: CheckTrial) => hostsOfChecked(checked).at(-1) === host;
  // Some limits of the language are those of Node.js 20.
  const versioned = checkTrialsFor(20).filter(({ checked }) => host === 'node' || checked.group.upToNode);
  const others = host === 'node' ? [] : checkTrialsFor(host).filter(({ checked }) => !checked.group.upToNode);
  const trials = fewerOf([...versioned, ...others].filter(isOwn));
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

  // A place may have a limit in the table of tags too, which is then the one that is named.
  const tried = new Set(trials.filter(({ isKept }) => !isKept).map(({ checked, check }) => originOf(checked, check)));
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
