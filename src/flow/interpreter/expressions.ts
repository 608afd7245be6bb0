import ts from 'typescript';
import { keepAll } from '../../contracts/contract.js';
import { fallbackIn } from '../../program/expectations/fallbacks.js';
import { literalOf } from '../../program/operators.js';
import {
  isAccess,
  isAssertion,
  isAssignmentOperator,
  isFunctionValue,
  isUpdate,
  isWrapper,
  unwrap,
} from '../../program/syntax.js';
import { ANYTHING, exceptKinds, isEmpty } from '../../values/index.js';
import { expectsValue } from '../belief/index.js';
import type { State, Value } from '../domain.js';
import { knownAs } from '../knowledge.js';
import { BOOLEANS } from '../reasoning/comparisons.js';
import type { Outcome } from '../reasoning/join.js';
import { unaryOperation } from '../reasoning/operations.js';
import type { Run } from '../run.js';
import { unexpected } from '../state.js';
import { memberOf, writeMember } from './access.js';
import { evaluateAssignment, evaluateUpdate } from './assignments.js';
import { evaluateAwait, evaluateNew } from './calls.js';
import { evaluateChain } from './chains.js';
import { evaluateClass } from './classes.js';
import { evaluateArray, evaluateObject } from './literals.js';
import { readName } from './names.js';
import { evaluateBinary, evaluateTemplate, evaluateUnary } from './operators.js';

const PRESENT = knownAs(exceptKinds(ANYTHING, 'null', 'undefined'));
const CONTAINERS = new Set([
  ts.SyntaxKind.TemplateExpression,

  ts.SyntaxKind.JsxOpeningFragment,
  ts.SyntaxKind.JsxClosingFragment,
]);

export function evaluateExpression(run: Run, node: ts.Expression): Value {
  if (run.isDead()) return run.values.nothing;
  run.step();
  run.advanceOver(node);
  if (ts.isIdentifier(node)) return readName(run, node);
  const literal = literalOf(node);
  if (literal) return run.values.primitive(literal.value, { kind: 'constant', node });
  if (isAccess(node) || ts.isCallExpression(node)) return evaluateChain(run, node);
  if (ts.isBinaryExpression(node))
    return isAssignmentOperator(node.operatorToken.kind) ? evaluateAssignment(run, node) : evaluateBinary(run, node);
  if (isWrapper(node)) return evaluateWrapper(run, node);
  if (isUpdate(node)) return evaluateUpdate(run, node);
  if (ts.isPrefixUnaryExpression(node)) return evaluateUnary(run, node);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, node);
  if (ts.isArrayLiteralExpression(node)) return evaluateArray(run, node);
  if (ts.isNewExpression(node)) return evaluateNew(run, node);
  if (isFunctionValue(node)) return run.values.allocation('function');
  if (ts.isConditionalExpression(node)) return evaluateConditional(run, node);
  return evaluateRarer(run, node);
}

function evaluateConditional(run: Run, node: ts.ConditionalExpression): Value {
  const { whenTrue, whenFalse } = run.test(node.condition);
  const idle = !run.tagScope && expectsValue(run.checker, node) ? fallbackIn(node)?.otherwise : undefined;
  const runArm = (state: State, arm: ts.Expression): Outcome =>
    run.from(arm === idle ? unexpected(state) : state, () => run.evaluate(arm));
  return run.resume([runArm(whenTrue, node.whenTrue), runArm(whenFalse, node.whenFalse)]);
}

function evaluateRarer(run: Run, node: ts.Expression): Value {
  const { values } = run;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return run.frame.condition?.bound.get(node) ?? run.frame.receiver;
  if (ts.isOmittedExpression(node)) return values.undefined;
  if (ts.isTemplateExpression(node)) return evaluateTemplate(run, node);
  if (ts.isAwaitExpression(node)) return evaluateAwait(run, node);
  if (ts.isTypeOfExpression(node)) return run.compute(unaryOperation('typeof'), run.evaluate(node.expression));
  if (ts.isExpressionWithTypeArguments(node)) return run.evaluate(node.expression);
  if (ts.isClassExpression(node)) return evaluateClass(run, node);
  if (ts.isRegularExpressionLiteral(node)) {
    const constant = run.surroundings.project.constants.evaluate(node);
    return constant ? values.constant(constant, undefined) : values.unknown();
  }
  if (ts.isVoidExpression(node)) {
    run.evaluate(node.expression);
    return values.undefined;
  }
  if (ts.isDeleteExpression(node)) {
    const target = unwrap(node.expression);
    if (isAccess(target)) writeMember(run, memberOf(run, target, run.evaluate(target.expression)), undefined);
    return values.within(BOOLEANS);
  }
  if (ts.isJsxExpression(node)) return node.expression ? run.evaluate(node.expression) : values.undefined;
  if (node.kind === ts.SyntaxKind.SuperKeyword || ts.isMetaProperty(node) || ts.isPrivateIdentifier(node))
    return values.unknown();
  if (ts.isJsxOpeningLikeElement(node)) return evaluateTag(run, node);
  // A tagged template, JSX or `yield`: the parts are handed to code that the analysis does not follow.
  for (const part of evaluateParts(run, node)) run.expose(part);
  run.runUnknownCode();
  // A generator may be closed at a `yield`, which runs its `finally` blocks.
  if (ts.isYieldExpression(node) && !run.isDead())
    run.jumps.push({ kind: 'return', state: run.state, value: values.undefined });
  return values.declared(run.describe(node));
}

/** The attributes make the object that a component gets. */
function evaluateTag(run: Run, node: ts.JsxOpeningLikeElement): Value {
  const props = evaluateObject(run, node.attributes);
  run.record(node, run.values.undefined, { receiver: undefined, given: [props], isComplete: true });
  if (ts.isJsxOpeningElement(node)) return props;
  run.expose(props);
  run.runUnknownCode();
  return run.values.declared(run.describe(node));
}

/** Evaluates the outermost expressions within a node, in order. */
function evaluateParts(run: Run, whole: ts.Node): Value[] {
  const parts: Value[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isJsxClosingElement(node) || (ts.isTypeNode(node) && !literalOf(node))) return;
    if (ts.isExpression(node) && !CONTAINERS.has(node.kind)) parts.push(run.evaluate(node));
    else ts.forEachChild(node, visit);
  };
  ts.forEachChild(whole, visit);
  return parts;
}

function evaluateWrapper(run: Run, node: ts.Expression & { readonly expression: ts.Expression }): Value {
  const value = run.evaluate(node.expression);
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
