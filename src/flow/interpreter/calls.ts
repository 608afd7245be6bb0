import ts from 'typescript';
import { finalCalleeOf } from '../../program/callees.js';
import { declaredEffect, mayStop } from '../../program/declared-effects.js';
import { once } from '../../program/memo.js';
import { LOGICAL } from '../../program/operators.js';
import { isAsync, lastName, withWrappers, type Call, type FunctionWithBody } from '../../program/syntax.js';
import { membersOfType, valuesOfType } from '../../program/types.js';
import { isVariableDeclaration, variableOf } from '../../program/variables.js';
import { constantOf, isEmpty, isOfKinds, isSubset, mayBeObject, meet } from '../../values/index.js';
import { asBelievedResult } from '../belief/index.js';
import type { Knowledge, State, Value } from '../domain.js';
import { narrowedTo, suspicionsOf, weakerTrust } from '../knowledge.js';
import { OWNED } from '../memory/memory.js';
import { withContents } from '../memory/objects.js';
import { answerTo } from '../memory/shared.js';
import { isOnly, knowledgeAt } from '../reasoning/knowledge-at.js';
import { knowledgeOfDeclared } from '../reasoning/witnesses.js';
import { assumePostconditions } from '../relations.js';
import type { Arguments, Operands, Run } from '../run.js';
import { asQuestion, callStandard } from '../standard/index.js';
import { DEAD } from '../state.js';
import { asMadeFrom, asParsed } from '../suspects/outside.js';
import { applyEffects, applyPredicate, passUnreadCheck } from './assertions.js';
import { followHelper } from './helpers.js';
import { fieldsOf } from './instances.js';
import { evaluateItems } from './literals.js';
import { cellOf } from './names.js';

/** The methods of texts and arrays whose results are parts of their receivers. */
const GIVING_PARTS = /^(?:split|slice|trim\w*|at|pop|shift|toString)$/;

