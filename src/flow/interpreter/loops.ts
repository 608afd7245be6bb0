/** Runs a loop: pass by pass while that is certain, and then all remaining passes as one. */
import ts from 'typescript';
import { LIMITS } from '../../program/limits.js';
import { append, memoize } from '../../program/memo.js';
import { literalOf } from '../../program/operators.js';
import { isUpdate, isWritten, keyOf, walk } from '../../program/syntax.js';
import { isHoisted, isVariableDeclaration, type Variable } from '../../program/variables.js';
import { constantOf, fromNumbers, Numbers } from '../../values/index.js';
import type { State, Value } from '../domain.js';
import { joinPaths } from '../paths.js';
import { numbersOf } from '../reasoning/order.js';
import type { Run } from '../run.js';
import { DEAD, isDead } from '../state.js';
import { goOn, prepareLoop, type Loop } from './loop-forms.js';
import { bindVariable, localValue, variableNamed } from './names.js';
import { Widening } from './widening.js';

interface Pass {
  readonly exit: State;
  readonly end: State;
  /** Its test could go only one way. */
  readonly isCertain: boolean;
}

const STEPS_OF_UNROLLING = 1_000;

function labelsOf(node: ts.Node): string[] {
  return ts.isLabeledStatement(node.parent) ? [node.parent.label.text, ...labelsOf(node.parent)] : [];
}

function runPass(run: Run, { node, enter, leave }: Loop, head: State, isFirst: boolean): Pass {
  const mark = run.jumps.length;
  run.state = head;
  const top = enter(isFirst);
  run.state = top.whenTrue;
  run.execute(node.statement);
  const continues = run.takeJumps(
    mark,
    ({ kind, label }) => kind === 'continue' && (label === undefined || labelsOf(node).includes(label)),
  );
  run.state = run.join([...continues.map(({ state }) => state), run.state]);
  const bottom = leave?.() ?? goOn(run);
  const isCertain = [top, bottom].every(({ whenTrue, whenFalse }) => isDead(whenTrue) || isDead(whenFalse));
  return { exit: isDead(top.whenFalse) ? bottom.whenFalse : top.whenFalse, end: bottom.whenTrue, isCertain };
}

/** The names in a loop that may be given a value. */
const writesIn = memoize((loop: ts.Node): ts.Identifier[] => {
  const names: ts.Identifier[] = [];
  walk(loop, (node) => {
    if (ts.isIdentifier(node) && isWritten(node)) names.push(node);
    if (isVariableDeclaration(node) && ts.isIdentifier(node.name) && isHoisted(node)) names.push(node.name);
    return true;
  });
  return names;
});

/** Nothing is known of a variable after any number of these writes, unless they all count it up or all count it down. */
function valueAfter(run: Run, variable: Variable, writes: readonly ts.Identifier[]): Value {
  const current = localValue(run.memory, run.state, variable);
  const start = current && numbersOf(current, run.state);
  const allAre = (kind: ts.SyntaxKind): boolean =>
    writes.every(({ parent }) => isUpdate(parent) && parent.operator === kind);
  const isRising = allAre(ts.SyntaxKind.PlusPlusToken);
  if (!start || !Numbers.isIntegral(start) || !(isRising || allAre(ts.SyntaxKind.MinusMinusToken)))
    return run.values.unknown();
  const reached = isRising
    ? Numbers.integers(Numbers.min(start), Infinity)
    : Numbers.integers(-Infinity, Numbers.max(start));
  return run.values.within(fromNumbers(Numbers.join(start, reached)));
}

/** A pass that stands for many leads on to the next, and so in the end to the exit. */
function afterAllPasses(run: Run, { exit, end }: Pass): State {
  if (isDead(end)) return exit;
  run.looseEnds.add(end.path);
  return isDead(exit) ? exit : { ...exit, path: joinPaths(run.values, exit.path, end.path) };
}

/** One pass that stands for all, for when there is no time for more. */
function runBlindly(run: Run, loop: Loop): State {
  run.state = run.memory.forget(run.memory.exposeAll(run.state));
  if (loop.counter) run.state = run.memory.put(run.state, loop.counter, undefined, true);
  const writes = new Map<Variable, ts.Identifier[]>();
  for (const name of writesIn(loop.node)) {
    const variable = variableNamed(run, name);
    if (variable) append(writes, variable, name);
  }
  for (const [variable, names] of writes) bindVariable(run, variable, valueAfter(run, variable, names));
  return afterAllPasses(run, runPass(run, loop, run.state, false));
}

