import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { packageOf } from '../program/packages.js';
import { PackageNames } from './package-names.js';

/** Beyond this, loading a package just to check a name would cost more than the lint. */
const MOST_FILES_LOADED = 2000;

/** The folders that hold the typings of a package, whether or not the program imports it. */
export function foldersOf(program: ts.Program, specifier: string, loaded: readonly ts.SourceFile[]): string[] {
  if (loaded.length > 0) return [...new Set(loaded.flatMap((file) => packageOf(file)?.folder ?? []))];
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const candidates = [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`];
  const start = path.resolve(program.getCurrentDirectory(), program.getRootFileNames()[0] ?? '.');
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const found = candidates.map((each) => path.join(folder, 'node_modules', each)).filter(fs.existsSync);
    if (found.length > 0) return found.map((each) => fs.realpathSync(each));
  }
  return [];
}

/** The names in all the typings in these folders. Undefined if there are none, or too many. */
export function loadWhole(program: ts.Program, name: string, folders: readonly string[]): PackageNames | undefined {
  const roots = folders.flatMap((folder) =>
    ts.sys.readDirectory(folder, ['.ts', '.mts', '.cts', '.tsx'], ['node_modules']),
  );
  if (roots.length === 0 || roots.length > MOST_FILES_LOADED) return undefined;
  const whole = ts.createProgram(roots, { ...program.getCompilerOptions(), lib: ['lib.es5.d.ts'], types: [] });
  const files = roots.flatMap((root) => whole.getSourceFile(root) ?? []);
  return new PackageNames(whole, name, files, true);
}
