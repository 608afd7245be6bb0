import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('forgets a variable that a closure writes', () => {
  expectVerdicts(`
    function f(xs: number[]) {
      let a = 0;
      xs.forEach(() => { a++; });
      divisor(a); //=> unproven
      let b = 5;
      const reset = () => { b = 0; };
      divisor(b); //=> proven
      reset();
      divisor(b); //=> violation
      let c = 0;
      bump();
      divisor(c); //=> quiet
      function bump() { c = 1; }
      let d = 0;
      const o = { get x() { return ++d; } };
      o.x;
      divisor(d); //=> quiet
      let e = 0;
      class K { static { e = 1; } }
      divisor(e); //=> quiet
      let g = 0;
      (() => { g = 1; })();
      divisor(g); //=> quiet
      let h = 0;
      const { x } = { get x() { return ++h; } };
      divisor(h); //=> quiet
      let i = 0;
      function* counting() { i++; yield 1; }
      const running = counting();
      i = 0;
      [...running];
      divisor(i); //=> quiet
      let j = 0;
      const text = { toString() { j++; return ''; } };
      j = 0;
      \`\${text}\`;
      divisor(j); //=> quiet
      let k = 0;
      (() => eval('k = 1'))();
      divisor(k); //=> quiet
    }
  `);
});

it("does not trust the checker's narrowing after a call", () => {
  expectVerdicts(`
    function f() {
      let mode: 'left' | 'up' = 'up';
      const turn = () => { mode = 'left'; };
      turn();
      side(mode); //=> quiet
      let n: 0 | 1 = 1;
      [1].forEach(() => { n = 0; });
      divisor(n); //=> quiet
    }
    class Machine {
      state: 0 | 1 = 0;
      start() { this.state = 1; }
      run() {
        if (this.state !== 0) return;
        this.start();
        divisor(this.state); //=> possible
      }
    }
  `);
});

it('lets a closure keep only what cannot change', () => {
  expectVerdicts(`
    function f(n: number, m: number, o: { n: number }) {
      if (n === 0 || m === 0 || o.n === 0) return;
      use(() => divisor(n)); //=> proven
      use(() => divisor(m)); //=> unproven
      use(() => divisor(o.n)); //=> unproven
      m = read();
      let later = 0;
      const show = () => divisor(later); //=> quiet
      later = 5;
      show();
      const box = { n: 0 };
      use(() => divisor(box.n)); //=> quiet
      box.n = 1;
      for (var i = 0; i < 3; i++) use(() => divisor(i)); //=> quiet
      for (let j = 1; j < 3; j++) use(() => divisor(j)); //=> proven
      for (const k of [1, 2]) use(() => divisor(k)); //=> proven
    }
    function g(n: number) {
      hoisted();
      if (n === 0) return;
      function hoisted() { divisor(n); } //=> unproven
    }
  `);
});

it('forgets what an alias may have changed', () => {
  expectVerdicts(`
    interface Box { n: number }
    function f(a: Box, b: Box, key: string, c: boolean) {
      a.n = 0;
      b.n = 1;
      divisor(a.n); //=> unproven
      const box = { n: 0 };
      const alias = box;
      alias.n = 1;
      divisor(box.n); //=> proven
      const held = { n: 0 };
      const holder = { held };
      use(holder);
      divisor(held.n); //=> unproven
      const listed = { n: 0 };
      for (const each of [listed]) each.n = 1;
      divisor(listed.n); //=> quiet
      const x = { n: 0 }, y = { n: 0 };
      (c ? x : y).n = 1;
      divisor(x.n); //=> quiet
      const keyed: Record<string, number> = { n: 0 };
      keyed[key] = 1;
      divisor(keyed.n); //=> unproven
      const own = { n: 0, bump() { this.n++; } };
      own.bump();
      divisor(own.n); //=> quiet
      const mapped = { n: 0 };
      new Map([[1, mapped]]).get(1)!.n = 1;
      divisor(mapped.n); //=> quiet
      const copied = { n: 0 };
      [copied].slice()[0].n = 1;
      divisor(copied.n); //=> quiet
      const thrown = { n: 0 };
      try { throw thrown; } catch (caught: any) { caught.n = 1; }
      divisor(thrown.n); //=> quiet
      const nested = { inner: { n: 0 } };
      ({ ...nested }).inner.n = 1;
      divisor(nested.inner.n); //=> quiet
      const kept = { n: 0 };
      use();
      divisor(kept.n); //=> violation
    }
  `);
});