/** The remaining passes, however many, as one. Only the last try at it leaves visits and jumps behind. */
function runRest(run: Run, loop: Loop, entry: State): State {
  const widening = new Widening(run, entry, loop.node.statement, loop.condition);
  const takeBack = run.checkpoint();
  for (let round = 0; round < LIMITS.wideningPasses; round++) {
    const pass = runPass(run, loop, widening.head, false);
    const { end } = pass;
    const hasGrown = !isDead(end) && widening.include(end);
    if (!hasGrown && (isDead(end) || !widening.tighten(end))) return afterAllPasses(run, pass);
    takeBack();
    if (!hasGrown) return afterAllPasses(run, runPass(run, loop, widening.head, false));
  }
  run.state = entry;
  return runBlindly(run, loop);
}

/** Whether a loop has no test, or counts in ones between constants that are too far apart to go through. */
function isEvidentlyLong(run: Run, { node, condition }: Loop): boolean {
  if (!condition || literalOf(condition)) return !ts.isForOfStatement(node);
  if (!ts.isForStatement(node) || !node.incrementor || !isUpdate(node.incrementor) || !ts.isBinaryExpression(condition))
    return false;
  const { operand } = node.incrementor;
  const counter =
    ts.isIdentifier(operand) && keyOf(condition.left) === operand.text ? variableNamed(run, operand) : undefined;
  const value = counter && localValue(run.memory, run.state, counter);
  const start = value && constantOf(run.valuesOf(value));
  const end = start && run.surroundings.project.sealedConstants.evaluate(condition.right);
  return end?.kind === 'primitive' && Math.abs(Number(end.value) - Number(start?.value)) > LIMITS.unrolledPasses;
}

/** The first pass is run on its own, and so are further ones for as long as the test leaves no doubt. */
function runPasses(run: Run, loop: Loop): State[] {
  const exits: State[] = [];
  const isLong = isEvidentlyLong(run, loop);
  const lastStep = run.effort + STEPS_OF_UNROLLING / run.loopDepth ** 2;
  let head = run.state;
  for (
    let count = 0;
    !isDead(head) && count < LIMITS.unrolledPasses && (count === 0 || run.effort < lastStep);
    count++
  ) {
    const takeBack = run.checkpoint();
    const { exit, end, isCertain } = runPass(run, loop, head, count === 0);
    if (count > 0 && !isCertain) {
      takeBack();
      break;
    }
    exits.push(exit);
    head = end;
    if (!isCertain || isLong) break;
  }
  return isDead(head) ? exits : [...exits, runRest(run, loop, head)];
}

function canAffordSearch({ loopDepth, loopDeadline, effort, steps, budget, frames }: Run): boolean {
  const isNearBudget = frames.length === 1 && steps > budget / 2;
  return loopDepth <= LIMITS.loopDepth && effort <= loopDeadline && !isNearBudget;
}

export function executeLoop(run: Run, node: ts.IterationStatement): void {
  const mark = run.jumps.length;
  run.advanceOver(node);
  const loop = prepareLoop(run, node);
  if (run.isDead()) return;
  if (run.loopDepth++ === 0) {
    run.thresholds = new Set();
    run.loopDeadline = run.effort + LIMITS.loopSteps + node.end - node.pos;
  }
  const exits = canAffordSearch(run) ? runPasses(run, loop) : [runBlindly(run, loop)];
  run.loopDepth--;
  // Leaving early closes the iterator.
  if (ts.isForOfStatement(node) && !loop.counter)
    run.jumps.push(...run.jumps.splice(mark).map((jump) => ({ ...jump, state: run.memory.forget(jump.state) })));
  run.state = DEAD;
  takeBreaks(run, mark, (label) => label === undefined, exits);
}

/** Goes on from the current state and from each of the `break`s that `isOwn` accepts. */
export function takeBreaks(
  run: Run,
  mark: number,
  isOwn: (label: string | undefined) => boolean,
  others: readonly State[] = [],
): void {
  const breaks = run.takeJumps(mark, ({ kind, label }) => kind === 'break' && isOwn(label));
  run.state = run.join([...others, ...breaks.map(({ state }) => state), run.state]);
}
