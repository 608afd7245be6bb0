import type ts from 'typescript';
import { LIMITS } from '../../program/limits.js';
import { once } from '../../program/memo.js';
import { constantOf, exactly, fromNumbers, has, isSubset, mayBe, meet, Numbers } from '../../values/index.js';
import type { Operation, Value } from '../domain.js';
import { arrayOf } from '../interpreter/literals.js';
import { asTested } from '../knowledge.js';
import { elementsOf } from '../memory/elements.js';
import { atLeast, lengthsOfSlice } from '../memory/lengths.js';
import { ANY_ELEMENT, CLOSED, OWNED } from '../memory/memory.js';
import { putProperty, scramble, withContents } from '../memory/objects.js';
import { propertiesOf, readProperty } from '../memory/properties.js';
import { pathOf } from '../memory/shared.js';
import { binaryOperation } from '../reasoning/arithmetic.js';
import { isOnly, isSurely, resolve } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import { capturedByCallback, runCallback } from './callbacks.js';
import { each, harmless, lengthOf, newArray, type Model, type Models, type StandardCall } from './model.js';
import { changesNothing } from './purity.js';
import { withAccumulator } from './reduce.js';
import { findIndex, indexOf, membership } from './searches.js';
import { chunkAt, chunkOf, isSize, lengthOfPart } from './slices.js';

/** The test that the elements which a method gives have passed, if any. */
function testOfItems({ run, node, name, receiver }: StandardCall): ts.Node | undefined {
  return /^(?:filter|find|findLast)$/.test(name) ? node : run.knowledgeOf(receiver).testedBy;
}

const ADD = binaryOperation('+');
/** A method that would make an array too long throws. */
const GROW: Operation = { ...ADD, apply: (operands) => meet(ADD.apply(operands), atLeast(0)) };

/** A method that gives a new array, whose length follows from the old one's. */
function copy(lengthFor: (call: StandardCall, length: Value) => Value): Model {
  return (call) => {
    const length = lengthFor(call, lengthOf(call));
    harmless(call);
    return newArray(call, length, testOfItems(call));
  };
}

/** The same, for a method that runs a callback. */
function visit(lengthFor: (call: StandardCall, length: Value) => Value): Model {
  return (call) => {
    const length = lengthFor(call, lengthOf(call));
    runCallback(call);
    return newArray(call, length, testOfItems(call));
  };
}

const sameLength = (_: StandardCall, length: Value): Value => length;

function lengthOfSelection({ run }: StandardCall, length: Value): Value {
  return lengthOfPart(run, length, Numbers.integers(0, Numbers.max(run.valuesOf(length).numbers)));
}

function lengthOfSlice({ run, args }: StandardCall, length: Value): Value {
  if (args.length === 0) return length;
  const lengths = lengthsOfSlice(
    run.valuesOf(length).numbers,
    args.map((value) => run.valuesOf(value)),
  );
  return lengthOfPart(run, length, lengths, chunkOf(run, args, length));
}

/** Only a plain array is spread: a typed one, like any other value, is one element. */
function lengthOfConcatenation({ run, args }: StandardCall, length: Value): Value {
  const countOf = (value: Value): Value => {
    if (isOnly(value, run.state, 'number', 'string', 'boolean')) return run.values.primitive(1, undefined);
    const isPlain = run.memory.hasMark(run.state, value, CLOSED) && isSurely(value, run.state, 'array');
    return isPlain ? readProperty(run.memory, run.state, value, 'length') : run.values.within(atLeast(0));
  };
  return args.reduce((sum, value) => run.compute(GROW, sum, countOf(value)), length);
}

const at: Model = (call) => {
  const {
    run,
    receiver,
    args: [index],
  } = call;
  const position = index && constantOf(run.valuesOf(index))?.value;
  const elements = typeof position === 'number' ? elementsOf(run.memory, run.state, receiver) : undefined;
  return elements ? (elements.at(Number(position)) ?? run.values.undefined) : harmless(call);
};

/** A method that runs a callback, and of whose result only the type is known. */
const consult = (call: StandardCall): Value => {
  const { run, node, receiver } = call;
  const inputs = [...withContents(run.memory, run.state, [receiver]), ...capturedByCallback(call)];
  const [declared, testedBy] = [once(run.describe(node)), testOfItems(call)];
  runCallback(call);
  return run.values.opaque(() => asTested(knowledgeOfDeclared(declared()), testedBy), {
    declared,
    definition: { kind: 'opaque', inputs },
    epoch: run.state.epoch,
  });
};

const grow: Model = (call) => {
  const { run, name, receiver, args } = call;
  const { memory } = run;
  const before = lengthOf(call);
  const after = run.compute(GROW, before, run.values.primitive(args.length, { kind: 'constant', node: call.node }));
  const count = constantOf(run.valuesOf(before))?.value;
  const array = resolve(receiver, run.state);
  if (
    name === 'push' &&
    typeof count === 'number' &&
    count < LIMITS.elements &&
    [OWNED, CLOSED].every((mark) => memory.hasMark(run.state, array, mark))
  ) {
    args.forEach((value, at) => (run.state = putProperty(memory, run.state, array, String(count + at), value)));
  } else {
    run.expose(...args);
    run.state = scramble(memory, run.state, array, [ANY_ELEMENT, 'length']);
  }
  run.state = putProperty(memory, run.state, array, 'length', after);
  memory.writtenPaths.add(pathOf(receiver, 'length'));
  return after;
};

