/** The sites at which a standard method stores or moves elements, where the types of its parameters do not tell. */
import ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { storesArgument } from '../declared/shapes/containers.js';
import { shapeOfExpression } from '../declared/shapes/expressions.js';
import { argumentsOf, type Argument } from '../declared/shapes/invocations.js';
import { shapeOfNames, slotCountOf } from '../declared/shapes/keys.js';
import { allOf, FREE, isIndex, lasting, shapeWith } from '../declared/shapes/shape.js';
import { indirection } from '../program/callees.js';
import { isStandard, symbolOf } from '../program/symbols.js';
import { accessedKey, isAccess, unwrap } from '../program/syntax.js';
import { isArrayType, membersOfType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import type { ValueSites } from './obligations.js';
import { targetAfter } from './site.js';
import { layoutOf, positionsBetween } from './tuples.js';

const MOVING = new Set('shift unshift splice sort reverse copyWithin'.split(' '));
const CHANGING = new Set([...MOVING, 'push', 'pop', 'fill', 'set']);

export interface Mutation {
  readonly array: ts.Expression;
  readonly method: string;
  readonly args: readonly Argument[];
  /** As in `Array.prototype.push.call(items, item)`. */
  readonly isBorrowed: boolean;
}

export function mutationAt({ context }: Catalogue, call: ts.Node): Mutation | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const { checker, program } = context;
  const indirect = indirection(context, call.expression);
  const callee = unwrap(indirect?.target ?? call.expression);
  const method = isAccess(callee) ? (accessedKey(callee) ?? '') : '';
  if (!isAccess(callee) || !CHANGING.has(method) || indirect?.form === 'bind') return undefined;
  if (indirect && !isStandard(program, symbolOf(checker, callee))) return undefined;
  const [array, args] = [
    indirect ? call.arguments[0] : callee.expression,
    argumentsOf(call, indirect?.form ?? 'direct'),
  ];
  if (!array || !args) return undefined;
  const members = membersOfType(checker.getNonNullableType(checker.getTypeAtLocation(array)));
  return members.every((member) => isArrayType(checker, member))
    ? { array, method, args, isBorrowed: indirect !== undefined }
    : undefined;
}

/** Which element ends up where is not followed, so these are never more than unproven. */
export function addMutated(catalogue: Catalogue, mutation: Mutation, values: ValueSites): void {
  const { checker } = catalogue.context;
  const { array, method, args, isBorrowed } = mutation;
  const whole = lasting(shapeOfExpression(catalogue, array));
  if (whole === FREE) return;
  const [owner, count] = [{ path: shorten(array.getText()) }, slotCountOf(whole)];
  const [element, target] = [whole.move(ELEMENT), targetAfter(owner, ELEMENT)];
  const first = method === 'push' ? layoutOf(checker, checker.getTypeAtLocation(array)).required : 0;
  const slots = count > 0 ? shapeOfNames(whole, positionsBetween(first, count).map(String)) : FREE;
  if (MOVING.has(method)) values.addElement(array, ELEMENT, { shape: slots, target }, 'unknown');
  // The `set` of a typed array copies the elements of its first argument.
  if (method === 'set' && args[0] && element !== FREE) {
    const shape = shapeWith({ move: (move) => (isIndex(move) ? element : FREE) });
    values.addInferred(args[0].node, { shape, target: owner });
  }
  const demand = { shape: isBorrowed ? allOf([slots, element]) : slots, target };
  args.forEach(({ node, isSpread }, position) => {
    if (!storesArgument(method, position) && !(isSpread && method === 'splice')) return;
    if (isSpread) values.addElement(node, ELEMENT, demand, 'unknown');
    else values.addInferred(node, demand);
  });
}
