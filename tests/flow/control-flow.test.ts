import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('follows a switch', () => {
  expectVerdicts(`
    enum Level { Off, Low, High }
    function f(n: number, level: Level, s: 'a' | 'b') {
      switch (n) {
        case 0: divisor(n); //=> violation
        case 1: divisor(n); break; //=> possible
        default: divisor(n); //=> proven
        case 2: divisor(n); //=> proven
      }
      switch (true) {
        case n > 300: size(n); break; //=> violation
        case n >= 1: size(n); break; //=> proven
        default: size(n); //=> violation
      }
      switch (level) {
        case Level.Off: break;
        default: divisor(level); //=> proven
      }
      let width = 0;
      switch (s) {
        case 'a': width = 1; break;
        case 'b': width = 2; break;
      }
      divisor(width); //=> proven
      let height = 0;
      switch (n) {
        case 1: height = 1; break;
      }
      divisor(height); //=> possible
      if (n === 1) divisor(height); //=> proven
    }
    function g(v: string | number) {
      switch (typeof v) {
        case 'number': if (v > 0) divisor(v); break; //=> proven
      }
    }
  `);
});

it('follows try, catch and finally', () => {
  expectVerdicts(`
    function f() {
      let n = 0;
      try { use(); n = 5; use(); } catch { divisor(n); } //=> possible
      let m = 0;
      try { m = 5; use(); } catch { divisor(m); } //=> proven
      let k = 1;
      try { k = 0; use(); k = 1; } finally { divisor(k); } //=> possible
      divisor(k); //=> proven
      let j = 5;
      try { throw new Error(); } catch { j = 0; }
      divisor(j); //=> violation
      let i = 0;
      for (;;) { try { break; } finally { i = 1; } }
      divisor(i); //=> proven
      let parsed = 0;
      try { parsed = read(); } catch {}
      divisor(parsed); //=> possible
    }
    function overridden() { try { return 0; } finally { return 1; } }
    divisor(overridden()); //=> proven
  `);
});

it('evaluates in order', () => {
  expectVerdicts(`
    declare function both(/** @nonzero */ a: number, /** @nonzero */ b: number): void;
    function f(o?: { run(n: number): void; n: number }) {
      let n = 0;
      both(n, (n = 1)); //=> violation
      n = 0;
      both((n = 1), n); //=> proven
      n = 1;
      n -= (n = 5, 1);
      divisor(n); //=> violation
      o?.run((n = 1));
      divisor(n); //=> possible
      if (o) divisor(n); //=> proven
      n = 0;
      false && (n = 1);
      divisor(n); //=> violation
      const items = [5, 5];
      let i = 0;
      items[i++] = i - 1;
      divisor(items[0]); //=> violation
      let a = 0, b = 1;
      [a, b] = [b, a];
      divisor(a); //=> proven
      divisor(b); //=> violation
      use(\`\${(n = 2)}\`, { [n++]: divisor(n - 3) }); //=> violation
    }
  `);
});

it('follows optional chains', () => {
  expectVerdicts(`
    function f(o?: { n: number; inner?: { n: number }; items?: number[] }) {
      if (o?.n) divisor(o.n); //=> proven
      if (o?.inner?.n === 0) divisor(o.inner.n); //=> violation
      if ((o?.n ?? 0) > 0) divisor(o!.n); //=> proven
      if (o?.items?.length) filled(o.items); //=> proven
      const n = o?.n ?? 0;
      divisor(n); //=> possible
      divisor(o?.n || 1); //=> proven
    }
  `);
});

it('follows destructuring and its defaults', () => {
  expectVerdicts(`
    function f(o: { a?: number; b: number }, xs: number[], { width = 0, height = 1 }: { width?: number; height?: number }) {
      const { a = 0, b } = o;
      divisor(a); //=> possible
      divisor(width); //=> possible
      divisor(height); //=> unproven
      if (b > 0) divisor(o.b); //=> quiet
      const [x = 0] = xs;
      divisor(x); //=> possible
      const { p, q: { r }, s = 0, t = 0 } = { p: 0, q: { r: 5 }, s: undefined, t: 2 };
      divisor(p); //=> violation
      divisor(r); //=> proven
      divisor(s); //=> violation
      divisor(t); //=> proven
      const [first, , third = 7, ...rest] = [0, 1];
      divisor(first); //=> violation
      divisor(third); //=> proven
      filled(rest); //=> violation
      const { u, ...others } = { u: 1, v: 0 };
      divisor(others.v); //=> violation
      const { length } = 'abc';
      size(length); //=> proven
      const merged = { ...{ n: 0 }, ...o, m: 0 };
      divisor(merged.m); //=> violation
      divisor(merged.n); //=> quiet
    }
    function g(a = 1, b = a - 1) {
      divisor(b); //=> possible
    }
  `);
});

