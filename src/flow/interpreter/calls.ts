import ts from 'typescript';
import { OverBudget } from '../../program/limits.js';
import { LOGICAL } from '../../program/operators.js';
import { isAccess, lastName, parametersOf, typeNodeOf, unwrap, withWrappers, type Call } from '../../program/syntax.js';
import { valuesOfType } from '../../program/types.js';
import { ANYTHING, truthy } from '../../values/index.js';
import { assume, Assumption } from '../reasoning/assume.js';
import { isOnly } from '../reasoning/know.js';
import { assumeRelations } from '../relations.js';
import type { Operands, Run } from '../run.js';
import { callStandard } from '../standard/index.js';
import { DEAD, type State } from '../state.js';
import type { Value } from '../value.js';
import { memberOf, readMember } from './access.js';
import { evaluateOwner, skipIfMissing, type ShortCuts } from './chains.js';
import { evaluate, evaluateQuietly } from './expressions.js';
import { followHelper } from './helpers.js';
import { evaluateItems } from './literals.js';

/** A function of such a name probably throws on some values, though its body cannot be seen. */
const CHECKING_NAME = /^_?(?:assert|check|ensure|validate|verify|require|invariant|expect|guard)/i;

/** Notes each argument as it is when the call begins: a later argument may have changed an earlier object. */
function evaluateArguments(
  run: Run,
  node: Call,
  receiver: Value | undefined,
): Operands & { readonly all: readonly Value[] } {
  const written: [ts.Expression, Value][] = [];
  const { leading, isComplete, all } = evaluateItems(run, node.arguments ?? [], node, (_, argument) => {
    const value = evaluateQuietly(run, argument);
    written.push([argument, value]);
    return value;
  });
  const operands = { receiver, given: leading, isComplete, all };
  for (const [argument, value] of written) run.record(argument, value);
  run.record(node, run.values.undefined, operands);
  run.mayThrow();
  return operands;
}

/** The return type that all signatures of the callee spell out. An inferred `never` may be of a stub that is replaced. */
function declaredEffect(run: Run, node: ts.CallExpression): 'never' | ts.TypePredicateNode | undefined {
  const types = run.checker
    .getTypeAtLocation(node.expression)
    .getCallSignatures()
    .map(({ declaration }) => (declaration && !ts.isJSDocSignature(declaration) ? typeNodeOf(declaration) : undefined));
  if (types.length > 0 && types.every((type) => type?.kind === ts.SyntaxKind.NeverKeyword)) return 'never';
  if (!types.some((type) => type && ts.isTypePredicateNode(type))) return undefined;
  const resolved = run.checker.getResolvedSignature(node)?.declaration;
  const type = resolved && typeNodeOf(resolved);
  return type && ts.isTypePredicateNode(type) ? type : undefined;
}

/** Narrows the argument that `x is T`, `asserts x is T` or `asserts x` speaks of. */
function applyPredicate(
  run: Run,
  state: State,
  node: ts.CallExpression,
  predicate: ts.TypePredicateNode,
  given: readonly Value[],
): State {
  const { parent: signature, parameterName, type } = predicate;
  const index = ts.isFunctionLike(signature)
    ? parametersOf(signature).findIndex(({ name }) => name.getText() === parameterName.getText())
    : -1;
  const value = given[index];
  if (!value) return state;
  if (!type) return assume(state, value, truthy(ANYTHING), node.arguments[index]);
  const narrowed = assume(state, value, valuesOfType(run.checker, run.checker.getTypeFromTypeNode(type)).values, node);
  return narrowed.reach === 'dead' ? { ...state, reach: 'doubtful' } : narrowed;
}

function isStatement(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.CommaToken || (parent.right === node && isStatement(parent));
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || ts.isAwaitExpression(parent);
}

