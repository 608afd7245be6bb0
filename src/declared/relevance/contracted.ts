/**
 * Finds the declarations that may carry a contract, built-ins aside: those that state one, and those whose written
 * type mentions one that carries. It follows names and asks the checker for no type, so it errs towards too many.
 */
import ts from 'typescript';
import type { Sought } from '../../program/namesakes.js';
import { isOnTopLevel, mentionsOf, outlineOf } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { symbolOf } from '../../program/symbols.js';
import { hasModifier, isAccess, keyOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { locationsOf, type Locations } from '../../sources/locations.js';
import { schemaReaderOf } from '../../sources/schemas/reader/index.js';
import { nameOfSubject, subjectBehind, subjectOf, type Subject } from '../../sources/subjects.js';

export interface Contracted {
  /** The declarations, and the nodes within them that lead to the contract. */
  readonly nodes: ReadonlySet<ts.Node>;
  /** Of the members among them. A member also carries what it inherits, and inherits it by its name. */
  readonly names: ReadonlySet<string>;
  /** Calls that demand something of an argument, though no declaration says so. */
  readonly sites: ReadonlySet<ts.Node>;
  /** The program has contracts besides the built-in ones, which may turn up in any type that is not written out. */
  readonly hasOwnContracts: boolean;
  readonly nodiscard: Locations['nodiscard'];
}

function isType(node: ts.Node): boolean {
  return (
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isClassLike(node) ||
    ts.isJSDocTypedefTag(node) ||
    ts.isJSDocCallbackTag(node)
  );
}

function isNamedFunction(subject: Subject): boolean {
  const isNamed = nameOfSubject(subject) !== undefined && !ts.isParameter(subject.named);
  return subject.kind === 'function' && (isNamed || ts.isConstructorDeclaration(subject.declaration));
}

class Search {
  readonly nodes = new Set<ts.Node>();
  readonly names = new Set<string>();
  readonly #project: Project;
  readonly #countsMethods: boolean;
  /** The declarations that make a mention of them carry. */
  readonly #named = new Set<ts.Node>();
  /** Their names, as far as the mentions have not been gone through yet. */
  #fresh = new Set<string>();
  #pending: ts.Node[] = [];

  constructor(project: Project, countsMethods: boolean) {
    this.#project = project;
    this.#countsMethods = countsMethods;
  }

  spreadFrom(starts: readonly ts.Node[]): void {
    this.#pending = [...starts];
    while (this.#pending.length > 0) {
      for (let node = this.#pending.pop(); node; node = this.#pending.pop()) this.#climb(node);
      this.#follow(mentionsOf(this.#project.program, this.#fresh));
      this.#fresh = new Set();
    }
  }

  #follow(mentions: readonly ts.Node[]): void {
    for (const mention of mentions) if (!this.nodes.has(mention) && this.#carries(mention)) this.#pending.push(mention);
  }

  #carries(mention: ts.Node): boolean {
    // `Response` is both a type and a value, with nothing in common.
    const { parent } = ts.isQualifiedName(mention.parent) || isAccess(mention.parent) ? mention.parent : mention;
    const isOfType = ts.isTypeReferenceNode(parent) || ts.isExpressionWithTypeArguments(parent);
    const declarations = symbolOf(this.#project.checker, mention)?.declarations ?? [];
    return declarations.some(
      (node) => this.#named.has(node) && (!isOfType || isType(node) || ts.isTypeParameterDeclaration(node)),
    );
  }

  #announce(declaration: ts.Node, name: string | undefined, reach: 'program' | 'file'): void {
    if (name === undefined || this.#named.has(declaration)) return;
    this.#named.add(declaration);
    if (reach === 'file') return this.#follow(outlineOf(declaration.getSourceFile()).mentions.get(name) ?? []);
    this.#fresh.add(name);
    // Any declaration will do: the function only looks for modifiers on it.
    if (hasModifier(declaration as ts.Declaration, ts.ModifierFlags.Default)) this.#fresh.add('default');
  }

  #climb(start: ts.Node): void {
    for (let node = start; !ts.isSourceFile(node) && !this.nodes.has(node); node = node.parent) {
      this.nodes.add(node);
      this.#passOnRenamed(node);
      const subject = ts.isParameter(node) ? undefined : subjectBehind(node);
      if (subject) this.#passOn(subject);
      // A contract on a method is met where the method is called, and not where its object is handed over.
      const isLast = subject?.named === node && ((isNamedFunction(subject) && !this.#countsMethods) || isType(node));
      if (isLast || ts.isStatement(node) || ts.isVariableDeclaration(node)) return;
    }
  }

  #passOnRenamed(node: ts.Node): void {
    if (ts.isExportSpecifier(node) || ts.isExportAssignment(node) || ts.isImportEqualsDeclaration(node))
      this.#announce(node, keyOf(node.name) ?? 'default', 'program');
    if (
      ts.isImportSpecifier(node) ||
      ts.isImportClause(node) ||
      ts.isTypeParameterDeclaration(node) ||
      ts.isParameter(node)
    )
      this.#announce(node, keyOf(node.name), 'file');
  }

  #passOn(subject: Subject): void {
    const { declaration, named } = subject;
    // A comment is reached from the statement around a variable, or from the variable that holds a function.
    if (!this.nodes.has(declaration)) this.#pending.push(declaration);
    if (ts.isConstructorDeclaration(declaration)) return this.#passOnProperties(declaration);
    const name = ts.isParameter(named) ? undefined : nameOfSubject(subject);
    const isLocal = ts.isVariableDeclaration(named) && !isOnTopLevel(named);
    this.#announce(named, name, isLocal ? 'file' : 'program');
    if (name !== undefined && !isLocal && !isType(named)) this.names.add(name);
  }

  #passOnProperties(constructor: ts.ConstructorDeclaration): void {
    for (const parameter of constructor.parameters) {
      if (!ts.isParameterPropertyDeclaration(parameter, constructor)) continue;
      this.names.add(parameter.name.text);
      this.#pending.push(constructor.parent);
    }
  }
}

/** With `countsMethods`, an object carries the contracts of its methods too, which count where it is given another type. */
export function findContracted(catalogue: Catalogue, countsMethods = false): Contracted {
  const { nodes: stated, nodiscard } = locationsOf(catalogue);
  const search = new Search(catalogue.context, countsMethods);
  // Schemas would lead the comparison of types through every framework that they meet, to find only unproven sites.
  const reader = countsMethods ? undefined : schemaReaderOf(catalogue.context);
  const { declarations = [], values = [], defaults = [] } = reader?.uses() ?? {};
  search.spreadFrom([...stated, ...declarations]);
  for (const value of values) search.nodes.add(value);
  const { nodes, names } = search;
  return { nodes, names, sites: new Set(defaults), hasOwnContracts: nodes.size + defaults.length > 0, nodiscard };
}

export function contractedCallees({ nodes, names }: Contracted): Sought<true> {
  return {
    inDeclaration(declaration) {
      const subject = ts.isParameter(declaration) ? undefined : subjectOf(declaration);
      return nodes.has(declaration) || (subject !== undefined && nodes.has(subject.declaration)) || undefined;
    },
    byName: (name) => names.has(name) || undefined,
  };
}
