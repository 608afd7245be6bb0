import fs from 'node:fs';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import plugin, { tags } from '../../rules/index.js';
import { lint } from '../support/lint.js';

const readJson = (name: string) => JSON.parse(fs.readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'));

describe('the plugin', () => {
  it('has the name and version of the package', () => {
    const { name, version } = readJson('package.json');
    expect(plugin.meta).toEqual({ name, version, namespace: 'contracts' });
  });

  it.each(Object.entries(plugin.rules))('describes %s and links its page', (name, { meta }) => {
    expect(meta?.docs).toMatchObject({
      description: expect.stringMatching(/^(?:Disallow|Require) /),
      requiresTypeChecking: true,
    });
    expect(meta?.docs?.url).toMatch(new RegExp(`/docs/rules/${name}\\.md$`));
  });

  it('lets --fix change no code and no contract', () => {
    const fixing = Object.entries(plugin.rules).filter(
      ([name, { meta }]) => meta?.fixable && name !== 'prefer-contract',
    );
    expect(fixing).toEqual([]);
  });

  it('lists its tags for other linters', () => {
    expect(tags).toEqual(expect.arrayContaining(['range', 'oneOf', 'pre', 'nodiscard']));
    expect(plugin.tags).toBe(tags);
    expect(readJson('tsdoc.json').tagDefinitions).toEqual(
      tags.map((name) => ({ tagName: `@${name}`, syntaxKind: 'block', allowMultiple: true })),
    );
  });
});

describe('the presets', () => {
  const always = {
    'contracts/no-violation': 'error',
    'contracts/valid-contract': 'error',
    'contracts/compatible-override': 'error',
    'contracts/no-discarded-result': 'error',
  };

  it.each([
    ['recommended', { 'contracts/no-possible-violation': 'warn' }],
    [
      'strict',
      {
        'contracts/no-possible-violation': 'error',
        'contracts/no-unproven': 'error',
        'contracts/prefer-contract': 'warn',
      },
    ],
  ] as const)('%s registers the plugin and sets rules, and nothing else', (name, rules) => {
    const { plugins, ...rest } = plugin.configs[name];
    expect(plugins?.contracts).toBe(plugin);
    expect(rest).toEqual({ name: `contracts/${name}`, rules: { ...always, ...rules } });
  });
});

describe('a wrong set-up stops the run', () => {
  it.each([
    [[], 'settings.contracts must'],
    [{ source: {} }, 'settings.contracts.source '],
    [{ sources: { builtin: false } }, 'settings.contracts.sources.builtin '],
    [{ sources: { guards: 'off' } }, 'settings.contracts.sources.guards '],
    [{ external: { 'my-lib': { f: 1 } } }, 'settings.contracts.external["my-lib"].f '],
    [{ decorators: { Between: 'betwixt' } }, 'settings.contracts.decorators.Between '],
    [{ ignoreTags: 'pre' }, 'settings.contracts.ignoreTags '],
  ])('with the settings %j, naming the key', (settings, key) => {
    expect(() => lint('', { settings })).toThrow(key);
  });

  it('with an unknown source for no-unproven', () => {
    expect(() => lint('', { rules: { 'contracts/no-unproven': ['error', { sources: ['guards'] }] } })).toThrow(
      'allowed values',
    );
  });

  it.each(Object.keys(plugin.rules))('when %s has no type information', (name) => {
    const config: Linter.Config = { plugins: { contracts: plugin }, rules: { [`contracts/${name}`]: 'error' } };
    for (const languageOptions of [{ parser }, {}])
      expect(() => new Linter().verify('f(1);', { ...config, languageOptions })).toThrow('requires type information');
  });
});
