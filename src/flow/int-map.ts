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

/** A leaf is a branch with one child. */
function childrenOf<V>(map: IntMap<V>, shift: number): readonly IntMap<V>[] {
  if (isBranch(map)) return map;
  const children = new Array<IntMap<V>>(WIDTH).fill(undefined);
  if (map) children[slotOf(map.key, shift)] = map;
  return children;
}

export function get<V>(map: IntMap<V>, key: number): V | undefined {
  let node = map;
  for (let rest = key; isBranch(node); rest >>>= BITS) node = node[rest & (WIDTH - 1)];
  return node?.key === key ? node.value : undefined;
}

/** Setting `undefined` removes the key. */
export function set<V>(map: IntMap<V>, key: number, value: V | undefined, shift = 0): IntMap<V> {
  if (!isBranch(map)) {
    if (!map || map.key === key) return value === undefined ? undefined : map?.value === value ? map : { key, value };
    if (value === undefined) return map;
  }
  const slot = slotOf(key, shift);
  const siblings = childrenOf(map, shift);
  const before = siblings[slot];
  const after = set(before, key, value, shift + BITS);
  if (after === before) return map;
  const children = siblings.with(slot, after);
  return after === undefined && children.every((child) => child === undefined) ? undefined : children;
}

/** The keys whose values differ. */
export function differences<V>(a: IntMap<V>, b: IntMap<V>, shift = 0, keys: number[] = []): number[] {
  if (a === b) return keys;
  if (isBranch(a) || isBranch(b)) {
    const [left, right] = [childrenOf(a, shift), childrenOf(b, shift)];
    for (let slot = 0; slot < WIDTH; slot++)
      if (left[slot] !== right[slot]) differences(left[slot], right[slot], shift + BITS, keys);
  } else if (a?.key !== b?.key || a?.value !== b?.value) {
    if (a) keys.push(a.key);
    if (b && b.key !== a?.key) keys.push(b.key);
  }
  return keys;
}

export function keysOf<V>(map: IntMap<V>): number[] {
  return differences(map, undefined);
}

/** The entries of `a`, and those of `b` whose keys it lacks. */
export function union<V>(a: IntMap<V>, b: IntMap<V>): IntMap<V> {
  return differences(a, b).reduce((all, key) => set(all, key, get(a, key) ?? get(b, key)), a);
}
