/** The one resolver of callees: an expression is exactly this function, one of these, or unknown. */
import ts from 'typescript';
import { componentWrappedBy } from './frameworks.js';
import { LIMITS } from './limits.js';
import { memoize, memoizePair, once } from './memo.js';
import { mayBeMerged } from './merges.js';
import { isChangedInPlace, useOfObject } from './mutation.js';
import { literalOf, LOGICAL } from './operators.js';
import { membersNamed } from './outline.js';
import type { Project } from './project.js';
import { isFunctionAssignedIn, referencesTo } from './references.js';
import {
  declarationsNamed,
  firstValueOf,
  isDecorated,
  isFinalMember,
  isNewInstance,
  makerOf,
  surenessOf,
  type Sureness,
} from './replacements.js';
import { declarationOf, isStandard, propertyOf, staticSymbolOf, symbolOf } from './symbols.js';
import {
  accessedKey,
  baseOf,
  hasBody,
  hasModifier,
  isAccess,
  isConst,
  isFunctionValue,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  valueOf,
  type Access,
  type FunctionWithBody,
} from './syntax.js';
import { literalOfType, membersOfType } from './types.js';

/** The stretch of a function value's way along which its type stays the same. */
export interface Trace {
  /** The expression whose type has the function's signature. */
  readonly expression: ts.Expression;
  /** The variables and properties on the way, whose tags speak of it. */
  readonly holders: readonly ts.Node[];
  /** The arguments that `bind` has given it. */
  readonly bound: readonly ts.Expression[];
  /** The checker gives `c ? f : g` the type of `f` alone if both have the same parameters. */
  readonly isOneOfSeveral: () => boolean;
  /** The function in which it ends. */
  readonly body: FunctionWithBody | undefined;
  /** That the value is what the stretch ends in. It may take a search of the program, so ask last. */
  readonly sureness: () => Sureness;
  /** Where the value comes from, if the stretch ends at a written type or at a choice. */
  readonly sources: () => readonly ts.Expression[];
}

const SURENESS: readonly Sureness[] = ['unsure', 'unreplaced', 'final'];

function leastSure(all: readonly (() => Sureness)[]): () => Sureness {
  const least = (sofar: Sureness, next: () => Sureness): Sureness =>
    sofar === 'unsure' || SURENESS.indexOf(sofar) < SURENESS.indexOf(next()) ? sofar : next();
  return once(() => all.reduce(least, 'final'));
}

/** `f` in `f.call`, `f.apply` or `f.bind`. */
export function indirection(
  { checker, program }: Project,
  callee: ts.Expression,
): { form: 'call' | 'apply' | 'bind'; target: ts.Expression } | undefined {
  const inner = unwrap(callee);
  const form = isAccess(inner) ? accessedKey(inner) : undefined;
  if (!isAccess(inner) || (form !== 'call' && form !== 'apply' && form !== 'bind')) return undefined;
  const symbol = symbolOf(checker, inner);
  const owner = symbol?.valueDeclaration?.parent;
  const isOfFunctions = owner !== undefined && ts.isInterfaceDeclaration(owner) && owner.name.text.endsWith('Function');
  return isOfFunctions && isStandard(program, symbol) ? { form, target: inner.expression } : undefined;
}

function declarationsBehind(checker: ts.TypeChecker, name: ts.Expression): readonly ts.Declaration[] {
  const declarations = declarationsNamed(checker, name);
  const [element] = declarations;
  if (!element || !ts.isBindingElement(element) || element.initializer) return declarations;
  const key = keyOf(element.propertyName ?? element.name) ?? '';
  return propertyOf(checker, checker.getTypeAtLocation(element.parent), key)?.declarations ?? declarations;
}

/** The one declaration that has a value. The member of a union has those of several types. */
function implementationAmong(
  declarations: readonly ts.Declaration[],
  isAssignedTo: boolean,
): ts.NamedDeclaration | undefined {
  const values = declarations.filter(
    (node) =>
      !ts.isInterfaceDeclaration(node) &&
      !ts.isModuleDeclaration(node) &&
      !ts.isTypeAliasDeclaration(node) &&
      (isAssignedTo ? !ts.isGetAccessor(node) : !ts.isSetAccessor(node)),
  );
  const [own, another] = values.filter((node) => !ts.isFunctionLike(node) || hasBody(node));
  return !another && values.every(({ parent }) => parent === own?.parent) ? own : undefined;
}

