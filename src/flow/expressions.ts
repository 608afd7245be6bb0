import ts from 'typescript';
import { keepAll } from '../contracts/contract.js';
import {
  ARITHMETIC,
  COMPARISONS,
  literalOf,
  LOGICAL,
  PREFIXES,
  type ComparisonOperator,
  type LogicalOperator,
} from '../program/operators.js';
import {
  isAccess,
  isAssertion,
  isAssignmentOperator,
  isFunctionValue,
  isWrapper,
  unwrap,
  type Access,
} from '../program/syntax.js';
import {
  anyOf,
  ANYTHING,
  constantOf,
  exceptKinds,
  isEmpty,
  Numbers,
  ofKinds,
  type BinaryOperator,
} from '../values/index.js';
import { memberOf, readMember, skipIfMissing, staticConstant, writeMember, type ShortCuts } from './access.js';
import { evaluateAssignment, evaluateUpdate } from './assignments.js';
import { assume } from './assume.js';
import { evaluateAwait, evaluateCall, evaluateNew } from './calls.js';
import { comparison } from './comparisons.js';
import { branchOn, negate, test } from './conditions.js';
import { knownAs } from './knowledge.js';
import { evaluateArray, evaluateObject } from './literals.js';
import { readName } from './names.js';
import { binaryOperation, IS_MISSING, TO_TEXT, unaryOperation } from './operations.js';
import type { Run } from './run.js';
import type { State } from './state.js';
import type { Value } from './value.js';

type Link = Access | ts.CallExpression;

const BOOLEANS = anyOf([true, false]);
const PRESENT = knownAs(exceptKinds(ANYTHING, 'null', 'undefined'));
const CONTAINERS = new Set([
  ts.SyntaxKind.TemplateExpression,
  ts.SyntaxKind.JsxOpeningElement,
  ts.SyntaxKind.JsxAttributes,
  ts.SyntaxKind.JsxOpeningFragment,
  ts.SyntaxKind.JsxClosingFragment,
]);
const OBJECTS = ofKinds('object', 'array', 'function');

/** Evaluates an expression, and notes its value for the sites that may ask. */
export function evaluate(run: Run, node: ts.Expression): Value {
  const value = evaluateQuietly(run, node);
  run.record(node, value);
  return value;
}

export function evaluateQuietly(run: Run, node: ts.Expression): Value {
  if (run.isDead()) return run.values.nothing;
  run.step();
  if (ts.isIdentifier(node)) return readName(run, node);
  const literal = literalOf(node);
  if (literal) return run.values.primitive(literal.value, { kind: 'constant', node });
  if (isAccess(node) || ts.isCallExpression(node)) return evaluateChain(run, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, node);
  if (isWrapper(node)) return evaluateWrapper(run, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(run, node);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, node);
  if (ts.isArrayLiteralExpression(node)) return evaluateArray(run, node);
  if (ts.isNewExpression(node)) return evaluateNew(run, node);
  if (isFunctionValue(node)) return run.values.allocation('function');
  if (ts.isConditionalExpression(node)) {
    const { whenTrue, whenFalse } = test(run, node.condition);
    return run.resume([
      run.from(whenTrue, () => evaluate(run, node.whenTrue)),
      run.from(whenFalse, () => evaluate(run, node.whenFalse)),
    ]);
  }
  return evaluateRarer(run, node);
}

function evaluateRarer(run: Run, node: ts.Expression): Value {
  const { values } = run;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return run.frame.condition?.bound.get(node) ?? run.frame.receiver;
  if (ts.isOmittedExpression(node)) return values.undefined;
  if (ts.isTemplateExpression(node)) return evaluateTemplate(run, node);
  if (ts.isAwaitExpression(node)) return evaluateAwait(run, node);
  if (ts.isTypeOfExpression(node)) return run.compute(unaryOperation('typeof'), evaluate(run, node.expression));
  if (ts.isExpressionWithTypeArguments(node)) return evaluate(run, node.expression);
  if (ts.isClassExpression(node)) return evaluateClass(run, node);
  if (ts.isRegularExpressionLiteral(node)) {
    const constant = run.surroundings.project.constants.evaluate(node);
    return constant ? values.constant(constant, undefined) : values.unknown();
  }
  if (ts.isVoidExpression(node)) {
    evaluate(run, node.expression);
    return values.undefined;
  }
  if (ts.isDeleteExpression(node)) {
    const target = unwrap(node.expression);
    if (isAccess(target)) writeMember(run, memberOf(run, target, evaluate(run, target.expression)), undefined);
    return values.within(BOOLEANS);
  }
  if (ts.isJsxExpression(node)) return node.expression ? evaluate(run, node.expression) : values.undefined;
  if (node.kind === ts.SyntaxKind.SuperKeyword || ts.isMetaProperty(node) || ts.isPrivateIdentifier(node))
    return values.unknown();
  // A tagged template, JSX or `yield`: the parts are handed to code that the analysis does not follow.
  for (const part of evaluateParts(run, node)) run.expose(part);
  run.runUnknownCode();
  // A generator may be closed at a `yield`, which runs its `finally` blocks.
  if (ts.isYieldExpression(node) && !run.isDead())
    run.jumps.push({ kind: 'return', state: run.state, value: values.undefined });
  return values.declared(run.describe(node));
}

