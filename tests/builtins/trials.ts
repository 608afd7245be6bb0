import path from 'node:path';
import ts from 'typescript';
import { breaks, type Contract } from '../../src/contracts/contract.js';
import { literalText } from '../../src/contracts/wording.js';
import { append, once } from '../../src/program/memo.js';
import { projectOf } from '../../src/program/project.js';
import { platformOf, type BuiltinEntry } from '../../src/sources/builtins/index.js';
import { Catalogue } from '../../src/sources/catalogue.js';
import { Places } from '../../src/sources/places.js';
import { readSettings } from '../../src/sources/settings.js';
import { probeOf, type Engine, type Probe } from './probes.js';

/** A call with a value near a bound, and what the table says of it. */
export interface Trial {
  readonly code: string;
  readonly isKept: boolean;
}

const catalogue = once(() => {
  const root = path.join(import.meta.dirname, 'fixtures/empty.ts');
  const program = ts.createProgram([root], { lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'], types: ['node'], strict: true });
  return new Catalogue({ ...projectOf(program), settings: readSettings(undefined) });
});

/** What the plugin reads from the typings for an entry, over all its overloads. */
export function readingOf(entry: BuiltinEntry) {
  const { program, checker } = catalogue().context;
  const contracts = new Map<string, Contract[]>();
  const relations = new Set<string>();
  for (const subject of platformOf(program).subjectsOf(entry)) {
    const { annotations, preconditions } = catalogue().readingOf(subject.declaration);
    for (const annotation of annotations.filter(({ contract }) => contract.origin === entry.origin)) {
      const place = annotation.root === 'self' ? 'it' : new Places(subject, checker).describe(annotation).slice(1, -1);
      append(contracts, place, annotation.contract);
    }
    for (const { origin, expectation } of preconditions) if (origin === entry.origin) relations.add(expectation);
  }
  return { contracts, relations };
}

const PLACE = /\$([a-z][\w.]*)(?::(\w+))?/g;

export function placesIn({ calls }: Probe): string[] {
  return [...new Set(calls.flatMap((call) => [...call.matchAll(PLACE)].map(([, place = '']) => place)))];
}

function boundsOf(contracts: readonly Contract[]): (number | bigint)[] {
  const written = contracts.flatMap(({ operands }) => operands.match(/-?\d+n?/g) ?? []);
  const bounds = written.map((text) => (text.endsWith('n') ? BigInt(text.slice(0, -1)) : Number(text)));
  const isAboutZero = contracts.some(({ tag }) => ['nonnegative', 'positive', 'nonzero'].includes(tag));
  return [...new Set([...bounds, ...(isAboutZero ? [0] : bounds.length === 0 ? [1] : [])])];
}

/** The bound, then its neighbours from near to far. */
function around(bound: number | bigint, isWhole: boolean): (number | bigint)[] {
  if (typeof bound === 'bigint') return [bound, bound + 1n, bound - 1n];
  return (isWhole ? [0, 1, -1] : [0, 0.5, -0.5, 1, -1]).map((step) => bound + step);
}

/** For each bound the nearest value that keeps the contracts, and all those around it that break them. */
export function samplesOf(contracts: readonly Contract[], probe: Probe) {
  const isKept = (value): boolean => !contracts.some((contract) => breaks(value, contract));
  const [first] = contracts;
  if (first?.kinds.includes('string') && !first.lengths)
    return [...first.ends.map(({ value }) => value), '', 'other'].map((value) => ({ value, isKept: isKept(value) }));
  const isWhole = probe.isCode === true || contracts.some(({ tag }) => tag === 'length' || tag === 'nonzero');
  const near = boundsOf(contracts).map((bound) => around(bound, isWhole));
  if (first?.lengths) {
    const lengths = near.flat().filter((length) => length >= 0);
    return lengths.map((length) => 'A'.repeat(Number(length))).map((value) => ({ value, isKept: isKept(value) }));
  }
  const special =
    typeof near[0]?.[0] === 'bigint' ? [] : [NaN, Infinity, -Infinity, -1, 0, ...(isWhole ? [] : [0.5, 1.5])];
  const listsNaN = contracts.some(({ operands }) => operands.includes('NaN'));
  const inside = [...near.flatMap((values) => values.find(isKept) ?? []), ...(listsNaN ? [NaN] : [])];
  const outside = [...near.flat(), ...special].filter((value) => !isKept(value));
  return [...new Set([...inside, ...outside])].map((value) => ({ value, isKept: isKept(value) }));
}

export function trialsOf(entry: BuiltinEntry, engine: Engine): Trial[] {
  const probe = probeOf(entry);
  const ofPlaces = [...readingOf(entry).contracts].flatMap(([place, contracts]) =>
    samplesOf(contracts, probe)
      .filter(({ value, isKept }) => !(isKept && probe.onlyRefusals) && !probe.except?.when(Number(value), engine))
      .flatMap(({ value, isKept }) => {
        // Only the web's lengths are those of arrays.
        const isArray = typeof value === 'string' && entry.section === 'Web API';
        const text = isArray ? JSON.stringify(Array.from(value, () => 1)) : literalText(value);
        return probe.calls
          .filter((call) => placesIn({ calls: [call] }).includes(place))
          .map((call) => ({
            code: call.replace(PLACE, (_, name, usual = '1') => (name === place ? text : usual)),
            isKept,
          }));
      }),
  );
  const ofRelations = (probe.relations ?? []).flatMap(([kept, broken]) => [
    { code: kept, isKept: true },
    { code: broken, isKept: false },
  ]);
  return [...ofPlaces, ...ofRelations];
}

export interface Outcome {
  /** The trials on which the tables are wrong. */
  readonly wrong: string[];
  /** Those that name something which the engine does not have. */
  readonly lacking: string[];
}

/** The source of an async function that runs the trials, and gives their `Outcome`. */
export function scriptOf(trials: readonly Trial[], prelude: string): string {
  const cases = trials.map(({ code, isKept }) => `[${JSON.stringify(code)}, ${isKept}, async () => { ${code}; }]`);
  return `(async () => {
    ${prelude}
    const outcome = { wrong: [], lacking: [] };
    // The arguments were taken if the call got as far as an aborted signal, a time limit or the file system.
    const gotPast = (error) => error.name === 'AbortError' || /^(?:ENOENT|EEXIST|ENOTDIR|EPERM|ERR_SCRIPT_EXECUTION_TIMEOUT)$/.test(error.code) || error.syscall === 'readlink';
    for (const [code, isKept, run] of [${cases.join(',\n')}]) {
      const refusal = await run().then(() => undefined, (error) => (gotPast(error) ? undefined : String(error)));
      if (/ReferenceError|is not a (?:function|constructor)|properties of undefined/.test(refusal)) outcome.lacking.push(code);
      else if (isKept !== (refusal === undefined)) outcome.wrong.push(code + ' => ' + (refusal ?? 'accepted'));
    }
    return outcome;
  })`;
}