/** Whether a declaration whose type is inferred from its first value may hold another function by now. */
function mayHoldAnother(checker: ts.TypeChecker, declaration: ts.Declaration, use: ts.Node): boolean {
  if (typeNodeOf(declaration)) return false;
  if (ts.isParameter(declaration)) return true;
  if (ts.isBindingElement(declaration)) return declaration.initializer !== undefined;
  const value = valueOf(declaration);
  if (ts.isVariableDeclaration(declaration))
    return !value || (!isConst(declaration) && referencesTo(checker, declaration, isWritten).length > 0);
  if (
    !ts.isPropertyAssignment(declaration) &&
    !ts.isShorthandPropertyAssignment(declaration) &&
    !ts.isPropertyDeclaration(declaration)
  )
    return false;
  // The tags of a function that is written in a property speak of the property.
  if (!value || isFunctionValue(unwrap(value))) return !value;
  const files = new Set([declaration.getSourceFile(), use.getSourceFile()]);
  return [...files].some((file) => isFunctionAssignedIn(checker, file, declaration));
}

/** The entries that `table[key]` can give, if the table is written out and never changed. */
function entriesOfTable({ checker }: Project, access: Access): ts.Expression[] {
  const holder = declarationOf(checker, access.expression);
  const isVariable = holder && ts.isVariableDeclaration(holder);
  const table = makerOf(checker, access.expression);
  if (
    isVariable &&
    useOfObject(checker, holder) !== 'reads' &&
    (typeNodeOf(holder) || isChangedInPlace(checker, holder))
  )
    return [];
  const key = accessedKey(access);
  const types = ts.isElementAccessExpression(access)
    ? membersOfType(checker.getTypeAtLocation(access.argumentExpression))
    : [];
  const listed = types.map((type) => literalOfType(checker, type));
  const isChosen = (name: string | undefined): boolean =>
    key === undefined ? listed.some((each) => !each || String(each.value) === name) : name === key;
  if (ts.isArrayLiteralExpression(table))
    return table.elements.some(ts.isSpreadElement) ? [] : table.elements.filter((_, at) => isChosen(String(at)));
  if (!ts.isObjectLiteralExpression(table) || table.properties.some(({ name }) => keyOf(name) === undefined)) return [];
  const values = table.properties.filter(({ name }) => isChosen(keyOf(name))).map(valueOf);
  return values.every((value) => value !== undefined) ? values : [];
}

function armsOf(node: ts.Expression): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  const operator = ts.isBinaryExpression(node) ? LOGICAL[node.operatorToken.kind] : undefined;
  if (!operator || !ts.isBinaryExpression(node)) return undefined;
  return operator === '&&' ? [node.right] : [node.left, node.right];
}

class Tracer {
  readonly #project: Project;
  readonly #holders: ts.Node[] = [];
  readonly #sureness: (() => Sureness)[] = [];
  readonly #doubts: (() => boolean)[] = [];
  #expression: ts.Expression;
  #bound: readonly ts.Expression[] = [];
  #body: FunctionWithBody | undefined;
  #sources: Trace['sources'] = () => [];

  constructor(project: Project, start: ts.Expression) {
    this.#project = project;
    this.#expression = start;
  }

