/** The sites at which an array with a contract on its length is made longer or shorter. */
import ts from 'typescript';
import { allowing, isCountedOn, type Contract, type Sourced } from '../contracts/contract.js';
import { shorten } from '../contracts/wording.js';
import { shapeOfExpression } from '../declared/shapes/expressions.js';
import { FREE, lasting, shapeWith, type Shape } from '../declared/shapes/shape.js';
import { accessedKey, isAccess, lastName, unwrap } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { binary, fromNumbers, Numbers, type NumberSet } from '../values/index.js';
import type { Mutation } from './mutators.js';
import type { ValueSites } from './obligations.js';

const LONGEST = 2 ** 32 - 1;
const RESIZING = new Set('push unshift pop shift splice'.split(' '));

function lengthContractsOf(catalogue: Catalogue, array: ts.Expression): Sourced<Contract>[] {
  return lasting(shapeOfExpression(catalogue, array))
    .contracts()
    .filter((contract) => contract.lengths && isCountedOn(contract));
}

/** Whether the next statement adds an element to the same array, with no call in between that could see it. */
function isRefilledAtOnce({ parent: statement, expression: callee }: ts.CallExpression): boolean {
  const block =
    ts.isExpressionStatement(statement) && ts.isBlock(statement.parent) ? statement.parent.statements : undefined;
  const next = block?.[block.findIndex((each) => each === statement) + 1];
  const call =
    next && ts.isExpressionStatement(next) && ts.isCallExpression(next.expression) ? next.expression : undefined;
  const [item] = call?.arguments ?? [];
  if (!call || !item || !isAccess(callee) || !isAccess(call.expression)) return false;
  return (
    /^(?:push|unshift)$/.test(lastName(call.expression) ?? '') &&
    call.expression.expression.getText() === callee.expression.getText() &&
    call.arguments.every((each) => ts.isIdentifier(each) || ts.isLiteralExpression(each))
  );
}

/** By how much a call may change the length. */
function changesBy({ context }: Catalogue, call: ts.CallExpression, { method, args }: Mutation): NumberSet {
  if (method === 'pop' || method === 'shift') return Numbers.of(isRefilledAtOnce(call) ? 0 : -1);
  const added = method === 'splice' ? args.slice(2) : args;
  const least = added.filter(({ isSpread }) => !isSpread).length;
  const most = args.some(({ isSpread }) => isSpread) ? LONGEST : least;
  if (method !== 'splice') return Numbers.integers(least, most);
  const count = args[1] && context.sealedConstants.evaluate(args[1].node);
  const removed =
    count?.kind === 'primitive' && typeof count.value === 'number' ? Math.max(Math.ceil(count.value), 0) : LONGEST;
  return Numbers.integers(least - Math.min(removed || 0, LONGEST), most);
}

/** The lengths before a change that are sure to leave a good one. */
function lengthsBefore(after: NumberSet, changes: NumberSet): NumberSet {
  // No array gets near the greatest length, so a contract with no upper end allows any growth.
  const bad = Numbers.without(Numbers.integers(0, Numbers.max(after) >= 2 ** 28 ? 2 ** 28 : 2 * LONGEST), after);
  return Numbers.without(Numbers.ALL, binary('-', fromNumbers(bad), fromNumbers(changes)).numbers);
}

/** `states.pop()` is often made up for at once, or safe for a reason that is out of sight, so it is never more than unproven. */
export function addResized(catalogue: Catalogue, call: ts.Node, mutation: Mutation, values: ValueSites): void {
  const { array, method } = mutation;
  if (!RESIZING.has(method) || !ts.isCallExpression(call)) return;
  const contracts = lengthContractsOf(catalogue, array).map((contract) => ({
    ...contract,
    expectation: `still ${contract.expectation} after ${method}()`,
    lengths: lengthsBefore(contract.lengths ?? Numbers.ALL, changesBy(catalogue, call, mutation)),
  }));
  if (contracts.length > 0)
    values.add(
      array,
      { shape: shapeWith({ contracts: () => contracts }), target: { path: shorten(array.getText()) } },
      'unknown',
    );
}

/** A write past the end of an array makes it longer. */
export function addIndex(catalogue: Catalogue, place: ts.Expression, values: ValueSites): void {
  const { checker } = catalogue.context;
  const node = unwrap(place);
  if (!ts.isElementAccessExpression(node)) return;
  const contracts = lengthContractsOf(catalogue, node.expression).flatMap(({ lengths = Numbers.ALL, ...contract }) => {
    const greatest = Numbers.max(lengths);
    if (greatest >= 2 ** 28) return [];
    const indices = fromNumbers(Numbers.without(Numbers.ALL, Numbers.between(greatest, Infinity)));
    return { ...contract, ...allowing(['number'], indices), expectation: `let the array ${contract.expectation}` };
  });
  // A typed array does not grow.
  if (contracts.length === 0 || !checker.isArrayType(checker.getTypeAtLocation(node.expression))) return;
  const target = { path: '', owner: `the index in ${shorten(node.getText())}` };
  values.add(node.argumentExpression, { shape: shapeWith({ contracts: () => contracts }), target }, 'unknown');
}

/** What a number has to be like that is assigned to `place`, if that is the length of an array. */
export function shapeOfLength(catalogue: Catalogue, place: ts.Expression): Shape {
  const node = unwrap(place);
  if (!isAccess(node) || accessedKey(node) !== 'length') return FREE;
  const contracts = lengthContractsOf(catalogue, node.expression).map(({ lengths = Numbers.ALL, ...contract }) => ({
    ...contract,
    ...allowing(['number'], fromNumbers(lengths)),
    expectation: `let the array ${contract.expectation}`,
  }));
  return contracts.length > 0 ? shapeWith({ contracts: () => contracts }) : FREE;
}
