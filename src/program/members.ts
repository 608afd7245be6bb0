import type ts from 'typescript';
import { memoize } from './memo.js';

/** The names that some member of a program might have, found by text: a name that is missing needs no look-up. */
function namesMatching(pattern: RegExp): (program: ts.Program) => ReadonlySet<string> {
  const inFile = memoize((file: ts.SourceFile) => Array.from(file.text.matchAll(pattern), (match) => match[1] ?? ''));
  return memoize(
    (program: ts.Program) =>
      new Set(
        program.getSourceFiles().flatMap((file) => (program.isSourceFileDefaultLibrary(file) ? [] : inFile(file))),
      ),
  );
}

export const accessorNames = namesMatching(/\b[gs]et\s+['"]?([^\s'"(<]+)['"]?\s*\(/g);
export const readonlyNames = namesMatching(/\breadonly\s+([^\s?!:;=,)]+)/g);
