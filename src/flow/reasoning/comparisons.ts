import ts from 'typescript';
import { identifiersNamed } from '../../program/references.js';
import { isConst, isWithin, isWritten } from '../../program/syntax.js';
import {
  anyOf,
  compare,
  constantOf,
  exactly,
  has,
  isEmpty,
  meet,
  NOTHING,
  Numbers,
  without,
  type Comparison,
  type ValueSet,
} from '../../values/index.js';
import type { Knowledge, Learner, Operation, Ordering, State, Value, Witness } from '../domain.js';
import { hasWitness } from '../knowledge.js';
import { knowledgeAt, resolve } from './knowledge-at.js';
import { areUnequal, gapBetween, numbersOf, withOrdering } from './order.js';

/** `>` and `>=` are these with their operands swapped. */
export type Relational = Exclude<Comparison, '>' | '>='>;

export const BOOLEANS = anyOf([true, false]);

export function booleans(canBeTrue: boolean, canBeFalse: boolean): ValueSet {
  return anyOf([...(canBeTrue ? [true] : []), ...(canBeFalse ? [false] : [])]);
}

function canGive(operator: Relational, a: ValueSet, b: ValueSet, outcome: boolean): boolean {
  return !compare(operator, a, b, outcome).some(isEmpty);
}

/** A new object is none of the values that existed before it. */
function isNewerObject(a: Value, b: Value): boolean {
  return a.definition.kind === 'allocation' && (b.id < a.id || b.definition.kind === 'allocation');
}

/** The outcome that the operands' identity or order rules out, if any. */
function impossibleOutcome(operator: Relational, first: Value, second: Value, state: State): boolean | undefined {
  const [a, b] = [resolve(first, state), resolve(second, state)];
  const [left, right] = [knowledgeAt(first, state).values, knowledgeAt(second, state).values];
  const mayBeNaN = has(left, NaN) || has(right, NaN);
  const isEquality = operator !== '<' && operator !== '<=';
  if (isEquality && a.id === b.id) return mayBeNaN && operator !== 'same' ? undefined : false;
  if (operator === '===' && (isNewerObject(a, b) || isNewerObject(b, a))) return true;
  if (operator === '===' && areUnequal(state, a, b)) return true;
  if (!numbersOf(first, state) || !numbersOf(second, state) || operator === 'same') return undefined;
  if ((constantOf(left) ?? constantOf(right)) && state.orderings.length === 0) return undefined;
  const [up, down] = [gapBetween(state, first, second), gapBetween(state, second, first)];
  if (operator === '<' ? down <= 0 : down < 0 || (isEquality && up < 0)) return true;
  if (mayBeNaN) return undefined;
  return (operator === '<' ? up < 0 : up <= 0 && (!isEquality || down <= 0)) ? false : undefined;
}

/** The step of a counter, if `node` is in the test of its loop. */
function stepAtOwnTest(value: Value, node: ts.Node, state: State): number | undefined {
  const { definition } = resolve(value, state);
  return definition.kind === 'varying' && definition.test && isWithin(node, definition.test)
    ? definition.step
    : undefined;
}

/** `i <= n` does not spell out that `n` can be 0, though it says just that on the first pass. */
function isStartOfCounter({ cause }: Knowledge, test: ts.Node): boolean {
  const declaration = cause?.kind === 'constant' ? cause.node.parent : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || isConst(declaration)) return false;
  const loop = ts.findAncestor(test, (node) => ts.isIterationStatement(node, false));
  return loop !== undefined && identifiersNamed(declaration.name.getText(), loop).some(isWritten);
}

