/** Adds statements before another, with the braces that this may take. */
import ts from 'typescript';
import { commentsFrom } from '../../sources/tags/comments.js';
import { insertAt, type Edit } from './edits.js';
import type { Anchor } from './evaluation-order.js';
import { indentBefore, indentOfLine, indentUnitOf, newlineOf, terminatorOf } from './layout.js';

/** These speak of the file, and some count only above its first statement. */
const FILE_COMMENT = /^\/\/\/|@ts-(?:no)?check|@(?:jsx|flow|license|file|copyright)|eslint-(?:dis|en)able(?!-next)/;
const TRAILING_COMMENTS = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*(?:[ \t]*\/\/.*)?/y;

/** Where a statement starts, counting the comments just above it, which may have to stay there. */
function startWithComments(node: ts.Node): number {
  const file = node.getSourceFile();
  let start = node.getStart();
  for (const comment of commentsFrom(file.text, node.pos).reverse()) {
    const isApart = /\n\s*\n/.test(file.text.slice(comment.end, start));
    if (isApart || FILE_COMMENT.test(comment.text) || indentBefore(file, comment.start) === undefined) break;
    start = comment.start;
  }
  return start;
}

function endWithComments(node: ts.Node): number {
  TRAILING_COMMENTS.lastIndex = node.end;
  return node.end + (TRAILING_COMMENTS.exec(node.getSourceFile().text)?.[0].length ?? 0);
}

/** `lines` end in semicolons where they need them, and a tab at the start of one stands for a level of indentation. */
function layOut(file: ts.SourceFile, lines: readonly string[], indent: string | undefined): string {
  if (indent === undefined) return lines.map((line) => `${line.trimStart()} `).join('');
  const restyle = (line: string): string => line.replace(/^\t/, indentUnitOf(file)).replace(/;$/, terminatorOf(file));
  return lines.map((line) => restyle(line) + newlineOf(file) + indent).join('');
}

/** Makes a block of a body that has no braces. */
function addWithBraces(anchor: Anchor, lines: readonly string[]): Edit[] | undefined {
  const file = anchor.getSourceFile();
  const start = startWithComments(anchor);
  const ownIndent = indentBefore(file, start);
  // To indent the later lines of a body could change a template or a comment in it.
  if (ownIndent === undefined && anchor.getText().includes('\n')) return undefined;
  const outer = newlineOf(file) + indentOfLine(anchor.parent);
  const indent = ownIndent ?? indentOfLine(anchor.parent) + indentUnitOf(file);
  const isResult = ts.isExpression(anchor);
  const added = layOut(file, lines, indent);
  const opening =
    ownIndent === undefined
      ? [insertAt(start, `{${newlineOf(file)}${indent}${added}`)]
      : [insertAt(anchor.pos, ' {'), insertAt(start, added)];
  return isResult
    ? [...opening, insertAt(anchor.getStart(), 'return '), insertAt(anchor.end, `${terminatorOf(file)}${outer}}`)]
    : [...opening, insertAt(endWithComments(anchor), `${outer}}`)];
}

/** The edits that make `lines` run just before `anchor`. */
export function addBefore(anchor: Anchor, lines: readonly string[]): Edit[] | undefined {
  if (!('statements' in anchor.parent)) return addWithBraces(anchor, lines);
  const file = anchor.getSourceFile();
  const start = startWithComments(anchor);
  return [insertAt(start, layOut(file, lines, indentBefore(file, start)))];
}
