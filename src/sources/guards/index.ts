/** Contracts in code: a function that throws or asserts on its parameters has stated one. */
import { memoize } from '../../program/memo.js';
import type { FunctionWithBody } from '../../program/syntax.js';
import type { SourceContext } from '../reading.js';
import type { Guard } from './guard.js';
import type { Handover } from './handovers.js';
import { GuardReader } from './reader.js';

export type { Condition, Guard } from './guard.js';
export { argumentsOf, calleeOf, isHandover, type Handover } from './handovers.js';

const readerOf = memoize((context: SourceContext) => new GuardReader(context));

export function guardsOf(context: SourceContext, owner: FunctionWithBody): readonly Guard[] {
  return readerOf(context).ofFunction(owner);
}

/** The guards that a call, or an assignment to a setter, is sure to meet. */
export function guardsOfCall(context: SourceContext, node: Handover): readonly Guard[] {
  return context.settings.sources.guards ? readerOf(context).ofCall(node) : [];
}
