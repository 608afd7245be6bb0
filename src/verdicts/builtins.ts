/** Tells the verdicts on built-ins that are not worth a report. */
import ts from 'typescript';
import { SYNTAX_TAG } from '../contracts/texts.js';
import { assessRelation } from '../flow/assessment/relations.js';
import { handlersOf } from '../program/control.js';
import { REDUCING_METHODS, VISITING_METHODS } from '../program/mutation.js';
import { isAsync, isCall, isFunctionValue, lastName, unitOf, withWrappers, type Call } from '../program/syntax.js';
import type { Site } from '../sites/site.js';
import { isOfCheck } from '../sources/builtins/checks/index.js';
import { failsSilently, skipsNonFinite } from '../sources/builtins/index.js';
import { arrivalAtSight } from '../summaries/at-sight.js';
import { anyOf, isSubset } from '../values/index.js';
import type { Judge, Judgement } from './judgement.js';
import { isProbe } from './probes.js';

const NOT_FINITE = anyOf([NaN, Infinity, -Infinity]);

/** Most calls write their options out, and a check that those keep needs no analysis of the function around them. */
export function isKeptAtSight({ flow }: Judge, site: Site): boolean {
  if (site.kind !== 'precondition' || !isOfCheck(site.relation.origin) || !isCall(site.node)) return false;
  const { moment, operands } = arrivalAtSight(flow, site.node.arguments ?? []).arrival;
  return assessRelation(site.relation, [{ moment, bindings: operands }]) === undefined;
}

/** The call that a reported node is, or is given to. */
function callAround(node: ts.Node): Call | undefined {
  const found = ts.findAncestor(node, (each) => (ts.isStatement(each) ? 'quit' : isCall(each) && each !== node));
  return found && isCall(found) ? found : undefined;
}

/** A `catch` gets the rejection of a promise only if that is awaited. */
function isOutOfReach(checker: ts.TypeChecker, call: Call): boolean {
  if (!checker.getTypeAtLocation(call).getProperty('then')) return false;
  return !ts.findAncestor(call, (node) => (ts.isStatement(node) ? 'quit' : ts.isAwaitExpression(node))) && isLeftAlone(call);
}

/** A promise that is kept in a variable may be awaited further on. */
function isLeftAlone(call: Call): boolean {
  const { parent } = withWrappers(call);
  return ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) || ts.isVoidExpression(parent);
}

/** Whether a `try` handles a throw from a node, in its own function or around a callback that runs on the spot. */
function isCaught(node: ts.Node): boolean {
  if (handlersOf(node).length > 0) return true;
  const unit = unitOf(node);
  if (!isFunctionValue(unit) || isAsync(unit) || unit.asteriskToken) return false;
  const { parent } = withWrappers(unit);
  if (!ts.isCallExpression(parent)) return false;
  const method = lastName(parent.expression) ?? '';
  const runsAtOnce =
    parent.expression === withWrappers(unit) || VISITING_METHODS.has(method) || REDUCING_METHODS.has(method);
  return runsAtOnce && isCaught(parent);
}

function isHandled({ catalogue: { context } }: Judge, node: ts.Node, call: Call | undefined): boolean {
  if (call && isOutOfReach(context.checker, call)) return false;
  return isCaught(node) || (call !== undefined && isProbe(context, call));
}

/** `Infinity.toPrecision(1000)` returns before it looks at its argument. */
function isOnNonFinite({ flow }: Judge, call: Call | undefined): boolean {
  const arrivals = call && flow.observe(call, 'operands');
  return (
    arrivals?.every(
      ({ moment, operands }) => operands?.receiver && isSubset(moment.knowledgeOf(operands.receiver).values, NOT_FINITE),
    ) ?? false
  );
}

/** `let url = ''` only waits for its value, and the code counts on its coming. */
function isOfPlaceholder({ verdict, evidence }: Judgement): boolean {
  const ofRelation = evidence.kind === 'relation' ? evidence.assessment : undefined;
  const ofValue =
    evidence.kind === 'need' ? evidence.assessment.ofValue : evidence.kind === 'value' ? evidence.assessment : undefined;
  const way = (evidence.kind === 'need' ? evidence.assessment.ofRelation : ofRelation) ?? undefined;
  const witness = way?.verdict === 'possible' && way.witness.kind === 'value' ? way.witness.witness : ofValue?.witness;
  if (verdict !== 'possible' || witness?.value !== '') return false;
  const { cause } = witness;
  const isOfText = way !== undefined || ofValue?.broken[0]?.tag === SYNTAX_TAG;
  return isOfText && 'node' in cause && (cause.kind === 'write' || isFirstValue(cause.node));
}

function isFirstValue(node: ts.Node): boolean {
  return [node, node.parent].some((each) => ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each));
}

export function isExcused(judge: Judge, judgement: Judgement): boolean {
  const { verdict, node, origin, evidence } = judgement;
  if (origin.source !== 'builtins') return false;
  if (isOfCheck(origin) && (verdict === 'unproven' || isOfPlaceholder(judgement))) return true;
  if (evidence.kind !== 'value' && evidence.kind !== 'relation') return false;
  if (judgement.sources.length > 1 || (verdict === 'unproven' && !judge.seeksUnproven)) return false;
  const call = evidence.kind === 'relation' && isCall(evidence.site.node) ? evidence.site.node : callAround(node);
  if (skipsNonFinite(origin) && isOnNonFinite(judge, call)) return true;
  const isSilent = isOfCheck(origin) ? origin.isSilent : failsSilently(origin);
  return !isSilent && isHandled(judge, node, call);
}
