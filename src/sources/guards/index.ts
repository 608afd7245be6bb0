/** Contracts in code: a function that throws or asserts on its parameters has stated one. */
import { memoize } from '../../program/memo.js';
import type { FunctionWithBody } from '../../program/syntax.js';
import type { SourceContext } from '../reading.js';
import { isAssertion } from './assertions.js';
import { mayBeSureToFail } from './evidence.js';
import type { Guard } from './guard.js';
import { argumentsOf, type Handover } from './handovers.js';
import { GuardReader } from './reader.js';

export type { Condition, Guard } from './guard.js';
export { argumentsOf, calleeOf, isHandover, type Handover } from './handovers.js';

const readerOf = memoize((context: SourceContext) => new GuardReader(context));

export function guardsOf(context: SourceContext, owner: FunctionWithBody): readonly Guard[] {
  return readerOf(context).ofFunction(owner);
}

/** The guards that a call, or an assignment to a setter, is sure to meet and could be sure to fail. */
export function guardsOfCall(context: SourceContext, node: Handover): readonly Guard[] {
  if (!context.settings.sources.guards) return [];
  // `assert(false)` is a way to throw.
  const isOpen = (guard: Guard): boolean => !isAssertion(guard) && mayBeSureToFail(context, argumentsOf(node), guard);
  const reader = readerOf(context);
  const isWorthResolving = reader.ofCandidates(node).some((guard) => isOpen(guard) && guard.isCertain());
  return isWorthResolving ? reader.ofCall(node).filter(isOpen) : [];
}
