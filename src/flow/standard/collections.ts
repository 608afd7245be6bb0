/** How many items a loop or a callback has to go through. With none, its body never runs. */
import ts from 'typescript';
import { memoizePair } from '../../program/memo.js';
import { VISITING_METHODS } from '../../program/mutation.js';
import type { Project } from '../../program/project.js';
import { identifiersNamed } from '../../program/references.js';
import { isStandard, symbolOf } from '../../program/symbols.js';
import { isAccess, isNotFunction, lastName, unitOf, unwrap, walk } from '../../program/syntax.js';
import { ANYTHING, compare, exactly, ofKinds, without, type ValueSet } from '../../values/index.js';
import type { Memory } from '../memory/memory.js';
import { readProperty } from '../memory/properties.js';
import { isSurely } from '../reasoning/know.js';
import type { Visit } from '../run.js';
import type { Value } from '../value.js';

export const NO_ITEMS: ValueSet = compare('>=', ofKinds('number'), exactly(1), false)[0];
export const SOME_ITEMS: ValueSet = without(ANYTHING, NO_ITEMS);

/** These give an empty array for an empty one. */
const DERIVING_METHODS = new Set('map flatMap filter slice sort toSorted reverse toReversed'.split(' '));

export function isMapOrSet({ checker, program }: Project, expression: ts.Expression): boolean {
  const symbol = checker.getNonNullableType(checker.getTypeAtLocation(expression)).getSymbol();
  return /^(?:Readonly)?(?:Map|Set)$/.test(symbol?.name ?? '') && isStandard(program, symbol);
}

function callsDeriving(array: ts.Expression): ts.CallExpression[] {
  const call = unwrap(array);
  if (!ts.isCallExpression(call) || !isAccess(call.expression)) return [];
  return DERIVING_METHODS.has(lastName(call.expression) ?? '')
    ? [call, ...callsDeriving(call.expression.expression)]
    : [];
}

/** The calls that hand a callback its items, the nearest first: both of those in `items.filter(f).map(callback)`. */
export function callsFeeding(callback: ts.Node): ts.CallExpression[] {
  const { parent: call } = callback;
  if (!ts.isCallExpression(call) || !isAccess(call.expression)) return [];
  const method = lastName(call.expression) ?? '';
  if (method === 'from') return call.arguments[1] === callback ? [call] : [];
  const visits = VISITING_METHODS.has(method) || method === 'reduce' || method === 'reduceRight';
  return visits && call.arguments[0] === callback ? [call, ...callsDeriving(call.expression.expression)] : [];
}

/** The number of items that one of those calls starts with. Undefined unless it is of a standard method. */
export function countAt(project: Project, memory: Memory, call: ts.CallExpression, visit: Visit): Value | undefined {
  const { state, operands } = visit;
  if (!isAccess(call.expression) || !operands?.receiver) return undefined;
  const owner = call.expression.expression;
  if (lastName(call.expression) === 'from') {
    const [[written], [source]] = [call.arguments, operands.given];
    if (!written || !source || project.constants.globalName(owner) !== 'Array') return undefined;
    const isCounted = ts.isObjectLiteralExpression(written) && written.properties.length === 1;
    return isCounted && !written.properties.some(ts.isSpreadAssignment)
      ? readProperty(memory, state, source, 'length')
      : undefined;
  }
  if (isSurely(operands.receiver, state, 'array')) return readProperty(memory, state, operands.receiver, 'length');
  return isMapOrSet(project, owner) ? readProperty(memory, state, operands.receiver, 'size') : undefined;
}

/** An earlier `if` that mentions what a loop's items are made from, as one on `table` does for `Object.keys(table)`. */
export const earlierTestOf = memoizePair(
  (checker: ts.TypeChecker, source: ts.Expression): ts.Expression | undefined => {
    const tests: ts.Expression[] = [];
    const unit = unitOf(source);
    walk(source, (node) => {
      const isOwn =
        ts.isIdentifier(node) && symbolOf(checker, node)?.valueDeclaration?.getSourceFile().isDeclarationFile === false;
      for (const mention of isOwn ? identifiersNamed(node.text, unit) : []) {
        const statement = mention.end <= source.pos ? ts.findAncestor(mention, ts.isStatement) : undefined;
        if (statement && ts.isIfStatement(statement)) tests.push(statement.expression);
      }
      return isNotFunction(node);
    });
    return tests[0];
  },
);
