/** Watches one run: the stack of calls, the contracts that are broken, and the calls that finish well. */
import { contractNamed } from '../contracts.js';

/** The steps taken from outside, up to some moment. */
export type Story = readonly (readonly [target: string, values: readonly unknown[]])[];

export interface Breach {
  /** The function whose contract it is. Absent for a built-in. */
  readonly owner: string | undefined;
  readonly values: readonly unknown[];
  /** The places of the calls under way, outermost first. */
  readonly stack: readonly number[];
  readonly story: Story;
}

/** What all the runs of a program have shown, by place. */
export class Evidence {
  readonly reached = new Set<number>();
  /** Finished, with nothing thrown out of it and no contract broken in the run so far. */
  readonly clean = new Map<number, Story>();
  /** A contract was broken in it, whether first in the run or not. */
  readonly everBad = new Set<number>();
  /** The first breach of a run was in it, or an error came out of it and left the module. */
  readonly failed = new Set<number>();
  /** The first breach of a run, once for each stack. */
  readonly breaches = new Map<string, Breach>();
}

export const OUT_OF_FUEL = new Error('Out of fuel.');
const FUEL = 1500;
const DEEPEST = 300;

/* eslint-disable @typescript-eslint/unbound-method -- These are only compared. */
const { repeat } = String.prototype;
const { toFixed, toPrecision, toString } = Number.prototype;
/** The engine is the oracle for these: the contract is broken if they throw. */
const BUILT_INS = new Set<unknown>([repeat, toFixed, toPrecision, toString, Array, BigInt, String.fromCodePoint]);
/* eslint-enable @typescript-eslint/unbound-method */

type Arguments = (take: (branch: number) => void) => unknown[];

export class Trace {
  readonly story: Story[number][] = [];
  /** Once a contract is broken, the rest of the run refutes no verdict. */
  isBroken = false;
  readonly #stack: number[] = [];
  /** A built-in's error counts only if the program does not handle it. */
  readonly #thrown = new Map<unknown, Breach>();
  readonly #unwound = new Map<unknown, readonly number[]>();
  #fuel = FUEL;

  constructor(private readonly evidence: Evidence) {}

  get isSpent(): boolean {
    return this.#fuel < 0;
  }

  tick(): void {
    if (this.#stack.length > DEEPEST) this.#fuel = 0;
    if (--this.#fuel < 0) throw OUT_OF_FUEL;
  }

  call(place: number, receiver: unknown, calleeOf: (receiver: unknown) => () => unknown, values: Arguments): unknown {
    const callee = calleeOf(receiver);
    // Repeating nothing checks the count alone, and not whether the engine has room for the result.
    return this.#enter(place, callee, values, (given) =>
      Reflect.apply(callee, callee === repeat ? '' : receiver, given),
    );
  }

  construct(place: number, type: new (...values: unknown[]) => unknown, values: Arguments): unknown {
    return this.#enter(place, type, values, (given) => new type(...given));
  }

  arrive(owner: string, contract: string, values: unknown[]): void {
    if (!contractNamed(contract).holds(...values)) this.#record(this.#breach(owner, values));
  }

  /** An error has left the module. */
  escape(error: unknown): void {
    if (!this.isBroken && !this.isSpent)
      for (const place of this.#unwound.get(error) ?? []) this.evidence.failed.add(place);
    const breach = this.#thrown.get(error);
    if (breach) this.#record(breach);
  }

  #enter(place: number, callee: unknown, values: Arguments, invoke: (given: unknown[]) => unknown): unknown {
    const parts = [place];
    const given = values((branch) => parts.push(branch));
    this.tick();
    this.evidence.reached.add(place);
    this.#stack.push(place);
    try {
      const result = invoke(given);
      // A call that returns a closure has not finished until that has run.
      if (typeof result === 'function')
        return () =>
          this.#enter(
            place,
            result,
            (take) => (parts.slice(1).forEach(take), []),
            () => result(),
          );
      if (!this.isBroken && !this.isSpent)
        for (const part of parts) if (!this.evidence.clean.has(part)) this.evidence.clean.set(part, [...this.story]);
      return result;
    } catch (error) {
      this.#unwound.set(error, [...(this.#unwound.get(error) ?? []), place]);
      if (BUILT_INS.has(callee)) this.#thrown.set(error, this.#breach(undefined, given));
      throw error;
    } finally {
      this.#stack.pop();
    }
  }

  #breach(owner: string | undefined, values: unknown[]): Breach {
    for (const place of this.#stack) this.evidence.everBad.add(place);
    return { owner, values, stack: [...this.#stack], story: [...this.story] };
  }

  #record(breach: Breach): void {
    const key = `${breach.owner} ${breach.stack.join()}`;
    if (!this.isBroken && !this.evidence.breaches.has(key)) this.evidence.breaches.set(key, breach);
    if (!this.isBroken) for (const place of breach.stack) this.evidence.failed.add(place);
    this.isBroken = true;
  }
}
