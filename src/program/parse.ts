import ts from 'typescript';
import { memoizeText } from './memo.js';

/** A whole number, a name or a string with no escape: no error can hide in one, and long lists are made of them. */
const PLAIN = /^(?:-?(?:0|[1-9]\d*)|[a-z_$][\w$]*(?:\.[a-z_$][\w$]*)*|"[^"\\\n]*"|'[^'\\\n]*')$/i;

/** Parses a JavaScript expression. Its nodes' positions count from the start of `text`. */
export const parseExpression = memoizeText((text): ts.Expression | undefined => {
  const file = ts.createSourceFile('tag.ts', text, ts.ScriptTarget.Latest, true);
  const [statement, another] = file.statements;
  if (!statement || another || !ts.isExpressionStatement(statement)) return undefined;
  if (!PLAIN.test(text) && hasErrors(file)) return undefined;
  return statement.expression.end === text.trimEnd().length ? statement.expression : undefined;
});

/** The parser's complaints are public only through a program, so this makes the smallest one possible. */
function hasErrors(file: ts.SourceFile): boolean {
  const host: ts.CompilerHost = {
    getSourceFile: () => file,
    getDefaultLibFileName: () => '',
    writeFile: () => undefined,
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    fileExists: () => false,
    readFile: () => undefined,
  };
  const program = ts.createProgram([file.fileName], { noLib: true, noResolve: true, types: [] }, host);
  return program.getSyntacticDiagnostics(file).length > 0;
}
