/** Knows class-validator's decorators by where they are declared. */
import ts from 'typescript';
import { memoize } from '../../../program/memo.js';
import { packageOf } from '../../../program/packages.js';
import { symbolOf } from '../../../program/symbols.js';

function isOfPackage(file: ts.SourceFile): boolean {
  return packageOf(file)?.name === 'class-validator';
}

export const usesClassValidator = memoize((program: ts.Program): boolean =>
  program.getSourceFiles().some((file) => file.fileName.includes('class-validator') && isOfPackage(file)),
);

/** The package's own name for a decorator: `Min` for `@AtLeast(1)`, if that is how it was imported. */
export function nameInPackage(decorator: ts.Expression, checker: ts.TypeChecker): string | undefined {
  const symbol = ts.isCallExpression(decorator) ? symbolOf(checker, decorator.expression) : undefined;
  const file = symbol?.valueDeclaration?.getSourceFile();
  return file && isOfPackage(file) ? symbol?.name : undefined;
}
