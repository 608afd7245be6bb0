import type ts from 'typescript';
import type { Fault } from '../contracts/faults.js';
import { remember } from '../program/memo.js';
import { readBuiltins } from './builtins/index.js';
import { readDecorators } from './decorators/index.js';
import { readExternal } from './external/index.js';
import { refuseUnfit } from './fit.js';
import { readLibraries } from './libraries/index.js';
import { decoratedBy, marksIn } from './marks.js';
import { Places } from './places.js';
import { EMPTY_READING, mergeReadings, type Reading, type SourceContext, type SourceReader } from './reading.js';
import { readClassValidator, readSchemaTags } from './schemas/index.js';
import { subjectOf, type Subject } from './subjects.js';
import { readTags } from './tags/index.js';
import { findTagged } from './tags/strays.js';

const SOURCES: readonly SourceReader[] = [
  readTags,
  readDecorators,
  readExternal,
  readBuiltins,
  readLibraries,
  readSchemaTags,
  readClassValidator,
];

/** What every source says of each declaration of a program, read when first asked for. */
export class Catalogue {
  readonly #readings = new Map<Subject, Reading>();

  constructor(
    readonly context: SourceContext,
    /** Off only to test that the shortcuts lose no finding. */
    readonly takesShortcuts = true,
  ) {}

  /** What is stated of the subject that a declaration is, or belongs to. Nothing is inherited here. */
  readingOf(declaration: ts.Node): Reading {
    const subject = subjectOf(declaration);
    return subject ? remember(this.#readings, subject, () => this.#read(subject)) : EMPTY_READING;
  }

  #read(subject: Subject): Reading {
    const { checker } = this.context;
    const reading = mergeReadings(SOURCES.map((read) => read(subject, this.context)));
    return reading.annotations.some(({ span }) => span) ? refuseUnfit(reading, new Places(subject, checker)) : reading;
  }

  /** The contracts of a file that cannot be read, fit or met. */
  faultsIn(file: ts.SourceFile): Fault[] {
    const { subjects, strays } = findTagged(file, this.context);
    const decorated = marksIn(file).decorators.flatMap((decorator) => subjectOf(decoratedBy(decorator)) ?? []);
    const all = new Set([...subjects, ...decorated]);
    return [...strays, ...[...all].flatMap((subject) => this.readingOf(subject.declaration).faults)];
  }
}
