import { LIMITS } from '../../program/limits.js';
import {
  anyOf,
  constantOf,
  fromNumbers,
  has,
  isEmpty,
  isSubset,
  meet,
  Numbers,
  without,
  type Primitive,
} from '../../values/index.js';
import type { Witness } from '../knowledge.js';
import { elementsOf } from '../memory/elements.js';
import { ANY_ELEMENT, CLOSED, OWNED } from '../memory/memory.js';
import { allocateArray, putProperty, scramble } from '../memory/objects.js';
import { readProperty } from '../memory/properties.js';
import { pathOf } from '../memory/shared.js';
import { resolve } from '../reasoning/know.js';
import { binaryOperation, predicate } from '../reasoning/operations.js';
import { withOrdering } from '../reasoning/order.js';
import type { Value } from '../value.js';
import { each, harmless, resultOf, type Model, type Models, type StandardCall } from './model.js';

function lengthOf({ run, receiver }: StandardCall): Value {
  return readProperty(run.memory, run.state, receiver, 'length');
}

function constantElements({ run, receiver }: StandardCall): Primitive[] | undefined {
  const constants = elementsOf(run.memory, run.state, receiver)?.map((element) => constantOf(run.valuesOf(element)));
  return constants?.every((constant) => constant !== undefined) ? constants.map(({ value }) => value) : undefined;
}

/** `includes` on an array, or `has` on a set, whose members are all known. */
export const membership: Model = (call) => {
  const { run, node, args } = call;
  const [sought, from] = args;
  const items = sought && !from ? constantElements(call) : undefined;
  if (!sought || !items) return harmless(call);
  const members = anyOf(items.flatMap((item) => (item === 0 ? [0, -0] : [item])));
  const bounds = run.frame.condition
    ? []
    : items.map((value): Witness => ({ value, cause: { kind: 'test', node }, premises: [], isBound: true }));
  const key = `among ${String(run.values.idFor(items.map((item) => `${typeof item} ${JSON.stringify(String(item))}`).join()))}`;
  return run.compute(
    predicate(
      key,
      (values) => meet(values, members),
      (values) => without(values, members),
      bounds,
    ),
    sought,
  );
};

/** An index within the array, or -1. */
function position(call: StandardCall, length: Value, isSureToBeFound: boolean): Value {
  const { run, name, receiver, args } = call;
  const isTested = [receiver, ...args].some((value) => run.know(value).testedBy);
  const last = Numbers.max(run.valuesOf(length).numbers) - 1;
  const known = resultOf(
    `${name}()`,
    fromNumbers(Numbers.integers(isSureToBeFound ? 0 : -1, Math.max(last, -1))),
    isTested ? [] : [-1],
  );
  const found = run.values.opaque(() => known);
  run.state = withOrdering(run.state, { low: found, high: length, isStrict: true });
  return found;
}

const indexOf: Model = (call) => {
  const [sought, from] = call.args;
  const items = sought && !from ? constantElements(call) : undefined;
  const values = sought && call.run.valuesOf(sought);
  const isSure =
    items && values && !has(values, NaN) && !has(values, undefined) && isEmpty(without(values, anyOf(items)));
  return position(call, lengthOf(call), isSure === true);
};

function runCallback({ run, receiver, args }: StandardCall): void {
  run.expose(receiver, ...args);
  run.runUnknownCode();
}

const findIndex: Model = (call) => {
  const length = lengthOf(call);
  runCallback(call);
  return position(call, length, false);
};

function newArray({ run, node }: StandardCall, length: Value): Value {
  const array = { ...run.values.allocation('array'), declared: run.describe(node) };
  run.state = allocateArray(run.memory, run.state, array, undefined, length);
  return array;
}

const map: Model = (call) => {
  const length = lengthOf(call);
  runCallback(call);
  return newArray(call, length);
};

const grow: Model = (call) => {
  const { run, name, receiver, args } = call;
  const { memory } = run;
  const before = lengthOf(call);
  const after = run.compute(
    binaryOperation('+'),
    before,
    run.values.primitive(args.length, { kind: 'constant', node: call.node }),
  );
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
  return after;
};

/** A method that changes its own array and runs no other code. */
const rearrange: Model = (call) => {
  const { run, receiver, name } = call;
  const result = harmless(call);
  if (name === 'fill' || name === 'reverse' || name === 'copyWithin') run.expose(receiver);
  run.state = scramble(
    run.memory,
    run.state,
    receiver,
    ['pop', 'shift', 'splice'].includes(name) ? [ANY_ELEMENT, 'length'] : [ANY_ELEMENT],
  );
  run.memory.writtenPaths.add(pathOf(receiver, 'length'));
  return ['pop', 'shift', 'splice'].includes(name) ? result : receiver;
};

export const ARRAY_METHODS: Models = {
  ...each('indexOf lastIndexOf', indexOf),
  ...each('findIndex findLastIndex', findIndex),
  ...each('push unshift', grow),
  ...each('pop shift splice fill reverse copyWithin', rearrange),
  ...each('at slice concat join flat toReversed', harmless),
  includes: membership,
  map,
};

/** `new Array(3)` and `new Uint8Array(3)`. */
export const sizedArray: Model = (call) => {
  const { run, args } = call;
  const [length, another] = args;
  const isLength = length && !another && isSubset(run.valuesOf(length), fromNumbers(Numbers.integers(0, 2 ** 32 - 1)));
  return isLength ? newArray(call, length) : undefined;
};
