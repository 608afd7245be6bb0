import ts from 'typescript';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { normalise, tagNamed } from '../../contracts/tags.js';
import { memoizeText } from '../../program/memo.js';
import { isInJavaScript } from '../../program/syntax.js';
import { docCommentsOf } from './comments.js';
import { originAt } from '../origins.js';
import { Places } from '../places.js';
import { mergeReadings, type SourceContext, type SourceReader } from '../reading.js';
import { isSchemaPattern } from '../schemas/patterns.js';
import { scanTags, tagNamesIn, type ScannedTag } from './scan.js';
import { subjectOf, type Subject } from '../subjects.js';
import { isFirstWordOfTag, misspeltTag } from './lookalikes.js';
import { TagReader } from './reader.js';
import { isDeclaringTag, tagsOfDeclaration } from './typedefs.js';

/** Whether a tag's name, without its `@`, is a contract's or one slip away from it. */
export const looksLikeContractTag = memoizeText(
  (spelling) => (tagNamed(spelling) ?? misspeltTag(spelling)) !== undefined || isFirstWordOfTag(spelling),
);

export function isIgnored({ name }: ScannedTag, { settings }: SourceContext): boolean {
  return settings.ignoreTags.has(normalise(name.text.slice(1)));
}

function tagsIn(comment: Piece, host: ts.Node): ScannedTag[] {
  const tags = scanTags(comment);
  if (host.flags & ts.NodeFlags.JSDoc) return tagsOfDeclaration(tags, host);
  // A comment that declares something of its own is not about the code that follows it.
  const declares = tags.some((tag) => isDeclaringTag(tag) && (isInJavaScript(host) || tag.name.text !== '@overload'));
  return declares ? [] : tags;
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
  // The parameters of a type within a comment have no comments, and may have no names.
  const hasParameters = ts.isFunctionLike(declaration) && !(declaration.flags & ts.NodeFlags.JSDoc);
  const parameters = hasParameters ? declaration.parameters.flatMap(withBindings) : [];
  const seen = new Set<number>();
  return [...hosts, ...parameters].flatMap((host) =>
    docCommentsOf(host).flatMap((comment) => {
      const isNew = !seen.has(comment.start) && tagNamesIn(comment.text).some(isWanted);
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
  const isOurs = (tag: ScannedTag): boolean => !isSchemaPattern(tag, file, context);
  return mergeReadings(
    comments.map(({ tags, parameter }) =>
      new TagReader(context, places, tags.filter(isOurs), parameter && places.declarations.get(parameter)).read(
        ({ name }) => originAt('tags', name.text, file, name.start),
      ),
    ),
  );
};
