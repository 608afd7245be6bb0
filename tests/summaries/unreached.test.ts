import { describe, it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';
import { PLATFORM } from '../support/program.js';

it('lets a caller catch what a validator may throw before the site is reached', () => {
  expectVerdicts(`
    declare const rules: ((n: number) => void)[];
    export function show(width: number) { for (const rule of rules) rule(width); size(width); }
    export function tryToShow(width: number) { try { show(width); } catch { use(); } }
    export function bare(width: number) { use(); size(width); }
    try { show(0); } catch { use(); } //=> proven
    tryToShow(0); //=> proven
    show(0); //=> violation
    try { bare(0); } catch { use(); } //=> violation`);
});

describe('a closure that runs later', () => {
  it('needs nothing if its timer may be cancelled, or its object may change first', () => {
    expectVerdicts(
      `
      export function kept(n: number) { const timer = setTimeout(() => size(n)); return () => clearTimeout(timer); }
      export function cancelled(n: number) { const timer = setTimeout(() => size(n)); if (n < 1) clearTimeout(timer); }
      export function left(box: { width: number }) { queueMicrotask(() => size(box.width)); }
      export function mended(box: { width: number }) { queueMicrotask(() => size(box.width)); box.width ||= 80; }
      kept(0); //=> violation
      cancelled(0); //=> proven
      left({ width: 0 }); //=> violation
      mended({ width: 0 }); //=> proven`,
      { compilerOptions: PLATFORM },
    );
  });

  it('needs nothing if another attribute of its element may keep it from running', () => {
    expectVerdicts(
      `
      declare global { namespace JSX { interface Element {} interface IntrinsicElements { button: any } } }
      export const Back = ({ page }: { page: number }) => <button onClick={() => index(page - 1)} />;
      export const Safe = ({ page }: { page: number }) => <button disabled={!page} onClick={() => index(page - 1)} />;
      export const back = <Back page={0} />; //=> possible
      export const safe = <Safe page={0} />; //=> proven`,
      { filename: 'main.tsx' },
    );
  });
});

it.each([
  ['Object.assign(api, { put() {} });', 'proven'],
  ["Object.defineProperty(api, 'put', { value() {} });", 'proven'],
  ["use(api, 'put');", 'proven'],
  ['Object.assign(api, { other: 1 });', 'violation'],
])('a method after %s', (patch, label) => {
  expectVerdicts(`
    export class Api { put(key: string) { filled(key); } }
    const api = new Api();
    ${patch}
    api.put(''); //=> ${label}`);
});

describe("a guard's throw is no fault", () => {
  const GUARDED = `
    function chunk(size: number) { if (size < 1) throw new RangeError('Too small'); use(size); }
    async function job(size: number) { chunk(size); }
    function attempt(work: () => void) { try { work(); } catch { use(); } }
    function perform(work: () => void) { work(); }
    async function settle(promise: Promise<void>) { try { await promise; } catch { use(); } }`;

  it.each([
    ['Promise.all([job(0), job(1)]).catch(use);', 'Promise.all([job(0), job(1)]);'],
    ['Promise.resolve().then(() => chunk(0)).catch(use);', 'Promise.resolve().then(() => chunk(0));'],
    ['new Promise(() => chunk(0)).catch(use);', 'new Promise(() => chunk(0));'],
    ['const jobs = [job(0)]; Promise.allSettled(jobs);', 'const others = [job(0)]; Promise.all(others);'],
    ['attempt(() => chunk(0));', 'perform(() => chunk(0));'],
    ['settle(job(0));', 'use(job(0));'],
  ])('in %s', (handled, unhandled) => {
    expectVerdicts(`${GUARDED}\n${handled} //=> proven\n${unhandled} //=> violation`);
  });

  it('where the caller words the error', () => {
    expectVerdicts(`
      function report(level: string, text: string) { if (level === 'error') throw new Error(text); use(text); }
      export function load(text: string) { if (!text) report('error', 'No input'); } //=> proven`);
  });
});

it('takes no first value for a witness if it is changed at the start', () => {
  expectVerdicts(`
    export class Pool {
      private grown = 0;
      private idle = 0;
      constructor() { this.grow(); }
      grow() { this.grown += 8; }
      rest() { this.idle++; }
      load() { divisor(this.grown); } //=> unproven
      slack() { divisor(this.idle); } //=> possible
    }`);
});
