import { createRequire } from 'node:module';
import type { ESLint, Linter, Rule } from 'eslint';
import { TAG_NAMES } from '../src/contracts/tags.js';
import compatibleOverride from './compatible-override.js';
import noDiscardedResult from './no-discarded-result.js';
import noPossibleViolation from './no-possible-violation.js';
import noUnproven from './no-unproven.js';
import noViolation from './no-violation.js';
import preferContract from './prefer-contract.js';
import validContract from './valid-contract.js';

/** typescript-eslint and ESLint describe the same rule objects with types that do not match. */
function forESLint<Name extends string>(rules: Record<Name, unknown>): Record<Name, Rule.RuleModule> {
  return rules as Record<Name, Rule.RuleModule>;
}

const RULES = forESLint({
  'compatible-override': compatibleOverride,
  'no-discarded-result': noDiscardedResult,
  'no-possible-violation': noPossibleViolation,
  'no-unproven': noUnproven,
  'no-violation': noViolation,
  'prefer-contract': preferContract,
  'valid-contract': validContract,
});

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: typeof RULES;
  configs: Record<'recommended' | 'thorough' | 'strict', Linter.Config>;
  tags: string[];
}

/** The names of the contract tags, without the `@`, as eslint-plugin-jsdoc's `definedTags` takes them. */
export const tags: string[] = [...TAG_NAMES];

const RECOMMENDED: Linter.RulesRecord = {
  'contracts/compatible-override': 'error',
  'contracts/no-discarded-result': 'error',
  'contracts/no-possible-violation': 'warn',
  'contracts/no-violation': 'error',
  'contracts/valid-contract': 'error',
};

const THOROUGH: Linter.RulesRecord = {
  ...RECOMMENDED,
  'contracts/no-unproven': ['warn', { only: 'suspect', sources: ['builtins', 'schemas', 'libraries'] }],
};

const STRICT: Linter.RulesRecord = {
  ...RECOMMENDED,
  'contracts/no-possible-violation': 'error',
  'contracts/no-unproven': 'error',
  'contracts/prefer-contract': 'warn',
};

// The manifest is this package's own, and has both fields.
const { name, version } = createRequire(import.meta.url)('eslint-plugin-contracts/package.json') as {
  name: string;
  version: string;
};

const plugin: Plugin = {
  meta: { name, version, namespace: 'contracts' },
  rules: RULES,
  configs: { recommended: {}, thorough: {}, strict: {} },
  tags,
};
plugin.configs = {
  recommended: { name: 'contracts/recommended', plugins: { contracts: plugin }, rules: RECOMMENDED },
  thorough: { name: 'contracts/thorough', plugins: { contracts: plugin }, rules: THOROUGH },
  strict: { name: 'contracts/strict', plugins: { contracts: plugin }, rules: STRICT },
};

export default plugin;
