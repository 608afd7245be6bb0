import type { Linter } from 'eslint';
import plugin from '../../rules/index.js';
import { lint } from '../support/lint.js';
import { PLATFORM } from '../support/program.js';

const ALL_OFF = Object.fromEntries(Object.keys(plugin.rules).map((name) => [`contracts/${name}`, 'off'] as const));

/** Lints as a reader would: with a preset's own severities, and the typings of the web platform and Node.js. */
export function lintWithPreset(code: string, preset: keyof typeof plugin.configs) {
  // ESLint's type lets a rule's entry be undefined, and none is.
  const rules = { ...ALL_OFF, ...plugin.configs[preset].rules } as Linter.RulesRecord;
  return lint(code, { filename: 'preview.ts', compilerOptions: PLATFORM, rules });
}
