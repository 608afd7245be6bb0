/** The reasons to doubt the result of an operation: those that it brings, and those that it keeps of its operands. */
import { constantOf, has, isOfKinds } from '../../values/index.js';
import type { Knowledge, Operation, Suspicion, Value } from '../domain.js';
import { bothSuspicions, suspicionsOf } from '../knowledge.js';

/** The name of the cause of a time that is now, or near it. */
export const CLOCK = 'the clock';

const KEEPING =
  /^(?:[-+*/]|\*\*|\+\+|--|unary .|numeric|Number|String|BigInt|parse\w+|Math\.\w+|\.(?:trim\w*|slice|substr\w*|replace\w*|to\w+Case))$/;
const CONVERTING = /^(?:unary \+|Number|parse\w+)$/;

function numberIn(known: Knowledge | undefined): number | undefined {
  const value = known && constantOf(known.values)?.value;
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}

function isOfClock({ cause }: Knowledge): boolean {
  return cause?.kind === 'built-in' && cause.name === CLOCK;
}

function isCount({ definition, path }: Value): boolean {
  return (
    (definition.kind === 'computed' && definition.operation.key === 'length') || /\.(?:length|size)$/.test(path ?? '')
  );
}

/** A sum or a difference in which no constant has a part. */
function isOfUnknowns({ definition }: Value, operator: '+' | '-'): boolean {
  return (
    definition.kind === 'computed' &&
    definition.operation.key === operator &&
    definition.operands.every((each) => !constantOf(each.atBirth().values))
  );
}

type Finder = (inputs: readonly [Knowledge, Knowledge], operands: readonly [Value, Value]) => Suspicion[];

const ofDifference: Finder = ([from, less], [whole, part]) => {
  if (isOfClock(from) || (from.testedBy ?? less.testedBy)) return [];
  // What is left of a wait, after the time that has passed, is no longer than the wait.
  if (isOfClock(less)) return isOfUnknowns(part, '-') ? [] : [{ kind: 'time until' }];
  // `n - 1` is seldom meant for an `n` of 0. A text that is shorter than its author thought is common.
  const isRisky = numberIn(less) === undefined || (isCount(whole) && Number(numberIn(less)) > 1);
  return isRisky ? [{ kind: 'difference', sides: [whole.id, part.id] }] : [];
};

const ofQuotient: Finder = ([, by], [, divisor]) => [
  { kind: 'quotient' },
  ...((isCount(divisor) || isOfUnknowns(divisor, '+')) && has(by.values, 0)
    ? [{ kind: 'share of none' } as const]
    : []),
];

/** A fractional factor, or a round one that turns an amount into a smaller unit. */
const ofProduct: Finder = (inputs) => {
  const factor = inputs.map(numberIn).find((each) => each !== undefined);
  if (factor === undefined) return [{ kind: 'product' }];
  return !Number.isInteger(factor) || (factor !== 0 && factor % 100 === 0) ? [{ kind: 'scaled' }] : [];
};

/** Whether a value is another with a constant added or taken away, and then perhaps scaled or rounded. */
function isStep({ definition }: Value, direction: '+' | '-'): boolean {
  if (definition.kind !== 'computed') return false;
  const [{ key }, [first, second]] = [definition.operation, definition.operands];
  if (!first || (second && !(Number(numberIn(second.atBirth())) > 0))) return false;
  return key === direction || (/^(?:[*/]|Math\.round)$/.test(key) && isStep(first, direction));
}

/** `Math.max(LEAST, size - 1)` takes a step from a good value, and guards the only side that it can leave by. */
function ofClamp(open: 'below' | 'above'): Finder {
  return (inputs, operands) =>
    inputs.some((each) => numberIn(each) !== undefined) &&
    !operands.some((each) => isStep(each, open === 'above' ? '-' : '+'))
      ? [{ kind: 'half clamp', open }]
      : [];
}

const FINDERS = new Map<string, Finder>([
  ['-', ofDifference],
  ['/', ofQuotient],
  ['*', ofProduct],
  ['Math.min', ofClamp('below')],
  ['Math.max', ofClamp('above')],
]);

function keptBy(key: string, input: Knowledge): Suspicion[] {
  // A text that has matched a pattern has been checked, in a way that says nothing of its number.
  const own = input.values.traits.length > 0 ? [] : (suspicionsOf(input) ?? []);
  return own.map((each) => (each.kind === 'outside' && CONVERTING.test(key) ? { ...each, isConverted: true } : each));
}

export function suspicionsOfResult(
  { key }: Operation,
  operands: readonly Value[],
  inputs: readonly Knowledge[],
): Knowledge['suspicions'] {
  const [finder, [a, b], [first, second]] = [FINDERS.get(key), inputs, operands];
  const isInherited = inputs.some(({ suspicions }) => suspicions) && KEEPING.test(key);
  const isParsed =
    CONVERTING.test(key) &&
    a !== undefined &&
    !a.testedBy &&
    isOfKinds(a.values, 'string') &&
    a.values.traits.length === 0;
  if (isParsed && !suspicionsOf(a)) return [{ kind: 'parsed' }];
  if (!finder && !isInherited) return undefined;
  // A clamp to a limit that is not known is taken to be to the right one.
  const isCleared = /^Math\.m(?:in|ax)$/.test(key) && inputs.filter((each) => numberIn(each) === undefined).length > 1;
  if (isCleared) return undefined;
  const own = finder && a && b && first && second ? finder([a, b], [first, second]) : [];
  return bothSuspicions(isInherited ? inputs.flatMap((each) => keptBy(key, each)) : undefined, own);
}
