/** Searches of arrays and sets. */
import { LIMITS } from '../../program/limits.js';
import { isAccess } from '../../program/syntax.js';
import {
  anyOf,
  ANYTHING,
  constantOf,
  exactly,
  FALSY,
  fromNumbers,
  has,
  isEmpty,
  meet,
  Numbers,
  without,
  type Primitive,
} from '../../values/index.js';
import { expectsToFind, takesExtraordinary } from '../belief/index.js';
import type { Knowledge, Operation, Value, Witness } from '../domain.js';
import { narrowedTo } from '../knowledge.js';
import { elementsOf } from '../memory/elements.js';
import { assume } from '../reasoning/assume.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { withOrdering } from '../reasoning/order.js';
import { predicate } from '../reasoning/predicates.js';
import type { Run } from '../run.js';
import { isDead } from '../state.js';
import { runCallback } from './callbacks.js';
import { endsOf, lengthOf, lookUp, resultOf, type Model, type StandardCall } from './model.js';
import { trialOf } from './trials.js';

function constantElements({ run, receiver }: StandardCall): Primitive[] | undefined {
  const constants = elementsOf(run.memory, run.state, receiver)?.map((element) => constantOf(run.valuesOf(element)));
  return constants?.every((constant) => constant !== undefined) ? constants.map(({ value }) => value) : undefined;
}

function keyOfItems(items: readonly Primitive[]): string {
  return JSON.stringify(items.map((item) => `${typeof item} ${String(item)}`));
}

/** In `NAMES.includes(text as Name)` the cast is there for the compiler, and the search is to find out whether it is true. */
function uncast(sought: Value): Value {
  return { ...sought, promised: undefined };
}

/** `includes` on an array, or `has` on a set, whose members are all known. */
export const membership: Model = (call) => {
  const { run, node, args } = call;
  const [sought, from] = args;
  const items = sought && !from ? constantElements(call) : undefined;
  if (!sought || !items) return lookUp(call);
  const members = anyOf(items.flatMap((item) => (item === 0 ? [0, -0] : [item])));
  const bounds = run.frame.condition
    ? []
    : items.map((value): Witness => ({ value, cause: { kind: 'test', node }, premises: [], isBound: true }));
  const isAmong = predicate(
    `among ${keyOfItems(items)}`,
    (values) => meet(values, members),
    (values) => without(values, members),
    bounds,
  );
  return run.compute({ ...isAmong, list: { items, cause: call.receiver.atBirth().cause } }, uncast(sought));
};

/** An index within an array of this length, or -1. */
function knowledgeOfPosition({ run, node, name, receiver, args }: StandardCall, length: Value): Knowledge {
  const isExpected = expectsToFind(run.checker, run.memory, run.state, node, [receiver, ...args]);
  const last = Numbers.max(run.valuesOf(length).numbers) - 1;
  return resultOf(`${name}()`, fromNumbers(Numbers.integers(-1, Math.max(last, -1))), isExpected ? [] : [-1]);
}

function below(run: Run, position: Value, length: Value): Value {
  run.state = withOrdering(run.state, { low: position, high: length, relation: '<' });
  return position;
}

/** `indexOf` on an array whose elements are all known. */
function positionAmong({ name, receiver }: StandardCall, items: readonly Primitive[]): Operation {
  const isLast = name === 'lastIndexOf';
  const found = items.filter((item) => !Number.isNaN(item)).flatMap((item) => (item === 0 ? [0, -0] : [item]));
  const positionOf = (item: Primitive): number => (isLast ? items.lastIndexOf(item) : items.indexOf(item));
  return {
    key: `.${name} ${keyOfItems(items)}`,
    list: { items, cause: receiver.atBirth().cause },
    apply([sought = ANYTHING]) {
      const positions = found.filter((item) => has(sought, item)).map(positionOf);
      return anyOf(isEmpty(without(sought, anyOf(found))) ? positions : [-1, ...positions]);
    },
    witnesses: ([sought], result) => (sought?.testedBy ? [] : endsOf(`${name}()`, [-1], result)),
    invert(result, [sought], learner) {
      const isLeft = (item: Primitive): boolean => has(result, positionOf(item));
      if (sought)
        learner.narrow(
          sought,
          has(result, -1)
            ? without(ANYTHING, anyOf(found.filter((item) => !isLeft(item))))
            : anyOf(found.filter(isLeft)),
        );
      return true;
    },
  };
}

export const indexOf: Model = (call) => {
  const [sought, from] = call.args;
  const items = sought && !from ? constantElements(call) : undefined;
  // A hole reads as `undefined`, but is not found.
  if (sought && items && items.length <= LIMITS.elements && !items.includes(undefined))
    return call.run.compute(positionAmong(call, items), uncast(sought));
  const length = lengthOf(call);
  const known = knowledgeOfPosition(call, length);
  return below(
    call.run,
    lookUp(call, () => known),
    length,
  );
};

const MOST_ROWS_TRIED = 16;

/** Tries the callback of a search on each row of a constant table, to see what it takes for all of them to fail. */
function withRowsTried(call: StandardCall, known: Knowledge): () => Knowledge {
  const { run, node, receiver } = call;
  const { memory, state } = run;
  const sealed = receiver.definition.kind === 'constant' ? receiver.definition.constant : undefined;
  const isSealed =
    sealed?.kind === 'array' && sealed.entries.size <= MOST_ROWS_TRIED && [...sealed.entries.values()].every(Boolean);
  // A table that other code could change proves nothing, but still shows what its author counts on.
  const written =
    !isSealed && !run.tagScope && isAccess(node.expression)
      ? run.surroundings.project.constants.evaluate(node.expression.expression)
      : undefined;
  const table = written?.kind === 'array' ? memory.values.constant(written, undefined) : receiver;
  const rows = table.definition.kind === 'constant' ? elementsOf(memory, state, table) : undefined;
  const trial = rows?.length && rows.length <= MOST_ROWS_TRIED ? trialOf(call) : undefined;
  if (!rows || !trial) return () => known;
  return () => {
    let missed = state;
    for (const [at, row] of call.name === 'findIndex' ? rows.entries() : [...rows.entries()].reverse()) {
      const outcome = trial(missed, [row, memory.values.primitive(at, undefined), receiver]);
      if (outcome?.state.reach !== 'alive') return known;
      const { trust } = knowledgeAt(outcome.value, outcome.state);
      missed = assume(outcome.state, outcome.value, FALSY);
      if (isDead(missed))
        return isSealed && trust === 'known'
          ? narrowedTo(known, without(known.values, exactly(-1)))
          : { ...known, witnesses: [] };
    }
    return takesExtraordinary(state, missed) ? { ...known, witnesses: [] } : known;
  };
}

export const findIndex: Model = (call) => {
  const length = lengthOf(call);
  const known = knowledgeOfPosition(call, length);
  runCallback(call);
  return below(call.run, call.run.values.opaque(withRowsTried(call, known)), length);
};
