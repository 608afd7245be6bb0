/** Finds the contract tags of a file, and reports those that stand where none is read. */
import ts from 'typescript';
import { Fault } from '../../contracts/faults.js';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { tagNamed, type TagName } from '../../contracts/tags.js';
import { walk } from '../../program/syntax.js';
import { commentAt, isDocComment } from './comments.js';
import type { SourceContext } from '../reading.js';
import { followsParameter, scanTags, type ScannedTag } from './scan.js';
import { subjectBehind, subjectOf, type Subject } from '../subjects.js';
import { goesOnLikeContract, isAnotherToolsUse } from './lookalikes.js';
import { looksLikeContractTag, misspeltTag } from './names.js';
import { isIgnored, taggedCommentsOf } from './index.js';
import { faultOfCutShort } from './typedefs.js';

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

/** In a `//` or a plain comment, a contract starts its line or follows a `@param`, and goes on like one. */
function looksMeantInPlainComment(name: TagName, tag: ScannedTag, line: string): boolean {
  if (name === 'pre' || name === 'post') return !tag.isMidLine && /[<>]|[=!]==/.test(line);
  if (/^\s+(?:\S+\s+)?\S*\d\.\./.test(line)) return true;
  const isProse = /^(?:\s+\p{L}+){3}/u.test(line);
  return !isProse && (!tag.isMidLine || followsParameter(tag));
}

/** Prose and commented-out code mention our tags too. */
function looksMeant(tag: ScannedTag, comment: Piece): boolean {
  const spelling = tag.name.text.slice(1);
  const [line = ''] = tag.body.text.split('\n', 1);
  const name = tagNamed(spelling) ?? (/\d\.\./.test(line) ? misspeltTag(spelling) : undefined);
  if (!name || isAnotherToolsUse(name, tag) || /^\s*\{[^\d"'-]/.test(line)) return false;
  // `@pattern` also names a design, and a bare `@flags` marks an enum of bits.
  if (name === 'flags' && line.trim() === '') return false;
  if (name === 'pattern' && !/[/^[\\]/.test(line)) return false;
  if (isDocComment(comment)) return !tag.isMidSentence || goesOnLikeContract(tag);
  const isCommentedOut = line.startsWith('(') || /^\/\/\s*(?:\*|.*\/\*\*)|\n\s*\/\*\*/.test(comment.text);
  return !isCommentedOut && looksMeantInPlainComment(name, tag, line);
}

function asDocComment(comment: Piece): Piece[] {
  const inner = comment.text.startsWith('//')
    ? ` ${comment.text.replace(/^\/+/, '').trim()} `
    : comment.text.slice(2, -2);
  return inner.includes('*/') ? [] : [{ ...comment, text: `/**${inner}*/` }];
}

/** Whether the comment would be a subject's own if it were a JSDoc comment. */
function standsBeforeSubject(comment: Piece, token: ts.Node): boolean {
  const before = token.getSourceFile().text.slice(Math.max(0, token.pos - 1), comment.start);
  const isSubject = (node: ts.Node): boolean | 'quit' => (node.pos === token.pos ? !!subjectBehind(node) : 'quit');
  return (token.pos === 0 || /[\n(,{][ \t]*$/.test(before)) && ts.findAncestor(token, isSubject) !== undefined;
}

function faultOf(tag: ScannedTag, comment: Piece, token: ts.Node): Fault {
  const data = { tag: tag.name.text.slice(1) };
  if (isDocComment(comment)) return faultOfCutShort(tag, comment) ?? new Fault('misplaced', tag.name, data);
  return new Fault('notDocComment', tag.name, data, standsBeforeSubject(comment, token) ? asDocComment(comment) : []);
}

/** The comments that hold a contract's name, or a slip for one. A file with none costs one search of its text. */
function* commentsWithTags(file: ts.SourceFile): Generator<{ comment: Piece; token: ts.Node }> {
  let done = 0;
  for (const { 0: word, index } of file.text.matchAll(/@ ?[a-z][\w-]+/gi)) {
    const found = index >= done && looksLikeContractTag(word.slice(1)) ? commentAt(file, index) : undefined;
    if (!found) continue;
    done = found.comment.end;
    yield found;
  }
}

/** The subjects of a file that have contract tags, and a fault for each tag that belongs to no subject. */
export function findTagged(file: ts.SourceFile, context: SourceContext): { subjects: Subject[]; strays: Fault[] } {
  const subjects = new Set<Subject>();
  const strays: Fault[] = [];
  for (const { comment, token } of commentsWithTags(file)) {
    const claimed = new Set<number>();
    for (const subject of subjectsNear(token, comment)) {
      for (const tagged of taggedCommentsOf(subject, context, looksLikeContractTag)) {
        if (tagged.comment.start !== comment.start) continue;
        subjects.add(subject);
        for (const { name } of tagged.tags) claimed.add(name.start);
      }
    }
    const unclaimed = scanTags(comment).filter((tag) => !claimed.has(tag.name.start) && !isIgnored(tag, context));
    strays.push(...unclaimed.filter((tag) => looksMeant(tag, comment)).map((tag) => faultOf(tag, comment, token)));
  }
  return { subjects: [...subjects], strays };
}
