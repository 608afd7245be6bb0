/** Finds what a callee could be, from names alone. To know what it is takes types, which cost far more. */
import ts from 'typescript';
import { componentWrappedBy } from './frameworks.js';
import { memoizePair, remember, rememberAcyclic } from './memo.js';
import { LOGICAL } from './operators.js';
import { lastPartOf, membersNamed, outlineOf } from './outline.js';
import type { Project } from './project.js';
import { exportOf, symbolOf } from './symbols.js';
import { baseOf, isAccess, keyOf, lastName, typeNodeOf, unwrap, valueOf } from './syntax.js';

/** What is looked for. Each function gives undefined for a candidate that is not it. */
export interface Sought<T> {
  readonly inDeclaration: (declaration: ts.Node) => T | undefined;
  /** For a member that only typings may declare. `owner` is what it is taken from, if that is written. */
  readonly byName?: (name: string, owner: ts.Expression | undefined) => T | undefined;
  /** Whether `wrap(f)` may be `f`. It has the type of `f` if the wrapper is generic, but never its body. */
  readonly seesThroughWrappers?: boolean;
}

const INDIRECT = new Set(['call', 'apply', 'bind']);
const NONE: readonly never[] = [];

const outerSymbols = memoizePair<ts.TypeChecker, ts.SourceFile, Map<string, ts.Symbol | undefined>>(() => new Map());

/** As `staticSymbolOf`, but a name that no inner scope declares is looked up once for its whole file. */
function symbolNamedBy(checker: ts.TypeChecker, node: ts.Expression): ts.Symbol | undefined {
  if (ts.isPropertyAccessExpression(node))
    return exportOf(checker, symbolNamedBy(checker, node.expression), node.name.text);
  if (!ts.isIdentifier(node)) return undefined;
  const file = node.getSourceFile();
  if (file.isDeclarationFile || outlineOf(file).innerNames.has(node.text)) return symbolOf(checker, node);
  return remember(outerSymbols(checker, file), node.text, () => symbolOf(checker, node));
}

function both<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  return [...new Set([...first, ...second])];
}

/** Follows callees through aliases, bases and members of the same name, and collects what it seeks on the way. */
export class Namesakes<T> {
  readonly #project: Project;
  readonly #sought: Sought<T>;
  readonly #known = new Map<ts.Symbol | ts.Node | string, readonly T[]>();

  constructor(project: Project, sought: Sought<T>) {
    this.#project = project;
    this.#sought = sought;
  }

  /** Callees of one name mostly get the very same list, so that what is worked out from it can be kept. */
  of(callee: ts.Expression): readonly T[] {
    const node = unwrap(callee);
    if (!ts.isIdentifier(node) && !isAccess(node)) return this.#ofUnnamed(node);
    const symbol = symbolNamedBy(this.#project.checker, node);
    if (symbol || !isAccess(node)) return this.#ofSymbol(symbol);
    const name = lastName(node) ?? '';
    if (ts.isElementAccessExpression(node))
      return both(this.#ofMember(name, node.expression), this.#ofEntries(node.expression));
    return both(this.#ofMember(name, node.expression), INDIRECT.has(name) ? this.of(node.expression) : NONE);
  }

  /** All that a table which is written out holds. */
  #ofEntries(table: ts.Expression): readonly T[] {
    const declaration = symbolNamedBy(this.#project.checker, table)?.valueDeclaration;
    const literal = unwrap((declaration && valueOf(declaration)) ?? table);
    const entries = ts.isObjectLiteralExpression(literal)
      ? literal.properties
      : ts.isArrayLiteralExpression(literal)
        ? literal.elements
        : undefined;
    return entries ? this.#ofAll(literal, entries) : NONE;
  }

  #ofUnnamed(node: ts.Expression): readonly T[] {
    if (node.kind === ts.SyntaxKind.SuperKeyword) return this.#ofBase(ts.findAncestor(node, ts.isClassLike));
    if (ts.isConditionalExpression(node)) return both(this.of(node.whenTrue), this.of(node.whenFalse));
    if (ts.isBinaryExpression(node) && LOGICAL[node.operatorToken.kind])
      return both(this.of(node.left), this.of(node.right));
    return ts.isCallExpression(node) ? this.#ofResult(node) : this.#ofDeclaration(node);
  }

  #ofResult(call: ts.CallExpression): readonly T[] {
    if (lastName(call.expression) === 'bind') return this.of(call.expression);
    const component = componentWrappedBy(this.#project.checker, call);
    if (component) return this.of(component);
    const [wrapped] = call.arguments;
    return this.#sought.seesThroughWrappers && wrapped && lastName(wrapped) !== undefined ? this.of(wrapped) : NONE;
  }

  #ofAll(key: ts.Symbol | ts.Node | string, declarations: readonly ts.Node[]): readonly T[] {
    return rememberAcyclic(this.#known, key, NONE, () => {
      const found = new Set<T>();
      for (const node of declarations) for (const each of this.#ofDeclaration(node)) found.add(each);
      return found.size > 0 ? [...found] : NONE;
    });
  }

  #ofSymbol(symbol: ts.Symbol | undefined): readonly T[] {
    return symbol ? (this.#known.get(symbol) ?? this.#ofAll(symbol, symbol.declarations ?? [])) : NONE;
  }

  #ofMember(name: string, owner?: ts.Expression): readonly T[] {
    const named = this.#sought.byName?.(name, owner);
    if (named !== undefined) return [named];
    return this.#known.get(name) ?? this.#ofAll(name, membersNamed(this.#project.program, name));
  }

  #ofBase(owner: ts.ClassLikeDeclaration | undefined): readonly T[] {
    const base = owner && baseOf(owner);
    return base ? both(this.#ofDeclaration(base), this.of(base.expression)) : NONE;
  }

  #ofDeclaration(node: ts.Node): readonly T[] {
    const own = this.#sought.inDeclaration(node);
    return both(own === undefined ? NONE : [own], this.#behind(node));
  }

  /** What a declaration stands for. */
  #behind(node: ts.Node): readonly T[] {
    if (ts.isClassLike(node)) {
      const own = node.members.filter(ts.isConstructorDeclaration);
      return own.length > 0 ? own.flatMap((each) => this.#ofDeclaration(each)) : this.#ofBase(node);
    }
    if (ts.isIdentifier(node)) return this.of(node);
    if (ts.isExportSpecifier(node)) return this.#ofSymbol(symbolOf(this.#project.checker, node.name));
    if (ts.isBindingElement(node)) {
      const { parent: pattern, propertyName, name } = node;
      const key = ts.isObjectBindingPattern(pattern) ? keyOf(propertyName ?? name) : undefined;
      return key === undefined ? NONE : this.#ofMember(key, valueOf(pattern.parent));
    }
    const type = typeNodeOf(node);
    // In JavaScript, `exports.f = ...` is a declaration.
    const value = valueOf(isAccess(node) ? node.parent : node);
    const queried = type && ts.isTypeQueryNode(type) ? keyOf(lastPartOf(type.exprName)) : undefined;
    return both(queried === undefined ? NONE : this.#ofMember(queried), value ? this.of(value) : NONE);
  }
}
