/** Finds where a program may state contracts, from its text and without reading them. */
import ts from 'typescript';
import { memoize } from '../program/memo.js';
import { nodeAt } from '../program/references.js';
import type { Catalogue } from './catalogue.js';
import { externalSubjects } from './external/index.js';
import { decoratedBy, marksIn } from './marks.js';
import { statesNothing } from './reading.js';
import { TYPE_TAG_USE } from './schemas/typia.js';
import { subjectBehind, type Subject } from './subjects.js';

const typeTagsIn = memoize((file: ts.SourceFile): ts.Node[] =>
  Array.from(file.text.matchAll(new RegExp(TYPE_TAG_USE, 'g')), ({ index }) => nodeAt(file, index)),
);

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
