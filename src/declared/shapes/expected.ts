/**
 * The written type that a value is expected to have where it stands. It is the checker's contextual type with the
 * contracts that the checker erases, above all those of type arguments.
 */
import ts from 'typescript';
import { LOGICAL } from '../../program/operators.js';
import { hasBody, isAssertion, isAsync, isCall, isWrapper, keyOf, unitOf } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { ELEMENT } from '../../sources/reading.js';
import { relevanceOf } from '../relevance/index.js';
import { signaturesExpectedOf } from './bases.js';
import { arrayThatStores } from './containers.js';
import type { Invocation, Invoking } from './invocations.js';
import { shapeOfStated } from './members.js';
import { allOf, AWAITED, bindingsOf, FREE, lasting, shapeWith, type Shape } from './shape.js';
import { argumentOf, contractsOfCallable, contractsOfSignature, type SignatureContracts } from './signatures.js';

/** What is known of other expressions, which depends in its turn on what their callbacks are expected to be. */
export interface Expressions {
  readonly catalogue: Catalogue;
  readonly invocationOf: (node: Invoking) => Invocation | undefined;
  readonly shapeOfValue: (node: ts.Expression) => Shape;
  readonly shapeOfWritten: (place: ts.Expression) => Shape;
}

/** Whether the value of a node's parent can be the node's own. */
export function isArm(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent)) return isWrapper(parent) && !isAssertion(parent) && parent.expression === node;
  const { kind } = parent.operatorToken;
  if (kind === ts.SyntaxKind.CommaToken || LOGICAL[kind] === '&&')
    return parent.right === node && (kind === ts.SyntaxKind.CommaToken || kind < ts.SyntaxKind.FirstAssignment);
  return kind < ts.SyntaxKind.FirstAssignment && LOGICAL[kind] !== undefined;
}

function expectedOfArgument(known: Expressions, call: Invoking, node: ts.Node): Shape {
  const invocation = known.invocationOf(call);
  const index = invocation?.args.findIndex((each) => each.node === node) ?? -1;
  const [callee, another] = invocation?.callees ?? [];
  if (!invocation || !callee || another || index === -1) return FREE;
  const array = arrayThatStores(known.catalogue.context.checker, call, index);
  if (array) return lasting(known.shapeOfValue(array)).move(ELEMENT);
  return argumentOf(callee.contracts, callee.declaration, invocation.offset + index);
}

function expectedOfResult(known: Expressions, exit: ts.Node): Shape {
  const owner = ts.isArrowFunction(exit) ? exit : unitOf(exit);
  if (!hasBody(owner)) return FREE;
  const result = allOf([
    contractsOfSignature(known.catalogue, owner).result(),
    contractsFromTypeArguments(known, owner)?.result() ?? FREE,
  ]);
  if (ts.isYieldExpression(exit)) return exit.asteriskToken ? result : result.move(ELEMENT);
  return owner.asteriskToken ? FREE : isAsync(owner) ? result.move(AWAITED) : result;
}

export function expectedOf(known: Expressions, node: ts.Node): Shape {
  const { parent } = node;
  if (isArm(node) || ts.isSpreadAssignment(parent)) return expectedOf(known, isArm(node) ? parent : parent.parent);
  if (isCall(parent)) return expectedOfArgument(known, parent, node);
  if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent) || ts.isArrowFunction(parent))
    return expectedOfResult(known, parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return expectedOf(known, parent);
  if (ts.isObjectLiteralExpression(parent) && ts.isObjectLiteralElement(node)) {
    const whole = expectedOf(known, parent);
    const [part, bindings] = [whole.move(keyOf(node.name) ?? ELEMENT), bindingsOf(whole)];
    // A method is no part of the shape, and has the type arguments of its owner.
    return part === FREE && bindings.size > 0 ? shapeWith({ bindings }) : part;
  }
  if (ts.isArrayLiteralExpression(parent)) {
    const position = parent.elements.some(ts.isSpreadElement) ? -1 : parent.elements.findIndex((each) => each === node);
    return expectedOf(known, parent).move(position === -1 ? ELEMENT : String(position));
  }
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind >= ts.SyntaxKind.FirstAssignment
      ? known.shapeOfWritten(parent.left)
      : FREE;
  return ts.hasOnlyExpressionInitializer(parent) ? shapeOfStated(known.catalogue, parent) : FREE;
}

/** What `cell.change((old) => …)` makes of the callback's parameters and result, if `cell` is a `Cell<Percent>`. */
export function contractsFromTypeArguments(
  known: Expressions,
  node: ts.SignatureDeclaration,
): (SignatureContracts & { readonly argument: (position: number) => Shape }) | undefined {
  const { catalogue } = known;
  if (!relevanceOf(catalogue).hasOwnContracts) return undefined;
  const isInPlace = ts.isExpression(node) || ts.isObjectLiteralExpression(node.parent);
  const bindings = isInPlace && !ts.isAccessor(node) ? bindingsOf(expectedOf(known, node)) : undefined;
  const [only, another] = bindings?.size ? signaturesExpectedOf(catalogue.context.checker, node) : [];
  const signature = another ? undefined : only?.declaration;
  if (!signature || signature === node) return undefined;
  const contracts = contractsOfCallable(catalogue, { signature, holders: [] }, bindings);
  return { ...contracts, argument: (position) => argumentOf(contracts, signature, position) };
}
