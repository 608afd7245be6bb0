/** Holds the verdicts on random schemas against the real libraries. SCHEMA_RUNS and SCHEMA_SEED make it longer. */
import { describe, expect, it } from 'vitest';
import { lineAt } from '../../src/program/lines.js';
import { once } from '../../src/program/memo.js';
import { checkFile } from '../../src/report/index.js';
import { Random } from '../soundness/generator/random.js';
import { compile, ROOT } from '../support/program.js';
import { SPELLINGS, type Spelling } from './random/dialects.js';
import { SchemaMaker, VALUES, type Sort } from './random/schemas.js';
import { codeOf } from './verdicts.js';

const RUNS = Number(process.env.SCHEMA_RUNS ?? 20);
const FIRST_SEED = Number(process.env.SCHEMA_SEED ?? 1);

type Sink = readonly [tags: string, keeps: (value: never) => boolean];
const NUMERIC: Sink[] = [
  ['@nonzero', (n: number | bigint) => Number(n) !== 0],
  ['@nonnegative', (n: number) => n >= 0],
  ['@range ..3', (n: number) => n <= 3],
  ['@multipleOf 2', (n: number | bigint) => Number(n) % 2 === 0],
];
const SIZED: Sink[] = [
  ['@nonempty', ({ length }: string) => length > 0],
  ['@length ..3', ({ length }: string) => length <= 3],
  ['@length 2..', ({ length }: string) => length >= 2],
];
const SINKS: Record<Sort, Sink[]> = {
  number: [...NUMERIC, ['@integer', Number.isInteger], ['@finite', Number.isFinite]],
  bigint: NUMERIC,
  string: [...SIZED, ['@pattern ^[a-z]+$', (text: string) => /^[a-z]+$/.test(text)]],
  array: SIZED,
};
const DECLARATIONS = Object.entries(SINKS).flatMap(([sort, sinks]) =>
  sinks.map(
    ([tags], at) =>
      `declare function ${sort}${at}(/** ${tags} */ x?: ${sort.replace('array', 'number[]')} | null): void;`,
  ),
);

/** A line of code, with the verdicts that the library's behaviour rules out. */
interface Trial {
  readonly code: string;
  /** How many lines up its schema stands. */
  readonly distance?: number;
  readonly wrong: readonly (string | false)[];
  /** The verdict that would say all that there is to say. */
  readonly best?: string | false;
}

function evaluate(code: string, scope: Record<string, unknown>) {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The code is the generator's own.
  return new Function(...Object.keys(scope), `return ${code};`)(...Object.values(scope));
}

/** The output in a list, which is empty if the library refuses the input. */
function parse(schema, input: unknown): unknown[] {
  try {
    return [
      'parse' in schema ? schema.parse(input) : evaluate('z.parse', { z: SPELLINGS.valibot.library })(schema, input),
    ];
  } catch {
    return [];
  }
}

