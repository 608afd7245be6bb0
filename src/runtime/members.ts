/** The values that a factory's arguments list: themselves, or those of one array, `Set`, enum or constant object. */
export function membersOf(listed: readonly unknown[]): readonly unknown[] {
  const [collection] = listed;
  if (listed.length !== 1 || typeof collection !== 'object' || collection === null) return listed;
  if (isIterable(collection)) return Array.from(collection);

  const entries = new Map<string, unknown>(Object.entries(collection));
  return Array.from(entries)
    .filter(([key, value]) => !isReverseName(key, value, entries))
    .map(([, value]) => value);
}

function isIterable(collection: object): collection is Iterable<unknown> {
  return Symbol.iterator in collection;
}

/** A numeric enum holds `0: "Up"` beside `Up: 0`. */
function isReverseName(key: string, value: unknown, entries: ReadonlyMap<string, unknown>): boolean {
  const member = typeof value === 'string' ? entries.get(value) : undefined;
  return typeof member === 'number' && String(member) === key;
}
