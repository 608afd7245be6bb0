import path from 'node:path';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { BUILTIN_ENTRIES, BUILTINS, type BuiltinEntry } from '../../src/sources/builtins/index.js';
import { probeOf } from './probes.js';
import { readingOf } from './trials.js';

const places = (): number => BUILTIN_ENTRIES.flatMap((entry) => [...readingOf(entry).contracts.keys()]).length;

const introduction = (): string => `
<!-- Generated from src/sources/builtins by \`npm run docs:builtins\`. -->

# Contracts of built-ins

The plugin knows the limits of ${places()} parameters and properties of the language, the web platform and Node.js, so
\`"x".repeat(-1)\` and \`socket.close(1001)\` are reported in code that has no tags. To turn this off, set
\`settings.contracts.sources.builtins\` to \`false\`.

- A contract is broken only where the call throws or is plainly useless, as a timer that overflows is. Ranges follow the
  coercions: \`repeat(-0.5)\` and \`repeat(NaN)\` are legal, so the range is \`(-1, Infinity) | NaN\`. Where runtimes
  differ, the widest limit holds.
- Two kinds of value are reported though a runtime may take them: a fraction where a code or a listed size is expected,
  and a number that is legal only because it wraps around at 16 or 32 bits.
- An entry is matched by its declaration in TypeScript's libraries, \`@types/node\`, \`undici-types\` or a replacement
  such as \`@types/web\`. A function of your own with the same name is not affected.
- A tag is skipped on an overload that lacks its parameter.
- A test of what the platform supports is not reported: a statement in a \`try\` block that drops its result and names
  only built-ins, as in \`try { (0).toFixed(101); } catch {}\`.

\`npm test\` runs values just inside and just outside each bound on Node.js. \`npm run test:browser\` does so in the
\`chromium\` on your PATH, or the one that \`CHROMIUM\` names. The last column says what is not run.
`;

function tableOf(entries: readonly BuiltinEntry[]): string {
  const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;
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
  const sections = Object.keys(BUILTINS).map(
    (name) => `## ${name}\n\n${tableOf(BUILTIN_ENTRIES.filter(({ section }) => section === name))}`,
  );
  const page = await format([introduction(), ...sections].join('\n\n'), { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot(path.join(import.meta.dirname, '../../docs/builtins.md'));
});
