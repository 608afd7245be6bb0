/**
 * Judges a value that is given another type. A type that allows a bad value does not show that one arrives, so the
 * verdict is never worse than unproven.
 */
import ts from 'typescript';
import type { Contract, Origin, Sourced } from '../contracts/contract.js';
import { DeclaredValue } from '../declared/declarations.js';
import type { Gap, Turn } from '../declared/shapes/comparison.js';
import { allOf, AWAITED, type Move } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { assess } from '../flow/assessment/values.js';
import { applicationsAt, isGenuine } from '../program/applications.js';
import { calleesOf } from '../program/callees.js';
import { elementPosition } from '../program/mutation.js';
import { referencesTo } from '../program/references.js';
import {
  hasBody,
  isAsync,
  isCall,
  lastName,
  parametersOf,
  unwrap,
  withWrappers,
  type FunctionWithBody,
} from '../program/syntax.js';
import { valuesAt } from '../program/types.js';
import { uncheckedStoresAt } from '../sites/aliases.js';
import { gapsAt, targetOfGap } from '../sites/conversions.js';
import { returnedBy } from '../program/returns.js';
import { isSchemaPassedOn } from '../sites/schemas.js';
import type { ConversionSite, Target } from '../sites/site.js';
import { arrivalsAt } from '../summaries/arrivals.js';
import { checksAt, meetCheck } from '../summaries/callee-needs.js';
import { assessNeed } from '../summaries/encounter.js';
import { fromNumbers, mayBeObject, Numbers } from '../values/index.js';
import type { Judge, Judgement, Loss } from './judgement.js';

type ValueGap = Extract<Gap, { kind: 'value' }>;

const INDICES = { values: fromNumbers(Numbers.integers(0, 2 ** 32 - 2)), listed: [] };

/** The function whose results a gap speaks of, if it can be no other, and the way from a result to the gap. */
function sourceOf(
  { catalogue }: Judge,
  node: ts.Node,
  way: readonly Turn[],
): { body: FunctionWithBody; path: Move[] } | undefined {
  const at = ts.isExpression(node) && ts.isNewExpression(unwrap(node)) && way[0]?.kind === 'part' ? 1 : 0;
  const [turn, rest] = [way[at], way.slice(at + 1)];
  const path = rest.flatMap((each): Move[] => (each.kind === 'part' ? [each.move] : []));
  if (turn?.kind !== 'result' || !hasBody(turn.of) || turn.of.asteriskToken || path.length < rest.length)
    return undefined;
  const [only, another] =
    at === 0 && ts.isExpression(node) && turn.of !== node ? calleesOf(catalogue.context, node) : [];
  const isSure = at === 1 || turn.of === node || (only?.body === turn.of && !another && only.sureness() !== 'unsure');
  return isSure ? { body: turn.of, path } : undefined;
}

/** A function that states nothing of its result may still return only good values. */
function isKeptByBody(judge: Judge, node: ts.Node, { way, contracts }: ValueGap): boolean {
  const source = sourceOf(judge, node, way);
  if (!source || ts.isConstructorDeclaration(source.body)) return false;
  const { body, path } = source;
  const flow = judge.summaries.flowOf(body);
  return returnedBy(body).every((result) => {
    const isSettled = isAsync(body) && path[0] === AWAITED && !mayBeObject(valuesAt(flow.project.checker, result));
    const rest = isSettled ? path.slice(1) : path;
    const declared = flow.declarations.of(result);
    return flow
      .observe(result)
      ?.every(({ moment, value }) => assess(moment, value, rest, contracts, declared).broken.length === 0);
  });
}

/** Whether a callback goes to a function that only ever calls it, and each of those calls is shown to be good. */
function isKeptByCallee(judge: Judge, node: ts.Node, { way }: ValueGap): boolean {
  const { context } = judge.catalogue;
  const { parent: call } = withWrappers(node);
  const [application] = isCall(call) ? applicationsAt(call) : [];
  if (!application || way.length !== 1 || way[0]?.kind !== 'parameter') return false;
  const [callee, another] = calleesOf(context, application.callee);
  const position = application.args.findIndex((each) => each === withWrappers(node));
  const parameter = callee?.body && parametersOf(callee.body)[callee.bound.length + position];
  if (!parameter || another || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) return false;
  // A property keeps the callback for any other code to call.
  if (ts.getCombinedModifierFlags(parameter) & ts.ModifierFlags.ParameterPropertyModifier) return false;
  const { checks } = checksAt(
    judge.summaries,
    application,
    'contract',
    () => true,
    () => false,
  );
  const own = checks.filter(({ through }) => through?.callback === node);
  const isFollowed = (use: ts.Node): boolean =>
    own.some(({ through }) =>
      applicationsAt(through?.need.source ?? use).some(
        (each) => each.callee === use && !each.args.some(ts.isSpreadElement),
      ),
    );
  const arrivals = arrivalsAt(judge.flow, application);
  return (
    referencesTo(context.checker, parameter, (name) => name !== parameter.name).every(isFollowed) &&
    own.every((check) => arrivals?.every((arrival) => !assessNeed(meetCheck(context, check, application, arrival))))
  );
}

/** The second parameter of a callback of `forEach` gets an index, though its type is only `number`. */
function isOfIndex({ catalogue }: Judge, node: ts.Node, [turn, deeper]: readonly Turn[]): boolean {
  const { parent: call } = withWrappers(node);
  const application = applicationsAt(call)[1];
  if (turn?.kind !== 'parameter' || deeper || application?.form !== 'visit' || !isCall(call)) return false;
  return (
    turn.position - 1 === elementPosition(lastName(call.expression) ?? '') && isGenuine(catalogue.context, application)
  );
}

function brokenIn(judge: Judge, node: ts.Node, gap: ValueGap): Sourced<Contract> | undefined {
  const { catalogue, flow } = judge;
  const { type, shape } = gap.supplier;
  const values = isOfIndex(judge, node, gap.way) ? INDICES : undefined;
  const declared = new DeclaredValue(
    catalogue,
    () => ({ types: [type], values }),
    () => allOf([shape, shapeOfType(catalogue, type)]),
  );
  const moment = flow.blank();
  const [broken] = assess(moment, moment.declared(declared), [], gap.contracts, declared).broken;
  return broken && !isKeptByBody(judge, node, gap) && !isKeptByCallee(judge, node, gap) ? broken : undefined;
}

export function judgeConversion(judge: Judge, { node }: ConversionSite): Judgement[] {
  const unproven = (
    loss: Loss,
    target: Target,
    { expectation, origin }: { expectation: string; origin: Origin },
  ): Judgement[] => [
    {
      verdict: 'unproven',
      node: (ts.isFunctionLike(node) && !ts.isExpression(node) ? node.name : undefined) ?? node,
      origin,
      sources: [origin.source],
      evidence: { kind: 'conversion', loss, target, expectation },
    },
  ];
  if (isSchemaPassedOn(judge.catalogue, node)) return [];
  for (const gap of gapsAt(judge.catalogue, node)) {
    const broken = gap.kind === 'relation' ? gap.relation : brokenIn(judge, node, gap);
    const turns =
      gap.way.filter(({ kind }) => kind === 'parameter').length + Number(gap.kind === 'relation' && gap.isPrecondition);
    if (broken) return unproven(turns % 2 === 1 ? 'demand' : 'promise', targetOfGap(node, gap), broken);
  }
  const [store] = uncheckedStoresAt(judge.catalogue, node);
  return store?.contracts[0] ? unproven('store', store.target, store.contracts[0]) : [];
}
