/** When the closures of a function can start to run. */
import ts from 'typescript';
import { memoize } from './memo.js';
import { referencesTo } from './references.js';
import { contains, hasBody, hasModifier, isAsync, isConst, keyOf, unitOf, type Unit } from './syntax.js';

/** Where a closure comes to be. A function declaration is hoisted to the top of its block. */
export function birthOf(closure: Unit): number {
  return ts.isFunctionDeclaration(closure) ? closure.parent.pos : closure.pos;
}

/** The closure that stands directly in `owner` and holds `node`. Undefined if `node` is in the owner's own body. */
function closureAround(node: ts.Node, owner: Unit): Unit | undefined {
  let closure: Unit | undefined;
  for (let unit = unitOf(node); unit !== owner && !ts.isSourceFile(unit); unit = unitOf(unit)) closure = unit;
  return closure;
}

/** The declaration that gives a function its one name, if other files cannot use that name. */
function privateNameOf(closure: Unit): ts.NamedDeclaration | undefined {
  const { parent } = closure;
  const isBound = ts.isArrowFunction(closure) && ts.isVariableDeclaration(parent) && isConst(parent);
  const declaration = isBound ? parent : ts.isFunctionDeclaration(closure) ? closure : undefined;
  return declaration?.name && ts.isIdentifier(declaration.name) && !hasModifier(declaration, ts.ModifierFlags.Export)
    ? declaration
    : undefined;
}

/** Whether a function is over and done with when a call to it returns. */
const leavesNothingBehind = memoize(
  (closure: Unit) =>
    hasBody(closure) &&
    !closure.asteriskToken &&
    !isAsync(closure) &&
    !contains(
      closure,
      (node) => node !== closure && (hasBody(node) || ts.isClassLike(node) || keyOf(node) === 'arguments'),
    ),
);

/** The first position in `owner` at which unknown code may get hold of the closure around `node`. */
export function escapeOf(checker: ts.TypeChecker, node: ts.Node, owner: Unit): number {
  const closure = closureAround(node, owner);
  if (!closure) return Infinity;
  const start = (unit: Unit): number => (ts.isFunctionDeclaration(unit) ? -1 : unit.pos);
  const declaration = privateNameOf(closure);
  if (!declaration) return start(closure);
  return referencesTo(checker, declaration, () => true).reduce((first, name) => {
    const user = closureAround(name, owner);
    const { parent } = name;
    if (user ?? ts.isExportSpecifier(parent)) return Math.min(first, user ? start(user) : -1);
    const isCalled = ts.isCallExpression(parent) && parent.expression === name && leavesNothingBehind(closure);
    return isCalled ? first : Math.min(first, name.pos);
  }, Infinity);
}
