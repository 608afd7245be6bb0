import { it } from 'vitest';
import type { Setup } from '../support/lint.js';
import { PLATFORM } from '../support/program.js';
import { expectVerdicts } from './verdicts.js';

const TYPES = `
    /** @integer */
    type Cents = number;
    /** @integer @nonnegative */
    type Count = number;
    /** @finite */
    type Real = number;
    /** @range 0..1 */
    type Unit = number;
    interface Row { amount: Cents; quantity: Count; weight: number; title: string }
    declare function batch(/** @length 1..25 */ rows: string | readonly unknown[]): void;
    declare function atMost(/** @length 0..25 */ rows: string | readonly unknown[]): void;
    /** @pre a.length === b.length */
    declare function zip(a: ArrayLike<unknown>, b: ArrayLike<unknown>): void;
    /** @range at 0..text.length */
    declare function cut(text: string, at: number): void;
`;

const expectWithTypes = (code: string, setup?: Setup) => {
  expectVerdicts(TYPES + code, setup);
};

it('takes sums and products of declared integers not to overflow', () => {
  expectWithTypes(`
    function sums(a: Cents, b: Cents, n: Count, x: Real, rate: Unit, rows: Row[], flag: boolean) {
      whole(a + b); //=> proven
      whole(a * n - b); //=> proven
      index(n * n + n); //=> proven
      finite(x * x + a); //=> proven
      whole(Math.round(a * 1.2) + b); //=> proven
      whole(a - Math.round(a * rate)); //=> proven
      whole(-a + Math.max(a, b) * 100); //=> proven
      whole((flag ? a : 0) + b); //=> proven
      whole(a * rows.length); //=> proven
      index(Math.ceil(n / 25) * 25); //=> proven
      if (a > 0) index(a * n); //=> proven
      if (n > 0) finite(x / n); //=> proven
      let total = 0;
      for (const row of rows) total += row.amount * row.quantity;
      whole(total); //=> proven
      let count = 0;
      for (const row of rows) if (row.amount > 0) count += row.quantity;
      index(count); //=> proven
    }
    class Cart {
      total: Cents = 0;
      add(row: Row) {
        this.total += row.amount * row.quantity; //=> proven
      }
    }
  `);
});

it('assumes nothing of other numbers and other operators', () => {
  expectWithTypes(`
    function overflows(a: Cents, x: Real, y: Real, n: number) {
      whole(a * 1e300); //=> unproven
      whole(a + x); //=> unproven
      finite(x / y); //=> unproven
      finite(a ** 2); //=> unproven
      whole(a + n); //=> unproven
      if (Number.isFinite(n)) finite(n * n); //=> unproven
    }
  `);
});

it('follows the accumulator of reduce', () => {
  expectWithTypes(`
    function reduced(rows: Row[], counts: Count[], price: Cents, plain: number[]) {
      whole(rows.reduce((all, row) => all + row.amount, 0)); //=> proven
      index(rows.reduce((all, { quantity }) => all + quantity, 0)); //=> proven
      whole(rows.reduce((all, row) => all + row.quantity * price, price)); //=> proven
      index(rows.reduce((most, row) => Math.max(most, row.title.length), 0)); //=> proven
      index(rows.reduce((all, row) => all + row.title.length, 0)); //=> proven
      index(rows.reduce((all, row) => (row.weight > 1 ? all + 1 : all), 0)); //=> proven
      index(counts.reduce(plus, 0)); //=> proven
      whole(rows.reduce((all, row) => add(all, row.amount), 0)); //=> proven
      index(rows.reduce((all, row) => all + row.amount, 0)); //=> unproven
      whole(rows.reduce((all, row) => all + row.weight, 0)); //=> unproven
      whole(rows.reduce((all, row) => all + row.amount, 0.5)); //=> unproven
      whole(plain.reduce(plus, 0)); //=> unproven
      size(rows.reduce((all) => all + 1, 1)); //=> unproven
      let step = 1;
      whole(rows.reduce((all) => all + (step /= 2), 0)); //=> unproven
    }
    const plus = (a: number, b: number) => a + b;
    declare function add(a: Cents, b: Cents): Cents;
  `);
});

