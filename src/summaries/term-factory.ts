import type ts from 'typescript';
import type { Knowledge } from '../flow/domain.js';
import { suspicionsOf, UNKNOWN } from '../flow/knowledge.js';
import { remember } from '../program/memo.js';
import {
  keyOfCondition,
  keyOfInput,
  subtermsOf,
  type Branching,
  type Condition,
  type Effects,
  type Input,
  type Term,
  type TermBody,
} from './terms.js';

function keyOfEffects(effects: Effects | undefined): string {
  return effects
    ? `after ${effects.map(({ input, isOfContents }) => keyOfInput(input) + String(isOfContents)).join()}`
    : '';
}

/** Makes the terms of one program, and gives equal ones equal keys. */
export class TermFactory {
  readonly #keys = new Map<unknown, number>();

  #keyFor(description: unknown): number {
    return remember(this.#keys, description, () => this.#keys.size);
  }

  /** What tells a term from another with the same parts. */
  #traitsOf(body: TermBody): string | number {
    switch (body.kind) {
      case 'input':
        return keyOfInput(body.input);
      case 'state':
        return JSON.stringify([this.#keyFor(body.input.root), body.input.path, body.isSettled]);
      case 'property':
        return `${body.name} ${keyOfEffects(body.effects)}`;
      case 'element':
        return keyOfEffects(body.effects);
      case 'position':
        return `${String(body.from)} ${keyOfEffects(body.effects)}`;
      case 'constant': {
        const { constant } = body;
        if (constant.kind !== 'primitive') return this.#keyFor(constant);
        return `${typeof constant.value} ${Object.is(constant.value, -0) ? '-0' : String(constant.value)}`;
      }
      case 'computed':
        return body.operation.key;
      case 'standard':
        return `${String(this.#keyFor(body.call))} ${keyOfEffects(body.effects)}`;
      case 'choice':
        return keyOfCondition(body.condition);
      case 'object':
        return JSON.stringify([body.isArray, ...body.properties.keys()]);
      case 'unknown':
        return this.#keyFor(body);
    }
  }

  make(body: TermBody): Term {
    const parts = subtermsOf(body);
    return {
      ...body,
      key: this.#keyFor(`${body.kind} ${parts.map(({ key }) => key).join()} ${String(this.#traitsOf(body))}`),
      depth: 1 + parts.reduce((most, { depth }) => Math.max(most, depth), 0),
      isOpen: body.kind === 'input' || body.kind === 'state' || parts.some(({ isOpen }) => isOpen),
      isRead: body.kind === 'state' ? body.isSettled : body.kind !== 'unknown' && parts.every(({ isRead }) => isRead),
    };
  }

  unknown(known: Knowledge = UNKNOWN, mentions: readonly Input[] = []): Term {
    // What was learnt of it on the way would keep the whole analysis alive.
    return this.make({
      kind: 'unknown',
      known: {
        values: known.values,
        trust: known.trust,
        cause: known.cause,
        suspicions: suspicionsOf(known),
        witnesses: [],
      },
      mentions,
    });
  }

  branching(test: Term, node: ts.Node, whenTrue: Condition, whenFalse: Condition): Branching {
    const sides = [whenTrue, whenFalse];
    const order = Math.min(...sides.map((side) => (typeof side === 'string' ? 0 : side.order))) - 1;
    const key = this.#keyFor(`if ${String(test.key)} ${sides.map(keyOfCondition).join()}`);
    return { test, node, whenTrue, whenFalse, order, key };
  }
}
