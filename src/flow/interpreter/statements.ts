import ts from 'typescript';
import { notesFault } from '../../program/expectations/tests.js';
import { OverBudget } from '../../program/giving-up.js';
import { append, memoize } from '../../program/memo.js';
import { contains } from '../../program/syntax.js';
import { expectsMatch } from '../belief/index.js';
import type { State } from '../domain.js';
import { passed, tested } from '../paths.js';
import type { Jump, Run } from '../run.js';
import { DEAD, unexpected } from '../state.js';
import { evaluateClass } from './classes.js';
import { branchOn } from './conditions.js';
import { executeLoop, takeBreaks } from './loops.js';
import { applyComparison } from './operators.js';
import { declare, declareAll } from './patterns.js';

/** `NodeFlags.Using`, which older versions of TypeScript lack. */
const USING = 'Using' in ts.NodeFlags ? ts.NodeFlags.Using : 0;

export function executeAll(run: Run, statements: readonly ts.Statement[]): void {
  hoistFunctions(run, statements);
  executeInOrder(run, statements);
}

/** A function declaration can be called from the start of its block, so that is the state that it closes over. */
export function hoistFunctions(run: Run, statements: readonly ts.Statement[]): void {
  for (const statement of statements)
    if (ts.isFunctionDeclaration(statement)) run.record(statement, run.values.undefined);
}

function executeInOrder(run: Run, statements: readonly ts.Statement[]): void {
  const mark = run.jumps.length;
  for (const statement of statements) run.execute(statement);
  // Disposal runs other code on every way out of the block.
  if (!statements.some((each) => ts.isVariableStatement(each) && each.declarationList.flags & USING)) return;
  run.runUnknownCode();
  run.jumps.push(...run.jumps.splice(mark).map((jump) => ({ ...jump, state: run.memory.forget(jump.state) })));
}

function executeFrom(run: Run, state: State, statement: ts.Statement | undefined): State {
  run.state = state;
  if (statement) run.execute(statement);
  return run.state;
}

/** The result is noted at the `return` or the arrow function, along with the parameters that it may be related to. */
export function executeReturn(run: Run, exit: ts.Node, result: ts.Expression | undefined): void {
  const value = result ? run.evaluate(result) : run.values.undefined;
  run.record(exit, value, run.frame.parameters);
  run.jump('return', value);
}

/** An `else if` chain nests to the right, so it is walked by a loop. */
function executeIf(run: Run, node: ts.IfStatement): void {
  const ends: State[] = [];
  let rest: ts.Statement | undefined = node;
  for (; rest && ts.isIfStatement(rest); rest = rest.elseStatement) {
    const { whenTrue, whenFalse } = run.test(rest.expression);
    ends.push(executeFrom(run, notesFault(rest) ? unexpected(whenTrue) : whenTrue, rest.thenStatement));
    run.state = whenFalse;
  }
  run.state = run.join([...ends, executeFrom(run, run.state, rest)]);
  run.record(node, run.values.undefined);
}

function executeSwitch(run: Run, node: ts.SwitchStatement): void {
  const mark = run.jumps.length;
  const subject = run.evaluate(node.expression);
  const { clauses } = node.caseBlock;
  const isCovered = expectsMatch(subject, run.state);
  hoistFunctions(
    run,
    clauses.flatMap((clause) => [...clause.statements]),
  );
  const entries = clauses.map((clause) => {
    if (ts.isDefaultClause(clause)) return undefined;
    const matches = applyComparison(
      run,
      { operator: '===', isNegated: false },
      subject,
      run.evaluate(clause.expression),
      clause.expression,
    );
    const { whenTrue, whenFalse } = branchOn(run, matches, clause.expression);
    run.state = whenFalse;
    return whenTrue;
  });
  const unmatched = isCovered && !entries.includes(undefined) ? unexpected(run.state) : run.state;
  let arriving: State[] = [];
  run.state = DEAD;
  clauses.forEach((clause, at) => {
    arriving.push(entries[at] ?? unmatched);
    if (clause.statements.length === 0) return;
    run.state = run.join([run.state, ...arriving], 'still guard');
    arriving = [];
    executeInOrder(run, clause.statements);
  });
  takeBreaks(
    run,
    mark,
    (label) => label === undefined,
    entries.includes(undefined) ? arriving : [...arriving, unmatched],
  );
}

