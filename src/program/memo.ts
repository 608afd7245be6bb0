interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
  delete(key: K): boolean;
}

/** The store's value for `key`, made on first use. */
export function remember<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  const stored = store.get(key);
  // A stored `undefined` is a V too.
  if (stored !== undefined || store.has(key)) return stored as V;
  const made = make();
  store.set(key, made);
  return made;
}

/** The same for a value that may be defined by itself, which is `meanwhile` while it is being made. */
export function rememberAcyclic<K, V>(store: Store<K, V>, key: K, meanwhile: V, make: () => V): V {
  return remember(store, key, () => {
    store.set(key, meanwhile);
    try {
      return make();
    } finally {
      store.delete(key); // If a budget runs out, the stand-in must not pass for the answer.
    }
  });
}

/** Caches a function of one object for as long as that object lives. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const store = new WeakMap<K, V>();
  return (key) => store.get(key) ?? remember(store, key, () => compute(key));
}

/** Caches a function of two objects for as long as the first lives. A weak inner map would slow the collector down. */
export function memoizePair<A extends object, B extends object, V>(compute: (a: A, b: B) => V): (a: A, b: B) => V {
  const stores = memoize<A, Map<B, V>>(() => new Map());
  return (a, b) => {
    const store = stores(a);
    return store.get(b) ?? remember(store, b, () => compute(a, b));
  };
}

const MOST_TEXTS_KEPT = 2_000;

/** Caches a function of a text, across programs. No text dies as an object does, so a full cache starts afresh. */
export function memoizeText<V>(compute: (text: string) => V): (text: string) => V {
  const store = new Map<string, V>();
  return (text) => {
    if (store.size > MOST_TEXTS_KEPT) store.clear();
    return store.get(text) ?? remember(store, text, () => compute(text));
  };
}

export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Adds `item` to the list that `lists` holds for `key`. */
export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
