/** How many items a loop or a callback has to go through. With none, its body never runs. */
import ts from 'typescript';
import { REDUCING_METHODS, VISITING_METHODS } from '../../program/mutation.js';
import type { Project } from '../../program/project.js';
import { isStandard } from '../../program/symbols.js';
import { contains, isAccess, isCall, keyOf, lastName, unwrap, type Call } from '../../program/syntax.js';
import { ANYTHING, compare, exactly, ofKinds, without, type ValueSet } from '../../values/index.js';
import type { Value } from '../domain.js';
import type { Memory } from '../memory/memory.js';
import { readProperty } from '../memory/properties.js';
import { isSurely } from '../reasoning/knowledge-at.js';
import type { Visit } from '../run.js';

export const NO_ITEMS: ValueSet = compare('>=', ofKinds('number'), exactly(1), false)[0];
export const SOME_ITEMS: ValueSet = without(ANYTHING, NO_ITEMS);

/** These give an empty array for an empty one. */
const DERIVING_METHODS = new Set('map flatMap filter fill keys slice sort toSorted reverse toReversed'.split(' '));

export function isMapOrSet({ checker, program }: Project, expression: ts.Expression): boolean {
  const symbol = checker.getNonNullableType(checker.getTypeAtLocation(expression)).getSymbol();
  return /^(?:Readonly)?(?:Map|Set)$/.test(symbol?.name ?? '') && isStandard(program, symbol);
}

function callsDeriving(array: ts.Expression): Call[] {
  const node = unwrap(array);
  const [only, another] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (only && !another && ts.isSpreadElement(only)) return callsDeriving(only.expression);
  if (!isCall(node)) return [];
  const name = lastName(node.expression) ?? '';
  if (name === 'Array' || name === 'from') return [node];
  return isAccess(node.expression) && DERIVING_METHODS.has(name)
    ? [node, ...callsDeriving(node.expression.expression)]
    : [];
}

/** The calls that hand a callback its items, the nearest first: both of those in `items.filter(f).map(callback)`. */
export function callsFeeding(callback: ts.Node): Call[] {
  const { parent: call } = callback;
  if (!ts.isCallExpression(call) || !isAccess(call.expression)) return [];
  const method = lastName(call.expression) ?? '';
  if (method === 'from') return call.arguments[1] === callback ? [call] : [];
  const visits = VISITING_METHODS.has(method) || REDUCING_METHODS.has(method);
  const [first, ...others] = call.arguments;
  if (!visits || first !== callback) return [];
  // A later argument could fill the array, after the earlier calls have found it empty.
  const mayFill = others.some((each) => contains(each, (node) => isCall(node) || ts.isBinaryExpression(node)));
  return [call, ...(mayFill ? [] : callsDeriving(call.expression.expression))];
}

/** The `n` of `Array(n)` or of `Array.from({ length: n })`. */
function countAskedFor(
  { constants }: Project,
  memory: Memory,
  call: Call,
  { state, operands }: Visit,
): Value | undefined {
  const [[written], [first, another]] = [call.arguments ?? [], operands?.given ?? []];
  const isFrom = isAccess(call.expression);
  if (!written || !first || constants.globalName(isFrom ? call.expression.expression : call.expression) !== 'Array')
    return undefined;
  if (!isFrom) return another || !operands?.isComplete ? undefined : first;
  // With an iterator, the length is not looked at.
  const isCounted =
    ts.isObjectLiteralExpression(written) && written.properties.every(({ name }) => keyOf(name) === 'length');
  return isCounted ? readProperty(memory, state, first, 'length') : undefined;
}

/** The number of items that one of those calls starts with. Undefined unless it is of a standard function. */
export function countAt(project: Project, memory: Memory, call: Call, visit: Visit): Value | undefined {
  const { state, operands } = visit;
  const name = lastName(call.expression);
  if (name === 'Array' || name === 'from') return countAskedFor(project, memory, call, visit);
  if (!isAccess(call.expression) || !operands?.receiver) return undefined;
  if (isSurely(operands.receiver, state, 'array')) return readProperty(memory, state, operands.receiver, 'length');
  return isMapOrSet(project, call.expression.expression)
    ? readProperty(memory, state, operands.receiver, 'size')
    : undefined;
}
