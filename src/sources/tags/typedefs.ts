/** In JavaScript, one comment can declare several things: which of its tags speak of which? */
import ts from 'typescript';
import { Fault } from '../../contracts/faults.js';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { tagNamed } from '../../contracts/tags.js';
import { scanTags, type ScannedTag } from './scan.js';

const MEMBER = /^@(?:prop(?:erty)?|param|arg|argument)$/;

export function isDeclaringTag({ name }: ScannedTag): boolean {
  return /^@(?:typedef|callback|overload)$/.test(name.text);
}

/** The tags from the declaring one at `position` to the next. The first also has those before it. */
function sectionAt(tags: readonly ScannedTag[], position: number): ScannedTag[] {
  const starts = tags.filter(isDeclaringTag).map(({ name }) => name.start);
  const from = position === starts[0] ? 0 : position;
  const to = starts.find((start) => start > position) ?? Infinity;
  return tags.filter(({ name }) => from <= name.start && name.start < to);
}

/** The tags that speak of a node within their comment. A type in braces has none of its own. */
export function tagsOfDeclaration(tags: readonly ScannedTag[], node: ts.Node): ScannedTag[] {
  if (ts.isJSDocPropertyTag(node)) return tags.filter(({ after }) => after?.name.start === node.pos);
  if (ts.isJSDocTypedefTag(node))
    return sectionAt(tags, node.pos).filter(({ after }) => !MEMBER.test(after?.name.text ?? ''));
  if (!ts.isJSDocSignature(node)) return [];
  const isDropped = (tag: ScannedTag | undefined): boolean =>
    MEMBER.test(tag?.name.text ?? '') && !node.parameters.some(({ pos }) => pos === tag?.name.start);
  return sectionAt(tags, node.parent.pos).filter(({ after }) => !isDropped(after));
}

/**
 * TypeScript ends a type's list of members at the first tag that it does not know, unless that is in braces. This is
 * the fault for a tag whose member was dropped in that way.
 */
export function faultOfCutShort(tag: ScannedTag, comment: Piece): Fault | undefined {
  const tags = scanTags(comment);
  const isInline = ({ name }: ScannedTag): boolean => comment.text[name.start - comment.start - 1] === '{';
  const blocks = tags.filter((each) => tagNamed(each.name.text.slice(1)) && !isInline(each));
  const member = tag.after?.name;
  if (!member || !MEMBER.test(member.text) || !tags.some(isDeclaringTag)) return undefined;
  if (!blocks.some(({ name }) => name.start < member.start)) return undefined;
  const text = blocks.reduceRight((rest, { name, body }) => {
    const [start, end] = [name.start - comment.start, body.start - comment.start + body.text.trimEnd().length];
    return `${rest.slice(0, start)}{${rest.slice(start, end)}}${rest.slice(end)}`;
  }, comment.text);
  return new Fault('cutShort', tag.name, { tag: tag.name.text.slice(1) }, [{ ...comment, text }]);
}