/** Notes each argument as it is when the call begins: a later argument may have changed an earlier object. */
function evaluateArguments(run: Run, node: Call, receiver: Value | undefined): Arguments {
  const written: [ts.Expression, Value][] = [];
  const { leading, isComplete, all, count } = evaluateItems(run, node.arguments ?? [], node, (argument) => {
    const value = run.evaluateQuietly(argument);
    written.push([argument, value]);
    return value;
  });
  const operands = { receiver, given: leading, isComplete, all, count };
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

/** Forgets what a call may change: all that other code can reach, unless the callee's summary says less. */
function applyChanges(run: Run, callee: FunctionWithBody | undefined): void {
  const { memory, state } = run;
  const changes = callee && run.surroundings.summaries.changesOf(callee);
  if (!changes) {
    // A closure that is only ever called by name runs here, and no earlier.
    if (run.sheltered.size > 0 && callee) run.state = memory.forget(state);
    return run.runUnknownCode();
  }
  // A summary speaks only of calls that return.
  if (run.tryDepth > 0) {
    run.state = memory.forget(state);
    run.mayThrow();
  }
  const families = [
    ...changes.properties.map((name) => memory.familyOf(name)),
    ...changes.variables.filter(isVariableDeclaration).map((each) => cellOf(run, variableOf(run.checker, each)).family),
  ];
  run.state = families.length > 0 ? memory.invalidate(state, families) : state;
}

/** What a callee's summary says of the result of a call that starts now. It is worked out on first use. */
function summarised(
  run: Run,
  node: Call,
  callee: FunctionWithBody | undefined,
  operands: Operands,
): (result: Value) => Value {
  const { summaries } = run.surroundings;
  const { state } = run;
  if (ts.isNewExpression(node) && !run.tagScope)
    return (result) => ({ ...result, field: fieldsOf(run, node, callee, state, operands) });
  if (!callee || ts.isConstructorDeclaration(callee)) return (result) => result;
  const value = once(() => summaries.resultOf(callee, run.aside(state), operands));
  return (result) => (isAsync(callee) ? { ...result, awaited: value } : alsoKnownAs(run, result, value, state));
}

/** Contracts speak of numbers and texts, and most other results are only tested. */
function isWorthSummary({ values }: Knowledge): boolean {
  return !mayBeObject(values) && !isOfKinds(values, 'boolean', 'undefined', 'null');
}

/** `value` tells more of what `result` can be. Only a constant stays a witness: a long function has ways of its own. */
function alsoKnownAs(run: Run, result: Value, value: () => Value | undefined, state: State): Value {
  const atBirth = once((): Knowledge => {
    const own = result.atBirth();
    const other = isWorthSummary(own) ? value() : undefined;
    const known = other && knowledgeAt(other, state);
    const values = known && meet(own.values, known.values);
    const suspicions = known && suspicionsOf(known);
    if (!values || isEmpty(values) || isSubset(own.values, values)) return suspicions ? { ...own, suspicions } : own;
    const witnesses = constantOf(values) ? known.witnesses : own.witnesses;
    const isDeclaredFinite = own.isDeclaredFinite === true || known.isDeclaredFinite;
    return narrowedTo(
      {
        ...own,
        witnesses,
        suspicions,
        isDeclaredFinite,
        trust: weakerTrust(own.trust, known.trust),
        cause: known.cause,
      },
      values,
    );
  });
  return run.memory.withProvenance(
    { ...result, atBirth },
    { kind: 'result', value: () => (isWorthSummary(result.atBirth()) ? value() : undefined) },
  );
}

function callUnknown(run: Run, node: Call, callee: FunctionWithBody | undefined, operands: Arguments): Value {
  const withSummary = summarised(run, node, callee, operands);
  const { receiver, all, given } = operands;
  const asked = receiver ? [receiver, ...all] : all;
  const inputs = withContents(run.memory, run.state, asked);
  run.expose(receiver);
  all.forEach((value, at) => {
    if (isLentReadonly(run, node, value, at)) run.state = run.memory.exposeContents(run.state, value);
    else run.expose(value);
  });
  applyChanges(run, callee);
  // `new URL(text)`, with its result dropped, is there to throw.
  if (ts.isNewExpression(node) && ts.isExpressionStatement(node.parent)) passUnreadCheck(run, node, inputs);
  if (!ts.isCallExpression(node) || run.tagScope)
    return withSummary(run.values.declared(run.describe(node), { definition: { kind: 'opaque', inputs } }));
  if (isStatement(node)) applyEffects(run, node, given, inputs);
  const whenTrue = (state: State): State => {
    const effect = declaredEffect(run.surroundings.project, node);
    return effect && effect !== 'never' ? applyPredicate(run, state, node, effect, given) : state;
  };
  const declared = once(run.describe(node));
  const extras = { declared, definition: { kind: 'opaque', inputs, whenTrue }, epoch: run.state.epoch } as const;
  const question = inputs.length > 0 ? lastName(node.expression) : undefined;
  const { state: after } = run;
  const known = (): Knowledge => asBelievedResult(run.checker, node, asked, after, knowledgeOfDeclared(declared()));
  const result = withSummary(
    question === undefined ? run.values.opaque(known, extras) : answerTo(run, question, asked, known, extras),
  );
  // `value ?? fail()` gives only `value`.
  const isArm =
    ts.isConditionalExpression(node.parent) ||
    ts.isReturnStatement(node.parent) ||
    (ts.isBinaryExpression(node.parent) && node.parent.right === node && LOGICAL[node.parent.operatorToken.kind]);
  if (isArm && mayStop(run.surroundings.project, node) && declaredEffect(run.surroundings.project, node) === 'never')
    run.state = DEAD;
  if (!run.frame.condition) assumePostconditions(run, node, operands, result);
  return result;
}

/** Evaluates the arguments of a call, and then the call. */
export function completeCall(run: Run, node: Call, receiver: Value | undefined): Value {
  const operands = evaluateArguments(run, node, receiver);
  if (run.isDead()) return run.values.nothing;
  const { state } = run;
  const standard = callStandard(run, node, operands);
  const callee = standard || run.tagScope ? undefined : finalCalleeOf(run.surroundings.project, node.expression);
  const followed = callee && ts.isCallExpression(node) ? followHelper(run, node, callee, operands) : undefined;
  const result = standard ?? followed ?? callUnknown(run, node, callee, operands);
  if (callee) return result;
  const isPart = GIVING_PARTS.test(lastName(node.expression) ?? '');
  return asQuestion(
    run.memory,
    state,
    node,
    operands,
    isPart ? asMadeFrom(result, receiver, state) : asParsed(run, node, operands.given, result),
  );
}

export function evaluateNew(run: Run, node: ts.NewExpression): Value {
  if (!ts.isIdentifier(node.expression)) run.evaluate(node.expression);
  return completeCall(run, node, undefined);
}

export function evaluateAwait(run: Run, node: ts.AwaitExpression): Value {
  const value = run.evaluate(node.expression);
  const isPlain =
    value.definition.kind !== 'opaque' || !value.definition.inputs
      ? isOnly(value, run.state, 'number', 'string', 'bigint', 'boolean')
      : false;
  run.expose(value);
  run.runUnknownCode();
  if (isPlain) return value;
  const result = run.values.declared(run.describe(node), {
    definition: { kind: 'opaque', inputs: [value] },
    epoch: run.state.epoch,
  });
  return value.awaited ? alsoKnownAs(run, result, value.awaited, run.state) : asMadeFrom(result, value, run.state);
}
