import ts from 'typescript';
import { accessorNames } from '../../program/accessors.js';
import { accessedKey, isAccess, unwrap, type Call } from '../../program/syntax.js';
import { fromNumbers, has, isOfKinds, Numbers, ofKinds, onlyKinds } from '../../values/index.js';
import type { Operation, State, Value } from '../domain.js';
import type { Memory } from '../memory/memory.js';
import { writeProperty } from '../memory/objects.js';
import { propertiesOf } from '../memory/properties.js';
import { isOnly, isSurely } from '../reasoning/knowledge-at.js';
import { predicate } from '../reasoning/predicates.js';
import type { Arguments, Run } from '../run.js';
import { unexpected } from '../state.js';
import { ARRAY_FUNCTIONS, ARRAY_METHODS, sizedArray } from './arrays.js';
import { BIGINT } from './bigints.js';
import { DATE_METHODS, newDate, now } from './dates.js';
import { frameworkModelOf } from './frameworks.js';
import { extremeOfSpreads, MATH } from './math.js';
import { each, harmless, lookUp, setEntry, standardOwnerOf, type Model, type Models } from './model.js';
import { GLOBAL_FUNCTIONS, NUMBER, NUMBER_METHODS, objectIs } from './numbers.js';
import { PATTERN_METHODS } from './patterns.js';
import { membership } from './searches.js';
import { fromCharCode, STRING_METHODS } from './strings.js';

const IS_ARRAY: Operation = {
  ...predicate(
    'Array.isArray',
    (values) => onlyKinds(values, 'array'),
    (values) => values,
  ),
  invert(result, [operand], learner) {
    if (!operand) return true;
    if (has(result, true)) learner.narrow(operand, ofKinds('array'));
    // A typed array is of the kind 'array' and yet fails this test, though code that asks seldom has one in mind.
    else if (isOfKinds(learner.valuesOf(operand), 'array')) learner.update(unexpected(learner.state));
    return true;
  },
};

const newObject: Model = ({ run, node, args }) => {
  // A set that is only asked a question is never seen again.
  const { parent } = node;
  const isPassing = ts.isForOfStatement(parent) || (isAccess(parent) && accessedKey(parent) === 'has');
  const constant = isPassing && !run.tagScope ? run.surroundings.project.sealedConstants.evaluate(node) : undefined;
  if (constant) return run.values.constant(constant, { kind: 'constant', node });
  // Filling a collection may run an iterator.
  if (args.some((value) => !isOnly(value, run.state, 'array', 'string', 'number'))) return undefined;
  run.expose(...args);
  return { ...run.values.allocation('object'), declared: run.describe(node) };
};

const resolvedPromise: Model = ({ run, node, args: [value] }) =>
  value && isOnly(value, run.state, 'number', 'bigint', 'string', 'boolean')
    ? run.values.declared(run.describe(node), { awaited: () => value })
    : undefined;

/** `Object.assign(box, { size: 1 })` is a row of plain writes, unless a setter may take one. */
const assignKnown: Model = ({ run, args: [target, source, ...others] }) => {
  const isPlain =
    target &&
    source &&
    others.length === 0 &&
    isOfKinds(run.valuesOf(target), 'object', 'array', 'function') &&
    source.definition.kind === 'allocation';
  const properties = isPlain ? propertiesOf(run.memory, run.state, source) : undefined;
  const accessors = accessorNames(run.surroundings.project.program);
  if (!target || !properties || [...properties.keys()].some((name) => accessors.has(name))) return undefined;
  run.mayThrow();
  for (const [name, value] of properties) {
    run.state = writeProperty(run.memory, run.state, target, name, value);
    run.mayThrow();
  }
  return target;
};

/** The functions of each standard global. */
const STATICS: Readonly<Record<string, Models>> = {
  Math: MATH,
  Number: NUMBER,
  Date: { now },
  performance: { now: ({ run }) => run.values.within(fromNumbers(Numbers.between(0, Number.MAX_SAFE_INTEGER))) },
  Promise: { resolve: resolvedPromise },
  BigInt: BIGINT,
  String: { fromCharCode },
  Array: { ...ARRAY_FUNCTIONS, isArray: ({ run, args: [value] }) => value && run.compute(IS_ARRAY, value) },
  Object: { is: objectIs, assign: assignKnown, ...each('keys hasOwn', harmless) },
  console: each('log info warn error debug', harmless),
};

