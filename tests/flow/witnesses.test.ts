import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('warns of a value that the text puts there', () => {
  expectVerdicts(`
    enum Level { Off, Low }
    /** @range return 0..9 */
    declare function digit(): number;
    function f(c: boolean, u: 0 | 1, level: Level, /** @range 0..10 */ r: number, n: number, d = 0, o?: number) {
      let k = 0;
      if (c) k = 1;
      divisor(k); //=> possible
      divisor(u); //=> possible
      divisor(level); //=> possible
      divisor(d); //=> possible
      divisor(r); //=> possible
      divisor(r - 10); //=> possible
      divisor(digit()); //=> possible
      if (n >= 0) divisor(n); //=> possible
      if (n <= 301 && n >= 1) size(n); //=> possible
      divisor(Math.max(0, n)); //=> possible
      size(Math.min(Math.max(n, 1), 301)); //=> possible
      size(Math.min(Math.random() > 0.5 ? n : Infinity, n)); //=> unproven
      divisor(Math.floor(Math.random() * 6)); //=> possible
      month(Math.floor(Math.random() * 13) + 1); //=> possible
      month(Math.round(Math.random() * 12) + 1); //=> possible
      divisor(k * 2); //=> possible
      divisor(u - 1); //=> possible
      const fallback = o ?? 0;
      divisor(fallback); //=> possible
      if (n < 0) return;
      divisor(n); //=> possible
    }
    function clamped(n: number) {
      if (n < 0) n = 0;
      divisor(n); //=> possible
    }
    function whole(n: number) {
      if (Number.isInteger(n) && n > -1) divisor(n); //=> possible
    }
  `);
});

it('gives no warning without a witness', () => {
  expectVerdicts(`
    function f(n: number, m: number, s: string, xs: number[], /** @range (0, 1) */ open: number, /** @range -5..5 */ r: number, /** @nonnegative */ z: number) {
      divisor(n); //=> unproven
      divisor(s.length); //=> unproven
      index(xs.length - 1); //=> unproven
      divisor(Math.abs(n)); //=> unproven
      divisor(n % 5); //=> unproven
      divisor(n | 0); //=> unproven
      divisor(Math.floor(n)); //=> unproven
      size(open * 300); //=> unproven
      divisor(r); //=> unproven
      if (n > 0) size(n); //=> unproven
      if (n >= m) divisor(n); //=> unproven
      if (n === 0) use();
      divisor(n); //=> unproven
      if (m >= 0) use(); else use();
      divisor(m); //=> unproven
      size(flip() ? 1 : n); //=> unproven
      let k = NaN;
      if (flip()) k = 1;
      size(k); //=> unproven
    }
  `);
});

it('drops a witness that a test keeps out', () => {
  expectVerdicts(`
    declare function isUsable(n: number): boolean;
    function f(c: boolean, u: 0 | 1 | 2, /** @range 0..10 */ a: number, /** @range 0..10 */ b: number, table: Record<number, string>) {
      if (u) divisor(u); //=> proven
      if (isUsable(a)) divisor(a); //=> unproven
      if (a > b) divisor(a); //=> proven
      if (a + b > 15) divisor(a); //=> quiet
      if (a !== b) divisor(a - b); //=> quiet
      if (a === b) size(a - b + 1); //=> proven
      if (table[u]) divisor(u); //=> unproven
      const x = c ? 0 : 1, y = c ? 1 : 0;
      divisor(x + y); //=> quiet
      let low = 0, high = 10;
      if (c) { low = 10; high = 20; }
      divisor(high - low); //=> quiet
    }
    function g(/** @range 0..10 */ a: number, /** @range 0..10 */ b: number, items: number[]) {
      if (a > 0 || b > 0) divisor(a + b); //=> quiet
      if (a === 0 && b === 0) return;
      divisor(a + b); //=> quiet
      let sum = 0, count = 0;
      for (const item of items) { sum += item; count++; }
      if (sum > 0) divisor(count); //=> quiet
      if (items.length > 0) divisor(count); //=> quiet
    }
    function h(items: number[]) {
      let best = -1, isFound = false;
      for (let i = 0; i < items.length; i++) if (items[i] > 0) { best = i; isFound = true; }
      if (isFound) index(best); //=> quiet
      let at = -1, top: number | undefined;
      for (let i = 0; i < items.length; i++) if (top === undefined || items[i] > top) { at = i; top = items[i]; }
      if (top !== undefined) index(at); //=> quiet
    }
  `);
});

