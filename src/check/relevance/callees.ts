/** Tells whether a callee is, by its own name or by another, a function that may have a contract. */
import ts from 'typescript';
import { rememberAcyclic } from '../../program/memo.js';
import { lastPartOf, membersNamed } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, keyOf, lastName, typeNodeOf, unwrap, valueOf } from '../../program/syntax.js';
import { subjectOf } from '../../sources/subjects.js';
import type { Carriers } from './carriers.js';

/** The functions that are looked for. */
export interface Sought {
  readonly has: (declaration: ts.Node) => boolean;
  /** Whether a member of that name may be one. `owner` is what it is taken from, if that is written. */
  readonly hasName: (name: string, owner?: ts.Expression) => boolean;
}

export function ownCallees({ nodes, names }: Carriers): Sought {
  return {
    has(declaration) {
      const subject = ts.isParameter(declaration) ? undefined : subjectOf(declaration);
      return nodes.has(declaration) || (subject !== undefined && nodes.has(subject.declaration));
    },
    hasName: (name) => names.has(name),
  };
}

const INDIRECT = new Set(['call', 'apply', 'bind']);

export class Callees {
  readonly #known = new Map<ts.Node | string, boolean>();

  constructor(
    readonly project: Project,
    readonly sought: Sought,
  ) {}

  mayCarry(callee: ts.Expression): boolean {
    const node = unwrap(callee);
    if (node.kind === ts.SyntaxKind.SuperKeyword) return this.#ofBase(ts.findAncestor(node, ts.isClassLike));
    if (ts.isCallExpression(node)) return lastName(node.expression) === 'bind' && this.mayCarry(node.expression);
    if (!ts.isIdentifier(node) && !isAccess(node)) return this.#ofDeclaration(node);
    const symbol = staticSymbolOf(this.project.checker, node);
    if (symbol || !isAccess(node)) return symbol?.declarations?.some((each) => this.#ofDeclaration(each)) ?? false;
    const name = lastName(node) ?? '';
    return this.#ofMember(name, node.expression) || (INDIRECT.has(name) && this.mayCarry(node.expression));
  }

  #ofMember(name: string, owner?: ts.Expression): boolean {
    if (this.sought.hasName(name, owner)) return true;
    return rememberAcyclic(this.#known, name, false, () =>
      membersNamed(this.project.program, name).some((member) => this.#ofDeclaration(member)),
    );
  }

  #ofBase(owner: ts.ClassLikeDeclaration | undefined): boolean {
    const base = owner && baseOf(owner);
    return base !== undefined && (this.sought.has(base) || this.mayCarry(base.expression));
  }

  #ofDeclaration(node: ts.Node): boolean {
    return rememberAcyclic(this.#known, node, false, () => this.sought.has(node) || this.#standsForCarrier(node));
  }

  #standsForCarrier(declaration: ts.Node): boolean {
    if (ts.isClassLike(declaration)) {
      const own = declaration.members.filter(ts.isConstructorDeclaration);
      return own.length > 0 ? own.some((each) => this.#ofDeclaration(each)) : this.#ofBase(declaration);
    }
    if (ts.isExportSpecifier(declaration)) return ts.isIdentifier(declaration.name) && this.mayCarry(declaration.name);
    if (ts.isBindingElement(declaration)) {
      const { parent: pattern, propertyName, name } = declaration;
      return (
        ts.isObjectBindingPattern(pattern) && this.#ofMember(keyOf(propertyName ?? name) ?? '', valueOf(pattern.parent))
      );
    }
    const type = typeNodeOf(declaration);
    if (type) return ts.isTypeQueryNode(type) && this.#ofMember(keyOf(lastPartOf(type.exprName)) ?? '');
    const value = valueOf(declaration);
    return value !== undefined && this.mayCarry(value);
  }
}
