import type ts from 'typescript';
import { memoize } from './memo.js';

const namesIn = memoize((file: ts.SourceFile) =>
  Array.from(file.text.matchAll(/\b[gs]et\s+['"]?([^\s'"(<]+)['"]?\s*\(/g), (match) => match[1] ?? ''),
);

/** The names that a getter or a setter of a program might have, found by text: any other name needs no look-up. */
export const accessorNames = memoize(
  (program: ts.Program): ReadonlySet<string> =>
    new Set(
      program.getSourceFiles().flatMap((file) => (program.isSourceFileDefaultLibrary(file) ? [] : namesIn(file))),
    ),
);
