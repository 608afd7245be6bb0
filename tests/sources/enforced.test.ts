/** A tag that is read has to be enforced too: these go from the comment to the report. */
import { expect, it } from 'vitest';
import { expectLabels, lint, underlined } from '../support/lint.js';

it('enforces tags wherever they stand in TypeScript', () => {
  expectLabels(`
    const MAX = 9;
    /** @range n 0..MAX */ /** Stacked. */ function stacked(n: number) { const MAX = 1; return MAX; }
    stacked(9); //=> proven
    stacked(10); //=> violation
    /** @pre n <= MAX */ function hidden(n: number) { const MAX = 1; return MAX; }
    hidden(9); //=> proven
    declare function memo<T>(f: T): T;
    /** @nonzero n */ const wrapped = memo((n: number) => n);
    wrapped(0); //=> violation
    /** @nonzero x */ const typed: (n: number) => void = (x) => {};
    typed(0); //=> violation
    type Plain = (n: number) => void;
    /** @nonzero x */ const aliased: Plain = (x) => {};
    aliased(0); //=> violation
    /** @nonzero n */ type Divide = (n: number) => void;
    export function use(divide: Divide, /** @nonzero n */ callback: (n: number) => void) {
      divide(0); callback(0); //=> violation violation
    }
    /** @nonzero a, options.b, rest.c */
    function parts({ a: renamed, ...rest }: { a: number; b: number; c: number }) {}
    parts({ a: 0, b: 0, c: 0 }); //=> violation violation violation
    /** @nonzero a */ function pair(...[a, b]: [number, number]) {}
    pair(0, 0); //=> violation
    /** @nonzero points[].x @range text.length 1..2 @range points.length ..1 */
    declare function plot(points: { x: number }[], text: string): void;
    plot([{ x: 0 }], 'a'); //=> violation
    plot([], 'abc'); //=> violation
    plot([{ x: 1 }, { x: 1 }], 'a'); //=> violation
    /** @range Box.size 0..1 */ type Box = { size: number };
    export const box: Box = { size: 2 }; //=> violation
    /** @range 0..1 */ export const opacity = 2; //=> violation
    export const tuple: [/** @nonzero */ first: number] = [0]; //=> violation
    export const counts: { /** @nonzero */ [name: string]: number } = { a: 0 }; //=> violation
    const literal = { /** @nonzero n */ method(n: number) {}, /** @nonzero */ size: 1 };
    literal.method(0); literal.size = 0; //=> violation violation
    function expando() {}
    /** @nonzero n */ expando.run = (n: number) => n;
    expando.run(0); //=> violation
    /** @oneOf text "a @b", "c" */ declare function quoted(text: string): void;
    quoted('a @b'); //=> proven
    /** @pre \`low < high\` */ declare function ordered(low: number, high: number): void;
    ordered(2, 1); //=> violation
    /** @post result > 0 */ function shadowed(result: number) { return 0; } //=> violation
    /** @length 2 */ type Pair = ArrayLike<number>;
    export const three: Pair = [1, 2, 3]; //=> violation
    /** @param n {@range 1..10} */ function noDescription(n: number) {}
    noDescription(11); //=> violation`);
});

