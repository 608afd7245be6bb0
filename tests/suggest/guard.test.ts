import { describe, expect, it } from 'vitest';
import type { Setup } from '../support/run.js';
import { mended } from './mended.js';

const guarded = (code: string, setup?: Setup) => mended(/^throw/, code, setup);

/** The guard for `divide(n)`, as lines. */
const guard = (indent = '', unit = '  ') =>
  `if (n === 0) {\n${indent}${unit}throw new RangeError("n must not be zero");\n${indent}}\n${indent}`;

describe('the condition', () => {
  it.each([
    ['size(n)', '!(n >= 1 && n <= 300)'],
    ['unit(n)', '!(n >= 0 && n < 1)'],
    ['month(n)', '!(n >= 1 && n <= 12 && Number.isInteger(n))'],
    ['whole(n)', '!Number.isInteger(n)'],
    ['finite(n)', '!Number.isFinite(n)'],
    ['aligned(n)', '!(Number.isInteger(n) && n % 4 === 0)'],
    ['flags(n)', '![0, 1, 2, 3, 8, 9, 10, 11].includes(n)'],
    ['close(n)', '!(n === 1000 || (n >= 3000 && n <= 4999))'],
    ['side(text)', '!["left", "right", "top", "bottom"].includes(text)'],
    ['user(text)', '["root", "admin"].includes(text)'],
    ['slug(text)', '!/^[a-z]+$/.test(text)'],
    ['short(text)', '!(text.length >= 3 && text.length <= 8)'],
    ['declare const k: number[]; first(k)', 'k.length < 1'],
    ['declare const k: bigint; big(k)', '!(k >= 0n && k <= 255n)'],
    ['declare const k: number | undefined; optional(k)', 'k !== undefined && !(k >= 1 && k <= 300)'],
    ['declare const k: number | string; optional(k)', 'typeof k === "number" && !(k >= 1 && k <= 300)'],
    ['declare const k: any; size(k)', '!(typeof k === "number" && k >= 1 && k <= 300)'],
    ['declare const k: 0 | 1; divide(k); next(), k === 0', '[0].includes(k)'],
    ['class A { k = n; f() { divide(this.k); } }', 'this.k === 0'],
    ['declare const o: { k?: number }; size(o.k ?? 1)', 'o.k !== undefined && !(o.k >= 1 && o.k <= 300)'],
    ['declare const xs: number[]; size(xs[0] ?? 1)', 'width !== undefined && !(width >= 1 && width <= 300)'],
    [
      'enum E { A = "a", B = "b" } /** @oneOf e E */ declare function f(e: string): void; f(text)',
      '!["a", "b"].includes(text)',
    ],
    [
      'enum E { A, B, C } /** @oneOf e E.A, E.B */ declare function f(e: E): void; declare const e: E; f(e)',
      '![E.A, E.B].includes(e)',
    ],
    ['declare const xs: string[]; pick(xs, 3)', '!(3 <= xs.length - 1)'],
    ['between(n, m)', '!(n <= m)'],
    ['declare const xs: string[]; pick(xs, n)', '!(n >= 0 && n <= xs.length - 1)'],
  ])('for %s is %s', (code, condition) => {
    expect(guarded(code).map((output) => /if \((.*?)\) \{\s+throw/.exec(output)?.[1])).toEqual([condition]);
  });

  it.each([
    'cents(n)',
    'const Number = 0; whole(n)',
    'if (n > 300) size(n)',
    'between(next(), m)',
    'size(n || 1)',
    '/** @distinct a, b */ declare function f(a: object, b: object): void; declare const a: 1[], b: 2[]; f(a, b)',
  ])('is not written for %s', (code) => {
    expect(guarded(code)).toEqual([]);
  });

  it('escapes what it quotes', () => {
    const [output] = guarded("next(), ''; connect({ label: text });");
    expect(output).toContain(String.raw`if (!['it\'s', 'a "b"', 'x&y'].includes(text))`);
  });

  it('reaches a RangeError that is shadowed', () => {
    expect(guarded('class RangeError {}\ndivide(n);')[0]).toContain('throw new globalThis.RangeError(');
  });
});

describe('the order of evaluation', () => {
  it.each([
    'second(next(), n);',
    'flag && divide(n);',
    'divide(flag ? n : 1);',
    'declare const o: { f: typeof divide } | undefined; o?.f(n);',
    'while (size(n)) next();',
    'for (let i = 0; ; size(n)) i++;',
    'const a = next(), b = size(n);',
    'const [a = size(n)] = [m ? 1 : undefined];',
    'let a; [a = size(n)] = [m ? 1 : undefined];',
    'let a = 0; a ||= size(n);',
    'function f(a = size(n)) {}',
    'class A { a = size(n); }',
    'switch (m) { case size(n): }',
    'const o = { get a() { return 1; } }; second(o.a, n);',
    'async function f() { second(await load(), n); }',
    'let a = 0; const bump = () => a++ * n; second(a, bump());',
    'let total = 0; const add = () => (total += n); total += size(add());',
    'declare function parse<T>(): T; size(parse());',
    'here: if (size(n)) break here;',
  ])('rules out a guard in %s', (code) => {
    expect(guarded(code)).toEqual([]);
  });

  it('reads a value once, into a variable of a free name', () => {
    const rest = (name: string) =>
      `if (${name} === 0) {\n  throw new RangeError("${name} must not be zero");\n}\ndivide(${name});`;
    expect(guarded('divide(next());')).toEqual([`const divisor = next();\n${rest('divisor')}`]);
    expect(guarded('const divisor = 1;\ndivide(n - 1);')).toEqual([
      `const divisor = 1;\nconst value = n - 1;\n${rest('value')}`,
    ]);
  });

  it('calls a getter once', () => {
    expect(guarded('declare const o: { get a(): number };\ndivide(o.a);')[0]).toContain('const divisor = o.a;');
  });

  it('allows an effect that comes later', () => {
    expect(guarded('size(n, next());')).toHaveLength(1);
  });
});

describe('the layout', () => {
  it.each([
    [
      'stands above the comments of its statement',
      'next();\n// Why.\ndivide(n);',
      `next();\n${guard()}// Why.\ndivide(n);`,
    ],
    ['stands below those of the file', '// @ts-check\ndivide(n);', `// @ts-check\n${guard()}divide(n);`],
    ['keeps tabs', 'if (flag) {\n\tdivide(n);\n}', `if (flag) {\n\t${guard('\t', '\t')}divide(n);\n}`],
    [
      'adds braces to a body',
      'if (flag) divide(n); // Why.\nelse next();',
      `if (flag) {\n  ${guard('  ')}divide(n); // Why.\n}\nelse next();`,
    ],
    [
      'adds braces to a body on its own line',
      'if (flag) // Why.\n    divide(n);',
      `if (flag) { // Why.\n    ${guard('    ', '    ')}divide(n);\n}`,
    ],
    [
      'gives an arrow function a body',
      'const f = () => divide(n);',
      `const f = () => {\n  ${guard('  ')}return divide(n);\n};`,
    ],
    [
      'stays within a case',
      'switch (m) {\n  case 1:\n    divide(n);\n}',
      `switch (m) {\n  case 1:\n    ${guard('    ')}divide(n);\n}`,
    ],
    [
      'stays on a shared line',
      'next(); divide(n);',
      'next(); if (n === 0) { throw new RangeError("n must not be zero"); } divide(n);',
    ],
  ])('%s', (_, code, output) => {
    expect(guarded(code)).toEqual([output]);
  });

  it('keeps a byte-order mark and CRLF', () => {
    expect(guarded('\uFEFFnext();\r\ndivide(n);\r\n')).toEqual([
      `\uFEFFnext();\n${guard()}divide(n);\n`.replaceAll('\n', '\r\n'),
    ]);
  });

  it('writes no semicolons where the file has none', () => {
    expect(guarded("const a = ''\ndivide(n)\nnext()")).toEqual([
      "const a = ''\nif (n === 0) {\n  throw new RangeError('n must not be zero')\n}\ndivide(n)\nnext()",
    ]);
    expect(guarded('const a = 1\n;[divide(n - 1)].pop()\nnext()')).toHaveLength(1);
  });

  it('guards a JSX attribute', () => {
    const [output] = guarded('const f = () => <div><Panel retries={n * 2} /></div>;', { filename: 'main.tsx' });
    expect(output).toContain('const retries = n * 2;');
    expect(output).toContain('return <div><Panel retries={retries} /></div>;');
  });
});