it('does not revive the bound of a test that has rejoined', () => {
  expectVerdicts(`
    function f(n: number, m: number) {
      if (n > 0) use();
      if (n >= m) divisor(n); //=> unproven
      if (n < 100) divisor(n); //=> unproven
      if (n !== 7) divisor(n); //=> unproven
      if (n >= 0) divisor(n); //=> possible
      if (n >= 0) divisor(n); //=> possible
      let k = 0;
      if (m > 0) k = read();
      if (k !== 7) divisor(m); //=> unproven
    }
    function g(n: number, m: number) {
      const fits = n >= 0 && n <= 300;
      divisor(n); //=> unproven
      if (fits) size(n); //=> possible
      const sign = m >= 0 ? 1 : -1;
      if (m < 5) divisor(m); //=> unproven
      for (let i = 0; i <= m; i++) divisor(m); //=> unproven
      for (let i = 0; i < m; i++) use();
      divisor(m); //=> unproven
    }
  `);
});

it('takes a repeated question to get the same answer', () => {
  expectVerdicts(`
    /** @range return 0..9 */
    declare function digitOf(s: string): number;
    declare class Queue { level(): 0 | 1; isOpen(): boolean; readonly on: boolean }
    function f(s: string, queue: Queue, levels: Map<string, 0 | 1>, o: { on: boolean }) {
      if (digitOf(s) > 0) divisor(digitOf(s)); //=> unproven
      if (queue.level() !== 0) divisor(queue.level()); //=> unproven
      if (levels.get(s)) divisor(levels.get(s)!); //=> proven
      const n = queue.isOpen() ? 1 : 0;
      if (queue.isOpen()) divisor(n); //=> unproven
      if (!queue.isOpen()) divisor(n); //=> possible
      const m = o.on ? 1 : 0;
      o.on = flip();
      if (o.on) divisor(m); //=> possible
    }
  `);
});

it("warns of a clamp's bound only if the value can reach it", () => {
  expectVerdicts(`
    function f(/** @range 5..10 */ a: number, n: number, xs: number[], /** @range 0..10 */ r: number) {
      divisor(Math.max(0, a)); //=> proven
      divisor(Math.min(n, 0)); //=> possible
      divisor(Math.max(r, 1)); //=> proven
      divisor(Math.max(Math.max(0, n), a)); //=> proven
      const m = Math.max(0, n);
      if (n > 0) divisor(m); //=> proven
      if (m > 0) divisor(m); //=> proven
      if (n >= 1) size(Math.min(m, 300)); //=> proven
    }
  `);
});

it('does not combine witnesses that exclude each other', () => {
  expectVerdicts(`
    function f(/** @integer @range 0..9 */ a: number, u: 0 | 1, c: boolean) {
      const b = 9 - a;
      divisor(a + b); //=> quiet
      divisor(u + (1 - u)); //=> quiet
      const next = a + 1;
      divisor(next - a); //=> quiet
      const x = u === 0 ? 1 : 0;
      divisor(u + x); //=> quiet
      const p = c ? 0 : 1;
      use();
      const q = c ? 1 : 0;
      divisor(p + q); //=> quiet
      for (let i = 0; i < 100; i++) { const j = 99 - i; divisor(i + j); } //=> quiet
      for (let i = 0, j = 99; i < 100; i++, j--) divisor(i + j); //=> quiet
      for (let i = 0, k = 0; i < 100; i++, k += 2) if (i > 0) divisor(k); //=> quiet
    }
    /** @pre low < high */
    function g(/** @range 0..9 */ low: number, /** @range 0..9 */ high: number) {
      divisor(high); //=> proven
      divisor(high - low); //=> proven
    }
  `);
});

it("does not take a loop's bound for a witness when the loop leaves sooner", () => {
  expectVerdicts(`
    function f(xs: number[]) {
      for (let i = 0, j = 0; i < 1000; i++, j++) { if (j > 255) break; byte(i); } //=> quiet
      for (let i = 0; i < 1000 && i < xs.length; i++) use(i);
      for (let i = 0; i <= 256; i += 3) byte(i); //=> proven
      for (let i = 1; i < 302; i *= 2) size(i); //=> proven
      for (let i = 1; i <= 301; i *= 2) size(i); //=> proven
      for (let x = 0.5; x <= 301; x += 1) if (x > 1) size(x - 0.5); //=> quiet
      let n = 1000;
      while (n >= 0) { n -= 7; if (n > 0) divisor(n); } //=> proven
      for (let k = 1000; k >= 0; k -= 7) divisor(k); //=> proven
      for (let k = 1000.5; k >= 0; k -= 1) divisor(k); //=> quiet
    }
  `);
});

it('keeps a starting value out of what only later passes reach', () => {
  expectVerdicts(`
    function f(xs: number[]) {
      let count = 0, last = 0;
      for (const x of xs) {
        if (count > 0) divisor(last); //=> quiet
        count++;
        last = 5;
      }
      let width = 0;
      for (let i = 0; i < 100; i++) {
        if (i > 0) divisor(width); //=> quiet
        width = flip() ? 1 : 2;
      }
      let state = 1, step = 1;
      while (flip()) {
        if (state === 1) divisor(step); //=> quiet
        if (flip()) { state = 0; step = 0; } else { state = 1; step = 1; }
      }
      let tries = 0;
      for (;;) { if (flip()) break; tries++; }
      divisor(tries); //=> possible
    }
  `);
});

