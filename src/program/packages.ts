import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import { memoize } from './memo.js';

export interface Package {
  readonly name: string;
  readonly folder: string;
}

/** The name in a folder's manifest. */
export function nameIn(folder: string): string | undefined {
  try {
    const manifest: unknown = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    return typeof manifest === 'object' && manifest && 'name' in manifest && typeof manifest.name === 'string'
      ? manifest.name
      : undefined;
  } catch {
    return undefined;
  }
}

/** The package that a file belongs to. A linked package has no node_modules in its path, so its manifest is read. */
export const packageOf = memoize((file: ts.SourceFile): Package | undefined => {
  const installed = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/.exec(file.fileName);
  if (installed?.[1]) return { name: installed[1], folder: installed[0] };
  for (let folder = path.dirname(file.fileName); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const name = nameIn(folder);
    if (name !== undefined) return { name, folder };
  }
  return undefined;
});

const PLATFORM_TYPINGS =
  /^(?:@types\/(?:node|web|webworker|serviceworker|sharedworker|audioworklet)|@typescript\/lib-.*|undici-types)$/;

/** A project or a library may declare a global of the same name, and mean something else by it. */
export function isOfPlatform(program: ts.Program, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (program.isSourceFileDefaultLibrary(file)) return true;
  return file.isDeclarationFile && PLATFORM_TYPINGS.test(packageOf(file)?.name ?? '');
}
