/** Reads the elements of an array, and properties whose name is not known. */
import { UNDECLARED } from '../../declared/declared.js';
import { LIMITS } from '../../program/limits.js';
import {
  constantOf,
  exactly,
  fromNumbers,
  has,
  isSubset,
  join,
  members,
  Numbers,
  ofKinds,
} from '../../values/index.js';
import type { Knowledge, State, Value, Witness } from '../domain.js';
import { asPartOf, asTested, IMPOSSIBLE, joinKnowledge } from '../knowledge.js';
import { isSurely, knowledgeAt, resolve } from '../reasoning/knowledge-at.js';
import { knowledgeOf, type Describe } from '../reasoning/witnesses.js';
import { ANY_ELEMENT, ANY_PROPERTY, OWNED, type Memory } from './memory.js';
import { readProperty } from './properties.js';
import { pathOf, sharedValue } from './shared.js';

/** All of an array's elements, if they are known. */
export function elementsOf(memory: Memory, state: State, array: Value): Value[] | undefined {
  const { definition } = resolve(array, state);
  if (definition.kind === 'constant' && definition.constant.kind === 'set') {
    const { cause } = array.atBirth();
    return [...definition.constant.entries.values()].map((member) =>
      member ? memory.values.constant(member, cause) : memory.values.unknown(),
    );
  }
  if (!isSurely(array, state, 'array')) return undefined;
  const count = constantOf(knowledgeAt(readProperty(memory, state, array, 'length'), state).values)?.value;
  if (typeof count !== 'number' || count > (definition.kind === 'constant' ? LIMITS.setSize : LIMITS.elements))
    return undefined;
  return Array.from({ length: count }, (_, index) => readProperty(memory, state, array, String(index)));
}

/** The one key that a value can be. */
export function keyOfValue(key: Value, state: State): string | undefined {
  const only = constantOf(knowledgeAt(key, state).values);
  return only && String(only.value);
}

/** `object[key]`, for a key that is not known. Elements count as witnesses only if the index is known to reach them. */
export function readElement(
  memory: Memory,
  state: State,
  object: Value,
  key: Value,
  describe: Describe,
  reachesAll = false,
): Value {
  const index = knowledgeAt(key, state);
  const isNumeric = isSubset(index.values, ofKinds('number'));
  const time = memory.hasMark(state, object, OWNED)
    ? String(memory.values.newId())
    : memory.timeOf(state, memory.familyOf(isNumeric ? ANY_ELEMENT : ANY_PROPERTY));
  const id = memory.values.idFor(`${String(object.id)}[${String(key.id)}]@${time}`);
  const { kind } = resolve(object, state).definition;
  const knowledge = (): Knowledge => {
    const isLiteral = kind === 'constant' || kind === 'allocation';
    const keys = isLiteral ? members(index.values, LIMITS.elements)?.map(String) : undefined;
    const elements = isLiteral && isNumeric && !keys ? elementsOf(memory, state, object) : undefined;
    const held =
      keys?.map((name) => [name, readProperty(memory, state, object, name, describe)] as const) ??
      elements
        ?.map((element, at) => [String(at), element] as const)
        .filter(([at]) => has(index.values, Number(at)) || (at === '0' && has(index.values, -0)));
    if (!held) {
      const whole = knowledgeAt(object, state);
      const declared = asTested(asPartOf(knowledgeOf(describe), whole), whole.testedBy);
      const isListed = (witness: Witness): boolean => reachesAll || witness.cause.kind !== 'type';
      return {
        ...declared,
        witnesses: declared.witnesses.filter(isListed),
        trust: reachesAll ? declared.trust : 'loose',
      };
    }
    const reached = new Set(index.witnesses.map(({ value }) => String(value)));
    const known = held
      .map(([name, value]) => ({
        ...knowledgeAt(value, state),
        ...(reachesAll || reached.has(name) ? {} : { witnesses: [] }),
      }))
      .reduce(joinKnowledge, IMPOSSIBLE);
    const isWithin = !elements || isSubset(index.values, fromNumbers(Numbers.integers(0, elements.length - 1)));
    return isWithin ? known : { ...known, values: join(known.values, exactly(undefined)) };
  };
  const definition = { kind: 'opaque', inputs: [key] } as const;
  const value = sharedValue(memory, state, `${pathOf(object, '')}[${key.path ?? String(key.id)}]`, id, knowledge, {
    definition,
    declared: () => describe() ?? UNDECLARED,
  });
  return memory.withProvenance(value, { kind: 'element', owner: object, key, state });
}
