import { expect, it } from 'vitest';
import { BUILTIN_ENTRIES } from '../../src/sources/builtins/index.js';
import { expectLabels, lint, messagesOf } from '../support/lint.js';
import { PLATFORM } from '../support/program.js';
import { BROWSER_PRELUDE, hostsOf, NODE_MODULES, NODE_PRELUDE, PRELUDE } from './probes.js';
import { trialsOf, type Trial } from './trials.js';

const IMPORTS = Object.entries(NODE_MODULES).map(([name, module]) => `import * as ${name} from '${module}';`);

/** The first and the last of the legal calls, and of the refused ones. The engines are given them all. */
function extremesOf(trials: readonly Trial[]): Trial[] {
  return [true, false].flatMap((outcome) =>
    trials.filter(({ isKept }) => isKept === outcome).filter((_, at, all) => at === 0 || at === all.length - 1),
  );
}

it.for([
  ['node', [...IMPORTS, 'declare const folder: string;', NODE_PRELUDE], { ...PLATFORM, lib: ['lib.esnext.d.ts'] }],
  ['browser', [BROWSER_PRELUDE], { ...PLATFORM, types: [] as string[] }],
] as const)('reports just the calls that %s refuses, for each entry', ([host, prelude, options]) => {
  const entries = BUILTIN_ENTRIES.filter((entry) => hostsOf(entry).at(-1) === host);
  const trials = entries.flatMap((entry) => extremesOf(trialsOf(entry, host === 'node' ? 20 : host)));
  const head = [PRELUDE, ...prelude].join('\n');
  const code = [head, ...trials.map((trial) => `void (async () => { ${trial.code}; });`)].join('\n');
  const firstLine = head.split('\n').length + 1;
  const reports = lint(code, { compilerOptions: { ...options, lib: [...(options.lib ?? [])] } });
  const reported = new Set(reports.map(({ line }) => line - firstLine));
  expect(reports.filter(({ ruleId, line }) => ruleId !== 'contracts/no-violation' || line < firstLine)).toEqual([]);
  expect(trials.filter(({ isKept }, at) => isKept === reported.has(at))).toEqual([]);
});

it('follows the coercions, and leaves namesakes alone', () => {
  expectLabels(
    `import { randomBytes as bytes } from 'crypto';
    import zlib from 'node:zlib';
    'a'.repeat(-0.5); (1).toString(36.5); (1).toFixed(21); (1).toFixed(NaN); [1].splice(-1); //=> proven
    setTimeout(() => {}, -1); parseInt('1', undefined); new Array(-1, 2); new Date(2020, 12); //=> proven
    bytes(-1); zlib.gzipSync('', { level: 10 }); //=> violation violation
    window.setTimeout(() => {}, 2 ** 31); globalThis.parseInt('1', 37); //=> violation violation
    export function generic<T extends number>(n: T, maybe?: string, either: number | bigint = 1) {
      n.toFixed(101); maybe?.repeat(-1); either.toString(37); //=> violation violation violation
    }
    export function own(setTimeout: (run: () => void, delay: number) => void) {
      class WebSocket { close(code: number) {} }
      function parseInt(text: string, radix: number) {}
      const Buffer = { alloc(size: number) {} };
      setTimeout(() => {}, 2 ** 31); new WebSocket().close(1); parseInt('1', 37); Buffer.alloc(-1); //=> proven
    }`,
    { compilerOptions: PLATFORM },
  );
});

it('lets an option start as a placeholder, if it is assigned later', () => {
  expectLabels(`export function format(digits: number) {
      const options: Intl.NumberFormatOptions = {
        maximumFractionDigits: -1, //=> proven
        minimumIntegerDigits: 0, //=> violation
      };
      options.maximumFractionDigits = digits;
      options.maximumFractionDigits = 200; //=> violation
      return new Intl.NumberFormat('en', options);
    }`);
});

it('words a range as people know it, though it lets fractions beyond its ends in', () => {
  const messages = messagesOf(`(1).toFixed(101); 'a'.repeat(-1); parseInt('1', 1); [1].values().take(-1);`);
  expect(messages.map((message) => /must be (.*), but/.exec(message)?.[1])).toEqual([
    'in 0..100',
    'at least 0 and finite',
    '0 or in 2..36',
    'at least 0',
  ]);
});

it('is silent when the source is off', () => {
  expectLabels(`'a'.repeat(-1); //=> proven`, { settings: { sources: { builtins: false } } });
});
