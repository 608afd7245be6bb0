import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { openEditor, type Diagnostic } from './editor.js';

let editor: Awaited<ReturnType<typeof openEditor>>;

beforeAll(async () => {
  editor = await openEditor();
});
afterEach(() => {
  expect(editor.complaints.splice(0)).toEqual([]);
});
afterAll(() => editor.close());

const squiggles = (name: string, diagnostics: readonly Diagnostic[]) =>
  diagnostics.map((each) => editor.squiggled(name, each));

it('squiggles exactly the offending values', async () => {
  const diagnostics = await editor.type('mistakes.ts');
  expect(squiggles('mistakes.ts', diagnostics)).toEqual([
    '0',
    'MAX_SIZE * 2',
    'JANUARY',
    '0.5',
    "'2'",
    'size',
    'people',
  ]);
  expect(diagnostics[0]).toMatchObject({ code: 'contracts/no-violation', severity: 1 });
  expect(diagnostics.at(-1)).toMatchObject({ code: 'contracts/no-possible-violation', severity: 2 });
  expect(await editor.type('correct.ts')).toEqual([]);
});

it('keeps its place after CRLF, tabs and characters beyond the basic plane', async () => {
  const text = "import { divide } from './divide.js';\r\n\r\n\tdivide('😀 größe'.length, 1 - 1);\r\n";
  expect(squiggles('mistakes.ts', await editor.type('mistakes.ts', text))).toEqual(['1 - 1']);
});

it('offers code actions on every mistake, each of which mends it', async () => {
  const { length } = await editor.type('mistakes.ts');
  const titles: string[] = [];
  for (let mistake = 0; mistake < length; mistake++) {
    for (let choice = 0, choices = 1; choice < choices; choice++) {
      const before = await editor.type('mistakes.ts');
      const actions = await editor.suggestions('mistakes.ts', before[mistake] ?? expect.unreachable());
      const action = actions[choice] ?? expect.unreachable(`No action for ${before[mistake]?.message}`);
      const others = squiggles('mistakes.ts', before.toSpliced(mistake, 1));
      choices = actions.length;
      titles.push(action.title);
      await editor.apply(action);
      expect(squiggles('mistakes.ts', await editor.diagnostics('mistakes.ts')), action.title).toEqual(others);
    }
  }
  expect(titles.map((title) => title.replace(/ \(contracts.*/, ''))).toEqual(
    expect.arrayContaining([
      'Replace with MAX_SIZE.',
      'Clamp the value to at most MAX_SIZE.',
      "Check 'people' first, and throw a RangeError if it is bad.",
    ]),
  );
});

it('corrects a misspelt tag', async () => {
  const [diagnostic = expect.unreachable()] = await editor.type(
    'divide.ts',
    editor.savedTextOf('divide.ts').replace('@nonzero', '@nonzreo'),
  );
  expect(editor.squiggled('divide.ts', diagnostic)).toBe('@nonzreo');
  const [action = expect.unreachable()] = await editor.suggestions('divide.ts', diagnostic);
  await editor.apply(action);
  expect(editor.textOf('divide.ts')).toBe(editor.savedTextOf('divide.ts'));
  expect(await editor.diagnostics('divide.ts')).toEqual([]);
});

it('gives a caller the new verdict once a contract is edited in another open file', async () => {
  const saved = editor.savedTextOf('thumbnail.ts');
  const onThumbnails = async () =>
    (await editor.diagnostics('mistakes.ts'))
      .map(({ message }) => message)
      .filter((message) => message.includes('thumbnailUrl'));
  await editor.type('mistakes.ts');
  expect(await onThumbnails()).toHaveLength(2);

  await editor.type('thumbnail.ts', saved.replace('1..MAX_SIZE', '1..'));
  expect(await onThumbnails()).toEqual([]);

  await editor.type('thumbnail.ts', saved.replace('MAX_SIZE = 300', 'MAX_SIZE = 40'));
  expect((await onThumbnails())[0]).toContain("must be in 1..40, but 'MAX_SIZE * 2' is 80");

  await editor.type('thumbnail.ts', saved);
  expect((await onThumbnails())[0]).toContain('must be in 1..300');
});

it.each([
  ['needs', 'divide(1, n);', 'divide(1, n + 1);', 'shared(0);'],
  ['returns', 'while (n > 1) n--; return 0;', 'while (n > 1) n--; return 1;', 'divide(1, shared(5));'],
])('leaves no stale summary of what a function in another file %s', async (_, badBody, goodBody, call) => {
  const saved = editor.savedTextOf('thumbnail.ts');
  const imports = "import { divide } from './divide.js';\n";
  const reportsWith = async (body: string) => {
    await editor.type('thumbnail.ts', `${imports}${saved}export function shared(n: number) { ${body} }`);
    return editor.diagnostics('mistakes.ts');
  };
  await editor.type('mistakes.ts', `${imports}import { shared } from './thumbnail.js';\n${call}`);
  expect(await reportsWith(badBody)).toHaveLength(1);
  expect(await reportsWith(goodBody)).toEqual([]);
  expect(await reportsWith(badBody)).toHaveLength(1);
  await editor.type('thumbnail.ts', saved);
});

const draft = (tags: string, body: string) => `import { divide } from './divide.js';
const MAX = 9;
/** ${tags} */
function f(a: number, b: string) {
  ${body}
}
divide(1, 0);`;

it.each([
  [
    'tags',
    '@range a [0, MAX) | 5n.. @oneOf b "x", \'y\' @pattern b /^[a-z(]+$/i @pre a < b.length',
    (typed: string) => draft(typed, 'f(a, b);'),
  ],
  [
    'a loop',
    'for (let i = 0; i <= MAX; i++) f(i ? a[0] : -i, `${b}`, ...c);',
    (typed: string) => draft('@range a 1..9', typed),
  ],
  [
    'arguments',
    'a > MAX ? b.length - 1 : Math.min(a, g?.()), b',
    (typed: string) => draft('@range a 1..9', `f(${typed});`),
  ],
])('goes on checking at each keystroke of %s', async (_, keys, fileWith) => {
  for (let count = 0; count <= keys.length; count++) {
    const text = fileWith(keys.slice(0, count));
    const messages = (await editor.type('mistakes.ts', text)).map(({ message }) => message);
    expect(messages, text).toContainEqual(expect.stringMatching(/^Parsing error|of divide\(\)/));
  }
});
