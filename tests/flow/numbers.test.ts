import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('follows arithmetic on ranges', () => {
  expectVerdicts(`
    function f(/** @integer @range 1..10 */ a: number, /** @integer @range 5..10 */ b: number, /** @range 0..1 */ t: number) {
      size(a * b); //=> proven
      index(a - b); //=> possible
      size(a - b - 5); //=> violation
      unit(a / 10); //=> proven
      whole(a / 2); //=> possible
      byte(a % -9); //=> proven
      size(-a % 3); //=> violation
      size(a ** 2); //=> proven
      byte(2 ** a); //=> possible
      byte(2 ** (b - 5)); //=> proven
      unit(1 - t); //=> proven
      unit(t * t); //=> proven
      unit(t * (1 - t)); //=> proven
      unit(t + t); //=> possible
      divisor(a - a); //=> violation
      byte(t * 255); //=> possible
      byte(Math.round(t * 255)); //=> proven
      byte(Math.floor(t * 256)); //=> possible
      aligned(a * 4); //=> proven
      aligned(a * 4 + 1); //=> violation
      aligned(a << 2); //=> proven
      aligned(a * 8 + b * 4); //=> proven
      divisor(2 * (a - b) + 1); //=> proven
      finite(1 / t); //=> possible
      finite(1 / a); //=> proven
    }
  `);
});

it('computes in doubles', () => {
  expectVerdicts(`
    function f(n: number, /** @finite */ x: number, /** @positive */ p: number, /** @integer */ i: number) {
      divisor(0.1 + 0.2 - 0.3); //=> proven
      divisor(2 ** 53 + 1 - 2 ** 53); //=> violation
      divisor(-0); //=> violation
      divisor(n - n); //=> unproven
      divisor(x - x); //=> violation
      divisor(n * 0); //=> unproven
      divisor(x * 0); //=> violation
      positive(p / 2); //=> unproven
      positive(p * p); //=> unproven
      positive(p + 1); //=> proven
      positive(x * x + 1); //=> proven
      positive(n * n + 1); //=> unproven
      finite(x + x); //=> proven
      finite(x / 2); //=> proven
      whole(i + 1); //=> proven
      whole(i * 2); //=> proven
      size(0 / 0); //=> violation
      size(Math.sqrt(-1)); //=> violation
      unit(1 / Infinity); //=> proven
    }
  `);
});

it('follows bitwise operators', () => {
  expectVerdicts(`
    function f(n: number, /** @integer @range 0..255 */ b: number) {
      byte(n & 0xff); //=> proven
      byte((n >> 8) & 255); //=> proven
      byte(n >>> 24); //=> proven
      byte(n >> 24); //=> unproven
      index(n >>> 0); //=> proven
      whole(~~n); //=> proven
      byte(n | 0); //=> unproven
      divisor(n | 1); //=> proven
      divisor(n & 1); //=> unproven
      byte(b ^ 0xff); //=> proven
      byte(b | 256); //=> violation
      byte(~b); //=> violation
      byte(~b & 255); //=> proven
      byte(b >> 1); //=> proven
      byte(b << 1); //=> possible
      byte(((b & 15) << 4) | (b >> 4)); //=> proven
      aligned(n & ~3); //=> proven
      aligned((b + 3) & ~3); //=> proven
      aligned(n << 2); //=> proven
      index(1 << 31); //=> violation
      index(1 << 32); //=> proven
    }
  `);
});

it('follows compound assignments and updates', () => {
  expectVerdicts(`
    function f() {
      let n = 10;
      n -= 10; divisor(n); //=> violation
      n ||= 4; n **= 2; n <<= 4; byte(n); //=> violation
      n >>= 1; n %= 100; n /= 4; month(n); //=> proven
      n &&= 0; divisor(n++); //=> violation
      divisor(n--); //=> proven
      divisor(++n); //=> proven
      divisor(--n); //=> violation
      n |= 6; n &= 3; n ^= 2; divisor(n); //=> violation
      let m: number | undefined;
      m ??= 0; divisor(m); //=> violation
      m ??= 5; divisor(m); //=> violation
    }
  `);
});

