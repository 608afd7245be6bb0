/** Calls that never return, or that return only if their arguments pass a test. */
import ts from 'typescript';
import { assertedPosition, declaredEffect, isDeclaredToCheck, mayStop } from '../../program/declared-effects.js';
import type { Call } from '../../program/syntax.js';
import { valuesOfType } from '../../program/types.js';
import { constantOf, mayBeObject, TRUTHY } from '../../values/index.js';
import type { State, Value } from '../domain.js';
import { UNKNOWN } from '../knowledge.js';
import { passed } from '../paths.js';
import { assume, doubt } from '../reasoning/assume.js';
import type { Run } from '../run.js';
import { DEAD } from '../state.js';

/** Narrows the argument that `x is T`, `asserts x is T` or `asserts x` speaks of. */
export function applyPredicate(
  run: Run,
  state: State,
  node: ts.CallExpression,
  predicate: ts.TypePredicateNode,
  given: readonly Value[],
): State {
  const { type } = predicate;
  const index = assertedPosition(predicate);
  const value = given[index];
  if (!value) return state;
  if (!type) return assume(state, value, TRUTHY, node.arguments[index]);
  const narrowed = assume(state, value, valuesOfType(run.checker, run.checker.getTypeFromTypeNode(type)).values, node);
  return narrowed.reach === 'dead' ? { ...state, reach: 'doubtful' } : narrowed;
}

/** The call returns only if its inputs pass a test that cannot be interpreted. */
export function passUnreadCheck(run: Run, node: Call, inputs: readonly Value[]): void {
  const outcome = run.values.opaque(() => UNKNOWN, { definition: { kind: 'opaque', inputs } });
  run.state = passed(run.values, doubt(run.state, inputs, node), outcome, node);
}

/** `inputs` are all that the call may look at. */
export function applyEffects(
  run: Run,
  node: ts.CallExpression,
  given: readonly Value[],
  inputs: readonly Value[],
): void {
  const effect = mayStop(run.surroundings.project, node) ? declaredEffect(run.surroundings.project, node) : undefined;
  if (effect === 'never') {
    run.state = DEAD;
  } else if (effect?.assertsModifier) {
    run.state = applyPredicate(run, run.state, node, effect, given);
    if (!effect.type) run.state = passed(run.values, run.state, given[assertedPosition(effect)], node);
  }
  if (effect === 'never' || (effect && !effect.type) || inputs.length === 0) return;
  const { project, summaries } = run.surroundings;
  const hasWitnesses = (): boolean =>
    given.some((value) => {
      const { values, witnesses } = run.knowledgeOf(value);
      return mayBeObject(values) ? ts.isIdentifier(node.expression) : witnesses.length > 0 && !constantOf(values);
    });
  if (effect ?? isDeclaredToCheck(project, node)) passUnreadCheck(run, node, inputs);
  else if (summaries.mayReject(node, hasWitnesses)) run.state = doubt(run.state, inputs, node);
}
