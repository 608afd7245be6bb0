/** What is tried in a folder where the plugin is installed. Each check throws if it fails. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { blockWith } from '../docs/pages.js';
import { copyFixture, lintAsLabelled, run, runInstalled } from './scratch.js';

function copyMonorepo(installation: string): string {
  const project = copyFixture('monorepo', installation);
  // The link that a package manager makes for a workspace.
  fs.mkdirSync(path.join(project, 'node_modules'));
  fs.symlinkSync(path.join(project, 'packages/shapes'), path.join(project, 'node_modules/shapes'), 'junction');
  return project;
}

export const CHECKS = {
  'import, projectService'(installation: string) {
    lintAsLabelled(copyFixture('single', installation), ['src']);
  },

  'require(), project'(installation: string) {
    lintAsLabelled(copyFixture('single', installation), ['--config', 'require.config.cjs', 'src']);
  },

  'project references, not built, projectService'(installation: string) {
    lintAsLabelled(copyMonorepo(installation), ['packages']);
  },

  'project references, built, project'(installation: string) {
    const project = copyMonorepo(installation);
    runInstalled(project, ['tsc', '--build']);
    lintAsLabelled(project, ['--config', 'require.config.cjs', 'packages/app/src', 'packages/shapes/src']);
  },

  'decorators compile and throw'(installation: string) {
    for (const type of ['module', 'commonjs']) {
      const project = copyFixture('single', installation);
      fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify({ type }));
      runInstalled(project, ['tsc']);
      const script = `import('./out/library.js').then((m) => new m.Calendar().setMonth(13)).catch((e) => console.log(e.message))`;
      assert.match(run(project, process.execPath, ['--eval', script]), /must be in 1\.\.12, but is 13/);
    }
  },
};

/** These need `defineConfig` and `--concurrency`, which ESLint has from 9.34. */
export const RECENT_CHECKS = {
  "the README's set-up"(installation: string) {
    const project = copyFixture('single', installation);
    const example = blockWith('README.md', 'ts', 'function preview')
      .replaceAll('// error', '//=> no-violation')
      .replaceAll('// warning', '//=> no-possible-violation');
    fs.writeFileSync(path.join(project, 'eslint.config.mjs'), blockWith('README.md', 'js', 'defineConfig'));
    fs.writeFileSync(path.join(project, 'src/preview.ts'), example);
    lintAsLabelled(project, ['src/preview.ts', 'eslint.config.mjs']);
  },

  '--concurrency equals one thread'(installation: string) {
    const project = copyFixture('single', installation);
    assert.deepEqual(lintAsLabelled(project, ['--concurrency', '2', 'src']), lintAsLabelled(project, ['src']));
  },
};
