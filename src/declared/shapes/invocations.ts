/** Works out what a call calls, and with which arguments. */
import ts from 'typescript';
import { shorten } from '../../contracts/wording.js';
import { memoizePair } from '../../program/memo.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, lastName, unwrap } from '../../program/syntax.js';
import { isOfPlatform } from '../../sources/builtins/index.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Signature } from '../../sources/subjects.js';
import { relevanceOf } from '../relevance/index.js';
import { shapeOfExpression } from './expressions.js';
import { chooseSignatures, type Invoking } from './overloads.js';
import { bindingsOf, UNBOUND, type Bindings } from './shape.js';
import { contractsOfCallable, type SignatureContracts } from './signatures.js';
import { indirection, trace } from './tracing.js';
import { bind } from './written.js';

export type { Invoking };

export interface Argument {
  readonly node: ts.Expression;
  readonly isSpread: boolean;
}

export interface Callee {
  readonly signature: ts.Signature;
  readonly declaration: Signature;
  readonly contracts: SignatureContracts;
}

export interface Invocation {
  readonly form: 'direct' | 'call' | 'apply' | 'bind' | 'template';
  /** As messages name it: `resize()`, `new Wall()`. */
  readonly name: string;
  /** One for each member of a union, or if `isUndecided`, for each overload that may be meant. */
  readonly callees: readonly Callee[];
  readonly isUndecided: boolean;
  readonly args: readonly Argument[];
  /** The position of the first of `args`: earlier ones were bound before. */
  readonly offset: number;
}

function isType(declaration: Signature): boolean {
  return (
    ts.isTypeNode(declaration) ||
    ts.isInterfaceDeclaration(declaration.parent) ||
    ts.isTypeLiteralNode(declaration.parent) ||
    ts.isJSDocSignature(declaration)
  );
}

/** The type arguments of the call, and of the object whose method it calls or of the function's own type. */
function bindingsAt(catalogue: Catalogue, node: Invoking, callee: ts.Expression, declaration: Signature): Bindings {
  if (!relevanceOf(catalogue).hasOwnContracts) return UNBOUND;
  const { parent } = declaration;
  const inner = unwrap(callee);
  const isGeneric =
    (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) && parent.typeParameters !== undefined;
  // What `concat` or `reduce` takes does not end up in the collection.
  const isLoose =
    isOfPlatform(catalogue.context.program, declaration) && !['set', 'add', 'get'].includes(lastName(inner) ?? '');
  const owner = ts.isFunctionTypeNode(declaration)
    ? inner
    : isGeneric && isAccess(inner) && !isLoose && inner.expression;
  const ofOwner = owner ? bindingsOf(shapeOfExpression(catalogue, owner)) : UNBOUND;
  const ofCall = bind(
    catalogue,
    ts.isConstructorDeclaration(declaration) ? parent : declaration,
    node.typeArguments,
    UNBOUND,
  );
  return ofOwner.size + ofCall.size === 0 ? UNBOUND : new Map([...ofOwner, ...ofCall]);
}

/** `f(...[1, 2])` passes 1 and 2. */
function flatten(nodes: readonly ts.Expression[]): Argument[] {
  return nodes.flatMap((node) => (ts.isSpreadElement(node) ? spread(node.expression) : [{ node, isSpread: false }]));
}

function spread(node: ts.Expression): Argument[] {
  const inner = unwrap(node);
  return ts.isArrayLiteralExpression(inner) ? flatten(inner.elements) : [{ node, isSpread: true }];
}

function argumentsOf(node: Invoking, form: Invocation['form']): Argument[] | undefined {
  if (ts.isTaggedTemplateExpression(node))
    return ts.isTemplateExpression(node.template)
      ? flatten(node.template.templateSpans.map((span) => span.expression))
      : [];
  const all = flatten(node.arguments ?? []);
  if (form === 'direct') return all;
  const [receiver, list] = all;
  if (receiver?.isSpread || (form === 'apply' && list?.isSpread)) return undefined;
  return form === 'apply' ? (list ? spread(list.node) : []) : all.slice(1);
}

/** A static member keeps its class or namespace: `Buffer.alloc` says more than `alloc`. */
export function nameOfCallee(checker: ts.TypeChecker, callee: ts.Expression): string {
  const node = unwrap(callee);
  const owner = node.kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(node, ts.isClassLike) : undefined;
  const base = owner && baseOf(owner);
  if (base) return `new ${nameOfCallee(checker, base.expression)}`;
  const name = (ts.isElementAccessExpression(node) ? undefined : lastName(node)) ?? shorten(node.getText());
  const qualifier = isAccess(node) ? staticSymbolOf(checker, node.expression) && lastName(node.expression) : undefined;
  return qualifier && /^\p{Lu}.*\p{Ll}/u.test(qualifier) ? `${qualifier}.${name}` : name;
}

export const invocationOf = memoizePair((catalogue: Catalogue, node: Invoking): Invocation | undefined => {
  const written = ts.isTaggedTemplateExpression(node) ? node.tag : node.expression;
  const indirect = ts.isCallExpression(node) ? indirection(catalogue, written) : undefined;
  const form = indirect?.form ?? (ts.isTaggedTemplateExpression(node) ? 'template' : 'direct');
  const args = argumentsOf(node, form);
  if (!args || written.kind === ts.SyntaxKind.ImportKeyword) return undefined;
  const callee = indirect?.target ?? written;
  const { expression, holders, bound, isOneOfSeveral } = trace(catalogue, callee);
  const offset = bound + Number(form === 'template');
  const count = form === 'bind' || args.some(({ isSpread }) => isSpread) ? undefined : offset + args.length;
  const { signatures, isUndecided } = chooseSignatures(
    catalogue.context.checker,
    node,
    bound > 0 ? expression : callee,
    !indirect && bound === 0,
    count,
  );
  const callees = signatures.flatMap((signature): Callee[] => {
    const { declaration } = signature;
    if (!declaration || (isOneOfSeveral && !isType(declaration))) return [];
    const bindings = bindingsAt(catalogue, node, callee, declaration);
    const callable = { signature: declaration, holders: isOneOfSeveral ? holders.slice(0, 1) : holders };
    return [{ signature, declaration, contracts: contractsOfCallable(catalogue, callable, bindings) }];
  });
  if (callees.length === 0 || callees.length < signatures.length) return undefined;
  const name = `${ts.isNewExpression(node) ? 'new ' : ''}${nameOfCallee(catalogue.context.checker, callee)}()`;
  return { form, name, callees, isUndecided, args, offset };
});