it('takes the extremes of a spread from its elements', () => {
  expectWithTypes(`
    function extremes(counts: Count[], plain: number[]) {
      index(Math.max(0, ...counts)); //=> proven
      index(Math.max(...counts)); //=> unproven
      if (counts.length > 0) index(Math.min(...counts)); //=> proven
      index(Math.max(0, ...plain)); //=> unproven
    }
  `);
});

it('knows that a part is at most its whole', () => {
  expectWithTypes(`
    /** @nonnegative part @pre part <= all @finite all */
    function fraction(part: number, all: number) {
      if (all > 0) unit(part / all); //=> proven
      if (all !== 0) unit(1 - part / all); //=> proven
      unit(all === 0 ? 0 : part / all); //=> proven
    }
    function shares(rows: Row[], done: Count, failed: Count, all: Count) {
      if (done + failed > 0) unit(done / (done + failed)); //=> proven
      if (all > 0) unit(Math.min(done, all) / all); //=> proven
      if (all > 0) unit(done / all); //=> unproven
      const paid = rows.filter((row) => row.amount > 0);
      if (rows.length > 0) unit(paid.length / rows.length); //=> proven
      for (let at = 0; at < rows.length; at++) unit((at + 1) / rows.length); //=> proven
    }
  `);
});

it('applies the defaults of a callee to what it promises', () => {
  expectWithTypes(`
    /** @pre low <= high @range return low..high */
    function clamp(x: number, low = 0, high = 1): number {
      return x > high ? high : x > low ? x : low; //=> proven
    }
    function clamped(x: number, low?: number) {
      unit(clamp(x)); //=> proven
      unit(clamp(x, 0.5)); //=> proven
      unit(clamp(x, undefined, 0.5)); //=> proven
      size(clamp(x, 1, 300)); //=> proven
      unit(clamp(x, 0, 2)); //=> quiet
      const unsure = clamp(x, low); //=> unproven
      unit(unsure); //=> unproven
    }
  `);
});

it('knows the length of a chunk', () => {
  expectWithTypes(`
    function chunks(rows: Row[], text: string, page: Count, /** @integer @range 1..25 */ step: number, x: number) {
      for (let at = 0; at < rows.length; at += 25) batch(rows.slice(at, at + 25)); //=> proven
      for (let at = 0; at < rows.length; at += step) batch(rows.slice(at, at + step)); //=> proven
      for (let at = 0; at < rows.length; at += 25) atMost(rows.slice(at, Math.min(at + 25, rows.length))); //=> proven
      for (let at = 0; at < text.length; at += 25) batch(text.slice(at, at + 25)); //=> proven
      for (let at = 0; at < rows.length; at += 26) atMost(rows.slice(at, at + 26)); //=> unproven
      atMost(rows.slice(page * step, page * step + step)); //=> proven
      atMost(rows.slice(page * 25, (page + 1) * 25)); //=> proven
      atMost(rows.slice(0, step)); //=> proven
      atMost(text.substring(0, 25)); //=> proven
      batch(rows.slice(page, page + 25)); //=> unproven
      atMost(rows.slice(x, x + 25)); //=> unproven
      atMost(rows.slice(page, page - 1)); //=> unproven
      while (rows.length > 0) batch(rows.splice(0, 25)); //=> proven
    }
  `);
});