/** Runs a `finally` block once for each way out of its `try`, so that each goes on with only its own state. */
function executeFinally(run: Run, block: ts.Block, pending: readonly Jump[]): void {
  const normal = run.state;
  const ways = new Map<string, Jump[]>();
  for (const jump of pending) append(ways, `${jump.kind} ${jump.label ?? ''}`, jump);
  for (const jumps of ways.values()) {
    const value = run.resume(jumps);
    if (jumps[0]?.kind === 'throw') run.state = passed(run.values, run.state, undefined, block);
    run.execute(block);
    if (jumps[0]) run.jump(jumps[0].kind, value, jumps[0].label);
  }
  executeFrom(run, normal, block);
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const mark = run.jumps.length;
  const ways =
    catchClause &&
    tested(run.values, run.state.path, { whenTrue: run.state, whenFalse: run.state }, undefined, tryBlock);
  run.state = ways?.whenTrue ?? run.state;
  run.tryDepth++;
  run.execute(tryBlock);
  if (!finallyBlock) run.tryDepth--;
  if (catchClause && ways) {
    const completed = run.state;
    run.state = run.join(run.takeJumps(mark, ({ kind }) => kind === 'throw').map(({ state }) => state));
    if (!run.isDead()) run.state = { ...run.state, path: ways.whenFalse.path };
    if (catchClause.variableDeclaration && !run.isDead())
      declare(run, catchClause.variableDeclaration, run.values.unknown());
    run.state = run.join([completed, executeFrom(run, run.state, catchClause.block)]);
  }
  if (!finallyBlock) return;
  run.tryDepth--;
  executeFinally(
    run,
    finallyBlock,
    run.takeJumps(mark, () => true),
  );
}

function executeLabelled(run: Run, node: ts.LabeledStatement): void {
  const mark = run.jumps.length;
  run.execute(node.statement);
  takeBreaks(run, mark, (label) => label === node.label.text);
}

function executeThrow(run: Run, node: ts.ThrowStatement): void {
  const { state } = run;
  const error = run.evaluate(node.expression);
  run.record(node, error, undefined, state);
  run.expose(error);
  run.mayThrow();
  run.state = DEAD;
}

function executeDeclaration(run: Run, node: ts.Statement): void {
  if (ts.canHaveModifiers(node) && ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword))
    return;
  if (ts.isClassDeclaration(node)) evaluateClass(run, node);
  else if (ts.isExportAssignment(node)) run.expose(run.evaluate(node.expression));
  else if (ts.isEnumDeclaration(node))
    for (const { initializer } of node.members) if (initializer) run.evaluate(initializer);
  if (!ts.isModuleDeclaration(node)) return;
  let { body } = node;
  while (body && ts.isModuleDeclaration(body)) body = body.body;
  if (body && ts.isModuleBlock(body)) executeAll(run, body.statements);
}

const endsInThrow = memoize((node: ts.Statement): boolean => {
  const last = ts.isBlock(node) ? node.statements.at(-1) : node;
  const leaves = (inner: ts.Node): boolean => ts.isReturnStatement(inner) || ts.isBreakOrContinueStatement(inner);
  return last !== undefined && ts.isThrowStatement(last) && !contains(node, leaves);
});

/** How a helper builds its error matters only if something catches it. */
function isOfNoInterest(run: Run, node: ts.Statement): boolean {
  return run.frames.length > 1 && run.tryDepth === 0 && endsInThrow(node);
}

export function executeStatement(run: Run, node: ts.Statement): void {
  if (run.isDead()) return;
  run.step();
  if (isOfNoInterest(run, node)) run.state = DEAD;
  else if (ts.isExpressionStatement(node)) run.evaluate(node.expression);
  else if (ts.isVariableStatement(node)) declareAll(run, node.declarationList);
  else if (ts.isBlock(node)) executeAll(run, node.statements);
  else if (ts.isIfStatement(node)) executeIf(run, node);
  else if (ts.isReturnStatement(node)) executeReturn(run, node, node.expression);
  else if (ts.isIterationStatement(node, false)) executeLoop(run, node);
  else if (ts.isBreakOrContinueStatement(node))
    run.jump(ts.isBreakStatement(node) ? 'break' : 'continue', run.values.undefined, node.label?.text);
  else if (ts.isThrowStatement(node)) executeThrow(run, node);
  else if (ts.isSwitchStatement(node)) executeSwitch(run, node);
  else if (ts.isTryStatement(node)) executeTry(run, node);
  else if (ts.isLabeledStatement(node)) executeLabelled(run, node);
  else if (ts.isWithStatement(node)) throw new OverBudget("a 'with' statement can change what any name means here");
  else executeDeclaration(run, node);
}
