/** What all rules share: how they are made, how they reach the check of their file, and how they report. */
import { ESLintUtils, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { checkFile, type FileCheck } from '../src/report/index.js';
import type { TextSpan } from '../src/contracts/faults.js';
import type { Edit } from '../src/report/mends/edits.js';
import type { Suggestion } from '../src/report/mends/suggestion.js';
import { scriptOf } from './script.js';

export interface RuleDocs {
  readonly requiresTypeChecking: true;
}

export type Context<Id extends string = string> = Readonly<TSESLint.RuleContext<Id, readonly unknown[]>>;

/** A report whose places are in the file as TypeScript sees it. */
interface Report<Id extends string> {
  readonly at: ts.Node | TextSpan;
  readonly messageId: Id;
  readonly data: Readonly<Record<string, string>>;
  /** What `--fix` applies, which must change neither behaviour nor meaning. */
  readonly fix?: readonly Edit[] | undefined;
  readonly suggestions?: readonly Suggestion<Id>[];
}

/** The pages ship with the package, so an editor's link opens the one for the installed version. */
export const createRule = ESLintUtils.RuleCreator<RuleDocs>(
  (name) => new URL(`../../docs/rules/${name}.md`, import.meta.url).href,
);

/** Throws typescript-eslint's standard error for a file that has no type information. */
export function checkOf(context: Context): FileCheck {
  const { program, file } = scriptOf(context);
  return checkFile(program, file, context.settings.contracts);
}

/** Where ESLint has a place. Undefined for code that a component's parser made up. */
export function locationOf(context: Context, place: ts.Node | TextSpan): TSESTree.SourceLocation | undefined {
  const { sourceCode } = context;
  const span = scriptOf(context).locate({
    start: 'getStart' in place ? place.getStart() : place.start,
    end: place.end,
  });
  return span && { start: sourceCode.getLocFromIndex(span.start), end: sourceCode.getLocFromIndex(span.end) };
}

/** Makes all of the edits, or none if one has no place in ESLint's text. */
function fixOf(context: Context, edits: readonly Edit[]): TSESLint.ReportFixFunction {
  return (fixer) => {
    const fixes = edits.flatMap((edit) => {
      const span = scriptOf(context).locateEdit(edit);
      return span ? fixer.replaceTextRange([span.start, span.end], edit.text) : [];
    });
    return fixes.length === edits.length ? fixes : null;
  };
}

export function report<Id extends string>(
  context: Context<Id>,
  { at, messageId, data, fix, suggestions = [] }: Report<NoInfer<Id>>,
): void {
  const loc = locationOf(context, at);
  if (!loc) return;
  context.report({
    loc,
    messageId,
    data,
    fix: fix && fixOf(context, fix),
    suggest: suggestions.map((each) => ({ messageId: each.kind, data: each.data, fix: fixOf(context, each.edits) })),
  });
}
