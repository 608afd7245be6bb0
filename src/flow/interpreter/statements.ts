import ts from 'typescript';
import { OverBudget } from '../../program/limits.js';
import { append, memoize } from '../../program/memo.js';
import { contains, hasModifier } from '../../program/syntax.js';
import { notesFault } from '../../program/expectations/tests.js';
import type { Jump, Run } from '../run.js';
import { DEAD, unexpected, type State } from '../state.js';
import { isHoisted } from '../../program/variables.js';
import { evaluateClass } from './classes.js';
import { branchOn, test } from './conditions.js';
import { evaluate } from './expressions.js';
import { executeLoop } from './loops.js';
import { applyComparison } from './operators.js';
import { declare } from './patterns.js';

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
  for (const statement of statements) execute(run, statement);
  // Disposal runs other code on every way out of the block.
  if (!statements.some((each) => ts.isVariableStatement(each) && each.declarationList.flags & USING)) return;
  run.runUnknownCode();
  run.jumps.push(...run.jumps.splice(mark).map((jump) => ({ ...jump, state: run.memory.forget(jump.state) })));
}

function executeFrom(run: Run, state: State, statement: ts.Statement | undefined): State {
  run.state = state;
  if (statement) execute(run, statement);
  return run.state;
}

export function declareAll(run: Run, list: ts.VariableDeclarationList): void {
  for (const declaration of list.declarations) {
    const { initializer } = declaration;
    const isAmbient = hasModifier(declaration, ts.ModifierFlags.Ambient);
    if (initializer) declare(run, declaration, evaluate(run, initializer));
    else if (isAmbient) declare(run, declaration, run.values.declared(run.describe(declaration)));
    else if (!isHoisted(declaration)) declare(run, declaration, run.values.undefined);
  }
}

/** The result is noted at the `return` or the arrow function, along with the parameters that it may be related to. */
export function executeReturn(run: Run, exit: ts.Node, result: ts.Expression | undefined): void {
  const value = result ? evaluate(run, result) : run.values.undefined;
  run.record(exit, value, run.frame.parameters);
  run.jump('return', value);
}

/** An `else if` chain nests to the right, so it is walked by a loop. */
function executeIf(run: Run, node: ts.IfStatement): void {
  const ends: State[] = [];
  let rest: ts.Statement | undefined = node;
  for (; rest && ts.isIfStatement(rest); rest = rest.elseStatement) {
    const { whenTrue, whenFalse } = test(run, rest.expression);
    ends.push(executeFrom(run, notesFault(rest) ? unexpected(whenTrue) : whenTrue, rest.thenStatement));
    run.state = whenFalse;
  }
  run.state = run.join([...ends, executeFrom(run, run.state, rest)]);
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

function executeSwitch(run: Run, node: ts.SwitchStatement): void {
  const mark = run.jumps.length;
  const subject = evaluate(run, node.expression);
  const { clauses } = node.caseBlock;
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
      evaluate(run, clause.expression),
      clause.expression,
    );
    const { whenTrue, whenFalse } = branchOn(run, matches, clause.expression);
    run.state = whenFalse;
    return whenTrue;
  });
  const unmatched = run.state;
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
    execute(run, block);
    if (jumps[0]) run.jump(jumps[0].kind, value, jumps[0].label);
  }
  executeFrom(run, normal, block);
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const mark = run.jumps.length;
  run.tryDepth++;
  execute(run, tryBlock);
  if (!finallyBlock) run.tryDepth--;
  if (catchClause) {
    const completed = run.state;
    run.state = run.join(run.takeJumps(mark, ({ kind }) => kind === 'throw').map(({ state }) => state));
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
  execute(run, node.statement);
  takeBreaks(run, mark, (label) => label === node.label.text);
}

function executeThrow(run: Run, node: ts.ThrowStatement): void {
  run.expose(evaluate(run, node.expression));
  run.mayThrow();
  run.state = DEAD;
}

function executeDeclaration(run: Run, node: ts.Statement): void {
  if (ts.canHaveModifiers(node) && ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword))
    return;
  if (ts.isClassDeclaration(node)) evaluateClass(run, node);
  else if (ts.isExportAssignment(node)) run.expose(evaluate(run, node.expression));
  else if (ts.isEnumDeclaration(node))
    for (const { initializer } of node.members) if (initializer) evaluate(run, initializer);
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

export function execute(run: Run, node: ts.Statement): void {
  if (run.isDead()) return;
  run.step();
  if (isOfNoInterest(run, node)) run.state = DEAD;
  else if (ts.isExpressionStatement(node)) evaluate(run, node.expression);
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
  else if (ts.isWithStatement(node)) throw new OverBudget();
  else executeDeclaration(run, node);
}
