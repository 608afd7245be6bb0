import { isValueTag, normalise, tagNamed, VALUE_TAGS, type ValueTagName } from '../contracts/tags.js';
import { listed } from '../contracts/wording.js';

/** `settings.contracts`, checked and with its defaults filled in. */
export interface Settings {
  readonly sources: Readonly<Record<'builtins' | 'guards' | 'schemas' | 'libraries', boolean>>;
  /** The major version of the oldest Node.js that the code must run on, if the user says. */
  readonly targets: { readonly node?: number };
  /** Package name, then qualified name, then tags. */
  readonly external: ReadonlyMap<string, ReadonlyMap<string, string>>;
  readonly decorators: ReadonlyMap<string, ValueTagName>;
  /** In the normal spelling, without the `@`. */
  readonly ignoreTags: ReadonlySet<string>;
}

/** A wrong setting. It stops the run, as ignoring it would leave contracts unchecked. */
export class SettingsError extends Error {
  constructor(key: string, problem: string) {
    super(`eslint-plugin-contracts: settings.contracts${key} ${problem}.`);
  }
}

export function keyOfSetting(...names: readonly string[]): string {
  return names.map((name) => (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`)).join('');
}

function entriesOf(value: unknown, key: readonly string[], known?: readonly string[]): Map<string, unknown> {
  if (value === undefined) return new Map();
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new SettingsError(keyOfSetting(...key), 'must be an object');
  const unknown = known && Object.keys(value).find((name) => !known.includes(name));
  if (known && unknown !== undefined)
    throw new SettingsError(keyOfSetting(...key, unknown), `is not a setting. The choices are ${listed(known, 'and')}`);
  return new Map(Object.entries(value));
}

function mapValues<T>(
  entries: ReadonlyMap<string, unknown>,
  read: (value: unknown, name: string) => T,
): Map<string, T> {
  return new Map([...entries].map(([name, value]) => [name, read(value, name)]));
}

function readSources(raw: unknown): Settings['sources'] {
  const given = entriesOf(raw, ['sources'], ['builtins', 'guards', 'schemas', 'libraries']);
  const isOn = (name: string): boolean => {
    const value = given.has(name) ? given.get(name) : true;
    if (typeof value !== 'boolean') throw new SettingsError(keyOfSetting('sources', name), 'must be true or false');
    return value;
  };
  return { builtins: isOn('builtins'), guards: isOn('guards'), schemas: isOn('schemas'), libraries: isOn('libraries') };
}

function readTargets(raw: unknown): Settings['targets'] {
  const version = entriesOf(raw, ['targets'], ['node']).get('node');
  if (version === undefined) return {};
  const text = typeof version === 'string' || typeof version === 'number' ? String(version) : '';
  const major = /^([1-9]\d?)(?:\.\d+){0,2}$/.exec(text)?.[1];
  if (major === undefined)
    throw new SettingsError('.targets.node', "must be one version of Node.js, such as '20' or '22.12.0'");
  return { node: Number(major) };
}

function readExternal(raw: unknown): Settings['external'] {
  return mapValues(entriesOf(raw, ['external']), (entries, name) =>
    mapValues(entriesOf(entries, ['external', name]), (tags, member) => {
      if (typeof tags === 'string') return tags;
      throw new SettingsError(
        keyOfSetting('external', name, member),
        'must be a string of tags, such as "@range x 0..1"',
      );
    }),
  );
}

function readDecorators(raw: unknown): Settings['decorators'] {
  return mapValues(entriesOf(raw, ['decorators']), (value, name) => {
    const tag = typeof value === 'string' ? tagNamed(value.replace(/^@/, '')) : undefined;
    if (tag && isValueTag(tag)) return tag;
    throw new SettingsError(keyOfSetting('decorators', name), `must be one of ${Object.keys(VALUE_TAGS).join(', ')}`);
  });
}

function readIgnoreTags(raw: unknown = []): Settings['ignoreTags'] {
  const isList = Array.isArray(raw) && raw.every((name): name is string => typeof name === 'string');
  if (!isList) throw new SettingsError('.ignoreTags', 'must be an array of tag names');
  return new Set(raw.map((name) => normalise(name.replace(/^@/, ''))));
}

export function readSettings(raw: unknown): Settings {
  const given = entriesOf(raw, [], ['sources', 'targets', 'external', 'decorators', 'ignoreTags']);
  return {
    sources: readSources(given.get('sources')),
    targets: readTargets(given.get('targets')),
    external: readExternal(given.get('external')),
    decorators: readDecorators(given.get('decorators')),
    ignoreTags: readIgnoreTags(given.get('ignoreTags')),
  };
}
