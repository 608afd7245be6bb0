/** The module being written, and what its parts have in common. */
import type { Random } from '../../generator/random.js';
import { braced } from '../../markup.js';

/** The values that the author of a call would think suitable. A hint for choosing constants: only runs tell the truth. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** Something that a number can be handed to: a contract, or any code on the way to one. */
export interface Callee {
  readonly range: Range;
  /** The statements that hand it `value`. `flag` is a boolean that the caller has in scope. */
  readonly call: (value: string, flag?: string) => string;
  /** Present if it is a function of one number, and so can be used as a value. */
  readonly name?: string;
}

/** Puts one more level above a callee. */
export type Wrapper = (module: Module, inner: Callee) => Callee;

export const block = (...lines: string[]) => braced(lines.map((line) => line && `\n${line}`).join(''));

export const named = (name: string, range: Range): Callee => ({ name, range, call: (value) => `${name}(${value});` });

export class Module {
  readonly declarations: string[] = [];
  /** All that is written so far. A second call to one of them makes a diamond. */
  readonly callees: Callee[] = [];
  readonly #exportRate: number;
  #names = 0;

  constructor(readonly random: Random) {
    this.#exportRate = random.chance(0.3) ? 0.4 : 0;
  }

  name(stem: string): string {
    return `${stem}${++this.#names}`;
  }

  add(...declarations: string[]): void {
    this.declarations.push(...declarations);
  }

  /** Adds a declaration that some modules export. */
  offer(declaration: string): void {
    this.add(`${this.random.chance(this.#exportRate) ? 'export ' : ''}${declaration}`);
  }

  /** Adds a function that returns nothing, and gives its name. */
  procedure(stem: string, parameters: string, ...body: string[]): string {
    const name = this.name(stem);
    if (this.random.chance(0.2)) this.offer(`const ${name} = (${parameters}): void => ${block(...body)};`);
    else this.offer(`function ${name}(${parameters}): void ${block(...body)}`);
    return name;
  }

  suitable({ low, high }: Range): string {
    const { random } = this;
    const inside = low + random.between(0, Math.floor(high - low));
    return String(random.pick([low, high, inside, inside, inside]));
  }

  unsuitable({ low, high }: Range): string {
    return String(this.random.pick([low - 1, low - 1, high + 1, high + 1, low - 10, high * 10 + 5, low - 0.5]));
  }

  /** A constant away from the entry points: now and then it is a mistake. */
  constant(range: Range): string {
    return this.random.chance(0.07) ? this.unsuitable(range) : this.suitable(range);
  }

  flag(inScope: string | undefined): string {
    return inScope && this.random.chance(0.5) ? inScope : this.random.word('true true false');
  }
}
