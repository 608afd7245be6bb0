/** Finds where a program may state contracts, from its text and without reading them. */
import ts from 'typescript';
import { tagNamed } from '../contracts/tags.js';
import { memoize } from '../program/memo.js';
import { nodeAt } from '../program/references.js';
import { docsOf, isInJavaScript, walk } from '../program/syntax.js';
import type { Catalogue } from './catalogue.js';
import { externalSubjects } from './external/index.js';
import { statesNothing } from './reading.js';
import { isSchemaTagAt } from './schemas/index.js';
import { TYPE_TAG_USE } from './schemas/typia.js';
import { subjectBehind, subjectOf, type Subject } from './subjects.js';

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

const typeTagsIn = memoize((file: ts.SourceFile): ts.Node[] =>
  Array.from(file.text.matchAll(new RegExp(TYPE_TAG_USE, 'g')), ({ index }) => nodeAt(file, index)),
);

/** A decorator of a class speaks of its constructor. */
export function decoratedBy({ parent }: ts.Decorator): ts.Node {
  return ts.isClassLike(parent) ? (parent.members.findLast(ts.isConstructorDeclaration) ?? parent) : parent;
}

function subjectsAround(node: ts.Node): Subject[] {
  const subjects: Subject[] = [];
  ts.findAncestor(node, (each) => {
    const subject = subjectBehind(each);
    if (subject) subjects.push(subject);
    return ts.isStatement(each);
  });
  return subjects;
}

export interface Locations {
  /** A node in each declaration that may state a contract, built-ins aside. None if no declaration does. */
  readonly nodes: readonly ts.Node[];
  /** What is `@nodiscard` there. If a type is, any call may give a result that must be used. */
  readonly nodiscard: 'nothing' | 'functions' | 'types';
}

export function locationsOf(catalogue: Catalogue): Locations {
  const { program, settings } = catalogue.context;
  const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const marks = files.map(marksIn);
  const external = externalSubjects(catalogue.context).map(({ declaration }) => declaration);
  const nodiscard = [...marks.flatMap((each) => each.nodiscard), ...external];
  const marked = [...nodiscard, ...marks.flatMap(({ tags, decorators }) => [...tags, ...decorators.map(decoratedBy)])];
  const hasTypia = settings.sources.schemas && files.some(({ fileName }) => fileName.includes('typia'));
  const statesAny = (node: ts.Node): boolean =>
    subjectsAround(node).some(({ declaration }) => !statesNothing(catalogue.readingOf(declaration)));
  const mustBeUsed = nodiscard
    .flatMap(subjectsAround)
    .filter(({ declaration }) => catalogue.readingOf(declaration).mustUse.length > 0);
  return {
    nodes: [...(marked.some(statesAny) ? marked : []), ...(hasTypia ? files.flatMap(typeTagsIn) : [])],
    nodiscard: mustBeUsed.some(({ kind }) => kind !== 'function')
      ? 'types'
      : mustBeUsed.length > 0
        ? 'functions'
        : 'nothing',
  };
}
