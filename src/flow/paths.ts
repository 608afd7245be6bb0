/** Builds path conditions. They steer no verdict within a function: they tell its callers when a site is reached. */
import type ts from 'typescript';
import type { Path, State, Test, Value } from './domain.js';
import { DEAD, isDead } from './state.js';
import type { ValueFactory } from './value-factory.js';

export interface Branches {
  readonly whenTrue: State;
  readonly whenFalse: State;
}

/** Each test takes three ids: its own, and one for each outcome. */
export function idOfOutcome({ id }: Test, outcome: boolean): number {
  return id + (outcome ? 1 : 2);
}

/** Notes on both branches that a test told them apart. */
export function tested(
  values: ValueFactory,
  before: Path,
  { whenTrue, whenFalse }: Branches,
  value: Value | undefined,
  node: ts.Node,
): Branches {
  const test = { id: values.newId(3), before, value, node };
  const taking = (state: State, outcome: boolean): State =>
    isDead(state) ? state : { ...state, path: { kind: 'test', id: idOfOutcome(test, outcome), test, outcome } };
  return { whenTrue: taking(whenTrue, true), whenFalse: taking(whenFalse, false) };
}

/** The state past a test that lets no other outcome go on. */
export function passed(values: ValueFactory, state: State, value: Value | undefined, node: ts.Node): State {
  return tested(values, state.path, { whenTrue: state, whenFalse: DEAD }, value, node).whenTrue;
}

export function joinPaths(values: ValueFactory, a: Path, b: Path): Path {
  return a === b ? a : { kind: 'join', id: values.newId(), sides: [a, b] };
}

export function predecessorsOf(path: Path): readonly Path[] {
  return path.kind === 'test' ? [path.test.before] : path.kind === 'join' ? path.sides : [];
}

/** The tests that every way to a state has passed, the latest first. */
export function testsBefore(state: State, most: number): Test[] {
  const tests: Test[] = [];
  let ends = [state.path];
  for (let step = 0; step < most; step++) {
    const [latest, ...others] = ends.sort((a, b) => b.id - a.id);
    if (!latest || latest.kind === 'start') break;
    if (latest.kind === 'test' && others.length === 0) tests.push(latest.test);
    ends = [...new Set([...others, ...predecessorsOf(latest)])];
  }
  return tests;
}
