/** Contracts in code: a function that throws or asserts on its parameters has stated one. */
import { LIMITS } from '../../program/limits.js';
import { memoize } from '../../program/memo.js';
import type { Call, FunctionWithBody } from '../../program/syntax.js';
import type { SourceContext } from '../reading.js';
import { bodyCalledBy } from './callees.js';
import type { Guard } from './guard.js';
import { GuardReader } from './reader.js';

export type { Guard };

/** By how many wrappers deep they may still look, so that an answer never depends on which call asked first. */
const cachesOf = memoize((_: SourceContext) =>
  Array.from({ length: LIMITS.helperDepth + 1 }, () => new Map<FunctionWithBody, readonly Guard[]>()),
);

export function guardsOf(
  context: SourceContext,
  owner: FunctionWithBody,
  depth: number = LIMITS.helperDepth,
): readonly Guard[] {
  const cache = cachesOf(context)[depth];
  if (!cache || owner.asteriskToken) return [];
  const guards =
    cache.get(owner) ?? new GuardReader(context, owner, (call) => guardsOfCall(context, call, depth - 1)).read();
  cache.set(owner, guards);
  return guards;
}

export function guardsOfCall(context: SourceContext, call: Call, depth: number = LIMITS.helperDepth): readonly Guard[] {
  const body = context.settings.sources.guards && depth >= 0 ? bodyCalledBy(context, call) : undefined;
  return body ? guardsOf(context, body, depth) : [];
}
