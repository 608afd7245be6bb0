/** Runs the callback of a standard method on chosen arguments, aside from the run that meets the call. */
import ts from 'typescript';
import { finalCalleeOf } from '../../program/callees.js';
import { OverBudget } from '../../program/giving-up.js';
import { LIMITS } from '../../program/limits.js';
import { hasBody, isAsync, isFunctionValue, isWithin, unwrap, type FunctionWithBody } from '../../program/syntax.js';
import type { State, Value } from '../domain.js';
import { callFunction } from '../interpreter/functions.js';
import { isSmall } from '../interpreter/helpers.js';
import type { Outcome } from '../reasoning/join.js';
import { Run } from '../run.js';
import type { StandardCall } from './model.js';

/** Undefined if the callback takes too long. */
export type Trial = (state: State, given: readonly Value[]) => Outcome | undefined;

function callbackOf({ run, node }: StandardCall): FunctionWithBody | undefined {
  const written = node.arguments?.[0] && unwrap(node.arguments[0]);
  if (!written || run.frame.condition) return undefined;
  return isFunctionValue(written) && hasBody(written) ? written : finalCalleeOf(run.surroundings.project, written);
}

/** Undefined unless the callback is small and in sight. The trial may be made after the run has moved on. */
export function trialOf(call: StandardCall): Trial | undefined {
  const { run } = call;
  const callback = callbackOf(call);
  if (!callback || !isSmall(callback) || isAsync(callback) || run.frames.some(({ unit }) => unit === callback))
    return undefined;
  const [frames, current] = [[...run.frames], run.frame];
  const isInPlace = ts.isArrowFunction(callback) && isWithin(callback, call.node);
  return (state, given) => {
    const trial = new Run(run.surroundings, run.memory, state, current, LIMITS.helperSteps);
    trial.frames.splice(0, 1, ...frames);
    const frame = { unit: callback, receiver: isInPlace ? current.receiver : run.values.unknown() };
    try {
      const value = trial.within(frame, () => callFunction(trial, callback, given));
      return { state: trial.state, value };
    } catch (error) {
      if (error instanceof OverBudget) return undefined;
      throw error;
    }
  };
}