it('knows the Math functions', () => {
  expectVerdicts(`
    function f(n: number, /** @finite */ x: number, /** @range -5..5 */ r: number, /** @integer */ i: number) {
      unit(Math.abs(Math.sin(x))); //=> proven
      unit(Math.abs(Math.cos(n))); //=> unproven
      unit((Math.sin(x) + 1) / 2); //=> proven
      unit(Math.sin(x)); //=> unproven
      index(Math.abs(i)); //=> proven
      index(Math.ceil(Math.abs(r))); //=> proven
      whole(Math.trunc(x)); //=> proven
      whole(Math.round(n)); //=> unproven
      divisor(Math.round(0.4)); //=> violation
      divisor(Math.sign(r) + 2); //=> proven
      size(Math.sqrt(r + 6)); //=> proven
      size(Math.pow(2, 9)); //=> violation
      size(Math.hypot(3, 4)); //=> proven
      positive(Math.exp(r)); //=> proven
      divisor(Math.log(1)); //=> violation
      byte(Math.clz32(n)); //=> proven
      whole(Math.imul(n, n)); //=> proven
      size(Math.max()); //=> violation
      size(Math.max(...[1, 2, 3])); //=> proven
      unit(Math.PI); //=> violation
      aligned(Math.floor(r) * 4); //=> proven
      index(((i % 7) + 7) % 7); //=> proven
      if (Number.isFinite(n)) byte(Math.min(255, Math.max(0, Math.round(n)))); //=> proven
      size(Math.min(300, Math.max(1, n || 1))); //=> proven
    }
    function g(items: number[]) {
      divisor(Math.max(1, ...items)); //=> proven
      size(Math.min(0, ...items)); //=> violation
      divisor(Math.max(...items)); //=> unproven
    }
  `);
});

it('follows bigints', () => {
  expectVerdicts(`
    function f(n: bigint, /** @range 0n..255n */ b: bigint, /** @integer @range 1..9 */ i: number) {
      bigByte(n & 0xffn); //=> proven
      bigByte(b + 1n); //=> possible
      bigByte(b / 2n); //=> proven
      bigByte(b + 256n); //=> violation
      bigByte(-b - 1n); //=> violation
      bigByte(2n ** 8n); //=> violation
      bigByte(b >> 1n); //=> proven
      divisor(1n / 2n); //=> violation
      bigByte(BigInt(i)); //=> proven
      byte(Number(b)); //=> proven
      bigByte(BigInt.asUintN(8, n)); //=> proven
      if (n > 0n && n < 256n) bigByte(n); //=> proven
      if (n > 0 && n < 256) bigByte(n); //=> proven
      if (n >= 0n) divisor(n); //=> possible
      if (n) divisor(n); //=> proven
      if (n !== 0n) divisor(n); //=> proven
      if (!n) divisor(n); //=> violation
      for (let k = 0n; k < 256n; k++) bigByte(k); //=> proven
      for (let k = 0n; k <= 256n; k++) bigByte(k); //=> possible
    }
  `);
});

it('follows conversions', () => {
  expectVerdicts(`
    function f(s: string, c: boolean) {
      divisor(Number('')); //=> violation
      size(Number('12')); //=> proven
      size(+'400'); //=> violation
      size(parseInt('12px', 10)); //=> proven
      whole(parseInt(s, 10)); //=> unproven
      size(Number(s)); //=> unproven
      unit(Number(c)); //=> proven
      unit(+c); //=> proven
      divisor(Number(s) || 1); //=> proven
      divisor(Number(s) || 0); //=> violation
      const n = parseInt(s, 10);
      if (n >= 1 && n <= 12) month(n); //=> proven
      if (!isNaN(n) && n > 0 && n < 13) month(n); //=> proven
    }
  `);
});

it('knows the parts of a date', () => {
  expectVerdicts(`
    function f(d: Date) {
      month(new Date().getMonth() + 1); //=> proven
      month(new Date().getMonth()); //=> possible
      month(d.getMonth()); //=> possible
      month(d.getMonth() + 1); //=> unproven
      month(d.getMonth() + 13); //=> violation
      divisor(d.getDate()); //=> proven
      divisor(d.getUTCDay()); //=> possible
      month(new Date().getHours() % 12 || 12); //=> proven
      index(Date.now()); //=> proven
      const now = new Date();
      byte(now.getMinutes()); //=> proven
      byte(now.getSeconds()); //=> proven
      size(now.getDate()); //=> proven
      now.setTime(NaN);
      size(now.getDate()); //=> unproven
    }
    function g() {
      month(new Date(2020, 1, 1).getMonth() + 1); //=> proven
      month(new Date(2020, 5, 1).getMonth()); //=> quiet
      month(new Date(0).getUTCMonth() + 1); //=> proven
    }
  `);
});

it('knows an operator whose two operands are one value', () => {
  expectVerdicts(`
    function f(n: number, /** @range 1..9 */ p: number, b: bigint) {
      divisor(n ^ n); //=> violation
      divisor(b ^ b); //=> violation
      divisor(p % p); //=> violation
      unit(p / p); //=> proven
      unit(n / n); //=> unproven
    }
  `);
});

it('knows the parts of a constant time, in any time zone', () => {
  expectVerdicts(`
    month(new Date(0).getUTCMonth()); //=> violation
    size(new Date(0).getFullYear()); //=> violation
    month(new Date(0).getMonth()); //=> unproven
    month(new Date(1e10).getMonth()); //=> proven
  `);
});
