import { append, memoize } from '../../program/memo.js';
import { readEntry, type Entry, type ExternalEntry } from '../entries.js';
import { isShipped } from '../libraries/tables.js';
import { PackageNames } from '../package-names.js';
import type { Resolution } from '../qualified-names.js';
import { mergeReadings, type SourceContext, type SourceReader } from '../reading.js';
import { keyOfSetting } from '../settings.js';
import type { Subject } from '../subjects.js';
import { requireValidEntries } from './faults.js';

/** A shipped table may name a member by a type that only inherits it, and the entry that replaces it has to do so too. */
function resolve(names: PackageNames, packageName: string, name: string): Resolution {
  const resolution = names.resolve(name);
  const isAllowed = resolution.kind === 'borrowed' && isShipped(packageName, name);
  return isAllowed ? { kind: 'found', subjects: resolution.subjects } : resolution;
}

const entriesIn = memoize(({ program, settings }: SourceContext): ExternalEntry[] =>
  [...settings.external].flatMap(([packageName, table]) => {
    const names = new PackageNames(program, packageName);
    // An entry with no tags only turns a shipped one off.
    const stated = [...table].filter(([name, tags]) => tags !== '' || !isShipped(packageName, name));
    return stated.map(([name, tags]): ExternalEntry => {
      const text = `settings.contracts${keyOfSetting('external', packageName, name)}`;
      const resolution = resolve(names, packageName, name);
      return { name, tags, origin: { source: 'external', text }, packageName, names, resolution };
    });
  }),
);

const entriesBySubject = memoize((context: SourceContext): Map<Subject, Entry[]> => {
  const bySubject = new Map<Subject, Entry[]>();
  for (const entry of entriesIn(context))
    if (entry.resolution.kind === 'found')
      for (const subject of entry.resolution.subjects) append(bySubject, subject, entry);
  return bySubject;
});

/** Contracts in `settings.contracts.external`. */
export const readExternal: SourceReader = (subject, context) => {
  const entries = entriesBySubject(context).get(subject);
  return entries && mergeReadings(entries.map((entry) => readEntry(entry, subject, context)));
};

/** The subjects that external contracts speak of. */
export function externalSubjects(context: SourceContext): Subject[] {
  return [...entriesBySubject(context).keys()];
}

/** Throws a `SettingsError` for the first external entry that would not be enforced. */
export function requireValidExternal(context: SourceContext): void {
  requireValidEntries(entriesIn(context), context);
}
