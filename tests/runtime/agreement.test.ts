import fc from 'fast-check';
import { expect, it } from 'vitest';
import { literalText } from '../../src/contracts/wording.js';
import * as runtime from '../../src/runtime/index.js';
import { lint } from '../support/lint.js';
import { load } from './samples.js';

const number = fc.oneof(
  fc.integer({ min: -4, max: 12 }),
  fc.constantFrom(-0, 0.07, 0.1 + 0.2, 100.1 - 100, 0.5, -2.5, 2 ** 31, 2 ** 53, 1e21, 5e-324, Number.MAX_VALUE),
);
const numeric = fc.oneof({ arbitrary: number, weight: 3 }, fc.bigInt(-4n, 12n), fc.constant(2n ** 53n + 1n));
const text = fc.constantFrom('', 'a', 'b', 'ab', 'Ba', '1', '😀', 'a\nb');
const primitive = fc.oneof(
  { arbitrary: numeric, weight: 4 },
  { arbitrary: text, weight: 2 },
  fc.constantFrom(NaN, Infinity, -Infinity, true, false, null, undefined),
);
const argument = fc.oneof(
  { arbitrary: primitive.map(literalText), weight: 5 },
  fc.array(primitive.map(literalText), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
);

/** One contract, as a decorator and as a tag. */
const spelt = (name: string, operands: readonly string[] = [], separator = ', ') => ({
  decorator: `${name}(${operands.join(', ')})`,
  tag: `@${name} ${operands.join(separator)}`,
});
const ends = (bound: fc.Arbitrary<number | bigint>) =>
  fc.tuple(bound, bound).map(([a, b]) => (a <= b ? [a, b] : [b, a]).map(literalText));
const list = (member: fc.Arbitrary<string | number | bigint | boolean>) =>
  fc.array(member.map(literalText), { minLength: 1, maxLength: 3 });
const member = fc.oneof(numeric, text, fc.constantFrom(NaN, true));

const contract = fc.oneof(
  fc.constantFrom('nonzero', 'integer', 'finite', 'positive', 'nonnegative', 'nonempty').map((name) => spelt(name)),
  ends(fc.oneof(numeric, fc.constantFrom(-Infinity, Infinity))).map((pair) => spelt('range', pair, '..')),
  ends(fc.nat(3)).map((pair) => spelt('length', pair, '..')),
  fc.constantFrom('2', '3', '0.01', '0.1', '0.5', '0.3333333', '4n').map((step) => spelt('multipleOf', [step])),
  list(fc.constantFrom(1, 2, 6, 8, 2 ** 31, 4n)).map((bits) => spelt('flags', bits)),
  list(member).map((members) => spelt('oneOf', members)),
  list(member).map((members) => spelt('noneOf', members)),
  fc.constantFrom('/^a/', '/b$/m', '/^.$/u', '/b/iy', '/a/g').map((regexp) => spelt('pattern', [regexp])),
);

const cases = fc.sample(fc.tuple(contract, fc.array(argument, { minLength: 8, maxLength: 8 })), {
  seed: 1,
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
});
const declarations = cases
  .map(
    ([{ decorator, tag }], at) =>
      `class C${at} { @params(${decorator}) static decorated(x: any) {} static tagged(/** ${tag} */ x: any) {} }`,
  )
  .join('\n');

it.for(['decorated', 'tagged'])('reports just the constants that throw at run time, for a %s parameter', (method) => {
  const evaluate = load(declarations, { experimentalDecorators: true });
  const calls = cases.flatMap(([{ decorator }, values], at) =>
    values.map((value) => `C${at}.decorated(${value}); // ${decorator}`),
  );
  const thrown = calls.filter((call) => {
    try {
      evaluate(call);
      return false;
    } catch (error) {
      if (error instanceof runtime.ContractError) return true;
      throw error;
    }
  });

  const head = `import { ${Object.keys(runtime).join(', ')} } from 'eslint-plugin-contracts/runtime';\n${declarations}`;
  const lines = [...head.split('\n'), ...calls];
  const messages = lint([head, ...calls.map((call) => call.replace('decorated', method))].join('\n'));
  const linesOf = (isWanted: (ruleId: string | null) => boolean) =>
    [...new Set(messages.filter(({ ruleId }) => isWanted(ruleId)).map(({ line }) => line))].map(
      (line) => lines[line - 1],
    );

  expect(thrown.length).toBeGreaterThan(calls.length / 5);
  expect(linesOf((ruleId) => ruleId === 'contracts/no-violation')).toEqual(thrown);
  expect(linesOf((ruleId) => ruleId !== 'contracts/no-violation')).toEqual([]);
});
