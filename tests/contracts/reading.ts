/** Reads the contracts of many small files in one program, and says in a line what came of each. */
import type ts from 'typescript';
import { expect } from 'vitest';
import { tagText } from '../../src/contracts/contract.js';
import type { Fault } from '../../src/contracts/faults.js';
import { projectOf } from '../../src/program/project.js';
import { Catalogue } from '../../src/sources/catalogue.js';
import { Places } from '../../src/sources/places.js';
import { readSettings } from '../../src/sources/settings.js';
import { findTagged } from '../../src/sources/tags/strays.js';
import type { Subject } from '../../src/sources/subjects.js';
import { compile, ROOT } from '../support/program.js';

/** Follows each sample, so that positions stay those of the sample. */
const CONSTANTS = `
import { TOP, Shade } from './limits.js';
import * as limits from './limits.js';
const MIN = 1, MAX = 300, N = 8, maxSize = 64, READ = 1, WRITE = 2;
const STATES = ['on', 'off'], WORD = /^\\w+$/, SIZES = { small: 1, large: 9 };
let changing = 5;
`;
const LIMITS_FILE = `export const TOP = 9; export enum Shade { Dark = 1, Light = 2 }`;

export function catalogueOf(samples: readonly string[], extension = 'ts') {
  const names = samples.map((_, at) => `${at}.${extension}`);
  const files = Object.fromEntries(names.map((name, at) => [name, `${samples[at]}${CONSTANTS}`]));
  const program = compile({ ...files, 'limits.ts': LIMITS_FILE });
  const catalogue = new Catalogue({ ...projectOf(program), settings: readSettings(undefined) });
  return { catalogue, files: names.flatMap((name) => program.getSourceFile(`${ROOT}/${name}`) ?? []) };
}

function contractsOf(subject: Subject, catalogue: Catalogue): string[] {
  const { annotations, preconditions, postconditions, mustUse } = catalogue.readingOf(subject.declaration);
  const places = new Places(subject, catalogue.context.checker);
  return [
    ...annotations.map((each) => tagText(each.contract, places.describe(each).replace(/^the |'/g, ''))),
    ...[...preconditions, ...postconditions].map(
      ({ subject: of, expectation }) => `${of?.text ?? 'call'} must ${expectation}`,
    ),
    ...mustUse.map(() => '@nodiscard'),
  ];
}

function faultText({ reason, span, mends }: Fault, { text }: ts.SourceFile): string {
  return [`${reason} «${text.slice(span.start, span.end)}»`, ...mends.map((mend) => mend.text.trim())].join(' → ');
}

/** For each sample: its contracts as tags, then each fault with the text that it underlines and its mends. */
export function read(samples: readonly string[], extension?: string): string[] {
  const { catalogue, files } = catalogueOf(samples, extension);
  return files.map((file) => {
    const contracts = findTagged(file, catalogue.context).subjects.flatMap((each) => contractsOf(each, catalogue));
    return [...contracts, ...catalogue.faultsIn(file).map((fault) => faultText(fault, file))].join('; ');
  });
}

/** Expects each sample, once `place` has made code of it, to be read as the table says. */
export function expectReadings(table: Record<string, string>, place = (code: string) => code, extension?: string) {
  const samples = Object.keys(table);
  const readings = read(samples.map(place), extension);
  expect(Object.fromEntries(samples.map((sample, at) => [sample, readings[at]]))).toEqual(table);
}

/**
 * Expects all the samples under a heading to be read as it says. A heading that is the name of a fault stands for that
 * fault alone, wherever it is underlined. Samples stand one to a line, with `⏎` for a line break.
 * Each is also tried with the line breaks of Windows.
 */
export function expectGroups(groups: Record<string, string>, place = (code: string) => code) {
  const samples = Object.entries(groups).flatMap(([wanted, lines]) =>
    lines.split('\n').flatMap((line) => (line.trim() ? { wanted, line: line.trim() } : [])),
  );
  const codes = samples.map(({ line }) => place(line.replaceAll('⏎', '\n')));
  const readings = read([...codes, ...codes.map((code) => code.replaceAll('\n', '\r\n'))]);
  const wrong = [...samples, ...samples].flatMap(({ wanted, line }, at) => {
    const reading = readings[at] ?? '';
    const isRight = reading === wanted || (reading.startsWith(`${wanted} «`) && !/; \w+ «/.test(reading));
    return isRight ? [] : `${line}   wanted: ${wanted}   got: ${reading}`;
  });
  expect(wrong.join('\n')).toBe('');
}

function commentOf(tags: string): string {
  return `/**\n * ${tags.replaceAll('\n', '\n * ')}\n */\n`;
}

export function onFunction(tags: string): string {
  const parameters = 'x: number, y: number, name: string, items: number[], options: { retries: number }';
  return `${commentOf(tags)}declare function f(${parameters}): number;`;
}

export function onProperty(type: string) {
  return (tags: string) => `interface Owner {\n${commentOf(tags)}p: ${type} }`;
}
