/**
 * Tells whether the type that the checker infers for an expression may hold a contract, as that of `levels.slice()`
 * does. A type can come only from the declarations that the expression names, and from those that they are inferred from.
 */
import ts from 'typescript';
import { attempt } from '../../program/giving-up.js';
import { rememberAcyclic } from '../../program/memo.js';
import { lastPartOf, membersNamed } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { staticSymbolOf } from '../../program/symbols.js';
import {
  contains,
  hasBody,
  isAccess,
  isAssertion,
  isNotFunction,
  keyOf,
  lastName,
  typeNodeOf,
  valueOf,
  withWrappers,
} from '../../program/syntax.js';
import type { Contracted } from './contracted.js';

export class Inference {
  readonly #known = new Map<ts.Node | string, boolean>();

  constructor(
    readonly project: Project,
    readonly contracted: Contracted,
  ) {}

  mayCarry(node: ts.Node): boolean {
    return this.contracted.hasOwnContracts && attempt(() => this.#of(node), true);
  }

  #of(node: ts.Node | undefined): boolean {
    if (!node) return false;
    return this.contracted.nodes.has(node) || rememberAcyclic(this.#known, node, false, () => this.#infer(node));
  }

  #infer(node: ts.Node): boolean {
    if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
      return this.#of(ts.findAncestor(node, ts.isClassLike));
    if (ts.isIdentifier(node) || isAccess(node)) return this.#ofName(node);
    if (ts.isClassLike(node)) return node.heritageClauses?.some((clause) => this.#ofParts(clause)) ?? false;
    if (isAssertion(node) && !ts.isConstTypeReference(node.type)) return this.#of(node.type);
    if (ts.isTypeQueryNode(node)) return this.#ofName(node.exprName);
    if (ts.isExpression(node) && !hasBody(node)) return this.#ofParts(node);
    return !ts.isTypeNode(node) && this.#ofDeclaration(node);
  }

  #ofParts(node: ts.Node): boolean {
    return ts.forEachChild(node, (part) => (ts.isTemplateSpan(part) ? false : this.#of(part))) ?? false;
  }

  #ofName(node: ts.Identifier | ts.QualifiedName | ts.AccessExpression): boolean {
    const symbol = staticSymbolOf(this.project.checker, node);
    if (symbol ?? ts.isIdentifier(node)) return symbol?.declarations?.some((each) => this.#of(each)) ?? false;
    if (!isAccess(node)) return this.#ofMember(keyOf(lastPartOf(node)));
    return this.#ofMember(lastName(node)) || this.#of(node.expression);
  }

  /** What an object literal holds is found through the expression that names the object. */
  #ofMember(name: string | undefined): boolean {
    if (name === undefined) return false;
    const isOfClass = (member: ts.Node): boolean => !ts.isObjectLiteralExpression(member.parent) && this.#of(member);
    return (
      this.contracted.names.has(name) ||
      rememberAcyclic(this.#known, name, false, () => membersNamed(this.project.program, name).some(isOfClass))
    );
  }

  #ofDeclaration(node: ts.Node): boolean {
    const type = typeNodeOf(node);
    if (type) return this.#of(type);
    if (hasBody(node)) {
      const gives = (part: ts.Node): boolean =>
        (ts.isReturnStatement(part) || ts.isYieldExpression(part)) && this.#of(part.expression);
      return ts.isBlock(node.body) ? contains(node.body, gives, isNotFunction) : this.#of(node.body);
    }
    if (ts.isBindingElement(node))
      return this.#ofMember(keyOf(node.propertyName ?? node.name)) || this.#of(node.parent.parent);
    if (ts.isParameter(node)) return this.#of(node.initializer) || this.#ofContext(node.parent);
    const loop = ts.isVariableDeclaration(node) ? node.parent.parent : undefined;
    return this.#of(loop && ts.isForOfStatement(loop) ? loop.expression : valueOf(node));
  }

  /** What gives a callback's parameters their types. */
  #ofContext(callback: ts.Node): boolean {
    let { parent } = withWrappers(callback);
    const name = ts.isObjectLiteralElement(callback) ? callback.name : ts.isPropertyAssignment(parent) && parent.name;
    if (name && this.contracted.names.has(keyOf(name) ?? '')) return true;
    while (ts.isObjectLiteralElement(parent) || ts.isObjectLiteralExpression(parent)) parent = parent.parent;
    if (ts.isBinaryExpression(parent)) return this.#of(parent.left);
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return this.contracted.nodes.has(parent);
    // Any other argument can give a type parameter its type.
    const gives = (argument: ts.Node): boolean => !hasBody(argument) && argument !== callback && this.#of(argument);
    return this.contracted.nodes.has(parent) || this.#of(parent.expression) || (parent.arguments?.some(gives) ?? false);
  }
}
