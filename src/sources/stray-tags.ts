import ts from 'typescript';
import { Fault } from '../contracts/faults.js';
import type { Piece } from '../contracts/syntax/cursor.js';
import { tagNamed } from '../contracts/tags.js';
import { walk } from '../program/syntax.js';
import { commentAt, isDocComment } from './comments.js';
import type { SourceContext } from './reading.js';
import { scanTags, type ScannedTag } from './scan.js';
import { subjectBehind, subjectOf, type Subject } from './subjects.js';
import { isAnotherToolsUse } from './tag-reader.js';
import { isIgnored, looksLikeContractTag, taggedCommentsOf } from './tags.js';

/** The subjects that might own a comment: those that the next token starts or is in the head of, and any it declares. */
function subjectsNear(token: ts.Node, comment: Piece): Subject[] {
  const subjects: (Subject | undefined)[] = [];
  for (let node = token; !ts.isSourceFile(node); node = node.parent) {
    subjects.push(subjectBehind(node));
    for (const doc of node.pos === token.pos ? node.getChildren().filter(ts.isJSDoc) : []) {
      if (doc.pos === comment.start) walk(doc, (part) => subjects.push(subjectOf(part)) > 0);
    }
    if (node.pos < token.pos && ts.isStatement(node)) break;
  }
  return [...new Set(subjects)].filter((subject) => subject !== undefined);
}

/** Prose and commented-out code mention our tags too. A contract starts its line, or goes on like one. */
function looksMeant(tag: ScannedTag, comment: Piece): boolean {
  const name = tagNamed(tag.name.text.slice(1));
  if (!name || isAnotherToolsUse(name, tag)) return false;
  const body = tag.body.text.split('\n')[0] ?? '';
  if (name === 'pattern' && !/[/^[\\]/.test(body)) return false;
  if (isDocComment(comment)) return !tag.isMidSentence || /^\s+(?:\S+\s+)?[-\d["']/.test(body);
  const isCommentedOut =
    body.startsWith('(') || /^\/\/\s*(?:\*|.*\/\*\*)/.test(comment.text) || /\n\s*\/\*\*/.test(comment.text);
  if (isCommentedOut) return false;
  if (name === 'pre' || name === 'post') return !tag.isMidLine && /[<>]|[=!]==/.test(body);
  return (
    !tag.isMidLine || /^@(?:param|returns?)$/.test(tag.after?.name.text ?? '') || /^\s+(?:\S+\s+)?\S*\d\.\./.test(body)
  );
}

function asDocComment(comment: Piece): Piece[] {
  const inner = comment.text.startsWith('//')
    ? ` ${comment.text.replace(/^\/+/, '').trim()} `
    : comment.text.slice(2, -2);
  return inner.includes('*/') ? [] : [{ ...comment, text: `/**${inner}*/` }];
}

function faultOf(tag: ScannedTag, comment: Piece, isBeforeSubject: boolean): Fault {
  const data = { tag: tag.name.text.slice(1) };
  if (isDocComment(comment)) return new Fault('misplaced', tag.name, data);
  return new Fault('notDocComment', tag.name, data, isBeforeSubject ? asDocComment(comment) : []);
}

/** The subjects of a file that have contract tags, and a fault for each tag that belongs to no subject. */
export function findTagged(file: ts.SourceFile, context: SourceContext): { subjects: Subject[]; strays: Fault[] } {
  const subjects = new Set<Subject>();
  const strays: Fault[] = [];
  let done = 0;
  for (const { 0: word, index } of file.text.matchAll(/@[a-z][\w-]+/gi)) {
    const found = index >= done && looksLikeContractTag(word.slice(1)) ? commentAt(file, index) : undefined;
    if (!found) continue;
    const { comment, token } = found;
    done = comment.end;
    const near = subjectsNear(token, comment);
    const claimed = new Set<number>();
    for (const subject of near) {
      const own = taggedCommentsOf(subject, context, looksLikeContractTag).filter(
        (tagged) => tagged.comment.start === comment.start,
      );
      if (own.length > 0) subjects.add(subject);
      for (const tag of own.flatMap(({ tags }) => tags)) claimed.add(tag.name.start);
    }
    const startsLine = /(?:^|[\n(,{])[ \t]*$/.test(file.text.slice(Math.max(0, comment.start - 200), comment.start));
    const isBeforeSubject =
      startsLine &&
      ts.findAncestor(token, (node) => (node.pos === token.pos ? subjectBehind(node) !== undefined : 'quit')) !==
        undefined;
    const stray = scanTags(comment).filter(
      (tag) => !claimed.has(tag.name.start) && !isIgnored(tag, context) && looksMeant(tag, comment),
    );
    strays.push(...stray.map((tag) => faultOf(tag, comment, isBeforeSubject)));
  }
  return { subjects: [...subjects], strays };
}
