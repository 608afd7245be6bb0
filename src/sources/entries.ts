import type { Origin } from '../contracts/contract.js';
import { refuseUnfit } from './fit.js';
import type { PackageNames } from './package-names.js';
import { Places } from './places.js';
import type { Resolution } from './qualified-names.js';
import type { Reading, SourceContext } from './reading.js';
import type { Subject } from './subjects.js';
import { TagReader } from './tags/reader.js';
import { scanTags, type ScannedTag } from './tags/scan.js';

/** One line of a table of contracts for code that holds none itself: the user's `external`, the built-ins or a library's. */
export interface Entry {
  /** A qualified name, such as `Shape.setX`. */
  readonly name: string;
  readonly tags: string;
  readonly origin: Origin;
}

export function tagsOfEntry({ tags }: Entry): ScannedTag[] {
  return scanTags({ text: tags, start: 0, end: tags.length });
}

/** What some tags of an entry say of a subject, with the faults of those that do not suit it. */
export function tryEntry(entry: Entry, tags: readonly ScannedTag[], subject: Subject, context: SourceContext): Reading {
  const places = new Places(subject, context.checker);
  // An entry holds no prose in which a tag could be a mere mention.
  const meant = tags.map((tag) => ({ ...tag, isMidSentence: false }));
  const reading = new TagReader(context, places, meant).read(() => entry.origin);
  return refuseUnfit(reading, places);
}

/** What an entry says of one of its declarations. A tag that does not suit this one is meant for another overload. */
export function readEntry(entry: Entry, subject: Subject, context: SourceContext): Reading {
  const reading = tryEntry(entry, tagsOfEntry(entry), subject, context);
  const annotations = reading.annotations.map(({ root, path, contract }) => ({ root, path, contract }));
  return { ...reading, annotations, faults: [] };
}

/** An entry of `settings.contracts.external`, and what it stands for in one program. */
export interface ExternalEntry extends Entry {
  readonly packageName: string;
  readonly names: PackageNames;
  readonly resolution: Resolution;
}
