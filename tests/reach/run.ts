/**
 * Installs the packed plugin beside each set of versions that package.json declares, and runs `eslint` there.
 * It needs the npm registry. Arguments choose set-ups by name: `npm run test:reach -- oldest git`.
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKS, RECENT_CHECKS } from './checks.js';
import { NODE_TYPINGS_CHECKS } from './node-typings.js';
import { run } from './scratch.js';
import { checksOfCopies } from './typescript-copies.js';

interface Setup {
  readonly packages: readonly string[];
  readonly checks: Readonly<Record<string, (installation: string) => void>>;
  /** Installs the last commit from a git URL, and not the working tree from a tarball. */
  readonly fromGit?: boolean;
}

const ALL = { ...CHECKS, ...RECENT_CHECKS };

const SETUPS: Readonly<Record<string, Setup>> = {
  oldest: { packages: ['eslint@9.0.0', 'typescript@5.0.2', 'typescript-eslint@8.0.0'], checks: CHECKS },
  eslint9: { packages: ['eslint@9', 'typescript@5.9', 'typescript-eslint@8'], checks: ALL },
  eslint10: { packages: ['eslint@10.0.0', 'typescript@5.4', 'typescript-eslint@8'], checks: ALL },
  newest: { packages: ['eslint@10', 'typescript@6.0', 'typescript-eslint@8'], checks: ALL },
  typescript7: {
    packages: [
      'eslint@10',
      'typescript@npm:@typescript/typescript6',
      '@typescript/native@npm:typescript@7',
      'typescript-eslint@8',
    ],
    checks: ALL,
  },
  'copies-new': {
    packages: ['eslint@10', 'typescript@6.0', 'typescript-eslint@8'],
    checks: checksOfCopies({ others: ['5.0', '5.4', '5.9'], patch: '6.0.2' }),
  },
  'copies-old': {
    packages: ['eslint@9', 'typescript@5.4', 'typescript-eslint@8'],
    checks: checksOfCopies({ others: ['5.3', '6.0'], patch: '5.4.2' }),
  },
  'node-typings': { packages: ['eslint@10', 'typescript@6.0', 'typescript-eslint@8'], checks: NODE_TYPINGS_CHECKS },
  git: { packages: ['eslint@10', 'typescript@6.0', 'typescript-eslint@8'], checks: CHECKS, fromGit: true },
};

const checkout = path.resolve(import.meta.dirname, '../..');

function pack(folder: string): string {
  run(checkout, 'npm', ['pack', '--pack-destination', folder]);
  return path.join(folder, fs.readdirSync(folder).join());
}

function install(folder: string, packages: readonly string[]): void {
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(folder, 'npm', ['install', '--save-dev', '--no-audit', '--strict-peer-deps', ...packages]);
}

function versionsIn(folder: string): string {
  return ['eslint', 'typescript', 'typescript-eslint']
    .map((name) => JSON.parse(fs.readFileSync(path.join(folder, 'node_modules', name, 'package.json'), 'utf8')))
    .map(({ name, version }) => `${name} ${version}`)
    .join(', ');
}

function tryChecks(checks: Setup['checks'], installation: string): void {
  for (const [name, check] of Object.entries(checks)) {
    try {
      check(installation);
      console.log(`  ok      ${name}`);
    } catch (error) {
      console.log(`  FAILED  ${name}\n${String(error)}`);
      process.exitCode = 1;
    }
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SETUPS);
const chosen = names.map((name) => {
  const setup = SETUPS[name];
  if (!setup) throw new Error(`There is no set-up '${name}'. The choices are ${Object.keys(SETUPS).join(', ')}.`);
  return { name, ...setup };
});

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-reach-')));
try {
  const tarball = pack(scratch);
  for (const { name, packages, checks, fromGit } of chosen) {
    const commit = () => run(checkout, 'git', ['rev-parse', 'HEAD']).trim();
    const installation = path.join(scratch, name);
    install(installation, [fromGit ? `git+${pathToFileURL(checkout).href}#${commit()}` : tarball, ...packages]);
    console.log(`${name}: ${versionsIn(installation)}`);
    tryChecks(checks, installation);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
