import ts from 'typescript';
import { LIMITS, OverBudget } from '../../program/limits.js';
import { literalOf } from '../../program/operators.js';
import { isWritten, walk } from '../../program/syntax.js';
import { fromNumbers, fromStrings, mayBe, Numbers, ofKinds, Strings } from '../../values/index.js';
import type { Declared } from '../declared.js';
import { IMPOSSIBLE, joinKnowledge, type Knowledge } from '../knowledge.js';
import { elementsOf, keyOfValue, readElement } from '../memory/elements.js';
import type { Cell } from '../memory/memory.js';
import { readProperty } from '../memory/properties.js';
import { assume } from '../reasoning/assume.js';
import { comparison } from '../reasoning/comparisons.js';
import { isOnly, resolve } from '../reasoning/know.js';
import { unaryOperation } from '../reasoning/operations.js';
import type { Run } from '../run.js';
import { DEAD, isDead, type State } from '../state.js';
import type { Value } from '../value.js';
import { isHoisted, isVariableDeclaration } from '../variables.js';
import { assignTo } from './assignments.js';
import { branchOn, test, type Branches } from './conditions.js';
import { evaluate } from './expressions.js';
import { bindVariable, variableDeclaredBy, variableNamed } from './names.js';
import { declare } from './patterns.js';
import { declareAll, execute, takeBreaks } from './statements.js';
import { Widening } from './widening.js';

/** The parts that all loops share. */
interface Loop {
  readonly node: ts.IterationStatement;
  readonly condition?: ts.Expression | undefined;
  /** Decides whether there is another pass, and prepares for it. */
  readonly enter: (isFirst: boolean) => Branches;
  /** The same for a loop that tests at its end. */
  readonly leave?: () => Branches;
  /** The hidden index of a `for...of` over an array. */
  readonly counter?: Cell;
}

interface Pass {
  readonly exit: State;
  readonly end: State;
  /** Its test could go only one way. */
  readonly isCertain: boolean;
}

const STEPS_OF_UNROLLING = 3_000;
const CHARACTERS = fromStrings(Strings.ofLengths(Numbers.integers(1, 2)));

function goOn(run: Run): Branches {
  return { whenTrue: run.state, whenFalse: DEAD };
}

function assignItem(
  run: Run,
  { initializer }: ts.ForOfStatement | ts.ForInStatement,
  state: State,
  item: () => Value,
): State {
  return run.from(state, () => {
    const value = item();
    if (!ts.isVariableDeclarationList(initializer)) assignTo(run, initializer, value);
    else if (initializer.declarations[0]) declare(run, initializer.declarations[0], value);
    return value;
  }).state;
}

/** Counts through an array, whose length and elements are read afresh for each pass. */
function overArray(run: Run, node: ts.ForOfStatement, array: Value): Loop {
  const { memory, values } = run;
  const counter = memory.variableCell(node.initializer, () => undefined);
  run.state = memory.put(run.state, counter, values.primitive(0, undefined), true);
  const describe = (): Declared => (array.declared?.() ?? run.describe(node.expression)()).element();
  const item = (index: Value): Value => {
    run.state = memory.put(run.state, counter, run.compute(unaryOperation('++'), index), true);
    const name = keyOfValue(index, run.state);
    if (name !== undefined) return readProperty(memory, run.state, array, name, describe);
    run.state = memory.exposeContents(run.state, resolve(array, run.state));
    return readElement(memory, run.state, array, index, describe, true);
  };
  const enter = (): Branches => {
    const index = memory.entry(run.state, counter) ?? values.within(fromNumbers(Strings.LENGTHS));
    const { whenTrue, whenFalse } = branchOn(
      run,
      run.compute(comparison('<', undefined), index, readProperty(memory, run.state, array, 'length')),
      node.expression,
    );
    return { whenTrue: assignItem(run, node, whenTrue, () => item(index)), whenFalse };
  };
  return { node, enter, counter };
}

function overAnything(run: Run, node: ts.ForOfStatement | ts.ForInStatement, subject: Value): Loop {
  const { values } = run;
  const isText = ts.isForOfStatement(node) && isOnly(subject, run.state, 'string');
  const members =
    ts.isForOfStatement(node) && subject.definition.kind === 'constant'
      ? elementsOf(run.memory, run.state, subject)
      : undefined;
  const known = members?.map((member) => run.know(member)).reduce<Knowledge>(joinKnowledge, IMPOSSIBLE);
  const runsCode = ts.isForOfStatement(node) && (node.awaitModifier !== undefined || (!isText && !known));
  const item = (): Value => {
    if (ts.isForInStatement(node)) return values.within(ofKinds('string'));
    if (known) return values.opaque(() => known);
    const [variable] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    return isText ? values.within(CHARACTERS) : variable ? values.declared(run.describe(variable)) : values.unknown();
  };
  run.expose(subject);
  const enter = (isFirst: boolean): Branches => {
    if (runsCode) run.runUnknownCode();
    const { state } = run;
    const isEmpty =
      isText && isFirst
        ? assume(state, subject, fromStrings(Strings.of('')))
        : members?.length && isFirst
          ? DEAD
          : state;
    return { whenTrue: assignItem(run, node, state, item), whenFalse: isEmpty };
  };
  return { node, enter };
}

