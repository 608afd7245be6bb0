/** The ranges of versions that tables hold for, and the version that a project runs. */
import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';

const RANGE = /^>=(\d+\.\d+\.\d+) <(\d+\.\d+\.\d+)$/;

function compare(a: string, b: string): number {
  const [first, second] = [a.split('.'), b.split('.')];
  return first.map((part, at) => Number(part) - Number(second[at])).find(Boolean) ?? 0;
}

/** `range` has the form `>=1.2.0 <3.0.0`. As in npm's ranges, a prerelease is in none. */
export function isInRange(version: string, range: string): boolean {
  const [, oldest, beyond] = RANGE.exec(range) ?? [];
  if (!oldest || !beyond) throw new Error(`'${range}' is not a range of the form '>=1.2.0 <3.0.0'.`);
  return /^\d+\.\d+\.\d+$/.test(version) && compare(oldest, version) <= 0 && compare(version, beyond) < 0;
}

/** Undefined if the folder holds no package, or another one under an alias. */
function versionIn(folder: string, name: string): string | undefined {
  try {
    const manifest: unknown = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    if (typeof manifest !== 'object' || !manifest || !('name' in manifest) || manifest.name !== name) return undefined;
    return 'version' in manifest && typeof manifest.version === 'string' ? manifest.version : undefined;
  } catch {
    return undefined;
  }
}

function installedAbove(start: string, name: string): string | undefined {
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const installed = path.join(folder, 'node_modules', name);
    if (fs.existsSync(installed)) return installed;
  }
  return undefined;
}

/** The version of the code that some typings describe. Those in `@types` stand in for it only if it is not installed. */
export function versionBehind(
  program: ts.Program,
  name: string,
  typings: { readonly name: string; readonly folder: string },
): string | undefined {
  if (typings.name === name) return versionIn(typings.folder, name);
  const root = path.resolve(program.getCurrentDirectory(), program.getRootFileNames()[0] ?? '.');
  const code = installedAbove(path.dirname(root), name) ?? installedAbove(typings.folder, name);
  return code ? versionIn(code, name) : versionIn(typings.folder, typings.name);
}
