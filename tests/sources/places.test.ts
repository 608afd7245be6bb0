import { describe, it } from 'vitest';
import { expectReadings } from '../contracts/reading.js';

describe('in TypeScript, a tag', () => {
  it('is reported in a comment that is not JSDoc, unless it is prose', () => {
    expectReadings({
      'interface I {\n a: number; // @range 0..1\n b: number }': 'notDocComment «@range»',
      '// @range x 0..1\nfunction f(x: number) {}': 'notDocComment «@range» → /** @range x 0..1 */',
      '/// @range x 0..1\nfunction f(x: number) {}': 'notDocComment «@range» → /** @range x 0..1 */',
      '// Does it.\n// @nonzero x\nfunction f(x: number) {}': 'notDocComment «@nonzero» → /** @nonzero x */',
      '// @pre x > 0\nfunction f(x: number) {}': 'notDocComment «@pre» → /** @pre x > 0 */',
      '// @rnage x 0..1\nfunction f(x: number) {}': 'notDocComment «@rnage» → /** @rnage x 0..1 */',
      '/*\n * @range x 0..1\n */\nfunction f(x: number) {}': 'notDocComment «@range» → /**\n * @range x 0..1\n */',
      'function f(/* @nonzero */ x: number) {}': 'notDocComment «@nonzero» → /** @nonzero */',
      '// TODO: add @range here\nfunction f(x: number) {}': '',
      '// @flags: --expose-gc\nfunction f(x: number) {}': '',
      '// @length is the number of items\nfunction f(x: number) {}': '',
      '// @range the range to delete\nfunction f(range: number) {}': '',
    });
  });

  it('is read on each kind of declaration', () => {
    expectReadings({
      '/** @range return 0..1 */ const f = (c: boolean) => c ? 5 : 6;': '@range result 0..1',
      '/** @range x min max */ function f(x: number, min: number, max: number) {}': 'x must be in min max',
      '/** @param hi - High.\n @range lo .. 9 */ function f(lo: number, hi: number) {}': 'hi must be in lo .. 9',
      "const Kind = { A: 'a' } as const; /** @oneOf Kind */ type Kind = string;": '@oneOf Kind "a"',
      '/** @range x 0..1 */ /** Other. */ function f(x: number) {}': '@range x 0..1',
      '/** @range x 0..1 */\n// eslint-disable-next-line\nfunction f(x: number) {}': '@range x 0..1',
      '/** @range x 0..1 */\n\n\nfunction f(x: number) {}': '@range x 0..1',
      'export /** @range x 0..1 */ function f(x: number) {}': '@range x 0..1',
      '/** @range x 0..1 */ export default function (x: number) {}': '@range x 0..1',
      '/** @range x 0..1 */ export default (x: number) => x;': '@range x 0..1',
      '/** @range x 0..1 */ export const f = async (x: number) => x;': '@range x 0..1',
      'const f = /** @range x 0..1 */ (x: number) => x;': '@range x 0..1',
      'const f = (/** @range 0..1 */ x: number) => x;': '@range x 0..1',
      'declare function memo<T>(f: T): T; /** @range x 0..1 */ const f = memo((x: number) => x);': '@range x 0..1',
      'declare function memo<T>(f: T): T;\n/** @range x 0..1 */\nconst f = memo((x: number) => x);': '@range x 0..1',
      'function g(x: number) {}\n/** @range x 0..1 */\nconst f = g;': '@range x 0..1',
      'type F = (n: number) => void;\n/** @range x 0..1 */\nconst f: F = (x) => {};': '@range x 0..1',
      '/** @range x 0..1 */\nconst f: (n: number) => void = (x) => {};': '@range n 0..1',
      '/** @range x 0..1 */\nconst f = ((x: number) => {}) satisfies Function;': '@range x 0..1',
      '/** @range 0..1 */ let a = 0, b = 5;': '@range a 0..1',
      'let a = 0, /** @range 0..1 */ b = 5;': '@range b 0..1',
      'class A { /** @range x 0..1 */ constructor(readonly x: number) {} }': '@range x 0..1',
      'class A { constructor(/** @range 0..1 */ private readonly x: number) {} }': '@range x 0..1',
      'class A { /** @range 0..1 */ get x() { return 1 } }': '@range x 0..1',
      'class A { /** @returns It. @range 0..1 */ get x() { return 1 } }': '@range x 0..1',
      'class A { /** @range v 0..1 */ set x(v: number) {} }': '@range x 0..1',
      'class A { /** @param v It. @range 0..1 */ set x(v: number) {} }': '@range x 0..1',
      'class A { set x(/** @range 0..1 */ v: number) {} }': '@range x 0..1',
      'class A { max = 5; /** @range v 0..this.max */ m(v: number) {} }': 'v must be in 0..this.max',
      'class A { #max = 5; /** @pre v < this.#max */ m(v: number) {} }': 'call must satisfy v < this.#max',
      'class A { static readonly TOP2 = 5; /** @range v 0..A.TOP2 */ m(v: number) {} }': '@range v 0..5',
      'class A { /** @range 0..1 */ #x = 1; /** @range 0..1 */ static accessor y = 1 }':
        '@range #x 0..1; @range y 0..1',
      'declare const d: any; class A { /** @range v 0..1 */ @d m(v: number) {} @d() /** @range w 0..1 */ n(w: number) {} }':
        '@range v 0..1; @range w 0..1',
      'class A { /** @range v 0..1 */ m = (v: number) => v }': '@range v 0..1',
      'class A { /** @nodiscard */ constructor() {} }': '@nodiscard',
      '/** @nodiscard */ async function f() {}': '@nodiscard',
      '/** @nodiscard */ class A {}': '@nodiscard',
      '/** @range x 0..1 */ function f<T>(x: T) {}': '@range x 0..1',
      '/** @length x 0..1 */ function f<T extends string>(x: T) {}': '@length x 0..1',
      '/** @length x 0..1 */ function f<T extends number[]>(x: T) {}': '@length x 0..1',
      '/** @range a 0..1 */ function f({ a }: { a: number }) {}': '@range a 0..1',
      '/** @range b 0..1 */ function f({ a: b }: { a: number }) {}': '@range a 0..1',
      '/** @range a 0..1 */ function f({ a: b }: { a: number }) {}': '@range a 0..1',
      '/** @range options.a 0..1 */ function f({ a }: { a: number }) {}': '@range a 0..1',
      '/** @param options.a It. @range 0..1 */ function f({ a }: { a: number }) {}': '@range a 0..1',
      '/** @param o All.\n @param o.a It. @range 0..1 */ function f({ a }: { a: number }) {}': '@range a 0..1',
      '/** @range rest.b 0..1 */ function f({ a, ...rest }: { a: number; b: number }) {}': '@range b 0..1',
      '/** @range a 0..1 */ function f([a, b]: [number, number]) {}': '@range 0 0..1',
      '/** @range a 0..1 */ function f(...[a, b]: [number, number]) {}': '@range 0 0..1',
      '/** @range points[].x 0..1 */ function f(points: { x: number }[]) {}': '@range points.x 0..1',
      '/** @range result 0..1 */ function f(result: number) { return 1 }': '@range result 0..1',
      '/** @range MAX 0..1 */ function f(MAX: number) {}': '@range MAX 0..1',
      '/** @range $x, _y 0..1 */ function f($x: number, _y: number) {}': '@range $x 0..1; @range _y 0..1',
      '/** @range x 0..MAX */ function f(x: number) { const MAX = 5 }': '@range x 0..300',
      '/** @range x 0..MAX */ function f(x: number) { var MAX = 5 }': '@range x 0..300',
      'function f(a: number): void;\n/** @range x 0..1 */\nfunction f(x: any) {}': '@range x 0..1',
      'interface I { /** @range x 0..1 */ (x: number): void; /** @range y 0..1 */ new (y: number): I; /** @range 0..1 */ [k: string]: number }':
        '@range x 0..1; @range y 0..1; @range this value 0..1',
      '/** @range x 0..1 */ type F = (x: number) => void': '@range x 0..1',
      '/** @range 0..1 */ type F<T> = T': '@range F 0..1',
      'const o = { /** @range x 0..1 */ m(x: number) {}, /** @range 0..1 */ p: 1, /** @range y 0..1 */ f: (y: number) => y }':
        '@range x 0..1; @range p 0..1; @range y 0..1',
      'interface I { /** @range 0..1 */\n b: number }': '@range b 0..1',
      '/*** @range x 0..1 */ function f(x: number) {}': '@range x 0..1',
      '/**@range x 0..1*/ function f(x: number) {}': '@range x 0..1',
      '/** @range x 0..1 **/ function f(x: number) {}': '@range x 0..1',
      '/**\n *@range x 0..1\n */ function f(x: number) {}': '@range x 0..1',
      '/**\n@range x 0..1\n*/ function f(x: number) {}': '@range x 0..1',
      'function f(/** @range n 0..1 */ cb: (n: number) => void) {}': '@range n 0..1',
      'function f(cb: (/** @range 0..1 */ n: number) => void) {}': '@range n 0..1',
      'function f(this: object, /** @range 0..n */ x: number, n: number) {}': 'x must be in 0..n',
      'function f(/** @pre x < n */ x: number, n: number) {}': 'call must satisfy x < n',
      'function f(/** @length n */ x: number[], n: number) {}': 'x must have a length of n',
      '[1].map(/** @range x 0..1 */ (x) => x);': '@range x 0..1',
      'const o: any = {};\n/** @range x 0..1 */\no.f = (x: number) => x;': '@range x 0..1',
      '/** @range 0..1 */ export const opacity = 2;': '@range opacity 0..1',
      'class A { /** @range 0..1 */ readonly a = 2 }': '@range a 0..1',
    });
  });

  it('is reported where none is read', () => {
    expectReadings({
      'const f = (x: /** @range 0..1 */ number) => x;': 'misplaced «@range»',
      'const f = (x: number /** @range 0..1 */) => x;': 'misplaced «@range»',
      'const f = (x: number /** @range 0..1 */, y: number) => x;': 'misplaced «@range»',
      'const f = (x: number, /** @range 0..1 */\n y: number) => x;': 'misplaced «@range»',
      'const f = (\nx: number, /** @range 0..1 */\n y: number) => x;': 'misplaced «@range»',
      'function f(x: number): /** @range 0..1 */ number { return 0 }': 'misplaced «@range»',
      'function f(x: Array</** @range 0..1 */ number>) {}': 'misplaced «@range»',
      'function f(x: number) { /** @range x 0..1 */ return x }': 'misplaced «@range»',
      'function g(x: number) {}\n/** @range x 0..1 */\nexport { g };': 'misplaced «@range»',
      '/** @range 0..1 */ const { a } = { a: 1 };': 'misplaced «@range»',
      'const { /** @range 0..1 */ a } = { a: 1 };': 'misplaced «@range»',
      'for (/** @range 0..1 */ let i = 0; ; ) {}': 'misplaced «@range»',
      'for (/** @range 0..1 */ const i of [1]) {}': 'misplaced «@range»',
      '/** @range x 0..1 */ class A { constructor(x: number) {} }': 'misplaced «@range»',
      '/** @param x - X. @range 0..1 */ class A { constructor(x: number) {} }': 'misplaced «@range»',
      '/** @range x 0..1 */ interface I { (x: number): void }': 'misplaced «@range»',
      '/** @range x 0..1 */ interface I { x: number }': 'misplaced «@range»',
      '/** @pre a < b */ interface I { a: number; b: number }': 'misplaced «@pre»',
      '/** @range 0..1 */ enum E { A }': 'misplaced «@range»',
      'enum E { /** @range 0..1 */ A }': 'misplaced «@range»',
      'type T = [/** @range 0..1 */ a: number, /** @range 0..1 */ number]': '@range a 0..1; misplaced «@range»',
      "type T = { /** @range 0..1 */ [K in 'a' | 'b']: number }": 'misplaced «@range»',
      'type T = /** @range 0..1 */ number': 'misplaced «@range»',
      'type T = string | /** @range 0..1 */ number': 'misplaced «@range»',
      'interface I { a: number; /** @range 0..1 */\n b: number }': 'misplaced «@range»',
      'interface I {\n a: number /** @range 0..1 */\n b: number\n}': 'misplaced «@range»',
      'class I {\n a = 1 /** @range 0..1 */\n b = 2\n}': 'misplaced «@range»',
      "/** @range x 0..1 */ import a from 'a';": 'misplaced «@range»',
      '/** @range x 0..1 */ namespace N {}': 'misplaced «@range»',
      'function f() {}\n/** @range x 0..1 */': 'misplaced «@range»',
    });
  });

  it('sees only the names that are in scope where it stands', () => {
    expectReadings({
      'class A { max = 5; #min = 1; /** @range v this.#min..this.max */ m(v: number) {} /** @range v 0..this.maxx */ n(v: number) {} }':
        'v must be in this.#min..this.max; unknownProperty «this.maxx» → this.max',
      'const f = /** @range 0..1 */ x => x;': 'missingTarget «@range» → x → return',
      'function f(x: number) {\n /** @range x 0..1 */\n const y = x + 1; }': 'otherTarget «x»',
      'class A { max = 5; /** @range 0..this.max */ set x(v: number) {} }': '@range x 0..this.max',
      'class A { max = 5; /** @pre v < this.max */ set x(v: number) {} }': 'needsFunction «@pre»',
      '/** @range x.a 0..1 */ function f<T>(x: T) {}': 'unknownProperty «a»',
      '/** @range b 0..1 */ function f({ a }: { a: number; b: number }) {}': 'unknownParameter «b» → a',
      '/** @range a 0..1 */ function f(...args: [a: number, b: number]) {}': 'unknownParameter «a» → args',
      '/** @range points.x 0..1 */ function f(points: { x: number }[]) {}': 'unknownProperty «x» → [].x',
      '/** @range x 0..1 */ function f(_x: number) {}': 'unknownParameter «x» → _x',
      '/** @range x 0..K */ function f(x: number) { const K = 5 }': 'notConstant «K»',
      '/** @range y 0..1 */ function f(x: number): void; function f(x: number, y: number): void; function f(x: any, y?: number) {}':
        'unknownParameter «y» → x',
      '/** @range x 0..1 */ type I = { x: number }': 'otherTarget «x» → I.x',
      '/** @flags */ type E = number': 'missingOperands «@flags»',
      '/** @range cb.return 0..1 */ function f(cb: (n: number) => number) {}': 'unknownProperty «return»',
      'function f(/** @range n 0..1 */ x: number, n: number) {}': 'otherTarget «n»',
      'function f(/** @nonzero n */ x: number, n: number) {}': 'otherTarget «n»',
      'function f(/** @distinct b */ a: object, b: object) {}': 'missingOperands «@distinct»',
      '/** @range 0..1 */ function f() {}': 'missingTarget «@range»',
    });
  });

  it('is no contract in a string or a sentence', () => {
    expectReadings({
      '/** @flags */ enum E { A }': '',
      '/** @pattern The glob to match. */ function f(pattern: string) {}': '',
      '/** @param n Cut to @length characters. */ function f(n: string, length: number) {}': '',
      '/** Returns @length. */ function f(length: number) {}': '',
      'const s = "/** @range x 0..1 */"; const t = `${1} // @range x 0..1`;': '',
      '/** @pattern Singleton */ class A {}': '',
    });
  });

  it('has to fit the type of its target', () => {
    expectReadings({
      'interface I { /** @length 1..3 @pattern /a/ */ p: string[] }': '@length p 1..3; @pattern p /a/',
      'interface I { /** @nonempty @oneOf "a" */ p: string[] }': '@nonempty p; @oneOf p "a"',
      'interface I { /** @nonempty */ p: Set<number> }': 'wrongType «@nonempty»',
      'interface I { /** @range 0..1 */ p: Set<number> }': 'wrongType «@range 0..1»',
      'interface I { /** @range 0..1 */ p: Record<string, number> }': 'wrongType «@range 0..1»',
      'interface I { /** @range 0..1 */ p: Promise<number> }': 'wrongType «@range 0..1»',
      'interface I { /** @range 0..1 */ p: Iterable<number> }': 'wrongType «@range 0..1»',
      'interface I { /** @range 0..1 */ p: ArrayLike<number> }': 'wrongType «@range 0..1»',
      'interface I { /** @length 3 */ p: ArrayLike<number> }': '@length p 3',
      'interface I { /** @length 3 */ p: ArrayBuffer }': 'wrongType «@length 3»',
      'interface I { /** @range 0..1 */ p: Date }': 'wrongType «@range 0..1»',
      'interface I { /** @oneOf true */ p: boolean }': '@oneOf p true',
      'interface I { /** @nonzero */ p: boolean }': 'wrongType «@nonzero»',
      'interface I { /** @range 5..6 */ p: 1 | 2 }': 'unsatisfiable «@range 5..6»',
      'interface I { /** @range 0..1 @length 3 */ p: any }': '@range p 0..1; @length p 3',
      'interface I { /** @range 0..1 @range 2..3 */ p: any }': 'unsatisfiable «@range 2..3»',
      'interface I { /** @range 0..1 */ p: unknown }': '@range p 0..1',
      'interface I { /** @range 0..1 */ p: Missing }': '@range p 0..1',
      'interface I { /** @range 0..1 */ p: number | (() => number) }': '@range p 0..1',
      'interface I { /** @range 0..1 */ p: () => number }': 'missingTarget «@range» → return',
      'interface I { /** @range return 0..1 */ p: () => number }': '@range result 0..1',
      'interface I { /** @range n 0..1 */ p: (n: number) => void }': '@range n 0..1',
      'interface I { /** @range 0..1 */ p: (n: number) => void }': 'missingTarget «@range» → n',
      'interface I { /** @range return 0..1 */ p: (n: number) => void }': 'wrongType «@range return 0..1»',
      'interface I { /** @post n > 0 */ p: (n: number) => void }': 'call must satisfy n > 0',
      'interface I { /** @nodiscard */ p: (n: number) => void }': 'noResult «@nodiscard»',
      'interface I { /** @range min 0..1 */ p: { min: number; max: number } }': 'otherTarget «min» → p.min',
      'interface I { /** @range p.min 0..1 */ p: { min: number; max: number } }': '@range p.min 0..1',
      'interface I { /** @pre min <= max */ p: { min: number; max: number } }': 'needsFunction «@pre»',
      'interface I { /** @range 0..1 */ p: [number, string] }': '@range p 0..1',
      'interface I { /** @length 3 */ p: [number, string] }': '@length p 3',
      'interface I { /** @range 0..5 */ p: bigint }': '@range p 0..5',
      'interface I { /** @range 0.2..0.8 */ p: bigint }': 'unsatisfiable «@range 0.2..0.8»',
      'interface I { /** @oneOf 1, 2 */ p: bigint }': 'wrongType «@oneOf 1, 2»',
      'interface I { /** @flags 1n, 2n */ p: bigint }': '@flags p 1n, 2n',
      "interface I { /** @positive */ p: number & { __brand: 'x' } }": '@positive p',
      '/** @range return 0..1 */ function* f() { yield 1 }': 'wrongType «@range return 0..1»',
      '/** @range return 0..1 */ function f() {}': 'wrongType «@range return 0..1»',
      '/** @range x 0..1 */ function f<T extends string>(x: T) {}': 'wrongType «@range x 0..1»',
      '/** @range x 0..1 */ function f(x: string): void; function f(x: number): void; function f(x: any) {}':
        'wrongType «@range x 0..1»',
    });
  });
});

