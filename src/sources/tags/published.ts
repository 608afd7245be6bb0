/** A library's users see its `.d.ts` files. These are the faults of the tags that would not arrive there whole. */
import ts from 'typescript';
import { Fault } from '../../contracts/faults.js';
import type { Piece } from '../../contracts/syntax/cursor.js';
import { referenceAt } from '../../contracts/syntax/references.js';
import { hasBody, isComponent, isFunctionValue, isInJavaScript, walk } from '../../program/syntax.js';
import type { SourceContext } from '../reading.js';
import type { Subject } from '../subjects.js';
import { isPublished, keepsName, keepsValue } from './emitted.js';

/** A tag that was read, with the expressions in it that were worked out as constants. */
export interface ReadTag {
  readonly name: Piece;
  readonly constants: readonly { readonly expression: ts.Expression; readonly piece: Piece }[];
}

function hasOverloads(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (!hasBody(node) || isFunctionValue(node) || ts.isAccessor(node)) return false;
  const all = ts.isConstructorDeclaration(node)
    ? node.parent.members.filter(ts.isConstructorDeclaration)
    : node.name && checker.getSymbolAtLocation(node.name)?.declarations;
  return all?.some((other) => other.kind === node.kind && !hasBody(other)) ?? false;
}

/** The methods of an object or of a class expression are printed from their types, which have no comments. */
function printsParameters({ named }: Subject): boolean {
  return !ts.isObjectLiteralExpression(named.parent) && !ts.isClassExpression(named.parent);
}

/** What to do about a comment that the emitter drops, if it drops this one. */
function remedyFor(checker: ts.TypeChecker, subject: Subject, comment: Piece, host: ts.Node): string | undefined {
  if (hasOverloads(checker, subject.declaration)) return 'Only the overloads are emitted, so put it on them';
  const startsLine = /\n[ \t]*$/.test(host.getSourceFile().text.slice(host.pos, comment.start));
  if (comment.start > host.getStart())
    return startsLine ? undefined : 'Put the comment before the decorators and modifiers';
  if (ts.isBindingElement(host) || ts.isParameter(host))
    return printsParameters(subject) ? undefined : "Put it in the function's own comment, or write the type out";
  if (isFunctionValue(host))
    return host === subject.named ? 'Write the type out, and put it there' : 'Put the comment before the declaration';
  const isMember = ts.isClassElement(host) || ts.isTypeElement(host) || ts.isObjectLiteralElementLike(host);
  const trails = !host.getSourceFile().text.slice(host.pos, comment.start).includes('\n');
  return isMember && trails ? 'Start the comment on a line of its own' : undefined;
}

/** The names in an expression, each with the properties that are read from it. */
function pathsIn(expression: ts.Expression): { root: string; path: readonly string[] }[] {
  const paths: { root: string; path: readonly string[] }[] = [];
  walk(expression, (node) => {
    const isMemberName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && !isMemberName)
      paths.push({ root: node.text, path: referenceAt(node, { operand: 'this', path: [], text: '' }).reference.path });
    return true;
  });
  return paths;
}

function lostConstant(checker: ts.TypeChecker, { name, constants }: ReadTag, scope: ts.Node): Fault[] {
  for (const { expression, piece } of constants) {
    for (const { root, path } of pathsIn(expression)) {
      const data = { tag: name.text.slice(1), found: root };
      if (!keepsName(checker, root, scope)) return [new Fault('lostConstant', piece, data)];
      if (!keepsValue(checker, root, path, scope))
        return [new Fault('lostValue', piece, { ...data, found: [root, ...path].join('.') })];
    }
  }
  return [];
}

/** The faults of the tags of one comment, which stands on `host`. Such tags still hold within the project. */
export function lossesOf(
  tags: readonly ReadTag[],
  { comment, host }: { readonly comment: Piece; readonly host: ts.Node },
  subject: Subject,
  { program, checker }: SourceContext,
): Fault[] {
  const { declaration, composite, stripInternal } = program.getCompilerOptions();
  const file = host.getSourceFile();
  const isEmitted =
    (declaration ?? composite) && !file.isDeclarationFile && !isInJavaScript(host) && !isComponent(file);
  if (!isEmitted || tags.length === 0 || !isPublished(host)) return [];
  const isInternal = (node: ts.Node): boolean => file.text.slice(node.pos, node.getStart()).includes('@internal');
  if (stripInternal && ts.findAncestor(host, (node) => !ts.isSourceFile(node) && isInternal(node))) return [];
  const remedy = remedyFor(checker, subject, comment, host);
  return tags.flatMap((tag) =>
    remedy
      ? new Fault('lostTag', tag.name, { tag: tag.name.text.slice(1), remedy })
      : lostConstant(checker, tag, subject.declaration.parent),
  );
}
