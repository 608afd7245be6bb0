/** Correct code whose safety the analysis cannot prove. Each case has a twin that is still reported. */
import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

const TALLY = '/** @integer @nonnegative */ type Tally = number;';

it('does not report a fallback that is written only for the compiler', () => {
  expectVerdicts(`
    function drain(queue: string[]) {
      while (queue.length > 0) filled(queue.shift() ?? ''); //=> unproven
    }
    function single(files: string[]) {
      const first = files[0];
      if (files.length === 1) filled(first ?? ''); //=> unproven
    }
    function inverses(weights: number[], names: string[]) {
      for (let at = 0; at < names.length; at++) {
        const weight = weights[at] ?? 0;
        divisor(weight); //=> unproven
      }
    }
    function convert(rates: Record<string, number>, code: string) {
      if (code in rates) divisor(rates[code] ?? 0); //=> unproven
    }
    function each(rates: Map<string, number>) {
      [...rates.keys()].forEach((code) => divisor(rates.get(code) ?? 0)); //=> unproven
    }
    function parts(line: string) {
      filled(line.split('/').pop() ?? ''); //=> unproven
      const match = /^(\\w+):/.exec(line);
      if (match) filled(match[1] ?? ''); //=> unproven
    }
  `);
});

it('does not report a fallback behind a test that it cannot read', () => {
  expectVerdicts(`
    interface Service { port?: number }
    declare function isComplete(service: Service): boolean;
    function f(services: Service[], service: Service) {
      services.filter((each) => each.port !== undefined).forEach((each) => divisor(each.port ?? 0)); //=> unproven
      services.forEach((each) => divisor(each.port ?? 0)); //=> violation
      if (isComplete(service)) divisor(service.port ?? 0); //=> unproven
      divisor(service.port ?? 0); //=> violation
    }
    function g(services: Service[], service: Service) {
      divisor(services.find(isComplete)?.port ?? 0); //=> violation
      if (!isComplete(service)) return;
      const port = service.port ?? 0;
      divisor(port); //=> unproven
    }
  `);
});

it('takes a fallback that is spelled out as it takes ??', () => {
  expectVerdicts(`
    interface Service { port?: number }
    declare function isComplete(service: Service): boolean;
    function drain(queue: number[]) {
      while (queue.length > 0) {
        const next = queue.shift();
        divisor(next === undefined ? 0 : next); //=> unproven
        divisor(null != next ? next : 0); //=> unproven
        const kept = next === undefined ? 0 : next;
        divisor(kept); //=> unproven
        divisor(next === undefined ? 1 : 0); //=> violation
      }
    }
    function untested(queue: number[], service: Service) {
      const next = queue.shift();
      divisor(next === undefined ? 0 : next); //=> violation
      divisor(service.port === undefined ? 0 : service.port); //=> violation
    }
    function tested(service: Service) {
      if (isComplete(service)) divisor(service.port === undefined ? 0 : service.port); //=> unproven
    }
  `);
});

it('does not report a fallback behind a ?. that a test has made idle', () => {
  expectVerdicts(`
    function tested(line: string) {
      const match = /^(\\w+):/.exec(line);
      if (match) filled(match?.[1] ?? ''); //=> unproven
    }
    function retested(line: string) {
      if (/^(\\w+):/.test(line)) filled(/^(\\w+):/.exec(line)?.[1] ?? ''); //=> unproven
    }
    function untested(line: string) {
      const match = /^(\\w+):/.exec(line);
      filled(match?.[1] ?? ''); //=> violation
    }
  `);
});

it('reports a fallback that nothing keeps from being taken', () => {
  expectVerdicts(`
    function f(files: string[], rates: Record<string, number>, code: string, line: string, weights: number[]) {
      filled(files[0] ?? ''); //=> violation
      divisor(rates[code] ?? 0); //=> violation
      filled(/^(\\w+):/.exec(line)?.[1] ?? ''); //=> violation
      divisor(weights[read()] || 0); //=> violation
    }
    declare class Query { constructor(text: string); get(name: string): string | null }
    function h(text: string, ports: Map<string, number>) {
      const query = new Query(text);
      filled(query.get('q') ?? ''); //=> violation
      ports.delete(text);
      divisor(ports.get(text) ?? 0); //=> violation
    }
    function g(words: string[], word: string) {
      const counts = new Map<string, number>();
      for (const each of words) counts.set(each, read());
      const count = counts.get(word) ?? 0;
      divisor(count); //=> possible
    }
  `);
});

it('takes no witness from elements that a callback has tested', () => {
  expectVerdicts(`${TALLY}
    interface Product { reviews: Tally }
    function f(all: Product[], counts: Tally[], lines: string[]) {
      all.filter((p) => p.reviews > 0).map((p) => divisor(p.reviews)); //=> quiet
      all.filter((p) => p.reviews > 0).slice(0, 3).forEach(({ reviews }) => divisor(reviews)); //=> quiet
      for (const p of all.filter((p) => p.reviews > 0)) divisor(p.reviews); //=> quiet
      for (const count of counts.filter(Boolean)) divisor(count); //=> quiet
      const rated = all.find((p) => p.reviews > 0);
      if (rated) divisor(rated.reviews); //=> quiet
      lines.filter((line) => line.includes('=')).map((line) => index(line.indexOf('='))); //=> quiet
      all.map((p) => divisor(p.reviews)); //=> possible
      for (const p of all) divisor(p.reviews); //=> possible
      lines.map((line) => index(line.indexOf('='))); //=> possible
    }
    function g(all: Product[]) {
      if (all.some((p) => p.reviews === 0)) return;
      all.map((p) => divisor(p.reviews)); //=> quiet
      for (const p of all) divisor(p.reviews); //=> quiet
    }
  `);
});