function trialsOf(seed: number, spelling: Spelling): Trial[] {
  const random = new Random(seed);
  const sort = random.weighted<Sort>([
    [5, 'number'],
    [1, 'bigint'],
    [4, 'string'],
    [2, 'array'],
  ]);
  const maker = new SchemaMaker(random, spelling, sort, codeOf);
  const [L, S, z] = [`L${seed}`, `S${seed}`, spelling.library];
  const leafCode = maker.leaf();
  const {
    schema: code,
    wrap,
    path,
  } = maker.holder(random.several(0, 2, () => 0).reduce((inner) => maker.around(inner), L));
  const leaf = evaluate(leafCode, { z });
  const schema = evaluate(code, { z, [L]: leaf });
  const inputs = [...VALUES[sort], undefined, null, '5', 5].flatMap((value) => [wrap(value), wrap(value)]);
  const outputs = inputs.flatMap((input) => parse(schema, input));
  const held = outputs.map((output) => evaluate(`output${path}`, { output }));
  const isMet = held.some((value) => value !== undefined && value !== null);
  const parsing = (input: string) =>
    spelling.module === 'valibot' ? `z.parse(${S}, ${input})` : `${S}.parse(${input})`;
  const [inputType, outputType] = spelling.types;
  const fallback = maker.value();
  return [
    {
      code: `const ${L} = ${leafCode};`,
      wrong: [VALUES[sort].some((value) => parse(leaf, value).length > 0) && 'invalid'],
    },
    { code: `const ${S} = ${code};`, wrong: [] },
    {
      code: `${spelling.derive(L, 'default', codeOf(fallback))};`,
      wrong: [codeOf(parse(leaf, fallback)) === codeOf([fallback]) && 'violation'],
    },
    ...SINKS[sort].map(([, keeps], at): Trial => {
      const isKept = held.map((value) => value === undefined || value === null || keeps(value as never));
      const isGood = !isKept.includes(false);
      return {
        code: `${sort}${at}(${parsing('raw')}${path});`,
        wrong: [
          !isGood && 'proven',
          isKept.includes(true) && 'violation',
          isGood && isMet && !maker.isChanging && 'possible',
        ],
        best: isGood && isMet && 'proven',
      };
    }),
    ...random
      .several(4, 4, () => wrap(maker.value()))
      .flatMap((input): Trial[] => {
        const isTaken = parse(schema, input).length > 0;
        const isChecked = !isTaken && maker.isReadable && isMet && !/multipleOf|literal|union/.test(leafCode + code);
        return [
          { code: `${parsing(codeOf(input))};`, wrong: [isTaken && 'violation'], best: !isTaken && 'violation' },
          {
            code: `{ const given: ${inputType}<typeof ${S}> = ${codeOf(input)}; }`,
            wrong: [isTaken && 'violation', isChecked && 'proven'],
          },
        ];
      }),
    ...random.several(Math.min(outputs.length, 2), Math.min(outputs.length, 2), () => ({
      code: `{ const got: ${outputType}<typeof ${S}> = ${codeOf(random.pick(outputs))}; }`,
      wrong: ['violation'],
    })),
  ].map((trial, at) =>
    at < 2 ? trial : { ...trial, distance: at - 1, code: `() => { ${trial.code} }; // ${leafCode} ~ ${code}` },
  );
}

function verdictsOf({ module }: Spelling, trials: readonly Trial[]) {
  const head = [`import * as z from '${module}';`, 'declare const raw: unknown;', ...DECLARATIONS];
  const program = compile({ 'main.ts': [...head, ...trials.map(({ code }) => code)].join('\n') });
  const file = program.getSourceFile(`${ROOT}/main.ts`);
  if (!file) throw new Error('The file is not in the program.');
  const check = checkFile(program, file, undefined);
  const verdicts = trials.map(() => 'proven');
  const indexAt = (position: number) => lineAt(file, position) - head.length - 1;
  for (const { node, verdict } of check.findings()) verdicts[indexAt(node.getStart())] = verdict;
  for (const { span } of check.faults()) verdicts[indexAt(span.start)] = 'invalid';
  const illTyped = once(() => new Set(program.getSemanticDiagnostics(file).map(({ start = 0 }) => indexAt(start))));
  return { verdicts, illTyped };
}

describe.each(Object.entries<Spelling>(SPELLINGS))('random schemas of %s', (name, spelling) => {
  it('get no verdict that the library contradicts, and most get the best', { timeout: 60_000 + RUNS * 1_000 }, () => {
    const trials = Array.from({ length: RUNS }, (_, at) => trialsOf(FIRST_SEED + at, spelling)).flat();
    const { verdicts, illTyped } = verdictsOf(spelling, trials);
    const judged = trials.map((trial, at) => ({ ...trial, verdict: verdicts[at] ?? '' }));
    // A default can be of the wrong type, and types are trusted.
    const wrong = judged.filter(
      (each, at) => each.wrong.includes(each.verdict) && !illTyped().has(at - (each.distance ?? 0)),
    );
    expect(wrong.map(({ verdict, code }) => `${verdict}: ${code}`).join('\n')).toBe('');
    for (const best of ['proven', 'violation']) {
      const open = judged.filter((each) => each.best === best);
      const share = open.filter(({ verdict }) => verdict === best).length / open.length;
      if (process.env.SCHEMA_RUNS)
        console.log(`${name}: ${trials.length} verdicts; ${best} for ${share.toFixed(2)} of ${open.length}`);
      expect(share).toBeGreaterThan(0.5);
    }
  });
});
