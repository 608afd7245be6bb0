/** Follows a function value back to where it came from. */
import ts from 'typescript';
import { LIMITS } from '../../program/limits.js';
import { LOGICAL } from '../../program/operators.js';
import { isFunctionAssignedIn, referencesTo } from '../../program/references.js';
import { isStandard, propertyOf, symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
  isAccess,
  isConst,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
} from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { mayBeMerged } from '../../program/merges.js';

export interface Trace {
  readonly expression: ts.Expression;
  readonly holders: readonly ts.Node[];
  readonly bound: number;
  /** The checker gives `c ? f : g` the type of `f` alone if both have the same parameters. */
  readonly isOneOfSeveral: boolean;
}

/** `f` in `f.call`, `f.apply` or `f.bind`. */
export function indirection(
  { context }: Catalogue,
  callee: ts.Expression,
): { form: 'call' | 'apply' | 'bind'; target: ts.Expression } | undefined {
  const inner = unwrap(callee);
  const form = isAccess(inner) ? accessedKey(inner) : undefined;
  if (!isAccess(inner) || (form !== 'call' && form !== 'apply' && form !== 'bind')) return undefined;
  const symbol = symbolOf(context.checker, inner);
  const owner = symbol?.valueDeclaration?.parent;
  const isOfFunctions = owner !== undefined && ts.isInterfaceDeclaration(owner) && owner.name.text.endsWith('Function');
  return isOfFunctions && isStandard(context.program, symbol) ? { form, target: inner.expression } : undefined;
}

/** Whether the file that declares a property, or the one that uses it, assigns a function to a property of that name. */
function isReassigned(checker: ts.TypeChecker, property: ts.NamedDeclaration, use: ts.Node): boolean {
  return [...new Set([property.getSourceFile(), use.getSourceFile()])].some((file) =>
    isFunctionAssignedIn(checker, file, property),
  );
}

/** The one expression that gives a declaration its value, or whether there are several. */
function sourceOf(
  checker: ts.TypeChecker,
  declaration: ts.Declaration,
  use: ts.Node,
): ts.Expression | 'several' | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (typeNodeOf(declaration)) return undefined;
  if (ts.isShorthandPropertyAssignment(declaration))
    return isReassigned(checker, declaration, use) ? 'several' : declaration.name;
  if (ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration)) {
    const { initializer } = declaration;
    // The tags of a function that is written in a property speak of the property.
    return initializer && (isFunctionValue(unwrap(initializer)) || !isReassigned(checker, declaration, use))
      ? initializer
      : 'several';
  }
  if (ts.isParameter(declaration) || (ts.isBindingElement(declaration) && declaration.initializer)) return 'several';
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const isFixed = isConst(declaration) || referencesTo(checker, declaration, isWritten).length === 0;
  return (isFixed ? declaration.initializer : undefined) ?? 'several';
}

function declarationsOf(checker: ts.TypeChecker, name: ts.Expression): readonly ts.Declaration[] {
  const declarations = symbolOf(checker, name)?.declarations ?? [];
  const [element] = declarations;
  if (!element || !ts.isBindingElement(element) || element.initializer) return declarations;
  const key = keyOf(element.propertyName ?? element.name) ?? '';
  return propertyOf(checker, checker.getTypeAtLocation(element.parent), key)?.declarations ?? declarations;
}

export function trace(catalogue: Catalogue, start: ts.Expression): Trace {
  const { checker } = catalogue.context;
  const holders: ts.Node[] = [];
  let [expression, bound, isOneOfSeveral] = [start, 0, false];
  let node: ts.Expression | undefined = start;
  for (let depth = 0; node && depth < LIMITS.definitionDepth; depth++) {
    const inner: ts.Expression = unwrap(node);
    node = undefined;
    if (ts.isCallExpression(inner)) {
      const binding = indirection(catalogue, inner.expression);
      if (binding?.form !== 'bind' || inner.arguments.some(ts.isSpreadElement)) break;
      bound += Math.max(0, inner.arguments.length - 1);
      node = expression = binding.target;
    } else if (lastName(inner) !== undefined) {
      const declarations = declarationsOf(checker, inner);
      const source = declarations[0] && sourceOf(checker, declarations[0], inner);
      holders.push(...declarations.filter((each) => !ts.isFunctionLike(each) && !ts.isParameter(each)));
      if (source === 'several') isOneOfSeveral = true;
      else node = source;
    } else {
      const isLogical = ts.isBinaryExpression(inner) && LOGICAL[inner.operatorToken.kind] !== undefined;
      isOneOfSeveral = isLogical || ts.isConditionalExpression(inner) || ts.isElementAccessExpression(inner);
    }
  }
  return { expression, holders, bound, isOneOfSeveral: isOneOfSeveral || mayBeMerged(checker, expression) };
}
