import { expect, it } from 'vitest';
import { BUILTIN_ENTRIES } from '../../src/sources/builtins/index.js';
import { probeOf } from './probes.js';
import { placesIn, readingOf } from './trials.js';

it('finds each entry in the typings, at just the places that are tried for real', () => {
  const summary = (places: Iterable<string>, relations: number) => `${[...places].sort().join()} and ${relations}`;
  const read = BUILTIN_ENTRIES.map((entry) => {
    const { contracts, relations } = readingOf(entry);
    return `${entry.origin.text}: ${summary(contracts.keys(), relations.size)}`;
  });
  const tried = BUILTIN_ENTRIES.map(
    (entry) => `${entry.origin.text}: ${summary(placesIn(probeOf(entry)), probeOf(entry).relations?.length ?? 0)}`,
  );
  expect(read).toEqual(tried);
});

it('reads every tag of an entry for some declaration', () => {
  const unread = BUILTIN_ENTRIES.filter((entry) => {
    const { contracts, relations } = readingOf(entry);
    const read = [...contracts].flatMap(([place, all]) => all.map(({ tag }) => `${tag} ${place}`));
    // `ms` is what older typings call `delay`.
    const written = entry.tags.replace(/@range ms .*/, '').match(/@/g) ?? [];
    return new Set(read).size + relations.size < written.length;
  });
  expect(unread.map(({ origin }) => origin.text)).toEqual([]);
});

it('covers at least 400 parameters and properties', () => {
  expect(BUILTIN_ENTRIES.flatMap((entry) => [...readingOf(entry).contracts.keys()]).length).toBeGreaterThan(400);
});
