/** Finds the entries of the tables that hold for the packages of a program. */
import type ts from 'typescript';
import type { Effect } from '../../contracts/contract.js';
import { append, once } from '../../program/memo.js';
import { packageOf } from '../../program/packages.js';
import type { Entry } from '../entries.js';
import { describedPackageOf, PackageNames } from '../package-names.js';
import { Places } from '../places.js';
import type { SourceContext } from '../reading.js';
import type { Subject } from '../subjects.js';
import { ALL_NAMES, packagesWithTables, tableOf } from './tables.js';
import { isInRange, versionBehind } from './versions.js';

export interface LibraryEntry extends Entry {
  readonly packageName: string;
  /** None if the installed version lacks the name. */
  readonly subjects: () => readonly Subject[];
}

/** One installed copy of a package. */
export interface Library {
  readonly files: readonly ts.SourceFile[];
  readonly entries: readonly LibraryEntry[];
}

/** Completes "Contract: Sharp.blur in sharp, ...". */
const EFFECTS: Readonly<Record<Effect, string>> = {
  throws: 'which throws',
  refuses: 'whose service refuses the request',
  cuts: 'where the value is silently cut',
};

/** The typings of each installed copy of a package that has a table. */
function copiesIn(program: ts.Program): ts.SourceFile[][] {
  const byFolder = new Map<string, ts.SourceFile[]>();
  // A project's own package is not the published one, whatever its name.
  for (const file of program.getSourceFiles().filter(({ fileName }) => fileName.includes('/node_modules/')))
    append(byFolder, packageOf(file)?.folder ?? '', file);
  return [...byFolder.values()].filter(([file]) => file && packagesWithTables().has(describedPackageOf(file) ?? ''));
}

function libraryOf({ program, checker, settings }: SourceContext, files: ts.SourceFile[]): Library | undefined {
  const [typings, packageName] = [files[0] && packageOf(files[0]), files[0] && describedPackageOf(files[0])];
  if (!typings || !packageName) return undefined;
  const users = settings.external.get(packageName);
  const table = users?.get(ALL_NAMES) === '' ? undefined : tableOf(packageName);
  const version = versionBehind(program, packageName, typings);
  if (!table || !version || !isInRange(version, table.versions)) return undefined;

  const companions = (table.declaredIn ?? []).map((companion) => new PackageNames(program, companion));
  const scopes = once(() => [new PackageNames(program, packageName, files), ...companions]);
  const subjectsOf = (name: string, without: string | undefined): Subject[] =>
    scopes()
      .flatMap((names) => names.subjectsWithin(name))
      .filter((subject) => without === undefined || !new Places(subject, checker).parameters.has(without));
  const entries = table.groups
    .filter(({ versions }) => versions === undefined || isInRange(version, versions))
    .flatMap(({ effect, without, entries: all }) =>
      Object.entries(all)
        .filter(([name]) => !users?.has(name))
        .map(([name, tags]): LibraryEntry => {
          const origin = {
            source: 'libraries',
            text: `${name} in ${packageName}, ${EFFECTS[effect]}`,
            effect,
          } as const;
          return { name, tags, origin, packageName, subjects: once(() => subjectsOf(name, without)) };
        }),
    );
  return { files: [...files, ...companions.flatMap((names) => names.files)], entries };
}

export function librariesIn(context: SourceContext): Library[] {
  const copies = context.settings.sources.libraries ? copiesIn(context.program) : [];
  return copies.flatMap((files) => libraryOf(context, files) ?? []);
}
