import { LIMITS } from '../../program/limits.js';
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
import type { Inverse, Operation, Value } from '../domain.js';
import { arrayOf } from '../interpreter/literals.js';
import { knownAs } from '../knowledge.js';
import { atLeast, lengthsOfSlice } from '../memory/lengths.js';
import { readProperty } from '../memory/properties.js';
import { booleans, comparison } from '../reasoning/comparisons.js';
import { isOnly, knowledgeAt } from '../reasoning/knowledge-at.js';
import { unaryOperation } from '../reasoning/operations.js';
import { gapBetween } from '../reasoning/order.js';
import type { Run } from '../run.js';
import {
  each,
  endsOf,
  fold,
  harmless,
  lookUp,
  newArray,
  resultOf,
  type Model,
  type Models,
  type StandardCall,
} from './model.js';
import { matchOf } from './patterns.js';
import { chunkOf, lengthsOfChunk } from './slices.js';

type Summary = (lengths: NumberSet, args: readonly ValueSet[]) => ValueSet;

const { LONGEST } = Strings;
const LONGEST_BUILT = 10_000;
const MOST_JOINS = 8;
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

/** At least the characters that a call adds. */
function growthOf(name: string, { length }: string, [first, second]: readonly Primitive[]): number {
  if (name === 'repeat') return Number(first) * length;
  if (name === 'concat') return length + String(first).length;
  // A replacement can insert the text itself, by `$'`.
  if (name.startsWith('replace'))
    return (length + 1) * String(second).length * (String(second).includes('$') ? length : 1);
  return name.startsWith('pad') ? Number(first) : 0;
}

