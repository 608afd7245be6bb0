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
import { Numbers, type BinaryOperator } from '../../values/index.js';
import { expectsValue } from '../belief/index.js';
import type { Knowledge, Value } from '../domain.js';
import { knownAs } from '../knowledge.js';
import { answerTo } from '../memory/shared.js';
import { binaryOperation } from '../reasoning/arithmetic.js';
import { assume } from '../reasoning/assume.js';
import { BOOLEANS, comparison } from '../reasoning/comparisons.js';
import { knowledgeAt } from '../reasoning/knowledge-at.js';
import { TO_TEXT, unaryOperation } from '../reasoning/operations.js';
import { IS_MISSING } from '../reasoning/predicates.js';
import type { Run } from '../run.js';
import { isDead, unexpected } from '../state.js';
import { branchOn, negate } from './conditions.js';
import { convert, OBJECTS } from './conversion.js';

export function evaluateUnary(run: Run, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const operator = PREFIXES[node.operator];

  if (operator === '-' && ts.isNumericLiteral(node.operand))
    return run.values.primitive(-Number(node.operand.text), { kind: 'constant', node });
  const operand = run.evaluate(node.operand);
  return run.compute(unaryOperation(operator), operator === '!' ? operand : convert(run, operand));
}

export function evaluateTemplate(run: Run, node: ts.TemplateExpression): Value {
  const text = (part: ts.TemplateLiteralLikeNode): Value => run.values.primitive(part.text, { kind: 'constant', node });
  const concat = binaryOperation('+');
  return node.templateSpans.reduce(
    (start, span) =>
      run.compute(
        concat,
        run.compute(concat, start, run.compute(TO_TEXT, convert(run, run.evaluate(span.expression)))),
        text(span.literal),
      ),
    text(node.head),
  );
}

export function applyBinary(run: Run, operator: BinaryOperator, left: Value, right: Value): Value {
  return run.compute(binaryOperation(operator), convert(run, left), convert(run, right));
}

/** A loop's variable may come to rest at what it is compared with, or just short of what it must not equal. */
function noteThresholds(run: Run, side: Value, isOrder: boolean): void {
  if (side.definition.kind === 'varying' && side.definition.step !== undefined) return;
  const { numbers } = run.valuesOf(side);
  const [low, high] = [Numbers.min(numbers), Numbers.max(numbers)];
  const ends = isOrder ? [low, high] : low === high ? [low - 1, low, low + 1] : [];
  for (const end of ends) if (Math.abs(end) < 2 ** 53) run.thresholds.add(end);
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
  if (run.loopDepth > 0) for (const side of [a, b]) noteThresholds(run, side, isOrder);
  const isSwapped = isOrder ? operator.startsWith('>') : a.id > b.id;
  const relational = operator === '>' ? '<' : operator === '>=' ? '<=' : operator;
  const result = run.compute(
    { ...comparison(relational, run.frame.condition ? undefined : node), isSwapped },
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
  const before = run.state;
  const branches = branchOn(run, operator === '??' ? run.compute(IS_MISSING, left) : left, node.left);
  const { whenTrue: goesOn, whenFalse: skips } = operator === '||' ? negate(branches) : branches;
  run.state = skips;
  run.record(node.operatorToken, left);
  const isIdle =
    node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken &&
    !run.tagScope &&
    !isDead(goesOn) &&
    expectsValue(run.checker, node, () => knowledgeAt(left, before));
  return run.resume([{ state: skips, value: left }, run.from(isIdle ? unexpected(goesOn) : goesOn, right)]);
}

function applyOperator(run: Run, node: ts.BinaryExpression, left: Value): Value {
  const { kind } = node.operatorToken;
  const [arithmetic, compared, logical] = [ARITHMETIC[kind], COMPARISONS[kind], LOGICAL[kind]];
  if (logical) return shortCircuit(run, logical, left, node, () => run.evaluate(node.right));
  const right = run.evaluate(node.right);
  if (arithmetic) return applyBinary(run, arithmetic, left, right);
  if (compared) return applyComparison(run, compared, left, right, node);
  if (kind === ts.SyntaxKind.CommaToken) return right;
  run.mayThrow();
  const knowledge = (): Knowledge => knownAs(BOOLEANS);
  if (kind === ts.SyntaxKind.InKeyword)
    return answerTo(run, 'in', [left, right], knowledge, { definition: { kind: 'opaque', inputs: [left, right] } });
  return run.values.opaque(knowledge, {
    id: run.values.idFor(`${String(left.id)} instanceof ${String(right.id)}`),
    definition: { kind: 'opaque', whenTrue: (state) => assume(state, left, OBJECTS) },
  });
}

/** A long sum nests to the left, so that side is walked by a loop. */
export function evaluateBinary(run: Run, node: ts.BinaryExpression): Value {
  const chain: ts.BinaryExpression[] = [];
  let first: ts.Expression = node;
  for (; ts.isBinaryExpression(first) && !isAssignmentOperator(first.operatorToken.kind); first = first.left)
    chain.push(first);
  return chain.reduceRight((left, link) => {
    run.step();
    const value = run.isDead() ? left : applyOperator(run, link, left);
    if (link !== node) run.record(link, value);
    return value;
  }, run.evaluate(first));
}
