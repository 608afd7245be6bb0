import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const DECLARATIONS = `
  declare const expect: any, expectAsync: any, assert: any, t: any, should: any, it: any, fail: any, done: any;
  declare const assertThrows: any, assertRejects: any, throwError: any, catchError: any, throwIfMissing: any;
  /** @positive n */
  declare function tagged(n: number): any;
  function guarded(n: number): any { if (n <= 0) throw new Error(); }
`;

/** Each line is tried with a contract from a tag, and with one from a guard. */
function expectForEachSource(code: string) {
  const bodies = ['tagged', 'guarded'].map(
    (name) => `async function ${name}Test() {${code.replaceAll('bad(', `${name}(`)}\n}`,
  );
  expectLabels(DECLARATIONS + bodies.join('\n'));
}

describe('a call that a test expects to throw', () => {
  it('is not reported within an assertion of any common library', () => {
    expectForEachSource(`
      expect(() => bad(0)).toThrow(); //=> proven
      expect(() => 'x'.repeat(-1)).toThrow(RangeError); //=> proven
      expect(function () { bad(0); }).toThrowErrorMatchingInlineSnapshot(); //=> proven
      expect.soft(() => [1].map(() => bad(0))).toThrowError(); //=> proven
      await expect(bad(0)).rejects.toThrow(); //=> proven
      await expect(async () => { await bad(0); }).rejects.not.toBeNull(); //=> proven
      await expect(bad(0).then(String)).rejects.toThrow(); //=> proven
      await expectAsync(bad(0)).toBeRejectedWithError(); //=> proven
      expect(() => bad(0)).to.throw(); //=> proven
      expect(bad(0)).to.eventually.be.rejectedWith(Error); //=> proven
      ((() => bad(0)) as any).should.throw(); //=> proven
      bad(0).should.be.rejected; //=> proven
      should.throw(() => bad(0)); //=> proven
      should(() => bad(0)).throw(); //=> proven
      assert.throws(() => bad(0)); //=> proven
      await assert.rejects(bad(0)); //=> proven
      await assert.isRejected(bad(0)); //=> proven
      t.throws(() => bad(0)); //=> proven
      await t.throwsAsync(() => bad(0)); //=> proven
      t.assert.throws(() => bad(0)); //=> proven
      assertThrows(() => bad(0)); //=> proven
      await assertRejects(() => bad(0)); //=> proven
      it.fails('a', () => bad(0)); //=> proven
      for (const n of [0, -1]) expect(() => bad(n)).toThrow(); //=> proven`);
  });

  it('is not reported when it reaches the assertion by a name or a helper', () => {
    expectForEachSource(`
      const act = () => bad(0); //=> proven
      expect(act).toThrow();
      const promise = bad(0); //=> proven
      await expect(promise).rejects.toThrow();
      function setUp() { bad(0); } //=> proven
      expect(() => setUp()).toThrow();
      const refuses = (label: string, work: () => void) => expect(work).toThrow();
      refuses('zero', () => bad(0)); //=> proven
      function messageOf(work: () => void) { try { work(); } catch (error) { return String(error); } assert.fail(); }
      messageOf(() => bad(0)); //=> proven
      const runs = (work: () => void) => work();
      runs(() => bad(0)); //=> violation
      const fine = () => bad(0); //=> violation
      expect(fine).not.toThrow();`);
  });

  it('is not reported where the test catches the error itself', () => {
    expectForEachSource(`
      it('a', () => { try { t.log(); bad(0); fail(); } catch {} }); //=> proven
      it('z', () => { try { t.log(); t.log(); bad(0); it('y', () => fail()); } catch {} }); //=> violation
      it('b', () => { try { t.log(); bad(0); throw new Error('no throw'); } catch {} }); //=> proven
      it('c', () => { try { t.log(); bad(0); expect(true).toBe(false); } catch {} }); //=> proven
      it('d', () => { try { t.log(); t.log(); bad(0); } catch (error) { expect(error).toBeTruthy(); } }); //=> proven
      it('e', () => { let caught; try { t.log(); t.log(); bad(0); } catch (error) { caught = error; } assert(caught); }); //=> proven
      it('f', () => bad(0).then(fail, (error: Error) => assert.ok(error))); //=> proven
      it('g', () => bad(0).then(fail).catch((error: Error) => expect(error).toBeTruthy())); //=> proven
      it('h', () => { try { t.log(); t.log(); bad(0); } catch (error) { done(error); } }); //=> violation
      it('i', () => { try { t.log(); } catch (error) { expect(error); bad(0); } }); //=> violation`);
  });

  it('is one whose rejection is handled further down its chain, or later', () => {
    expectLabels(`
      async function load(n: number) { if (n < 1) throw new Error(); }
      export async function callers() {
        await load(0).then(() => 1).catch(() => 0); //=> proven
        await load(0).then(() => 1, () => 0); //=> proven
        await load(0).finally(() => {}).catch(() => 0); //=> proven
        const loading = load(0); //=> proven
        await loading.catch(() => 0);
        const unhandled = load(0); //=> violation
        await unhandled.then(() => 1);
        await load(0).then(() => 1); //=> violation
      }`);
  });

  it('is told from one that only looks alike', () => {
    expectForEachSource(`
      expect(() => bad(0)).not.toThrow(); //=> violation
      expect(() => bad(0)).to.not.throw(); //=> violation
      await expect(bad(0)).resolves.toBe(1); //=> violation
      expect(bad(0)).toBe(1); //=> violation
      assert.doesNotThrow(() => bad(0)); //=> violation
      t.notThrows(() => bad(0)); //=> violation
      should.not.throw(() => bad(0)); //=> violation
      throwError(() => bad(0)); //=> violation
      catchError(() => bad(0)); //=> violation
      throwIfMissing(bad(0)); //=> violation
      Promise.reject(bad(0)); //=> violation`);
  });
});
