/** Finds what the code that has an object under one name goes on to store in it. */
import ts from 'typescript';
import { calleesOf, indirection } from '../../program/callees.js';
import { memoizePair } from '../../program/memo.js';
import { VISITING_METHODS } from '../../program/mutation.js';
import type { Project } from '../../program/project.js';
import { nodeAt, referencesTo } from '../../program/references.js';
import { declarationOf, propertyOf, symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
  isAccess,
  isAssignmentOperator,
  isCall,
  isFunctionValue,
  isWritten,
  keyOf,
  keyOfElement,
  lastName,
  parametersOf,
  unitOf,
  walk,
  withWrappers,
  type Call,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { isVariableDeclaration, type VariableDeclaration } from '../../program/variables.js';
import { ELEMENT } from '../../sources/reading.js';
import { isHeldByKey } from './keys.js';
import type { Move } from './shape.js';

/** The way from the object to what is replaced. With `isOfLength`, to an array whose length is changed. */
export interface Store {
  readonly path: readonly Move[];
  readonly isOfLength?: boolean | undefined;
  /** The mention of the name that leads to it. */
  readonly use?: ts.Node;
}

const ITEM: Store = { path: [ELEMENT] };
const LENGTH: Store = { path: [], isOfLength: true };
const BY_METHOD = new Map<string, readonly Store[]>([
  ...['push', 'unshift', 'splice'].map((name) => [name, [ITEM, LENGTH]] as const),
  ...['pop', 'shift'].map((name) => [name, [LENGTH]] as const),
  ...['fill', 'add', 'set'].map((name) => [name, [ITEM]] as const),
]);

/** `Object.assign`, `Object.defineProperty` and `Reflect.set` write to their first argument. */
export function isMerge({ constants }: Project, { expression: callee }: Call): boolean {
  if (!isAccess(callee) || !/^(?:assign|defineProperty|defineProperties|set)$/.test(lastName(callee) ?? ''))
    return false;
  return ['Object', 'Reflect'].includes(constants.globalName(callee.expression) ?? '');
}

function within(move: Move, stores: readonly Store[]): Store[] {
  return stores.map((store) => ({ ...store, path: [move, ...store.path] }));
}

type Giver = ts.FunctionDeclaration | ts.MethodDeclaration | ts.GetAccessorDeclaration;

function isGiver(node: ts.Node): node is Giver {
  return ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isGetAccessor(node);
}

/** A name that an object can go by, or a function that returns it. */
export type Alias = VariableDeclaration | ts.PropertyDeclaration | ts.PropertySignature | Giver;

export function isAlias(node: ts.Node | undefined): node is Alias {
  return (
    node !== undefined &&
    (isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node))
  );
}

/** The variables, parameters and properties that take the value of an expression. */
export function aliasesOf(project: Project, value: ts.Node): Alias[] {
  const { checker } = project;
  const { parent } = value;
  if (isAlias(parent)) return [parent];
  if (ts.isReturnStatement(parent)) return [unitOf(parent)].flatMap((owner) => (isGiver(owner) ? [owner] : []));
  if (ts.isBinaryExpression(parent) && parent.right === value && isAssignmentOperator(parent.operatorToken.kind))
    return [declarationOf(checker, parent.left)].filter(isAlias);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const type = checker.getContextualType(parent.parent);
    return (type && propertyOf(checker, type, keyOf(parent.name) ?? ''))?.declarations?.filter(isAlias) ?? [];
  }
  const position = isCall(parent) ? (parent.arguments?.findIndex((each) => each === value) ?? -1) : -1;
  if (!isCall(parent) || position === -1) return [];
  const indirect = indirection(project, parent.expression);
  if (indirect && position === 0)
    return calleesOf(project, indirect.target).flatMap(
      ({ body }) => body?.parameters.filter(({ name }) => keyOf(name) === 'this') ?? [],
    );
  if (indirect?.form === 'apply') return [];
  return calleesOf(project, indirect?.target ?? parent.expression)
    .flatMap(({ body, bound }) => (body && parametersOf(body)[bound.length + position - (indirect ? 1 : 0)]) ?? [])
    .filter(({ dotDotDotToken }) => !dotDotDotToken);
}

/** The mentions of a function's own `this`. */
function usesOfThis(owner: ts.Node): ts.Node[] {
  const uses: ts.Node[] = [];
  walk(owner, (node) => {
    if (node.kind === ts.SyntaxKind.ThisKeyword) uses.push(node);
    return node === owner || ts.isArrowFunction(node) || !(ts.isFunctionLike(node) || ts.isClassLike(node));
  });
  return uses;
}

