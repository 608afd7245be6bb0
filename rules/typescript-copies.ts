/**
 * The parser and the plugin each load `typescript` from where they are installed, and so may get different copies.
 * Each release numbers its kinds of syntax and its flags afresh: one release misreads the nodes and types of another,
 * and nothing throws.
 */
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { memoize } from '../src/program/memo.js';

type Compiler = Pick<typeof ts, 'version' | 'createSourceFile' | 'ScriptTarget'>;

interface Copy {
  readonly version: string;
  readonly folder: string;
}

/** Before TypeScript 5.5, the project service has a whole compiler of its own in tsserverlibrary.js. */
const COMPILER_FILE = /[\\/]lib[\\/](?:typescript|tsserverlibrary)\.js$/;

function isCompiler(exports: unknown): exports is Compiler {
  return typeof exports === 'object' && exports !== null && 'createSourceFile' in exports && 'version' in exports;
}

/** Each copy has a class of its own for source files. */
function classOfFiles(compiler: Compiler): object {
  return compiler.createSourceFile('empty.ts', '', compiler.ScriptTarget.Latest).constructor;
}

/** The copy that makes such files. Undefined if Node did not load it itself, as when it is bundled with the parser. */
const copyThatMakes = memoize((files: object): Copy | undefined => {
  for (const [name, module] of Object.entries(createRequire(import.meta.url).cache)) {
    const exports: unknown = COMPILER_FILE.test(name) ? module?.exports : undefined;
    if (isCompiler(exports) && classOfFiles(exports) === files)
      return { version: exports.version, folder: path.resolve(name, '../..') };
  }
  return undefined;
});

const OWN_FILES = classOfFiles(ts);

/** Patches of one release number everything alike. A preview may not. */
function releaseOf(version: string): string {
  return /^(\d+\.\d+)\.\d+$/.exec(version)?.[1] ?? version;
}

/** All that can be told of a copy whose version is not known. Both numbers come late in their lists, or have moved. */
function isNumberedAlike(program: ts.Program, file: ts.Node): boolean {
  return file.kind === ts.SyntaxKind.SourceFile && program.getTypeChecker().getNeverType().flags === ts.TypeFlags.Never;
}

function describe(copy: Copy | undefined, otherwise: string): string {
  return copy ? `TypeScript ${copy.version} (${copy.folder})` : otherwise;
}

/** Throws unless the parser's TypeScript is the plugin's, or a copy of the same release. */
export function requireSameTypeScript(program: ts.Program, file: ts.SourceFile): void {
  if (file.constructor === OWN_FILES) return;
  const theirs = copyThatMakes(file.constructor);
  if (theirs ? releaseOf(theirs.version) === releaseOf(ts.version) : isNumberedAlike(program, file)) return;
  const ours = describe(copyThatMakes(OWN_FILES), `TypeScript ${ts.version}`);
  throw new Error(
    [
      `eslint-plugin-contracts: the parser uses ${describe(theirs, 'another version of TypeScript')}, ` +
        `but the plugin loaded ${ours}. One version misreads the syntax and types of another.`,
      'Ask for the same version of "typescript" in every package.json and install again, or make ' +
        'eslint-plugin-contracts a dependency of the package that has typescript-eslint. ' +
        '`npm ls typescript` shows who asks for which.',
    ].join('\n'),
  );
}
