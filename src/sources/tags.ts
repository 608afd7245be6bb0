import ts from 'typescript';
import type { Piece } from '../contracts/syntax/cursor.js';
import { normalise, tagNamed } from '../contracts/tags.js';
import { remember } from '../program/memo.js';
import { docCommentsOf } from './comments.js';
import { originAt } from './origins.js';
import { Places } from './places.js';
import { mergeReadings, type SourceContext, type SourceReader } from './reading.js';
import { scanTags, type ScannedTag } from './scan.js';
import { subjectOf, type Subject } from './subjects.js';
import { misspeltTag, TagReader } from './tag-reader.js';

/** These declare something of their own, so their comment is not about the code that follows it. */
const DECLARING_TAG = /^@(?:typedef|callback|overload)$/;
const PROPERTY_TAG = /^@prop(?:erty)?$/;
const MOST_SPELLINGS_KEPT = 10_000;
const spellings = new Map<string, boolean>();

/** Whether a tag's name, without its `@`, is a contract's or one slip away from it. */
export function looksLikeContractTag(spelling: string): boolean {
  if (spellings.size > MOST_SPELLINGS_KEPT) spellings.clear();
  return remember(spellings, spelling, () => (tagNamed(spelling) ?? misspeltTag(spelling)) !== undefined);
}

export function isIgnored({ name }: ScannedTag, { settings }: SourceContext): boolean {
  return settings.ignoreTags.has(normalise(name.text.slice(1)));
}

/** Of a comment that declares types, the tags that belong to the declaration at `node`. */
function tagsOfDeclaringTag(tags: readonly ScannedTag[], node: ts.Node): ScannedTag[] {
  const position = (ts.isJSDocSignature(node) ? node.parent : node).pos;
  if (ts.isJSDocPropertyTag(node)) return tags.filter(({ after }) => after?.name.start === position);
  const starts = tags.filter(({ name }) => DECLARING_TAG.test(name.text)).map(({ name }) => name.start);
  const [from, to] = [position === starts[0] ? 0 : position, starts.find((start) => start > position) ?? Infinity];
  return tags.filter(
    ({ name, after }) => from <= name.start && name.start < to && !PROPERTY_TAG.test(after?.name.text ?? ''),
  );
}

function tagsIn(comment: Piece, host: ts.Node): ScannedTag[] {
  const tags = scanTags(comment);
  if (host.flags & ts.NodeFlags.JSDoc) return tagsOfDeclaringTag(tags, host);
  const isJavaScript = (host.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  return tags.some(({ name }) => DECLARING_TAG.test(name.text) && (isJavaScript || name.text !== '@overload'))
    ? []
    : tags;
}

function withBindings(node: ts.ParameterDeclaration | ts.BindingElement): ts.Node[] {
  return ts.isIdentifier(node.name)
    ? [node]
    : [node, ...[...node.name.elements].filter(ts.isBindingElement).flatMap(withBindings)];
}

/** The tags of one comment, of all tools. */
export interface TaggedComment {
  readonly comment: Piece;
  readonly tags: readonly ScannedTag[];
  /** The parameter, or the variable in a destructured one, that the comment stands on. */
  readonly parameter: ts.Node | undefined;
}

/** The comments that speak of a subject or its parameters, and hold a tag whose name passes `isWanted`. */
export function taggedCommentsOf(
  subject: Subject,
  context: SourceContext,
  isWanted: (spelling: string) => boolean,
): TaggedComment[] {
  const { declaration, hosts } = subject;
  const parameters =
    ts.isFunctionLike(declaration) && !ts.isJSDocSignature(declaration)
      ? declaration.parameters.flatMap(withBindings)
      : [];
  const seen = new Set<number>();
  return [...hosts, ...parameters].flatMap((host) =>
    docCommentsOf(host).flatMap((comment) => {
      const isNew =
        !seen.has(comment.start) &&
        comment.text.match(/(?<=@)[\w.-]+/g)?.some((word) => isWanted(word.replace(/[.-]+$/, '')));
      seen.add(comment.start);
      const parameter = hosts.includes(host) ? undefined : host;
      // The comment of a parameter that is itself a function speaks of that function.
      if (!isNew || (parameter && subjectOf(parameter) !== subject)) return [];
      return [{ comment, parameter, tags: tagsIn(comment, host).filter((tag) => !isIgnored(tag, context)) }];
    }),
  );
}

/** Contracts in JSDoc tags. */
export const readTags: SourceReader = (subject, context) => {
  const comments = taggedCommentsOf(subject, context, looksLikeContractTag);
  if (comments.length === 0) return undefined;
  const places = new Places(subject, context.checker);
  const file = subject.declaration.getSourceFile();
  return mergeReadings(
    comments.map(({ tags, parameter }) =>
      new TagReader(context, places, tags, parameter && places.declarations.get(parameter)).read(({ name }) =>
        originAt('tags', name.text, file, name.start),
      ),
    ),
  );
};
