import { expect, it } from 'vitest';
import { readParameters } from '../../src/runtime/parameters.js';

const read = (source: string, isConstructor: boolean) =>
  readParameters(source, isConstructor)
    .map(({ name, isRest }) => (isRest ? '...' : '') + (name ?? '?'))
    .join(' ');

it.each([
  ['f() {}', ''],
  ['async *f(größe, $b,) { g(c, d) }', 'größe $b'],
  ['[key(1, 2)](a) {}', 'a'],
  ['"(x"(a) {}', 'a'],
  ['f(/* x, */ a, // y)\n ...b) {}', 'a ...b'],
  ['f(a = g(1, 2), b = "),", c = /[/),]/, d = (1) / 2, e = 3 / 4) {}', 'a b c d e'],
  ['f(a = `,${{ x: `)${1},` }.x})`, b) {}', 'a b'],
  ['f({ a, b }, [c], ...[d]) {}', '? ? ...?'],
  ['function () { [native code] }', ''],
])('reads the parameters of %s', (source, expected) => {
  expect(read(source, false)).toBe(expected);
});

it.each([
  ['class A { f(x) { if (x) /[{]/.test("constructor(y)"); } constructor(a, ...b) {} }', 'a ...b'],
  ['class A extends class { constructor(x) {} } { static constructor(y) {} "constructor"(a) {} }', 'a'],
  ['class A extends mix(B, C) { x = y.constructor(z); f(x) {} }', ''],
  ['function A(a) {}', 'a'],
])('reads the constructor of %s', (source, expected) => {
  expect(read(source, true)).toBe(expected);
});
