import type ts from 'typescript';
import { checkFile } from '../../src/report/index.js';
import { lineOf } from '../../src/program/syntax.js';

/** All that the check of a file finds, as text, with or without the shortcuts that make it quick. */
export function resultsOf(program: ts.Program, fileName: string, settings: unknown, takesShortcuts: boolean) {
  const file = program.getSourceFile(fileName);
  if (!file) throw new Error(`${fileName} is not in the program.`);
  const check = checkFile(program, file, settings, { takesShortcuts });
  const at = (node: ts.Node) => `${lineOf(node)} ${node.getText()}`;
  return [
    ...check.findings().map(({ node, verdict, expectation }) => `${at(node)}: ${verdict}, must ${expectation}`),
    ...check.mismatches().map(({ node, kind }) => `${at(node)}: ${kind}`),
    ...check.discarded().map(({ node }) => `${at(node)}: discarded`),
  ];
}
