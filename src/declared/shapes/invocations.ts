/** Works out what a call calls, and with which arguments. */
import ts from 'typescript';
import { shorten } from '../../contracts/wording.js';
import { isGenuine, type Application } from '../../program/applications.js';
import { calleesOf, indirection, trace, type Trace } from '../../program/callees.js';
import { isOfPlatform } from '../../program/packages.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, isCall, isFunctionValue, lastName, unwrap } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Signature } from '../../sources/subjects.js';
import { relevanceOf } from '../relevance/index.js';
import { bindingsOfHook, withHeldType } from './frameworks.js';
import { chooseSignatures, type Invoking } from './overloads.js';
import { bindingsOf, FREE, UNBOUND, type Bindings, type Shape } from './shape.js';
import { contractsOfCallable, type SignatureContracts } from './signatures.js';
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
  readonly form: 'direct' | 'call' | 'apply' | 'bind' | 'template' | 'timer' | 'then' | 'visit';
  /** As messages name it: `resize()`, `new Wall()`. */
  readonly name: string;
  /** One for each member of a union, or if `isUndecided`, for each overload that may be meant. */
  readonly callees: readonly Callee[];
  readonly isUndecided: boolean;
  /** It may also be of a function of which nothing is known. */
  readonly isPartial?: boolean;
  readonly args: readonly Argument[];
  /** The position of the first of `args`: earlier ones were bound before. */
  readonly offset: number;
}

type ShapeOf = (catalogue: Catalogue, node: ts.Expression) => Shape;

function isType(declaration: Signature): boolean {
  return (
    ts.isTypeNode(declaration) ||
    ts.isInterfaceDeclaration(declaration.parent) ||
    ts.isTypeLiteralNode(declaration.parent) ||
    ts.isJSDocSignature(declaration)
  );
}

/** The type arguments of the call, and of the object whose method it calls or of the function's own type. */
function bindingsAt(
  catalogue: Catalogue,
  node: Invoking,
  callee: ts.Expression,
  declaration: Signature,
  shapeOf: ShapeOf,
): Bindings {
  if (!relevanceOf(catalogue).hasOwnContracts) return UNBOUND;
  const { parent } = declaration;
  const inner = unwrap(callee);
  const isGeneric =
    (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) && parent.typeParameters !== undefined;
  // What `concat` or `reduce` takes does not end up in the collection.
  const isLoose =
    isOfPlatform(catalogue.context.program, declaration) && !['set', 'add', 'get'].includes(lastName(inner) ?? '');
  const ownerOf = (): ts.Expression | undefined => {
    if (ts.isConstructorDeclaration(declaration)) return ts.isNewExpression(node) ? node : inner;
    if (ts.isFunctionTypeNode(declaration)) return inner;
    if (!isGeneric || isLoose) return undefined;
    // A method that is taken off its object keeps that object's type arguments.
    const method = isAccess(inner) ? inner : unwrap(trace(catalogue.context, inner).expression);
    return isAccess(method) && !ts.isCallSignatureDeclaration(declaration) ? method.expression : inner;
  };
  const owner = ownerOf();
  const ofOwner = owner ? bindingsOf(shapeOf(catalogue, owner)) : UNBOUND;
  const ofCall = bind(
    catalogue,
    ts.isConstructorDeclaration(declaration) ? parent : declaration,
    node.typeArguments,
    UNBOUND,
  );
  const all = new Map([
    ...ofOwner,
    ...ofCall,
    ...bindingsOfHook(catalogue, node, declaration, (each) => shapeOf(catalogue, each)),
  ]);
  return all.size === 0 ? UNBOUND : all;
}

/** `f(...[1, 2])` passes 1 and 2. */
function flatten(nodes: readonly ts.Expression[]): Argument[] {
  return nodes.flatMap((node) => (ts.isSpreadElement(node) ? spread(node.expression) : [{ node, isSpread: false }]));
}

function spread(node: ts.Expression): Argument[] {
  const inner = unwrap(node);
  return ts.isArrayLiteralExpression(inner) ? flatten(inner.elements) : [{ node, isSpread: true }];
}

