/** What a function may change: whatever its run has written by the time that it returns. */
import ts from 'typescript';
import type { State } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import * as IntMaps from '../flow/int-map.js';
import type { Changes } from '../flow/run.js';
import { BLANK, isDead } from '../flow/state.js';
import { isTooLong } from '../program/limits.js';
import { isAsync, isWithin, type FunctionWithBody } from '../program/syntax.js';

function hasRunNoUnknownCode(state: State): boolean {
  return isDead(state) || state.epoch === BLANK.epoch;
}

/** Undefined stands for anything. */
export function readChanges(flow: Flow, owner: FunctionWithBody): Changes | undefined {
  // A constructor also runs the fields' initialisers and its base.
  if (owner.asteriskToken || isTooLong(owner) || isAsync(owner) || ts.isConstructorDeclaration(owner)) return undefined;
  const analysis = flow.analysisOf(owner);
  const states = analysis.finish(hasRunNoUnknownCode)?.map(({ state }) => state);
  if (!states?.length || !states.every(hasRunNoUnknownCode)) return undefined;
  const families = new Set(states.flatMap(({ versions }) => IntMaps.keysOf(versions)));
  const subjects = [...families].flatMap((family) => analysis.memory.subjectOf(family) ?? []);
  return {
    properties: subjects.filter((each) => typeof each === 'string'),
    variables: subjects.filter((each) => typeof each !== 'string').filter((each) => !isWithin(each, owner)),
  };
}
