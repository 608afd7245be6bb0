/**
 * An immutable map from whole numbers, as a trie on their low bits. Copies share all that they do not change, so a
 * branch costs nothing and a join costs only what the branches changed.
 */
export type IntMap<V> = Leaf<V> | readonly IntMap<V>[] | undefined;

interface Leaf<V> {
  readonly key: number;
  readonly value: V;
}

const BITS = 3;
const WIDTH = 1 << BITS;

function isBranch<V>(map: IntMap<V>): map is readonly IntMap<V>[] {
  return Array.isArray(map);
}

function slotOf(key: number, shift: number): number {
  return (key >>> shift) & (WIDTH - 1);
}

function childOf<V>(map: IntMap<V>, slot: number, shift: number): IntMap<V> {
  if (isBranch(map)) return map[slot];
  return map && slotOf(map.key, shift) === slot ? map : undefined;
}

export function get<V>(map: IntMap<V>, key: number): V | undefined {
  let node = map;
  for (let shift = 0; isBranch(node); shift += BITS) node = node[slotOf(key, shift)];
  return node?.key === key ? node.value : undefined;
}

/** Setting `undefined` removes the key. */
export function set<V>(map: IntMap<V>, key: number, value: V | undefined, shift = 0): IntMap<V> {
  if (!isBranch(map)) {
    if (!map || map.key === key) return value === undefined ? undefined : map?.value === value ? map : { key, value };
    if (value === undefined) return map;
  }
  const slot = slotOf(key, shift);
  const before = childOf(map, slot, shift);
  const after = set(before, key, value, shift + BITS);
  if (after === before) return map;
  const children = isBranch(map) ? map.slice() : new Array<IntMap<V>>(WIDTH).fill(undefined);
  if (!isBranch(map)) children[slotOf(map.key, shift)] = map;
  children[slot] = after;
  return after === undefined && children.every((child) => child === undefined) ? undefined : children;
}

/** The keys whose values differ. */
export function differences<V>(a: IntMap<V>, b: IntMap<V>, shift = 0, keys: number[] = []): number[] {
  if (a === b) return keys;
  if (isBranch(a) || isBranch(b)) {
    for (let slot = 0; slot < WIDTH; slot++)
      differences(childOf(a, slot, shift), childOf(b, slot, shift), shift + BITS, keys);
  } else if (a?.key !== b?.key || a?.value !== b?.value) {
    if (a) keys.push(a.key);
    if (b && b.key !== a?.key) keys.push(b.key);
  }
  return keys;
}

export function keysOf<V>(map: IntMap<V>): number[] {
  return differences(map, undefined);
}
