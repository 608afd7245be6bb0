import { describe, expect, it } from 'vitest';
import { tagNamed } from '../../src/contracts/tags.js';
import { packagesWithTables, tableOf } from '../../src/sources/libraries/tables.js';
import { isInRange } from '../../src/sources/libraries/versions.js';
import { PROBES } from './probes/index.js';

describe.each([...packagesWithTables()])('the table of %s', (name) => {
  const { versions = '', origin, date, declaredIn = [], groups = [], ...others } = tableOf(name) ?? {};
  const entries = groups.flatMap((group) => Object.entries(group.entries));

  it('is well formed', () => {
    expect(others).toEqual({});
    expect([origin, ...declaredIn].join('\n')).toMatch(/^\w.*(?:\n[\w@/.-]+)*$/);
    expect(date).toMatch(/^\d{4}-\d\d-\d\d$/);
    expect(entries).not.toEqual([]);
    for (const group of groups) {
      expect(['effect', 'versions', 'without', 'entries']).toEqual(expect.arrayContaining(Object.keys(group)));
      expect(['throws', 'refuses', 'cuts']).toContain(group.effect);
      const range = group.versions ?? versions;
      const oldest = /[\d.]+/.exec(range)?.[0] ?? '';
      expect([isInRange(oldest, range), isInRange(oldest, versions)]).toEqual([true, true]);
    }
    const tags = entries.flatMap(([, text]) => text.split(/ (?=@)/));
    expect(tags.filter((tag) => !tagNamed(/^@(\w+)/.exec(tag)?.[1] ?? ''))).toEqual([]);
  });

  it('has probes: one for each entry, unless its limits are those of a service', () => {
    const { isRemote, entries: probed = {} } = PROBES[name] ?? {};
    const names = new Set(entries.map(([entry]) => entry));
    expect(Object.keys(probed).filter((entry) => !names.has(entry))).toEqual([]);
    expect(isRemote ? [] : [...names].filter((entry) => !(entry in probed))).toEqual([]);
  });
});

it('compares versions by their numbers', () => {
  const versions = ['1.9.9', '1.10.0', '2.0.0', '9.99.0', '10.0.0', '2.0.0-beta.1', 'latest'];
  expect(versions.filter((version) => isInRange(version, '>=1.10.0 <10.0.0'))).toEqual(['1.10.0', '2.0.0', '9.99.0']);
  expect(() => isInRange('1.0.0', '^1.0.0')).toThrow('is not a range');
});
