/** How a message names a line or a function. */
import path from 'node:path';
import ts from 'typescript';
import { lineOf, type FunctionWithBody } from '../program/syntax.js';
import { nameOfSubject, subjectOf } from '../sources/subjects.js';

export function placeOf(node: ts.Node, site: ts.Node): string {
  const file = node.getSourceFile();
  const line = String(lineOf(node));
  return file === site.getSourceFile() ? `on line ${line}` : `at ${path.basename(file.fileName)}:${line}`;
}

/** A function as a message names it. */
export function titleOf(owner: FunctionWithBody): string {
  const subject = subjectOf(owner);
  const name = ts.isConstructorDeclaration(owner) ? owner.parent.name?.text : subject && nameOfSubject(subject);
  if (name === undefined) return 'a function';
  if (ts.isSetAccessor(owner)) return `the setter of '${name}'`;
  return `${ts.isConstructorDeclaration(owner) ? 'new ' : ''}${name}()`;
}
