/** Finds the schema libraries that a program has loaded. */
import type ts from 'typescript';
import { append, memoize } from '../../../program/memo.js';
import { nameIn, packageOf } from '../../../program/packages.js';
import { valibot } from '../valibot/index.js';
import { zod } from '../zod/index.js';
import type { Dialect, Library } from './meaning.js';

const LIBRARIES: readonly Library[] = [zod, valibot];

export interface Loaded {
  readonly libraries: readonly Library[];
  /** Of each of their files. */
  readonly dialects: ReadonlyMap<ts.SourceFile, Dialect>;
}

/** A package that is installed under an alias, such as `zod3`, has its own name only in its manifest. */
export const loadedIn = memoize((program: ts.Program): Loaded => {
  const byFolder = new Map<string, ts.SourceFile[]>();
  for (const file of program.getSourceFiles()) {
    const mayBeOfOne =
      file.isDeclarationFile && LIBRARIES.some(({ packageName }) => file.fileName.includes(packageName));
    const folder = mayBeOfOne ? packageOf(file)?.folder : undefined;
    if (folder !== undefined) append(byFolder, folder, file);
  }
  const libraries = new Set<Library>();
  const dialects = new Map<ts.SourceFile, Dialect>();
  for (const [folder, files] of byFolder) {
    const name = nameIn(folder);
    const library = LIBRARIES.find(({ packageName }) => packageName === name);
    if (!library) continue;
    libraries.add(library);
    for (const file of files) dialects.set(file, library.dialectOf(file, files));
  }
  return { libraries: [...libraries], dialects };
});
