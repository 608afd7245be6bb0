import { describe, it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';
import { PLATFORM } from '../support/program.js';

describe('what one call leaves, the next is held to', () => {
  it('in a variable of a module', () => {
    expectVerdicts(`
      let width = 100;
      export function store(n: number) { width = n; }
      function grow() { width += 1; }
      export function apply() { size(width); } //=> unproven
      function storeAndApply(n: number) { store(n); apply(); }
      export function run() {
        store(300);
        apply(); //=> proven
        store(300);
        grow();
        apply(); //=> violation
        storeAndApply(0); //=> violation
        store(0);
        read();
        apply(); //=> proven
      }`);
  });

  it('in a property of a constant object', () => {
    expectVerdicts(`
      const current = { width: 100 };
      function store(n: number) { current.width = n; }
      export function apply() { size(current.width); } //=> unproven
      export function run() {
        store(0);
        apply(); //=> violation
      }`);
  });

  it('in a field', () => {
    expectVerdicts(`
      export class Panel {
        width = 100;
        set(n: number) { this.width = n; }
        draw() { size(this.width); } //=> unproven
        collapse() {
          this.width = 0;
          this.draw(); //=> violation
        }
      }
      export function run() {
        const [a, b] = [1, 2];
        const first = new Panel();
        const second = new Panel();
        second.set(a + b);
        second.draw(); //=> proven
        first.set(400);
        first.draw(); //=> violation
      }`);
  });

  it('in a public field, for as long as it is as the constructor left it', () => {
    expectVerdicts(`
      export class Shape {
        constructor(public width: number) {}
        draw() { size(this.width); } //=> unproven
      }
      export class Wide extends Shape { override width = 200; }
      declare function repair(shape: Shape): void;
      export function run() {
        new Shape(0).draw(); //=> violation
        new Wide(0).draw(); //=> proven
        const shape = new Shape(0);
        repair(shape);
        shape.draw(); //=> proven
      }`);
  });

  it("but not in a base's # field of the same name", () => {
    expectVerdicts(`
      class Base { #width = 5; draw() { size(this.#width); } }
      class Heir extends Base { #width = 5; collapse() { this.#width = 0; } }
      const heir = new Heir();
      heir.collapse();
      heir.draw(); //=> proven`);
  });

  it('proves a site where every call follows a good write', () => {
    expectVerdicts(`
      let width = 0;
      export function store(n: number) { width = n; }
      function apply() { size(width); } //=> proven
      function applyAndShrink() {
        size(width); //=> unproven
        width -= 100;
      }
      export function run() {
        store(100);
        apply();
        store(100);
        [1, 2].forEach(applyAndShrink);
      }`);
  });
});

it('does not take the tags of a parameter for proof if its caller may change the object meanwhile', () => {
  expectVerdicts(`
    /** @positive box.width */
    export function draw(box: { width: number }, between: () => void) { between(); positive(box.width); }
    export function run() {
      const [kept, changed] = [{ width: 1 }, { width: 1 }];
      draw(kept, use); //=> proven
      kept.width = 0;
      draw(changed, () => { changed.width = 0; }); //=> unproven
    }`);
});

describe('a need is sure', () => {
  it('where two arguments are one object', () => {
    expectVerdicts(`
      export function merge(box: { width: number }, other: { width: number }) {
        other.width = 0;
        size(box.width); //=> unproven
      }
      export function run(a: { width: number }, b: { width: number }) {
        const box = { width: 10 };
        merge(box, { width: 10 }); //=> proven
        merge(a, b); //=> proven
        merge(a, a); //=> violation
      }`);
  });

  it('where the function that is returned is called at once', () => {
    expectVerdicts(`
      export const prepare = (n: number) => () => size(n); //=> unproven
      export const twice = (n: number) => () => () => size(n); //=> unproven
      export function run() {
        prepare(0)(); //=> violation
        const action = prepare(0); //=> violation
        action();
        twice(0)(); //=> possible
        return prepare(0); //=> possible
      }`);
  });

  it('in the callback of an array that is known to have elements', () => {
    expectVerdicts(`
      export function each(n: number) { ['a', 'b'].forEach(() => size(n)); } //=> unproven
      each(0); //=> violation`);
  });

  it('after a few rounds of a recursion', () => {
    expectVerdicts(`
      export function descend(n: number, depth: number): void {
        if (depth > 0) return descend(n + 1, depth - 1);
        size(n); //=> unproven
      }
      descend(297, 3); //=> proven
      descend(298, 3); //=> violation`);
  });

  it('after Object.assign() of a literal', () => {
    expectVerdicts(`
      export function run(box: { width: number }) {
        Object.assign(box, { width: 0 });
        size(box.width); //=> violation
      }`);
  });
});

it('does not take a catch for the handling of a timer that overflows', () => {
  expectVerdicts(
    `
    export function wait(ms: number) { try { setTimeout(use, ms); } catch { use(); } }
    export function rule(count: number) { try { '-'.repeat(count); } catch { use(); } }
    wait(2 ** 31); //=> violation
    rule(-1); //=> proven`,
    { compilerOptions: PLATFORM },
  );
});
