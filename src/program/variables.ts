import ts from 'typescript';
import { memoize, memoizePair, once } from './memo.js';
import { identifiersNamed, referencesTo, scopeOf } from './references.js';
import { hasModifier, isComponent, isConst, isWithin, isWritten, unitOf, type Unit } from './syntax.js';
import { valuesAt } from './types.js';
import { mayBeObject } from '../values/index.js';
import { birthOf, escapeOf } from './closures.js';

export type VariableDeclaration = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** What the text alone says of who can change a variable. */
export interface Variable {
  readonly declaration: VariableDeclaration;
  readonly owner: Unit;
  /** Code that is out of sight can assign it. */
  readonly isOpen: () => boolean;
  /** Code outside its owner's own body can assign it. */
  readonly isShared: () => boolean;
  /** Code outside its owner's own body can get hold of the object in it. */
  readonly isCaptured: () => boolean;
  /** The position in its owner from which unknown code may run a closure that assigns it. */
  readonly escape: () => number;
  /** The places that assign it, its declaration aside. */
  readonly writes: () => readonly ts.Node[];
}

export function isVariableDeclaration(node: ts.Node | undefined): node is VariableDeclaration {
  return node !== undefined && (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node));
}

export function isHoisted(declaration: VariableDeclaration): boolean {
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  return (
    ts.isVariableDeclaration(root) &&
    ts.isVariableDeclarationList(root.parent) &&
    !(root.parent.flags & ts.NodeFlags.BlockScoped)
  );
}

/** A script's variables are global, a namespace's exports are its properties, and a component has a template. */
function isReachableFromOtherFiles(declaration: VariableDeclaration, owner: Unit, isAssigning: boolean): boolean {
  if (!ts.isSourceFile(owner)) return false;
  if (owner.isDeclarationFile || isComponent(owner) || hasModifier(declaration, ts.ModifierFlags.Ambient)) return true;
  const isCommonJs = (owner.flags & ts.NodeFlags.JavaScriptFile) !== 0 && /\brequire\(|\bexports\b/.test(owner.text);
  if (!ts.isExternalModule(owner) && !isCommonJs) return scopeOf(declaration) === owner;
  return (
    hasModifier(declaration, ts.ModifierFlags.Export) &&
    (!isAssigning || ts.findAncestor(declaration, ts.isModuleBlock) !== undefined)
  );
}

/** `box.size`, where it is only read, can neither change the box nor pass it on. */
function readsPrimitive(checker: ts.TypeChecker, { parent }: ts.Identifier): boolean {
  if (!ts.isPropertyAccessExpression(parent) || isWritten(parent)) return false;
  return !mayBeObject(valuesAt(checker, parent));
}

const callsEval = memoize((unit: Unit) =>
  identifiersNamed('eval', unit).some(({ parent }) => ts.isCallExpression(parent)),
);

export const variableOf = memoizePair((checker: ts.TypeChecker, declaration: VariableDeclaration): Variable => {
  const owner = unitOf(declaration);
  const isRedeclared = (name: ts.Identifier): boolean =>
    isVariableDeclaration(name.parent) && name.parent.name === name;
  const isElsewhere = (name: ts.Node): boolean => unitOf(name) !== owner || ts.isExportSpecifier(name.parent);
  const writes = once(() =>
    isConst(declaration) ? [] : referencesTo(checker, declaration, (name) => isWritten(name) || isRedeclared(name)),
  );
  const isOpen = (): boolean => isReachableFromOtherFiles(declaration, owner, true) || callsEval(owner);
  return {
    declaration,
    owner,
    writes,
    isOpen,
    isShared: once(() => !isConst(declaration) && (isOpen() || writes().some(isElsewhere))),
    escape: once(() =>
      isOpen() ? -1 : writes().reduce((first, write) => Math.min(first, escapeOf(checker, write, owner)), Infinity),
    ),
    isCaptured: once(
      () =>
        isReachableFromOtherFiles(declaration, owner, false) ||
        referencesTo(checker, declaration, isElsewhere).some((name) => !readsPrimitive(checker, name)),
    ),
  };
});

export function isNeverAssigned(variable: Variable): boolean {
  return !variable.isShared() && variable.writes().length === 0;
}

/** Whether a variable keeps, for good, the value that it has when `closure` is made in its owner. */
export function isSettledAt(variable: Variable, closure: Unit): boolean {
  const { declaration } = variable;
  const birth = birthOf(closure);
  if (variable.isShared() || declaration.end > birth) return false;
  const isRepeated = (write: ts.Node): boolean =>
    ts.findAncestor(closure, (node) => {
      if (node === variable.owner) return 'quit';
      return ts.isIterationStatement(node, false) && isWithin(write, node) && !isWithin(scopeOf(declaration), node);
    }) !== undefined;
  const endOf = (write: ts.Node): number =>
    ts.findAncestor(write, (node) => ts.isStatement(node.parent))?.end ?? write.end;
  return [...variable.writes(), ...(isHoisted(declaration) ? [declaration] : [])].every(
    (write) => endOf(write) <= birth && !isRepeated(write),
  );
}