function callOnString(name: string, [text, ...args]: readonly Primitive[]): Primitive {
  const method: unknown = Reflect.get(String.prototype, name);
  if (typeof method !== 'function' || typeof text !== 'string' || growthOf(name, text, args) > LONGEST_BUILT)
    throw new RangeError();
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

/** A method that gives the part of a text between two positions. */
function between(summary: Summary): Model {
  return ({ run, name, receiver, args }) => {
    const chunk = chunkOf(run, args, readProperty(run.memory, run.state, receiver, 'length'));
    const lengths = chunk && lengthsOfChunk(run, chunk);
    const relate = lengths && ((result: ValueSet): ValueSet => withLengths(result, lengths));
    return run.compute({ ...operationOf(name, summary), relate }, receiver, ...args);
  };
}

/** A text of a stated form probably holds what is searched for in it. */
function hasPattern({ declared }: Value): boolean {
  return declared?.().contracts.some(({ tag }) => tag === 'pattern') ?? false;
}

/** Whether a text was joined from parts, one of which is known to hold what is sought. */
function isJoinedWith(run: Run, text: Value, sought: Value | undefined, depth = 0): boolean {
  const [whole, part] = [text, sought].map((each) => each && constantOf(run.valuesOf(each))?.value);
  if (typeof part !== 'string') return false;
  if (typeof whole === 'string') return depth > 0 && whole.includes(part);
  const { definition } = text;
  const isJoin = definition.kind === 'computed' && definition.operation.key === '+' && depth < MOST_JOINS;
  return isJoin && definition.operands.some((each) => isJoinedWith(run, each, sought, depth + 1));
}

const search: Model = ({ run, name, receiver, args }) => {
  const isExpected = hasPattern(receiver) || isJoinedWith(run, receiver, args[0]);
  const operation: Operation = {
    ...operationOf(name, (lengths) => fromNumbers(Numbers.integers(-1, Numbers.max(lengths)))),
    witnesses: (operands, result) =>
      operands.some((operand) => operand.testedBy) || isExpected ? [] : endsOf(`${name}()`, [-1], result),
    // Once something is known to be in the text, its parts probably are too.
    invert(result, [text], learner) {
      if (!text) return true;
      // Its witnesses are tried one by one.
      if (has(result, -1)) return knowledgeAt(text, learner.state).witnesses.length === 0;
      learner.doubt(text);
      return false;
    },
  };
  return run.compute(operation, receiver, ...args);
};

const searchByPattern: Model = (call) => {
  // `/\S|$/` always matches.
  const isExpected =
    call.run.knowledgeOf(call.receiver).testedBy ?? /\|\$\/\w*$/.test(call.node.arguments?.[0]?.getText() ?? '');
  return lookUp(call, () => resultOf('search()', atLeast(-1), isExpected ? [] : [-1]));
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
  const invert: Inverse = (result, [text, part], learner) => {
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

/** Whether `index` is sure to be within the text. */
export function isInBounds(run: Run, text: Value, index: Value | undefined): boolean {
  if (!index || !isSubset(run.valuesOf(index), fromNumbers(Numbers.between(0, Infinity)))) return false;
  return gapBetween(run.state, index, readProperty(run.memory, run.state, text, 'length')) < 0;
}

/** `text[index]`, for a whole index within the text. */
export function characterAt(run: Run, text: Value, index: Value): Value {
  return run.compute({ ...operationOf('charAt', () => ofLength(1, 1)), key: '[]' }, text, index);
}

/** A method that reads one position, and gives `beyond` for one outside the text. */
function atIndex(within: ValueSet, beyond: ValueSet): Model {
  return (call) => {
    const operation = operationOf(call.name, () => join(within, beyond));
    const relate = isInBounds(call.run, call.receiver, call.args[0])
      ? (result: ValueSet): ValueSet => meet(result, within)
      : undefined;
    return call.run.compute({ ...operation, relate }, call.receiver, ...call.args);
  };
}

const split: Model = ({ run, node, receiver, args: [separator, limit] }) => {
  const [text, by] = [receiver, separator].map((value) => value && constantOf(run.valuesOf(value))?.value);
  const parts = typeof text === 'string' && typeof by === 'string' && !limit ? text.split(by) : undefined;
  if (parts && parts.length <= LIMITS.elements)
    return arrayOf(
      run,
      parts.map((part) => run.values.primitive(part, { kind: 'constant', node })),
    );
  const isNonempty = separator && !limit && isSubset(run.valuesOf(separator), ofLength(1, LONGEST));
  const count = knownAs(atLeast(isNonempty ? 1 : 0));
  return newArray(
    { run, node },
    run.values.opaque(() => count, { definition: { kind: 'opaque', inputs: [receiver] } }),
  );
};

/** Only with strings: a pattern may backtrack for ever, and a function runs code. */
const replace: Model = (call) => {
  const { run, args } = call;
  return args.every((value) => isOnly(value, run.state, 'string'))
    ? method(() => ofLength(0, LONGEST))(call)
    : undefined;
};

export const fromCharCode: Model = ({ run, args }) => run.values.within(ofLength(args.length, args.length));

export const STRING_METHODS: Models = {
  ...each('indexOf lastIndexOf', search),
  search: searchByPattern,
  ...each('startsWith endsWith', affix),
  substring: between((lengths) => ofLength(0, Numbers.max(lengths))),
  slice: between((lengths, args) => fromStrings(Strings.ofLengths(lengthsOfSlice(lengths, args)))),
  ...each('replace replaceAll', replace),
  match: (call) => matchOf(call, call.args[0], call.receiver),
  ...each(
    'substr trim trimStart trimEnd',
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
  ...each('matchAll localeCompare normalize', harmless),
  repeat: method((lengths, [count = MISSING]) => {
    const most = Math.min(Math.max(0, Math.floor(Numbers.max(toNumber(count).numbers))), LONGEST);
    return ofLength(Math.min(Numbers.min(lengths) * leastCount(count), LONGEST), Numbers.max(lengths) * most);
  }),
  concat: method((lengths) => ofLength(Numbers.min(lengths), LONGEST)),
  toString: ({ receiver }: StandardCall) => receiver,
  charAt: atIndex(ofLength(1, 1), exactly('')),
  at: atIndex(ofLength(1, 1), MISSING),
  charCodeAt: atIndex(fromNumbers(Numbers.integers(0, 0xffff)), exactly(NaN)),
  codePointAt: atIndex(fromNumbers(Numbers.integers(0, 0x10ffff)), MISSING),
  includes,
  split,
};
