/** The contracts that the plugin ships for popular packages. */
import type ts from 'typescript';
import { append, memoize } from '../../program/memo.js';
import { readEntry } from '../entries.js';
import { externalSubjects } from '../external/index.js';
import { lastStepOf } from '../qualified-names.js';
import { mergeReadings, type SourceContext, type SourceReader } from '../reading.js';
import { nameOfSubject, type Subject } from '../subjects.js';
import { librariesIn, type LibraryEntry } from './entries.js';

/** An export may be declared under another name, where a member has only one. */
export function namesExport({ name }: LibraryEntry): boolean {
  return !name.includes('.');
}

const OF_EXPORTS = '';

/** To follow a name takes types, and an SDK has hundreds of entries. So they are filed by name, and followed on demand. */
class Shipped {
  readonly entries: readonly LibraryEntry[];
  readonly #byFile = new Map<ts.SourceFile, Map<string, LibraryEntry[]>[]>();
  readonly #overridden: ReadonlySet<Subject>;

  constructor(context: SourceContext) {
    const libraries = librariesIn(context);
    this.entries = libraries.flatMap(({ entries }) => entries);
    this.#overridden = new Set(libraries.length > 0 ? externalSubjects(context) : []);
    for (const { files, entries } of libraries) {
      const byName = new Map<string, LibraryEntry[]>();
      for (const entry of entries) append(byName, namesExport(entry) ? OF_EXPORTS : lastStepOf(entry.name), entry);
      for (const file of files) append(this.#byFile, file, byName);
    }
  }

  isOfLibrary(declaration: ts.Node): boolean {
    return this.#byFile.has(declaration.getSourceFile());
  }

  /** The user's entry wins, by whichever name it gets to the subject. */
  entriesOf(subject: Subject): LibraryEntry[] {
    const indices = this.#byFile.size > 0 && this.#byFile.get(subject.declaration.getSourceFile());
    if (!indices || this.#overridden.has(subject)) return [];
    const names = new Set([OF_EXPORTS, nameOfSubject(subject) ?? OF_EXPORTS]);
    const namesakes = indices.flatMap((byName) => [...names].flatMap((name) => byName.get(name) ?? []));
    // Two copies of a package may share the typings of a third.
    const found = namesakes.filter((entry) => entry.subjects().includes(subject));
    return [...new Map(found.map((entry) => [entry.origin.text + entry.tags, entry])).values()];
  }
}

export const shippedFor = memoize((context: SourceContext): Shipped => new Shipped(context));

export const readLibraries: SourceReader = (subject, context) => {
  const entries = shippedFor(context).entriesOf(subject);
  return entries.length > 0 ? mergeReadings(entries.map((entry) => readEntry(entry, subject, context))) : undefined;
};
