import { append, memoize } from '../../program/memo.js';
import { readEntry, type Entry, type ExternalEntry } from '../entries.js';
import { PackageNames } from '../package-names.js';
import { mergeReadings, type SourceContext, type SourceReader } from '../reading.js';
import { keyOfSetting } from '../settings.js';
import type { Subject } from '../subjects.js';
import { requireValidEntries } from './faults.js';

const entriesIn = memoize(({ program, settings }: SourceContext): ExternalEntry[] =>
  [...settings.external].flatMap(([packageName, table]) => {
    const names = new PackageNames(program, packageName);
    return [...table].map(([name, tags]): ExternalEntry => {
      const text = `settings.contracts${keyOfSetting('external', packageName, name)}`;
      return { name, tags, origin: { source: 'external', text }, packageName, names, resolution: names.resolve(name) };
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
