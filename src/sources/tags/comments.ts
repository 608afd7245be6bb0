/** Finds comments, and the nodes that they belong to. */
import ts from 'typescript';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { nodeAt } from '../../program/references.js';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const SPACE = /\s*/y;

/** The comments from `position` up to the next token. */
export function commentsFrom(text: string, position: number): Piece[] {
  const comments: Piece[] = [];
  for (let at = position === 0 ? (ts.getShebang(text)?.length ?? 0) : position; ; at = COMMENT.lastIndex) {
    SPACE.lastIndex = at;
    SPACE.test(text);
    const start = (COMMENT.lastIndex = SPACE.lastIndex);
    const comment = text.charAt(start) === '/' ? COMMENT.exec(text)?.[0] : undefined;
    if (comment === undefined) return comments;
    comments.push({ text: comment, start, end: start + comment.length });
  }
}

export function isDocComment({ text }: Piece): boolean {
  return text.startsWith('/**') && text !== '/**/';
}

/** A comment that ends the line of one member may well speak of that one, and not of the next. */
function trailsPreviousLine(text: string, from: number, comment: Piece): boolean {
  const followsOpening = from === 0 || /[({[=:]/.test(text.charAt(from - 1));
  if (followsOpening || text.slice(from, comment.start).includes('\n')) return false;
  return /^[ \t]*(?:\/\/.*)?\r?\n/.test(text.slice(comment.end, comment.end + 200));
}

/**
 * The JSDoc comments of a node: all that are stacked before it, and any between its modifiers and its name.
 * TypeScript's own reader keeps only the last of a stack.
 */
export function docCommentsOf(node: ts.Node): Piece[] {
  const { text } = node.getSourceFile();
  if (node.flags & ts.NodeFlags.JSDoc) {
    // A type in braces is only a part of its tag.
    const doc = ts.isTypeElement(node) || ts.isFunctionTypeNode(node) ? undefined : ts.findAncestor(node, ts.isJSDoc);
    return doc ? [{ text: text.slice(doc.pos, doc.end), start: doc.pos, end: doc.end }] : [];
  }
  const before = commentsFrom(text, node.pos).filter((comment) => !trailsPreviousLine(text, node.pos, comment));
  const modifiers = (ts.canHaveModifiers(node) ? node.modifiers : undefined) ?? [];
  return [...before, ...modifiers.flatMap(({ end }) => commentsFrom(text, end))].filter(isDocComment);
}

/** The comment that holds `position`, if one does, and the token that follows it. */
export function commentAt(file: ts.SourceFile, position: number): { comment: Piece; token: ts.Node } | undefined {
  const node = nodeAt(file, position);
  const isCode = (child: ts.Node): boolean =>
    child.kind !== ts.SyntaxKind.JSDoc && child.pos <= position && position < child.end;
  let token = node;
  for (let child: ts.Node | undefined = node; child; child = child.getChildren(file).find(isCode)) token = child;
  const comment = ts.isJsxText(token)
    ? undefined
    : commentsFrom(file.text, token.pos).find(({ start, end }) => start <= position && position < end);
  return comment && { comment, token };
}
