import path from 'node:path';
import type ts from 'typescript';
import type { Origin, Source } from '../contracts/contract.js';
import { lineAt } from '../program/lines.js';

/** `shapes.ts:12`, or `cloud/index.d.ts:4` in a dependency. */
export function placeAt(file: ts.SourceFile, position: number): string {
  const name = /.*\/node_modules\/(.*)/.exec(file.fileName)?.[1] ?? path.basename(file.fileName);
  return `${name}:${String(lineAt(file, position))}`;
}

/** `what` at a position of a file: `@range at shapes.ts:12`. */
export function originAt(source: Source, what: string, file: ts.SourceFile, position: number): Origin {
  return { source, text: `${what} at ${placeAt(file, position)}` };
}
