/** Reduces each form of loop to the parts that all share. */
import ts from 'typescript';
import type { Declared } from '../../declared/declared.js';
import { mayJump } from '../../program/control.js';
import { OverBudget } from '../../program/giving-up.js';
import { lastName } from '../../program/syntax.js';
import { fromNumbers, fromStrings, Numbers, ofKinds, Strings } from '../../values/index.js';
import { expectsItems } from '../belief/index.js';
import type { Knowledge, State, Value } from '../domain.js';
import { IMPOSSIBLE, joinKnowledge } from '../knowledge.js';
import { elementsOf, keyOfValue, readElement } from '../memory/elements.js';
import type { Cell } from '../memory/memory.js';
import { readProperty } from '../memory/properties.js';
import { tested, type Branches } from '../paths.js';
import { assume } from '../reasoning/assume.js';
import { comparison } from '../reasoning/comparisons.js';
import { isOnly, isSurely, resolve } from '../reasoning/knowledge-at.js';
import { unaryOperation } from '../reasoning/operations.js';
import type { Run } from '../run.js';
import { isArrayMethod } from '../standard/callbacks.js';
import { isMapOrSet, NO_ITEMS, SOME_ITEMS } from '../standard/collections.js';
import { DEAD, unexpected } from '../state.js';
import { assignTo } from './assignments.js';
import { branchOn } from './conditions.js';
import { arrayOf } from './literals.js';
import { declare, declareAll } from './patterns.js';

/** The parts that all loops share. */
export interface Loop {
  readonly node: ts.IterationStatement;
  readonly condition?: ts.Expression | undefined;
  /** Decides whether there is another pass, and prepares for it. */
  readonly enter: (isFirst: boolean) => Branches;
  /** The same for a loop that tests at its end. */
  readonly leave?: () => Branches;
  /** The hidden index of a `for...of` over an array. */
  readonly counter?: Cell;
}

const CHARACTERS = fromStrings(Strings.ofLengths(Numbers.integers(1, 2)));