/** The value of `side` that a test lets in at its very edge. */
function boundOf(
  learner: Learner,
  side: Value,
  other: Value,
  { numbers }: ValueSet,
  edge: { isOrder: boolean; isIncluded: boolean; isUpper: boolean },
  node: ts.Node,
): Witness[] {
  const limit = knowledgeAt(other, learner.state);
  const step = stepAtOwnTest(side, node, learner.state);
  if (step !== undefined) {
    const endOf = edge.isUpper ? Numbers.max : Numbers.min;
    const isReached = step > 0 === edge.isUpper && Number.isSafeInteger(endOf(numbers)) && Numbers.isIntegral(numbers);
    if (isReached && hasWitness(limit, endOf(limit.values.numbers)))
      return [{ value: endOf(numbers), cause: { kind: 'last pass', node }, premises: [], isBound: true }];
    // A counter of fractions will most likely step over its bound.
    if (!Numbers.isIntegral(numbers)) return [];
  }
  const bound = limit.witnesses.length > 0 ? constantOf(limit.values) : undefined;
  // Among integers, `n < 257` says no less than `n <= 256`.
  const nearest = edge.isUpper ? Numbers.max(numbers) : Numbers.min(numbers);
  const isNext =
    edge.isOrder && step === undefined && Numbers.isIntegral(numbers) && Math.abs(nearest - Number(bound?.value)) === 1;
  const constant = edge.isIncluded ? bound : isNext ? { value: nearest } : undefined;
  // A test against the largest numbers is a sanity check, and says nothing of what the value is meant to be.
  if (!constant || Math.abs(Number(constant.value)) >= Number.MAX_SAFE_INTEGER || isStartOfCounter(limit, node))
    return [];
  return [{ value: constant.value, cause: { kind: 'test', node }, premises: [], isBound: true }];
}

/** What the outcome of a comparison shows of how its operands relate. */
function orderingsOf(
  operator: Relational,
  outcome: boolean,
  a: Value,
  b: Value,
  state: State,
  node?: ts.Node,
): Ordering[] {
  if (operator === '<' || operator === '<=') {
    const [low, high] = outcome ? [a, b] : [b, a];
    if ((operator === '<=') === outcome) return [{ low, high, relation: '<=', includedBy: node }];
    return [{ low, high, relation: '<', countedBy: node && stepAtOwnTest(low, node, state) === 1 ? node : undefined }];
  }
  const bothWays = [
    { low: a, high: b },
    { low: b, high: a },
  ];
  if (outcome) return bothWays.map((pair) => ({ ...pair, relation: '<=' }));
  // `Object.is` tells 0 from -0.
  if (operator === 'same') return [];
  // `a <= b` and `a !== b` make `a < b`.
  const ordered = bothWays.find(({ low, high }) => gapBetween(state, low, high) === 0);
  return [ordered ? { ...ordered, relation: '<' } : { low: a, high: b, relation: '!==' }];
}

function invertComparison(
  operator: Relational,
  outcome: boolean,
  a: Value,
  b: Value,
  learner: Learner,
  node?: ts.Node,
): void {
  const [before, against] = [learner.valuesOf(a), learner.valuesOf(b)];
  const isOrder = operator === '<' || operator === '<=';
  if (a.id === b.id && !isOrder && operator !== 'same')
    return learner.narrow(a, outcome ? without(before, exactly(NaN)) : exactly(NaN));
  const [left, right] = compare(operator, before, against, outcome);
  const isIncluded = isOrder ? (operator === '<=') === outcome : outcome;
  const leftBound = node && boundOf(learner, a, b, left, { isOrder, isIncluded, isUpper: outcome }, node);
  const rightBound = node && boundOf(learner, b, a, right, { isOrder, isIncluded, isUpper: !outcome }, node);
  learner.narrow(a, left, leftBound);
  learner.narrow(b, right, rightBound);
  const { state } = learner;
  if (constantOf(before) ?? constantOf(against) ?? !(numbersOf(a, state) && numbersOf(b, state))) return;
  learner.update(
    orderingsOf(operator, outcome, resolve(a, state), resolve(b, state), state, node).reduce(withOrdering, state),
  );
}

/** `node` is the test in the program's own text, whose included bound is a witness. */
export function comparison(operator: Relational, node: ts.Node | undefined): Operation {
  return {
    key: operator,
    apply: ([a, b]) =>
      a && b ? booleans(canGive(operator, a, b, true), canGive(operator, a, b, false)) : booleans(true, true),
    relate(result, [a, b], state) {
      // Against a constant, the outcome is left to the test, which then narrows the other operand too.
      if (!a || !b || constantOf(result) || [a, b].some((each) => constantOf(knowledgeAt(each, state).values)))
        return result;
      const impossible = impossibleOutcome(operator, a, b, state);
      return impossible === undefined ? result : meet(result, exactly(!impossible));
    },
    witnesses: () => [],
    invert(result, [a, b], learner) {
      if (!a || !b) return true;
      const outcome = has(result, true);
      // A saved comparison is tested later than it was made, when more may be known.
      if (impossibleOutcome(operator, a, b, learner.state) === outcome) learner.narrow(a, NOTHING);
      invertComparison(operator, outcome, a, b, learner, node);
      return true;
    },
  };
}
