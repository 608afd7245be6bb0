/** Compiles files that exist only in memory. They stand in this folder, so they can import the installed packages. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('virtual', import.meta.url)).replaceAll('\\', '/');

/** By path from the root. `node_modules/a/index.d.ts` is a package. */
export type Files = Readonly<Record<string, string>>;

export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  allowJs: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
  lib: ['lib.esnext.d.ts'],
  types: [],
  paths: { 'eslint-plugin-contracts/runtime': [path.posix.join(ROOT, '../../../src/runtime/index.ts')] },
};

/** For tests that need the typings of the web platform and Node.js, which take longer to load. */
export const PLATFORM: ts.CompilerOptions = { lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'], types: ['node'] };

const disk = ts.createCompilerHost(DEFAULT_OPTIONS, true);
const parsed = new Map<string, ts.SourceFile | undefined>();

export function compile(files: Files, options: ts.CompilerOptions = {}): ts.Program {
  // ESLint hands its parser the text without a byte-order mark, and TypeScript reads files without one.
  const texts = new Map(Object.entries(files).map(([name, text]) => [`${ROOT}/${name}`, text.replace(/^\uFEFF/, '')]));
  const roots = [...texts.keys()].filter((name) => /\.[cm]?[jt]sx?$/.test(name) && !name.includes('/node_modules/'));
  return ts.createProgram(
    roots,
    { ...DEFAULT_OPTIONS, ...options },
    {
      ...disk,
      getCurrentDirectory: () => ROOT,
      fileExists: (name) => texts.has(name) || disk.fileExists(name),
      readFile: (name) => texts.get(name) ?? disk.readFile(name),
      directoryExists: (name) =>
        [...texts.keys()].some((file) => file.startsWith(`${name}/`)) || ts.sys.directoryExists(name),
      getSourceFile(name, version) {
        const text = texts.get(name);
        if (text !== undefined) return ts.createSourceFile(name, text, version, true);
        if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, version));
        return parsed.get(name);
      },
    },
  );
}