function prepare(run: Run, node: ts.IterationStatement): Loop {
  if (ts.isWhileStatement(node)) return { node, condition: node.expression, enter: () => test(run, node.expression) };
  if (ts.isDoStatement(node))
    return { node, condition: node.expression, enter: () => goOn(run), leave: () => test(run, node.expression) };
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const subject = evaluate(run, node.expression);
    run.mayThrow();
    const isArray =
      ts.isForOfStatement(node) &&
      !node.awaitModifier &&
      isOnly(subject, run.state, 'array') &&
      mayBe(run.valuesOf(subject), 'array');
    return isArray ? overArray(run, node, subject) : overAnything(run, node, subject);
  }
  if (!ts.isForStatement(node)) throw new OverBudget();
  const { initializer, condition, incrementor } = node;
  if (initializer && ts.isVariableDeclarationList(initializer)) declareAll(run, initializer);
  else if (initializer) evaluate(run, initializer);
  const leave = (): Branches => {
    if (incrementor) evaluate(run, incrementor);
    return goOn(run);
  };
  return { node, condition, enter: () => (condition ? test(run, condition) : goOn(run)), leave };
}

function labelsOf(node: ts.Node): string[] {
  return ts.isLabeledStatement(node.parent) ? [node.parent.label.text, ...labelsOf(node.parent)] : [];
}

function runPass(run: Run, { node, enter, leave }: Loop, head: State, isFirst: boolean): Pass {
  const mark = run.jumps.length;
  run.state = head;
  const top = enter(isFirst);
  run.state = top.whenTrue;
  execute(run, node.statement);
  const continues = run.takeJumps(
    mark,
    ({ kind, label }) => kind === 'continue' && (label === undefined || labelsOf(node).includes(label)),
  );
  run.state = run.join([...continues.map(({ state }) => state), run.state]);
  const bottom = leave?.() ?? goOn(run);
  const isCertain = [top, bottom].every(({ whenTrue, whenFalse }) => isDead(whenTrue) || isDead(whenFalse));
  return { exit: isDead(top.whenFalse) ? bottom.whenFalse : top.whenFalse, end: bottom.whenTrue, isCertain };
}

/** One pass that stands for all, for when there is no time for more: all that the loop assigns is unknown. */
function runBlindly(run: Run, loop: Loop): State {
  run.state = run.memory.forget(run.memory.exposeAll(run.state));
  if (loop.counter) run.state = run.memory.put(run.state, loop.counter, undefined, true);
  walk(loop.node, (node) => {
    const isRedeclared = isVariableDeclaration(node) && ts.isIdentifier(node.name) && isHoisted(node);
    const variable = isRedeclared
      ? variableDeclaredBy(run, node)
      : ts.isIdentifier(node) && isWritten(node)
        ? variableNamed(run, node)
        : undefined;
    if (variable) bindVariable(run, variable, run.values.unknown());
    return true;
  });
  return runPass(run, loop, run.state, false).exit;
}

/** The remaining passes, however many, as one. Only the last try at it leaves visits and jumps behind. */
function runRest(run: Run, loop: Loop, entry: State): State {
  const widening = new Widening(run, entry, loop.node.statement, loop.condition);
  const takeBack = run.checkpoint();
  for (let round = 0; round < LIMITS.wideningPasses; round++) {
    const { exit, end } = runPass(run, loop, widening.head, false);
    const hasGrown = !isDead(end) && widening.include(end);
    if (!hasGrown && (isDead(end) || !widening.tighten(end))) return exit;
    takeBack();
    if (!hasGrown) return runPass(run, loop, widening.head, false).exit;
  }
  run.state = entry;
  return runBlindly(run, loop);
}

/** The first pass is run on its own, and so are further ones for as long as the test leaves no doubt. */
function runPasses(run: Run, loop: Loop): State[] {
  const exits: State[] = [];
  const isEndless = !ts.isForOfStatement(loop.node) && (!loop.condition || literalOf(loop.condition) !== undefined);
  const lastStep = run.steps + STEPS_OF_UNROLLING / run.loopDepth ** 2;
  let head = run.state;
  for (
    let count = 0;
    !isDead(head) && count < LIMITS.unrolledPasses && (count === 0 || run.steps < lastStep);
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
    if (!isCertain || isEndless) break;
  }
  return isDead(head) ? exits : [...exits, runRest(run, loop, head)];
}

export function executeLoop(run: Run, node: ts.IterationStatement): void {
  const mark = run.jumps.length;
  const loop = prepare(run, node);
  if (run.isDead()) return;
  if (run.loopDepth++ === 0) run.thresholds = [];
  const exits = run.loopDepth > run.deepestLoop ? [runBlindly(run, loop)] : runPasses(run, loop);
  run.loopDepth--;
  // Leaving early closes the iterator.
  if (ts.isForOfStatement(node) && !loop.counter)
    run.jumps.push(...run.jumps.splice(mark).map((jump) => ({ ...jump, state: run.memory.forget(jump.state) })));
  run.state = DEAD;
  takeBreaks(run, mark, (label) => label === undefined, exits);
}
