/** How a file is laid out, so that an edit can look as if its author had made it. */
import type ts from 'typescript';

export function newlineOf({ text }: ts.SourceFile): string {
  return text.charAt(text.indexOf('\n') - 1) === '\r' ? '\r\n' : '\n';
}

/** The text from the start of the line up to `position`. */
function lineBefore(file: ts.SourceFile, position: number): string {
  const { character } = file.getLineAndCharacterOfPosition(position);
  return file.text.slice(position - character, position);
}

/** The indentation before `position`, or undefined if something else stands before it on its line. */
export function indentBefore(file: ts.SourceFile, position: number): string | undefined {
  const before = lineBefore(file, position);
  return before.trim() === '' ? before : undefined;
}