/** Evaluates the outermost expressions within a node, in order. */
function evaluateParts(run: Run, whole: ts.Node): Value[] {
  const parts: Value[] = [];
  const visit = (node: ts.Node): void => {
    const { parent } = node;
    const isName =
      ('tagName' in parent && parent.tagName === node) || (ts.isJsxAttribute(parent) && parent.name === node);
    if (isName || (ts.isTypeNode(node) && !literalOf(node))) return;
    if (ts.isExpression(node) && !CONTAINERS.has(node.kind)) parts.push(evaluate(run, node));
    else ts.forEachChild(node, visit);
  };
  ts.forEachChild(whole, visit);
  return parts;
}

export function evaluateClass(run: Run, node: ts.ClassLikeDeclaration): Value {
  const decorators = (owner: ts.Node): ts.Expression[] => [
    ...((ts.canHaveDecorators(owner) ? ts.getDecorators(owner) : undefined) ?? []).map(({ expression }) => expression),
    ...(ts.isFunctionLike(owner) ? owner.parameters.flatMap(decorators) : []),
  ];
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  const names = node.members.flatMap(({ name }) => (name && ts.isComputedPropertyName(name) ? [name.expression] : []));
  const parts = [...decorators(node), ...base, ...names, ...node.members.flatMap(decorators)];
  for (const part of parts) run.expose(evaluate(run, part));
  const value = run.values.allocation('function');
  for (const member of node.members) run.record(member, value);
  const isStatic = (member: ts.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) || (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
  if (parts.length > base.length || node.members.some(isStatic)) run.runUnknownCode();
  return value;
}

function evaluateWrapper(run: Run, node: ts.Expression & { readonly expression: ts.Expression }): Value {
  const value = evaluate(run, node.expression);
  if (ts.isNonNullExpression(node) && value.definition.kind !== 'allocation') {
    // `!` removes nothing at run time, but it is a declaration like any other.
    return { ...value, promised: value.promised ?? (() => PRESENT) };
  }
  if (!isAssertion(node) || ts.isConstTypeReference(node.type)) return value;
  const describe = run.describe(node);
  // A cast to a type with a contract is trusted, even against what is known.
  const isBroken = describe().contracts.length > 0 && isEmpty(keepAll(describe().contracts, run.valuesOf(value)));
  return isBroken ? run.values.declared(describe) : run.values.promised(value, describe);
}

/** `a?.b.c()`: the whole chain is `undefined` if it stops at any `?.`. */
function evaluateChain(run: Run, node: Link): Value {
  const shortCuts: ShortCuts = [];
  const value = evaluateLink(run, node, shortCuts);
  if (shortCuts.length === 0) return value;
  return run.resume([
    { state: run.state, value },
    { state: run.join(shortCuts), value: run.values.undefined },
  ]);
}

/** The value that the link before `link` gives it, on the paths where the chain goes on. */
export function evaluateOwner(run: Run, link: Link, shortCuts: ShortCuts): Value {
  let inner: ts.Expression = link.expression;
  while (ts.isNonNullExpression(inner) && ts.isOptionalChain(inner)) inner = inner.expression;
  const continues = (link.flags & inner.flags & ts.NodeFlags.OptionalChain) !== 0;
  const value =
    continues && (isAccess(inner) || ts.isCallExpression(inner))
      ? evaluateLink(run, inner, shortCuts)
      : evaluate(run, link.expression);
  if (link.questionDotToken) skipIfMissing(run, value, link, shortCuts);
  return value;
}

function evaluateLink(run: Run, node: Link, shortCuts: ShortCuts): Value {
  if (ts.isCallExpression(node)) return evaluateCall(run, node, shortCuts);
  const constant = staticConstant(run, node);
  if (constant) return constant;
  const object = evaluateOwner(run, node, shortCuts);
  return run.isDead() ? run.values.nothing : readMember(run, memberOf(run, node, object));
}

function evaluateUnary(run: Run, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const operator = PREFIXES[node.operator];
  if (operator === '++' || operator === '--') return evaluateUpdate(run, node);
  if (operator === '-' && ts.isNumericLiteral(node.operand))
    return run.values.primitive(-Number(node.operand.text), { kind: 'constant', node });
  const operand = evaluate(run, node.operand);
  if (operator !== '!') convert(run, operand);
  return run.compute(unaryOperation(operator), operand);
}

/** Converting an object calls its methods, and they may well give another answer each time. */
function convert(run: Run, value: Value): Value {
  run.mayThrow();
  if (value.definition.kind !== 'allocation') return value;
  run.expose(value);
  run.runUnknownCode();
  return run.values.within(OBJECTS);
}

function evaluateTemplate(run: Run, node: ts.TemplateExpression): Value {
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
function evaluateBinary(run: Run, node: ts.BinaryExpression): Value {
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