it('knows that an array of length n has no elements if n is 0', () => {
  expectVerdicts(`${TALLY}
    declare function range(count: number): number[];
    function f(n: Tally, other: Tally) {
      Array.from({ length: n }, () => divisor(n)); //=> proven
      new Array(n).fill(0).map(() => divisor(n)); //=> proven
      [...Array(n)].map(() => divisor(n)); //=> proven
      range(n).map(() => divisor(n)); //=> quiet
      new Array(other).fill(0).map(() => divisor(n)); //=> possible
      Array(...[n, 1]).map(() => divisor(n)); //=> unproven
      new Array(n, 1).map(() => divisor(n)); //=> possible
    }
  `);
});

it('takes a test of one field to speak of the others', () => {
  expectVerdicts(`${TALLY}
    class Cache {
      entries = new Map<string, string>();
      top: object | undefined;
      size: Tally = 0;
      protected assertNotEmpty() { if (this.size === 0) throw new Error(); }
      remove(key: string) { if (this.entries.delete(key)) this.size--; } //=> quiet
      pop() {
        if (!this.top) return;
        this.size--; //=> quiet
      }
      mean() {
        this.assertNotEmpty();
        divisor(this.size); //=> quiet
      }
      drop() { this.size--; } //=> possible
      trim() { if (this.size < 9) this.size--; } //=> possible
    }
  `);
});

it('takes no witness past the validation of a form', () => {
  expectVerdicts(`
    declare function problemsOf(fields: object): string[];
    declare function isTaken(name: string): Promise<boolean>;
    declare const schema: { safeParse(value: unknown): { success: boolean }; parse(value: unknown): unknown };
    declare class Address { constructor(text: string) }
    function noted(name = '') {
      const errors: Record<string, string> = {};
      if (!name) errors.name = 'Required';
      if (Object.keys(errors).length === 0) filled(name); //=> quiet
    }
    function onlyNoted(name = '') {
      const errors: Record<string, string> = {};
      if (!name) errors.name = 'Required';
      filled(name); //=> possible
    }
    function unrelated(box: { width: number; height: number }) {
      if (flip()) box.width = 0;
      divisor(box.width); //=> possible
      if (box.height > 1) use();
    }
    function all(name = '', user = '') { if ([name, user].every(Boolean)) filled(name); } //=> quiet
    function listed(name = '') { if (problemsOf({ name }).length === 0) filled(name); } //=> quiet
    function parsed(name = '') { if (schema.safeParse(name).success) filled(name); } //=> quiet
    function thrown(name = '') { schema.parse(name); filled(name); } //=> quiet
    function built(name = '') { new Address(name); filled(name); } //=> quiet
    function split(name = '') { if (name.split('/').length === 2) filled(name); } //=> quiet
    function first(name = '') { if (name[0] === '#') filled(name); } //=> quiet
    async function free(name = '') { if (!(await isTaken(name))) filled(name); } //=> quiet
    function other(name = '', user = '') { if (schema.safeParse(user).success) filled(name); } //=> possible
  `);
});

it('expects a search to succeed in a text of a known form, and for an element of the array itself', () => {
  expectVerdicts(`
    function f(/** @pattern /@/ */ mail: string, text: string, date: Date, scores: number[], others: number[]) {
      index(mail.indexOf('@')); //=> quiet
      index(date.toISOString().indexOf('T')); //=> quiet
      index(scores.indexOf(Math.max(...scores))); //=> quiet
      index(text.indexOf('@')); //=> possible
      index(scores.indexOf(Math.max(...others))); //=> possible
    }
  `);
});

it('knows that a maximum, or a sum of such numbers, is 0 only if all are', () => {
  expectVerdicts(`${TALLY}
    function f(a: Tally, b: Tally) {
      if (a !== 0 || b !== 0) divisor(Math.max(a, b)); //=> quiet
      if (a !== b) divisor(Math.max(a, b)); //=> quiet
    }
    function g(a: Tally, b: Tally) {
      divisor(Math.max(a, b)); //=> possible
      if (a !== b) divisor(Math.min(a, b)); //=> possible
    }
    function saturation(/** @range 0..1 */ red: number, /** @range 0..1 */ green: number) {
      const [max, min] = [Math.max(red, green), Math.min(red, green)];
      if (max !== min) divisor(max + min); //=> quiet
    }
    function h(a: number, b: number) {
      if (Math.max(a, b) <= 300 && Math.min(a, b) >= 1) size(a); //=> proven
      if (!(Math.max(a, b) > 300) && a >= 1) size(a); //=> unproven
    }
  `);
});

it('does not expect an array to fail Array.isArray', () => {
  expectVerdicts(`
    function f(input: string | string[], other: string | string[] | number) {
      let [label, kind] = ['', ''];
      if (typeof input === 'string') label = 'one';
      else if (Array.isArray(input)) label = 'many';
      filled(label); //=> quiet
      if (typeof other === 'string') kind = 'one';
      else if (Array.isArray(other)) kind = 'many';
      filled(kind); //=> possible
    }
  `);
});

it('does not report a fallback after an assertion on its value', () => {
  expectVerdicts(`
    declare function expect(value: unknown): { toBeTruthy(): void };
    export function check(page: { count?: number; size?: number }) {
      expect(page.count).toBeTruthy();
      divisor(page.count ?? 0); //=> quiet
      divisor(page.size ?? 0); //=> violation
    }`);
});