describe('in JavaScript, a tag', () => {
  it('is read on functions, assignments and the types that comments declare', () => {
    const table = {
      '/** @param {number} x @range 0..1 */ function f(x) {}': '@range x 0..1',
      '/** @range x 0..1 */ function f(x) {}': '@range x 0..1',
      '/** @param x {@range 0..1} */ function f(x) {}': '@range x 0..1',
      '/** @param x {number} @range 0..1 */ function f(x) {}': '@range x 0..1',
      '/** @param {...number} x @range 0..1 */ function f(...x) {}': '@range x 0..1',
      '/** @param {object} o\n * @param {number} o.a @range 0..1\n */ function f(o) {}': '@range o.a 0..1',
      '/** @param {object} o\n * @param {number} [o.a=1] It. {@range 0..1}\n */ function f({a}) {}': '@range a 0..1',
      '/** @param {object[]} o\n * @param {number} o[].a @range 0..1\n */ function f(o) {}': '@range o.a 0..1',
      '/** @typedef {number} P @range 0..1 */': '@range P 0..1',
      '/**\n * @typedef {number} P\n * @range 0..1\n */\nfunction g() {}': '@range P 0..1',
      '/**\n * @range 0..1\n * @typedef {number} P\n */': '@range P 0..1',
      '/**\n * @typedef {number} P\n * @range 0..1\n * @typedef {number} Q\n * @positive\n */':
        '@range P 0..1; @positive Q',
      '/**\n * @typedef {object} O\n * @property {number} a - A. {@range 0..1}\n * @property {number} [b] - B. {@positive}\n */':
        '@range a 0..1; @positive b',
      '/**\n * @typedef {object} O\n * @property {object} a\n * @property {number} a.b {@range 0..1}\n */':
        '@range b 0..1',
      '/**\n * @callback C\n * @param {number} a - A. {@range 0..1}\n * @param {number} b {@positive}\n * @returns {number} R {@range 0..5}\n */':
        '@range a 0..1; @positive b; @range result 0..5',
      '/**\n * @callback C\n * @param {number} a\n * @param {number} b\n * @range b 0..1\n */': '@range b 0..1',
      '/**\n * @overload\n * @param {number} a {@range 0..1}\n * @returns {void}\n */\n/**\n * @overload\n * @param {string} a\n * @returns {void}\n * @nonempty a\n */\n/** @param {any} a */\nfunction f(a) {}':
        '@range a 0..1; @nonempty a',
      '/** @type {number} @range 0..1 */ let v = 0;': '@range v 0..1',
      '/** @type {(n: number) => void} @range x 0..1 */ const v = (x) => {};': '@range x 0..1',
      'class A { constructor() { /** @range 0..1 */ this.x = 0 } }': '@range x 0..1',
      'function A() {}\n/** @range x 0..1 */\nA.prototype.m = function (x) {};': '@range x 0..1',
      '/** @range x 0..1 */\nexports.f = function (x) {};': '@range x 0..1',
      '/** @range x 0..1 */\nexports.f = exports.g = function (x) {};': '@range x 0..1',
      '/** @range x 0..1 */\nconst f = exports.g = function (x) {};': '@range x 0..1',
      '/** @range x 0..1 */\nmodule.exports = (x) => {};': '@range x 0..1',
      '/** @range x 0..1 */\nfunction f(x = null) {}': '@range x 0..1',
      '/** @range 0..1 */\nlet v = null;': '@range v 0..1',
      '/** @range o.a 0..1 */\nfunction f(o = {}) {}': '@range o.a 0..1',
      '/** @range a 0..1 */\nfunction f({ a = 1 } = {}) {}': '@range a 0..1',
      '/** @range x 0..1 */\nfunction f(x = []) {}': '@range x 0..1',
      '/**\n * @param {{a: number}} o\n * @param {(n: number) => void} cb\n * @param {number} x @range 0..1\n */\nfunction g(o, cb, x) {}':
        '@range x 0..1',
      '/**\n * @typedef {(n: number) => void} F\n * @range n 0..1\n */': '@range n 0..1',
      '/** @type {function(number): void} @range x 0..1 */ const f = (x) => {};': '@range x 0..1',
    };
    expectReadings(table, undefined, 'js');
  });

  it('is reported where TypeScript has no declaration for it', () => {
    const table = {
      '/** @param {string} x @range 0..1 */ function f(x) {}': 'wrongType «@range 0..1»',
      '/**\n * @typedef {object} O\n * @property {number} a - A. @range 0..1\n * @property {number} b - B. @positive\n * @property {number} c\n */':
        '@range a 0..1; cutShort «@positive» → /**\n * @typedef {object} O\n * @property {number} a - A. {@range 0..1}\n * @property {number} b - B. {@positive}\n * @property {number} c\n */',
      '/**\n * @typedef {object} O\n * @property {number} a\n * @range 0..1\n * @property {number} b\n * @positive\n */':
        '@range a 0..1; cutShort «@positive» → /**\n * @typedef {object} O\n * @property {number} a\n * {@range 0..1}\n * @property {number} b\n * {@positive}\n */',
      '/**\n * @typedef {object} O\n * @property {number} a\n * @property {number} b\n * @range a 0..1\n */':
        'otherTarget «a»',
      '/**\n * @typedef {{ a: number }} O\n * @range a 0..1\n */': 'otherTarget «a» → O.a',
      '/**\n * @callback C\n * @param {number} a - A. @range 0..1\n * @param {number} b - B. @positive\n * @returns {number} @range 0..5\n */':
        '@range a 0..1; @range result 0..5; cutShort «@positive» → /**\n * @callback C\n * @param {number} a - A. {@range 0..1}\n * @param {number} b - B. {@positive}\n * @returns {number} {@range 0..5}\n */',
      '/**\n * @typedef {number} P\n * @param {number} x @range 0..1\n */\nfunction g(x) {}': 'misplaced «@range»',
      '/** @type {(n: number) => void} @range n 0..1 */ const v = (x) => {};': 'unknownParameter «n» → x',
      'class A { constructor() { /** @type {number} @range 0..1 */ this.x; } }': 'misplaced «@range»',
      '/** @property {number} a @range 0..1 */\nclass A {}': 'misplaced «@range»',
    };
    expectReadings(table, undefined, 'js');
  });
});
