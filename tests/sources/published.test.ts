/** Holds the reports on what a `.d.ts` file loses against what TypeScript really emits. */
import { describe, expect, it } from 'vitest';
import { projectOf } from '../../src/program/project.js';
import { Catalogue } from '../../src/sources/catalogue.js';
import { readSettings } from '../../src/sources/settings.js';
import { statesNothing } from '../../src/sources/reading.js';
import { findTagged } from '../../src/sources/tags/strays.js';
import { expectLabels, lint } from '../support/lint.js';
import { compile, ROOT } from '../support/program.js';

const LIMITS = `export const TOP = 9; export const DAY = 24 * 60; export enum Shade { Dark = 1 }`;
const bounded = (bound: string) => `\n/** @range x 0..${bound} */\nexport function f(x: number) {}`;
const listed = (list: string) => `\n/** @oneOf x ${list} */\nexport function f(x: string | number) {}`;
const TAG = '/** @positive x */';
const OWN = '/** @positive */';

/** Each sample has one tag, on something that it exports. */
const SAMPLES = {
  kept: [
    bounded('9'),
    bounded('Number.MAX_SAFE_INTEGER'),
    bounded('2*Math.PI'),
    `export const MAX = 9;${bounded('MAX - 1')}`,
    `const MAX = 9; export { MAX };${bounded('MAX')}`,
    `const MAX = 9; export default MAX;${bounded('MAX')}`,
    `const MAX = 9;${bounded('9 -- MAX')}`,
    `export const SIZES = { top: 9 } as const;${bounded('SIZES.top')}`,
    `export class A { static readonly TOP = 9 }${bounded('A.TOP')}`,
    `export namespace N { export const TOP = 9 }${bounded('N.TOP')}`,
    `import { TOP } from './limits.js'; export { TOP };${bounded('TOP')}`,
    `export const ALL = ['a', 'b'] as const;${listed('ALL')}`,
    `const ALL = ['a', 'b'] as const; export type One = (typeof ALL)[number];${listed('ALL')}`,
    `export enum E { A = 1 }${listed('E')}`,
    `enum E { A = 1, B }\nexport function g(e = E.A) {}${listed('E')}`,
    `import { Shade } from './limits.js';\n/** @flags x Shade */\nexport function f(x: Shade) {}`,
    `export const f = (${OWN} x: number) => x;`,
    `${TAG}\nexport const f = (x: number) => x;`,
    `${TAG}\nexport default (x: number) => x;`,
    `${TAG}\nfunction f(x: number) {}\nexport { f };`,
    `${TAG}\n/** More. */\nexport function f(x: number) {}`,
    `export function f({ ${OWN} x }: { x: number }) {}`,
    `export type F = (${OWN} x: number) => void;`,
    `export interface I {\n${OWN}\nx: number }`,
    `export interface I {\nm(${OWN} x: number): void }`,
    `export class A {\nconstructor(${OWN} x: number) {} }`,
    `export class A {\nm = (${OWN} x: number) => x }`,
    `export const o = {\n${TAG}\nm(x: number) {} };`,
    `export const o = {\n${TAG}\nm: (x: number) => x };`,
    `${TAG}\nexport function f(x: number): void;\nexport function f(x: unknown) {}`,
    `export function make() { return (${OWN} x: number) => x; }`,
    `declare const d: any;\nexport class A {\n@d\n${TAG}\nm(x: number) {} }`,
    `export const SIZES = { a: 1, b: 2 } as const;${listed('SIZES')}`,
    `export const SIZES = { a: 1, b: 2 } as const;${listed('Object.keys(SIZES)')}`,
  ],
  lostConstant: [
    `const MAX = 9;${bounded('MAX')}`,
    `const MAX = 9; export const TWICE = MAX * 2;${bounded('MAX')}`,
    `const MAX = 9;\n/** @pre x < MAX */\nexport function f(x: number) { return x < MAX; }`,
    `const MAX = 9;\n/** @range x y..MAX */\nexport function f(x: number, y: number) {}`,
    `const MAX = 9;\n/** @range 0..MAX */\ntype Level = number;\nexport function f(x: Level) {}`,
    `const MAX = 9;\nexport class A {\n/** @range 0..MAX */\nx = 1 }`,
    `import { TOP } from './limits.js';${bounded('TOP')}`,
    `import * as limits from './limits.js';${bounded('limits.TOP')}`,
    `enum E { A = 1 }${listed('E')}`,
    `const WORD = /^a$/;\n/** @pattern x WORD */\nexport function f(x: string) {}`,
  ],
  lostValue: [
    `export const MAX = 60 * 1000;${bounded('MAX')}`,
    `export const MAX: number = 9;${bounded('MAX')}`,
    `export const SIZES = { top: 9 };${bounded('SIZES.top')}`,
    `export const SIZES = { top: 3 * 3, low: 1 } as const;${bounded('SIZES.top')}`,
    `export const SIZES = Object.freeze({ top: 9 });${bounded('SIZES.top')}`,
    `export class A { private static readonly TOP = 9 }${bounded('A.TOP')}`,
    `import { DAY } from './limits.js'; export { DAY };${bounded('DAY')}`,
    `export const ALL = ['a', 'b'];${listed('ALL')}`,
    `export const ALL = new Set(['a', 'b']);${listed('ALL')}`,
    `export const WORD = /^a$/;\n/** @pattern x WORD */\nexport function f(x: string) {}`,
  ],
  lostTag: [
    `export const o = { ${TAG} m(x: number) {} };`,
    `export const o = {\nm(${OWN} x: number) {} };`,
    `export const o = Object.freeze({\nm: (${OWN} x: number) => x });`,
    `export default {\nm(${OWN} x: number) {} };`,
    `export function make() { return {\nm(${OWN} x: number) {} }; }`,
    `export function make() {\nreturn ${TAG} (x: number) => x; }`,
    `export const K = class {\nm(${OWN} x: number) {} };`,
    `export const f = ${TAG} (x: number) => x;`,
    `export ${TAG} function f(x: number) {}`,
    `declare const d: any;\nexport class A {\n@d ${TAG} m(x: number) {} }`,
    `export interface I { ${OWN} x: number }`,
    `export function f(o: { ${OWN} x: number }) {}`,
    `export function f(x: number): void;\n${TAG}\nexport function f(x: unknown) {}`,
  ],
};

