/** A weight, and how to make the thing when it is chosen. */
export type Choice<T> = readonly [weight: number, make: () => T];

/** A seeded stream of choices: a Weyl sequence through a 32-bit mixer. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d);
  }

  fraction(): number {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new Error('There is nothing to pick from.');
    // The index is in bounds, and T itself may include undefined.
    return items[this.between(0, items.length - 1)] as T;
  }

  /** One of the words of a text. */
  word(words: string): string {
    return this.pick(words.split(' '));
  }

  several<T>(low: number, high: number, make: () => T): T[] {
    return Array.from({ length: this.between(low, high) }, make);
  }

  weighted<T>(items: readonly (readonly [weight: number, item: T])[]): T {
    return this.choose(...items.map(([weight, item]): Choice<T> => [weight, () => item]));
  }

  choose<T>(...choices: Choice<T>[]): T {
    let left = this.fraction() * choices.reduce((total, [weight]) => total + weight, 0);
    for (const [weight, make] of choices) {
      left -= weight;
      if (left < 0) return make();
    }
    throw new Error('No choice has any weight.');
  }
}
