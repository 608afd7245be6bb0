import { expect, it } from 'vitest';
import { expectLabels, messagesOf } from '../../support/lint.js';
import { PLATFORM } from '../../support/program.js';

const setup = { compilerOptions: PLATFORM };

it('follows a text or an option through wrappers', () => {
  expectLabels(
    `function parse(text: string) { return JSON.parse(text); }
    parse(''); //=> violation
    parse('{}');
    function safe(text: string) { try { return JSON.parse(text); } catch { return null; } }
    safe('');
    function fmt(d: Date, locale: string, timeZone?: string) { return d.toLocaleString(locale, { timeZone }); }
    fmt(new Date(), 'en_US'); //=> violation
    fmt(new Date(), 'en', 'GMT+2'); //=> violation
    fmt(new Date(), 'en');
    function money(n: number, currency?: string) { return n.toLocaleString('en', { style: 'currency', currency }); }
    money(1); //=> violation
    money(1, 'EUR');
    money(1, '€'); //=> violation`,
    setup,
  );
});

it('takes a body for present only where the code shows it', () => {
  expectLabels(
    `export function api(method: 'GET' | 'POST', body?: object) { return fetch('/a', { method, body: JSON.stringify(body) }); }
    api('GET');
    export function api2(method: 'GET' | 'POST') { return fetch('/a', { method, body: method === 'GET' ? undefined : '{}' }); }
    export function api3(method = 'GET', body?: string) { return fetch('/a', { method, body }); }
    api3('GET', 'x'); //=> violation
    api3();
    export function api4(data: object, init: RequestInit) { return fetch('/a', { body: JSON.stringify({ data }), ...init }); }
    export function api9(given: RequestInit, cache: RequestCache) { const init = { ...given }; void fetch('/a', init); return fetch('/a', { cache }); }
    export function api5(data: object) { return fetch('/a', { body: JSON.stringify({ data }) }); } //=> violation
    export function api6(text: string) { return new Response(text, { status: 204 }); }
    export function api7(status: number) { return new Response('a', { status }); }
    api7(204); //=> violation
    export function api8(ok: boolean) { return new Response(ok ? null : 'bad', { status: ok ? 204 : 400 }); }`,
    setup,
  );
});

it('lets a text start empty, and asks for no proof of one', () => {
  expectLabels(
    `function parse(text: string) { return JSON.parse(text); }
    export async function body(req: AsyncIterable<string>) { let text = ''; for await (const c of req) text += c; return [JSON.parse(text), parse(text)]; }
    export function url1(k: number) { let u = ''; if (k === 1) u = 'http://a'; else if (k === 2) u = 'http://b'; return new URL(u); }
    export function url2(k: number) { let u = '/a'; if (k === 1) u = 'http://a'; return new URL(u); } //=> possible
    export const url3 = () => new URL(process.env.A ?? ''); //=> possible
    export const url4 = (id: string) => new URL(\`/users/\${id}\`); //=> violation
    export const url5 = (u: string) => new URL(u); //=> proven
    export const j = (u: string) => JSON.parse(u); //=> proven`,
    setup,
  );
});

it('reads options from a constant, unless other code may change it', () => {
  expectLabels(
    `declare function fill(o: object): void;
    const OPTIONS: Intl.DateTimeFormatOptions = { timeZone: 'Paris' }; //=> violation
    export const o1 = (d: Date) => d.toLocaleString('en', OPTIONS);
    const MIX: Intl.DateTimeFormatOptions = { dateStyle: 'long', hour: 'numeric' };
    export const o2 = (d: Date) => d.toLocaleString('en', MIX); //=> violation
    const LATER: Intl.DateTimeFormatOptions = { timeZone: '' }; fill(LATER);
    export const o3 = (d: Date) => d.toLocaleString('en', LATER);
    export function o4(d: Date, z: string) { const o = { timeZone: '' }; o.timeZone = z; return d.toLocaleString('en', o); }
    export function o5(d: Date) { const o: Intl.DateTimeFormatOptions = {}; o.timeZone = 'x y'; return d.toLocaleString('en', o); } //=> violation
    const TRIED = { timeZone: 'Nowhere' };
    try { new Intl.DateTimeFormat('en', TRIED); } catch {}
    type Locale = 'en_US' | 'de';
    export const o6 = (d: Date, l: Locale) => d.toLocaleString(l); //=> possible
    export const o7 = (d: Date, l: Locale) => d.toLocaleString(l.replace('_', '-'));
    export function o8() { for (const l of ['en', 'de_DE']) new Intl.Collator(l); } //=> possible`,
    setup,
  );
});

