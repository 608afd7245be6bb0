import ts from 'typescript';
import { LOGICAL } from '../../program/operators.js';
import { FALSY, isEmpty, kindsOf, NOTHING, onlyKinds, TRUTHY } from '../../values/index.js';
import type { State, Value, Witness } from '../domain.js';
import { tested, type Branches } from '../paths.js';
import { assume } from '../reasoning/assume.js';
import { resolve } from '../reasoning/knowledge-at.js';
import type { Run } from '../run.js';
import { DEAD, isDead, withRefinement } from '../state.js';

const KIND_TESTS = new Set(['is missing', 'is undefined', 'Array.isArray', 'typeof', '!']);

/** The value whose kind a test asks about: `x` in `!x`, `x == null` and `typeof x === 'string'`. */
function kindTested(run: Run, tested: Value): Value | undefined {
  const { definition } = resolve(tested, run.state);
  if (definition.kind !== 'computed') return tested;
  const { operation, operands } = definition;
  const [first, second] = operands;
  if (first && KIND_TESTS.has(operation.key)) return kindTested(run, first);
  if (!first || !second || !operation.key.startsWith('==')) return undefined;
  const typeOf = operands.find(
    (operand) => operand.definition.kind === 'computed' && operand.definition.operation.key === 'typeof',
  );
  if (typeOf) return kindTested(run, typeOf);
  const sharesKind = !isEmpty(onlyKinds(run.valuesOf(first), ...kindsOf(run.valuesOf(second))));
  return sharesKind ? undefined : operands.find((operand) => run.knowledgeOf(operand).trust !== 'known');
}

/** The state for an outcome that only the types rule out. See `Trust`. */
function revive(run: Run, tested: Value): State {
  if (run.isDead()) return DEAD;
  const { condition } = run.frame;
  const subject = kindTested(run, tested);
  const known = subject && run.knowledgeOf(subject);
  const isLoose = known?.trust === 'loose';
  if (condition && !isLoose) return DEAD;
  if (!isLoose && run.knowledgeOf(tested).trust === 'doubted') return { ...run.state, reach: 'doubtful' };
  if (!subject || !known || known.trust === 'known') return DEAD;
  const state = withRefinement(run.state, subject.id, { knowledge: { ...known, values: NOTHING, witnesses: [] } });
  return isLoose ? state : { ...state, reach: 'doubtful' };
}

/** `while (n--)` has its last pass when it tests 1. */
function lastPassOf({ definition }: Value, node: ts.Node): Witness[] {
  const isCountdown = definition.kind === 'varying' && definition.step === -1 && definition.test === node;
  return isCountdown ? [{ value: 1, cause: { kind: 'last pass', node }, premises: [], isBound: true }] : [];
}

/** Splits the current state by whether a value is truthy. */
export function branchOn(run: Run, value: Value, node: ts.Node): Branches {
  const test = run.frame.condition ? undefined : node;
  const [whenTrue, whenFalse] = [
    assume(run.state, value, TRUTHY, test, lastPassOf(value, node)),
    assume(run.state, value, FALSY, test),
  ];
  const branches = {
    whenTrue: isDead(whenTrue) ? revive(run, value) : whenTrue,
    whenFalse: isDead(whenFalse) ? revive(run, value) : whenFalse,
  };
  return isDead(branches.whenTrue) || isDead(branches.whenFalse)
    ? branches
    : tested(run.values, run.state.path, branches, value, node);
}

export function negate({ whenTrue, whenFalse }: Branches): Branches {
  return { whenTrue: whenFalse, whenFalse: whenTrue };
}

function testFrom(run: Run, state: State, node: ts.Expression): Branches {
  run.state = state;
  return run.test(node);
}

/** `a && b && c` nests to the left, so a long chain is walked by a loop. */
function testChain(run: Run, node: ts.BinaryExpression): Branches {
  const { kind } = node.operatorToken;
  const orient = kind === ts.SyntaxKind.AmpersandAmpersandToken ? (branches: Branches) => branches : negate;
  const operands: ts.Expression[] = [];
  let rest: ts.Expression = node;
  for (; ts.isBinaryExpression(rest) && rest.operatorToken.kind === kind; rest = rest.left) operands.push(rest.right);
  const stopped: State[] = [];
  for (const operand of [rest, ...operands.reverse()]) {
    const { whenTrue, whenFalse } = orient(run.test(operand));
    stopped.push(whenFalse);
    run.state = whenTrue;
  }
  return orient({ whenTrue: run.state, whenFalse: run.join(stopped, 'still guard') });
}

export function testCondition(run: Run, node: ts.Expression): Branches {
  if (run.isDead()) return { whenTrue: DEAD, whenFalse: DEAD };
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return run.test(node.expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return negate(run.test(node.operand));
  if (ts.isBinaryExpression(node) && node.operatorToken.kind < ts.SyntaxKind.FirstAssignment) {
    const operator = LOGICAL[node.operatorToken.kind];
    if (operator === '&&' || operator === '||') return testChain(run, node);
  }
  if (ts.isConditionalExpression(node)) {
    const { whenTrue, whenFalse } = run.test(node.condition);
    const arms = [testFrom(run, whenTrue, node.whenTrue), testFrom(run, whenFalse, node.whenFalse)];
    return {
      whenTrue: run.join(
        arms.map((arm) => arm.whenTrue),
        'still guard',
      ),
      whenFalse: run.join(
        arms.map((arm) => arm.whenFalse),
        'still guard',
      ),
    };
  }
  return branchOn(run, run.evaluate(node), node);
}
