/** Unwinds a chain of questions that has grown too deep for the stack. Nothing but `OnDemand` may catch it. */
export class Postponed extends Error {}

const DEEPEST = 16;

interface Entry<K, V> {
  readonly key: K;
  readonly index: number;
  /** The earliest unsettled entry that it depends on. */
  low: number;
  answer?: { readonly value: V };
  isSettled: boolean;
}

/**
 * Works out an answer for each key once, where answers depend on each other in chains of any length.
 *
 * Keys that depend on each other in a circle (found as Tarjan's algorithm finds them) all get `withinCircle` for each
 * other, whichever was asked for first. So no answer depends on the order of the questions.
 */
export class OnDemand<K, V> {
  readonly #compute: (key: K) => V;
  readonly #withinCircle: (key: K) => V;
  readonly #entries = new Map<K, Entry<K, V>>();
  /** Those being worked out, each for the one before it. */
  readonly #asked: Entry<K, V>[] = [];
  readonly #unsettled: Entry<K, V>[] = [];
  #depth = 0;

  /** `compute` may be cut off and run again, so it must keep nothing of a run that threw. */
  constructor(compute: (key: K) => V, withinCircle: (key: K) => V) {
    this.#compute = compute;
    this.#withinCircle = withinCircle;
  }

  get(key: K): V {
    const asker = this.#asked.at(-1);
    const entry = this.#entries.get(key) ?? this.#begin(key);
    if (entry.isSettled && entry.answer) return entry.answer.value;
    if (asker) asker.low = Math.min(asker.low, entry.low);
    return this.#withinCircle(key);
  }

  #begin(key: K): Entry<K, V> {
    const index = this.#unsettled.length;
    const entry = { key, index, low: index, isSettled: false };
    this.#entries.set(key, entry);
    this.#asked.push(entry);
    this.#unsettled.push(entry);
    if (this.#depth >= DEEPEST) throw new Postponed();
    if (this.#depth > 0) this.#answer(entry);
    else this.#answerAll();
    return entry;
  }

  /** Takes up the deepest question from an empty stack, and then those that were waiting for it. */
  #answerAll(): void {
    for (let entry = this.#asked.at(-1); entry; entry = this.#asked.at(-1)) {
      try {
        this.#answer(entry);
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
      }
    }
  }

  #answer(entry: Entry<K, V>): void {
    const position = this.#asked.length - 1;
    this.#depth++;
    try {
      entry.answer = { value: this.#compute(entry.key) };
    } catch (error) {
      if (error instanceof Postponed) throw error;
      this.#asked.length = position;
      for (const { key } of this.#unsettled.splice(entry.index)) this.#entries.delete(key);
      throw error;
    } finally {
      this.#depth--;
    }
    this.#asked.pop();
    if (entry.low === entry.index) for (const each of this.#unsettled.splice(entry.index)) each.isSettled = true;
  }
}
