/** The first value of a property is free if it is replaced before anything can see it. */
import ts from 'typescript';
import { isCountedOn } from '../contracts/contract.js';
import { filtered, FREE, shapeWith, type Move, type Shape } from '../declared/shapes/shape.js';
import { referencesTo } from '../program/references.js';
import { accessedKey, hasModifier, isAccess, isFreshObject, isWritten, unitOf } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';

const SENTINELS: readonly unknown[] = [0, 0n, -1, '', Infinity, -Infinity, NaN];

/** Whether a value is one of those that commonly stand for "none", where no real one is at hand. */
export function isSentinel({ context }: Catalogue, node: ts.Expression): boolean {
  const constant = context.sealedConstants.evaluate(node);
  return constant?.kind === 'primitive' && SENTINELS.includes(constant.value);
}

export function withoutBuiltins(shape: Shape): Shape {
  return filtered(shape, isCountedOn);
}

/** The keys that the first uses of a variable assign, in statements of their own beside its declaration. */
function keysFilledIn(node: ts.VariableDeclaration, uses: readonly ts.Node[]): Move[] {
  const block = node.parent.parent.parent;
  const isInSight = (use: ts.Node): boolean =>
    unitOf(use) === unitOf(node) ||
    !ts.findAncestor(use, (each) => ts.isFunctionDeclaration(each) && each.parent === block);
  if (hasModifier(node, ts.ModifierFlags.Export) || !uses.every(isInSight)) return [];
  const keys = uses.map(({ parent: place }, at) => {
    const { parent: assignment } = place;
    const isFilledIn =
      ts.isBinaryExpression(assignment) &&
      assignment.left === place &&
      assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isExpressionStatement(assignment.parent) &&
      assignment.parent.parent === block &&
      (uses[at + 1]?.pos ?? Infinity) >= assignment.end;
    return isFilledIn && isAccess(place) ? accessedKey(place) : undefined;
  });
  return keys
    .slice(0, keys.includes(undefined) ? keys.indexOf(undefined) : undefined)
    .filter((key) => key !== undefined);
}

/** A built-in sees only the last value of an option, so for its limits any later assignment will do. */
export function withoutPlaceholders({ context }: Catalogue, node: ts.Node, shape: Shape): Shape {
  if (shape === FREE || !ts.isVariableDeclaration(node) || !node.initializer || !isFreshObject(node.initializer))
    return shape;
  const isAssigned = ({ parent }: ts.Node): boolean => isAccess(parent) && isWritten(parent);
  const assigned = new Set<Move | undefined>(
    referencesTo(context.checker, node, isAssigned).map(({ parent }) =>
      isAccess(parent) ? accessedKey(parent) : undefined,
    ),
  );
  if (assigned.size === 0) return shape;
  const uses = referencesTo(context.checker, node, (name) => name !== node.name).toSorted((a, b) => a.pos - b.pos);
  const filledIn = keysFilledIn(node, uses);
  const move: Shape['move'] = (step, given) =>
    filledIn.includes(step)
      ? FREE
      : assigned.has(step)
        ? withoutBuiltins(shape.move(step, given))
        : shape.move(step, given);
  return shapeWith({ contracts: shape.contracts, names: shape.names, move });
}
