/** Tells the verdicts on built-ins that are not worth a report. */
import ts from 'typescript';
import { assessRelation } from '../flow/assessment/relations.js';
import type { Witness } from '../flow/domain.js';
import { handlersOf } from '../program/control.js';
import { REDUCING_METHODS, VISITING_METHODS } from '../program/mutation.js';
import { isAsync, isCall, isFunctionValue, lastName, unitOf, withWrappers, type Call } from '../program/syntax.js';
import type { Site } from '../sites/site.js';
import { isOfCheck } from '../sources/builtins/checks/index.js';
import { failsSilently, skipsNonFinite } from '../sources/builtins/index.js';
import { arrivalAtSight } from '../summaries/at-sight.js';
import { anyOf, isSubset } from '../values/index.js';
import { suspicionIn, type Evidence, type Judge, type Judgement } from './judgement.js';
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

/** A `catch` gets the rejection of a promise only if that is awaited. One that is kept may be awaited further on. */
function isOutOfReach(checker: ts.TypeChecker, call: Call): boolean {
  const { parent } = withWrappers(call);
  const isLetGo = ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) || ts.isVoidExpression(parent);
  return isLetGo && checker.getTypeAtLocation(call).getProperty('then') !== undefined;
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
  // Of a `try` right around it, it has been asked already whether that throws the error on.
  const isInTry = ts.findAncestor(node, (each) => (each === unitOf(node) ? 'quit' : ts.isTryStatement(each)));
  return isCaught(node) || (call !== undefined && !isInTry && isProbe(context, call));
}

/** `Infinity.toPrecision(1000)` returns before it looks at its argument. */
function isOnNonFinite({ flow }: Judge, call: Call | undefined): boolean {
  const arrivals = call && flow.observe(call, 'operands');
  return (
    arrivals?.every(
      ({ moment, operands }) =>
        operands?.receiver && isSubset(moment.knowledgeOf(operands.receiver).values, NOT_FINITE),
    ) ?? false
  );
}

function witnessOf(evidence: Evidence): Witness | undefined {
  if (evidence.kind === 'value') return evidence.assessment.witness;
  const ofNeed = evidence.kind === 'need' ? evidence.assessment : undefined;
  const relation = evidence.kind === 'relation' ? evidence.assessment : ofNeed?.ofRelation;
  if (relation?.verdict !== 'possible') return ofNeed?.ofValue?.witness;
  return relation.witness.kind === 'value' ? relation.witness.witness : undefined;
}

/** `let url = ''` only waits for its value, and the code counts on its coming. */
function isOfPlaceholder({ verdict, evidence }: Judgement): boolean {
  const witness = verdict === 'possible' ? witnessOf(evidence) : undefined;
  if (witness?.value !== '' || !('node' in witness.cause)) return false;
  const { kind, node } = witness.cause;
  const isFirstValue = [node, node.parent].some(
    (each) => ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each),
  );
  return kind === 'write' || isFirstValue;
}

/** The platform's own types list each option's values, and do not say which go together. */
function isOfListedOption({ verdict, evidence }: Judgement): boolean {
  const isOfRelation = evidence.kind === 'relation' || (evidence.kind === 'need' && evidence.assessment.ofRelation);
  return verdict === 'possible' && Boolean(isOfRelation) && witnessOf(evidence)?.cause.kind === 'type';
}

export function isExcused(judge: Judge, judgement: Judgement): boolean {
  const { verdict, node, origin, evidence } = judgement;
  if (origin.source !== 'builtins') return false;
  if (isOfCheck(origin) && (verdict === 'unproven' || isOfPlaceholder(judgement) || isOfListedOption(judgement)))
    return true;
  if (evidence.kind !== 'value' && evidence.kind !== 'relation') return false;
  if (judgement.sources.length > 1 || (verdict === 'unproven' && !judge.seeksUnproven && !suspicionIn(judgement)))
    return false;
  const call = evidence.kind === 'relation' && isCall(evidence.site.node) ? evidence.site.node : callAround(node);
  if (skipsNonFinite(origin) && isOnNonFinite(judge, call)) return true;
  return !failsSilently(origin) && isHandled(judge, node, call);
}
