import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectGroups, expectReadings, onFunction, read } from './reading.js';

it('reports a condition that nothing can meet', () => {
  const unmeetable = `
    @pre x > y && y > x
    @pre x < y && x >= y
    @pre x < y && y < options.retries && options.retries <= x
    @pre x < x
    @pre x > 5 && x < 1
    @pre x < 0 && x > MAX
    @pre x === 1 && x === 2
    @pre x === y && y !== x
    @pre x === y && x < y
    @pre name === "a" && name === "b"
    @pre x > 0 && !(x > 0)
    @pre !x && x > 0
    @pre (x < 0 || x > 9) && x === 5
    @pre items.length < 0
    @pre name.length === -1
    @pre Math.abs(x) < 0
    @pre x % 2 === 2
    @pre x & 1 === 0
    @pre x === NaN
    @pre name === 5
    @post result > x && result < x
    @range x (y, y)`;
  expectGroups({ unmeetable, constantCondition: '@pre x === 1 || 2\n@pre name === "a" || "b"' }, onFunction);
});

it('holds a condition against the types and the other tags, and keeps those', () => {
  expectReadings({
    '/** @pre a < b\n@pre b < a */ function f(a: number, b: number) {}': 'call must satisfy a < b; unmeetable «b < a»',
    '/** @positive a @pre a < 0 */ function f(a: number) {}': '@positive a; unmeetable «a < 0»',
    '/** @length a 1..3 @pre a.length > 3 */ function f(a: string[]) {}': '@length a 1..3; unmeetable «a.length > 3»',
    '/** @pre m === "c" */ function f(m: "a" | "b") {}': 'unmeetable «m === "c"»',
    '/** @pre a > 5 && a < 1 */ function f(a: any) {}': 'unmeetable «a > 5 && a < 1»',
    'class A { n = 0; /** @pre i < this.n && i > this.n */ m(i: number) {} }': 'unmeetable «i < this.n && i > this.n»',
  });
});

it('lets pass what some call can meet', () => {
  const samples = [
    '/** @pre a <= b && b <= a */ function f(a: number, b: number) {}',
    '/** @pre !(a < b) && !(a >= b) */ function f(a: number, b: number) {}',
    '/** @pre a !== a */ function f(a: number) {}',
    '/** @pre a > 0 && a < 1 */ function f(a: number) {}',
    '/** @pre a < 0 || a > 9 */ function f(a: number) {}',
    '/** @pre a === undefined */ function f(a: number) {}',
    '/** @nonzero a @pre !a */ function f(a?: number) {}',
    '/** @pre a == "1" && a === 1 */ function f(a: number) {}',
    '/** @pre a < b */ function f(a: Date, b: Date) {}',
    '/** @pre a > 1n */ function f(a: bigint) {}',
    '/** @pre a > b */ function f<T>(a: T, b: T) {}',
    '/** @pre a.length > 0 && a[0] < 0 */ function f(a: number[]) {}',
    '/** @positive a @pre a.length > 2 */ function f(a: number | number[]) {}',
    '/** @pre (a || 1) > 0 */ function f(a: number) {}',
    '/** @pre a === 2 */ function f(a: Shade) {}',
    '/** @post result > 5 */ function f() { return 1 as const; }',
    '/** @positive o.n @post o.n === 0 */ function f(o: { n: number }) {}',
    'class A { n = 0; /** @pre this.n > 0 @post this.n === 0 */ clear() {} }',
  ];
  expect(read(samples).filter((reading) => reading.includes('«'))).toEqual([]);
});

it('refutes no condition that some numbers meet', () => {
  const term = fc.constantFrom(
    'x',
    'y',
    '0',
    '1',
    '-1',
    '0.5',
    'x + 1',
    'x - y',
    '-x',
    'x % 2',
    'Math.abs(y)',
    'x * y',
  );
  const atom = fc.tuple(fc.constantFrom('x', 'y', 'x + y'), fc.constantFrom('<', '<=', '>', '>=', '===', '!=='), term);
  const literal = fc.tuple(fc.boolean(), atom).map(([is, parts]) => (is ? parts.join(' ') : `!(${parts.join(' ')})`));
  const either = fc.array(literal, { minLength: 1, maxLength: 2 }).map((parts) => `(${parts.join(' || ')})`);
  const all = fc.array(fc.oneof(literal, either), { minLength: 2, maxLength: 5 }).map((parts) => parts.join(' && '));
  const conditions = fc.sample(all, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  const readings = read(conditions.map((condition) => onFunction(`@pre ${condition}`)));
  const refuted = conditions.filter((_, at) => readings[at]?.startsWith('unmeetable'));
  const numbers = [NaN, -Infinity, -2, -1, -0.5, -0, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 2 ** 53, Infinity];
  const isMet = (condition: string) => {
    const holds = compileFunction(`return ${condition}`, ['x', 'y']);
    return numbers.some((x) => numbers.some((y) => Reflect.apply(holds, undefined, [x, y])));
  };
  expect(refuted.length).toBeGreaterThan(conditions.length / 20);
  expect(refuted.filter(isMet)).toEqual([]);
});