/** Those of a property are sought in its own file alone. */
function usesOf({ checker }: Project, alias: Alias, name: ts.Identifier | ts.PrivateIdentifier): ts.Node[] {
  if (ts.isParameter(alias) && name.text === 'this') return usesOfThis(alias.parent);
  const isNamed = isVariableDeclaration(alias) || ts.isFunctionDeclaration(alias);
  const uses: ts.Node[] = isNamed ? [...referencesTo(checker, alias, (each) => each !== name)] : [];
  const file = alias.getSourceFile();
  const isProperty = !isNamed || ts.isParameterPropertyDeclaration(alias, alias.parent);
  if (!isProperty || file.isDeclarationFile) return uses;
  for (let at = file.text.indexOf(name.text); at !== -1; at = file.text.indexOf(name.text, at + name.text.length)) {
    const node = nodeAt(file, at);
    const { parent } = node;
    const isAccessed =
      ts.isMemberName(node) && node.text === name.text && ts.isPropertyAccessExpression(parent) && parent.name === node;
    if (isAccessed && symbolOf(checker, parent)?.declarations?.includes(alias)) uses.push(parent);
  }
  return uses;
}

/** The checker lets `{ ...item, size: 0 }` pass for the generic type of `item`, as if that had been written to. */
function storesInCopy({ checker }: Project, spread: ts.SpreadAssignment): Store[] {
  if (!(checker.getTypeAtLocation(spread.expression).flags & ts.TypeFlags.TypeParameter)) return [];
  return spread.parent.properties
    .filter(({ pos }) => pos > spread.pos)
    .map(({ name }) => ({ path: [keyOf(name) ?? ELEMENT] }));
}

/** What a standard method of this name stores in its array or collection. */
export function storesOfMethod(name: string): readonly Store[] {
  return BY_METHOD.get(name) ?? [];
}

class Search {
  readonly #seen = new Set<ts.Node>();

  constructor(readonly project: Project) {}

  ofDeclaration(declaration: Alias | undefined): Store[] {
    if (!declaration || this.#seen.has(declaration)) return [];
    this.#seen.add(declaration);
    const { name } = declaration;
    if (!name) return [];
    const isCalled = isGiver(declaration) && !ts.isGetAccessor(declaration);
    if (ts.isMemberName(name))
      return usesOf(this.project, declaration, name).flatMap((use) => {
        const stores = isCalled ? (isCall(use.parent) ? this.#ofUse(use.parent) : []) : this.#ofUse(use);
        return stores.map((store) => ({ ...store, use }));
      });
    const elements: readonly ts.ArrayBindingElement[] =
      ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name) ? name.elements : [];
    return elements
      .filter(ts.isBindingElement)
      .flatMap((element) => within(keyOfElement(element) ?? ELEMENT, this.ofDeclaration(element)));
  }

  ofThis(method: FunctionWithBody): Store[] {
    if (this.#seen.has(method.body)) return [];
    this.#seen.add(method.body);
    return usesOfThis(method).flatMap((use) => this.#ofUse(use));
  }

  #ofMethod(method: string, call: ts.CallExpression): readonly Store[] {
    const [first] = call.arguments;
    if (/^(?:get|at|find|pop|shift)$/.test(method))
      return [...within(ELEMENT, this.#ofUse(call)), ...(BY_METHOD.get(method) ?? [])];
    const own = calleesOf(this.project, call.expression).flatMap(({ body }) =>
      body && !ts.isArrowFunction(body) ? [body] : [],
    );
    if (own.length > 0) return own.flatMap((each) => this.ofThis(each));
    if (VISITING_METHODS.has(method) && first && isFunctionValue(first))
      return [...within(ELEMENT, this.ofDeclaration(first.parameters[0])), ...this.ofDeclaration(first.parameters[2])];
    return method === 'splice' && call.arguments.length <= 2 ? [LENGTH] : storesOfMethod(method);
  }

  #ofUse(mention: ts.Node): readonly Store[] {
    const use = withWrappers(mention);
    const { parent } = use;
    if (isAccess(parent) && parent.expression === use) {
      const key = accessedKey(parent) ?? ELEMENT;
      if (
        isWritten(parent) &&
        ts.isElementAccessExpression(parent) &&
        isHeldByKey(this.project.checker, parent.argumentExpression)
      )
        return [];
      if (isWritten(parent)) return key === 'length' ? [LENGTH] : [{ path: [key] }];
      const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
      return isCalled ? this.#ofMethod(String(key), parent.parent) : within(key, this.#ofUse(parent));
    }
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return within(ELEMENT, this.ofDeclaration(parent.initializer.declarations[0]));
    if (isCall(parent) && parent.arguments?.[0] === use && isMerge(this.project, parent)) return [ITEM];
    if (ts.isSpreadAssignment(parent)) return storesInCopy(this.project, parent);
    return aliasesOf(this.project, use).flatMap((alias) => this.ofDeclaration(alias));
  }
}

/** What a method stores in its own object. */
export const storesThroughThis = memoizePair((project: Project, method: FunctionWithBody): readonly Store[] =>
  new Search(project).ofThis(method),
);

/** It follows the object into other variables, into properties and into the functions that are given it. */
export const storesThrough = memoizePair((project: Project, declaration: Alias): readonly Store[] =>
  new Search(project).ofDeclaration(declaration),
);