function applyEffects(run: Run, node: ts.CallExpression, given: readonly Value[]): void {
  const effect = declaredEffect(run, node);
  if (effect === 'never') {
    run.state = DEAD;
  } else if (effect?.assertsModifier) {
    run.state = applyPredicate(run, run.state, node, effect, given);
  }
  const callee = unwrap(node.expression);
  const names = [callee, ...(isAccess(callee) ? [callee.expression] : [])].map((part) => lastName(part) ?? '');
  const isUnderstood = effect === 'never' || (effect !== undefined && !effect.type);
  if (!isUnderstood && (effect ?? names.some((name) => CHECKING_NAME.test(name)))) {
    const assumption = new Assumption(run.state, node);
    for (const value of given) assumption.doubt(value);
    run.state = assumption.state;
  }
}

function callUnknown(run: Run, node: Call, operands: Operands & { readonly all: readonly Value[] }): Value {
  const { receiver, all, given } = operands;
  run.expose(receiver);
  for (const value of all) run.expose(value);
  run.runUnknownCode();
  const inputs = receiver ? [receiver, ...all] : all;
  if (!ts.isCallExpression(node) || run.tagScope)
    return run.values.declared(run.describe(node), { definition: { kind: 'opaque', inputs } });
  if (isStatement(node)) applyEffects(run, node, given);
  const whenTrue = (state: State): State => {
    const effect = declaredEffect(run, node);
    return effect && effect !== 'never' ? applyPredicate(run, state, node, effect, given) : state;
  };
  const result = run.values.declared(run.describe(node), {
    definition: { kind: 'opaque', inputs, whenTrue },
    epoch: run.state.epoch,
  });
  // `value ?? fail()` gives only `value`.
  const isArm =
    ts.isConditionalExpression(node.parent) ||
    (ts.isBinaryExpression(node.parent) && node.parent.right === node && LOGICAL[node.parent.operatorToken.kind]);
  if (isArm && declaredEffect(run, node) === 'never') run.state = DEAD;
  if (!run.frame.condition)
    assumeRelations(run, run.surroundings.declarations.postconditionsOf(node), { ...operands, result });
  return result;
}

export function evaluateCall(run: Run, node: ts.CallExpression, shortCuts: ShortCuts): Value {
  const callee = unwrap(node.expression);
  if (ts.isIdentifier(callee) && callee.text === 'eval') throw new OverBudget();
  let receiver: Value | undefined;
  if (isAccess(callee)) {
    const owner = evaluateOwner(run, callee, shortCuts);
    const member = memberOf(run, callee, owner);
    if (node.questionDotToken) skipIfMissing(run, readMember(run, member), node, shortCuts);
    receiver = callee.expression.kind === ts.SyntaxKind.SuperKeyword ? run.frame.receiver : owner;
    run.mayThrow();
  } else if (callee.kind !== ts.SyntaxKind.ImportKeyword && (node.questionDotToken ?? !ts.isIdentifier(callee))) {
    evaluateOwner(run, node, shortCuts);
  }
  const operands = evaluateArguments(run, node, receiver);
  if (run.isDead()) return run.values.nothing;
  const standard = operands.isComplete ? callStandard(run, node, receiver, operands.given) : undefined;
  return standard ?? followHelper(run, node, operands) ?? callUnknown(run, node, operands);
}

export function evaluateNew(run: Run, node: ts.NewExpression): Value {
  if (!ts.isIdentifier(node.expression)) evaluate(run, node.expression);
  const operands = evaluateArguments(run, node, undefined);
  return (
    (operands.isComplete ? callStandard(run, node, undefined, operands.given) : undefined) ??
    callUnknown(run, node, operands)
  );
}

export function evaluateAwait(run: Run, node: ts.AwaitExpression): Value {
  const value = evaluate(run, node.expression);
  const isPlain =
    value.definition.kind !== 'opaque' || !value.definition.inputs
      ? isOnly(value, run.state, 'number', 'string', 'bigint', 'boolean')
      : false;
  run.expose(value);
  run.runUnknownCode();
  return isPlain
    ? value
    : run.values.declared(run.describe(node), {
        definition: { kind: 'opaque', inputs: [value] },
        epoch: run.state.epoch,
      });
}
