/** Finds the exported functions whose guards state a contract that no tag does. */
import ts from 'typescript';
import { hasModifier, hasBody } from '../program/syntax.js';
import { guardsOf } from '../sources/guards/index.js';
import type { Judge } from './verdicts/index.js';

export interface UntaggedGuards {
  readonly node: ts.Node;
  readonly name: string;
}

export function findUntaggedGuards({ catalogue, declarations }: Judge, file: ts.SourceFile): UntaggedGuards[] {
  return file.statements
    .filter(ts.isFunctionDeclaration)
    .filter((node) => hasModifier(node, ts.ModifierFlags.Export) && !declarations.statedBy(node).demands)
    .filter((node) => hasBody(node) && guardsOf(catalogue.context, node).length > 0)
    .map((node) => ({ node: node.name ?? node, name: `${node.name?.text ?? 'default'}()` }));
}
