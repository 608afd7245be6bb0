import { tryPattern } from '../../contracts/patterns.js';
import {
  ANYTHING,
  constantOf,
  exactly,
  fromNumbers,
  fromStrings,
  has,
  isSubset,
  join,
  lengthsOf,
  meet,
  Numbers,
  ofKinds,
  Strings,
  toNumber,
  withLengths,
  type NumberSet,
  type Primitive,
  type ValueSet,
} from '../../values/index.js';
import { knownAs } from '../knowledge.js';
import { allocateArray } from '../memory/objects.js';
import { readProperty } from '../memory/properties.js';
import { booleans, comparison } from '../reasoning/comparisons.js';
import { know } from '../reasoning/know.js';
import { contractTest, unaryOperation } from '../reasoning/operations.js';
import { gapBetween } from '../reasoning/order.js';
import type { Operation } from '../value.js';
import { each, endsOf, fold, harmless, type Model, type Models, type StandardCall } from './model.js';

type Summary = (lengths: NumberSet, args: readonly ValueSet[]) => ValueSet;

const { LONGEST } = Strings;
const LONGEST_BUILT = 10_000;
const GROWING = new Set(['repeat', 'padStart', 'padEnd']);
const MISSING = exactly(undefined);

function ofLength(low: number, high: number): ValueSet {
  return fromStrings(Strings.ofLengths(Numbers.integers(Math.max(0, low), Math.min(high, LONGEST))));
}

/** The least that a count or a length argument can come to. */
function leastCount(values: ValueSet | undefined): number {
  const numbers = values && toNumber(values).numbers;
  return !numbers || Numbers.has(numbers, NaN)
    ? 0
    : Math.min(Math.max(0, Math.trunc(Numbers.min(numbers))), LONGEST_BUILT);
}

function callOnString(name: string, [text, ...args]: readonly Primitive[]): Primitive {
  const method: unknown = Reflect.get(String.prototype, name);
  const isHuge = GROWING.has(name) && Number(args[0]) * (name === 'repeat' ? String(text).length : 1) > LONGEST_BUILT;
  if (typeof method !== 'function' || typeof text !== 'string' || isHuge) throw new RangeError();
  // Only methods that return a primitive are modelled this way.
  return Reflect.apply(method, text, args) as Primitive;
}

function operationOf(name: string, summary: Summary): Operation {
  return {
    key: `.${name}`,
    apply: (operands) =>
      fold(operands, (values) => callOnString(name, values)) ??
      summary(lengthsOf(operands[0] ?? ANYTHING), operands.slice(1)),
  };
}

function method(summary: Summary): Model {
  return ({ run, name, receiver, args }) => run.compute(operationOf(name, summary), receiver, ...args);
}

const search: Model = ({ run, name, receiver, args }) => {
  const operation: Operation = {
    ...operationOf(name, (lengths) => fromNumbers(Numbers.integers(-1, Numbers.max(lengths)))),
    witnesses: (operands, result) =>
      operands.some((operand) => operand.testedBy) ? [] : endsOf(`${name}()`, [-1], result),
    // Once something is known to be in the text, its parts probably are too.
    invert(result, [text], learner) {
      if (text && !has(result, -1)) learner.doubt(text);
      return true;
    },
  };
  return run.compute(operation, receiver, ...args);
};

const includes: Model = (call) => {
  const { run } = call;
  const position = search({ ...call, name: 'indexOf' });
  return (
    position &&
    run.compute(
      unaryOperation('!'),
      run.compute(comparison('===', undefined), position, run.values.primitive(-1, undefined)),
    )
  );
};

const affix: Model = ({ run, name, receiver, args }) => {
  const invert: Operation['invert'] = (result, [text, part], learner) => {
    const isFound = text && part && has(result, true) && isSubset(learner.valuesOf(part), ofKinds('string'));
    if (isFound)
      learner.narrow(
        text,
        withLengths(ANYTHING, Numbers.integers(Numbers.min(lengthsOf(learner.valuesOf(part))), LONGEST)),
      );
    return false;
  };
  return run.compute({ ...operationOf(name, () => booleans(true, true)), invert }, receiver, ...args);
};

