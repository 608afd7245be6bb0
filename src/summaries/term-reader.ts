import ts from 'typescript';
import type { Choice, Knowledge, State, Test, Value } from '../flow/domain.js';
import * as IntMaps from '../flow/int-map.js';
import type { Memory } from '../flow/memory/memory.js';
import { propertiesOf } from '../flow/memory/properties.js';
import type { Provenance } from '../flow/provenance.js';
import { isSurely, knowledgeAt } from '../flow/reasoning/knowledge-at.js';
import { STRING_LENGTH } from '../flow/reasoning/operations.js';
import { BLANK } from '../flow/state.js';
import { primitive } from '../program/constant.js';
import { remember } from '../program/memo.js';
import type { FunctionWithBody } from '../program/syntax.js';
import { constantOf, mayBeObject } from '../values/index.js';
import { conditionFor, type Outcomes } from './conditions.js';
import type { TermFactory } from './term-factory.js';
import { ANY_KEY, inputsOf, type Branching, type Condition, type Effects, type Input, type Term } from './terms.js';

const DEEPEST = 200;

/** Retells the values and the paths of one function's analysis in terms of its inputs. */
export class TermReader {
  readonly #terms = new Map<number, Term>();
  #depth = 0;

  constructor(
    readonly factory: TermFactory,
    readonly memory: Memory,
    readonly owner: FunctionWithBody,
    /** Whether only the constructor of the owner's class writes a field of this name. */
    readonly isSettledField: (name: string) => boolean,
    /** Whether other fields, and the variables of modules, count as inputs. Few callers know anything of them. */
    readonly followsState: boolean,
  ) {}

  /** An object that the function makes is told as it is in `state`, and is unknown without one. */
  termOf(value: Value, state?: State): Term {
    const { definition } = value;
    const { factory } = this;
    if (definition.kind === 'constant')
      return factory.make({ kind: 'constant', constant: definition.constant, cause: value.atBirth().cause });
    // Equal constants share an id, though each has its own name.
    const constant =
      definition.kind === 'opaque' && !this.memory.provenances.has(value.id) ? this.#constantOf(value) : undefined;
    if (constant) return constant;
    if (this.#depth > DEEPEST) return this.#unknown(value);
    this.#depth++;
    try {
      if (definition.kind === 'allocation') return (state && this.#objectOf(value, state)) ?? this.#unknown(value);
      return remember(this.#terms, value.id, () => this.#read(value));
    } finally {
      this.#depth--;
    }
  }

  #constantOf(value: Value): Term | undefined {
    const { values, trust, cause } = knowledgeAt(value, BLANK);
    const only = trust === 'known' ? constantOf(values) : undefined;
    return only && this.factory.make({ kind: 'constant', constant: primitive(only.value), cause });
  }

  #unknown(value: Value, parts: readonly Term[] = []): Term {
    return this.factory.unknown(knowledgeAt(value, BLANK), inputsOf(parts));
  }

  #read(value: Value): Term {
    const provenance = this.memory.provenances.get(value.id);
    const term = (provenance && this.#ofProvenance(value, provenance)) ?? this.#ofDefinition(value);
    if (term.kind === 'unknown' || (term.isOpen && term.depth < DEEPEST)) return term;
    return this.#constantOf(value) ?? this.#unknown(value, [term]);
  }

  #ofDefinition(value: Value): Term {
    const { definition } = value;
    if (definition.kind === 'choice') return this.#ofChoice(definition) ?? this.#unknown(value);
    const parts =
      definition.kind === 'computed' ? definition.operands : definition.kind === 'opaque' ? definition.inputs : [];
    const operands = (parts ?? []).map((part) => this.termOf(part));
    if (definition.kind !== 'computed') return this.#unknown(value, operands);
    const operation = definition.operation.key === STRING_LENGTH.key ? STRING_LENGTH : definition.operation;
    return this.factory.make({ kind: 'computed', operation, operands });
  }

