/** Lays out the code that the benchmarks lint, in a folder outside the checkout. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const HOME = path.join(os.tmpdir(), 'eslint-plugin-contracts-bench');

/** By package: its version, and the folder that holds its source. */
export const PUBLISHED = {
  rxjs: ['7.8.2', 'src'],
  zod: ['4.6.7', 'src'],
  effect: ['3.22.6', 'src'],
  three: ['0.187.0', 'src'],
  '@noble/curves': ['2.5.1', 'src'],
  '@noble/hashes': ['2.5.1', 'src'],
  '@tanstack/query-core': ['5.108.9', 'src'],
  ethers: ['6.17.0', 'src.ts'],
  luxon: ['3.7.2', 'src'],
  'maplibre-gl': ['6.22.0', 'src'],
  mobx: ['7.1.8', 'src'],
  mongodb: ['7.10.1', 'src'],
  ol: ['10.11.0', '.'],
  'pdf-lib': ['1.17.1', 'src'],
  tone: ['15.5.44', 'Tone'],
  undici: ['7.30.5', 'lib'],
  webpack: ['5.114.1', 'lib'],
} as const satisfies Record<string, readonly [string, string]>;

export type Published = keyof typeof PUBLISHED;

const TYPINGS = { '@types/node': '20.19.43', vitest: '4.1.12' };

const NOT_SOURCE = /^(?:node_modules|dist|[tj]sconfig[\w.]*\.json)$/;

const COMPILER_OPTIONS = {
  strict: true,
  target: 'esnext',
  module: 'preserve',
  types: ['node'],
  allowJs: true,
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
};

function install(): void {
  const versions = Object.entries(PUBLISHED).map(([name, [version]]) => [name, version]);
  const manifest = JSON.stringify({ private: true, dependencies: { ...Object.fromEntries(versions), ...TYPINGS } });
  const stamp = path.join(HOME, 'installed.json');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === manifest) return;
  fs.mkdirSync(HOME, { recursive: true });
  fs.writeFileSync(path.join(HOME, 'package.json'), manifest);
  execFileSync(
    'npm',
    ['install', '--loglevel=error', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund'],
    {
      cwd: HOME,
      stdio: ['ignore', 'ignore', 'inherit'],
      shell: process.platform === 'win32',
    },
  );
  fs.writeFileSync(stamp, manifest);
}

function emptyProject(name: string): string {
  const folder = path.join(HOME, 'projects', name.replace('/', '-'));
  install();
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, 'src'), { recursive: true });
  const config = { compilerOptions: COMPILER_OPTIONS, include: ['src'] };
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(config));
  return folder;
}

/** A project that holds a copy of a package's source. ESLint and TypeScript both pass over what is in node_modules. */
export function publishedProject(name: Published): string {
  const folder = emptyProject(name);
  const source = path.join(HOME, 'node_modules', name, PUBLISHED[name][1]);
  // TypeScript would take typings in place of the JavaScript beside them.
  const isWanted = (file: string): boolean =>
    !NOT_SOURCE.test(path.basename(file)) && !(file.endsWith('.d.ts') && fs.existsSync(file.replace(/d\.ts$/, 'js')));
  fs.cpSync(source, path.join(folder, 'src'), { recursive: true, filter: isWanted });
  return folder;
}

/** A project that holds the given files, by name. */
export function generatedProject(name: string, files: Readonly<Record<string, string>>): string {
  const folder = emptyProject(name);
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, 'src', file), text);
  return folder;
}
