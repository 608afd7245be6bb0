/** What a function does with its variable `n` on the way to a callee. */
import { guard } from './leaves.js';
import { block, type Callee, type Module, type Range } from './module.js';
import { resultOf } from './results.js';

export interface Body {
  readonly text: string;
  /** What suits `n`. */
  readonly range: Range;
}

type Treatment = (module: Module, inner: Callee) => Body;

const shifted = ({ low, high }: Range, by: number) => ({ low: low + by, high: high + by });

/** The callers of a function that deals with stray values feel free to pass some. */
const tolerant = ({ low, high }: Range) => ({ low: low - 5, high: high + 5 });

const forward: Treatment = (_, { call, range }) => ({ text: call('n'), range });

const arithmetic: Treatment = ({ random }, { call, range }) => {
  const { low, high } = range;
  const k = random.pick([1, 1, 2, 4, 10]);
  const factor = random.pick([2, 4, 10, 100]);
  const [value, suited] = random.pick<[string, Range]>([
    [`n + ${k}`, shifted(range, -k)],
    [`n - ${k}`, shifted(range, k)],
    ['n * 2', { low: low / 2, high: high / 2 }],
    [`n / ${factor}`, { low: low * factor, high: high * factor }],
    [`Math.floor(n / ${factor})`, { low: low * factor, high: high * factor }],
    [`${high + k} - n`, { low: k, high: high + k - low }],
    [`Math.${random.word('round abs ceil trunc')}(n)`, range],
  ]);
  return { text: call(value), range: suited };
};

const reassign: Treatment = ({ random }, { call, range }) => {
  const [change, suited] = random.pick<[string, Range]>([
    ['n += 2;', shifted(range, -2)],
    ['n--;', shifted(range, 1)],
    ['n = Math.trunc(n);', range],
    ['if (n < 0) n = -n;', range],
  ]);
  return { text: `${change}\n${call('n')}`, range: suited };
};

const clamp: Treatment = ({ random }, { call, range }) => {
  const { low, high } = range;
  return random.choose(
    [3, () => ({ text: call(`Math.min(${high}, Math.max(${low}, n))`), range: tolerant(range) })],
    [1, () => ({ text: `if (n < ${low}) n = ${low};\nif (n > ${high}) n = ${high};\n${call('n')}`, range })],
    [1, () => ({ text: call(random.pick([`Math.max(${low}, n)`, `Math.min(n, ${high})`])), range })],
  );
};

const skip: Treatment = ({ random }, { call, range }) => {
  const { low, high } = range;
  const inside = `${random.chance(0.4) ? 'Number.isInteger(n) && ' : ''}n >= ${low} && n <= ${high}`;
  return random.choose(
    [2, () => ({ text: `if (${inside}) ${block(call('n'))}`, range: tolerant(range) })],
    [2, () => ({ text: `if (n < ${low} || n > ${high}) return;\n${call('n')}`, range: tolerant(range) })],
    [2, () => ({ text: `if (${random.pick(['n === 0', '!n', `n < ${low}`])}) return;\n${call('n')}`, range })],
    [1, () => ({ text: `if (read() > 0) ${block(call('n'))}`, range })],
  );
};

const fallBack: Treatment = (module, { call, range }) => {
  const fallback = module.constant(range);
  return { text: call(module.random.pick([`n || ${fallback}`, `n >= ${range.low} ? n : ${fallback}`])), range };
};

const attempt: Treatment = ({ random }, { call, range }) => {
  const ending = random.choose(
    [4, () => `catch (error) ${block('log(error);')}`],
    [1, () => `catch (error) ${block('log(error);', 'throw error;')}`],
    [1, () => `finally ${block("log('done');")}`],
  );
  return { text: `try ${block(call('n'))} ${ending}`, range };
};

const guarded: Treatment = (module, { call, range }) => ({ text: `${guard(module, range)}\n${call('n')}`, range });

const loop: Treatment = ({ random }, { call, range }) => ({
  text: `for (let i = ${range.low}; i ${random.word('< <=')} n; i++) ${block(call('i'))}`,
  range: { low: range.low, high: Math.min(range.high, range.low + 6) },
});

const computed: Treatment = (module, { call, range }) => {
  const result = module.name('result');
  return { text: `const ${result} = ${resultOf(module, range)}(n);\n${call(result)}`, range };
};

const fork: Treatment = (module, inner) => {
  const other = module.random.pick(module.callees);
  const [low, high] = [Math.max(inner.range.low, other.range.low), Math.min(inner.range.high, other.range.high)];
  if (low > high)
    return { text: `${other.call(module.constant(other.range))}\n${inner.call('n')}`, range: inner.range };
  const [first, second] = [inner.call('n'), other.call('n')];
  const branches = `if (n > ${module.suitable({ low, high })}) ${block(first)} else ${block(second)}`;
  return { text: module.random.chance(0.6) ? `${first}\n${second}` : branches, range: { low, high } };
};

const TREATMENTS: [weight: number, Treatment][] = [
  [9, forward],
  [5, arithmetic],
  [2, reassign],
  [2, clamp],
  [2, skip],
  [1, fallBack],
  [1.5, attempt],
  [2, guarded],
  [0.7, loop],
  [2, computed],
  [3, fork],
];

export function body(module: Module, inner: Callee): Body {
  const treat = module.random.weighted(TREATMENTS);
  const { text, range } = treat(module, inner);
  return { text: module.random.chance(0.15) ? `log(n);\n${text}` : text, range };
}
