import path from 'node:path';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { append } from '../../src/program/memo.js';
import type { Group } from '../../src/sources/builtins/checks/check.js';
import { allChecked, CHECKS } from '../../src/sources/builtins/checks/index.js';
import { BUILTIN_ENTRIES, BUILTINS, type BuiltinEntry } from '../../src/sources/builtins/index.js';
import { OMISSIONS } from './checks/omissions.js';
import { probeOf } from './probes.js';
import { readingOf } from './trials.js';

const places = (): number => BUILTIN_ENTRIES.flatMap((entry) => [...readingOf(entry).contracts.keys()]).length;
const checked = (): number => new Set(allChecked().map(({ section, name }) => `${section} ${name}`)).size;
const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;

const introduction = (): string => `
<!-- Generated from src/sources/builtins by \`npm run docs:builtins\`. -->

# Contracts of built-ins

The plugin knows where the language, the web platform and Node.js throw on a value, so these are reported in code that has
no tags. To turn this off, set \`settings.contracts.sources.builtins\` to \`false\`.

\`\`\`ts
export const rule = '-'.repeat(-1); // error
export const today = new Date().toLocaleDateString('en_US'); // error
export const price = (5).toLocaleString('en', { style: 'currency' }); // error
export const word = new DataView(new ArrayBuffer(4)).getUint32(1); // error
export const load = (text: string | null): unknown => JSON.parse(text ?? ''); // error
\`\`\`

| Kind | Covers | Held against | Under \`no-unproven\` |
| --- | --- | --- | --- |
| Contracts | ${places()} parameters and properties: mostly ranges | Every value, as a tag is | With \`sources: ['builtins']\` |
| [Checks](#checks) | ${checked()} functions and properties: texts, sizes, options that depend on each other | Values that the code spells out | Never |

- A report means that the call throws or is plainly useless, as a timer that overflows is. Ranges follow the coercions:
  \`repeat(-0.5)\` and \`repeat(NaN)\` are legal, so the range is \`(-1, Infinity) | NaN\`. Where runtimes differ, the
  widest limit holds.
- Two kinds of value are reported though a runtime may take them: a fraction where a code or a listed size is expected,
  and a number that is legal only because it wraps around at 16 or 32 bits.
- An entry is matched by its declaration in TypeScript's libraries, \`@types/node\`, \`undici-types\` or a replacement
  such as \`@types/web\`. A function of your own with the same name is not affected.
- A tag is skipped on an overload that lacks its parameter. What the typings rule out, such as a misspelt
  \`BufferEncoding\`, is left to the compiler.
- A throw is not reported inside a \`try\` that handles it. It is if the \`catch\` always throws again, if the call gives a
  promise that is not awaited, or if the built-in misbehaves without throwing.

## Checks

Nothing short of the call shows that a text is a URL, so a check asks for no proof. It gives an error or a warning where a
value is known, and is silent elsewhere, even under \`strict\`. A value is known if it is a constant, or comes from
constants through variables, a literal type, arithmetic or the parameters of a wrapper. For a very common name, such as
\`set\` or \`add\`, only a constant at the call counts.

- A size is known if a constant or a private field is given the data where it is made, as by \`Buffer.alloc(4)\`, and no
  code on the way reads its length. The size of a \`Buffer\` is not followed into a function.
- A locale, a currency or a calendar is checked for its form, and a time zone for its form and its area. Which ones exist
  depends on an engine's data, so \`"Europe/New_York"\` passes.
- A call through \`call\`, \`apply\`, a spread or another name than that of an import is not checked.

In the tables below, \`{a,b}\` stands for each of its parts, \`*\` for each element or member, \`#\` for each key, and \`it\` for
the value of a property. Four checks are on operations:

| Operation | Must |
| --- | --- |
| \`a / b\` and \`a % b\` of bigints | \`b\`: not be zero |
| \`a ** b\` of bigints | \`b\`: be at least 0 |
| \`bytes[index] = value\` of a typed array, which ignores a write out of bounds | \`index\`: be within the array |
| \`new Date(time).toISOString()\` | \`time\`: give a valid date |

## Limits that depend on the version

These count only if [\`targets.node\`](settings.md#targets) names such a version.

${checksTable(
  Object.values(CHECKS)
    .flat()
    .filter(({ upToNode }) => upToNode),
)}

## How the tables are tested

Each bound is tried from both sides on the real engine, and the same calls are linted.

| \`npm run\` | Runs the calls on |
| --- | --- |
| \`test\` | The Node.js that runs the tests |
| \`test:engines\` | Node.js 20, 22 and 24, whose paths \`NODES\` lists as \`PATH\` would |
| \`test:browser\` | The \`chromium\` on your PATH, or the one that \`CHROMIUM\` names |

The last column of a table of contracts says what is not run. Of the checks, these values are not:

${OMISSIONS.map(({ because }) => `- ${because}`).join('\n')}
`;

function checksTable(groups: readonly Group[]): string {
  const rows = groups.map(({ signature, checks, upToNode, isSilent }) => {
    const places = new Map<string, string[]>();
    for (const check of checks)
      if ('place' in check)
        append(places, check.contracts.map((each) => each.expectation).join(' and '), code(check.place));
    const demands = [
      ...Array.from(places, ([words, all]) => `${all.join(', ')}: ${words}`),
      ...checks.flatMap((check) => ('failure' in check ? check.expectation : [])),
    ];
    const note = upToNode ? ` (up to Node.js ${upToNode})` : isSilent ? ' (or it is cut short)' : '';
    return `| ${code(signature)} | ${demands.join('; ').replaceAll('**', '\\*\\*')}${note} |`;
  });
  return ['<!-- prettier-ignore -->', '| Checked | Must |', '| --- | --- |', ...rows].join('\n');
}

function tableOf(entries: readonly BuiltinEntry[]): string {
  const rest = (entry: BuiltinEntry): string => {
    const { onlyRefusals, except } = probeOf(entry);
    const tags = entry.tags.split(/ (?=@)/).map(code);
    return `${tags.join(' ')} | ${onlyRefusals ?? except?.because ?? ''}`;
  };
  const rows = [...new Set(entries.map(rest))].map((text) => {
    const names = entries.filter((entry) => rest(entry) === text).map(({ name }) => code(name));
    return `| ${names.join(', ')} | ${text} |`;
  });
  // Prettier would pad each row to the longest.
  return ['<!-- prettier-ignore -->', '| Name | Contract | Not run |', '| --- | --- | --- |', ...rows].join('\n');
}

it('lists the table in docs/builtins.md', async () => {
  const sections = [...new Set([...Object.keys(BUILTINS), ...Object.keys(CHECKS)])].flatMap((name) => {
    const entries = BUILTIN_ENTRIES.filter(({ section }) => section === name);
    const groups = CHECKS[name]?.filter(({ upToNode }) => !upToNode) ?? [];
    return [`## ${name}`, entries.length > 0 ? tableOf(entries) : '', groups.length > 0 ? checksTable(groups) : ''];
  });
  const page = await format([introduction(), ...sections].join('\n\n'), { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot(path.join(import.meta.dirname, '../../docs/builtins.md'));
});
