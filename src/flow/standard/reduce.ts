/** What the accumulator of `reduce` can hold, found as for the variable of a loop. */
import type { Declared } from '../../declared/declared.js';
import { once } from '../../program/memo.js';
import { isAccess, unwrap } from '../../program/syntax.js';
import { isEmpty, isOfKinds, isSubset, join, meet, widen } from '../../values/index.js';
import type { Knowledge, State, Value } from '../domain.js';
import { knownAs, narrowedTo } from '../knowledge.js';
import { atLeast } from '../memory/lengths.js';
import type { Memory } from '../memory/memory.js';
import { areDeclaredFinite } from '../overflow.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import type { StandardCall } from './model.js';
import { trialOf, type Trial } from './trials.js';

const MOST_ROUNDS = 6;

/** Undefined unless it is always a number. `state` is one in which any earlier call of the callback may have run. */
function settle(
  trial: Trial,
  memory: Memory,
  state: State,
  seed: Knowledge,
  element: () => Declared,
): Knowledge | undefined {
  const { values } = memory;
  let held: Knowledge = { ...knownAs(seed.values), isDeclaredFinite: seed.isDeclaredFinite ?? false };
  for (let round = 0; round < MOST_ROUNDS && isOfKinds(held.values, 'number'); round++) {
    const before = held;
    const given = [values.opaque(() => before), values.declared(element), values.within(atLeast(0)), values.unknown()];
    const outcome = trial(memory.forget(state), given);
    // A callback that never returns is as likely to be beyond the types as to be meant.
    if (outcome?.state.reach !== 'alive') return undefined;
    const after = knowledgeAt(outcome.value, outcome.state);
    if (after.trust === 'doubted' || after.trust === 'loose') return undefined;
    const isDeclaredFinite = areDeclaredFinite([before, after]);
    if (isSubset(after.values, before.values) && isDeclaredFinite === before.isDeclaredFinite) return before;
    const grown = round === 0 ? join(before.values, after.values) : widen(before.values, after.values, []);
    held = { ...before, values: grown, isDeclaredFinite };
  }
  return undefined;
}

/** `result` is that of a call of `reduce` which has just run. What it holds is worked out on first use. */
export function withAccumulator(call: StandardCall, result: Value): Value {
  const { run, node, receiver, args } = call;
  const [{ memory, state }, seed, callee] = [run, args[1], unwrap(node.expression)];
  const trial = trialOf(call);
  if (!trial || !isAccess(callee)) return result;
  const array = receiver.declared ?? run.describe(callee.expression);
  const element = (): Declared => array().element();
  const accumulated = once(() =>
    settle(trial, memory, state, seed ? knowledgeAt(seed, state) : knowledgeOfDeclared(element()), element),
  );
  const atBirth = once(() => {
    const [own, held] = [result.atBirth(), accumulated()];
    const values = held && meet(own.values, held.values);
    if (!values || isEmpty(values)) return own;
    return narrowedTo({ ...own, isDeclaredFinite: own.isDeclaredFinite === true || held.isDeclaredFinite }, values);
  });
  return { ...result, atBirth, accumulated };
}
