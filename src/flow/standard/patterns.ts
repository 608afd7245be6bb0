/** Regular expressions. */
import type ts from 'typescript';
import { tryPattern } from '../../contracts/patterns.js';
import { memoize } from '../../program/memo.js';
import { identifiersNamed } from '../../program/references.js';
import { has, ofKinds } from '../../values/index.js';
import type { Inverse, Value } from '../domain.js';
import { branchOn } from '../interpreter/conditions.js';
import { asTested, knownAs } from '../knowledge.js';
import { writeProperty } from '../memory/objects.js';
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

const mentionsPosition = memoize((file: ts.SourceFile) => identifiersNamed('lastIndex', file).length > 0);

/** A match with a pattern that is not known, which may move its `lastIndex`. Few files care, and a write costs facts. */
function unknownMatch(call: StandardCall, pattern: Value | undefined): Value | undefined {
  const { run, node } = call;
  const result = harmless(call);
  if (pattern && !run.tagScope && mentionsPosition(node.getSourceFile()))
    run.state = writeProperty(run.memory, run.state, pattern, 'lastIndex', run.values.within(ofKinds('number')));
  return result;
}

/** The result of `exec` or `match`: an array if the text matches, and `null` if not. */
export function matchOf(call: StandardCall, pattern: Value | undefined, text: Value | undefined): Value | undefined {
  const { run, node } = call;
  const isMatch = matches(run, pattern, text);
  if (!isMatch) return unknownMatch(call, pattern);
  const { whenTrue, whenFalse } = branchOn(run, isMatch, node);
  const declared = run.describe(node);
  return run.resume([
    { state: whenTrue, value: run.values.opaque(() => asTested(knownAs(ofKinds('array')), node), { declared }) },
    { state: whenFalse, value: run.values.primitive(null, undefined) },
  ]);
}

export const PATTERN_METHODS: Models = {
  test: (call) => matches(call.run, call.receiver, call.args[0]) ?? unknownMatch(call, call.receiver),
  exec: (call) => matchOf(call, call.receiver, call.args[0]),
};
