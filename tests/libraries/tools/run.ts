/**
 * Holds the tables against the real packages: `npm run test:libraries -- [--missed] [package...]`. With `--missed`, it
 * also lists the values that a package fails on and that get no report.
 */
import type ts from 'typescript';
import { projectOf } from '../../../src/program/project.js';
import { tagsOfEntry, tryEntry } from '../../../src/sources/entries.js';
import { shippedFor } from '../../../src/sources/libraries/index.js';
import { packagesWithTables, tableOf, type Table } from '../../../src/sources/libraries/tables.js';
import { isInRange } from '../../../src/sources/libraries/versions.js';
import { statesNothing } from '../../../src/sources/reading.js';
import { readSettings } from '../../../src/sources/settings.js';
import { shorten } from '../../../src/contracts/wording.js';
import { PROBES } from '../probes/index.js';
import { install, releasesOf } from './install.js';
import { lintTrials, runTrials, type Linted } from './outcomes.js';
import { boundsOf, majorOf, probeOf, trialsOf, type Probe, type Probes } from './probe.js';

process.env.CONTRACTS_DEBUG = '1';
const asked = process.argv.slice(2).filter((word) => !word.startsWith('--'));

/** The ends of each range in the table and, where the package is run, of each major version. */
function versionsToTry(name: string, table: Table, { isRemote, broken }: Probes): string[] {
  const releases = releasesOf(name, table.versions).filter((release) => !broken?.includes(release));
  const ranges = table.groups.map(({ versions = table.versions }) => releases.filter((v) => isInRange(v, versions)));
  const majors = isRemote ? [] : releases.map((one) => releases.filter((other) => majorOf(one) === majorOf(other)));
  const ends = new Set([releases, ...ranges, ...majors].flatMap((list) => [list[0], list.at(-1)]));
  return releases.filter((release) => ends.has(release));
}

/** The tags of each entry that holds for a version. */
function entriesAt({ groups }: Table, version: string): Map<string, string> {
  const merged = new Map<string, string>();
  for (const { entries } of groups.filter(({ versions }) => !versions || isInRange(version, versions)))
    for (const [name, tags] of Object.entries(entries)) merged.set(name, `${merged.get(name) ?? ''} ${tags}`.trim());
  return merged;
}

/** Each entry that the program declares, and each tag that one of its declarations takes. */
function tagsTaken(program: ts.Program, packageName: string): string[] {
  const context = { ...projectOf(program), settings: readSettings(undefined) };
  return shippedFor(context)
    .entries.filter((entry) => entry.packageName === packageName && entry.subjects().length > 0)
    .flatMap((entry) => [
      `${entry.name} exists`,
      ...tagsOfEntry(entry)
        .filter((tag) => entry.subjects().some((subject) => !statesNothing(tryEntry(entry, [tag], subject, context))))
        .map(({ name, body }) => `${entry.name}: ${name.text}${body.text.trimEnd()}`),
    ]);
}

/** What is wrong with the trials of one entry, all of which have been held against the package. */
function gapsIn(trials: readonly (Linted & { fails: boolean })[], tags: string, { unrun }: Probe): string[] {
  const sidesOf = (some: typeof trials) => [
    ...(some.some(({ message }) => message) ? [] : ['no value is reported']),
    ...(some.some(({ fails }) => !fails) ? [] : ['no value passes']),
  ];
  const bounds = [...boundsOf(tags, 'range'), ...boundsOf(tags, 'length')].filter((bound) => !unrun?.where(bound));
  const ofBounds = bounds.flatMap((bound) => {
    const near = trials.filter(({ amount = NaN }) => Math.abs(amount - bound) <= 1);
    return sidesOf(near).map((gap) => `${gap} at ${bound}`);
  });
  return ofBounds.length > 0 || unrun ? ofBounds : sidesOf(trials);
}

function problemsAt(name: string, version: string, table: Table, probes: Probes, taken: Set<string>): string[] {
  const folder = install(name, version, probes.needs?.(version));
  const setup = typeof probes.setup === 'string' ? probes.setup : probes.setup(version);
  const entries = [...entriesAt(table, version)].flatMap(([entry, tags]) => {
    const written = probes.entries[entry];
    return written ? [{ entry, tags, probe: probeOf(written) }] : [];
  });
  const all = entries.flatMap(({ entry, tags, probe }) => trialsOf(entry, tags, probe));
  const { program, linted } = lintTrials(folder, setup, all);
  for (const tag of tagsTaken(program, name)) taken.add(tag);
  const failures = probes.isRemote ? linted.map(({ message }) => message ?? null) : runTrials(folder, setup, linted);
  const trials = linted.map((trial, at) => ({ ...trial, fails: failures[at] !== null, failure: failures[at] }));
  const reported = trials.filter(({ message }) => message);
  console.log(`${name}@${version}: ${trials.length} trials, ${reported.length} reported`);
  const brief = (code: string) => code.replace(/"[^"]{20,}"/gu, (text) => `"${text.length - 2} units"`).slice(0, 150);
  if (process.argv.includes('--missed'))
    for (const { code, failure } of trials.filter(({ fails, message }) => fails && !message))
      console.log(`  missed ${brief(code)}: ${shorten(failure ?? '')}`);
  return [
    ...(reported.length === 0 ? ['nothing is reported'] : []),
    ...reported.filter(({ fails }) => !fails).map(({ code }) => `${brief(code)} is reported, and does not fail`),
    ...entries.flatMap(({ entry, tags, probe }) => {
      const own = trials.filter((trial) => trial.name === entry);
      if (own.length > 0) taken.add(entry);
      return own.length > 0 ? gapsIn(own, tags, probe).map((gap) => `${entry}: ${gap}`) : [];
    }),
  ].map((problem) => `${name}@${version}: ${problem}`);
}

function problemsOf(name: string): string[] {
  const [table, probes] = [tableOf(name), PROBES[name]];
  if (!table || !probes) return [`${name} lacks a table or its probes`];
  const taken = new Set<string>();
  const problems = versionsToTry(name, table, probes).flatMap((each) => problemsAt(name, each, table, probes, taken));
  const tags = table.groups.flatMap(({ entries }) =>
    Object.entries(entries).flatMap(([entry, text]) => text.split(/ (?=@)/).map((tag) => `${entry}: ${tag}`)),
  );
  const isAhead = (tag: string) => probes.isGenerated === true && !taken.has(`${tag.split(': ', 1).join()} exists`);
  if (tags.some(isAhead)) console.log(`${name}: ${tags.filter(isAhead).length} tags are for names that it lacks`);
  const idle = [...tags.filter((tag) => !isAhead(tag)), ...Object.keys(probes.entries)].filter(
    (each) => !taken.has(each),
  );
  return [...problems, ...idle.map((each) => `${name}: ${each} takes effect in no version`)];
}

for (const name of asked.length > 0 ? asked : packagesWithTables())
  for (const problem of problemsOf(name)) {
    console.error(`FAILED ${problem}`);
    process.exitCode = 1;
  }
console.log(process.exitCode ? 'Some probes failed.' : 'All probes pass.');
