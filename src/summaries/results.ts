/** What a function returns, and what a constructor puts in a field. */
import type ts from 'typescript';
import type { State, Value } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import type { Memory } from '../flow/memory/memory.js';
import { joinOutcomes } from '../flow/reasoning/join.js';
import { knowledgeAt } from '../flow/reasoning/knowledge-at.js';
import { isTooLong, LIMITS } from '../program/limits.js';
import { isAsync, type FunctionWithBody } from '../program/syntax.js';
import { mayBeObject } from '../values/index.js';
import type { TermReader } from './term-reader.js';
import { countParts, type Term } from './terms.js';

function ifSmall(reader: TermReader, value: Value, state: State): Term {
  const term = reader.termOf(value);
  return term.isOpen && countParts([term]) <= LIMITS.resultSize
    ? term
    : reader.factory.unknown(knowledgeAt(value, state));
}

export function readResult(
  flow: Flow,
  owner: FunctionWithBody,
  readerFor: (memory: Memory) => TermReader,
): Term | undefined {
  // A stated result is checked where it is returned, and is trusted from there on.
  if (owner.asteriskToken || isTooLong(owner) || flow.declarations.statedBy(owner).promises) return undefined;
  const analysis = flow.analysisOf(owner);
  const returns = analysis.finish();
  if (!returns?.length) return undefined;
  const { state, value } = joinOutcomes(analysis.memory, returns, 'have rejoined');
  // What an async function returns may be a promise in its turn.
  if (isAsync(owner) && mayBeObject(knowledgeAt(value, state).values)) return undefined;
  return ifSmall(readerFor(analysis.memory), value, state);
}

/** `write` is the one place that writes the field. */
export function readFieldValue(
  flow: Flow,
  write: ts.Node,
  readerFor: (memory: Memory) => TermReader,
): Term | undefined {
  const [only, another] = flow.observe(write) ?? [];
  return only && !another ? ifSmall(readerFor(only.moment.memory), only.value, only.moment.state) : undefined;
}
