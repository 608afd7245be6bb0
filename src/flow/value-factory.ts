import { bothDeclared, type Declared } from '../declared/declared.js';
import type { Constant } from '../program/constant.js';
import { once, remember } from '../program/memo.js';
import { ofKinds, type Kind, type Primitive, type ValueSet } from '../values/index.js';
import type { Cause, Choice, Computed, Definition, Fork, Knowledge, Operation, State, Value } from './domain.js';
import { IMPOSSIBLE, knownAs, knownConstant, meetKnowledge, UNKNOWN } from './knowledge.js';
import { choose, compute } from './reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from './reasoning/witnesses.js';

const OPAQUE: Definition = { kind: 'opaque' };
/** A longer chain of values that wait for each other is worked out at once, lest it overflow the stack. */
const LONGEST_LAZY_CHAIN = 40;

/** Makes values, and gives equal ones equal ids. One serves a function and the closures within it. */
export class ValueFactory {
  #lastId = 0;
  readonly #ids = new Map<unknown, number>();
  readonly nothing = this.opaque(() => IMPOSSIBLE);
  readonly undefined = this.primitive(undefined, undefined);

  /** Ids rise, so they also tell which of two things is older. */
  newId(count = 1): number {
    this.#lastId += count;
    return this.#lastId - count + 1;
  }

  idFor(key: unknown): number {
    return remember(this.#ids, key, () => this.newId());
  }

  opaque(knowledge: () => Knowledge, extras: Partial<Value> = {}): Value {
    return { id: extras.id ?? this.newId(), definition: OPAQUE, atBirth: once(knowledge), depth: 0, ...extras };
  }

  unknown(): Value {
    return this.opaque(() => UNKNOWN);
  }

  within(values: ValueSet): Value {
    return this.opaque(() => knownAs(values));
  }

  declared(describe: () => Declared, extras: Partial<Value> = {}): Value {
    const declared = once(describe);
    return this.opaque(() => knowledgeOfDeclared(declared()), { declared, ...extras });
  }

  primitive(value: Primitive, cause: Cause | undefined): Value {
    const id = this.idFor(`${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`);
    return this.opaque(() => knownConstant(value, cause), { id });
  }

  constant(constant: Constant, cause: Cause | undefined): Value {
    if (constant.kind === 'primitive') return this.primitive(constant.value, cause);
    const kind = constant.kind === 'array' ? 'array' : 'object';
    return this.opaque(() => ({ ...knownAs(ofKinds(kind)), cause }), {
      id: this.idFor(constant),
      definition: { kind: 'constant', constant },
    });
  }

  allocation(kind: Kind, hasAccessors = false): Value {
    return this.opaque(() => knownAs(ofKinds(kind)), { definition: { kind: 'allocation', hasAccessors } });
  }

  computed(operation: Operation, operands: readonly Value[], state: State): Value {
    const definition: Computed = { kind: 'computed', operation, operands };
    const id = this.idFor(`${operation.key}(${operands.map((operand) => operand.id).join()})`);
    return derived(id, definition, operands, () => compute(definition, state));
  }

  /** The value that is one source or the other, by which side of the fork was taken. */
  choice(fork: Fork, sources: readonly [Value, Value], isAssigned: boolean): Value {
    const [first, second] = sources;
    if (first === second) return first;
    const definition: Choice = { kind: 'choice', fork, sources, isAssigned };
    const value = derived(this.newId(), definition, sources, () => choose(definition, fork.joined));
    return first.declared && first.declared === second.declared ? { ...value, declared: first.declared } : value;
  }

  /** The same value, of which a declaration now promises more. */
  promised(value: Value, describe: () => Declared): Value {
    const declared = once(describe);
    const { promised: earlier, depth } = value;
    const promised = once(() => {
      const own = knowledgeOfDeclared(declared());
      return earlier
        ? { ...meetKnowledge(earlier(), own), witnesses: [...earlier().witnesses, ...own.witnesses] }
        : own;
    });
    if (depth >= LONGEST_LAZY_CHAIN) promised();
    return {
      ...value,
      declared: value.declared ? once(() => bothDeclared(declared(), value.declared?.())) : declared,
      promised,
      depth: (depth + 1) % (LONGEST_LAZY_CHAIN + 1),
    };
  }
}

function derived(id: number, definition: Definition, parts: readonly Value[], knowledge: () => Knowledge): Value {
  const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0);
  const atBirth = once(knowledge);
  if (depth > LONGEST_LAZY_CHAIN) atBirth();
  return { id, definition, atBirth, depth: depth > LONGEST_LAZY_CHAIN ? 0 : depth };
}

/** What the call was given whose result a value is. */
export function inputsOfResult({ definition, epoch }: Value): readonly Value[] | undefined {
  return definition.kind === 'opaque' && epoch !== undefined ? definition.inputs : undefined;
}