it('reads a getter afresh each time', () => {
  expectVerdicts(`
    class Source {
      #n = 0;
      get next() { return this.#n++; }
      set level(n: number) { this.#n = n + 1; }
      get level() { return this.#n; }
    }
    function f(source: Source, key: 'next' | 'level') {
      if (source.next === 0) divisor(source.next); //=> unproven
      source.level = 0;
      divisor(source.level); //=> unproven
      if (source[key] === 0) size(source[key]); //=> unproven
    }
  `);
});

it('converts an object afresh each time', () => {
  expectVerdicts(`
    function f(date: Date, items: number[]) {
      const before = +date;
      date.setFullYear(3000);
      positive(+date - before); //=> unproven
      if (\`\${items}\` === '') {
        items.push(1);
        filled(\`\${items}\`); //=> unproven
      }
    }
  `);
});

it('forgets a module variable that is reassigned', () => {
  expectVerdicts(
    `
    import { bump, shared } from './state';
    let count = 0;
    let fixed = 0;
    export function add() { count++; }
    export function f() {
      divisor(count); //=> possible
      divisor(fixed); //=> violation
      divisor(shared); //=> possible
      if (count > 0) divisor(count); //=> proven
      if (count === 0) { add(); divisor(count); } //=> quiet
      if (shared === 0) { bump(); divisor(shared); } //=> quiet
    }
    export async function g() {
      count = 0;
      await null;
      divisor(count); //=> unproven
    }
  `,
    { files: { 'state.ts': 'export let shared = 0; export function bump() { shared++; }' } },
  );
});

it('forgets a parameter that is written through arguments', () => {
  expectVerdicts(
    `
    function f(n) {
      if (n !== 0) return;
      arguments[0] = 1;
      divisor(n); //=> quiet
    }
  `,
    { filename: 'main.js', compilerOptions: { strict: false } },
  );
});

it('forgets what standard methods change', () => {
  expectVerdicts(`
    function f(xs: number[], given: { n: number }) {
      const a = [0];
      Array.prototype.push.call(a, 1);
      pair(a); //=> quiet
      const b = [0];
      b.push.apply(b, [1]);
      pair(b); //=> quiet
      const c = [0, 1];
      c.sort((x, y) => y - x);
      divisor(c[0]); //=> quiet
      const d = [0];
      d.unshift(1);
      divisor(d[0]); //=> quiet
      const e = [0];
      e.fill(1);
      divisor(e[0]); //=> quiet
      const g = [0];
      g.forEach((_, i, all) => { all[i] = 1; });
      divisor(g[0]); //=> quiet
      const h: number[] = [];
      h[0] = 1;
      filled(h); //=> proven
      const i: number[] = [];
      i[i.length] = 1;
      filled(i); //=> proven
      const j: number[] = [];
      j.splice(0, 0, 1);
      filled(j); //=> quiet
      const k: number[] = [];
      k.push(...xs);
      filled(k); //=> quiet
      const l = { n: 0 };
      Reflect.set(l, 'n', 1);
      divisor(l.n); //=> quiet
      const m = { n: 0 };
      [m].map((each) => each)[0].n = 1;
      divisor(m.n); //=> quiet
      const o = { n: 0 };
      const list = [];
      list.push(o);
      list.pop()!.n = 1;
      divisor(o.n); //=> quiet
      const p = new Uint8Array(1), q = new Uint8Array(p.buffer);
      p[0] = 0; q[0] = 1;
      divisor(p[0]); //=> quiet
      const rows = [[0]];
      rows.flat().push(1);
      rows.concat([])[0].push(1);
      pair(rows[0]); //=> quiet
      const s = { n: 0 };
      const t = new Array<{ n: number }>(1).fill(s);
      t[0].n = 1;
      divisor(s.n); //=> quiet
      const u = { n: 0 };
      const v = flip() ? u : given;
      use(v);
      divisor(u.n); //=> quiet
      const w = { n: 0 };
      (w as { n: number } | undefined)!.n++;
      divisor(w.n); //=> proven
      const seen = new Set<string>();
      seen.add('a');
      if (seen.has('a')) divisor(0); //=> violation
    }
  `);
});