export function argumentsOf(node: Invoking, form: Invocation['form']): Argument[] | undefined {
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

/** Undefined if the signatures may be those of a look-alike. */
function calleesWith(
  catalogue: Catalogue,
  signatures: readonly ts.Signature[],
  { holders, isOneOfSeveral }: Trace,
  bindingsFor: (declaration: Signature) => Bindings,
): Callee[] | undefined {
  const callees = signatures.flatMap((signature): Callee[] => {
    const { declaration } = signature;
    if (!declaration || (isOneOfSeveral() && !isType(declaration))) return [];
    const callable = { signature: declaration, holders: isOneOfSeveral() ? holders.slice(0, 1) : holders };
    return [{ signature, declaration, contracts: contractsOfCallable(catalogue, callable, bindingsFor(declaration)) }];
  });
  return callees.length === 0 || callees.length < signatures.length ? undefined : callees;
}

/** What a call calls, going by the type of its callee. */
export function invocationByType(catalogue: Catalogue, node: Invoking, shapeOf: ShapeOf): Invocation | undefined {
  const { context } = catalogue;
  const written = ts.isTaggedTemplateExpression(node) ? node.tag : node.expression;
  const indirect = ts.isCallExpression(node) ? indirection(context, written) : undefined;
  const form = indirect?.form ?? (ts.isTaggedTemplateExpression(node) ? 'template' : 'direct');
  const args = argumentsOf(node, form);
  if (!args || written.kind === ts.SyntaxKind.ImportKeyword) return undefined;
  const callee = indirect?.target ?? written;
  const traced = trace(context, callee);
  const isBound = traced.bound.length > 0;
  const offset = traced.bound.length + Number(form === 'template');
  const count = form === 'bind' || args.some(({ isSpread }) => isSpread) ? undefined : offset + args.length;
  const { signatures, isUndecided } = chooseSignatures(
    context.checker,
    node,
    isBound ? traced.expression : callee,
    !indirect && !isBound,
    count,
  );
  const callees = calleesWith(catalogue, signatures, traced, (declaration) =>
    bindingsAt(catalogue, node, callee, declaration, shapeOf),
  );
  const name = `${ts.isNewExpression(node) ? 'new ' : ''}${nameOfCallee(context.checker, callee)}()`;
  return (
    callees && {
      form,
      name,
      callees: callees.map((each) => ({ ...each, contracts: withHeldType(catalogue, node, each.contracts) })),
      isUndecided,
      args,
      offset,
    }
  );
}

/** What an application calls, where its type does not tell: through an alias, a table, a choice or a built-in. */
export function invocationByValue(catalogue: Catalogue, application: Application): Invocation | undefined {
  const { context } = catalogue;
  const { node, form, callee } = application;
  if (!isCall(node) || form === 'setter' || form === 'element') return undefined;
  const ends = calleesOf(context, callee);
  const isCallback = form === 'timer' || form === 'then' || form === 'visit';
  // A callback that is written in place has its contracts from the call, unless it states some itself.
  const written = unwrap(callee);
  if (isFunctionValue(written) && !(isCallback && relevanceOf(catalogue).hasOwnContracts)) return undefined;
  const [first] = ends;
  if (!first || (!isCallback && first === trace(context, callee)) || !isGenuine(context, application)) return undefined;
  const args = isCallback ? flatten(application.args) : argumentsOf(node, form);
  const offset = first.bound.length;
  if (!args) return undefined;
  const count = args.some(({ isSpread }) => isSpread) ? undefined : offset + args.length;
  const all = ends.map((end) => {
    const signatures =
      end.bound.length === offset
        ? chooseSignatures(context.checker, node, end.expression, false, count).signatures
        : [];
    return calleesWith(catalogue, signatures, end, () => UNBOUND);
  });
  const callees = all.flatMap((each) => each ?? []);
  const named = ends.find((_, at) => all[at]?.some(({ contracts }) => contracts.parameter(offset) !== FREE)) ?? first;
  const name = isFunctionValue(written)
    ? 'the callback'
    : `${ts.isNewExpression(node) ? 'new ' : ''}${nameOfCallee(context.checker, named.expression)}()`;
  return callees.length > 0
    ? { form, name, callees, isUndecided: false, isPartial: all.includes(undefined), args, offset }
    : undefined;
}
