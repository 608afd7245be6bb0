import ts from 'typescript';
import type { Origin } from '../../contracts/contract.js';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { normalise } from '../../contracts/tags.js';
import { isInJavaScript } from '../../program/syntax.js';
import { refuseUnfit } from '../fit.js';
import { originAt } from '../origins.js';
import { Places } from '../places.js';
import { mergeReadings, statesNothing, type Reading, type SourceContext, type SourceReader } from '../reading.js';
import { isSchemaPattern } from '../schemas/patterns.js';
import { subjectOf, type Subject } from '../subjects.js';
import { docCommentsOf } from './comments.js';
import { looksLikeContractTag } from './names.js';
import { lossesOf } from './published.js';
import { quotedTagsIn } from './quoted.js';
import { TagReader } from './reader.js';
import { scanTags, tagNamesIn, type ScannedTag } from './scan.js';
import { isDeclaringTag, tagsOfDeclaration } from './typedefs.js';
import { refuseUnmeetable } from './unmeetable.js';

export { looksLikeContractTag };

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
  /** The node that it stands on. */
  readonly host: ts.Node;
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
      return [{ comment, host, parameter, tags: tagsIn(comment, host).filter((tag) => !isIgnored(tag, context)) }];
    }),
  );
}

function readComment(tagged: TaggedComment, places: Places, context: SourceContext): Reading {
  const { comment, host, tags, parameter } = tagged;
  const place = parameter && places.declarations.get(parameter);
  const readerOf = (some: readonly ScannedTag[]): TagReader => new TagReader(context, places, some, place);
  const originOf = ({ name }: ScannedTag): Origin => originAt('tags', name.text, host.getSourceFile(), name.start);
  const reader = readerOf(tags.filter((tag) => !isSchemaPattern(tag, host.getSourceFile(), context)));
  const reading = reader.read(originOf);
  const quoted = (host.flags & ts.NodeFlags.JSDoc ? [] : quotedTagsIn(comment))
    .filter(
      ({ tag }) => !isIgnored(tag, context) && !tags.some(({ name }) => name.text === tag.name.text && !tag.after),
    )
    .filter(({ tag }) => !statesNothing(refuseUnfit(readerOf([tag]).read(originOf), places)))
    .map(({ fault }) => fault);
  return mergeReadings([
    reading,
    { faults: [...quoted, ...lossesOf(reader.tagsRead, tagged, places.subject, context)] },
  ]);
}

/** Contracts in JSDoc tags. */
export const readTags: SourceReader = (subject, context) => {
  const comments = taggedCommentsOf(subject, context, looksLikeContractTag);
  if (comments.length === 0) return undefined;
  const places = new Places(subject, context.checker);
  return refuseUnmeetable(mergeReadings(comments.map((each) => readComment(each, places, context))), places, context);
};
