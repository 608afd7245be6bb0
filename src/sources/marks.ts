/** Finds the tags and decorators of a file from its text, without reading them. */
import ts from 'typescript';
import { tagNamed } from '../contracts/tags.js';
import { memoize } from '../program/memo.js';
import { nodeAt } from '../program/references.js';
import { docsOf, isInJavaScript, walk } from '../program/syntax.js';
import { isSchemaTagAt } from './schemas/keywords.js';
import { subjectOf } from './subjects.js';

/** Nodes in or behind which a contract may be stated. */
interface Marks {
  readonly tags: readonly ts.Node[];
  readonly nodiscard: readonly ts.Node[];
  readonly decorators: readonly ts.Decorator[];
}

/** In JavaScript, a comment may itself declare what its tags speak of. */
function declaredByComment(next: ts.Node, position: number): ts.Node[] {
  const declared: ts.Node[] = [];
  for (let host = next; !ts.isSourceFile(host) && host.pos === next.pos; host = host.parent)
    for (const doc of docsOf(host).filter(({ pos, end }) => pos <= position && position < end))
      walk(doc, (part) => !subjectOf(part) || declared.push(part) > 0);
  return declared;
}

export const marksIn = memoize((file: ts.SourceFile): Marks => {
  const [tags, nodiscard, decorators] = [new Set<ts.Node>(), new Set<ts.Node>(), new Set<ts.Decorator>()];
  for (const { 1: word = '', index } of file.text.matchAll(/@(?!param\b|link\b|since\b)([\p{L}$_(][\w.-]*)/gu)) {
    const spelling = word.replace(/[.-]+$/, '');
    const tag = tagNamed(spelling);
    const isTag = tag !== undefined || isSchemaTagAt(spelling, file.text, index);
    if (!isTag && file.isDeclarationFile) continue;
    const node = nodeAt(file, index);
    if (ts.isDecorator(node) && node.expression.pos === index + 1) decorators.add(node);
    else if (isTag)
      for (const each of [node, ...(isInJavaScript(file) ? declaredByComment(node, index) : [])])
        (tag === 'nodiscard' ? nodiscard : tags).add(each);
  }
  return { tags: [...tags], nodiscard: [...nodiscard], decorators: [...decorators] };
});

/** A decorator of a class speaks of its constructor. */
export function decoratedBy({ parent }: ts.Decorator): ts.Node {
  return ts.isClassLike(parent) ? (parent.members.findLast(ts.isConstructorDeclaration) ?? parent) : parent;
}
