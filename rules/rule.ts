/** What all rules share: how they are made, and how they reach the check of their file. */
import { ESLintUtils, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { checkFile, type FileCheck } from '../src/check/index.js';
import type { TextSpan } from '../src/contracts/faults.js';

export interface RuleDocs {
  readonly requiresTypeChecking: true;
}

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** The pages ship with the package, so an editor's link opens the one for the installed version. */
export const createRule = ESLintUtils.RuleCreator<RuleDocs>(
  (name) => new URL(`../../docs/rules/${name}.md`, import.meta.url).href,
);

/** Throws typescript-eslint's standard error for a file that has no type information. */
export function checkOf(context: Context): FileCheck {
  const { program, esTreeNodeToTSNodeMap } = ESLintUtils.getParserServices(context);
  return checkFile(program, esTreeNodeToTSNodeMap.get(context.sourceCode.ast), context.settings.contracts);
}

export function locate({ sourceCode }: Context, place: ts.Node | TextSpan): TSESTree.SourceLocation {
  const start = 'getStart' in place ? place.getStart() : place.start;
  return { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(place.end) };
}