  #ofChoice({ fork: { sides }, sources }: Choice): Term | undefined {
    const decide = (each: Outcomes): Condition =>
      each.whenTrue && each.whenFalse
        ? this.branchingOf(each.test, each.whenTrue, each.whenFalse)
        : (each.whenTrue ?? each.whenFalse ?? 'misses');
    const condition = conditionFor(
      [
        [sides[0].path, 'reaches'],
        [sides[1].path, 'misses'],
      ],
      decide,
      true,
    );
    if (!condition || typeof condition === 'string') return undefined;
    return this.factory.make({
      kind: 'choice',
      condition,
      sources: [this.termOf(sources[0], sides[0]), this.termOf(sources[1], sides[1])],
    });
  }

  testOf({ value }: Test): Term {
    return value ? this.termOf(value) : this.factory.unknown();
  }

  branchingOf(test: Test, whenTrue: Condition, whenFalse: Condition): Branching {
    return this.factory.branching(this.testOf(test), test.node, whenTrue, whenFalse);
  }

  #objectOf(object: Value, state: State): Term | undefined {
    const known = propertiesOf(this.memory, state, object);
    const isArray = isSurely(object, state, 'array');
    const properties = known && new Map(Array.from(known, ([name, value]) => [name, this.termOf(value)]));
    return properties && this.factory.make({ kind: 'object', isArray, properties });
  }

  #ofProvenance(value: Value, provenance: Provenance): Term | undefined {
    const { factory } = this;
    const known = (): Knowledge => ({ ...knowledgeAt(value, BLANK), witnesses: [] });
    switch (provenance.kind) {
      case 'receiver':
        return undefined;
      case 'argument':
      case 'captured': {
        const input = this.#inputOf(value);
        return input && factory.make({ kind: 'input', input });
      }
      case 'module':
        return this.#ofState({ root: provenance.variable, path: [] }, known);
      case 'property': {
        const { owner, name, state } = provenance;
        const ofOwner = this.memory.provenances.get(owner.id);
        const root = ofOwner?.kind === 'module' ? ofOwner.variable : this.#inputOf(owner)?.root;
        if (root === 'this' && this.isSettledField(name))
          return factory.make({ kind: 'state', input: { root, path: [name] }, known: known(), isSettled: true });
        if (root === 'this' || (root !== undefined && ofOwner?.kind === 'module'))
          return this.effectsAt(state, name) ? undefined : this.#ofState({ root, path: [name] }, known);
        const effects = this.effectsAt(state, name);
        const alias = effects && this.#aliasAt(state, name);
        return factory.make({ kind: 'property', owner: this.termOf(owner), name, effects, alias });
      }
      case 'element': {
        const { owner, key, state } = provenance;
        const effects = owner.definition.kind === 'allocation' ? undefined : this.effectsAt(state);
        return factory.make({ kind: 'element', owner: this.termOf(owner, state), index: this.termOf(key), effects });
      }
      case 'position': {
        const { owner, from, state } = provenance;
        const effects = owner.definition.kind === 'allocation' ? undefined : this.effectsAt(state);
        return factory.make({ kind: 'position', owner: this.termOf(owner, state), from, effects });
      }
      case 'standard': {
        const { call, receiver, args, state } = provenance;
        if (!receiver || receiver.id === value.id) return undefined;
        const operands = [receiver, ...args].map((each) => this.termOf(each, state));
        const effects = receiver.definition.kind === 'allocation' ? undefined : this.effectsAt(state);
        return factory.make({ kind: 'standard', call, operands, known: known(), effects });
      }
      case 'result': {
        const result = provenance.value();
        const term = result && this.termOf(result);
        return term?.isOpen && term.isRead ? term : undefined;
      }
    }
  }

  #aliasAt(state: State, name: string): { owner: Term; value: Term } | undefined {
    const written = this.memory
      .exposedNamed(state, name)
      .find(([object]) => this.#placesOf(object, [], new Set()).length > 0);
    const [owner, value] = written?.map((each) => this.termOf(each)) ?? [];
    return owner?.isRead && value?.isRead ? { owner, value } : undefined;
  }

  /** For a place that nothing has changed since the call began. */
  #ofState(input: Input, knowledge: () => Knowledge): Term | undefined {
    const { owner } = this;
    // Initialisers run before a constructor's body, and an arrow function's `this` is not that of its call.
    const isAsAtCall = !ts.isConstructorDeclaration(owner) && (input.root !== 'this' || !ts.isArrowFunction(owner));
    const known = this.followsState && isAsAtCall ? knowledge() : undefined;
    return known && !mayBeObject(known.values)
      ? this.factory.make({ kind: 'state', input, known, isSettled: false })
      : undefined;
  }

  /** The place that a value was read from, whenever that was. */
  #inputOf(value: Value): Input | undefined {
    const provenance = this.memory.provenances.get(value.id);
    if (provenance?.kind === 'captured') return { root: provenance.variable, path: [] };
    if (provenance?.kind === 'receiver')
      return provenance.owner === this.owner ? { root: 'this', path: [] } : undefined;
    if (provenance?.kind !== 'argument' || provenance.owner !== this.owner) return undefined;
    return { root: provenance.index, path: [], isRest: provenance.isRest };
  }

  /** The inputs that a value may be. An element stands for all that its array holds. */
  #placesOf(value: Value, path: readonly string[], seen: Set<number>): Input[] {
    const provenance = this.memory.provenances.get(value.id);
    const own = this.#inputOf(value);
    if (own) return [{ ...own, path }];
    if (provenance?.kind === 'property') return this.#placesOf(provenance.owner, [provenance.name, ...path], new Set());
    if (provenance?.kind === 'element') return this.#placesOf(provenance.owner, [ANY_KEY], new Set());
    if (value.definition.kind !== 'choice' || seen.has(value.id)) return [];
    seen.add(value.id);
    return value.definition.sources.flatMap((source) => this.#placesOf(source, path, seen));
  }

  /** Undefined if nothing can have changed a property of this name since the call began, or without one, any property. */
  effectsAt({ epoch, versions, escapes }: State, name?: string): Effects | undefined {
    const isUnwritten = name === undefined ? !versions : !IntMaps.get(versions, this.memory.familyOf(name));
    if (epoch === BLANK.epoch && isUnwritten) return undefined;
    return IntMaps.keysOf(escapes).flatMap((key) => {
      const escape = IntMaps.get(escapes, key);
      if (!escape || !mayBeObject(escape.value.atBirth().values)) return [];
      return this.#placesOf(escape.value, [], new Set()).map((input) => {
        const at = input.path.indexOf(ANY_KEY);
        return at === -1
          ? { input, isOfContents: escape.isOfContents }
          : { input: { ...input, path: input.path.slice(0, at) }, isOfContents: true };
      });
    });
  }
}