/** Whether the first argument is sure to be an index within the receiver. */
export function isInBounds({ run, receiver, args: [index] }: StandardCall): boolean {
  const values = index && run.valuesOf(index);
  if (!index || !values || !isSubset(values, fromNumbers(Numbers.between(0, Infinity)))) return false;
  return gapBetween(run.state, index, readProperty(run.memory, run.state, receiver, 'length')) < 0;
}

/** A method that reads one position, and gives `beyond` for one outside the text. */
function atIndex(within: ValueSet, beyond: ValueSet): Model {
  return (call) => {
    const operation = operationOf(call.name, () => join(within, beyond));
    const relate = isInBounds(call) ? (result: ValueSet): ValueSet => meet(result, within) : undefined;
    return call.run.compute({ ...operation, relate }, call.receiver, ...call.args);
  };
}

const split: Model = ({ run, node, args: [separator, limit] }) => {
  const isNonempty = separator && !limit && isSubset(run.valuesOf(separator), ofLength(1, LONGEST));
  const array = { ...run.values.allocation('array'), declared: run.describe(node) };
  const length = run.values.opaque(() => knownAs(fromNumbers(Numbers.integers(isNonempty ? 1 : 0, LONGEST))));
  run.state = allocateArray(run.memory, run.state, array, undefined, length);
  return array;
};

export const STRING_METHODS: Models = {
  ...each('indexOf lastIndexOf search', search),
  ...each('startsWith endsWith', affix),
  ...each(
    'slice substring substr trim trimStart trimEnd',
    method((lengths) => ofLength(0, Numbers.max(lengths))),
  ),
  // A change of case can make a text longer, but never empty.
  ...each(
    'toUpperCase toLowerCase',
    method((lengths) => ofLength(Math.min(1, Numbers.min(lengths)), Numbers.max(lengths) * 3)),
  ),
  ...each(
    'padStart padEnd',
    method((lengths, [width, filler]) => {
      const canFill = !filler || isSubset(filler, ofLength(1, LONGEST));
      const widest = width ? Numbers.max(toNumber(width).numbers) : 0;
      return ofLength(
        Math.max(Numbers.min(lengths), canFill ? leastCount(width) : 0),
        Math.max(Numbers.max(lengths), Math.floor(widest)),
      );
    }),
  ),
  ...each('match matchAll localeCompare normalize', harmless),
  repeat: method((lengths, [count]) => ofLength(Math.min(Numbers.min(lengths) * leastCount(count), LONGEST), LONGEST)),
  concat: method((lengths) => ofLength(Numbers.min(lengths), LONGEST)),
  toString: ({ receiver }: StandardCall) => receiver,
  charAt: atIndex(ofLength(1, 1), exactly('')),
  at: atIndex(ofLength(1, 1), MISSING),
  charCodeAt: atIndex(fromNumbers(Numbers.integers(0, 0xffff)), exactly(NaN)),
  codePointAt: atIndex(fromNumbers(Numbers.integers(0, 0x10ffff)), MISSING),
  includes,
  split,
};

/** `pattern.test(text)`. A pattern with `g` or `y` remembers where it stopped, so its answer shows nothing. */
export const testPattern: Model = (call) => {
  const { run, receiver, args } = call;
  const { definition } = receiver;
  const regexp =
    definition.kind === 'constant' && definition.constant.kind === 'regexp' ? definition.constant : undefined;
  const contract = regexp && !/[gy]/.test(regexp.flags) ? tryPattern(regexp.source, regexp.flags) : undefined;
  const [text] = args;
  if (!text || !contract || contract instanceof SyntaxError) return harmless(call);
  const test = contractTest(`test ${contract.operands}`, contract, 'string', true);
  const invert: Operation['invert'] = (result, operands, learner) => {
    test.invert?.(result, operands, learner);
    if (has(result, true) && !constantOf(learner.valuesOf(text)) && know(text, learner.state).witnesses.length === 0)
      learner.doubt(text);
    return true;
  };
  return run.compute({ ...test, invert }, text);
};
