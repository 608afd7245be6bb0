/** Joins the plugin into one file: Node takes longer to load its modules than the rules take on a small project. */
import fs from 'node:fs';
import { defineConfig } from 'rolldown';

const IMPORT = 'import ts from "typescript";';
/** `ts.isIdentifier`, `ts.SyntaxKind.Identifier`. */
const MEMBER = /(?<![\w.$])ts(?:(?:\.[A-Z]\w+){2}|\.\w+)/g;

/**
 * Loads TypeScript with `require`, as `import` first searches its 9 MB of text for the names of its exports. Each of
 * those is a getter, so the ones in use are read once, into constants.
 */
function requireTypeScript(code) {
  if (!code.includes(IMPORT)) throw new Error(`The bundle has no line '${IMPORT}'.`);
  const nameOf = (member) => member.replaceAll('.', '$');
  const constants = [...new Set(code.match(MEMBER))].map((member) => `const ${nameOf(member)} = ${member};`);
  const head = ['const ts = process.getBuiltinModule("node:module").createRequire(import.meta.url)("typescript");'];
  return code.replace(MEMBER, nameOf).replace(IMPORT, () => [...head, ...constants].join('\n'));
}

const TABLES = 'src/sources/libraries/tables';

/** The tables of libraries stay files of their own, so that a run reads only those of the packages that it meets. */
function copyTables() {
  for (const name of fs.readdirSync(TABLES)) {
    const source = JSON.stringify(JSON.parse(fs.readFileSync(`${TABLES}/${name}`, 'utf8')));
    this.emitFile({ type: 'asset', fileName: `tables/${name}`, source });
  }
}

export default defineConfig({
  input: 'rules/index.ts',
  platform: 'node',
  external: ['typescript', '@typescript-eslint/utils'],
  output: { file: 'dist/rules/index.js', comments: false, topLevelVar: false },
  plugins: [
    { name: 'require-typescript', renderChunk: requireTypeScript },
    { name: 'copy-tables', generateBundle: copyTables },
  ],
});
