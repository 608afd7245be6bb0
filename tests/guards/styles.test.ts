import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';
import { PLATFORM } from '../support/program.js';

describe('a guard', () => {
  it('is a throw on any branch that the arguments decide', () => {
    expectLabels(`
      function month(n: number) { if (n < 1 || n > 12) throw new RangeError('month'); }
      function otherwise(n: number) { if (n >= 0) { console.log(n); } else { throw new Error(); } }
      function last(n: number) { if (n >= 0) return Math.sqrt(n); throw new Error(); }
      function chain(unit: string) {
        if (unit === 's') return 1;
        else if (unit === 'm') return 60;
        else throw new Error(unit);
      }
      function nested(n: number, strict: boolean) { if (strict) { if (n < 0) throw new Error(); } }
      function logs(n: number) { if (n < 0) { const error = new Error(); console.error(error); throw error; } }
      function second(a: number, b: number) { if (a < 0) throw new Error(); if (b < a) throw new Error(); }
      function ladder(a: number, b: number) { if (a < 0) throw new Error(); else if (b < 0) throw new Error(); }
      function requireName(name: string) { if (!name) throw new Error(); }
      function truthy(name?: string) { if (!name) throw new Error(); }
      function typed(value: unknown) { if (typeof value !== 'string') throw new TypeError(); }
      function slug(text: string) { if (!/^[a-z]+$/.test(text)) throw new Error(); }
      function listed(mode: string) { const modes = ['r', 'w']; if (!modes.includes(mode)) throw new Error(); }
      const isOdd = (n: number) => n % 2 === 1;
      function even(n: number) { if (isOdd(n)) throw new Error(); }
      function big(n: bigint) { if (n < 0n) throw new Error(); }
      function promised(n: number) { if (n < 0) return Promise.reject(new Error()); return Promise.resolve(n); }
      month(13); //=> violation
      export function callers(n: number, unknown: number, flag: boolean, other: boolean) {
        month(12); //=> proven
        month(NaN); //=> proven
        month(flag ? 0 : 13); //=> violation
        if (n > 12) month(n); //=> violation
        if (n >= 12) month(n); //=> proven
        month(n); //=> proven
        month(other ? 0 : 1); //=> proven
        for (let i = 0; i < 12; i++) month(i); //=> violation
        for (let i = 1; i < 14; i++) month(i); //=> proven
        otherwise(-1); //=> violation
        otherwise(0); //=> proven
        last(-1); //=> violation
        last(4); //=> proven
        chain('h'); //=> violation
        chain('m'); //=> proven
        nested(-1, true); //=> violation
        nested(-1, false); //=> proven
        nested(-1, flag); //=> proven
        logs(-1); //=> violation
        second(2, 1); //=> violation
        second(n, 1); //=> proven
        ladder(unknown, -1); //=> violation
        requireName(''); //=> violation
        truthy(''); //=> violation
        truthy(); //=> violation
        typed(1); //=> violation
        typed('1'); //=> proven
        slug('A'); //=> violation
        slug('a'); //=> proven
        listed('x'); //=> violation
        listed('w'); //=> proven
        even(3); //=> violation
        even(2); //=> proven
        big(-1n); //=> violation
        void promised(-1); //=> violation
      }`);
  });

  it('is a case of a switch that throws, or the lack of one that returns', () => {
    expectLabels(`
      enum Mode { Read, Write, Append }
      function open(mode: Mode) {
        switch (mode) { case Mode.Read: case Mode.Write: break; default: throw new Error(); }
      }
      function after(unit: string) {
        switch (unit) { case 's': return 1; case 'm': return 60; }
        throw new Error();
      }
      function banned(scheme: string) {
        switch (scheme) { case 'ftp': case 'gopher': throw new Error(); default: return scheme; }
      }
      function falls(n: number) {
        switch (n) { case 1: console.log(n); default: throw new Error(); case 2: return n; }
      }
      function fallsOut(n: number) { switch (n) { default: console.log(n); case 1: return n; case 2: throw new Error(); } }
      function ladder(n: number) {
        switch (true) { case n < -10: return 0; case n < 0: throw new Error(); default: return n; }
      }
      function inner(kind: string, n: number) {
        switch (kind) { case 'log': if (n <= 0) throw new Error(); break; case 'abs': n = Math.abs(n); break; case 'id': return; }
        if (n < 0) throw new Error();
      }
      function lowered(unit: string) { switch (unit.toLowerCase()) { case 's': return 1; default: throw new Error(); } }
      export function callers(mode: Mode) {
        open(Mode.Append); //=> violation
        open(Mode.Write); //=> proven
        open(mode); //=> proven
        after('h'); //=> violation
        after('s'); //=> proven
        banned('ftp'); //=> violation
        banned('http'); //=> proven
        falls(1); //=> violation
        falls(3); //=> violation
        falls(2); //=> proven
        fallsOut(3); //=> proven
        fallsOut(2); //=> violation
        ladder(-20); //=> proven
        ladder(-1); //=> violation
        inner('log', 0); //=> violation
        inner('abs', -1); //=> proven
        inner('id', -1); //=> proven
        inner('other', -1); //=> violation
        lowered('S'); //=> proven
      }`);
  });

  it('is an assertion of any common kind', () => {
    expectLabels(
      `
      import assert, { ok } from 'node:assert';
      import * as checks from 'node:assert';
      import { invariant as tiny } from 'tiny';
      function demand(condition: unknown, message = ''): asserts condition { if (!condition) throw new Error(message); }
      function ensure(condition: boolean) { if (condition) return; throw new Error(); }
      function must(message: string, condition: boolean) { if (!condition) throw new Error(message); }
      function warnUnless(condition: boolean) { if (!condition) console.warn('no'); }
      function assertPositive(n: number): asserts n is number { if (n <= 0) throw new Error(); }
      function byConsole(n: number) { console.assert(n > 0, 'positive'); }
      function byNode(n: number) { assert(n > 0); }
      function byOk(n: number) { assert.ok(n > 0); }
      function byImport(n: number) { ok(n > 0); }
      function byNamespace(n: number) { checks.ok(n > 0); }
      function byEqual(n: number) { assert.strictEqual(n % 2, 1); }
      function byNotEqual(n: number) { assert.notStrictEqual(n, 0); }
      function byMatch(text: string) { assert.match(text, /^a/); }
      function byFail(n: number) { if (n <= 0) assert.fail('no'); }
      function byPackage(n: number) { tiny(n > 0); }
      function byOwn(n: number) { demand(n > 0); }
      function byUndeclared(n: number) { ensure(n > 0); }
      function bySecond(n: number) { must('positive', n > 0); }
      function byWarning(n: number) { warnUnless(n > 0); }
      function byType(n: number) { assertPositive(n); }
      function byParameter(n: number, assert: (condition: boolean) => void) { assert(n > 0); }
      function byNegation(n: number) { assert(!(n <= 0)); }
      export function callers() {
        byConsole(0); //=> violation
        byConsole(1); //=> proven
        byNode(0); //=> violation
        byOk(0); //=> violation
        byImport(0); //=> violation
        byNamespace(0); //=> violation
        byEqual(0); //=> violation
        byEqual(1); //=> proven
        byNotEqual(0); //=> violation
        byNotEqual(-0); //=> proven
        byMatch('b'); //=> violation
        byMatch('a'); //=> proven
        byFail(0); //=> violation
        byPackage(0); //=> violation
        byOwn(0); //=> violation
        byUndeclared(0); //=> violation
        bySecond(0); //=> violation
        byWarning(0); //=> proven
        byType(0); //=> violation
        byParameter(0, () => {}); //=> proven
        byNegation(0); //=> violation
        byNegation(1); //=> proven
      }`,
      {
        compilerOptions: PLATFORM,
        files: { 'node_modules/tiny/index.d.ts': 'export function invariant(test: unknown): asserts test;' },
      },
    );
  });

  it('may be an assertion to which NaN equals NaN', () => {
    expectLabels(
      `import assert from 'node:assert';
      function same(a: number, b: number) { assert.strictEqual(a, b); }
      same(NaN, NaN); //=> proven
      same(NaN, 1); //=> violation`,
      { compilerOptions: PLATFORM },
    );
  });

  it('is a call of a helper that never returns', () => {
    expectLabels(
      `
      import { redirect } from 'router';
      function oops(message: string): never { throw new Error(message); }
      const bail = () => { throw new Error(); };
      declare const Debug: { halt(): never };
      class Parser {
        private complain(): never { throw new Error(); }
        skip(n: number) { if (n < 0) this.complain(); }
      }
      function statement(n: number) { if (n < 0) oops('negative'); }
      function inferred(n: number) { if (n < 0) bail(); }
      function member(n: number) { if (n < 0) return Debug.halt(); }
      function logical(n: number) { n >= 0 || oops('negative'); }
      const choice = (n: number) => (n >= 0 ? n : oops('negative'));
      const missing = (name?: string) => name ?? oops('missing');
      function leaves(n: number) { if (n < 0) redirect('/'); }
      export function callers(parser: Parser) {
        statement(-1); //=> violation
        statement(1); //=> proven
        inferred(-1); //=> violation
        member(-1); //=> violation
        parser.skip(-1); //=> violation
        logical(-1); //=> violation
        choice(-1); //=> violation
        choice(1); //=> proven
        missing(); //=> violation
        missing(''); //=> proven
        leaves(-1); //=> proven
      }`,
      { files: { 'node_modules/router/index.d.ts': 'export function redirect(url: string): never;' } },
    );
  });

  it('is not what a function does that always throws', () => {
    expectLabels(`
      function stop(): never { throw new Error(); }
      function unwritten(n: number): number { throw new Error(String(n)); }
      function either(n: number): number { if (n < 0) throw new RangeError(); throw new Error(); }
      function byCode(code: number): void { switch (code) { case 404: throw new Error('a'); default: throw new Error('b'); } }
      function byHelper(n: number): void { if (n < 0) throw new RangeError(); stop(); }
      function wrapper(n: number) { return either(n); }
      export const a = () => unwritten(1); //=> proven
      export const b = () => either(-1); //=> proven
      export const c = () => byCode(404); //=> proven
      export const d = () => byHelper(-1); //=> proven
      export const e = () => wrapper(-1); //=> proven`);
  });
});
