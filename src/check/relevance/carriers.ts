/**
 * Finds the declarations that may carry a contract: those that state one, and those whose written type mentions one
 * that carries. It goes by name and asks the checker nothing, so it errs, but only towards too many.
 */
import ts from 'typescript';
import { isOnTopLevel, membersNamed, mentionsOf, outlineOf, typeOfName } from '../../program/outline.js';
import { hasModifier, keyOf } from '../../program/syntax.js';
import { BUILTIN_ENTRIES, builtinNames, isOfPlatform } from '../../sources/builtins/index.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { stepsOf } from '../../sources/qualified-names.js';
import { nameOfSubject, subjectBehind, subjectOf, type Subject } from '../../sources/subjects.js';
import { whereaboutsOf } from '../../sources/whereabouts.js';

export interface Carriers {
  /** The declarations, and the nodes within them that lead to the contract. */
  readonly nodes: ReadonlySet<ts.Node>;
  /** Of the members among them. A member also carries what it inherits, and inherits it by its name. */
  readonly names: ReadonlySet<string>;
  /** The names that show an object literal to be worth a look wherever it stands. */
  readonly keys: ReadonlySet<string>;
  /** The program has contracts besides the built-in ones, which may turn up in any type that is not written out. */
  readonly hasOwnContracts: boolean;
  readonly hasNodiscardType: boolean;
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

class Search {
  readonly nodes = new Set<ts.Node>();
  readonly names = new Set<string>();
  readonly #program: ts.Program;
  readonly #announced = new Set<string>();
  #fresh = new Set<string>();
  #pending: ts.Node[] = [];

  constructor(program: ts.Program) {
    this.#program = program;
  }

  addName(name: string): void {
    this.names.add(name);
    this.#announce(typeOfName(name));
  }

  spreadFrom(starts: readonly ts.Node[]): void {
    this.#pending = [...starts];
    do {
      for (let node = this.#pending.pop(); node; node = this.#pending.pop()) this.#climb(node);
      this.#pending = mentionsOf(this.#program, this.#fresh);
      this.#fresh = new Set();
    } while (this.#pending.length > 0);
  }

  #announce(name: string): void {
    if (!this.#announced.has(name)) this.#fresh.add(name);
    this.#announced.add(name);
  }

  #announceWithin(file: ts.SourceFile, ...names: string[]): void {
    for (const mention of names.flatMap((name) => outlineOf(file).mentions.get(name) ?? []))
      this.#pending.push(mention);
  }

  #climb(start: ts.Node): void {
    for (let node = start; !ts.isSourceFile(node) && !this.nodes.has(node); node = node.parent) {
      this.nodes.add(node);
      this.#passOnRenamed(node);
      const subject = ts.isParameter(node) ? undefined : subjectBehind(node);
      if (subject) this.#passOn(subject);
      // A contract on a method is met where the method is called, and not where its object is handed over.
      const isLast = subject?.kind === 'function' ? subject.named === node && this.#isMethod(subject) : isType(node);
      if (isLast || ts.isStatement(node) || ts.isVariableDeclaration(node) || ts.isImportSpecifier(node)) return;
    }
  }

  #isMethod(subject: Subject): boolean {
    return nameOfSubject(subject) !== undefined || ts.isConstructorDeclaration(subject.declaration);
  }

  #passOnRenamed(node: ts.Node): void {
    if (ts.isExportSpecifier(node) || ts.isExportAssignment(node) || ts.isImportEqualsDeclaration(node)) {
      const name = keyOf(node.name) ?? 'default';
      this.#announce(name);
      this.#announce(typeOfName(name));
    }
    const isLocal =
      ts.isImportSpecifier(node) ||
      ts.isImportClause(node) ||
      ts.isTypeParameterDeclaration(node) ||
      ts.isParameter(node);
    const name = isLocal ? keyOf(node.name) : undefined;
    if (name !== undefined) this.#announceWithin(node.getSourceFile(), name, typeOfName(name));
  }

  #passOn(subject: Subject): void {
    const { declaration, named } = subject;
    const isConstructor = ts.isConstructorDeclaration(declaration);
    const name = isConstructor ? declaration.parent.name?.text : nameOfSubject(subject);
    // A comment or a decorator is reached from its function, or from the statement around a variable.
    if (!this.nodes.has(declaration)) this.#pending.push(declaration);
    if (isConstructor) this.#passOnProperties(declaration);
    // Any declaration will do: the function only looks for modifiers on it.
    if (hasModifier(named as ts.Declaration, ts.ModifierFlags.Default)) this.#announce('default');
    if (name === undefined || ts.isParameter(named)) return;
    if (isType(named)) this.#announce(name);
    else if (!ts.isVariableDeclaration(named) || isOnTopLevel(named)) this.addName(name);
    else this.#announceWithin(named.getSourceFile(), typeOfName(name));
  }

  #passOnProperties(constructor: ts.ConstructorDeclaration): void {
    for (const parameter of constructor.parameters) {
      if (!ts.isParameterPropertyDeclaration(parameter, constructor)) continue;
      this.addName(parameter.name.text);
      this.#pending.push(constructor.parent);
    }
  }
}

const BUILTIN_MEMBERS = BUILTIN_ENTRIES.map(({ name }) => stepsOf(name).slice(-2));

/** The built-in properties that are met in object literals, as opposed to those of the platform's live objects. */
function builtinOptions(program: ts.Program): ts.PropertySignature[] {
  return BUILTIN_MEMBERS.flatMap(([owner, name]) =>
    (name === undefined ? [] : membersNamed(program, name))
      .filter(ts.isPropertySignature)
      .filter(({ parent }) => ts.isInterfaceDeclaration(parent) && parent.name.text === owner)
      .filter((node) => subjectOf(node)?.kind === 'value' && isPlainData(node.parent) && isOfPlatform(program, node)),
  );
}

function isPlainData({ members }: ts.InterfaceDeclaration | ts.TypeLiteralNode): boolean {
  return members.every((member) => !ts.isMethodSignature(member) || member.questionToken);
}

export function findCarriers(catalogue: Catalogue): Carriers {
  const { context } = catalogue;
  const { nodes: stated, hasNodiscardType } = whereaboutsOf(catalogue);
  const search = new Search(context.program);
  search.spreadFrom(stated);
  const options = context.settings.sources.builtins ? builtinOptions(context.program) : [];
  const keys = new Set([...search.names, ...options.flatMap(({ name }) => keyOf(name) ?? [])]);
  for (const name of builtinNames(context)) search.addName(name);
  search.spreadFrom(options);
  return { nodes: search.nodes, names: search.names, keys, hasOwnContracts: stated.length > 0, hasNodiscardType };
}
