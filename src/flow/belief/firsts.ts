/** The first state of a component and the first index of a callback, which come with other firsts that are out of sight. */
import type ts from 'typescript';
import { frameworkCallAt } from '../../program/frameworks.js';
import { isWithin, unitOf, type Unit } from '../../program/syntax.js';
import { constantOf } from '../../values/index.js';
import type { State, Value, Witness } from '../domain.js';
import { testsBefore } from '../paths.js';
import type { Surroundings } from '../run.js';

const MOST_TESTS = 64;
const DEEPEST = 8;

/** Whether a unit runs in the first render of the component that calls `hook`. A handler runs on later states. */
function isOfFirstRender(checker: ts.TypeChecker, closure: Unit | undefined, hook: ts.Node): boolean {
  for (let unit = closure; unit && unit !== unitOf(hook); unit = unitOf(unit)) {
    const name = frameworkCallAt(checker, unit.parent);
    if (name !== 'useMemo' && name !== 'useEffect' && name !== 'useLayoutEffect') return false;
  }
  return true;
}

function hangsOnlyOn(value: Value | undefined, source: ts.Node, depth = 0): boolean {
  if (!value || depth > DEEPEST) return false;
  const { definition } = value;
  if (definition.kind === 'computed') return definition.operands.every((each) => hangsOnlyOn(each, source, depth + 1));
  const { values, witnesses } = value.atBirth();
  return constantOf(values) !== undefined || witnesses.some(({ cause }) => 'node' in cause && cause.node === source);
}

/** Whether such a witness may be kept out by a test of something else, as by `if (isLoading) return` or `if (previous)`. */
export function isFirstPassedBy({ project, closure }: Surroundings, state: State, { cause }: Witness): boolean {
  if (cause.kind !== 'first state' && cause.kind !== 'first index') return false;
  const isOfState = cause.kind === 'first state';
  const tests = testsBefore(state, MOST_TESTS).filter(({ node }) => isOfState || isWithin(node, cause.node));
  return (
    (isOfState && !isOfFirstRender(project.checker, closure, cause.node)) ||
    !tests.every(({ value }) => hangsOnlyOn(value, cause.node))
  );
}