it('knows that copies have equal lengths', () => {
  expectWithTypes(`
    function lengths(names: readonly string[], rows: Row[], count: Count) {
      zip(names, new Array(names.length)); //=> proven
      zip(names, new Array(names.length).fill(0)); //=> proven
      zip(names, new Float64Array(names.length)); //=> proven
      zip(names, [...names]); //=> proven
      zip(names, names.map((name) => name.trim())); //=> proven
      zip(rows.map((row) => row.title), rows.map(({ amount }) => Math.abs(amount))); //=> proven
      zip(names, Array.from(names, (name) => name.length)); //=> proven
      zip(new Array(count), Array.from({ length: count }, () => 0)); //=> proven
      zip(rows, rows.map(() => rows.pop())); //=> unproven
      zip(rows, rows.map(() => use(rows))); //=> unproven
      zip(rows, rows.filter((row) => row.amount > 0)); //=> unproven
    }
  `);
});

it('knows that a found index is within what was searched', () => {
  expectWithTypes(`
    function found(line: string, part: string, other: string, rows: Row[]) {
      const comma = line.indexOf(',');
      if (comma !== -1) cut(line, comma + 1); //=> proven
      if (comma >= 0) pick(line, comma); //=> proven
      if (comma >= 0) cut(other, comma); //=> unproven
      cut(line, line.lastIndexOf('/') + 1); //=> proven
      const scheme = line.indexOf('://');
      if (scheme >= 0) cut(line, scheme + 3); //=> proven
      if (scheme >= 0) cut(line, scheme + 4); //=> unproven
      const at = line.indexOf(part);
      if (at >= 0) cut(line, at); //=> proven
      if (at >= 0) pick(line, at); //=> unproven
      const row = rows.findIndex(({ title }) => title === part);
      if (row >= 0) pick(rows, row); //=> proven
      if (rows.length > 0) pick(rows, Math.floor(Math.random() * rows.length)); //=> proven
      rows.forEach((_, position) => pick(rows, position)); //=> quiet
    }
  `);
});

it('knows the counts and sizes of the platform', () => {
  expectWithTypes(
    `
    function platform(file: File, buffer: ArrayBuffer, view: Uint8Array, list: NodeList, image: HTMLImageElement, response: Response, own: { size: number }, like: ArrayLike<number>) {
      index(file.size); //=> proven
      index(file.size + buffer.byteLength + view.byteOffset); //=> proven
      index(list.length); //=> proven
      index(image.naturalWidth); //=> proven
      index(response.status); //=> proven
      const { size: bytes } = file;
      index(bytes); //=> proven
      finite(performance.now()); //=> proven
      index(own.size); //=> unproven
      index(like.length); //=> unproven
    }
  `,
    { compilerOptions: PLATFORM },
  );
});

it('knows a bound that is passed as the value', () => {
  expectWithTypes(`
    class Plain {
      size = 0;
      /** @range i [0, this.size) */
      at(i: number) {}
      grow() { this.size++; }
      last() {
        this.at(this.size); //=> violation
      }
    }
    class Fixed {
      constructor(readonly size: number) {}
      /** @range i [0, this.size) */
      at(i: number) {}
      last() {
        this.at(this.size); //=> violation
        for (let i = 0; i < this.size; i++) this.at(i); //=> proven
      }
    }
    class Counted {
      items: number[] = [];
      get size() { return this.items.length; }
      /** @range i [0, this.size) */
      at(i: number) {}
      last() {
        this.at(this.size); //=> violation
      }
    }
  `);
});