it('does not warn of a default that a test has dealt with', () => {
  expectVerdicts(`
    interface Options { retries?: 0 | 1 | 2; scale: number }
    class Widget {
      level: 0 | 1 = 0;
      mode: 'left' | 'up' = 'up';
      get isOn() { return this.level !== 0; }
      hasLevel() { return this.level !== 0; }
      draw() {
        if (this.isOn) divisor(this.level); //=> quiet
      }
      paint() {
        if (this.hasLevel()) divisor(this.level); //=> quiet
      }
      turn() {
        this.mode = 'left';
        use();
        side(this.mode); //=> quiet
      }
    }
    declare function isLive(widget: Widget): boolean;
    function f(options: Options, widget: Widget, n = 0) {
      if (options.retries) { use(); divisor(options.retries); } //=> quiet
      if (options.retries) use(() => divisor(options.retries!)); //=> quiet
      if (isLive(widget)) divisor(widget.level); //=> quiet
      if (n === 0) n = 1;
      divisor(n); //=> proven
    }
  `);
});

it('takes no witness from a sanity check', () => {
  expectVerdicts(`
    function f(n: number) {
      if (n >= -Number.MAX_SAFE_INTEGER && n <= Number.MAX_SAFE_INTEGER) size(n); //=> unproven
    }
  `);
});

it('knows that a callback runs only if there are items', () => {
  expectVerdicts(`
    function f(items: string[], others: string[], tags: Set<string>, count: number, box: { items: string[] }) {
      const width = items.length ? 100 / items.length : 0;
      items.map(() => divisor(width)); //=> quiet
      items.filter(Boolean).forEach(() => divisor(width)); //=> quiet
      others.map(() => divisor(width)); //=> possible
      const { size } = tags;
      tags.forEach(() => divisor(size)); //=> proven
      const step = count > 0 ? 1 : 0;
      Array.from({ length: count }, () => divisor(step)); //=> proven
      const share = box.items.length > 0 ? 1 : 0;
      for (let row = 0; row < 3; row++) box.items.map(() => divisor(share)); //=> quiet
    }
    function grown(items: number[]) {
      const count = items.length;
      items.sort().reduce((sum) => (divisor(count), sum), items.push(1)); //=> unproven
    }
    function later() {
      const none: string[] = [];
      none.forEach(() => divisor(0)); //=> violation
    }
  `);
});

it('does not expect a loop to have no pass once a test has looked at its items', () => {
  const counted = (test: string, loop: string, label: string) => `
    use((list: string[], set: Set<string>, map: Map<string, number>, table: Record<string, number>) => {
      if (${test}) return;
      let count = 0;
      for (${loop}) count++;
      divisor(count); //=> ${label}
    });`;
  expectVerdicts(`
    declare function isEmpty(items: unknown): boolean;
    ${counted('set.size === 0', 'const item of set', 'proven')}
    ${counted('!map.size', 'const [key] of map.entries()', 'proven')}
    ${counted('set.size === 0 || flip()', 'const item of set', 'quiet')}
    ${counted('list.length === 0 || flip()', 'const item of list', 'quiet')}
    ${counted('set.size === 0 && !set.add("a")', 'const item of set', 'quiet')}
    ${counted('isEmpty(list)', 'const item of list', 'quiet')}
    ${counted('isEmpty(list)', 'let at = 0; at < list.length; at++', 'quiet')}
    ${counted('set.size === 0', 'const item of [...set].sort()', 'quiet')}
    ${counted('Object.keys(table).length === 0', 'const key in table', 'quiet')}
    ${counted('Object.keys(table).length === 0', 'const item of Object.values(table)', 'quiet')}
    ${counted('list.length === 0', 'const item of set', 'possible')}
    ${counted('list.length > 9', 'const item of list', 'possible')}
    ${counted('set.size === 0', 'const item of Object.values(table)', 'possible')}
  `);
});

it('takes no witness from a path that fails each side of an earlier ||', () => {
  expectVerdicts(`
    function f(a: boolean, b: boolean, c: boolean) {
      let count = 0;
      if (a) count++;
      if (b) count++;
      if (a || b) divisor(count); //=> quiet
      if (a || b || c) divisor(count); //=> possible
    }
    function g(side: { left?: string; right?: string }) {
      if (!side.left && !side.right) return;
      divisor((side.left ? 1 : 0) + (side.right ? 1 : 0)); //=> quiet
    }
  `);
});
