/** Regular expressions. */
import { tryPattern } from '../../contracts/patterns.js';
import { has, ofKinds } from '../../values/index.js';
import type { Inverse, Value } from '../domain.js';
import { branchOn } from '../interpreter/conditions.js';
import { asTested, knownAs } from '../knowledge.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { contractTest } from '../reasoning/predicates.js';
import type { Run } from '../run.js';
import { harmless, type Models, type StandardCall } from './model.js';

/** Whether a text matches. A pattern with `g` or `y` remembers where it stopped, so its answer shows nothing. */
export function matches(run: Run, pattern: Value | undefined, text: Value | undefined): Value | undefined {
  const constant = pattern?.definition.kind === 'constant' ? pattern.definition.constant : undefined;
  const contract =
    constant?.kind === 'regexp' && !/[gy]/.test(constant.flags)
      ? tryPattern(constant.source, constant.flags)
      : undefined;
  if (!text || !contract || contract instanceof SyntaxError) return undefined;
  const test = contractTest(`test ${contract.operands}`, contract, 'string', true);
  const invert: Inverse = (result, operands, learner) => {
    test.invert?.(result, operands, learner);
    // A text that matches probably holds what is then searched for in it.
    if (has(result, true) && knowledgeAt(text, learner.state).witnesses.length === 0) learner.doubt(text);
    return true;
  };
  return run.compute({ ...test, invert }, text);
}

/** The result of `exec` or `match`: an array if the text matches, and `null` if not. */
export function matchOf(call: StandardCall, pattern: Value | undefined, text: Value | undefined): Value | undefined {
  const { run, node } = call;
  const isMatch = matches(run, pattern, text);
  if (!isMatch) return harmless(call);
  const { whenTrue, whenFalse } = branchOn(run, isMatch, node);
  const declared = run.describe(node);
  return run.resume([
    { state: whenTrue, value: run.values.opaque(() => asTested(knownAs(ofKinds('array')), node), { declared }) },
    { state: whenFalse, value: run.values.primitive(null, undefined) },
  ]);
}

export const PATTERN_METHODS: Models = {
  test: (call) => matches(call.run, call.receiver, call.args[0]) ?? harmless(call),
  exec: (call) => matchOf(call, call.receiver, call.args[0]),
};
