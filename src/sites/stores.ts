/** The sites at which a value is stored: first values, defaults, assignments and casts. */
import ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { ARITHMETIC } from '../program/operators.js';
import { referencesTo } from '../program/references.js';
import { declarationOf } from '../program/symbols.js';
import {
  accessedKey,
  isAccess,
  isFreshObject,
  isUpdate,
  isWritten,
  keyOf,
  typeNodeOf,
  withWrappers,
} from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { shapeOfMember, shapeOfOwnTags, shapeOfStated } from '../declared/shapes/members.js';
import { shapeOfExpression, shapeOfParameter, shapeOfPart, shapeOfWritten } from '../declared/shapes/expressions.js';
import { mayBeMerged } from '../program/merges.js';
import { allOf, filtered, FREE, lasting, shapeWith, type Move, type Shape } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { shapeOfTypeNode } from '../declared/shapes/written.js';
import type { ValueSites } from './obligations.js';
import { nameOfFunction } from './results.js';

type Initialised = ts.HasExpressionInitializer & { readonly initializer: ts.Expression };

export function isInitialised(node: ts.Node): node is Initialised {
  return ts.hasOnlyExpressionInitializer(node) && !ts.isEnumMember(node) && node.initializer !== undefined;
}

function shapeOfCheckedType(catalogue: Catalogue, node: ts.TypeNode | undefined): Shape {
  return node ? shapeOfType(catalogue, catalogue.context.checker.getTypeFromTypeNode(node)) : FREE;
}

function withoutBuiltins(shape: Shape): Shape {
  return filtered(shape, ({ origin }) => origin.source !== 'builtins');
}

/** A built-in sees only the last value of an option, so the first is free if the code goes on to assign another. */
function withoutPlaceholders({ context }: Catalogue, node: Initialised, shape: Shape): Shape {
  if (shape === FREE || !ts.isVariableDeclaration(node) || !isFreshObject(node.initializer)) return shape;
  const uses = referencesTo(context.checker, node, ({ parent }) => isAccess(parent) && isWritten(parent));
  const assigned = new Set<Move | undefined>(
    uses.map(({ parent }) => (isAccess(parent) ? accessedKey(parent) : undefined)),
  );
  if (assigned.size === 0) return shape;
  const move: Shape['move'] = (step, given) =>
    assigned.has(step) ? withoutBuiltins(shape.move(step, given)) : shape.move(step, given);
  return shapeWith({ contracts: shape.contracts, names: shape.names, move });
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
  values.add(node.initializer, { shape, target: { path, owner } });
}

/** The checker gives `[a, b][1]` the type of `a` if the two are alike, so a write there may seem to meet its contracts. */
function isMergedPlace(catalogue: Catalogue, place: ts.Expression): boolean {
  const { checker } = catalogue.context;
  const variable = isAccess(place) ? undefined : declarationOf(checker, place);
  const isStated = variable !== undefined && shapeOfStated(catalogue, variable) !== FREE;
  return !isStated && mayBeMerged(checker, isAccess(place) ? place.expression : place);
}

/** `place` is assigned or updated where it stands. */
export function addAssignment(catalogue: Catalogue, place: ts.Expression, values: ValueSites): void {
  const outer = withWrappers(place);
  const { parent } = outer;
  const shape = ts.isDeleteExpression(parent) ? FREE : shapeOfWritten(catalogue, place);
  if (shape === FREE) return;
  const demand = { shape, target: { path: shorten(place.getText()) } };
  const isInPattern = ts.isArrayLiteralExpression(parent.parent) || ts.isPropertyAssignment(parent.parent);
  const add = (): void => {
    if (!ts.isBinaryExpression(parent)) values.addWritten(isUpdate(parent) ? parent : place, place, demand);
    else if (ARITHMETIC[parent.operatorToken.kind] ?? (isInPattern && isPatternDefault(parent)))
      values.addWritten(parent, place, demand);
    else values.add(parent.right, demand);
  };
  values.doubting(() => isMergedPlace(catalogue, place), add);
}

function isPatternDefault(assignment: ts.BinaryExpression): boolean {
  const { parent } = assignment;
  return isWritten(ts.isPropertyAssignment(parent) ? parent.parent : parent);
}

/** `Object.assign(target, ...sources)` assigns each property of the sources. */
export function addMerged(catalogue: Catalogue, call: ts.Node, values: ValueSites): void {
  if (!ts.isCallExpression(call) || !isAccess(call.expression) || accessedKey(call.expression) !== 'assign') return;
  const [target, ...sources] = call.arguments;
  if (!target || catalogue.context.constants.globalName(call.expression.expression) !== 'Object') return;
  const demand = { shape: lasting(shapeOfExpression(catalogue, target)), target: { path: shorten(target.getText()) } };
  // A later source may hide what an earlier one sets.
  const last = sources.at(-1);
  if (last && !ts.isSpreadElement(last)) values.add(last, demand);
}

export function addCast(
  catalogue: Catalogue,
  node: ts.AssertionExpression | ts.SatisfiesExpression,
  values: ValueSites,
): void {
  if (ts.isConstTypeReference(node.type)) return;
  const shape = allOf([shapeOfTypeNode(catalogue, node.type), shapeOfCheckedType(catalogue, node.type)]);
  const target = { path: '', owner: `a value of type ${shorten(node.type.getText())}` };
  values.add(node.expression, { shape, target }, ts.isSatisfiesExpression(node) ? 'full' : 'cast');
}
