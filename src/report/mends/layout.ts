/** How a file is laid out, so that an edit can look as if its author had made it. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { walk } from '../../program/syntax.js';

/** How many strings or statements are enough to tell a habit by. */
const SAMPLES = 15;

export function newlineOf({ text }: ts.SourceFile): string {
  return text.charAt(text.indexOf('\n') - 1) === '\r' ? '\r\n' : '\n';
}

/** The text from the start of the line up to `position`. */
function lineBefore(file: ts.SourceFile, position: number): string {
  const { character } = file.getLineAndCharacterOfPosition(position);
  return file.text.slice(position - character, position);
}

/** The indentation before `position`, or undefined if something else stands before it on its line. */
export function indentBefore(file: ts.SourceFile, position: number): string | undefined {
  const before = lineBefore(file, position);
  return before.trim() === '' ? before : undefined;
}

/** The indentation of the line that `node` starts on. */
export function indentOfLine(node: ts.Node): string {
  return /^[ \t]*/.exec(lineBefore(node.getSourceFile(), node.getStart()))?.[0] ?? '';
}

/** One level of indentation. The margin of a block comment is none. */
export const indentUnitOf = memoize(
  ({ text }: ts.SourceFile): string => /^(?:\t| {2,})(?=[^\s*])/m.exec(text)?.[0] ?? '  ',
);

/** Whether most of the first nodes that `vote` has an opinion on say yes. So does a tie. */
function isHabit(file: ts.SourceFile, vote: (node: ts.Node) => boolean | undefined): boolean {
  const votes: boolean[] = [];
  walk(file, (node) => {
    const opinion = votes.length < SAMPLES ? vote(node) : undefined;
    if (opinion !== undefined) votes.push(opinion);
    return votes.length < SAMPLES;
  });
  return votes.filter(Boolean).length * 2 >= votes.length;
}

export const quoteOf = memoize((file: ts.SourceFile): string =>
  isHabit(file, (node) =>
    ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent) ? node.getText().startsWith('"') : undefined,
  )
    ? '"'
    : "'",
);

/** What ends a statement: a semicolon, or nothing. */
export const terminatorOf = memoize((file: ts.SourceFile): string => {
  const needsEnd = [ts.isExpressionStatement, ts.isVariableStatement, ts.isReturnStatement, ts.isImportDeclaration];
  const vote = (node: ts.Node): boolean | undefined =>
    needsEnd.some((test) => test(node)) ? file.text.charAt(node.end - 1) === ';' : undefined;
  return isHabit(file, vote) ? ';' : '';
});