const CONSTRUCTORS: Models = {
  Date: newDate,
  ...each('Error TypeError RangeError Map Set WeakMap WeakSet RegExp', newObject),
  ...each(
    'Array Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array',
    sizedArray,
  ),
};

const LOOK_UPS: Models = { has: membership, get: lookUp };

/** The methods of each standard interface that no kind of value stands for. */
const METHODS: Readonly<Record<string, Models>> = {
  Date: DATE_METHODS,
  RegExp: PATTERN_METHODS,
  Set: LOOK_UPS,
  ReadonlySet: LOOK_UPS,
  Map: { ...LOOK_UPS, set: setEntry },
  ReadonlyMap: LOOK_UPS,
};

function find<T>(table: Readonly<Record<string, T>> | undefined, name: string | undefined): T | undefined {
  return table && name !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}

function methodModel(run: Run, callee: ts.Node, receiver: Value, name: string): Model | undefined {
  const { definition } = receiver;
  if (definition.kind === 'constant' && definition.constant.kind !== 'array') {
    return find({ regexp: METHODS.RegExp, set: LOOK_UPS, object: undefined }[definition.constant.kind], name);
  }
  const kinds = [
    ['string', STRING_METHODS],
    ['array', ARRAY_METHODS],
    ['number', NUMBER_METHODS],
  ] as const;
  for (const [kind, models] of kinds) {
    const model = find(models, name);
    if (model && isSurely(receiver, run.state, kind)) return model;
  }
  const isCandidate = Object.values(METHODS).some((models) => find(models, name));
  return isCandidate ? find(find(METHODS, standardOwnerOf(run, callee)), name) : undefined;
}

function modelOf(run: Run, node: Call, receiver: Value | undefined): [Model | undefined, string] {
  const callee = unwrap(node.expression);
  const ifGlobal = (name: ts.Expression, model: Model | undefined): Model | undefined =>
    model && (name.getText() === 'console' || run.surroundings.project.constants.globalName(name, run.tagScope))
      ? model
      : undefined;
  if (ts.isIdentifier(callee))
    return [
      ifGlobal(callee, find(ts.isNewExpression(node) ? CONSTRUCTORS : GLOBAL_FUNCTIONS, callee.text)),
      callee.text,
    ];
  const name = isAccess(callee) ? accessedKey(callee) : undefined;
  if (!isAccess(callee) || name === undefined || !receiver) return [undefined, ''];
  const owner = callee.expression;
  const model = ts.isIdentifier(owner) ? ifGlobal(owner, find(find(STATICS, owner.text), name)) : undefined;
  return [model ?? methodModel(run, callee, receiver, name), name];
}

const QUESTIONS = new Set(['has', 'test']);

/**
 * Notes a call that has the name of a standard method that changes nothing. A caller that knows its operands may know its
 * result, as for `modes.includes(mode)`, or for `text.trim()` where `text` has no type.
 */
export function asQuestion(
  memory: Memory,
  state: State,
  call: Call,
  { receiver, all, isComplete }: Arguments,
  result: Value,
): Value {
  const name = isAccess(call.expression) ? accessedKey(call.expression) : undefined;
  const isQuestion = name !== undefined && (QUESTIONS.has(name) || find(STRING_METHODS, name) !== undefined);
  // Only the result of a call has inputs: any other value was there before.
  const isResult = result.definition.kind === 'opaque' && result.definition.inputs?.[0] === receiver;
  return isQuestion && isComplete && isResult
    ? memory.withProvenance(result, { kind: 'standard', call, receiver, args: all, state })
    : result;
}

/** The result of a call to a standard function that the analysis knows. */
export function callStandard(run: Run, node: Call, { receiver, all, isComplete, count }: Arguments): Value | undefined {
  const [standard, name] = modelOf(run, node, receiver);
  const model = standard ?? frameworkModelOf(run, node);
  const call = { run, node, name, receiver: receiver ?? run.values.undefined, args: all };
  if (isComplete) return model?.(call);
  // The order of their arguments does not matter, so one value stands for the spread.
  const isExtreme = model !== undefined && model === MATH[name] && (name === 'min' || name === 'max');
  return isExtreme ? model({ ...call, args: [...all, extremeOfSpreads(call, count?.())] }) : undefined;
}

const METHOD_NAMES = new Set(
  [STRING_METHODS, ARRAY_METHODS, NUMBER_METHODS, ...Object.values(METHODS)].flatMap(Object.keys),
);

/** Whether some standard method that the analysis knows has this name. */
export function isStandardName(name: string): boolean {
  return METHOD_NAMES.has(name);
}
