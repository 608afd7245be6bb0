/** Unary and binary operators, and templates. */
import ts from 'typescript';
import {
  ARITHMETIC,
  COMPARISONS,
  LOGICAL,
  PREFIXES,
  type ComparisonOperator,
  type LogicalOperator,
} from '../../program/operators.js';
import { isAssignmentOperator } from '../../program/syntax.js';
import { constantOf, Numbers, ofKinds, type BinaryOperator } from '../../values/index.js';
import { knownAs } from '../knowledge.js';
import { assume } from '../reasoning/assume.js';
import { BOOLEANS, comparison } from '../reasoning/comparisons.js';
import { binaryOperation, IS_MISSING, TO_TEXT, unaryOperation } from '../reasoning/operations.js';
import type { Run } from '../run.js';
import type { State } from '../state.js';
import type { Value } from '../value.js';
import { evaluateAssignment, evaluateUpdate } from './assignments.js';
import { branchOn, negate } from './conditions.js';
import { evaluate } from './expressions.js';

const OBJECTS = ofKinds('object', 'array', 'function');

export function evaluateUnary(run: Run, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const operator = PREFIXES[node.operator];
  if (operator === '++' || operator === '--') return evaluateUpdate(run, node);
  if (operator === '-' && ts.isNumericLiteral(node.operand))
    return run.values.primitive(-Number(node.operand.text), { kind: 'constant', node });
  const operand = evaluate(run, node.operand);
  if (operator !== '!') convert(run, operand);
  return run.compute(unaryOperation(operator), operand);
}

/** Converting an object calls its methods, and they may well give another answer each time. */
export function convert(run: Run, value: Value): Value {
  run.mayThrow();
  if (value.definition.kind !== 'allocation') return value;
  run.expose(value);
  run.runUnknownCode();
  return run.values.within(OBJECTS);
}

export function evaluateTemplate(run: Run, node: ts.TemplateExpression): Value {
  const text = (part: ts.TemplateLiteralLikeNode): Value => run.values.primitive(part.text, { kind: 'constant', node });
  const concat = binaryOperation('+');
  return node.templateSpans.reduce(
    (start, span) =>
      run.compute(
        concat,
        run.compute(concat, start, run.compute(TO_TEXT, convert(run, evaluate(run, span.expression)))),
        text(span.literal),
      ),
    text(node.head),
  );
}

export function applyBinary(run: Run, operator: BinaryOperator, left: Value, right: Value): Value {
  return run.compute(binaryOperation(operator), convert(run, left), convert(run, right));
}

export function applyComparison(
  run: Run,
  { operator, isNegated }: ComparisonOperator,
  left: Value,
  right: Value,
  node: ts.Node,
): Value {
  const isOrder = !operator.startsWith('=');
  const [a, b] = isOrder ? [convert(run, left), convert(run, right)] : [left, right];
  for (const side of run.loopDepth > 0 ? [a, b] : []) {
    const { numbers } = run.valuesOf(side);
    const ends =
      (constantOf(run.valuesOf(side)) ?? side.definition.kind !== 'counter')
        ? [Numbers.min(numbers), Numbers.max(numbers)]
        : [];
    for (const end of ends) if (Math.abs(end) < 2 ** 53) run.thresholds.push(end);
  }
  const isSwapped = isOrder ? operator.startsWith('>') : a.id > b.id;
  const relational = operator === '>' ? '<' : operator === '>=' ? '<=' : operator;
  const result = run.compute(
    comparison(relational, run.frame.condition ? undefined : node),
    ...(isSwapped ? [b, a] : [a, b]),
  );
  return isNegated ? run.compute(unaryOperation('!'), result) : result;
}

/** `left && right`, `left || right` or `left ?? right`. The value that skips the right side is noted at the operator. */
export function shortCircuit(
  run: Run,
  operator: LogicalOperator,
  left: Value,
  node: ts.BinaryExpression,
  right: () => Value,
): Value {
  const branches = branchOn(run, operator === '??' ? run.compute(IS_MISSING, left) : left, node.left);
  const { whenTrue: goesOn, whenFalse: skips } = operator === '||' ? negate(branches) : branches;
  run.state = skips;
  run.record(node.operatorToken, left);
  return run.resume([{ state: skips, value: left }, run.from(goesOn, right)]);
}

function applyOperator(run: Run, node: ts.BinaryExpression, left: Value): Value {
  const { kind } = node.operatorToken;
  const [arithmetic, compared, logical] = [ARITHMETIC[kind], COMPARISONS[kind], LOGICAL[kind]];
  if (logical) return shortCircuit(run, logical, left, node, () => evaluate(run, node.right));
  const right = evaluate(run, node.right);
  if (arithmetic) return applyBinary(run, arithmetic, left, right);
  if (compared) return applyComparison(run, compared, left, right, node);
  if (kind === ts.SyntaxKind.CommaToken) return right;
  run.mayThrow();
  const whenTrue =
    kind === ts.SyntaxKind.InstanceOfKeyword ? (state: State) => assume(state, left, OBJECTS) : undefined;
  return run.values.opaque(() => knownAs(BOOLEANS), {
    definition: { kind: 'opaque', inputs: whenTrue ? [] : [left, right], whenTrue },
  });
}

/** A long sum nests to the left, so that side is walked by a loop. */
export function evaluateBinary(run: Run, node: ts.BinaryExpression): Value {
  if (isAssignmentOperator(node.operatorToken.kind)) return evaluateAssignment(run, node);
  const chain: ts.BinaryExpression[] = [];
  let first: ts.Expression = node;
  for (; ts.isBinaryExpression(first) && !isAssignmentOperator(first.operatorToken.kind); first = first.left)
    chain.push(first);
  return chain.reduceRight(
    (left, link) => {
      run.step();
      const value = run.isDead() ? left : applyOperator(run, link, left);
      if (link !== node) run.record(link, value);
      return value;
    },
    evaluate(run, first),
  );
}
