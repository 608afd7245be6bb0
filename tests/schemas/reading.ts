import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { projectOf } from '../../src/program/project.js';
import { walk } from '../../src/program/syntax.js';
import { Catalogue } from '../../src/sources/catalogue.js';
import { ELEMENT, type Reading } from '../../src/sources/reading.js';
import { readSettings } from '../../src/sources/settings.js';

const FILE = fileURLToPath(new URL('subject.ts', import.meta.url)).replaceAll('\\', '/');
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  experimentalDecorators: true,
  module: ts.ModuleKind.Preserve,
  lib: ['lib.es2022.d.ts'],
  types: [],
};
const disk = ts.createCompilerHost(OPTIONS, true);
const parsed = new Map<string, ts.SourceFile | undefined>();

/** Compiles one file, which can import the installed packages. */
export function compile(code: string, settings: unknown = {}) {
  const file = ts.createSourceFile(FILE, code, ts.ScriptTarget.Latest, true);
  const program = ts.createProgram([FILE], OPTIONS, {
    ...disk,
    getSourceFile(name, version) {
      if (name === FILE) return file;
      if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, version));
      return parsed.get(name);
    },
  });
  const context = { ...projectOf(program), settings: readSettings(settings) };
  const nodes: ts.Node[] = [];
  walk(file, (node) => nodes.push(node) > 0);
  return { context, nodes };
}

/** What is stated of the last declaration named `x`. */
export function readingOfX(code: string, settings?: unknown): Reading {
  const { context, nodes } = compile(code, settings);
  const name = nodes.findLast((node) => ts.isIdentifier(node) && node.text === 'x');
  if (!name) throw new Error('Nothing is named x.');
  return new Catalogue(context).readingOf(name.parent);
}

/** Each contract in words, after its place unless that is the subject itself. Faults come last, by their reason. */
export function summary({ annotations, faults }: Reading): string[] {
  return [
    ...annotations.map(({ root, path, contract }) => {
      const place = [root, ...path.map((step) => (step === ELEMENT ? '[]' : step))].join('.');
      return place === 'self' ? contract.expectation : `${place}: ${contract.expectation}`;
    }),
    ...faults.map(({ reason }) => reason),
  ];
}

/** A comment with one line for each part of `tags` between semicolons. */
export function comment(tags: string): string {
  return `/**\n * ${tags.replaceAll('; ', '\n * ')}\n */\n`;
}