export function goOn(run: Run): Branches {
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

/** What a `for...of` takes from its source: `items.entries()` gives the entries of `items`. */
interface View {
  readonly source: ts.Expression;
  readonly gives: 'values' | 'keys' | 'entries';
  /** The method that gives the view is known to be of an array. */
  readonly isOfArray?: boolean;
}

function viewOf(run: Run, expression: ts.Expression): View {
  const callee = ts.isCallExpression(expression) && !ts.isOptionalChain(expression) ? expression.expression : undefined;
  if (callee && ts.isPropertyAccessExpression(callee)) {
    const gives = callee.name.text;
    const isView = gives === 'values' || gives === 'keys' || gives === 'entries';
    const isOfArray = isView && isArrayMethod(run, callee);
    if (isView && (isOfArray || isMapOrSet(run.surroundings.project, callee.expression)))
      return { source: callee.expression, gives, isOfArray };
  }
  return { source: expression, gives: 'values' };
}

/** Counts through an array, whose length and elements are read afresh for each pass. */
function overArray(run: Run, node: ts.ForOfStatement, array: Value, view: View): Loop {
  const { memory, values } = run;
  const counter = memory.variableCell(node.initializer, () => undefined);
  run.state = memory.put(run.state, counter, values.primitive(0, undefined), true);
  const describe = (): Declared => (array.declared?.() ?? run.describe(view.source)()).element();
  const element = (index: Value): Value => {
    const name = keyOfValue(index, run.state);
    if (name !== undefined) return readProperty(memory, run.state, array, name, describe);
    run.state = memory.exposeContents(run.state, resolve(array, run.state));
    return readElement(memory, run.state, array, index, describe, true);
  };
  const item = (index: Value): Value => {
    run.state = memory.put(run.state, counter, run.compute(unaryOperation('++'), index), true);
    if (view.gives === 'keys') return index;
    return view.gives === 'values' ? element(index) : arrayOf(run, [index, element(index)]);
  };
  const enter = (): Branches => {
    const index = memory.entry(run.state, counter) ?? values.within(fromNumbers(Strings.LENGTHS));
    const length = readProperty(memory, run.state, array, 'length');
    if (index.definition.kind === 'varying' && !mayJump(node.statement)) {
      const from = Numbers.min(run.valuesOf(index).numbers);
      memory.withProvenance(index, { kind: 'position', owner: array, from, state: run.state });
    }
    const { whenTrue, whenFalse } = branchOn(
      run,
      run.compute(comparison('<', undefined), index, length),
      node.expression,
    );
    return { whenTrue: assignItem(run, node, whenTrue, () => item(index)), whenFalse };
  };
  return { node, enter, counter };
}

function overAnything(run: Run, node: ts.ForOfStatement | ts.ForInStatement, subject: Value, view?: View): Loop {
  const { values } = run;
  const isText = ts.isForOfStatement(node) && isOnly(subject, run.state, 'string');
  const members =
    ts.isForOfStatement(node) && view?.gives !== 'entries' && subject.definition.kind === 'constant'
      ? elementsOf(run.memory, run.state, subject)
      : undefined;
  const known = members?.map((member) => run.knowledgeOf(member)).reduce<Knowledge>(joinKnowledge, IMPOSSIBLE);
  const runsCode = ts.isForOfStatement(node) && (node.awaitModifier !== undefined || (!isText && !known));
  const item = (): Value => {
    if (ts.isForInStatement(node)) return values.within(ofKinds('string'));
    if (known) return values.opaque(() => known);
    const [variable] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    return isText ? values.within(CHARACTERS) : variable ? values.declared(run.describe(variable)) : values.unknown();
  };
  const isSized = view && !known && isMapOrSet(run.surroundings.project, view.source);
  const size = isSized ? readProperty(run.memory, run.state, subject, 'size') : undefined;
  run.expose(subject);
  const enter = (isFirst: boolean): Branches => {
    if (runsCode) run.runUnknownCode();
    const { state } = run;
    const pass = (some: State, none: State): Branches => {
      const { whenTrue, whenFalse } = tested(
        values,
        state.path,
        { whenTrue: some, whenFalse: none },
        undefined,
        node.expression,
      );
      return { whenTrue: assignItem(run, node, whenTrue, item), whenFalse };
    };
    if (size && isFirst) return pass(assume(state, size, SOME_ITEMS), assume(state, size, NO_ITEMS));
    const isEmpty =
      isText && isFirst
        ? assume(state, subject, fromStrings(Strings.of('')))
        : members?.length && isFirst
          ? DEAD
          : state;
    return pass(state, isEmpty);
  };
  return { node, enter };
}

function overItems(run: Run, node: ts.ForOfStatement | ts.ForInStatement): Loop {
  const view = ts.isForOfStatement(node) && !node.awaitModifier ? viewOf(run, node.expression) : undefined;
  const subject = run.evaluate(view?.source ?? node.expression);
  run.mayThrow();
  const isArray = view && (view.isOfArray ?? isSurely(subject, run.state, 'array'));
  const loop =
    isArray && ts.isForOfStatement(node) ? overArray(run, node, subject, view) : overAnything(run, node, subject, view);
  if (!expectsItems(node.expression, isArray === true && lastName(view.source) !== undefined)) return loop;
  const enter = (isFirst: boolean): Branches => {
    const { whenTrue, whenFalse } = loop.enter(isFirst);
    return { whenTrue, whenFalse: isFirst ? unexpected(whenFalse) : whenFalse };
  };
  return { ...loop, enter };
}

export function prepareLoop(run: Run, node: ts.IterationStatement): Loop {
  if (ts.isWhileStatement(node)) return { node, condition: node.expression, enter: () => run.test(node.expression) };
  if (ts.isDoStatement(node))
    return { node, condition: node.expression, enter: () => goOn(run), leave: () => run.test(node.expression) };
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return overItems(run, node);
  if (!ts.isForStatement(node)) throw new OverBudget();
  const { initializer, condition, incrementor } = node;
  if (initializer && ts.isVariableDeclarationList(initializer)) declareAll(run, initializer);
  else if (initializer) run.evaluate(initializer);
  const leave = (): Branches => {
    if (incrementor) run.evaluate(incrementor);
    return goOn(run);
  };
  return { node, condition, enter: () => (condition ? run.test(condition) : goOn(run)), leave };
}