it('forgets across a hand-over to other code', () => {
  expectVerdicts(`
    class Base { n = 0; constructor() { this.setUp(); } setUp() {} }
    class Derived extends Base {
      m: number;
      constructor() {
        super();
        divisor(this.n); //=> quiet
        this.m = 0;
        super.setUp();
        divisor(this.m); //=> quiet
        this.m = 0;
        const bump = () => { this.m++; };
        bump();
        divisor(this.m); //=> quiet
      }
    }
    declare function tag(parts: TemplateStringsArray, ...values: unknown[]): void;
    async function* f(source: AsyncIterable<number>, o: { n: number }, resource: Disposable) {
      const a = { n: 0 };
      yield a;
      divisor(a.n); //=> unproven
      const b = { n: 0 };
      tag\`\${b}\`;
      divisor(b.n); //=> unproven
      o.n = 0;
      for await (const _ of source) divisor(o.n); //=> unproven
      o.n = 0;
      { using held = resource; }
      divisor(o.n); //=> unproven
      let done = 0;
      const pending = Promise.resolve().then(() => { done = 1; });
      divisor(done); //=> quiet
      await pending;
      divisor(done); //=> quiet
    }
  `);
});

it('keeps a variable until a closure that writes it can have run', () => {
  expectVerdicts(`
    function f(xs: number[]) {
      let a = 5;
      use();
      divisor(a); //=> proven
      xs.forEach(() => { a = 0; });
      divisor(a); //=> unproven
      let b = 0;
      const bump = () => { b++; };
      use();
      divisor(b); //=> violation
      bump();
      use();
      divisor(b); //=> proven
      let c = 0;
      const indirect = () => { c++; };
      use(() => indirect());
      divisor(c); //=> unproven
      let d = 0;
      while (flip()) { divisor(d); use(() => d++); } //=> quiet
      let e = 0;
      const big = () => { xs.forEach(() => use()); e++; };
      big();
      divisor(e); //=> quiet
    }
  `);
});

it("does not trust the checker's choice of a union's member after a call", () => {
  expectVerdicts(`
    type Shape = { kind: 'dot'; radius: 0 } | { kind: 'disc'; radius: 1 | 2 };
    declare function grow(holder: { shape: Shape }): void;
    function f(holder: { shape: Shape }) {
      if (holder.shape.kind === 'dot') { grow(holder); divisor(holder.shape.radius); } //=> unproven
      if (holder.shape.kind === 'disc') divisor(holder.shape.radius); //=> proven
      if (holder.shape.kind === 'disc') { grow(holder); divisor(holder.shape.radius); } //=> unproven
    }
    function g() {
      let shape: Shape = { kind: 'dot', radius: 0 };
      use(() => { shape = { kind: 'disc', radius: 1 }; });
      divisor(shape.radius); //=> unproven
    }
    function h(counts: Record<string, number>, key: string) {
      if (counts[key] === 0) { use(counts); divisor(counts[key]); } //=> unproven
      if (counts.total === 0) { use(counts); divisor(counts.total); } //=> unproven
    }
  `);
});

it('keeps an object that other code can only read', () => {
  expectVerdicts(`
    declare function show(items: readonly unknown[]): void;
    declare function same<T extends readonly unknown[]>(items: T): T;
    function f() {
      const shown = [1, 2];
      show(shown);
      pair(shown); //=> proven
      same(shown).push(3);
      pair(shown); //=> unproven
      const inner = { n: 0 };
      show([inner]);
      divisor(inner.n); //=> unproven
      const box = { n: 0 };
      use(() => box.n + 1);
      divisor(box.n); //=> violation
      const outer = { inner: { n: 0 } };
      use(() => outer.inner);
      divisor(outer.inner.n); //=> unproven
    }
  `);
});