  trace(): Trace {
    let node: ts.Expression | undefined = this.#expression;
    const seen = new Set<ts.Node>();
    for (; node && !seen.has(node); node = this.#step(unwrap(node))) seen.add(node);
    const [expression, doubts] = [this.#expression, this.#doubts];
    return {
      expression,
      holders: this.#holders,
      bound: this.#bound,
      body: this.#body,
      isOneOfSeveral: once(() => doubts.some((doubt) => doubt()) || mayBeMerged(this.#project.checker, expression)),
      sureness: leastSure(this.#sureness),
      sources: once(this.#sources),
    };
  }

  /** Gives the expression to go on from. */
  #step(node: ts.Expression): ts.Expression | undefined {
    if (isFunctionValue(node) || ts.isClassExpression(node)) return this.#enter(node);
    if (node.kind === ts.SyntaxKind.SuperKeyword) {
      const owner = ts.findAncestor(node, ts.isClassLike);
      return owner && baseOf(owner)?.expression;
    }
    if (ts.isCallExpression(node)) {
      const component = componentWrappedBy(this.#project.checker, node);
      if (component) return component;
      const binding = indirection(this.#project, node.expression);
      if (binding?.form !== 'bind' || node.arguments.some(ts.isSpreadElement)) return undefined;
      this.#bound = [...node.arguments.slice(1), ...this.#bound];
      return (this.#expression = binding.target);
    }
    if (lastName(node) !== undefined) return this.#stepOverName(node);
    const arms = armsOf(node);
    if (arms ?? isAccess(node)) this.#doubts.push(() => true);
    this.#sources = () => arms ?? (isAccess(node) ? entriesOfTable(this.#project, node) : []);
    return undefined;
  }

  #stepOverName(name: ts.Expression): ts.Expression | undefined {
    const project = this.#project;
    const declarations = declarationsBehind(project.checker, name);
    const own = implementationAmong(declarations, isAccess(name) && isWritten(name));
    this.#holders.push(...declarations.filter((each) => !ts.isFunctionLike(each) && !ts.isParameter(each)));
    const [first] = declarations;
    if (first && mayHoldAnother(project.checker, first, name)) {
      this.#doubts.push(() => true);
      return undefined;
    }
    const value = own && firstValueOf(own);
    if (!own || !(value ?? (hasBody(own) || ts.isClassLike(own)))) {
      if (isAccess(name)) this.#sources = () => entriesOfTable(project, name);
      return undefined;
    }
    const sureness = once(() => (declarations.some(isDecorated) ? 'unsure' : surenessOf(project, name, own)));
    this.#sureness.push(sureness);
    if (!value) return ts.isGetAccessor(own) ? undefined : this.#enter(own);
    if (!typeNodeOf(own) || isFunctionValue(unwrap(value))) return value;
    this.#sources = () => (sureness() === 'unsure' ? [] : [value]);
    return undefined;
  }

  /** A class with no constructor has that of its base. */
  #enter(node: ts.Node): ts.Expression | undefined {
    const members: readonly ts.Node[] = ts.isClassLike(node)
      ? node.members.filter(ts.isConstructorDeclaration)
      : [node];
    this.#body = members.find(hasBody);
    return ts.isClassLike(node) && !this.#body ? baseOf(node)?.expression : undefined;
  }
}

/** Follows a function value back as far as its type tells which function it is. */
export const trace = memoizePair((project: Project, start: ts.Expression): Trace => new Tracer(project, start).trace());

function isAbsent(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isIdentifier(node) ? node.text === 'undefined' : literalOf(node) !== undefined;
}

/** Each function that an expression can be. One of which only a type is known has no body. */
export const calleesOf = memoizePair((project: Project, start: ts.Expression): readonly Trace[] => {
  const seen = new Set<ts.Node>([start]);
  const ends: Trace[] = [];
  const pending = [trace(project, start)];
  for (const outer of pending) {
    const sources = outer.body || seen.size > LIMITS.callees ? [] : outer.sources();
    if (sources.length === 0) ends.push(outer);
    for (const source of sources) {
      if (isAbsent(source) || seen.has(source)) continue;
      seen.add(source);
      const inner = trace(project, source);
      pending.push({
        ...inner,
        bound: [...inner.bound, ...outer.bound],
        sureness: leastSure([outer.sureness, inner.sureness]),
      });
    }
  }
  return ends;
});

const hasFinalMember = memoize((members: readonly ts.Node[]) =>
  members.some(
    (member) => isFinalMember(member) || (ts.isClassElement(member) && hasModifier(member, ts.ModifierFlags.Static)),
  ),
);

/** Spares the checker most calls of methods. */
function mayBeFinal({ checker, program }: Project, callee: ts.Expression): boolean {
  if (!isAccess(callee)) return !ts.isCallExpression(callee);
  return (
    hasFinalMember(membersNamed(program, accessedKey(callee) ?? '')) ||
    staticSymbolOf(checker, callee) !== undefined ||
    isNewInstance(checker, callee.expression)
  );
}

/** The one function that a callee is, if no code at all can put another in its place. */
export function finalCalleeOf(project: Project, callee: ts.Expression): FunctionWithBody | undefined {
  if (!mayBeFinal(project, unwrap(callee))) return undefined;
  const [only, another] = calleesOf(project, callee);
  return only?.body && !another && only.bound.length === 0 && only.sureness() === 'final' ? only.body : undefined;
}
