/** The contracts that the plugin ships for popular packages. */
import type ts from 'typescript';
import type { Effect } from '../../contracts/contract.js';
import { append, memoize } from '../../program/memo.js';
import { packageOf } from '../../program/packages.js';
import { readEntry, type Entry } from '../entries.js';
import { externalSubjects } from '../external/index.js';
import { describedPackageOf, PackageNames } from '../package-names.js';
import { Places } from '../places.js';
import { mergeReadings, type SourceContext, type SourceReader } from '../reading.js';
import type { Subject } from '../subjects.js';
import { ALL_NAMES, packagesWithTables, tableOf } from './tables.js';
import { isInRange, versionBehind } from './versions.js';

/** Completes "Contract: Sharp.blur in sharp, ...". */
const EFFECTS: Readonly<Record<Effect, string>> = {
  throws: 'which throws',
  refuses: 'whose service refuses the request',
  cuts: 'where the value is silently cut',
};

/** A project's own package is not the published one, whatever its name. */
function isInstalled({ fileName }: ts.SourceFile): boolean {
  return fileName.includes('/node_modules/');
}

/** The typings of each installed copy of a package that has a table. */
function copiesIn(program: ts.Program): ts.SourceFile[][] {
  const byFolder = new Map<string, ts.SourceFile[]>();
  for (const file of program.getSourceFiles().filter(isInstalled)) append(byFolder, packageOf(file)?.folder ?? '', file);
  return [...byFolder.values()].filter(([file]) => file && packagesWithTables().has(describedPackageOf(file) ?? ''));
}

export interface LibraryEntry extends Entry {
  readonly packageName: string;
  /** None if the installed version lacks the name. */
  readonly subjects: readonly Subject[];
}

function entriesOfCopy({ program, checker, settings }: SourceContext, files: ts.SourceFile[]): LibraryEntry[] {
  const [typings, packageName] = [files[0] && packageOf(files[0]), files[0] && describedPackageOf(files[0])];
  if (!typings || !packageName) return [];
  const users = settings.external.get(packageName);
  const table = users?.get(ALL_NAMES) === '' ? undefined : tableOf(packageName);
  const version = versionBehind(program, packageName, typings);
  if (!table || !version || !isInRange(version, table.versions)) return [];

  const scopes = [
    new PackageNames(program, packageName, files),
    ...(table.declaredIn ?? []).map((companion) => new PackageNames(program, companion)),
  ];
  const subjectsOf = (name: string, without: string | undefined): Subject[] =>
    scopes
      .flatMap((names) => names.subjectsWithin(name))
      .filter((subject) => without === undefined || !new Places(subject, checker).parameters.has(without));
  return table.groups
    .filter(({ versions }) => versions === undefined || isInRange(version, versions))
    .flatMap(({ effect, without, entries }) =>
      Object.entries(entries)
        .filter(([name]) => !users?.has(name))
        .map(([name, tags]): LibraryEntry => {
          const origin = { source: 'libraries', text: `${name} in ${packageName}, ${EFFECTS[effect]}`, effect } as const;
          return { name, tags, origin, packageName, subjects: subjectsOf(name, without) };
        }),
    );
}

/** Those that hold for the packages of a program. */
export function libraryEntries(context: SourceContext): LibraryEntry[] {
  const copies = context.settings.sources.libraries ? copiesIn(context.program) : [];
  return copies.flatMap((files) => entriesOfCopy(context, files));
}

const entriesBySubject = memoize((context: SourceContext): Map<Subject, Entry[]> => {
  const bySubject = new Map<Subject, Entry[]>();
  for (const entry of libraryEntries(context)) for (const subject of entry.subjects) append(bySubject, subject, entry);
  // The user's entry wins, by whichever name it gets there.
  for (const subject of externalSubjects(context)) bySubject.delete(subject);
  return bySubject;
});

export const readLibraries: SourceReader = (subject, context) => {
  const entries = entriesBySubject(context).get(subject);
  return entries && mergeReadings(entries.map((entry) => readEntry(entry, subject, context)));
};

/** The subjects that shipped contracts speak of. */
export function librarySubjects(context: SourceContext): Subject[] {
  return [...entriesBySubject(context).keys()];
}
