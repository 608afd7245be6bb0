import type ts from 'typescript';
import {
  anyOf,
  compare,
  constantOf,
  exactly,
  has,
  isEmpty,
  meet,
  Numbers,
  without,
  type Comparison,
  type ValueSet,
} from '../../values/index.js';
import { hasWitness, type Witness } from '../knowledge.js';
import type { State } from '../state.js';
import type { Learner, Operation, Value } from '../value.js';
import { know, resolve } from './know.js';
import { gapBetween, numbersOf, withOrdering } from './order.js';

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
  const [left, right] = [know(first, state).values, know(second, state).values];
  const mayBeNaN = has(left, NaN) || has(right, NaN);
  const isEquality = operator !== '<' && operator !== '<=';
  if (isEquality && a.id === b.id) return mayBeNaN && operator !== 'same' ? undefined : false;
  if (operator === '===' && (isNewerObject(a, b) || isNewerObject(b, a))) return true;
  if (!numbersOf(first, state) || !numbersOf(second, state) || operator === 'same') return undefined;
  if ((constantOf(left) ?? constantOf(right)) && state.orderings.length === 0) return undefined;
  const [up, down] = [gapBetween(state, first, second), gapBetween(state, second, first)];
  if (operator === '<' ? down <= 0 : down < 0 || (isEquality && up < 0)) return true;
  if (mayBeNaN) return undefined;
  return (operator === '<' ? up < 0 : up <= 0 && (!isEquality || down <= 0)) ? false : undefined;
}

/** The value of `side` that a test lets in at its very edge. */
function boundOf(
  learner: Learner,
  side: Value,
  other: Value,
  narrowed: ValueSet,
  edge: { isIncluded: boolean; isUpper: boolean },
  node: ts.Node,
): Witness | undefined {
  const limit = know(other, learner.state);
  const constant = constantOf(limit.values);
  const counter = resolve(side, learner.state).definition;
  if (counter.kind === 'counter' && counter.test && counter.test.pos <= node.pos && node.end <= counter.test.end) {
    const end = (values: ValueSet): number =>
      edge.isUpper ? Numbers.max(values.numbers) : Numbers.min(values.numbers);
    const isReached =
      counter.isRising === edge.isUpper && Number.isSafeInteger(end(narrowed)) && Numbers.isIntegral(narrowed.numbers);
    if (isReached && hasWitness(limit, end(limit.values)))
      return { value: end(narrowed), cause: { kind: 'last pass', node }, premises: [], isBound: true };
  }
  if (!constant || !edge.isIncluded || limit.witnesses.length === 0 || Math.abs(Number(constant.value)) === Infinity)
    return undefined;
  return { value: constant.value, cause: { kind: 'test', node }, premises: [], isBound: true };
}

function invertComparison(
  operator: Relational,
  outcome: boolean,
  [a, b]: readonly Value[],
  learner: Learner,
  node: ts.Node | undefined,
): void {
  if (!a || !b) return;
  const [before, against] = [learner.valuesOf(a), learner.valuesOf(b)];
  const [left, right] = compare(operator, before, against, outcome);
  const isOrder = operator === '<' || operator === '<=';
  const isIncluded = isOrder ? (operator === '<=') === outcome : outcome;
  const bounds = node && [
    boundOf(learner, a, b, left, { isIncluded, isUpper: outcome }, node),
    boundOf(learner, b, a, right, { isIncluded, isUpper: !outcome }, node),
  ];
  if (a.id === b.id && !isOrder && operator !== 'same')
    return learner.narrow(a, outcome ? without(before, exactly(NaN)) : exactly(NaN));
  learner.narrow(a, left, bounds?.[0] && [bounds[0]]);
  learner.narrow(b, right, bounds?.[1] && [bounds[1]]);
  if (constantOf(before) ?? constantOf(against) ?? !(numbersOf(a, learner.state) && numbersOf(b, learner.state)))
    return;
  const [low, high] = [resolve(outcome ? a : b, learner.state), resolve(outcome ? b : a, learner.state)];
  if (isOrder || outcome)
    learner.update(
      withOrdering(learner.state, {
        low,
        high,
        isStrict: !isIncluded,
        includedBy: isOrder && isIncluded ? node : undefined,
      }),
    );
  if (!isOrder && outcome) learner.update(withOrdering(learner.state, { low: high, high: low, isStrict: false }));
  if (isOrder || outcome) return;
  // `a <= b` and `a !== b` make `a < b`.
  for (const [first, second] of [
    [low, high],
    [high, low],
  ] as const) {
    if (gapBetween(learner.state, first, second) === 0)
      learner.update(withOrdering(learner.state, { low: first, high: second, isStrict: true }));
  }
}

/** `node` is the test in the program's own text, whose included bound is a witness. */
export function comparison(operator: Relational, node: ts.Node | undefined): Operation {
  return {
    key: operator,
    apply: ([a, b]) =>
      a && b ? booleans(canGive(operator, a, b, true), canGive(operator, a, b, false)) : booleans(true, true),
    relate(result, [a, b], state) {
      const impossible = a && b && !constantOf(result) ? impossibleOutcome(operator, a, b, state) : undefined;
      return impossible === undefined ? result : meet(result, exactly(!impossible));
    },
    witnesses: () => [],
    invert(result, operands, learner) {
      const [a, b] = operands;
      const outcome = has(result, true);
      // A saved comparison is tested later than it was made, when more may be known.
      if (a && b && impossibleOutcome(operator, a, b, learner.state) === outcome) learner.narrow(a, anyOf([]));
      invertComparison(operator, outcome, operands, learner, node);
      return true;
    },
  };
}