/** `pop` and `shift`. */
const shrink: Model = (call) => {
  const { run, name, receiver } = call;
  const { memory, values } = run;
  const array = resolve(receiver, run.state);
  const before = lengthOf(call);
  const elements = memory.hasMark(run.state, array, OWNED) ? elementsOf(memory, run.state, array) : undefined;
  const result = elements?.at(name === 'pop' ? -1 : 0) ?? harmless(call);
  run.state = scramble(memory, run.state, array, [ANY_ELEMENT, 'length']);
  memory.writtenPaths.add(pathOf(receiver, 'length'));
  (elements ?? []).slice(...(name === 'pop' ? [0, -1] : [1])).forEach((value, position) => {
    run.state = putProperty(memory, run.state, array, String(position), value);
  });
  const after = values.within(fromNumbers(lengthsOfSlice(run.valuesOf(before).numbers, [exactly(1)])));
  run.state = putProperty(memory, run.state, array, 'length', after);
  return result;
};

const splice: Model = (call) => {
  const {
    run,
    receiver,
    args: [start, size],
  } = call;
  const removed = (_: StandardCall, length: Value): Value => {
    const chunk = start && size && isSize(run, size) ? chunkAt(run, start, size, length) : undefined;
    return lengthOfPart(run, length, Numbers.integers(0, Numbers.max(run.valuesOf(length).numbers)), chunk);
  };
  const result = copy(removed)(call);
  run.state = scramble(run.memory, run.state, receiver, [ANY_ELEMENT, 'length']);
  run.memory.writtenPaths.add(pathOf(receiver, 'length'));
  return result;
};

/** A method that changes the elements of its own array, and gives that array. */
const rearrange: Model = (call) => {
  const { run, name, receiver, args } = call;
  harmless(call);
  if (name === 'sort' && args.length > 0) run.runUnknownCode();
  run.state = scramble(run.memory, run.state, receiver, [ANY_ELEMENT]);
  return receiver;
};

export const ARRAY_METHODS: Models = {
  ...each('indexOf lastIndexOf', indexOf),
  ...each('findIndex findLastIndex', findIndex),
  ...each('push unshift', grow),
  ...each('pop shift', shrink),
  ...each('fill reverse copyWithin sort', rearrange),
  ...each('join flat', harmless),
  ...each('forEach some every find findLast', consult),
  ...each('reduce reduceRight', (call) => withAccumulator(call, consult(call))),
  ...each('map toSorted', visit(sameLength)),
  filter: visit(lengthOfSelection),
  slice: copy(lengthOfSlice),
  concat: copy(lengthOfConcatenation),
  toReversed: copy(sameLength),
  includes: membership,
  at,
  splice,
};

const COUNTS = fromNumbers(Numbers.join(Numbers.integers(0, Infinity), Numbers.of(-0)));

/** The length of an array that is made for a count. One that is too great throws, and -0 gives 0. */
function asLength(run: Run, count: Value | undefined): Value | undefined {
  if (!count || !isSubset(run.valuesOf(count), COUNTS)) return undefined;
  return has(run.valuesOf(count), -0) ? run.compute(ADD, count, run.values.primitive(0, undefined)) : count;
}

/** `new Array(3)`, `new Uint8Array(3)` and `new Uint8Array([1, 2, 3])`. */
export const sizedArray: Model = (call) => {
  const {
    run,
    name,
    args: [first, another],
  } = call;
  if (!first || another) return undefined;
  const length = asLength(run, first);
  if (length) return newArray(call, length);
  return name !== 'Array' && isSurely(first, run.state, 'array') ? copyOf(call, first) : undefined;
};

function copyOf(call: StandardCall, source: Value): Value | undefined {
  return mayBe(call.run.valuesOf(source), 'undefined') || mayBe(call.run.valuesOf(source), 'null')
    ? undefined
    : copy(sameLength)({ ...call, receiver: source, args: [] });
}

export const ARRAY_FUNCTIONS: Models = {
  of: ({ run, args }) => arrayOf(run, args),
  from(call) {
    const { run, args } = call;
    const [source, mapper] = args;
    const isPure = !mapper || changesNothing(run, call.node.arguments?.[1]);
    if (source && isPure && isSurely(source, run.state, 'array')) return copyOf(call, source);
    const count =
      source && isOnly(source, run.state, 'object')
        ? propertiesOf(run.memory, run.state, source)?.get('length')
        : undefined;
    const length = asLength(run, count);
    if (!length) return undefined;
    run.expose(...args);
    if (!isPure) run.runUnknownCode();
    return newArray(call, length);
  },
};
