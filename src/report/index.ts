/** Checks a file once, for all rules. Each question is answered when it is first asked. */
import type ts from 'typescript';
import type { Fault } from '../contracts/faults.js';
import { Flow } from '../flow/flow.js';
import { attempt } from '../program/limits.js';
import { memoize, once, remember } from '../program/memo.js';
import { projectOf } from '../program/project.js';
import { Catalogue } from '../sources/catalogue.js';
import { requireValidExternal } from '../sources/external/index.js';
import { readSettings } from '../sources/settings.js';
import { declarationsOf } from '../declared/declarations.js';
import { findDiscarded, type Discarded } from '../verdicts/discarded.js';
import { findMismatches, type Mismatch } from '../verdicts/overrides/index.js';
import { findSites } from '../sites/index.js';
import type { Finding } from '../verdicts/finding.js';
import { judgeSites, type Judge } from '../verdicts/index.js';

export type { Discarded, Finding, Judge, Mismatch };

export interface FileCheck {
  readonly file: ts.SourceFile;
  readonly judge: Judge;
  /** The violations and possible violations. */
  readonly breaches: () => readonly Finding[];
  /** The same and the unproven sites, which take longer to find. */
  readonly findings: () => readonly Finding[];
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
  const declarations = declarationsOf(catalogue);
  const judge = { catalogue, declarations, flow: new Flow(catalogue.context, declarations, file) };
  const judgeAll = (seeksUnproven: boolean): Finding[] => judgeSites(judge, findSites(catalogue, file, seeksUnproven));
  return {
    file,
    judge,
    breaches: once(() => judgeAll(false).filter(({ verdict }) => verdict !== 'unproven')),
    findings: once(() => judgeAll(true)),
    faults: once(() => attempt(() => catalogue.faultsIn(file), [])),
    mismatches: once(() => findMismatches(catalogue, judge.flow, file)),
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
  if (latest.check?.file !== file) latest.check = createCheck(catalogue, file);
  return latest.check;
}
