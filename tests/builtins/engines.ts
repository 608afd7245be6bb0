/** Runs trials on a real Node.js, in a process and a folder of their own. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BUILTIN_ENTRIES } from '../../src/sources/builtins/index.js';
import { checkTrialsFor } from './checks/trials.js';
import { hostsOf, NODE_MODULES, NODE_PRELUDE, PRELUDE, type Engine } from './probes.js';
import { scriptOf, trialsOf, type Outcome, type Trial } from './trials.js';

export function allTrialsFor(engine: Engine): Trial[] {
  const host = engine === 'browser' ? engine : 'node';
  const entries = BUILTIN_ENTRIES.filter((entry) => hostsOf(entry).includes(host));
  const all = [...entries.flatMap((entry) => trialsOf(entry, engine)), ...checkTrialsFor(engine)];
  return [...new Map(all.map((trial) => [trial.code + String(trial.isKept), trial])).values()];
}

export function majorOf(binary: string): number {
  return parseInt(execFileSync(binary, ['-p', 'process.versions.node'], { encoding: 'utf8' }));
}

export function runOnNode(binary: string, trials: readonly Trial[]): Outcome {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'builtins-'));
  const modules = Object.entries(NODE_MODULES).map(([name, module]) => `const ${name} = require('${module}');`);
  const script = `${modules.join('\n')}
    const folder = process.cwd();
    // Only this keeps the process alive while a trial waits for a socket that is not referenced.
    setInterval(() => {}, 1000);
    ${scriptOf(trials, PRELUDE + NODE_PRELUDE)}().then((outcome) => {
      fs.writeFileSync('outcome.json', JSON.stringify(outcome));
      process.exit(0);
    });`;
  try {
    fs.writeFileSync(path.join(folder, 'trials.cjs'), script);
    execFileSync(binary, ['--no-warnings', 'trials.cjs'], { cwd: folder, stdio: 'pipe', timeout: 240_000 });
    return JSON.parse(fs.readFileSync(path.join(folder, 'outcome.json'), 'utf8'));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** What some version of Node.js lacks is left to the others, and to Chromium. */
export const NEWER_THAN_NODE_20 = /Float16|Temporal|DurationFormat|\.values\(\)\.|\.transfer|from(?:Hex|Base64)/;
