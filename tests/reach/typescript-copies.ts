/** As in a monorepo: the plugin is installed at the root, and a package has its own TypeScript and parser. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { copyFixture, installBelow, lintAsLabelled, runInstalled, versionIn } from './scratch.js';

const PLUGIN = 'node_modules/eslint-plugin-contracts';
/** With `projectService`, and with `project`. */
const WAYS = [['src'], ['--config', 'require.config.cjs', 'src']];

function projectWith(version: string, installation: string): string {
  const project = copyFixture('single', installation);
  installBelow(project, [`typescript@${version}`, 'typescript-eslint@8']);
  return project;
}

function lintsRightly(version: string, installation: string): void {
  const project = projectWith(version, installation);
  for (const args of WAYS) lintAsLabelled(project, args);
}

function stopsUntilMended(version: string, installation: string): void {
  const project = projectWith(version, installation);
  const [theirs, ours] = [project, installation].map(
    (folder) => `TypeScript ${versionIn(folder, 'typescript')} (${path.join(folder, 'node_modules/typescript')})`,
  );
  for (const args of WAYS) {
    const complaint = runInstalled(project, ['eslint', ...args], 2);
    assert.ok(complaint.includes(`the parser uses ${theirs}, but the plugin loaded ${ours}.`), complaint);
  }
  // One mend that the message gives. The other leads to a second copy of the same version.
  fs.cpSync(path.join(installation, PLUGIN), path.join(project, PLUGIN), { recursive: true });
  lintAsLabelled(project, ['src']);
}

/** `others` are releases other than the installation's, and `patch` is an earlier patch of its own. */
export function checksOfCopies({ others, patch }: { others: readonly string[]; patch: string }) {
  return {
    'the same version twice': (installation: string) =>
      lintsRightly(versionIn(installation, 'typescript'), installation),
    [`the parser has ${patch}`]: (installation: string) => lintsRightly(patch, installation),
    ...Object.fromEntries(
      others.map((version) => [
        `the parser has ${version}: stops until mended`,
        (installation: string) => stopsUntilMended(version, installation),
      ]),
    ),
  };
}
