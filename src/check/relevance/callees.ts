/** Tells from names and syntax whether a callee may have a contract. */
import ts from 'typescript';
import { remember } from '../../program/memo.js';
import { ambientMembersNamed, lastPartOf, membersNamed } from '../../program/outline.js';
import { resolveAlias, staticSymbolOf } from '../../program/symbols.js';
import { baseOf, contains, isAccess, isFunctionValue, keyOf, lastName } from '../../program/syntax.js';
import { typeNodeOf, unwrap } from '../../program/syntax.js';
import { isOfPlatform } from '../../sources/builtins/index.js';
import type { SourceContext } from '../../sources/reading.js';
import { declaredParameters, nameOfSubject, subjectOf } from '../../sources/subjects.js';
import type { Carriers } from './carriers.js';

/** `unwritten`: only the checker can tell, as the types that it takes are inferred or filled in elsewhere. */
export type Outlook = 'free' | 'unwritten' | 'carries';

function worstOf(outlooks: readonly Outlook[]): Outlook {
  if (outlooks.includes('carries')) return 'carries';
  return outlooks.includes('unwritten') || outlooks.length === 0 ? 'unwritten' : 'free';
}

/** Whether a declaration's type is inferred, or depends on a type parameter of something around `within`. */
export function isUnwritten(declaration: ts.Node, within = declaration): boolean {
  const type = typeNodeOf(declaration);
  const outer = new Set<string | undefined>();
  for (let { parent } = within; type && !ts.isSourceFile(parent); parent = parent.parent)
    if (
      ts.isClassLike(parent) ||
      ts.isInterfaceDeclaration(parent) ||
      ts.isTypeAliasDeclaration(parent) ||
      ts.isFunctionLike(parent)
    )
      for (const { name } of ts.getEffectiveTypeParameterDeclarations(parent)) outer.add(name.text);
  const isOuter = (node: ts.Node): boolean => ts.isTypeReferenceNode(node) && outer.has(keyOf(node.typeName));
  return !type || (outer.size > 0 && contains(type, isOuter, (node) => !ts.isParameter(node) && node !== type.parent));
}

/** The expression that gives a declaration its value. */
function valueOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isBinaryExpression(declaration)) return declaration.right;
  const isHolder =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration);
  return isHolder ? declaration.initializer : undefined;
}

export class CalleeOutlooks {
  readonly #project: SourceContext;
  readonly #carriers: Carriers;
  readonly #builtins: ReadonlySet<string>;
  readonly #known = new Map<ts.Node | string, Outlook>();

  constructor(project: SourceContext, carriers: Carriers, builtins: ReadonlySet<string>) {
    this.#builtins = builtins;
    this.#project = project;
    this.#carriers = carriers;
  }

  of(callee: ts.Expression): Outlook {
    const node = unwrap(callee);
    if (isFunctionValue(node) || ts.isClassExpression(node)) return this.#ofDeclaration(node);
    if (node.kind === ts.SyntaxKind.SuperKeyword) return this.#ofBase(ts.findAncestor(node, ts.isClassLike));
    if (ts.isCallExpression(node)) return lastName(node.expression) === 'bind' ? this.of(node.expression) : 'unwritten';
    const symbol = staticSymbolOf(this.#project.checker, node);
    if (symbol) return this.#ofSymbol(symbol);
    const name = isAccess(node) ? lastName(node) : undefined;
    if (!isAccess(node) || name === undefined) return 'unwritten';
    const isIndirect = name === 'call' || name === 'apply' || name === 'bind';
    // An index signature answers to any name.
    const owners = this.#carriers.hasOwnContracts
      ? staticSymbolOf(this.#project.checker, node.expression)?.declarations
      : [];
    const isOfCarrier = owners?.some((owner) => this.#carriers.nodes.has(owner));
    return worstOf([this.#ofMember(name), isIndirect ? this.of(node.expression) : isOfCarrier ? 'unwritten' : 'free']);
  }

  #once(key: ts.Node | string, find: () => Outlook): Outlook {
    return remember(this.#known, key, () => {
      this.#known.set(key, 'unwritten'); // For a name that is defined by itself.
      return find();
    });
  }

  #ofSymbol(symbol: ts.Symbol | undefined): Outlook {
    const values = symbol?.declarations?.filter(
      (node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node) && !ts.isModuleDeclaration(node),
    );
    return worstOf(values?.map((node) => this.#ofDeclaration(node)) ?? []);
  }

  #ofMember(name: string): Outlook {
    const { names, hasOwnContracts } = this.#carriers;
    if (names.has(name) || this.#builtins.has(name)) return 'carries';
    return this.#once(name, () => {
      const { program } = this.#project;
      const members = [...membersNamed(program, name), ...(hasOwnContracts ? ambientMembersNamed(program, name) : [])];
      return worstOf(members.map((node) => this.#ofDeclaration(node)));
    });
  }

  #ofBase(owner: ts.ClassLikeDeclaration | undefined): Outlook {
    const base = owner && baseOf(owner);
    if (!base) return 'free';
    return this.#carriers.nodes.has(base) ? 'carries' : this.of(base.expression);
  }

  #ofDeclaration(declaration: ts.Node): Outlook {
    return this.#once(declaration, () => (this.#carries(declaration) ? 'carries' : this.#ofValue(declaration)));
  }

  #carries(declaration: ts.Node): boolean {
    const { nodes } = this.#carriers;
    const subject = subjectOf(declaration);
    if (nodes.has(declaration) || (subject && !ts.isParameter(declaration) && nodes.has(subject.declaration)))
      return true;
    const name = subject && nameOfSubject(subject);
    return name !== undefined && this.#builtins.has(name) && isOfPlatform(this.#project.program, declaration);
  }

  #ofValue(declaration: ts.Node): Outlook {
    const { checker } = this.#project;
    if (ts.isClassLike(declaration)) {
      const own = declaration.members.filter(ts.isConstructorDeclaration);
      return own.length > 0 ? worstOf(own.map((node) => this.#ofDeclaration(node))) : this.#ofBase(declaration);
    }
    if (ts.isExportSpecifier(declaration))
      return this.#ofSymbol(resolveAlias(checker, checker.getSymbolAtLocation(declaration.name)));
    if (ts.isBindingElement(declaration))
      return worstOf(['unwritten', this.#ofMember(keyOf(declaration.propertyName ?? declaration.name) ?? '')]);
    const signature = subjectOf(declaration)?.declaration;
    const isOwn = signature && (!ts.isParameter(declaration) || signature !== declaration.parent);
    if (isOwn && ts.isFunctionLike(signature) && !ts.isAccessor(signature)) {
      const isFilledIn = declaredParameters(signature).some((parameter) => isUnwritten(parameter, signature));
      return isFilledIn ? 'unwritten' : 'free';
    }
    const type = typeNodeOf(declaration);
    if (type && ts.isTypeQueryNode(type) && this.#builtins.has(keyOf(lastPartOf(type.exprName)) ?? ''))
      return 'carries';
    const value = type ? undefined : valueOf(declaration);
    return value ? this.of(value) : 'unwritten';
  }
}
