import { byNearness } from '../../contracts/spelling.js';
import { tagNamed } from '../../contracts/tags.js';
import { remember } from '../../program/memo.js';
import { tagsOfEntry, tryEntry, type Entry, type ExternalEntry } from '../entries.js';
import { foldersOf, loadWhole } from '../installed.js';
import { describedPackageOf, type PackageNames } from '../package-names.js';
import { stepsOf, type Resolution } from '../qualified-names.js';
import { statesNothing, type SourceContext } from '../reading.js';
import { keyOfSetting, SettingsError } from '../settings.js';
import type { Subject } from '../subjects.js';
import { misspeltTag } from '../tags/lookalikes.js';
import type { ScannedTag } from '../tags/scan.js';

function problemOfSpelling(entry: Entry): string | undefined {
  const tags = tagsOfEntry(entry);
  if (tags.length === 0 || !entry.tags.trimStart().startsWith('@'))
    return 'must be a string of tags, such as "@range x 0..1"';
  const unknown = tags.find(({ name }) => !tagNamed(name.text.slice(1)))?.name.text;
  if (unknown === undefined) return undefined;
  const meant = misspeltTag(unknown.slice(1));
  return `has '${unknown}', which is not a contract tag${meant ? `. The nearest is '@${meant}'` : ''}`;
}

/** Tags are in order if one declaration takes them: the others are overloads with other parameters. */
function problemOfTags(entry: Entry, subjects: readonly Subject[], context: SourceContext): string | undefined {
  if (subjects.length === 0) return 'names nothing that can have a contract';
  const problemOf = (tags: readonly ScannedTag[]): string | undefined => {
    const readings = subjects.map((subject) => tryEntry(entry, tags, subject, context));
    if (readings.some((reading) => reading.faults.length === 0 && !statesNothing(reading))) return undefined;
    const faults = readings.flatMap((reading) => reading.faults);
    // The overload that has the parameter knows best what is wrong with the tag.
    const fault = faults.find(({ reason }) => reason !== 'unknownParameter' && reason !== 'misplaced') ?? faults.at(-1);
    const text = tags.map(({ name, body }) => name.text + body.text).join('');
    return `has '${text.trim()}', which cannot be enforced${fault ? `: ${fault.message.replace(/\.$/, '')}` : ''}`;
  };
  const tags = tagsOfEntry(entry);
  const clash = (): string | undefined =>
    subjects
      .flatMap((subject) => tryEntry(entry, tags, subject, context).faults)
      .find(({ reason }) => reason === 'unsatisfiable')
      ?.message.replace(/^(.*)\.$/, 'cannot be enforced: $1');
  return tags.map((tag) => problemOf([tag])).find(Boolean) ?? clash();
}

function problemOfName(entry: ExternalEntry, names: PackageNames, resolution: Resolution): string | undefined {
  if (resolution.kind === 'found') return undefined;
  if (resolution.kind === 'borrowed') {
    const [owner] = resolution.subjects.map(({ declaration }) => describedPackageOf(declaration.getSourceFile()));
    const where = owner && owner !== entry.packageName ? ` in the package '${owner}'` : '';
    return `is declared as '${resolution.declaredAs}'${where}, and a contract holds wherever that is used. Write that name`;
  }
  const steps = stepsOf(entry.name);
  const [nearest] = byNearness(steps[resolution.at] ?? '', resolution.at === 0 ? names.roots : resolution.choices);
  const hint = nearest ? `. The nearest name is '${steps.with(resolution.at, nearest.candidate).join('.')}'` : '';
  return `matches nothing in the package '${entry.packageName}'${hint}`;
}

/** Packages are loaded whole once a process. Only good news is kept, so an upgrade leaves no stale error. */
const confirmed = new Set<string>();

/** One configuration serves many programs, so a name may be in a part of the package that this one does not load. */
function problemOfMissing(
  entry: ExternalEntry,
  { program }: SourceContext,
  wholes: Map<string, PackageNames | undefined>,
): string | undefined {
  const { packageName, name, names } = entry;
  const folders = foldersOf(program, packageName, names.files);
  if (folders.length === 0) return names.isLoaded ? problemOfName(entry, names, entry.resolution) : undefined;
  const key = JSON.stringify([folders, name]);
  if (confirmed.has(key)) return undefined;
  const whole = remember(wholes, packageName, () => loadWhole(program, packageName, folders));
  const problem = whole && problemOfName(entry, whole, whole.resolve(name));
  if (problem === undefined) confirmed.add(key);
  return problem;
}

/** Throws a `SettingsError` for the first entry that would not be enforced. */
export function requireValidEntries(entries: readonly ExternalEntry[], context: SourceContext): void {
  const wholes = new Map<string, PackageNames | undefined>();
  const problemOfMeaning = (entry: ExternalEntry): string | undefined => {
    switch (entry.resolution.kind) {
      case 'found':
        return problemOfTags(entry, entry.resolution.subjects, context);
      case 'borrowed':
        return problemOfName(entry, entry.names, entry.resolution);
      case 'missing':
        return problemOfMissing(entry, context, wholes);
    }
  };
  for (const entry of entries) {
    const problem = problemOfSpelling(entry) ?? problemOfMeaning(entry);
    if (problem) throw new SettingsError(keyOfSetting('external', entry.packageName, entry.name), problem);
  }
}
