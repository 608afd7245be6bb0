import { describe, it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';

describe('what a function returns', () => {
  it('is worked out for each call, however deep', () => {
    expectVerdicts(`
      const a = (n: number) => n + 1, b = (n: number) => a(n) + 1, c = (n: number) => b(n) + 1;
      const d = (n: number) => c(n) + 1, e = (n: number) => d(n) + 1, f = (n: number) => e(n) + 1;
      size(f(294)); //=> proven
      size(f(295)); //=> violation`);
  });
});

describe('what a function may change', () => {
  it('leaves a test standing if it is something else', () => {
    expectVerdicts(`
      export class Stats {
        count = 0;
        reads = 0;
        #note() { for (let i = 0; i < 3; i++) this.reads++; }
        #reset() { this.count = read(); }
        mean() {
          if (this.count === 0) return;
          this.#note();
          divisor(this.count); //=> proven
          this.#reset();
          divisor(this.count); //=> unproven
        }
      }`);
  });
});

describe('a field or a variable of a module holds what is written to it', () => {
  it.each(['private width', '#width'])('%s', (declaration) => {
    const field = `this.${declaration.replace('private ', '')}`;
    expectVerdicts(`
      export class Panel {
        ${declaration} = 100;
        widen() { ${field} = 200; }
        draw() {
          size(${field}); //=> proven
          size(${field} * 4); //=> violation
        }
      }`);
  });

  it('unless other code can write it', () => {
    expectVerdicts(`
      export class Panel {
        width = 100;
        draw() { size(this.width); } //=> unproven
      }`);
  });

  it('with a first value that is only a placeholder', () => {
    expectVerdicts(`
      let width = 0;
      export function measure() { width = read(); }
      export function draw() { size(width); } //=> unproven`);
  });

  it('once a write is mended', () => {
    expectVerdicts(`
      let page = 1;
      export function next() {
        page++;
        if (page > 12) page = 1;
      }
      export function show() { month(page); } //=> proven`);
  });

  it('from the argument of a constructor', () => {
    expectVerdicts(`
      export class Box {
        constructor(private readonly width: number) {}
        draw() { size(this.width); }
      }
      new Box(1).draw(); //=> proven
      new Box(0).draw(); //=> violation`);
  });

  it('in nested constants that nothing changes', () => {
    expectVerdicts(`
      const LAYOUT = { card: { width: 400 } };
      const CHANGED = { card: { width: 400 } };
      export function shrink() { CHANGED.card.width = 100; }
      export function draw() {
        size(LAYOUT.card.width); //=> violation
        size(CHANGED.card.width); //=> unproven
      }`);
  });
});
