import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

describe('what a guard sees of the arguments', () => {
  it('is nothing once a parameter is changed or hidden', () => {
    expectLabels(`
      function assigned(n: number) { n = Math.abs(n); if (n < 0) throw new Error(); }
      function onBranch(n: number, size: number) { if (n < 0) n += size; if (n < 0) throw new Error(); }
      function inTest(n: number) { if (++n < 0) throw new Error(); }
      function swapped(a: number, b: number) { if (a > b) [a, b] = [b, a]; if (a > b) throw new Error(); }
      function inLoop(n: number) { while (n < 0) n += 360; if (n < 0) throw new Error(); }
      function hoisted(n: number) { mend(); if (n < 0) throw new Error(); function mend() { n = 0; } }
      function closure(n: number) { const mend = () => { n = 0; }; mend(); if (n < 0) throw new Error(); }
      function hidden(n: number) { { const n = 1; if (n < 0) throw new Error(); } }
      function hiddenBy(n: number, m: number) { { const n = m; } if (n < 0) throw new Error(); }
      function redeclared(n: number) { var n = 1; if (n < 0) throw new Error(); }
      function caught(n: number) { try { if (n < 0) { n = 0; throw new Error(); } } catch {} if (n < 0) throw new Error(); }
      function copied(n: number) { let m = n; m = 0; if (m < 0) throw new Error(); }
      function other(n: number, m: number) { m = 0; if (n < m * 0 || n < 0) throw new Error(); }
      function later(n: number) { if (n < 0) throw new Error(); return () => n--; }
      export function callers() {
        assigned(-1); //=> proven
        onBranch(-1, 5); //=> proven
        inTest(-1); //=> proven
        swapped(2, 1); //=> proven
        inLoop(-1); //=> proven
        hoisted(-1); //=> proven
        closure(-1); //=> proven
        hidden(-1); //=> proven
        hiddenBy(1, -1); //=> proven
        redeclared(-1); //=> proven
        caught(-1); //=> proven
        copied(-1); //=> proven
        other(-1, 1); //=> violation
        later(-1); //=> violation
      }`);
  });

  it('counts only where the function cannot have returned or caught it', () => {
    expectLabels(`
      declare function cached(): boolean;
      function forced(n: number, force: boolean) { if (force) return; if (n < 0) throw new Error(); }
      function sentinel(n: number) { if (n === -1) return; if (n < 0) throw new Error(); }
      function maybe(n: number) { if (cached()) return; if (n < 0) throw new Error(); }
      function loops(n: number, all: number[]) { for (const each of all) if (each === n) return; if (n < 0) throw new Error(); }
      function inLoop(n: number, all: number[]) { for (const each of all) if (n < 0) throw new Error(); }
      function labelled(n: number) { block: { if (n === -1) break block; if (n < 0) throw new Error(); } }
      function deferred(n: number) { return () => { if (n < 0) throw new Error(); }; }
      function caught(n: number) { try { if (n < 0) throw new Error(); } catch { return 0; } }
      function rethrown(n: number) { try { if (n < 0) throw new Error(); } catch (error) { cached(); throw error; } }
      function cleaned(n: number) { try { if (n < 0) throw new Error(); } finally { cached(); } }
      function overruled(n: number) { try { if (n < 0) throw new Error(); } finally { return 0; } }
      function* lazy(n: number) { if (n < 0) throw new Error(); yield n; }
      async function eventually(n: number) { await cached(); if (n < 0) throw new Error(); }
      const DEBUG = false;
      function debugging(n: number) { if (DEBUG) { if (n < 0) throw new Error(); } }
      export async function callers(flag: boolean) {
        forced(-1, true); //=> proven
        forced(-1, flag); //=> proven
        forced(-1, false); //=> violation
        sentinel(-1); //=> proven
        sentinel(-2); //=> violation
        maybe(-1); //=> proven
        loops(-1, [-1]); //=> proven
        inLoop(-1, []); //=> proven
        labelled(-1); //=> proven
        deferred(-1); //=> proven
        caught(-1); //=> proven
        rethrown(-1); //=> violation
        cleaned(-1); //=> violation
        overruled(-1); //=> proven
        lazy(-1); //=> proven
        await eventually(-1); //=> violation
        debugging(-1); //=> proven
      }`);
  });

  it('includes defaults, rest parameters and values worked out from them', () => {
    expectLabels(`
      function sized(size = 10) { if (!size || size < 0) throw new Error(); }
      function range(from: number, to = 10) { if (from > to) throw new Error(); }
      function twin(from: number, to = from) { if (from !== to) throw new Error(); }
      function optional(n?: number) { if (n !== undefined && n < 0) throw new Error(); }
      function largest(...all: number[]) { if (all.length === 0) throw new Error(); }
      function span(start: number, end: number) { const length = end - start; if (length < 0) throw new Error(); }
      function named(n: number) { const isValid = n > 0 && n < 9; if (!isValid) throw new Error(); }
      function method(this: void, n: number) { if (n < 0) throw new Error(); }
      export function callers(n: number | undefined, all: number[]) {
        sized(); //=> proven
        sized(undefined); //=> proven
        sized(n === undefined ? n : 0); //=> proven
        sized(0); //=> violation
        range(11); //=> violation
        range(10); //=> proven
        twin(1); //=> proven
        optional(); //=> proven
        optional(-1); //=> violation
        largest(); //=> violation
        largest(1); //=> proven
        largest(...all); //=> proven
        span(5, 2); //=> violation
        span(2, 5); //=> proven
        named(9); //=> violation
        named(8); //=> proven
        method(-1); //=> violation
      }`);
  });

  it('includes the properties of an object that nothing can have changed', () => {
    expectLabels(`
      interface Options { size?: number; name?: string; inner?: { depth: number } }
      declare function log(...values: unknown[]): void;
      declare function fillIn(options: object): void;
      function direct(options: Options) { if (options.size! < 0) throw new Error(); }
      function required(options: Options) { if (!options.name) throw new Error(); }
      function pattern({ size = 1 }: Options = {}) { if (size < 1) throw new Error(); }
      function local(options: Options) { const { size } = options; if (size === 0) throw new Error(); }
      function chained(options?: Options) { const size = options?.size ?? 1; if (size < 1) throw new Error(); }
      function deep(options: Options) { if (options.inner && options.inner.depth > 9) throw new Error(); }
      function logged(options: Options) { log(options.name); if (options.size === 0) throw new Error(); }
      function filled(options: Options) { fillIn(options); if (!options.name) throw new Error(); }
      function written(options: Options = {}) { options.name ??= 'a'; if (!options.name) throw new Error(); }
      function aliased(options: Options) { let same; same = options; same.name = 'a'; if (!options.name) throw new Error(); }
      function boxed(options: Options) { const box = { options }; fillIn(box); if (!options.name) throw new Error(); }
      function within(options: Options) { log(); const { inner } = options; inner!.depth = 0; if (options.inner!.depth > 9) throw new Error(); }
      function early(options: Options) { const before = options.size; fillIn(options); const after = options.size; if (after === before) throw new Error(); }
      function pushed(items: number[]) { items.push(1); if (items.length === 0) throw new Error(); }
      function text(name: string) { log(name); if (name.length === 0) throw new Error(); }
      export function callers() {
        direct({ size: -1 }); //=> violation
        direct({}); //=> proven
        required({}); //=> violation
        required({ name: 'a' }); //=> proven
        pattern(); //=> proven
        pattern({}); //=> proven
        pattern({ size: 0 }); //=> violation
        local({ size: 0 }); //=> violation
        chained(); //=> proven
        chained({ size: 0 }); //=> violation
        deep({ inner: { depth: 10 } }); //=> violation
        logged({ size: 0 }); //=> violation
        filled({}); //=> proven
        written(); //=> proven
        written({}); //=> proven
        aliased({}); //=> proven
        boxed({}); //=> proven
        within({ inner: { depth: 10 } }); //=> proven
        early({ size: 1 }); //=> proven
        pushed([]); //=> proven
        text(''); //=> violation
      }`);
  });

  it('tells an argument or option that is left out from one that may be there', () => {
    expectLabels(`
      interface Options { size?: number; name?: string; length?: number }
      function needs(n?: number) { if (n === undefined) throw new Error(); }
      function strictlyNull(n?: number | null) { if (n === null) throw new Error(); }
      function refuses(options?: Options) { if (options?.size != null) throw new Error(); }
      function both(options: Options) { if (options.name && options.size! < 1) throw new Error(); }
      function long(options: { length?: number }) { if (options.length) throw new Error(); }
      export function callers(name: string) {
        const sized = { size: 0 };
        needs(); //=> violation
        needs(1); //=> proven
        strictlyNull(); //=> proven
        strictlyNull(null); //=> violation
        refuses(); //=> proven
        refuses({ name }); //=> proven
        refuses({ size: 0 }); //=> violation
        refuses({ ...sized }); //=> violation
        both({ size: 0 }); //=> proven
        both({ name: "a", size: 1 }); //=> proven
        both({ name: "a", size: 0 }); //=> violation
        both({ name: "a", size: 1, ...sized }); //=> violation
        long({}); //=> proven
        long("abc"); //=> violation
      }`);
  });

  it('is not mixed up between calls that start with the same constants', () => {
    expectLabels(`
      function few(first: number, ...rest: number[]) { if (rest.length > 1) throw new Error(); }
      function signed(n: number | string | bigint) { if (n === 0) throw new Error(); }
      few(1, 1); //=> proven
      few(1, 1, 1); //=> violation
      export function callers() {
        signed("0"); //=> proven
        signed(0n); //=> proven
        signed(0); //=> violation
      }`);
  });

  it('leaves out an object that may be filled in through a parameter property', () => {
    expectLabels(`
      interface Options { size?: number }
      class Direct { constructor(private o: Options) { this.o.size ??= 3; if (o.size === undefined) throw new Error(); } }
      class ByField {
        size = this.mend();
        constructor(private o: Options) { if (o.size === undefined) throw new Error(); }
        mend() { return (this.o.size = 1); }
      }
      class Plain { count = 0; constructor(private o: Options) { if (o.size === undefined) throw new Error(); } }
      new Direct({}); //=> proven
      new ByField({}); //=> proven
      new Plain({}); //=> violation`);
  });

  it('leaves out an object that the caller may fill in while the function waits', () => {
    expectLabels(`
      async function late(items: number[]) { await 0; if (items.length === 0) throw new Error(); }
      async function early(items: number[]) { if (items.length === 0) throw new Error(); await 0; }
      export async function callers() {
        const a: number[] = [], b: number[] = [], c: number[] = [];
        const waiting = late(a); //=> proven
        a.push(1);
        await waiting;
        await late(b); //=> violation
        void late([]); //=> violation
        void early(c); //=> violation
      }`);
  });

  it('leaves out state that can change', () => {
    expectLabels(`
      let limit = 10;
      const LIMIT = 10;
      const settings = { limit: 10 };
      export function raise() { limit = settings.limit = 100; }
      function byVariable(n: number) { if (n > limit) throw new Error(); }
      function byConstant(n: number) { if (n > LIMIT) throw new Error(); }
      function byObject(n: number) { if (n > settings.limit) throw new Error(); }
      function raising(n: number) { limit = 100; if (n > limit) throw new Error(); }
      function calling(n: number) { raise(); if (n > settings.limit) throw new Error(); }
      let isReady = false;
      async function waiting(n: number) { await null; if (n > 0 && !isReady) throw new Error(); }
      void waiting(1); //=> proven
      isReady = true;
      class Stack {
        size = 0;
        at(n: number) { if (n >= this.size) throw new Error(); }
        drop(n: number) { if (n < 0 || n > this.size) throw new Error(); }
      }
      export function callers() {
        byVariable(50); //=> proven
        byConstant(50); //=> violation
        byObject(50); //=> proven
        limit = 10;
        raising(50); //=> proven
        settings.limit = 10;
        calling(50); //=> proven
        const stack = new Stack();
        stack.at(5); //=> violation
      }
      export function given(stack: Stack) {
        stack.at(5); //=> proven
        stack.drop(-1); //=> violation
      }`);
  });

  it('is whatever the caller knows of them, however it came to', () => {
    expectLabels(`
      enum Level { High = 13 }
      /** @range 13..24 */
      type Late = number;
      const LIMITS = { top: 13 } as const;
      function month(n: number) { if (n > 12) throw new Error(); }
      function named(name: string) { if (name.length === 0) throw new Error(); }
      function truthy(name: string) { if (!name) throw new Error(); }
      function sized(options: { size: number }) { if (options.size < 0) throw new Error(); }
      const thirteen = () => 13;
      export const a = () => month(Level.High); //=> violation
      export const b = () => month(LIMITS.top); //=> violation
      export const c = () => month(thirteen()); //=> violation
      export const d = (n: number) => month(Math.max(n | 0, 13)); //=> violation
      export const e = (n: 13 | 14) => month(n); //=> violation
      export const f = (/** @range 20..30 */ n: number) => month(n); //=> violation
      export const alias = (n: Late, level: Level) => [month(n), month(level)]; //=> violation violation
      export const g = (o: { n: number }) => o.n > 12 && month(o.n); //=> violation
      export const h = (name: string) => name === '' && named(name); //=> violation
      export const i = (name: string) => name.length === 0 && truthy(name); //=> violation
      export function j(options: { size: number }) { options.size = -1; sized(options); } //=> violation
      export function k() { const { top } = LIMITS; const options = { size: -top }; sized({ ...options }); } //=> violation
      export function l(n: number) { if (n <= 12 || n !== n) return; [1].forEach(() => month(n)); } //=> violation
      export class M { n = 0; run() { this.n = 13; month(this.n); } } //=> violation`);
  });

  it('does not rest on a type alone, which a guard is there to doubt', () => {
    expectLabels(`
      function absent(value: object | undefined) { if (value !== undefined) throw new Error(); }
      function text(value: unknown) { if (typeof value !== 'string') throw new Error(); }
      function mode(value: string) { if (value !== 'r') throw new Error(); }
      export function callers(table: Record<string, object>, n: number, other: 'w' | 'a') {
        mode(other); //=> violation
        absent(table.key); //=> proven
        text(n); //=> proven
      }`);
  });
});
