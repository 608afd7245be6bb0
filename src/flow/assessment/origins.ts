/** Traces a value that is not proven back to where the proof is lost. Only messages ask. */
import type ts from 'typescript';
import { constantOf, has, Numbers, Strings, type ValueSet } from '../../values/index.js';
import type { Computed, Value } from '../domain.js';
import type { Moment } from '../observation.js';
import { testsBefore } from '../paths.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { isDead, sidesOf } from '../state.js';
import type { Change } from '../trail.js';
import { inputsOfResult } from '../value-factory.js';

const MOST_STEPS = 12;
const MOST_TESTS_SEARCHED = 200;
/** These make a number of what was none, so it is they that a value comes from. */
const SOURCES = /^(?:Number|BigInt|String|unary \+|length|parse|\.|\[)/;

/** A test of the result of one of these is none of what its operand holds. */
const NOT_OF_CONTENT = /^(?:Number$|parse|is missing|is undefined|typeof)/;

/** How much of a number is left open: whether it may be NaN, a fraction, or without a bound. */
function openness(values: ValueSet): number {
  const { numbers } = values;
  if (constantOf(values)) return 0;
  const flaws = [
    has(values, NaN),
    !Numbers.isIntegral(numbers),
    Numbers.min(numbers) < -Strings.LONGEST,
    Numbers.max(numbers) > Strings.LONGEST,
  ];
  return 1 + flaws.filter(Boolean).length;
}

/** The operand that is to blame for a result. Undefined if it is the operation that loses what the operands had. */
function operandAtFault(
  moment: Moment,
  value: Value,
  { operation, operands }: Computed,
  isOfNaN: boolean,
): Value | undefined {
  if (SOURCES.test(operation.key)) return undefined;
  const valuesOf = (each: Value): ValueSet => moment.knowledgeOf(each).values;
  if (isOfNaN) return operands.find((each) => has(valuesOf(each), NaN));
  const [widest] = operands.toSorted((a, b) => openness(valuesOf(b)) - openness(valuesOf(a)));
  return widest && openness(valuesOf(widest)) >= Math.max(1, openness(valuesOf(value))) ? widest : undefined;
}

/** A value, and the moment at which it has the values that are to blame. */
export interface Culprit {
  readonly moment: Moment;
  readonly value: Value;
}

/** Goes back through branches and arithmetic. `isBad` picks the branch, for as long as the value is the one at the site. */
export function culpritOf(
  { moment, value }: Culprit,
  isBad: (values: ValueSet) => boolean,
  isOfNaN: boolean,
  steps = MOST_STEPS,
): Culprit {
  const { definition } = value;
  if (steps > 0 && definition.kind === 'choice') {
    const sides = sidesOf(definition.fork, moment.state).flatMap((state, side) => {
      const source = definition.sources[side];
      const values = source && !isDead(state) && knowledgeAt(source, state).values;
      return values && isBad(values) ? [{ moment: moment.with(state), value: source, rank: openness(values) }] : [];
    });
    const [worst] = sides.sort((a, b) => b.rank - a.rank);
    if (worst) return culpritOf(worst, isBad, isOfNaN, steps - 1);
  }
  const operand =
    steps > 0 && definition.kind === 'computed' ? operandAtFault(moment, value, definition, isOfNaN) : undefined;
  return operand
    ? culpritOf({ moment, value: operand }, (values) => !isOfNaN || has(values, NaN), isOfNaN, steps - 1)
    : { moment, value };
}

function looksAt(test: Value | undefined, isSought: (value: Value) => boolean, depth = 3): boolean {
  if (!test || depth < 0) return false;
  const { definition } = test;
  const parts =
    definition.kind === 'computed'
      ? NOT_OF_CONTENT.test(definition.operation.key)
        ? []
        : definition.operands
      : definition.kind === 'opaque'
        ? (inputsOfResult(test) ?? [])
        : [];
  return isSought(test) || parts.some((part) => looksAt(part, isSought, depth - 1));
}

/** The tests of a value that stand between it and a moment, in their order. */
export function testsOfValue({ moment, value }: Culprit): ts.Node[] {
  const tests = testsBefore(moment.state, MOST_TESTS_SEARCHED).filter((test) =>
    looksAt(test.value, ({ id }) => id === value.id),
  );
  return [...new Set(tests.map(({ node }) => node))].reverse();
}

/** A test of an earlier value in the same place, and what may have changed the place since. */
export function forgottenTestOf({
  moment,
  value,
}: Culprit): { test: ts.Node; change: ts.Node | undefined } | undefined {
  const { memory } = moment;
  const isEarlier = ({ id, path }: Value): boolean => path !== undefined && path === value.path && id !== value.id;
  const test = testsBefore(moment.state, MOST_TESTS_SEARCHED).find((each) => looksAt(each.value, isEarlier))?.node;
  if (!test) return undefined;
  const provenance = memory.provenances.get(value.id);
  const family = provenance?.kind === 'property' ? memory.familyOf(provenance.name) : undefined;
  const bearsOnIt = ({ before, after }: Change): boolean =>
    family === undefined
      ? before.epoch !== after.epoch
      : memory.timeOf(before, family) !== memory.timeOf(after, family);
  const end = memory.trail.firstNodes.get(value.id)?.end ?? Infinity;
  const between = memory.trail.changes.filter(({ node }) => node.pos >= test.end && node.end <= end);
  // A branch that has left the function by now changed nothing here.
  const change =
    between.find((each) => bearsOnIt(each) && each.after.epoch === moment.state.epoch) ?? between.findLast(bearsOnIt);
  return { test, change: change?.node };
}
