import { describe, it } from 'vitest';
import { expectLabels } from '../support/lint.js';

const TYPES = `/** @positive */
type Size = number;
interface Box { size: Size; x: number }
declare function resize(/** @positive */ size: number): void;
`;

describe('a computed key', () => {
  it('meets the contracts of each property that it may name', () => {
    expectLabels(`${TYPES}
export function run(box: Box, key: 'size' | 'x', name: string, value: number, size: Size, tag: symbol) {
  const first: Box = { ...box, [key]: value }; //=> unproven
  const second = { ...box, [name]: value }; //=> unproven
  const third: Box = { size: 1, x: 0, [name]: value }; //=> unproven
  const good: Box = { ...box, [key]: size }; //=> proven
  const hidden: Box = { [name]: value, size: 1, x: 0 }; //=> proven
  const tagged: Box = { ...box, [tag]: value }; //=> proven
}
export function write(open: { size: Size; [name: string]: number }, all: Record<string, Size>, name: string, at: number) {
  open[name] = 0; //=> unproven
  open[name] = 1; //=> proven
  open[at] = 0; //=> proven
  all[name] = 1; //=> proven
}
export function put<K extends keyof Box>(box: Box, key: K, value: Box[K]): Box {
  return { ...box, [key]: value }; //=> proven
}`);
  });
});

describe('a tuple', () => {
  it('holds a spread to the positions that it may fill', () => {
    expectLabels(`${TYPES}
declare function log(...parts: [string, ...Size[]]): void;
export function run(plain: number[], sizes: Size[], some: [number, ...number[]], parts: [string, ...Size[]], pair: [Size, number]) {
  const first: [Size, ...Size[]] = [1, ...plain]; //=> unproven
  const second: [Size, ...Size[]] = [1, ...sizes]; //=> proven
  const third: [number, ...Size[]] = some; //=> unproven
  const fourth: [Size?, ...number[]] = [...plain]; //=> unproven
  const copy: [string, ...Size[]] = [...parts]; //=> proven
  const same: [string, ...Size[]] = parts; //=> proven
  const longer: [Size, number, Size] = [...pair, 1]; //=> proven
  const worse: [Size, number, Size] = [...pair, 0]; //=> unproven
  log('a', ...plain); //=> unproven
  log('a', ...sizes); //=> proven
  log(...parts); //=> proven
}`);
  });

  it('is not trusted to keep its order', () => {
    expectLabels(`${TYPES}
export function reverse(pair: [Size, number]) { pair.reverse(); } //=> unproven
export function shift(pair: [Size, number]) { pair.shift(); } //=> unproven
export function fill(pair: [Size, number]) { pair.fill(0); } //=> unproven
export function fillWell(pair: [Size, number]) { pair.fill(1); } //=> proven
export function write(pair: [Size, number], at: number) { pair[at] = 0; } //=> unproven
export function writeLast(pair: [Size, number]) { pair[1] = 0; } //=> proven
export function sortAlike(pair: [Size, Size]) { pair.sort(); } //=> proven
export function sortBoxes(pair: [Box, Box]) { pair.reverse(); } //=> proven
export function push(list: [Size, ...number[]]) { list.push(0); } //=> proven`);
  });
});

describe('an array', () => {
  it('is held to its contracts by any method that changes it', () => {
    expectLabels(`${TYPES}
/** @nonempty */
type Some = number[];
interface Samples {
  /** @positive */
  data: Float64Array;
}
export function run(sizes: Size[], more: Size[], plain: number[], value: number, samples: Samples) {
  Array.prototype.push.call(sizes, value); //=> unproven
  Array.prototype.push.apply(sizes, plain); //=> unproven
  Array.prototype.push.apply(sizes, more); //=> proven
  samples.data.set([0]); //=> unproven
  samples.data.set([1, 2]); //=> proven
}
export function cut(some: Some) { some.splice.call(some, 0, 1); } //=> unproven
export function drop(some: Some) { Array.prototype.pop.call(some); } //=> unproven`);
  });

  it('may grow by a write past its end', () => {
    expectLabels(`/** @length 3 */
type Vector = number[];
/** @nonempty */
type Some = number[];
export function run(vector: Vector, some: Some, at: number) {
  vector[2] = 1; //=> proven
  for (let i = 0; i < 3; i++) vector[i] = 0; //=> proven
  for (let i = 0; i < vector.length; i++) vector[i] *= 2; //=> proven
  some[at] = 1; //=> proven
  vector[at] = 1; //=> unproven
}`);
  });

  it('may be changed by a finally block after it is returned', () => {
    expectLabels(`/** @nonempty return */
export function emptied() {
  const items = [1];
  try { return items; } finally { items.pop(); } //=> unproven
}
/** @nonempty return */
export function kept(log: number[]) {
  const items = [1];
  try { return items; } finally { log.pop(); } //=> proven
}`);
  });
});

describe('a function with contracts', () => {
  it('keeps them where only its type leads to it', () => {
    expectLabels(`${TYPES}
class Holder { constructor(public call: (size: number) => void) { call(1); } }
export function run(value: number) {
  [resize].forEach((each) => each(value)); //=> unproven
  [resize].forEach((each) => each(1)); //=> proven
  Promise.resolve(resize).then((each) => each(value)); //=> unproven
  Object.values({ resize }).forEach((each) => each(value)); //=> unproven
  new Holder(resize); //=> unproven
}`);
  });
});

