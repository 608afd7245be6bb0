import type ts from 'typescript';
import type { TextSpan } from '../../contracts/faults.js';

/** Text to put in place of a span of the file. */
export interface Edit extends TextSpan {
  readonly text: string;
}

export function insertAt(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}
