/** Puts many generated modules in one TypeScript program, and parses the library only once. */
import ts from 'typescript';
import { declarations } from './surroundings.js';

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  lib: ['lib.es2022.d.ts'],
  types: [],
  strict: true,
  noEmit: true,
  allowUnreachableCode: true,
  allowUnusedLabels: true,
};

const SURROUNDINGS = '/generated/surroundings.ts';
const diskHost = ts.createCompilerHost(options, true);
const parse = (name: string, text: string) => ts.createSourceFile(name, text, ts.ScriptTarget.ES2022, true);
const shared = new Map<string, ts.SourceFile | undefined>([[SURROUNDINGS, parse(SURROUNDINGS, declarations)]]);

export function compile(texts: readonly string[]): { program: ts.Program; files: ts.SourceFile[] } {
  const files = texts.map((text, at) => parse(`/generated/program${at}.ts`, text));
  const byName = new Map(files.map((file) => [file.fileName, file]));
  const getSourceFile: ts.CompilerHost['getSourceFile'] = (name, version) => {
    if (!byName.has(name) && !shared.has(name)) shared.set(name, diskHost.getSourceFile(name, version));
    return byName.get(name) ?? shared.get(name);
  };
  return {
    program: ts.createProgram([SURROUNDINGS, ...byName.keys()], options, { ...diskHost, getSourceFile }),
    files,
  };
}

/**
 * Complaints about code that is pointless but true to its types: comparisons that cannot hold, tests that always do,
 * idle operands of a comma, overwritten properties, and inference that goes round a loop.
 */
const HARMLESS = new Set([2367, 2678, 2695, 2783, 2839, 2845, 2869, 2871, 2872, 2873, 2881, 7022]);

export function typeErrors(program: ts.Program, file: ts.SourceFile): string[] {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    .filter(({ code }) => !HARMLESS.has(code))
    .map(({ code, messageText }) => `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`)
    .filter((message) => !message.includes("type 'never'"));
}
