import path from 'node:path';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import type { Effect } from '../../src/contracts/contract.js';
import { packagesWithTables, tableOf, type Group } from '../../src/sources/libraries/tables.js';
import { PROBES } from './probes/index.js';
import { probeOf } from './tools/probe.js';

const TABLES = [...packagesWithTables()].sort().flatMap((name) => {
  const table = tableOf(name);
  if (!table) return [];
  const names = new Set(table.groups.flatMap(({ entries }) => Object.keys(entries)));
  return { ...table, name, size: names.size, isGenerated: PROBES[name]?.isGenerated === true };
});

const HEADINGS: Record<Effect, string> = { throws: 'Throws', refuses: 'The service refuses', cuts: 'Silently cut' };

const code = (text: string) => `\`${text.replaceAll('|', '\\|')}\``;

/** Prettier would pad each row to the longest. */
function tableText(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return ['<!-- prettier-ignore -->', ...lines].join('\n');
}

function groupText({ effect, versions, without, entries }: Group): string {
  const scope = [versions && ` in ${code(versions)}`, without && `, in the overloads without ${code(without)}`];
  const namesWith = (tags: string) => Object.keys(entries).filter((name) => entries[name] === tags);
  const rows = [...new Set(Object.values(entries))].map((tags) => [
    namesWith(tags).map(code).join(', '),
    tags
      .split(/ (?=@)/)
      .map(code)
      .join(' '),
  ]);
  return tableText(['Name', HEADINGS[effect] + scope.join('') + ' unless'], rows);
}

function unrunIn(name: string): string[] {
  return Object.entries(PROBES[name]?.entries ?? {}).flatMap(([entry, probe]) => {
    const { unrun } = probeOf(probe);
    return unrun ? `Not run in full: ${code(entry)}. ${unrun.because}` : [];
  });
}

const OVERVIEW = tableText(
  ['Package', 'Versions', 'Entries', 'Taken from', 'On'],
  TABLES.map(({ name, versions, size, origin, date, isGenerated }) => [
    isGenerated ? code(name) : `[${code(name)}](#${name.replace(/[^\w-]/g, '')})`,
    code(versions),
    String(size),
    origin,
    date,
  ]),
);

const INTRODUCTION = `
<!-- Generated from src/sources/libraries/tables by \`npm run docs:libraries\`. -->

# Contracts of libraries

The plugin ships ${TABLES.reduce((sum, { size }) => sum + size, 0).toLocaleString('en')} entries for ${TABLES.length} packages, so \`sharp().jpeg({ quality: 0.8 })\` and
\`new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 11 })\` are reported in code that has no tags. A message names
the entry, the package and what happens: it throws, its service refuses the request, or the value is silently cut.

${OVERVIEW}

The tables of the AWS SDK and Octokit are too long for this page: read them in the package's \`dist/rules/tables\`.
Octokit's holds for each client that takes its types from \`@octokit/openapi-types\`.

## When an entry holds

- A table is read only if the program has the typings of its package, which another package may have brought in.
- The version is that of the installed package. That of \`@types\` counts only if the package itself is missing. A
  prerelease or a version outside the range gets nothing, and a name that the version lacks is skipped.
- An entry says which values fail, and promises nothing of what you read. Your own override of a method is not held to it.
- An empty string or list is reported against a service only where it is written in the call. Elsewhere, as in
  \`process.env.TABLE ?? ''\`, it counts as a stand-in. So does one that reaches any library within a \`try\` that handles
  the throw.
- [\`no-unproven\`](rules/no-unproven.md) covers these contracts only with \`sources: ['libraries']\`.

## Changing an entry

An entry of [\`external\`](settings.md#external) takes the place of the shipped one for the same declaration. \`''\` turns
an entry off, and the name \`*\` stands for a whole table. Do that where a client talks to another service than its
maker's, with other limits. \`sources: { libraries: false }\` turns all tables off.

\`\`\`js
export default [
  {
    settings: {
      contracts: {
        external: {
          sharp: { 'JpegOptions.quality': '@range 40..90', 'Sharp.blur': '' },
          openai: { '*': '' },
        },
      },
    },
  },
];
\`\`\`

## Adding a package

1. Write \`src/sources/libraries/tables/<name>.json\`, with \`@a/b\` as \`a__b\`. Its entries have the syntax of
   [\`external\`](settings.md#external). State only what makes the package fail, and not what its docs advise.

   \`\`\`json
   {
     "versions": ">=6.0.0 <9.0.0",
     "origin": "The package's own checks",
     "date": "2026-12-24",
     "groups": [{ "effect": "throws", "entries": { "Options.milliseconds": "@positive" } }]
   }
   \`\`\`

   | Key | Means |
   | --- | --- |
   | \`versions\` | A range in just this form. A group may have a narrower one. |
   | \`effect\` | \`throws\`, \`refuses\` or \`cuts\` |
   | \`without\` | On a group: it holds only for the overloads that lack this parameter. |
   | \`declaredIn\` | On a table: other packages that hold a part of its typings. |

2. Give each entry a call in \`tests/libraries/probes\`, with \`$\` for the value: \`pTimeout(job, { milliseconds: $ })\`.
3. Run \`npm run test:libraries -- <name>\`. With \`--missed\`, it also lists the bad values that get no report.
4. Run \`npm run docs:libraries\`.

## How the tables are checked

\`npm run test:libraries\` installs the oldest and the newest release of each range and of each major version in it. It
tries the values on both sides of each bound, on the real typings and on the real package. It fails if a reported value
works, if a bound has no reported or no working value beside it, or if a tag takes effect in no version. Some of the
releases need Node.js 22 or later, and bcrypt 5 needs a C++ compiler.

No service is called, so the limits of a service are as good as its own description. For those tables, the script checks
at the ends of the range that the tags fit the typings, and that sample calls are reported.

| \`npm run\` | Writes the tables of | From |
| --- | --- | --- |
| \`generate:aws -- <folder of botocore>\` | The AWS SDK | The ranges and lengths in botocore's API models, and a list of the limits that they lack |
| \`generate:octokit\` | Octokit | The upper limits in the newest \`@octokit/openapi\` |
`;

it('lists the tables in docs/libraries.md', async () => {
  const sections = TABLES.filter(({ isGenerated }) => !isGenerated).map(({ name, groups }) =>
    [`## ${name}`, ...groups.map(groupText), ...unrunIn(name)].join('\n\n'),
  );
  const page = await format([INTRODUCTION, ...sections].join('\n\n'), { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot(path.join(import.meta.dirname, '../../docs/libraries.md'));
});