it('proves the arithmetic of an application', () => {
  expectVerdicts(
    `
    /** @integer */
    type Cents = number;
    /** @integer @nonnegative */
    type Count = number;
    /** @integer @positive */
    type Page = number;
    /** @range 0..100 */
    type Percent = number;
    /** @range 0..1 */
    type Unit = number;
    /** @integer @range 0..255 */
    type Byte = number;
    /** @finite @nonnegative */
    type Millis = number;
    interface Line { price: Cents; quantity: Count; tax: Percent; done: boolean }
    declare function percent(n: Percent): void;
    declare function wait(ms: Millis): void;
    export function app(
      lines: Line[], total: Cents, page: Page, per: Page, n: Count, p: Percent, u: Unit,
      data: Uint8Array, text: string, at: Date, started: Millis, seen: Map<string, Count>,
      table: Record<string, Count>, r: Byte, g: Byte, el: HTMLElement, file: File, raw: unknown, opts: { limit?: Page }
    ) {
      whole(Math.round(total * p / 100)); //=> proven
      whole(Math.round(total * (1 - p / 100))); //=> proven
      whole(Math.round(total * (1 + p / 100)) + total); //=> proven
      whole(Math.floor(total / per)); //=> proven
      whole(total % per); //=> proven
      whole(total - Math.floor(total / per) * per); //=> proven
      index((page - 1) * per); //=> proven
      index(Math.ceil(n / per)); //=> proven
      index(Math.max(0, n - per)); //=> proven
      if (n >= per) index(n - per); //=> proven
      index(Math.abs(total)); //=> proven
      if (lines.length > 0) percent((lines.filter((l) => l.done).length / lines.length) * 100); //=> proven
      if (lines.length > 0) percent(Math.round((100 * lines.filter((l) => l.done).length) / lines.length)); //=> proven
      if (n <= per) percent((n * 100) / per); //=> unproven
      if (r <= g && g > 0) percent((r * 100) / g); //=> proven
      index(lines.length - lines.filter((l) => l.done).length); //=> proven
      let done = 0;
      for (const l of lines) if (l.done) done++;
      index(done); //=> proven
      whole(done * total); //=> proven
      for (let i = 0; i < n; i++) index(i * per); //=> proven
      lines.forEach((l, i) => index(i * per)); //=> proven
      byte(Math.round(u * 255)); //=> proven
      byte(Math.round((r + g) / 2)); //=> proven
      byte(Math.round(r * u + g * (1 - u))); //=> quiet
      byte(255 - r); //=> proven
      for (const b of data) byte(b); //=> proven
      for (let i = 0; i < data.length; i++) byte(data[i]); //=> proven
      wait(Math.min(30000, 100 * 2 ** n)); //=> proven
      wait(Math.max(0, started - Date.now())); //=> proven
      wait(Math.random() * 1000 + started); //=> proven
      wait(n * 60 * 1000); //=> proven
      index((seen.get(text) ?? 0) + n); //=> proven
      index(Object.keys(table).length); //=> proven
      index(text.split(',').length - 1); //=> proven
      index(Math.ceil(file.size / 1024)); //=> proven
      index((opts.limit ?? 20) * page); //=> proven
      if (typeof raw === 'number' && Number.isInteger(raw) && raw >= 0) index(raw * per); //=> unproven
      const parsed = Number(text);
      if (Number.isInteger(parsed) && parsed > 0) index((parsed - 1) * per); //=> unproven
      if (Number.isSafeInteger(parsed) && parsed > 0) index((parsed - 1) * per); //=> proven
      size(Math.min(300, Math.max(1, parseInt(text, 10) || 1))); //=> proven
      if (lines.length > 0) pick(lines, n % lines.length); //=> proven
      if (lines.length > 0) pick(lines, Math.min(n, lines.length - 1)); //=> proven
      if (lines.length > 0) finite(lines.reduce((a, l) => a + l.price, 0) / lines.length); //=> proven
      if (text.trim()) filled(text.trim()); //=> proven
      if (text.trim() !== '') filled(text); //=> proven
      if (text.trim().length > 0) filled(text); //=> proven
      filled([0, ...lines]); //=> proven
      unit(Math.abs(Math.sin(u))); //=> proven
      unit(u * u * (3 - 2 * u) / 3); //=> proven
      index(el.children.length); //=> proven
      index(new TextEncoder().encode(text).length); //=> proven
    }
    /** @pre low < high @range x low..high @finite low @finite high */
    export function norm(x: number, low: number, high: number) {
      unit((x - low) / (high - low)); //=> proven
    }
  `,
    { compilerOptions: PLATFORM },
  );
});
