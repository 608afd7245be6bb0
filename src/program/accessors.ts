import ts from 'typescript';
import { memoize } from './memo.js';
import { ARITHMETIC } from './operators.js';
import { membersNamed } from './outline.js';
import { contains, isAssignmentOperator, isUpdate } from './syntax.js';

const namesIn = memoize((file: ts.SourceFile) =>
  Array.from(file.text.matchAll(/\b[gs]et\s+['"]?([^\s'"(<]+)['"]?\s*\(/g), (match) => match[1] ?? ''),
);

/** The names that a getter or a setter of a program might have, found by text: any other name needs no look-up. */
export const accessorNames = memoize(
  (program: ts.Program): ReadonlySet<string> =>
    new Set(
      program.getSourceFiles().flatMap((file) => (program.isSourceFileDefaultLibrary(file) ? [] : namesIn(file))),
    ),
);

const hasCountingGetter = memoize((members: readonly ts.Node[]) => {
  const counts = (node: ts.Node): boolean =>
    (isUpdate(node) ||
      (ts.isBinaryExpression(node) &&
        isAssignmentOperator(node.operatorToken.kind) &&
        ARITHMETIC[node.operatorToken.kind] !== undefined)) &&
    !ts.findAncestor(node, (outer) => (ts.isGetAccessor(outer) ? 'quit' : ts.isIterationStatement(outer, false)));
  return members.some((member) => ts.isGetAccessor(member) && contains(member, counts));
});

/** A getter such as `get id() { return next++; }` can stand behind any type that declares its name as data. */
export function mayBeCounted(program: ts.Program, name: string): boolean {
  return hasCountingGetter(membersNamed(program, name));
}
