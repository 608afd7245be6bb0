import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('stays quiet on code that is right', () => {
  expectVerdicts(`
    interface Page { size?: number; index: number }
    enum Speed { Stop, Slow, Fast }
    const LIMITS = { low: 1, high: 300 } as const;
    function average(values: number[]) {
      let sum = 0, count = 0;
      for (const value of values) { if (Number.isNaN(value)) continue; sum += value; count += 1; }
      return count === 0 ? 0 : divisor(count); //=> proven
    }
    function paginate({ size: given = 20 }: Page, total: number) {
      const perPage = Math.min(Math.max(Math.trunc(given) || LIMITS.low, LIMITS.low), LIMITS.high);
      size(perPage); //=> proven
      const pages = Math.max(1, Math.ceil(total / perPage));
      divisor(pages); //=> proven
    }
    function retry(attempts = 3) {
      for (let attempt = 0; attempt < attempts; attempt++) {
        try { return use(); } catch { size(Math.min(2 ** attempt, 300)); } //=> proven
      }
    }
    function extension(name: string) {
      const dot = name.lastIndexOf('.');
      if (dot <= 0) return;
      index(dot - 1); //=> proven
    }
    function split(text: string) {
      let from = 0;
      for (let at = text.indexOf(','); at !== -1; at = text.indexOf(',', from)) { index(at); from = at + 1; } //=> proven
      let next: number;
      while ((next = text.indexOf(';', from)) >= 0) { index(next); from = next + 1; } //=> proven
      let end = text.indexOf('\\n');
      if (end === -1) end = text.length;
      index(end); //=> proven
    }
    function travel(speed: Speed) {
      if (speed === Speed.Stop) return;
      divisor(speed); //=> proven
    }
    function lazily(c: boolean) {
      let width: number | undefined;
      if (c) width = 10;
      if (width !== undefined) size(width); //=> proven
      let scale = 0;
      if (c) scale = read();
      if (scale) divisor(scale); //=> proven
      let best = Infinity;
      while (flip()) best = Math.min(best, 7);
      if (best !== Infinity) size(best); //=> proven
      if (Number.isFinite(best)) size(best); //=> proven
    }
    function digits(/** @integer @nonnegative */ n: number) {
      do { byte(n % 10); n = Math.floor(n / 10); } while (n > 0); //=> proven
    }
    function varint(/** @integer @range 0..4294967295 */ n: number) {
      while (n > 127) { byte((n & 127) | 128); n >>>= 7; } //=> proven
      byte(n); //=> proven
    }
    function normalise(low: number, high: number) {
      const span = high - low;
      if (span === 0) return;
      divisor(span); //=> proven
      divisor(high - low); //=> proven
    }
    function name(given?: string) {
      const parts: string[] = [];
      if (given) parts.push(given);
      else parts.push('none');
      filled(parts); //=> proven
      const label = given?.trim() || 'none';
      filled(label); //=> proven
    }
    function ratio(done: number, total: number) {
      if (total > 0 && done >= 0 && done <= total && Number.isFinite(total)) unit(done / total); //=> proven
      for (let i = 0; i <= total; i++) if (total > 0) unit(i / total); //=> quiet
    }
    function table(kind: 'a' | 'b', key: string) {
      const sizes = { a: 1, b: 300, none: 0 };
      size(sizes[kind]); //=> proven
      const all: Record<string, number> = { a: 1, none: 0 };
      size(all[key]); //=> unproven
    }
    class Ring {
      private head = 0;
      next() { this.head = (this.head + 1) & 255; byte(this.head); } //=> proven
    }
  `);
});

it('catches everyday mistakes', () => {
  expectVerdicts(`
    const TIMEOUTS = { short: 10, long: 1000 };
    function f(xs: number[], s: string, c: boolean, n: number, kind: 'short' | 'long') {
      if (xs.length === 0) divisor(xs.length); //=> violation
      if (!s.length) index(s.length - 1); //=> violation
      const at = s.indexOf('=');
      if (at === -1) index(at); //=> violation
      if (at !== 0) index(at); //=> possible
      if (n < 1 && n > 300) size(n); //=> proven
      if (n < 1 || n > 300) size(n); //=> violation
      if (n !== 1 || n !== 2) size(n); //=> unproven
      size(TIMEOUTS[kind]); //=> possible
      let width = 100;
      width -= 100;
      size(width); //=> violation
      const percent = Math.random() * 100;
      unit(percent + 2); //=> violation
      size(Math.max(Math.min(n, 1), 400)); //=> violation
      let step = 5;
      while (step > 0) { step--; divisor(step); } //=> possible
      let countdown = 1000;
      while (countdown > 0) { countdown--; divisor(countdown); } //=> possible
      for (let i = 1000; i--; ) divisor(i); //=> possible
      for (let m = 0; m < 12; m++) month(m); //=> possible
      let i = 0;
      do { i++; size(i); } while (i <= 300); //=> possible
    }
  `);
});
