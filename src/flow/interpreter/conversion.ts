import { remember } from '../../program/memo.js';
import { mayBe, mayBeObject, ofKinds } from '../../values/index.js';
import type { Value } from '../domain.js';
import type { Run } from '../run.js';

export const OBJECTS = ofKinds('object', 'array', 'function');

/** Converting an object calls its methods, and they may well give another answer each time. */
export function convert(run: Run, value: Value): Value {
  const { memory, state } = run;
  run.mayThrow();
  if (value.definition.kind === 'allocation') {
    run.expose(value);
    run.runUnknownCode();
    return run.values.within(OBJECTS);
  }
  // Its type is asked for only when there is an earlier answer to mistake for this one.
  const earlier = remember(memory.firstConverted, value.id, () => state);
  if (earlier.epoch === state.epoch && earlier.versions === state.versions) return value;
  const values = run.valuesOf(value);
  return mayBeObject(values) && !mayBe(values, 'number') ? run.values.within(values) : value;
}
