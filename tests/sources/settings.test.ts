import { expect, it } from 'vitest';
import { readSettings } from '../../src/sources/settings.js';
import { lint } from '../support/lint.js';

it('turns on every source that is not turned off', () => {
  expect(readSettings(undefined).sources).toEqual({ builtins: true, guards: true, schemas: true, libraries: true });
  expect(readSettings({ sources: { guards: false } }).sources).toEqual({
    builtins: true,
    guards: false,
    schemas: true,
    libraries: true,
  });
});

it('takes the major version of a target, and guesses none', () => {
  expect(readSettings(undefined).targets).toEqual({});
  expect(['20', '22.12', '24.0.1', 18].map((node) => readSettings({ targets: { node } }).targets.node)).toEqual([
    20, 22, 24, 18,
  ]);
});

it.for([
  ['strict', 'settings.contracts must be an object'],
  [{ source: {} }, 'settings.contracts.source is not a setting. The choices are sources, targets,'],
  [{ sources: ['builtins'] }, 'settings.contracts.sources must be an object'],
  [{ sources: { builtin: false } }, 'settings.contracts.sources.builtin is not a setting'],
  [{ sources: { guards: 'off' } }, 'settings.contracts.sources.guards must be true or false'],
  [{ targets: 'node20' }, 'settings.contracts.targets must be an object'],
  [{ targets: { deno: '2' } }, 'settings.contracts.targets.deno is not a setting'],
  [{ targets: { node: '>=20' } }, 'settings.contracts.targets.node must be one version of Node.js'],
  [{ targets: { node: 'current' } }, 'settings.contracts.targets.node must be one version of Node.js'],
  [{ targets: { node: ['20'] } }, 'settings.contracts.targets.node must be one version of Node.js'],
  [{ external: { '@a/b': 'f' } }, 'settings.contracts.external["@a/b"] must be an object'],
  [{ external: { a: { 'A.f': ['@nonzero'] } } }, 'settings.contracts.external.a["A.f"] must be a string of tags'],
  [{ decorators: { Between: 'pre' } }, 'settings.contracts.decorators.Between must be one of range, nonzero,'],
  [{ ignoreTags: 'pre' }, 'settings.contracts.ignoreTags must be an array of tag names'],
] as const)('names the key that is wrong in %j', ([settings, message]) => {
  expect(() => readSettings(settings)).toThrow(message);
});

it('stops a lint run, even on a file with no contracts', () => {
  expect(() => lint('', { settings: { ignoreTags: 'pre' } })).toThrow('settings.contracts.ignoreTags');
});
