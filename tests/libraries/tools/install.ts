/** Installs one version of a package in a folder of its own, which later runs use again. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isInRange } from '../../../src/sources/libraries/versions.js';
import { run, runInstalled } from '../../reach/scratch.js';

const INSTALLATIONS = path.join(os.tmpdir(), 'contracts-library-probes');

/** The releases in a range, from the oldest on. */
export function releasesOf(name: string, range: string): string[] {
  const all: string[] = JSON.parse(run('.', 'npm', ['view', name, 'versions', '--json']));
  return all.filter((each) => isInRange(each, range)).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export interface Needs {
  /** Further packages, such as its typings. */
  readonly beside?: readonly string[];
  /** It has an addon that would otherwise be downloaded from outside the registry. */
  readonly isCompiled?: boolean;
}

/** Returns the folder. */
export function install(name: string, version: string, { beside = [], isCompiled = false }: Needs = {}): string {
  const folder = path.join(INSTALLATIONS, `${name.replace('/', '+')}@${version}`);
  const [stamp, wanted] = [path.join(folder, 'installed.txt'), [`${name}@${version}`, ...beside]];
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted.join(' ')) return folder;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(folder, 'npm', ['install', '--ignore-scripts', '--no-audit', '--legacy-peer-deps', ...wanted]);
  if (isCompiled) runInstalled(folder, ['node-pre-gyp', 'rebuild', '-C', path.join('node_modules', name)]);
  fs.writeFileSync(stamp, wanted.join(' '));
  return folder;
}