function catalogueOf(files: Record<string, string>) {
  const program = compile(files, { declaration: true, noEmit: false, emitDeclarationOnly: true });
  return { program, catalogue: new Catalogue({ ...projectOf(program), settings: readSettings(undefined) }) };
}

describe('where declaration is on', () => {
  const samples = Object.entries(SAMPLES).flatMap(([reason, codes]) => codes.map((code) => ({ reason, code })));
  const source = catalogueOf({
    'limits.ts': LIMITS,
    ...Object.fromEntries(samples.map(({ code }, at) => [`${at}.ts`, code])),
  });
  const emitted: Record<string, string> = {};
  source.program.emit(undefined, (name, text) => (emitted[name.slice(ROOT.length + 1)] = text));
  const published = catalogueOf(emitted);

  it.each(samples.map((sample, at) => ({ ...sample, at })))('$reason: $code', ({ reason, at }) => {
    const [file, typings] = [
      source.program.getSourceFile(`${ROOT}/${at}.ts`),
      published.program.getSourceFile(`${ROOT}/${at}.d.ts`),
    ];
    if (!file || !typings) throw new Error('Nothing was emitted.');
    const { subjects } = findTagged(typings, published.catalogue.context);
    const arrives = subjects.some(({ declaration }) => !statesNothing(published.catalogue.readingOf(declaration)));
    expect(arrives).toBe(reason === 'kept');
    expect(source.catalogue.faultsIn(file).map((fault) => fault.reason)).toEqual(arrives ? [] : [reason]);
  });

  it('still enforces such a tag, and says nothing of what no other project sees', () => {
    const code = `const MAX = 9;
      /** @range x 0..MAX */ //=> invalid
      export function shown(x: number) {
        /** @range y 0..MAX */ function inner(y: number) {}
        inner(1);
      }
      shown(10); //=> violation
      /** @range x 0..MAX */ function hidden(x: number) {}
      const local = { /** @range x 0..MAX */ m(x: number) {} };
      export const typed: { m(x: number): void } = { m(/** @finite */ x) {} };
      export class A {
        /** @range x 0..MAX */ private m(x: number) {}
        /** @range 0..MAX */ #n = 1;
      }
      /** @internal @range x 0..MAX */
      export function stripped(x: number) {}`;
    expectLabels(code, { compilerOptions: { declaration: true, stripInternal: true } });
    expect(lint(code).map(({ ruleId }) => ruleId)).not.toContain('contracts/valid-contract');
  });
});
