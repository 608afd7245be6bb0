/** What else a function does with an input, before and after the place that needs something of it. */
import ts from 'typescript';
import {
  accessedKey,
  contains,
  isAccess,
  isCall,
  isFunctionValue,
  isWritten,
  parametersOf,
  type FunctionWithBody,
} from '../program/syntax.js';
import { bitOf, inflowsOf } from './inflows.js';
import type { Input } from './terms.js';

/** Whether an earlier call gets an input that has a say at the place, or is made on a test of it. It may be a validator. */
export function isPassedOnBefore(owner: FunctionWithBody, place: ts.Node): boolean {
  const inflows = inflowsOf(owner);
  const inputs = inflows.inputsAt(place);
  const isBefore = (node: ts.Node): boolean => node.end <= place.pos;
  const isGivenClosure = (node: ts.Node): boolean =>
    isFunctionValue(node) && isBefore(node) && isCall(node.parent) && inflows.mentionsInput(node);
  return (
    inflows.passings.some(
      ({ application, args }) => isBefore(application.node) && args.some((each) => each & inputs),
    ) ||
    inflows.exits.some(([node, deciding]) => isBefore(node) && isCall(node) && deciding & inputs) ||
    contains(owner.body, isGivenClosure, ({ pos }) => pos < place.pos)
  );
}

/** Whether the rest of a function may change a property of an input before a closure that reads it gets to run. */
export function mayChangeAfter(owner: FunctionWithBody, closure: ts.Node, inputs: readonly Input[]): boolean {
  return inputs.some(({ root, path }) => {
    const parameter = typeof root === 'number' ? parametersOf(owner)[root] : undefined;
    // A pattern has made its copies by then.
    if (typeof root !== 'number' || !parameter || path.length <= (ts.isIdentifier(parameter.name) ? 0 : 1))
      return false;
    const isWrite = (node: ts.Node): boolean =>
      node.pos >= closure.end && isAccess(node) && isWritten(node) && path.includes(accessedKey(node) ?? path[0] ?? '');
    return (
      contains(owner.body, isWrite) ||
      inflowsOf(owner).passings.some(
        ({ application, plain }) =>
          application.node.pos >= closure.end && plain.args.some((each) => each & bitOf(root)),
      )
    );
  });
}
