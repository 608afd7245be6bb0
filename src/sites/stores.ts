/** The sites at which a value is stored: first values, defaults, assignments and casts. */
import ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { ARITHMETIC } from '../program/operators.js';
import { declarationOf } from '../program/symbols.js';
import {
  isAccess,
  isAssertion,
  isInJavaScript,
  isUpdate,
  isWritten,
  keyOf,
  typeNodeOf,
  withWrappers,
} from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { shapeOfMember, shapeOfOwnTags, shapeOfStated } from '../declared/shapes/members.js';
import {
  shapeOfExpression,
  shapeOfParameter,
  shapeOfPart,
  shapeOfWritten,
  shapesOfKeys,
} from '../declared/shapes/expressions.js';
import { mayBeMerged } from '../program/merges.js';
import { allOf, beyond, FREE, lasting, type Shape } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import { mergedBy } from './collections.js';
import { addDestructured } from './destructuring.js';
import { addSwitched } from './discriminants.js';
import { addMerging } from './inferred.js';
import { addIndex, shapeOfLength } from './lengths.js';
import type { ValueSites } from './obligations.js';
import { isSentinel, withoutBuiltins, withoutPlaceholders } from './placeholders.js';
import { addRekeyed } from './rekeying.js';
import { nameOfFunction } from './results.js';

type Initialised = ts.HasExpressionInitializer & { readonly initializer: ts.Expression };

export function isInitialised(node: ts.Node): node is Initialised {
  return ts.hasOnlyExpressionInitializer(node) && !ts.isEnumMember(node) && node.initializer !== undefined;
}

function shapeOfCheckedType(catalogue: Catalogue, node: ts.TypeNode | undefined): Shape {
  return node ? shapeOfType(catalogue, catalogue.context.checker.getTypeFromTypeNode(node)) : FREE;
}

function shapeOfInitialised(catalogue: Catalogue, node: Initialised): Shape {
  if (ts.isPropertyAssignment(node)) return shapeOfOwnTags(catalogue, node);
  if (ts.isBindingElement(node)) {
    const isOfParameter = ts.isParameter(ts.walkUpBindingElementsAndPatterns(node));
    // What a built-in takes for an option does not bind the default of a function that wraps it.
    return isOfParameter ? withoutBuiltins(shapeOfPart(catalogue, node)) : FREE;
  }
  const stated = ts.isParameter(node)
    ? shapeOfParameter(catalogue, node)
    : ts.isPropertyDeclaration(node)
      ? shapeOfMember(catalogue, node)
      : shapeOfStated(catalogue, node);
  return withoutPlaceholders(catalogue, node, allOf([stated, shapeOfCheckedType(catalogue, typeNodeOf(node))]));
}

export function addFirstValue(catalogue: Catalogue, node: Initialised, values: ValueSites): void {
  const shape = shapeOfInitialised(catalogue, node);
  if (shape === FREE) return;
  const parameter = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  const path = keyOf(node.name) ?? '';
  const owner = ts.isParameter(parameter) ? nameOfFunction(parameter.parent) : path ? undefined : 'this value';
  const target = { path, owner };
  if (!ts.isBindingElement(node) || !isSentinel(catalogue, node.initializer))
    return values.add(node.initializer, { shape, target });
  // In `{ timeout = 0 }: Options`, the default may be a sentinel that no caller is allowed to pass.
  values.add(node.initializer, { shape: beyond(shape, lasting(shape)), target });
  values.add(node.initializer, { shape: lasting(shape), target }, 'unknown');
}

/** The checker gives `[a, b][1]` the type of `a` if the two are alike, so a write there may seem to meet its contracts. */
function isMergedPlace(catalogue: Catalogue, place: ts.Expression): boolean {
  const { checker } = catalogue.context;
  const variable = isAccess(place) ? undefined : declarationOf(checker, place);
  const isStated = variable !== undefined && shapeOfStated(catalogue, variable) !== FREE;
  return !isStated && mayBeMerged(checker, isAccess(place) ? place.expression : place);
}

