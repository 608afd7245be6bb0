/**
 * The file as TypeScript sees it, and the way back to the text that ESLint has. For most files the two are the same.
 * The parser of a .vue or .svelte file hands TypeScript the scripts alone, reordered and among code of its own.
 */
import {
  ESLintUtils,
  type ParserServicesWithTypeInformation,
  type TSESLint,
  type TSESTree,
} from '@typescript-eslint/utils';
import type ts from 'typescript';
import type { TextSpan } from '../src/contracts/faults.js';
import { renumberLines } from '../src/program/lines.js';
import { remember } from '../src/program/memo.js';
import { requireSameTypeScript } from './typescript-copies.js';

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

export interface Script {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
  /** Where a span of `file` stands in ESLint's text. Undefined for code that the parser made up. */
  readonly locate: (span: TextSpan) => TextSpan | undefined;
  /** The same, but only within plain statements: in markup or after Svelte's `$:`, an edit could mean something else. */
  readonly locateEdit: (span: TextSpan) => TextSpan | undefined;
}

/** A span of the script whose text the component has too, `shift` characters further on. */
interface Passage extends TextSpan {
  readonly shift: number;
  readonly isTopLevel: boolean;
}

const SCRIPT_ROOTS = new Set(['Program', 'SvelteScriptElement']);

/** One passage for each outermost node that the parser left as it was written. */
function findPassages({ sourceCode }: Context, services: ParserServicesWithTypeInformation): Passage[] {
  const visit = (node: TSESTree.Node, isTopLevel: boolean): Passage[] => {
    const twin = services.esTreeNodeToTSNodeMap.has(node) ? services.esTreeNodeToTSNodeMap.get(node) : undefined;
    if (node !== sourceCode.ast && twin?.getText() === sourceCode.getText(node))
      return [{ start: twin.getStart(), end: twin.end, shift: node.range[0] - twin.getStart(), isTopLevel }];
    // Visitor keys name the properties that hold nodes, which the types cannot say.
    const children = node as unknown as Record<string, TSESTree.Node | (TSESTree.Node | null)[] | undefined>;
    return (sourceCode.visitorKeys[node.type] ?? [])
      .flatMap((key) => children[key])
      .flatMap((child) => (child ? visit(child, SCRIPT_ROOTS.has(node.type)) : []));
  };
  return visit(sourceCode.ast, false).sort((a, b) => a.start - b.start);
}

/** Takes in the comments and keywords before a passage, for as long as the two texts agree. */
function extendBack(passage: Passage, limit: number, script: string, component: string): Passage {
  let { start } = passage;
  while (start > limit && script[start - 1] === component[start - 1 + passage.shift]) start--;
  return { ...passage, start };
}

function locatorsOf(
  context: Context,
  services: ParserServicesWithTypeInformation,
  file: ts.SourceFile,
): Pick<Script, 'locate' | 'locateEdit'> {
  const { sourceCode } = context;
  const passages = findPassages(context, services).map((passage, index, all) =>
    extendBack(passage, all[index - 1]?.end ?? 0, file.text, sourceCode.text),
  );
  const statements = passages.filter(({ isTopLevel }) => isTopLevel);

  // A span may go on past the passage in which it starts, as a comment at the end of a script does.
  const locateIn = (candidates: readonly Passage[], { start, end }: TextSpan): TextSpan | undefined => {
    const passage = candidates.findLast((candidate) => candidate.start <= start);
    if (!passage) return undefined;
    const isCopy = sourceCode.text.startsWith(file.text.slice(passage.start, end), passage.start + passage.shift);
    return isCopy ? { start: start + passage.shift, end: end + passage.shift } : undefined;
  };

  renumberLines(file, (position) => {
    const passage = passages.findLast(({ start }) => start <= position);
    const index = Math.min(position + (passage?.shift ?? 0), sourceCode.text.length);
    return sourceCode.getLocFromIndex(index).line;
  });
  return { locate: (span) => locateIn(passages, span), locateEdit: (span) => locateIn(statements, span) };
}

function readScript(context: Context): Script {
  const { sourceCode, filename } = context;
  const services = ESLintUtils.getParserServices(context);
  const { program, esTreeNodeToTSNodeMap: twins } = services;
  // Svelte's parser makes a root of its own.
  const file = twins.has(sourceCode.ast) ? twins.get(sourceCode.ast) : program.getSourceFile(filename);
  if (!file) throw new Error(`eslint-plugin-contracts: the parser gave no TypeScript file for ${filename}.`);
  requireSameTypeScript(program, file);
  if (file.text !== sourceCode.text) return { program, file, ...locatorsOf(context, services, file) };
  return { program, file, locate: (span) => span, locateEdit: (span) => span };
}

const scripts = new WeakMap<Context['sourceCode'], Script>();

/**
 * Throws typescript-eslint's standard error for a file that has no type information, and one for a parser that
 * has another version of TypeScript.
 */
export function scriptOf(context: Context): Script {
  return remember(scripts, context.sourceCode, () => readScript(context));
}
