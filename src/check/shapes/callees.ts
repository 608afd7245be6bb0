/** Works out what a call calls, and with which arguments. */
import ts from 'typescript';
import { shorten } from '../../contracts/wording.js';
import { memoizePair } from '../../program/memo.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, lastName, unwrap, type Call } from '../../program/syntax.js';
import { membersOfType } from '../../program/types.js';
import { isOfPlatform } from '../../sources/builtins/index.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Signature } from '../../sources/subjects.js';
import { shapeOfExpression } from './expressions.js';
import { bindingsOf, UNBOUND, type Bindings } from './shape.js';
import { contractsOfCallable, type SignatureContracts } from './signatures.js';
import { indirection, trace } from './tracing.js';
import { bind } from './written.js';

export type Invoking = Call | ts.TaggedTemplateExpression;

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
  /** One for each member of a union. */
  readonly callees: readonly Callee[];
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

function takes({ declaration, parameters }: ts.Signature, count: number): boolean {
  if (!declaration) return false;
  const required = parameters.filter(
    ({ valueDeclaration: at }) =>
      at && ts.isParameter(at) && !at.questionToken && !at.initializer && !at.dotDotDotToken,
  );
  return required.length <= count && (count <= parameters.length || ts.hasRestParameter(declaration));
}

/** The signature of each function that the callee can be. `count` picks among overloads where the checker cannot. */
function signaturesOf(
  checker: ts.TypeChecker,
  node: Invoking,
  callee: ts.Expression,
  isDirect: boolean,
  count: number | undefined,
): ts.Signature[] {
  const isConstruction = ts.isNewExpression(node) || callee.kind === ts.SyntaxKind.SuperKeyword;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callee));
  const members = membersOfType(type).map((member) =>
    checker.getSignaturesOfType(
      checker.getApparentType(member),
      isConstruction ? ts.SignatureKind.Construct : ts.SignatureKind.Call,
    ),
  );
  const [own = [], another] = members;
  // Resolving makes the checker look at every argument, so it is left to the calls that need it.
  const isPlain = own.length === 1 && !own[0]?.typeParameters;
  if (isDirect && !another) return isPlain ? [...own] : [checker.getResolvedSignature(node) ?? []].flat();
  const chosen = members.map((all) =>
    all.length > 1 ? all.filter((each) => count !== undefined && takes(each, count)) : all,
  );
  return chosen.every((each) => each.length === 1) ? chosen.flat() : [];
}

/** The type arguments of the call, and of the object whose method it calls. */
function bindingsAt(catalogue: Catalogue, node: Invoking, callee: ts.Expression, declaration: Signature): Bindings {
  const { parent } = declaration;
  const inner = unwrap(callee);
  const isGeneric =
    (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) && parent.typeParameters !== undefined;
  // `has(200)` and `delete(200)` put nothing in a collection.
  const onlyAsks =
    isOfPlatform(catalogue.context.program, declaration) && !['set', 'add', 'get'].includes(lastName(inner) ?? '');
  const ofOwner =
    isGeneric && isAccess(inner) && !onlyAsks ? bindingsOf(shapeOfExpression(catalogue, inner.expression)) : UNBOUND;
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
function nameOf(checker: ts.TypeChecker, callee: ts.Expression): string {
  const node = unwrap(callee);
  const owner = node.kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(node, ts.isClassLike) : undefined;
  const base = owner && baseOf(owner);
  if (base) return `new ${nameOf(checker, base.expression)}`;
  const name = lastName(node) ?? shorten(node.getText());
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
  const signatures = signaturesOf(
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
  const name = `${ts.isNewExpression(node) ? 'new ' : ''}${nameOf(catalogue.context.checker, callee)}()`;
  return { form, name, callees, args, offset };
});