it('holds offsets against a size that is known, and not tested', () => {
  expectLabels(
    `const HEADER = Buffer.alloc(4);
    export function b1() { HEADER.writeUInt16BE(1, 0); HEADER.writeUInt32BE(1, 2); } //=> violation
    export function b2() { const b = Buffer.alloc(4); for (let i = 0; i <= 4; i++) b.readUInt8(i); } //=> possible
    export function b3() { const b = Buffer.alloc(4); for (let i = 0; i < b.length; i++) b.readUInt8(i); }
    function b4(o: number) { return o + 4 <= HEADER.length ? HEADER.readUInt32BE(o) : 0; }
    b4(8);
    function b5(o: number) { return HEADER.readUInt32BE(o); }
    b5(1); //=> violation
    export function b6() { const b = Buffer.alloc(6); let o = 0; o = b.writeUInt32BE(1, o); b.writeUInt32BE(1, o); }
    export function b7() { const b = Buffer.alloc(6); let o = 0; b.writeUInt32BE(1, o); o += 4; b.writeUInt32BE(1, o); } //=> violation
    export function b8() { const b = new Uint8Array(8); for (let i = 0; i <= 8; i++) b[i] = 1; } //=> possible
    export function b9() { const b = new Uint8Array(80); for (let i = 0; i < 80; i++) b[i] = 1; }
    export function b10() {
      const buffer = new ArrayBuffer(8), view = new DataView(buffer);
      for (let i = 0; i <= 8; i += 4) if (i + 4 <= buffer.byteLength) view.getUint32(i);
    }
    export function b11(b: Buffer) { return b.readUInt32BE(400); } //=> proven
    export function b12() { return new Uint32Array(new Uint8Array(3)); }
    export class P { private readonly v = new DataView(new ArrayBuffer(4)); f() { return this.v.getFloat64(0); } } //=> violation`,
    setup,
  );
});

it('finds the reduce of nothing', () => {
  expectLabels(
    `declare function fill(o: object): void;
    function sum(xs: number[]) { return xs.reduce((a, b) => a + b); }
    sum([]); //=> violation
    sum([1]);
    export function r1(ys: number[]) { const xs: number[] = []; for (const y of ys) if (y) xs.push(y); return xs.reduce((a, b) => a + b); } //=> possible
    export function r2(ys: number[]) { const xs: number[] = []; fill(xs); return xs.reduce((a, b) => a + b); }
    export function r3(ys: number[]) { const xs: number[] = []; ys.forEach((y) => xs.push(y)); return xs.reduce((a, b) => a + b); }
    export function r5(ys: number[]) { if (ys.length === 0) return ys.reduce((a, b) => a + b); } //=> violation`,
    setup,
  );
});

it('checks bigint operators and invalid dates', () => {
  expectLabels(
    `function div(a: bigint, b: bigint) { return a / b; } //=> proven
    div(1n, 0n); //=> violation
    export function d2(a: bigint, b: bigint) { if (b >= 0n) return a % b; } //=> possible
    export function d3(a: bigint) { a /= BigInt(0); return a; } //=> violation
    export const t1 = (s?: string) => new Date(s ?? '').toISOString(); //=> violation
    export function t2() { const d = new Date('nope'); return d.toISOString(); } //=> violation
    export function t3() { const d = new Date(NaN); d.setTime(0); return d.toISOString(); }
    export function t4() { const d = new Date('x'); return isNaN(d.getTime()) ? '' : d.toISOString(); }
    export const t5 = () => new Date(Infinity).toISOString(); //=> violation`,
    setup,
  );
});

