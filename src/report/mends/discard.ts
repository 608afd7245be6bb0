import ts from 'typescript';
import { withWrappers } from '../../program/syntax.js';
import { insertAt } from './edits.js';
import type { Suggestion } from './suggestion.js';

/** Suggests `void` before a call, or before the `await` around it. */
export function suggestVoid(node: ts.Expression): Suggestion<'discard'> {
  const outer = withWrappers(node);
  // `void f() as T` would cast the `undefined`.
  const needsBrackets = ts.isAsExpression(outer) || ts.isSatisfiesExpression(outer);
  const start = outer.getStart();
  const edits = needsBrackets ? [insertAt(start, 'void ('), insertAt(outer.end, ')')] : [insertAt(start, 'void ')];
  return { kind: 'discard', data: {}, edits };
}
