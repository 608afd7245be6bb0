/** Works out what a call calls, and with which arguments. */
import ts from 'typescript';
import { shorten } from '../../contracts/wording.js';
import { LIMITS } from '../../program/limits.js';
import { memoizePair } from '../../program/memo.js';
import { LOGICAL } from '../../program/operators.js';
import { referencesTo } from '../../program/references.js';
import { isStandard, propertyOf, symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
  isAccess,
  isConst,
  isWritten,
  keyOf,
  lastName,
  typeNodeOf,
  unwrap,
  type Call,
} from '../../program/syntax.js';
import { membersOfType } from '../../program/types.js';
import { isOfPlatform } from '../../sources/builtins/index.js';
import type { Catalogue } from '../../sources/catalogue.js';
import type { Signature } from '../../sources/subjects.js';
import { shapeOfExpression } from './expressions.js';
import { bindingsOf, UNBOUND, type Bindings } from './shape.js';
import { contractsOfCallable, type SignatureContracts } from './signatures.js';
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

/** Where a function value came from. */
interface Trace {
  readonly expression: ts.Expression;
  readonly holders: readonly ts.Node[];
  readonly bound: number;
  /** The checker gives `c ? f : g` the type of `f` alone if both have the same parameters. */
  readonly isOneOfSeveral: boolean;
}

/** `f` in `f.call`, `f.apply` or `f.bind`. */
function indirection(
  { context }: Catalogue,
  callee: ts.Expression,
): { form: 'call' | 'apply' | 'bind'; target: ts.Expression } | undefined {
  const inner = unwrap(callee);
  const form = isAccess(inner) ? accessedKey(inner) : undefined;
  if (!isAccess(inner) || (form !== 'call' && form !== 'apply' && form !== 'bind')) return undefined;
  const symbol = symbolOf(context.checker, inner);
  const isOfFunctions = /Function$/.test(
    keyOf(ts.getNameOfDeclaration(symbol?.valueDeclaration?.parent as ts.Declaration | undefined)) ?? '',
  );
  return isOfFunctions && isStandard(context.program, symbol) ? { form, target: inner.expression } : undefined;
}

/** The one expression that gives a declaration its value, or whether there are several. */
function sourceOf(checker: ts.TypeChecker, declaration: ts.Declaration): ts.Expression | 'several' | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (typeNodeOf(declaration)) return undefined;
  if (ts.isPropertyDeclaration(declaration)) return declaration.initializer;
  if (ts.isParameter(declaration) || (ts.isBindingElement(declaration) && declaration.initializer)) return 'several';
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const isFixed = isConst(declaration) || referencesTo(checker, declaration, isWritten).length === 0;
  return (isFixed ? declaration.initializer : undefined) ?? 'several';
}

function declarationsOf(checker: ts.TypeChecker, name: ts.Expression): readonly ts.Declaration[] {
  const declarations = symbolOf(checker, name)?.declarations ?? [];
  const [element] = declarations;
  if (!element || !ts.isBindingElement(element) || element.initializer) return declarations;
  const key = keyOf(element.propertyName ?? element.name) ?? '';
  return propertyOf(checker, checker.getTypeAtLocation(element.parent), key)?.declarations ?? declarations;
}

function trace(catalogue: Catalogue, start: ts.Expression): Trace {
  const { checker } = catalogue.context;
  const holders: ts.Node[] = [];
  let [expression, bound, isOneOfSeveral] = [start, 0, false];
  let node: ts.Expression | undefined = start;
  for (let depth = 0; node && depth < LIMITS.definitionDepth; depth++) {
    const inner: ts.Expression = unwrap(node);
    node = undefined;
    if (ts.isCallExpression(inner)) {
      const binding = indirection(catalogue, inner.expression);
      if (binding?.form !== 'bind' || inner.arguments.some(ts.isSpreadElement)) break;
      bound += Math.max(0, inner.arguments.length - 1);
      node = expression = binding.target;
    } else if (lastName(inner) !== undefined) {
      const declarations = declarationsOf(checker, inner);
      const source = declarations[0] && sourceOf(checker, declarations[0]);
      holders.push(...declarations.filter((each) => !ts.isFunctionLike(each) && !ts.isParameter(each)));
      if (source === 'several') isOneOfSeveral = true;
      else node = source;
    } else {
      const isLogical = ts.isBinaryExpression(inner) && LOGICAL[inner.operatorToken.kind] !== undefined;
      isOneOfSeveral = isLogical || ts.isConditionalExpression(inner) || ts.isElementAccessExpression(inner);
    }
  }
  return { expression, holders, bound, isOneOfSeveral };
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

function nameOf(node: Invoking, callee: ts.Expression): string {
  return `${ts.isNewExpression(node) ? 'new ' : ''}${lastName(callee) ?? shorten(callee.getText())}()`;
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
  return callees.length > 0 && callees.length === signatures.length
    ? { form, name: nameOf(node, callee), callees, args, offset }
    : undefined;
});
