/** The data files in `tables/`, one a package. Each is read when it is first asked for. */
import fs from 'node:fs';
import type { Effect } from '../../contracts/contract.js';
import { once, remember } from '../../program/memo.js';

/** Entries whose bad values have the same effect. */
export interface Group {
  readonly effect: Effect;
  /** If it holds for only some of the table's. */
  readonly versions?: string;
  /** If it holds only for the overloads that lack a parameter of this name. */
  readonly without?: string;
  /** Qualified name, then tags, as in `settings.contracts.external`. */
  readonly entries: Readonly<Record<string, string>>;
}

export interface Table {
  readonly versions: string;
  /** What the facts were taken from, and when. */
  readonly origin: string;
  readonly date: string;
  /** Other packages that declare a part of this one's typings. */
  readonly declaredIn?: readonly string[];
  readonly groups: readonly Group[];
}

/** The build puts it beside the bundle. */
export const TABLE_FOLDER = new URL('tables/', import.meta.url);

/** `@a/b` is in `a__b.json`, after the custom of `@types`. */
export function fileOfTable(packageName: string): URL {
  return new URL(`${packageName.replace(/^@(.+)\//, '$1__')}.json`, TABLE_FOLDER);
}

export const packagesWithTables = once(
  (): ReadonlySet<string> =>
    new Set(fs.readdirSync(TABLE_FOLDER).map((file) => file.replace(/\.json$/, '').replace(/^(.+)__/, '@$1/'))),
);

const tables = new Map<string, Table>();

export function tableOf(packageName: string): Table | undefined {
  if (!packagesWithTables().has(packageName)) return undefined;
  // The tests hold each file to this type.
  return remember(tables, packageName, () => JSON.parse(fs.readFileSync(fileOfTable(packageName), 'utf8')) as Table);
}

/** In `external`, it stands for all the names of a table. */
export const ALL_NAMES = '*';

/** Whether an entry of `external` takes the place of a shipped one, in any version. */
export function isShipped(packageName: string, name: string): boolean {
  const groups = tableOf(packageName)?.groups ?? [];
  return groups.some(({ entries }) => name === ALL_NAMES || Object.hasOwn(entries, name));
}
