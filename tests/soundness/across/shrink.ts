import ts from 'typescript';
import { compile, typeErrors } from '../compile.js';
import type { Analysis } from '../harness.js';
import { examine, type Failure, type Outcome } from './harness.js';

/** The text less one statement or member of a class, for each of them, shortest first. */
function deletions(text: string): string[] {
  const shorter: string[] = [];
  const visit = (node: ts.Node) => {
    const { parent } = node;
    const isListed = ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isCaseBlock(parent) || ts.isClassElement(node);
    if (isListed && node.kind !== ts.SyntaxKind.EndOfFileToken)
      shorter.push(text.slice(0, node.pos) + text.slice(node.end));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile('program.ts', text, ts.ScriptTarget.ES2022, true), visit);
  return shorter.sort((a, b) => a.length - b.length);
}

/** Deletes code for as long as the program keeps its types and fails in the same way. */
export function shrink(analysis: Analysis, outcome: Outcome, kind: Failure['kind']): Outcome {
  // With no export a file is a script, whose names the other candidates would see.
  const { program, files } = compile(deletions(outcome.program.text).filter((text) => /^export /m.test(text)));
  for (const file of files) {
    if (typeErrors(program, file).length > 0) continue;
    const [smaller] = examine(analysis, [{ ...outcome.program, text: file.text }]);
    if (smaller?.failures.some((failure) => failure.kind === kind)) return shrink(analysis, smaller, kind);
  }
  return outcome;
}
