/** Finds the places where a function may fail because of its arguments, from its syntax alone. */
import ts from 'typescript';
import { memoize } from '../../program/memo.js';
import { LOGICAL } from '../../program/operators.js';
import { contains, isWrapper, parametersOf, withWrappers, type FunctionWithBody } from '../../program/syntax.js';
import { alwaysThrows, hasEffect, mayJump } from './control.js';
import { argumentsOf, isHandover, type Handover } from './handovers.js';
import { branch, passing, whenMissing, type Path } from './paths.js';
import { localNames, Scope } from './scope.js';
import { intoClause, intoDefault, isDecidable } from './switches.js';
import { inputOf } from './terms.js';

/** A throw, or a call that may turn out to be an assertion, a way to throw, or a wrapped function with guards. */
export interface Hazard extends Path {
  readonly node: ts.ThrowStatement | Handover;
}

/** Statements that are read in one function, each once for every path to it. */
const MOST_STATEMENTS = 200;
/** Guards stand at the start of a function, so later calls are not worth resolving. */
const MOST_CALLS = 32;

/** Whether a call stands where one that never returns would: `fail();`, `return fail()`, `ok || fail()`. */
export function isInPlaceOfThrow(call: ts.Node): boolean {
  const outer = withWrappers(call);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) return parent.right === outer && LOGICAL[parent.operatorToken.kind] !== undefined;
  return ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) || ts.isConditionalExpression(parent);
}

/** Each `#read` method notes the hazards in some code. Those for statements give the paths that go on past it. */
class HazardFinder {
  readonly hazards: Hazard[] = [];
  #statements = 0;
  #calls = 0;
  /** The paths that have left the innermost switch by a `break`. */
  #breaks: Path[] = [];

  constructor(owner: FunctionWithBody) {
    const start = { scope: Scope.atStartOf(owner), conditions: [] };
    if (ts.isBlock(owner.body)) this.#readBlock(owner.body.statements, start);
    else this.#readExpression(owner.body, start);
  }

  #readBlock(statements: readonly ts.Statement[], start: Path): Path[] {
    const locals = localNames(statements);
    const withoutLocals = (path: Path): Path => ({ ...path, scope: path.scope.without(locals) });
    const earlierBreaks = this.#breaks.length;
    let paths = [statements.filter(ts.isFunctionDeclaration).reduce(passing, withoutLocals(start))];
    for (const statement of statements) paths = paths.flatMap((path) => this.#readStatement(statement, path));
    this.#breaks.push(...this.#breaks.splice(earlierBreaks).map(withoutLocals));
    return paths.map(withoutLocals);
  }

  #readStatement(statement: ts.Statement | undefined, path: Path): Path[] {
    if (path.scope.isEmpty || ++this.#statements > MOST_STATEMENTS) return [];
    if (!statement || ts.isFunctionDeclaration(statement)) return [path];
    if (ts.isBlock(statement)) return this.#readBlock(statement.statements, path);
    if (ts.isVariableStatement(statement)) return [this.#readVariables(statement, path)];
    if (ts.isThrowStatement(statement)) return this.#readThrow(statement, path);
    const ways = this.#readWaysThrough(statement, path);
    // Where nothing jumps, all ways meet again. A call that threw on one of them has failed in any case.
    return mayJump(statement) ? ways : [passing(path, statement)];
  }

  #readWaysThrough(statement: ts.Statement, path: Path): Path[] {
    if (ts.isIfStatement(statement)) return this.#readIf(statement, path);
    if (ts.isSwitchStatement(statement)) return this.#readSwitch(statement, path);
    if (ts.isTryStatement(statement)) this.#readTry(statement, path);
    if (ts.isBreakStatement(statement) && !statement.label) this.#breaks.push(path);
    if ((ts.isExpressionStatement(statement) || ts.isReturnStatement(statement)) && statement.expression)
      this.#readExpression(statement.expression, path);
    return [];
  }

