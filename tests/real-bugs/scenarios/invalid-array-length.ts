import type { Scenario } from '../scenario.js';

/** `RangeError: Invalid array length`, from `Array` or a write to `length`. */
export const SCENARIOS: Scenario[] = [
  {
    name: 'a numeric phone number wrapped with the Array constructor',
    report: 'https://github.com/enesser/vCards-js/issues/27',
    isValueInCode: false,
    faulty: `
type Phone = string | number;
export function phoneLines(contact: { mobile?: Phone | Phone[] }): string[] {
  if (!contact.mobile) return [];
  const phones: Phone[] = Array.isArray(contact.mobile) ? contact.mobile : new Array(contact.mobile);
  return phones.map((phone) => 'TEL:' + phone);
}
`,
    fixed: `
type Phone = string | number;
export function phoneLines(contact: { mobile?: Phone | Phone[] }): string[] {
  if (!contact.mobile) return [];
  const phones: Phone[] = Array.isArray(contact.mobile) ? contact.mobile : [contact.mobile];
  return phones.map((phone) => 'TEL:' + phone);
}
`,
  },
  {
    name: 'slider marks for a maximum below the minimum',
    report: 'https://github.com/PolymerElements/paper-slider/pull/176',
    isValueInCode: false,
    faulty: `
export class Slider {
  step = 1;
  marks: unknown[] = [];
  layOutMarks(limit: number, min: number, max: number): void {
    let count = Math.round((max - min) / this.step);
    if (count > limit) count = limit;
    this.marks = new Array(count);
  }
}
`,
    fixed: `
export class Slider {
  step = 1;
  marks: unknown[] = [];
  layOutMarks(limit: number, min: number, max: number): void {
    let count = Math.round((max - min) / this.step);
    if (count > limit) count = limit;
    if (count < 0 || !isFinite(count)) count = 0;
    this.marks = new Array(count);
  }
}
`,
  },
  {
    name: 'a column count measured from elements without width',
    report: 'https://github.com/PLDaily/vue2-waterfall/pull/13',
    isValueInCode: false,
    faulty: `
export class Masonry {
  private columns = 0;
  constructor(private readonly host: HTMLElement, private readonly gap: number) {}
  private measure(tile: HTMLElement): void {
    this.columns = parseInt(String(this.host.offsetWidth / (tile.offsetWidth + this.gap)));
  }
  columnHeights(firstTile: HTMLElement): number[] {
    this.measure(firstTile);
    return Array<number>(this.columns).fill(0);
  }
}
`,
    fixed: `
export class Masonry {
  private columns = 0;
  constructor(private readonly host: HTMLElement, private readonly gap: number) {}
  private measure(tile: HTMLElement): void {
    this.columns = parseInt(String(this.host.offsetWidth / (tile.offsetWidth + this.gap)));
  }
  columnHeights(firstTile: HTMLElement): number[] {
    this.measure(firstTile);
    return Array<number>(this.columns || 0).fill(0);
  }
}
`,
  },
  {
    name: 'a template loop over a number that is NaN',
    report: 'https://github.com/wechat-miniprogram/glass-easel/pull/213',
    isValueInCode: false,
    faulty: `
export function loopItems(source: unknown): unknown[] {
  if (Array.isArray(source)) return source;
  if (typeof source !== 'number') return [];
  const items = new Array<number>(source);
  for (let index = 0; index < source; index++) items[index] = index;
  return items;
}
`,
    fixed: `
export function loopItems(source: unknown): unknown[] {
  if (Array.isArray(source)) return source;
  if (typeof source !== 'number') return [];
  const count = Number.isSafeInteger(source) && source >= 0 && source < 2 ** 32 ? source : 0;
  const items = new Array<number>(count);
  for (let index = 0; index < count; index++) items[index] = index;
  return items;
}
`,
  },
  {
    name: 'a stack trace shortened by more frames than it has',
    report: 'https://github.com/mattinsler/longjohn/pull/44',
    isValueInCode: false,
    faulty: `
export interface Trace {
  frames: string[];
  cause?: Trace;
}
export function dropOldest(newest: Trace, oldest: Trace): void {
  const size = oldest.frames.length;
  let trace: Trace | undefined = newest;
  while (trace && trace !== oldest && trace.frames.length) {
    trace.frames.length -= size + 1;
    trace = trace.cause;
  }
}
`,
    fixed: `
export interface Trace {
  frames: string[];
  cause?: Trace;
}
export function dropOldest(newest: Trace, oldest: Trace): void {
  const size = oldest.frames.length;
  let trace: Trace | undefined = newest;
  while (trace && trace !== oldest && trace.frames.length >= size + 1) {
    trace.frames.length -= size + 1;
    trace = trace.cause;
  }
}
`,
  },
];
