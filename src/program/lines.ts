import type ts from 'typescript';

type LineFinder = (position: number) => number;

const finders = new WeakMap<ts.SourceFile, LineFinder>();

/** For a file that a parser made from a component, whose lines are not those that the user sees. */
export function renumberLines(file: ts.SourceFile, finder: LineFinder): void {
  finders.set(file, finder);
}

/** The line of a position, as a message names it. */
export function lineAt(file: ts.SourceFile, position: number): number {
  return finders.get(file)?.(position) ?? file.getLineAndCharacterOfPosition(position).line + 1;
}