it('lets a number that is not finite have any precision', () => {
  expectLabels(
    `export const p1 = [Infinity.toPrecision(1000), NaN.toExponential(-1)]; //=> proven
    export const p2 = Infinity.toFixed(1000); //=> violation`,
    setup,
  );
});

it('measures the key of a cipher', () => {
  expectLabels(
    `import crypto, { createCipheriv as cipher } from 'node:crypto';
    export const c1 = () => cipher('aes-256-cbc', 'secret', crypto.randomBytes(16)); //=> violation
    function enc(key: string) { return cipher('aes-256-cbc', key, crypto.randomBytes(16)); }
    enc('short'); //=> violation
    export const c2 = () => cipher('aes-256-cbc', process.env.K ?? '', crypto.randomBytes(16)); //=> possible`,
    setup,
  );
});

it('leaves a throw alone that a try handles', () => {
  expectLabels(
    `export async function tr(s: WebSocket) {
      try { s.close(1001); [1].map(() => JSON.parse('')); await fetch('/a', { method: 'a b' }); } catch {}
      try { setTimeout(() => {}, 2 ** 31); } catch {} //=> violation
      try { JSON.parse(''); } catch (e) { throw e; } //=> violation
      try { JSON.parse(''); } finally {} //=> violation
      try { void fetch('/a', { method: 'a b' }); } catch {} //=> violation
      try { setTimeout(() => JSON.parse('')); } catch {} //=> violation
      fetch('/a', { method: 'a b' }).catch(() => {});
      fetch('/a', { body: JSON.parse('') }).catch(() => {}); //=> violation
      try { console.log((1).toFixed(101)); } catch {}
      try { void fetch(JSON.parse('')); } catch {}
    }`,
    setup,
  );
});

it('leaves namesakes alone, and checks the rest of the platform', () => {
  expectLabels(
    `export function own(JSON: { parse(s: string): void }, m: Map<string, string>) { JSON.parse(''); m.set('a b', '\\n'); class URL { constructor(s: string) {} } new URL(''); }
    export const h = () => fetch('/a', { headers: { 'Content Type': 'a' } }); //=> violation
    export const h2 = (t: string) => fetch('/a', { headers: { Authorization: \`Bearer \${t}\\n\` } });
    export function len(a: number[], x: number) { a.length = a.indexOf(x); } //=> possible
    export const q = (id: string) => document.querySelector(\`#\${id}\`);
    export function cls(e: Element, on: boolean) { e.classList.add(on ? 'a' : ''); } //=> violation
    export const re = (s: string) => s.replaceAll(/a/, ''); //=> violation
    const RE = /a/; export const re2 = (s: string) => s.matchAll(RE); //=> violation`,
    setup,
  );
});

it('checks what a subclass hands to a built-in', () => {
  expectLabels(
    `import { Readable } from 'node:stream';
    export class Lines extends Readable { constructor() { super({ highWaterMark: -1 }); } } //=> violation`,
    setup,
  );
});

it('turns on the limits of an old engine only for a target that has them', () => {
  const code = (label: string) => `new Intl.NumberFormat('en', { maximumFractionDigits: 21 }); //=> ${label}`;
  expectLabels(code('proven'));
  expectLabels(code('proven'), { settings: { targets: { node: '22' } } });
  expectLabels(code('violation'), { settings: { targets: { node: '20.19' } } });
});

it('is silent when the source is off', () => {
  expectLabels(`JSON.parse(''); void (1n / 0n); //=> proven`, { settings: { sources: { builtins: false } } });
});

it('names only the options that are given', () => {
  expect(messagesOf(`JSON.parse(''); new Intl.DateTimeFormat('en', { dateStyle: 'short', year: 'numeric' });`)).toEqual(
    [
      `'text' of JSON.parse() must be valid JSON, but is "".`,
      `This call of new Intl.DateTimeFormat() must not mix dateStyle or timeStyle with options for single parts, but 'options.dateStyle' is "short" and 'options.year' is "numeric".`,
    ],
  );
});