describe('a write under a type with fewer contracts', () => {
  it('is seen in a callback and through this', () => {
    expectLabels(`${TYPES}
function clear(box: { size: number }) { box.size = 0; }
function move(box: { size: number; x: number }) { box.x = 0; }
function clearThis(this: { size: number }) { this.size = 0; }
export function run(boxes: Box[], named: Map<string, Box>, later: Promise<Box>, box: Box) {
  boxes.forEach(clear); //=> unproven
  boxes.forEach(move); //=> proven
  boxes.forEach((each) => { each.size = 1; }); //=> proven
  boxes.forEach((each: Box) => { each.size = 1; }); //=> proven
  named.forEach((each: { size: number }) => { each.size = 0; }); //=> unproven
  later.then(clear); //=> unproven
  clearThis.call(box); //=> unproven
  clear.call(undefined, box); //=> unproven
}
export function make(): { size: Size; clear(): void } {
  const made = { size: 1, clear() { this.size = 0; } };
  return made; //=> unproven
}`);
  });

  it('is seen in a base class', () => {
    expectLabels(`${TYPES}
class Base { size = 1; x = 1; clear() { this.size = 0; } }
export class Cleared extends Base {
  size: Size = 1; //=> unproven
  x: Size = 1; //=> proven
}
export class Declared extends Base {
  declare x: Size; //=> unproven
}
class Cell<T> { constructor(public value: T) {} set(value: T) { this.value = value; } }
export class Sized extends Cell<Size> {
  declare value: Size; //=> proven
}
export class Replaced {
  size: Size = 1;
  constructor(other: { size: number }) { return other; } //=> unproven
}`);
  });

  it('is seen of a read-only constant', () => {
    expectLabels(`${TYPES}
const ALIASED: Readonly<{ size: number }> = { size: 1 };
const PASSED: Readonly<{ size: number }> = { size: 1 };
const READ: Readonly<{ size: number }> = { size: 1 };
class Limits { static readonly size: number = 1; static readonly other: number = 1; }
const alias: { size: number } = ALIASED;
alias.size = 0;
function clear(box: { size: number }) { box.size = 0; }
function read(box: { size: number }) { return box.size; }
clear(PASSED);
read(READ);
Object.assign(Limits, { size: 0 });
export function run() {
  resize(ALIASED.size); //=> unproven
  resize(PASSED.size); //=> unproven
  resize(READ.size); //=> proven
  resize(Limits.size); //=> unproven
  resize(Limits.other); //=> proven
}`);
  });
});

describe('a regular expression', () => {
  it('has its position moved by a match', () => {
    expectLabels(`${TYPES}
export function test(pattern: RegExp, text: string) {
  if (pattern.lastIndex <= 0) return;
  pattern.test(text);
  resize(pattern.lastIndex); //=> unproven
}
export function exec(pattern: RegExp, text: string) {
  pattern.lastIndex = 1;
  resize(pattern.lastIndex); //=> proven
  pattern.lastIndex = 1;
  pattern.exec(text);
  resize(pattern.lastIndex); //=> unproven
}`);
  });
});

describe('a union', () => {
  it('holds an object to each member that its discriminant may make it', () => {
    expectLabels(`${TYPES}
type Either = { kind: 'sized'; size: Size } | { kind: 'free'; size: number };
export function widen(loose: { kind: 'sized' | 'free'; size: number }, good: { kind: 'sized' | 'free'; size: Size }) {
  const first: Either = loose; //=> unproven
  const second: Either = good; //=> proven
}
export function tighten(either: Either) { either.kind = 'sized'; } //=> unproven
export function loosen(either: Either) { either.kind = 'free'; } //=> proven`);
  });
});

describe('a write under a type that has lost the contract', () => {
  it('is unproven in a generic function that returns the object, or a copy of it', () => {
    expectLabels(`${TYPES}
function copy<T extends { size: number }>(item: T): T { return { ...item, size: -1 }; }
function change<T extends { size: number }>(item: T): T { item.size = -1; return item; }
function move<T extends { x: number }>(item: T): T { return { ...item, x: -1 }; }
export const copied = copy<Box>({ size: 1, x: 0 }); //=> unproven
export const size = change<Box>({ size: 1, x: 0 }).size; //=> unproven
export const moved = move<Box>({ size: 1, x: 0 }); //=> proven`);
  });

  it('is unproven through a bound method, a function with a `this`, or a wider type of elements', () => {
    expectLabels(`${TYPES}
export function bound(sizes: Size[]) {
  const add = sizes.push.bind(sizes); //=> unproven
  const find = sizes.indexOf.bind(sizes); //=> proven
}
function shrink(this: { size: number }) { this.size = -1; }
export function borrowed() {
  const own = { size: 1, x: 0, shrink };
  const box: Box = own; //=> unproven
  own.shrink();
}
export function widened(boxes: Record<string, Box>) {
  Object.values<{ size: number }>(boxes).forEach((each) => { each.size = -1; }); //=> unproven
}`);
  });

  it('is held to the declared type after instanceof', () => {
    expectLabels(`${TYPES}
class Plain { size = 1; x = 0; isPlain = true }
export function narrowed(box: Box) { if (box instanceof Plain) box.size = -1; } //=> violation`);
  });
});