it('keeps locals across await and yield', () => {
  expectVerdicts(`
    async function f(o: { n: number }, n: number) {
      if (n <= 0 || o.n <= 0) return;
      const zero = await 0;
      divisor(zero); //=> violation
      divisor(n); //=> proven
      divisor(o.n); //=> unproven
      for await (const _ of []) divisor(n); //=> proven
    }
    function* g(): Generator<number, void, number> {
      let n = 0;
      yield 1;
      divisor(n); //=> violation
      n = yield 2;
      divisor(n); //=> unproven
    }
  `);
});

it('follows class initialisers', () => {
  expectVerdicts(`
    class Grid {
      static readonly EMPTY = 0;
      static cells = divisor(Grid.EMPTY); //=> violation
      static { let n = 1; n--; divisor(n); } //=> violation
      readonly gap = 0;
      #rows = 0;
      count = 0;
      half = divisor(this.gap); //=> violation
      constructor(public scale = 0) {
        divisor(scale); //=> possible
        this.count = 0;
        divisor(this.count); //=> violation
        this.grow();
        divisor(this.count); //=> unproven
      }
      grow() { this.count++; this.#rows++; }
      draw() {
        divisor(this.#rows); //=> unproven
        divisor(this.count); //=> unproven
        divisor(this.gap); //=> violation
      }
    }
  `);
});

it('follows the top level of a module', () => {
  expectVerdicts(`
    let n = 0;
    divisor(n); //=> violation
    n = 5;
    divisor(n); //=> proven
    var hoisted = 0;
    use();
    divisor(hoisted); //=> violation
    const ZERO = n - 5;
    function f() { divisor(ZERO); } //=> violation
    namespace Inner { const m = 0; divisor(m); } //=> violation
  `);
});

it('stops at a call that never returns', () => {
  expectVerdicts(`
    declare const process: { exit(code: number): never };
    function stop(message: string) { throw new Error(message); }
    class Parser {
      error(): never { throw new Error(); }
      parse(a: number, b: number, c: number, d: number, e: number, g: number) {
        if (a === 0) fail();
        divisor(a); //=> proven
        if (b === 0) process.exit(1);
        divisor(b); //=> proven
        if (c === 0) this.error();
        divisor(c); //=> proven
        if (d === 0) stop('zero');
        divisor(d); //=> proven
        e !== 0 || fail();
        divisor(e); //=> proven
        divisor(g === 0 ? fail() : g); //=> proven
        return;
        divisor(0); //=> proven
      }
    }
  `);
});

it('goes on past a bad call', () => {
  expectVerdicts(`
    function f(n: number) {
      divisor(0); //=> violation
      divisor(0); //=> violation
      size(n); //=> unproven
      size(n); //=> unproven
    }
  `);
});

it('evaluates every kind of expression that can hold a site', () => {
  expectVerdicts(
    `
    declare function tag(parts: TemplateStringsArray, ...values: unknown[]): void;
    declare function decorate(value: unknown): any;
    declare const View: any;
    const zero = (): number => 0;
    const z = zero();
    tag\`\${divisor(z)}\`; //=> violation
    use(<View a={divisor(z)} />); //=> violation
    use(<View {...{ a: divisor(z) }} />); //=> violation
    use(<>{divisor(z)}</>); //=> violation
    use(import(\`\${divisor(z)}\`)); //=> violation
    use(typeof divisor(z)); //=> violation
    delete ({} as any)[\`\${divisor(z)}\`]; //=> violation
    use(new (decorate(divisor(z)))()); //=> violation
    const { [\`\${divisor(z)}\`]: computed } = {} as any; //=> violation
    const [first = divisor(z)] = [] as unknown[]; //=> violation
    class A extends decorate(divisor(z)) {} //=> violation
    @decorate(divisor(z)) class B {} //=> violation
    class C { [\`\${divisor(z)}\`]() {} } //=> violation
    class D { m(@decorate(divisor(z)) p: number) {} } //=> violation
    class E { accessor p = divisor(z); } //=> violation
    enum F { X = read() + Number(divisor(z)) } //=> violation
    use({ get p() { return divisor(z); } }); //=> violation
    function g(p = divisor(z)) {} //=> violation
    function* h() { yield* [divisor(z)]; } //=> violation
    switch (read()) { case Number(divisor(z)): } //=> violation
    for (const key in decorate(divisor(z))); //=> violation
    try { use(); } catch ({ message = divisor(z) }: any) {} //=> violation
    export default divisor(z); //=> violation
  `,
    { filename: 'main.tsx' },
  );
});

it('reaches an inner catch when nothing has changed since the outer try could throw', () => {
  expectVerdicts(`
    function nested(error: Error, box: { size: number }) {
      try {
        box.size;
        try { throw error; } catch { divisor(0); } //=> violation
      } finally {}
    }`);
});
