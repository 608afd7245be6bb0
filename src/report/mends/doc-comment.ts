/** Writes tags into a function's JSDoc comment. */
import type ts from 'typescript';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { commentsFrom, docCommentsOf } from '../../sources/tags/comments.js';
import { scanTags } from '../../sources/tags/scan.js';
import { subjectBehind } from '../../sources/subjects.js';
import { insertAt, type Edit } from './edits.js';
import { indentBefore, newlineOf } from './layout.js';

const BREAKS_COMMENT = /\*\/|[\r\n\u2028\u2029]/;
/** A comment with one of these is about the file, or declares something of its own. */
const FOREIGN_TAG =
  /@(?:typedef|callback|overload|import|license|copyright|file|fileoverview|module|packageDocumentation|jsx\w*)\b/;
/** These speak of the very next line or token, so nothing may come between. */
const DIRECTIVE = /-next-line|@ts-(?:expect-error|ignore)|\b(?:prettier|biome)-ignore|\bignore next|[@#]__[A-Z_]+__/;

function blockOf(lines: readonly string[], indent: string, newline: string): string {
  return ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join(newline + indent);
}

function createComment(host: ts.Node, tags: readonly string[]): Edit {
  const file = host.getSourceFile();
  let position = host.getStart();
  for (const comment of commentsFrom(file.text, host.pos).reverse()) {
    if (!DIRECTIVE.test(comment.text) || indentBefore(file, comment.start) === undefined) break;
    position = comment.start;
  }
  const indent = indentBefore(file, position);
  const oneLine = `/** ${tags.join(' ')} */`;
  if (indent === undefined) return insertAt(position, `${oneLine} `);
  const newline = newlineOf(file);
  return insertAt(position, (tags.length === 1 ? oneLine : blockOf(tags, indent, newline)) + newline + indent);
}

function extendComment(file: ts.SourceFile, comment: Piece, tags: readonly string[]): Edit {
  const indent = indentBefore(file, comment.start);
  const newline = newlineOf(file);
  const content = comment.text.slice('/**'.length, -'*/'.length);
  const contentEnd = comment.start + '/**'.length + content.trimEnd().length;
  const closing = { start: contentEnd, end: comment.end };
  if (!content.includes('\n')) {
    // Within a line, a comment has to stay on it: a line break after `return` would end the statement.
    if (indent === undefined) return { ...closing, text: ` ${tags.join(' ')} */` };
    const lines = [content.trim(), ...tags].filter((line) => line !== '');
    return { start: comment.start, end: comment.end, text: blockOf(lines, indent, newline) };
  }
  const margin = /\n([ \t]*)\*/.exec(comment.text)?.[1] ?? `${indent ?? ''} `;
  const added = tags.map((tag) => `${newline}${margin}* ${tag}`).join('');
  const closesOnOwnLine = indentBefore(file, comment.end - '*/'.length) !== undefined;
  return closesOnOwnLine ? insertAt(contentEnd, added) : { ...closing, text: `${added}${newline}${margin}*/` };
}

function countTags(text: string): number {
  return scanTags({ text, start: 0, end: text.length }).filter(({ isMidSentence }) => !isMidSentence).length;
}

/** What is there already could swallow a new tag, as an open code fence does if the tag holds backticks. */
function addsTags(comment: Piece, { start, end, text }: Edit, count: number): boolean {
  const edited = comment.text.slice(0, start - comment.start) + text + comment.text.slice(end - comment.start);
  return countTags(edited) === countTags(comment.text) + count;
}

/**
 * The edits that add tags, such as `@range width 1..300`, to the JSDoc comment of a function or of the declaration
 * that holds it. A comment is made if there is none. Undefined if the tags would not be read there as they are written.
 */
export function addTags(host: ts.Node, tags: readonly string[]): Edit[] | undefined {
  const hosts = subjectBehind(host)?.hosts ?? [];
  const outermost = hosts.at(-1);
  if (!outermost || tags.length === 0 || tags.some((tag) => BREAKS_COMMENT.test(tag))) return undefined;
  const comment = hosts.flatMap(docCommentsOf).findLast(({ text }) => !FOREIGN_TAG.test(text));
  if (!comment) {
    const edit = createComment(outermost, tags);
    return countTags(edit.text.trim()) === tags.length ? [edit] : undefined;
  }
  const edit = extendComment(host.getSourceFile(), comment, tags);
  return addsTags(comment, edit, tags.length) ? [edit] : undefined;
}
