/** How the standard methods of arrays and promises pass on the contracts of what they hold. */
import ts from 'typescript';
import { REDUCING_METHODS, VISITING_METHODS } from '../../program/mutation.js';
import { symbolOf } from '../../program/symbols.js';
import { accessedKey, isAccess, typeNodeOf, unwrap } from '../../program/syntax.js';
import { isArrayType, membersOfType } from '../../program/types.js';

/** The positions of the arguments that each method stores. */
const STORING: Readonly<Record<string, (position: number) => boolean>> = {
  push: () => true,
  unshift: () => true,
  fill: (position) => position === 0,
  splice: (position) => position >= 2,
};
const GIVING_ONE = new Set('at pop shift find findLast'.split(' '));
const GIVING_SOME = new Set('slice splice filter sort toSorted reverse toReversed'.split(' '));

/** The array whose method a call calls, if the method is one that `isWanted` accepts. */
function arrayCalled(
  checker: ts.TypeChecker,
  call: ts.Node,
  isWanted: (method: string) => boolean,
): ts.Expression | undefined {
  const callee = ts.isCallExpression(call) ? unwrap(call.expression) : undefined;
  if (!callee || !isAccess(callee) || !isWanted(accessedKey(callee) ?? '')) return undefined;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callee.expression));
  return membersOfType(type).every((member) => isArrayType(checker, member)) ? callee.expression : undefined;
}

export function storesArgument(method: string, position: number): boolean {
  return Object.hasOwn(STORING, method) && STORING[method]?.(position) === true;
}

export function arrayThatStores(checker: ts.TypeChecker, call: ts.Node, position: number): ts.Expression | undefined {
  return arrayCalled(checker, call, (method) => storesArgument(method, position));
}

/** The array or other collection that a standard method returns, having changed it. */
export function collectionReturnedBy(checker: ts.TypeChecker, call: ts.Node): ts.Expression | undefined {
  const callee = ts.isCallExpression(call) ? unwrap(call.expression) : undefined;
  if (!callee || !isAccess(callee) || !/^(?:set|add)$/.test(accessedKey(callee) ?? ''))
    return arrayCalled(checker, call, (method) => /^(?:sort|reverse|fill|copyWithin)$/.test(method));
  const method = symbolOf(checker, callee)?.valueDeclaration;
  return method && typeNodeOf(method)?.kind === ts.SyntaxKind.ThisType ? callee.expression : undefined;
}

export function arrayThatGivesOne(checker: ts.TypeChecker, call: ts.Node): ts.Expression | undefined {
  return arrayCalled(checker, call, (method) => GIVING_ONE.has(method));
}

export function arrayThatGivesSome(checker: ts.TypeChecker, call: ts.Node): ts.Expression | undefined {
  return arrayCalled(checker, call, (method) => GIVING_SOME.has(method));
}

function arrayThatVisits(checker: ts.TypeChecker, call: ts.Node): ts.Expression | undefined {
  return arrayCalled(checker, call, (method) => VISITING_METHODS.has(method));
}

/** The function whose results `array.map(f)` collects. */
export function mapperOf(checker: ts.TypeChecker, call: ts.Node): ts.Expression | undefined {
  return ts.isCallExpression(call) && arrayCalled(checker, call, (method) => method === 'map')
    ? call.arguments[0]
    : undefined;
}

/** The call to whose first argument, a callback, `parameter` belongs, if it stands at that position. */
function callThatFeeds(parameter: ts.ParameterDeclaration, position: number): ts.CallExpression | undefined {
  const { parent: callback } = parameter;
  const { parent: call } = callback;
  const isThere = callback.parameters[position] === parameter && !parameter.dotDotDotToken;
  return isThere && ts.isCallExpression(call) && call.arguments[0] === callback ? call : undefined;
}

/** The array whose elements a callback's parameter takes. */
export function arrayVisitedBy(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): ts.Expression | undefined {
  const [call, reduction] = [callThatFeeds(parameter, 0), callThatFeeds(parameter, 1)];
  if (reduction) return arrayCalled(checker, reduction, (method) => REDUCING_METHODS.has(method));
  return call && arrayThatVisits(checker, call);
}

/** The array that a callback's third parameter takes as a whole. */
export function arrayHandedTo(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): ts.Expression | undefined {
  const call = callThatFeeds(parameter, 2);
  return call && arrayThatVisits(checker, call);
}

/** The promise whose value a callback's parameter takes. */
export function promiseAwaitedBy(
  checker: ts.TypeChecker,
  parameter: ts.ParameterDeclaration,
): ts.Expression | undefined {
  const callee = callThatFeeds(parameter, 0)?.expression;
  if (!callee || !isAccess(callee) || accessedKey(callee) !== 'then') return undefined;
  return checker.getTypeAtLocation(callee.expression).getSymbol()?.name === 'Promise' ? callee.expression : undefined;
}
