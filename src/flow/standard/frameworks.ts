/** The hooks of React and the reactive values of Vue, whose results are more than their types say. */
import ts from 'typescript';
import { frameworkCallAt, type FrameworkFunction } from '../../program/frameworks.js';
import { once } from '../../program/memo.js';
import { contains, isWithin } from '../../program/syntax.js';
import { isNeverAssigned } from '../../program/variables.js';
import { constantOf, mayBeObject } from '../../values/index.js';
import type { Knowledge, State, Value } from '../domain.js';
import { arrayOf } from '../interpreter/literals.js';
import { variableNamed } from '../interpreter/names.js';
import { knownConstant, narrowedTo } from '../knowledge.js';
import { ANY_PROPERTY } from '../memory/memory.js';
import { allocate } from '../memory/objects.js';
import { propertiesOf } from '../memory/properties.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { Run } from '../run.js';
import type { Model, StandardCall } from './model.js';
import { trialOf } from './trials.js';

/** What the callback of a call gives when it runs in `state`. It may have run at another time, so it is no known value. */
function resultOfCallback(call: StandardCall, state: State): (() => Knowledge | undefined) | undefined {
  const trial = trialOf(call);
  return (
    trial &&
    once(() => {
      const outcome = trial(state, []);
      const known = outcome?.state.reach === 'alive' ? knowledgeAt(outcome.value, outcome.state) : undefined;
      return known?.trust === 'doubted' || !known || mayBeObject(known.values) ? undefined : known;
    })
  );
}

/** The body of a component runs once with the first state. */
const useState: Model = ({ run, node, args: [first] }) => {
  const only = first && constantOf(run.valuesOf(first));
  if (!only) return undefined;
  const declared = once(run.describe(node));
  const [held, setter] = [once(() => declared().property('0')), run.values.declared(() => declared().property('1'))];
  const knowledge = (): Knowledge => {
    const known = knowledgeOfDeclared(held());
    const own = knownConstant(only.value, { kind: 'first state', node }).witnesses;
    return narrowedTo({ ...known, witnesses: [...known.witnesses, ...own] }, known.values);
  };
  return { ...arrayOf(run, [run.values.opaque(knowledge, { declared: held }), setter]), declared };
};

const useMemo: Model = (call) => {
  const { run, node, args } = call;
  const result = resultOfCallback(call, run.state);
  if (!result) return undefined;
  const declared = once(run.describe(node));
  run.expose(...args);
  run.runUnknownCode();
  return run.values.promised(
    run.values.opaque(() => result() ?? knowledgeOfDeclared(declared())),
    declared,
  );
};

function isPrimitive(run: Run, value: Value): boolean {
  return !mayBeObject(run.valuesOf(value));
}

const ref: Model = ({ run, node, args: [first] }) => {
  if (!first || !isPrimitive(run, first)) return undefined;
  const holder = { ...run.values.allocation('object'), declared: run.describe(node) };
  run.state = allocate(run.memory, run.state, holder, [['value', first]], false);
  return holder;
};

/** Its proxy reads as the object does, unless that holds a ref, which it unwraps. */
const reactive: Model = ({ run, args: [object] }) => {
  const properties = object && propertiesOf(run.memory, run.state, object);
  const isPlain =
    object?.definition.kind === 'allocation' &&
    properties &&
    [...properties.values()].every((each) => isPrimitive(run, each));
  return isPlain ? object : undefined;
};

function readsChangingVariable({ run, node }: StandardCall): boolean {
  return contains(node, (part) => {
    const variable = ts.isIdentifier(part) ? variableNamed(run, part) : undefined;
    return variable !== undefined && !isWithin(variable.declaration, node) && !isNeverAssigned(variable);
  });
}

/** Its callback runs whenever `value` is read, and so on whatever other code has left by then. */
const computed: Model = (call) => {
  const { run, node } = call;
  const { memory, values } = run;
  const later = memory.forget(memory.exposeAll(run.state));
  const result = readsChangingVariable(call) ? undefined : resultOfCallback(call, later);
  if (!result) return undefined;
  const holder = values.allocation('object');
  const field: Value['field'] = (name, state) => {
    const known = name === 'value' ? result() : undefined;
    const id = memory.idOfProperty(state, holder, name, memory.timeOf(state, memory.familyOf(ANY_PROPERTY)));
    return known && values.opaque(() => known, { id });
  };
  return { ...holder, declared: run.describe(node), field };
};

const MODELS: Partial<Record<FrameworkFunction, Model>> = {
  useState,
  useMemo,
  ref,
  shallowRef: ref,
  reactive,
  computed,
};

export function frameworkModelOf(run: Run, node: ts.Node): Model | undefined {
  const name = run.tagScope ? undefined : frameworkCallAt(run.checker, node);
  return name && MODELS[name];
}