it('enforces tags wherever they stand in JavaScript', () => {
  expectLabels(
    `/** @typedef {number} Percent @range 0..100 */
    /**
     * @typedef {object} Options
     * @property {number} retries - How often. {@range 0..5}
     * @property {Percent} [load]
     * @property {number} [delay] @positive
     */
    /**
     * @callback Divide
     * @param {number} by {@nonzero}
     */
    /** @typedef {(by: number) => void} Arrow @nonzero by */
    /** @param {Options} options @param {Divide} divide @param {Arrow} arrow */
    function run(options, divide, arrow) {
      run({ retries: 6, load: 101, delay: 0 }, divide, arrow); //=> violation violation violation
      divide(0); arrow(0); //=> violation violation
    }
    /**
     * @param {{ a: number }} box
     * @param {function(number): void} callback
     * @param {number} share @range 0..1
     */
    function beside(box, callback, share) { callback(5); }
    beside({ a: 5 }, () => {}, 1); //=> proven
    beside({ a: 5 }, () => {}, 5); //=> violation
    /**
     * @param {object} size
     * @param {number} size.width @positive
     * @param {number} size.height @positive
     */
    function draw(size) {}
    draw({ width: 0, height: 0 }); //=> violation violation
    /** @param n {@range 1..10} */
    function untyped(n = null) {}
    untyped(11); //=> violation
    /** @type {(n: number) => void} @nonzero x */
    const typed = (x) => {};
    typed(0); //=> violation
    class Layer {
      constructor() {
        /** @range 0..1 */
        this.opacity = 1;
      }
    }
    new Layer().opacity = 2; //=> violation
    function Old() {}
    /** @nonzero n */
    Old.prototype.divide = function (n) {};
    new Old().divide(0); //=> violation
    /**
     * @overload
     * @param {number} a {@nonzero}
     * @returns {void}
     */
    /**
     * @overload
     * @param {string} a {@nonempty}
     * @returns {void}
     */
    /** @param {any} a */
    function either(a) {}
    either(0); either(''); //=> violation violation`,
    { filename: 'main.js' },
  );
});

it('enforces the tags of a dependency, with the constants that its typings keep, and reports none of its faults', () => {
  const files = {
    'node_modules/gauge/limits.d.ts': `
      export declare const TOP = 10;
      export declare const UNITS: readonly ['bar', 'psi'];
      export declare enum Mode { Slow = 1, Fast = 2 }`,
    'node_modules/gauge/index.d.ts': `
      import { Mode, UNITS } from './limits.js';
      import type * as limits from './limits.js';
      /** @range level 0..limits.TOP @oneOf unit UNITS @flags mode Mode */
      export declare const set: (level: number, unit: string, mode: number) => void;
      /** @range level 0..DROPPED */
      export declare function broken(level: number): void;
      export declare function Dial(props: { /** @positive */ size: number }): any;`,
  };
  expectLabels(
    `import { broken, Dial, set } from 'gauge';
    set(10, 'bar', 3); //=> proven
    set(11, 'pa', 4); //=> violation violation violation
    broken(-1); //=> proven
    <Dial size={0} />; //=> violation
    <p>/** @range x 1..2 */ // @nonzero</p>; //=> proven`,
    { files, filename: 'main.tsx' },
  );
});

it('neither enforces nor reports the tags that the settings ignore', () => {
  expectLabels(
    `/** @pre The list is sorted. @Non-Zero n @ranges n 1..2 @minimum n 5 @integer n */
    declare function f(n: number): void;
    // @pre n > 0
    f(0); //=> proven
    f(0.5); //=> violation`,
    { settings: { ignoreTags: ['pre', '@nonzero', 'ranges', 'minimum'] } },
  );
});

it.for([
  ['a byte-order mark', (code: string) => `\uFEFF${code}`],
  ['CRLF', (code: string) => code.replaceAll('\n', '\r\n')],
  ['tabs', (code: string) => code.replaceAll(' ', '\t')],
  ['no-break spaces', (code: string) => code.replaceAll(' ', '\u00a0')],
  ['trailing spaces', (code: string) => code.replaceAll('\n', ' \t\n')],
] as const)('gives the same reports for a file with %s', ([, vary]) => {
  const code = vary(`/**
 * Größe 📏
 * @range größe 1..
 * @range 幅, 𝑥 1 .. MAX - 1 Pixel
 * @pattern name ^[a-zä]+$
 * @oneOf name "ä",
 *   "b"
 * @pre größe <
 *   幅 -- 📏
 * @nonzero grösse
 */
declare function f(größe: number, 幅: number, 𝑥: number, name: string): void;
const MAX = 10;
f(1, 9, 9, 'ä');
f(0, 10, 11, 'c');
f(5,4,4,'b');`);
  expect(lint(code).map((report) => underlined(code, report))).toEqual([
    'grösse',
    '0',
    '10',
    '11',
    "'c'",
    "f(5,4,4,'b')",
  ]);
});
