import ts from 'typescript';
import { OverBudget } from '../../program/limits.js';
import { once } from '../../program/memo.js';
import { LOGICAL } from '../../program/operators.js';
import { isAccess, lastName, unwrap, withWrappers, type Call } from '../../program/syntax.js';
import { membersOfType, valuesOfType } from '../../program/types.js';
import { mayBeObject } from '../../values/index.js';
import { OWNED } from '../memory/memory.js';
import { withContents } from '../memory/objects.js';
import { answerTo } from '../memory/shared.js';
import { doubt } from '../reasoning/assume.js';
import { isOnly } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import { assumeRelations } from '../relations.js';
import type { Arguments, Run } from '../run.js';
import { callStandard } from '../standard/index.js';
import { DEAD, type State } from '../state.js';
import type { Value } from '../value.js';
import { memberOf, readMember } from './access.js';
import { applyEffects, applyPredicate, declaredEffect, mayStop } from './assertions.js';
import { evaluateOwner, skipIfMissing, type ShortCuts } from './chains.js';
import { evaluate, evaluateQuietly } from './expressions.js';
import { followHelper, implementationOf } from './helpers.js';
import { evaluateItems } from './literals.js';

/** Notes each argument as it is when the call begins: a later argument may have changed an earlier object. */
function evaluateArguments(run: Run, node: Call, receiver: Value | undefined): Arguments {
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

function isStatement(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.CommaToken || (parent.right === node && isStatement(parent));
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || ts.isAwaitExpression(parent);
}

/** Whether an array that no other code could reach goes to a parameter whose type forbids changing it. */
function isLentReadonly(run: Run, node: Call, value: Value, position: number): boolean {
  const { checker, memory, state } = run;
  if (run.frame.condition || !memory.hasMark(state, value, OWNED) || !isOnly(value, state, 'array')) return false;
  const argument = node.arguments?.some(ts.isSpreadElement) ? undefined : node.arguments?.[position];
  const type = argument && ts.isIdentifier(argument) ? checker.getContextualType(argument) : undefined;
  const isReadonly = (member: ts.Type): boolean =>
    (checker.isArrayType(member) || checker.isTupleType(member)) && !member.getProperty('push');
  const objects = type ? membersOfType(type).filter((member) => mayBeObject(valuesOfType(checker, member).values)) : [];
  return objects.length > 0 && objects.every(isReadonly);
}

function callUnknown(run: Run, node: Call, operands: Arguments): Value {
  const { receiver, all, given } = operands;
  const asked = receiver ? [receiver, ...all] : all;
  const inputs = withContents(run.memory, run.state, asked);
  run.expose(receiver);
  all.forEach((value, at) => {
    if (isLentReadonly(run, node, value, at)) run.state = run.memory.exposeContents(run.state, value);
    else run.expose(value);
  });
  // A closure that is only ever called by name runs here, and no earlier.
  if (run.sheltered.size > 0 && !run.tagScope && implementationOf(run.checker, node.expression))
    run.state = run.memory.forget(run.state);
  run.runUnknownCode();
  // `new URL(text)`, with its result dropped, is there to throw.
  if (ts.isNewExpression(node) && ts.isExpressionStatement(node.parent)) run.state = doubt(run.state, inputs, node);
  if (!ts.isCallExpression(node) || run.tagScope)
    return run.values.declared(run.describe(node), { definition: { kind: 'opaque', inputs } });
  if (isStatement(node)) applyEffects(run, node, given, inputs);
  const whenTrue = (state: State): State => {
    const effect = declaredEffect(run, node);
    return effect && effect !== 'never' ? applyPredicate(run, state, node, effect, given) : state;
  };
  const declared = once(run.describe(node));
  const extras = { declared, definition: { kind: 'opaque', inputs, whenTrue }, epoch: run.state.epoch } as const;
  const question = inputs.length > 0 ? lastName(node.expression) : undefined;
  const result =
    question === undefined
      ? run.values.declared(declared, extras)
      : answerTo(run, question, asked, () => knowledgeOfDeclared(declared()), extras);
  // `value ?? fail()` gives only `value`.
  const isArm =
    ts.isConditionalExpression(node.parent) ||
    (ts.isBinaryExpression(node.parent) && node.parent.right === node && LOGICAL[node.parent.operatorToken.kind]);
  if (isArm && mayStop(run, node) && declaredEffect(run, node) === 'never') run.state = DEAD;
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
  return callStandard(run, node, operands) ?? followHelper(run, node, operands) ?? callUnknown(run, node, operands);
}

export function evaluateNew(run: Run, node: ts.NewExpression): Value {
  if (!ts.isIdentifier(node.expression)) evaluate(run, node.expression);
  const operands = evaluateArguments(run, node, undefined);
  return callStandard(run, node, operands) ?? callUnknown(run, node, operands);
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