/** `const row = { ...entry }` has the properties of `entry`, but may be meant for other values. */
function isOfCopy({ context: { checker } }: Catalogue, place: ts.Expression): boolean {
  const owner = isAccess(place) ? declarationOf(checker, place.expression) : undefined;
  const first = owner && ts.isVariableDeclaration(owner) && !typeNodeOf(owner) ? owner.initializer : undefined;
  return first !== undefined && ts.isObjectLiteralExpression(first) && first.properties.some(ts.isSpreadAssignment);
}

/** `place` is assigned or updated where it stands. */
export function addAssignment(catalogue: Catalogue, place: ts.Expression, values: ValueSites): void {
  const outer = withWrappers(place);
  const { parent } = outer;
  if (isAccess(place))
    addRekeyed(catalogue, place.expression, ts.isDeleteExpression(parent) ? 'loses' : 'gains', values);
  if (ts.isDeleteExpression(parent)) return;
  const shape = shapeOfWritten(catalogue, place);
  const isInPattern = ts.isArrayLiteralExpression(parent.parent) || ts.isPropertyAssignment(parent.parent);
  const add = (demanded: Shape): void => {
    if (demanded === FREE) return;
    const demand = { shape: demanded, target: { path: shorten(place.getText()) } };
    if (!ts.isBinaryExpression(parent)) values.addWritten(isUpdate(parent) ? parent : place, place, demand);
    else if (ARITHMETIC[parent.operatorToken.kind] ?? (isInPattern && isPatternDefault(parent)))
      values.addWritten(parent, place, demand);
    else values.add(parent.right, demand);
  };
  values.doubting(
    () => isMergedPlace(catalogue, place) || isOfCopy(catalogue, place),
    () => add(shape),
  );
  addDestructured(place, shape, values);
  addIndex(catalogue, place, values);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    addSwitched(catalogue, place, parent.right, values);
  // The key may never be the one with the contract, and an array is often emptied only to be filled again.
  values.doubting(
    () => true,
    () => [...shapesOfKeys(catalogue, place), shapeOfLength(catalogue, place)].forEach(add),
  );
}

function isPatternDefault(assignment: ts.BinaryExpression): boolean {
  const { parent } = assignment;
  return isWritten(ts.isPropertyAssignment(parent) ? parent.parent : parent);
}

/** `Object.assign(target, ...sources)` assigns each property of the sources, and its result has all their types. */
export function addMerged(catalogue: Catalogue, call: ts.Node, values: ValueSites): void {
  const [target, ...sources] = mergedBy(catalogue, call) ?? [];
  if (!target || !ts.isCallExpression(call)) return;
  const demand = { shape: lasting(shapeOfExpression(catalogue, target)), target: { path: shorten(target.getText()) } };
  values.addSources(sources, demand);
  addRekeyed(catalogue, target, 'gains', values);
  addMerging(catalogue, call, values);
}

type Cast = ts.AssertionExpression | ts.SatisfiesExpression | ts.ParenthesizedExpression;

/** JavaScript writes a cast as a `@type` tag before brackets. */
function typeOfCast(node: Cast): ts.TypeNode | undefined {
  if (!ts.isParenthesizedExpression(node)) return node.type;
  return isInJavaScript(node) ? ts.getJSDocType(node) : undefined;
}

export function isCast(node: ts.Node): node is Cast {
  return (
    isAssertion(node) ||
    ts.isSatisfiesExpression(node) ||
    (ts.isParenthesizedExpression(node) && typeOfCast(node) !== undefined)
  );
}

export function addCast(catalogue: Catalogue, node: Cast, values: ValueSites): void {
  const type = typeOfCast(node);
  if (!type || ts.isConstTypeReference(type)) return;
  const shape = allOf([shapeOfTypeNode(catalogue, type), shapeOfCheckedType(catalogue, type)]);
  const target = { path: '', owner: `a value of type ${shorten(type.getText())}` };
  values.add(node.expression, { shape, target }, ts.isSatisfiesExpression(node) ? 'full' : 'cast');
}
