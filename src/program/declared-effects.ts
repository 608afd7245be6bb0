/** Calls that are declared never to return, or to return only if their arguments pass a test. */
import ts from 'typescript';
import { memoize } from './memo.js';
import type { Project } from './project.js';
import { nodeAt } from './references.js';
import { staticSymbolOf, symbolOf } from './symbols.js';
import { declaredName, hasBody, keyOf, lastName, parametersOf, typeNodeOf, unwrap } from './syntax.js';
import { isOfTestFramework } from './test-frameworks.js';
import { isVariableDeclaration } from './variables.js';

const STOPPING_RESULT = /(?:\)\s*(?::|=>)|@returns?\s*\{)\s*(?:never|asserts)\b/g;

const stoppersIn = memoize((file: ts.SourceFile) =>
  Array.from(file.text.matchAll(STOPPING_RESULT), ({ index }) => {
    const named = ts.findAncestor(
      nodeAt(file, index),
      (node) => !ts.isParameter(node) && 'name' in node && node.name !== undefined,
    );
    // Any node with a name is a named declaration.
    return keyOf((named as ts.NamedDeclaration | undefined)?.name);
  }),
);

/** The names of the functions whose result is written as `never` or `asserts`. */
const stopperNames = memoize((program: ts.Program) => new Set(program.getSourceFiles().flatMap(stoppersIn)));

/** Whether a call could be of such a function. Telling by name spares the checker nearly all calls. */
export function mayStop({ checker, program }: Project, { expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  const declaration = ts.isIdentifier(callee) ? symbolOf(checker, callee)?.valueDeclaration : undefined;
  // A variable may have its type from an alias.
  if (isVariableDeclaration(declaration) && typeNodeOf(declaration)) return true;
  const names = stopperNames(program);
  const spellings = [lastName(callee), declaredName(declaration)];
  return spellings.some((name) => name !== undefined && names.has(name));
}

/** The return type that all signatures of the callee spell out. An inferred `never` may be of a stub that is replaced. */
export function declaredEffect(
  { checker }: Project,
  node: ts.CallExpression,
): 'never' | ts.TypePredicateNode | undefined {
  const types = checker
    .getTypeAtLocation(node.expression)
    .getCallSignatures()
    .map(({ declaration }) => (declaration && !ts.isJSDocSignature(declaration) ? typeNodeOf(declaration) : undefined));
  if (types.length > 0 && types.every((type) => type?.kind === ts.SyntaxKind.NeverKeyword)) return 'never';
  if (!types.some((type) => type && ts.isTypePredicateNode(type))) return undefined;
  const resolved = checker.getResolvedSignature(node)?.declaration;
  const type = resolved && typeNodeOf(resolved);
  return type && ts.isTypePredicateNode(type) ? type : undefined;
}

/** The position of the parameter that `x is T` or `asserts x` speaks of, or -1. */
export function assertedPosition({ parent: signature, parameterName }: ts.TypePredicateNode): number {
  if (!ts.isFunctionLike(signature)) return -1;
  return parametersOf(signature).findIndex(({ name }) => name.getText() === parameterName.getText());
}

/** An assertion of a test framework, or a function that has no body in sight and says that it throws. */
export function isDeclaredToCheck(project: Project, call: ts.CallExpression): boolean {
  if (isOfTestFramework(project, call)) return true;
  const declarations = staticSymbolOf(project.checker, unwrap(call.expression))?.declarations ?? [];
  const saysSo = (node: ts.Node): boolean => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'throws');
  return !declarations.some(hasBody) && declarations.some(saysSo);
}
