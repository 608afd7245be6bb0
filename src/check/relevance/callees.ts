/** Tells whether a callee is, by its own name or by another, a function that may have a contract. */
import ts from 'typescript';
import { rememberAcyclic } from '../../program/memo.js';
import { lastPartOf, membersNamed } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, keyOf, lastName, typeNodeOf, unwrap, valueOf } from '../../program/syntax.js';
import { isOfPlatform } from '../../sources/builtins/index.js';
import { nameOfSubject, subjectOf } from '../../sources/subjects.js';
import type { Carriers } from './carriers.js';

const INDIRECT = new Set(['call', 'apply', 'bind']);

export class Callees {
  readonly #known = new Map<ts.Node | string, boolean>();

  constructor(
    readonly project: Project,
    readonly carriers: Carriers,
    readonly builtins: ReadonlySet<string>,
  ) {}

  mayCarry(callee: ts.Expression): boolean {
    const node = unwrap(callee);
    if (node.kind === ts.SyntaxKind.SuperKeyword) return this.#ofBase(ts.findAncestor(node, ts.isClassLike));
    if (ts.isCallExpression(node)) return lastName(node.expression) === 'bind' && this.mayCarry(node.expression);
    if (!ts.isIdentifier(node) && !isAccess(node)) return this.#ofDeclaration(node);
    const symbol = staticSymbolOf(this.project.checker, node);
    if (symbol || !isAccess(node)) return symbol?.declarations?.some((each) => this.#ofDeclaration(each)) ?? false;
    const name = lastName(node) ?? '';
    return this.#ofMember(name) || (INDIRECT.has(name) && this.mayCarry(node.expression));
  }

  #ofMember(name: string): boolean {
    if (this.carriers.names.has(name) || this.builtins.has(name)) return true;
    return rememberAcyclic(this.#known, name, false, () =>
      membersNamed(this.project.program, name).some((member) => this.#ofDeclaration(member)),
    );
  }

  #ofBase(owner: ts.ClassLikeDeclaration | undefined): boolean {
    const base = owner && baseOf(owner);
    return base !== undefined && (this.carriers.nodes.has(base) || this.mayCarry(base.expression));
  }

  #ofDeclaration(node: ts.Node): boolean {
    return rememberAcyclic(this.#known, node, false, () => this.#isCarrier(node) || this.#standsForCarrier(node));
  }

  #isCarrier(declaration: ts.Node): boolean {
    const { nodes } = this.carriers;
    const subject = ts.isParameter(declaration) ? undefined : subjectOf(declaration);
    if (nodes.has(declaration) || (subject && nodes.has(subject.declaration))) return true;
    const name = subject && nameOfSubject(subject);
    return name !== undefined && this.builtins.has(name) && isOfPlatform(this.project.program, declaration);
  }

  #standsForCarrier(declaration: ts.Node): boolean {
    if (ts.isClassLike(declaration)) {
      const own = declaration.members.filter(ts.isConstructorDeclaration);
      return own.length > 0 ? own.some((each) => this.#ofDeclaration(each)) : this.#ofBase(declaration);
    }
    if (ts.isExportSpecifier(declaration)) return ts.isIdentifier(declaration.name) && this.mayCarry(declaration.name);
    if (ts.isBindingElement(declaration))
      return this.#ofMember(keyOf(declaration.propertyName ?? declaration.name) ?? '');
    const type = typeNodeOf(declaration);
    if (type) return ts.isTypeQueryNode(type) && this.#ofMember(keyOf(lastPartOf(type.exprName)) ?? '');
    const value = valueOf(declaration);
    return value !== undefined && this.mayCarry(value);
  }
}
