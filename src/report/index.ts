/** Checks a file once, for all rules. Each question is answered when it is first asked. */
import type ts from 'typescript';
import type { Fault } from '../contracts/faults.js';
import { Flow } from '../flow/flow.js';
import { attempt, noteFileInHand } from '../program/giving-up.js';
import { memoize, once, remember } from '../program/memo.js';
import { projectOf } from '../program/project.js';
import { findSites } from '../sites/index.js';
import { Catalogue } from '../sources/catalogue.js';
import { requireValidExternal } from '../sources/external/index.js';
import { schemaReaderOf } from '../sources/schemas/reader/index.js';
import { readSettings } from '../sources/settings.js';
import { summariesOf } from '../summaries/index.js';
import { findDiscarded, type Discarded } from '../verdicts/discarded.js';
import { judgeSites } from '../verdicts/index.js';
import { findMismatches, type Mismatch } from '../verdicts/overrides/index.js';
import type { Finding } from './finding.js';
import { findingOf } from './findings.js';

export type { Discarded, Finding, Mismatch };

export interface FileCheck {
  readonly file: ts.SourceFile;
  readonly catalogue: Catalogue;
  readonly flow: Flow;
  /** Says what will be asked for, so that no site is judged a second time for `breaches`. */
  readonly seek: (what: 'findings' | 'suspects') => void;
  /** The violations and possible violations. */
  readonly breaches: () => readonly Finding[];
  /** The same and the unproven sites, which take longer to find. */
  readonly findings: () => readonly Finding[];
  /** The breaches, and the unproven values that there is a reason to doubt. */
  readonly suspects: () => readonly Finding[];
  readonly faults: () => readonly Fault[];
  readonly mismatches: () => readonly Mismatch[];
  readonly discarded: () => readonly Discarded[];
}

/** By the settings' text, as ESLint makes a new object of them for each combination of configurations. */
const cataloguesOf = memoize<ts.Program, Map<string, Catalogue>>(() => new Map());

function catalogueOf(program: ts.Program, rawSettings: unknown, takesShortcuts: boolean): Catalogue {
  const settings = readSettings(rawSettings);
  return remember(cataloguesOf(program), JSON.stringify([rawSettings ?? {}, takesShortcuts]), () => {
    const context = { ...projectOf(program), settings };
    requireValidExternal(context);
    return new Catalogue(context, takesShortcuts);
  });
}

/** Only the latest is kept: the rules ask about one file at a time, and its flow analysis is large. */
const latestOf = memoize<Catalogue, { check?: FileCheck }>(() => ({}));

function createCheck(catalogue: Catalogue, file: ts.SourceFile): FileCheck {
  const summaries = summariesOf(catalogue);
  const flow = summaries.flowOf(file);
  const judgeAll = (seeksUnproven: boolean, seeksSuspects = false): Finding[] =>
    judgeSites(
      { catalogue, summaries, flow, seeksUnproven, seeksSuspects },
      findSites(catalogue, file, seeksUnproven),
    ).map((each) => findingOf(catalogue.context, each, seeksSuspects));
  const wider = { findings: once(() => judgeAll(true)), suspects: once(() => judgeAll(false, true)) };
  let sought: keyof typeof wider | undefined;
  return {
    file,
    catalogue,
    flow,
    seek: (what) => void (sought = what),
    breaches: once(() => (sought ? wider[sought]().filter(({ verdict }) => verdict !== 'unproven') : judgeAll(false))),
    ...wider,
    faults: once(() => [
      ...attempt(() => catalogue.faultsIn(file), []),
      ...(schemaReaderOf(catalogue.context)?.faultsIn(file) ?? []),
    ]),
    mismatches: once(() => findMismatches(catalogue, flow, file)),
    discarded: once(() => findDiscarded(catalogue, file)),
  };
}

/** `rawSettings` is `settings.contracts`. Throws a `SettingsError` if it is wrong. */
export function checkFile(
  program: ts.Program,
  file: ts.SourceFile,
  rawSettings: unknown,
  { takesShortcuts = true } = {},
): FileCheck {
  const catalogue = catalogueOf(program, rawSettings, takesShortcuts);
  const latest = latestOf(catalogue);
  noteFileInHand(file.fileName);
  if (latest.check?.file !== file) latest.check = createCheck(catalogue, file);
  return latest.check;
}
