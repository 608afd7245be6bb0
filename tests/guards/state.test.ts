import { it } from 'vitest';
import { expectLabels } from '../support/lint.js';

it('takes no guard on what a table holds for one that is sure to fail', () => {
  expectLabels(`const registry: Record<string, { size: number }> = {};
    const cache = new Map<string, object>();
    const counts: Record<string, number> = {};
    declare function find(name: string): object;
    function look(name: string): object { return name === "own" ? cache : registry[name]; }
    function isTaken(name: string) { return registry[name] !== undefined; }
    function a(name: string) { if (registry[name]) throw new Error(); registry[name] = { size: 1 }; }
    function b(name: string) { if (registry[name] !== undefined) throw new Error(); }
    function c(name: string) { const old = registry[name]; if (old) throw new Error(); }
    function d(name: string) { if (look(name)) throw new Error(); }
    function e(name: string) { const taken = !!find(name); if (taken) throw new Error(); }
    function f(name: string, n: number) { if (registry[name] && n < 0) throw new Error(); }
    function g(name: string) { if (isTaken(name)) throw new Error(); }
    function h(name: string) { if (!registry[name]) throw new Error(); }
    function i(name: string) { if (name in registry) throw new Error(); }
    function j(name: string) { if (!cache.has(name)) throw new Error(); cache.set(name, {}); }
    function k(name: string) { if (typeof counts[name] === "number") throw new Error(); }
    function l(name: string, n: number) { if (!find(name)) return; if (n < 0) throw new Error(); }
    function m(name: string) { if (cache.get(name)! != null) throw new Error(); }
    function o(name: string, table: Record<string, object>) { if (table[name]) throw new Error(); }
    function p(name: string) { if (!name) throw new Error(); }
    export function use(table: Record<string, object>, name?: string) {
      a("x"); b("x"); c("x"); d("x"); e("x"); f("x", -1); g("x"); //=> quiet
      h("x"); i("x"); j("x"); k("x"); l("x", -1); m("x"); o("x", table); //=> quiet
      d("own"); //=> quiet
      if (name === "") p(name); //=> violation
    }`);
});

it('takes no entry of a table for present where a contract or a test asks for it', () => {
  expectLabels(`declare const registry: Record<string, object>, list: object[];
    /** @nonzero n */ declare function divide(n: number): void;
    /** @pre old === undefined */ declare function fresh(old: object | undefined): void;
    export function use(name: string) {
      divide(registry[name] ? 0 : 1); //=> violation
      const n = registry[name] === undefined ? 1 : 0;
      divide(n); //=> possible
      divide(Number(registry[name] === undefined)); //=> possible
      divide(+!list[0]); //=> quiet
      fresh(registry[name]); //=> quiet
    }`);
});