  #readThrow(node: ts.ThrowStatement, path: Path): Path[] {
    // `if (error) throw error` passes on a failure, and says nothing against the argument.
    if (path.conditions.length > 0 && !inputOf(path.scope.termOf(node.expression)))
      this.hazards.push({ ...path, node });
    return [];
  }

  #readVariables({ declarationList }: ts.VariableStatement, start: Path): Path {
    return declarationList.declarations.reduce((path, declaration) => {
      if (declaration.initializer) this.#readExpression(declaration.initializer, path);
      return { ...path, scope: path.scope.afterDeclaring(declaration) };
    }, start);
  }

  #readIf({ expression, thenStatement, elseStatement }: ts.IfStatement, path: Path): Path[] {
    this.#readExpression(expression, path);
    // If one arm throws, a call that would fail in the other fails whichever it takes.
    const into = (outcome: boolean, other: ts.Statement | undefined): Path[] =>
      alwaysThrows(other) ? [passing(path, expression)] : branch(path, expression, outcome);
    return [
      ...into(true, elseStatement).flatMap((arm) => this.#readStatement(thenStatement, arm)),
      ...into(false, thenStatement).flatMap((arm) => this.#readStatement(elseStatement, arm)),
    ];
  }

  #readTry({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, path: Path): void {
    const letsThrough = (!catchClause || alwaysThrows(catchClause.block)) && !(finallyBlock && mayJump(finallyBlock));
    const breaks = this.#breaks.length;
    if (letsThrough) this.#readStatement(tryBlock, path);
    // A path that breaks out runs the `finally` block, which has not been read.
    this.#breaks.length = breaks;
  }

  #readSwitch(node: ts.SwitchStatement, start: Path): Path[] {
    if (!isDecidable(node, start.scope)) return [];
    const { clauses } = node.caseBlock;
    const outerBreaks = this.#breaks;
    this.#breaks = [];
    // The default goes first, so that a long switch cannot use up the budget before it.
    const fallback = clauses.findIndex(ts.isDefaultClause);
    const fromFallback = fallback === -1 ? [] : clauses.slice(fallback).flatMap(({ statements }) => statements);
    const defaults = intoDefault(start, node).flatMap((path) => this.#readBlock(fromFallback, path));
    let falling: Path[] = [];
    for (const clause of clauses) {
      if (clause.statements.length === 0 || this.#statements > MOST_STATEMENTS) continue;
      const paths = [...falling, ...intoClause(start, node, clause)];
      falling = paths.flatMap((path) => this.#readBlock(clause.statements, path));
    }
    const ways = [...defaults, ...this.#breaks, ...falling];
    this.#breaks = outerBreaks;
    return ways;
  }

  #readExpression(node: ts.Node, path: Path): void {
    if (this.#calls >= MOST_CALLS || ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isOptionalChain(node))
      return;
    // With no argument in it and no test before it, no call there can depend on the arguments.
    if (path.conditions.length === 0 && !path.scope.mentionsArgument(node)) return;
    if (isWrapper(node)) return this.#readExpression(node.expression, path);
    if (ts.isConditionalExpression(node)) return this.#readChoice(node, path);
    if (ts.isBinaryExpression(node) && LOGICAL[node.operatorToken.kind]) return this.#readLogical(node, path);
    const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    let current = path;
    // An assignment takes effect only once its right side is known.
    if (isAssignment && !contains(node.left, (part) => part !== node.left && hasEffect(part))) {
      this.#readExpression(node.right, path);
      current = passing(path, node.right);
    } else if (!isAssignment) {
      ts.forEachChild(node, (child) => {
        if (child.kind <= ts.SyntaxKind.LastToken && !hasEffect(child)) return;
        this.#readExpression(child, current);
        current = passing(current, child);
      });
    }
    if (isHandover(node)) this.#noteCall(node, current);
  }

  #readChoice({ condition, whenTrue, whenFalse }: ts.ConditionalExpression, path: Path): void {
    this.#readExpression(condition, path);
    for (const arm of branch(path, condition, true)) this.#readExpression(whenTrue, arm);
    for (const arm of branch(path, condition, false)) this.#readExpression(whenFalse, arm);
  }

  #readLogical({ left, operatorToken, right }: ts.BinaryExpression, path: Path): void {
    this.#readExpression(left, path);
    if (!contains(right, isHandover)) return;
    const operator = LOGICAL[operatorToken.kind];
    for (const arm of operator === '??' ? whenMissing(path, left) : branch(path, left, operator === '&&'))
      this.#readExpression(right, arm);
  }

  #noteCall(node: Handover, path: Path): void {
    const passesOn = argumentsOf(node).some((argument) => path.scope.mentionsArgument(argument));
    if (!passesOn && !(path.conditions.length > 0 && isInPlaceOfThrow(node))) return;
    this.#calls++;
    this.hazards.push({ ...path, node });
  }
}

/** A generator has none: its body does not run when it is called. */
export const hazardsOf = memoize((owner: FunctionWithBody): readonly Hazard[] =>
  owner.asteriskToken || parametersOf(owner).length === 0 ? [] : new HazardFinder(owner).hazards,
);
