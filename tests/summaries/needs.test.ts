import { describe, it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';

describe('a wrapper passes the need of a site on to its callers', () => {
  it('through arithmetic, reassignment and several levels', () => {
    expectVerdicts(`
      export function fade(level: number) { unit(level); }
      export function fadePercent(percent: number) { percent /= 100; fade(percent); }
      export function hideBy(percent: number) { fadePercent(100 - percent); }
      fade(0.5); //=> proven
      fade(50); //=> violation
      fadePercent(50); //=> proven
      hideBy(-1); //=> violation
      hideBy(100); //=> proven
      hideBy(read()); //=> proven
      hideBy(flip() ? 10 : 200); //=> possible`);
  });

  it('through options, defaults and rest parameters', () => {
    expectVerdicts(`
      export function draw({ box: { width }, scale = 1 }: { box: { width: number }; scale?: number }) {
        size(width * scale);
      }
      export function each(...widths: number[]) { for (const width of widths) size(width); }
      export function zoom(width: number, factor = 100) { size(width * factor); }
      draw({ box: { width: 200 } }); //=> proven
      draw({ box: { width: 200 }, scale: 2 }); //=> violation
      each(1, 2, 3); //=> proven
      each(1, 0, 3); //=> violation
      zoom(3); //=> proven
      zoom(4); //=> violation`);
  });

  it('on a condition on another parameter', () => {
    expectVerdicts(`
      export function show(width: number, isHidden: boolean) { if (!isHidden) size(width); }
      show(0, true); //=> proven
      show(0, false); //=> violation
      show(0, flip()); //=> possible`);
  });

  it('for a relation between parameters', () => {
    expectVerdicts(`
      export function span(from: number, length: number) { ordered(from, from + length); }
      export function backwards(to: number, from: number) { ordered(from, to); }
      span(5, 2); //=> proven
      span(5, -2); //=> violation
      backwards(1, 9); //=> violation`);
  });

  it('from methods, constructors, closures and async functions in another file', () => {
    const files = {
      'view.ts': `
        export class View {
          constructor(width: number) { size(width); }
          fade(level: number) { unit(level); }
        }
        export function later(level: number) { const apply = () => unit(level); apply(); }
        export async function load(width: number) { await null; size(width); }`,
    };
    expectVerdicts(
      `
      import { later, load, View } from './view.js';
      new View(0); //=> violation
      new View(1).fade(2); //=> violation
      later(2); //=> violation
      void load(301); //=> violation
      void load(300); //=> proven`,
      { files },
    );
  });

  it('from a component to its element', () => {
    expectVerdicts(
      `
      declare global { namespace JSX { interface Element {} } }
      export function Faded({ percent }: { percent: number }) { unit(percent / 100); return {}; }
      export const good = <Faded percent={50} />; //=> proven
      export const bad = <Faded percent={500} />; //=> violation`,
      { filename: 'main.tsx' },
    );
  });

  it('past a helper that checks another input in a loop', () => {
    expectVerdicts(`
      function requireAmong(value: unknown, allowed: unknown[]) {
        for (let i = 0; i < allowed.length; i++) if (value === allowed[i]) return;
        throw new TypeError('Not allowed');
      }
      declare function caps(): string[];
      export function stroke(width: number, cap: string) { requireAmong(cap, caps()); size(width); }
      stroke(0, 'round'); //=> violation`);
  });

  it('out of a recursion', () => {
    expectVerdicts(`
      export function tile(width: number, depth: number): void {
        size(width);
        if (depth > 0) tile(width, depth - 1);
      }
      tile(0, 3); //=> violation
      tile(9, 3); //=> proven`);
  });
});

describe('a wrapper needs nothing', () => {
  it.each([
    ['clamps', 'size(Math.min(300, Math.max(1, width)));'],
    ['skips', 'if (width >= 1 && width <= 300) size(width);'],
    ['defaults', 'size(width || 1);'],
    ['passes a test that cannot be read', 'if (isUsable(width)) size(width);'],
    ['catches', "try { 'x'.repeat(width - 1); } catch { use(width); }"],
  ])('if it %s', (_, body) => {
    expectVerdicts(`
      declare function isUsable(width: number): boolean;
      export function show(width: number) { ${body} }
      show(0); //=> proven`);
  });
});

it('reports a fault that needs no caller where it stands, and only there', () => {
  expectVerdicts(`
    export function broken(width: number) { size(-Math.abs(width)); } //=> violation
    broken(5); //=> proven`);
});

describe('the callers of a function prove its site', () => {
  it('where all are in sight', () => {
    expectVerdicts(`
      function inner(width: number) { size(width); } //=> proven
      function outer(half: number) { inner(half * 2); }
      outer(1);
      outer(150);
      export {};`);
  });

  it.each([
    ['is exported', 'export { show }; show(1);'],
    ['escapes', 'use(show); show(1);'],
    ['has no call', ''],
    ['has a call with an unknown value', 'show(1); show(read());'],
  ])('but not if it %s', (_, rest) => {
    expectVerdicts(`
      function show(width: number) { size(width); } //=> unproven
      ${rest}
      export {};`);
  });
});
