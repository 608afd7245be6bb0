/** Judges a call by what its callee needs, though it may state nothing. One report stands where the bad value enters. */
import ts from 'typescript';
import { relevanceOf } from '../declared/relevance/index.js';
import type { Suspicion } from '../flow/domain.js';
import { writtenFor, type Application, type WrittenPart } from '../program/applications.js';
import { calleesOf } from '../program/callees.js';
import { handlersOf, isOnBranch, opensEachPass } from '../program/control.js';
import { once } from '../program/memo.js';
import type { Project } from '../program/project.js';
import { isNewInstance } from '../program/replacements.js';
import { isAccess, isCall, isFunctionValue, isWithin, keyOf, parametersOf, unwrap } from '../program/syntax.js';
import type { ApplicationSite } from '../sites/site.js';
import { arrivalsAt, ifChosen, type CallArrival } from '../summaries/arrivals.js';
import { arrivalAtSight } from '../summaries/at-sight.js';
import { checksAt, meetCheck, type Check } from '../summaries/callee-needs.js';
import { mayBeDecided } from '../summaries/conditions.js';
import { assessNeed, overArrivals, type Encounter, type NeedAssessment } from '../summaries/encounter.js';
import { mayBeKnown } from '../summaries/evidence.js';
import { guardAt } from '../summaries/guards.js';
import { followsWrite } from '../summaries/mutable-state.js';
import type { Requiring } from '../summaries/need-maker.js';
import { inputsOfNeed, onlyThrows, originsOf, partsOfRequirement, type Need } from '../summaries/need.js';
import { requiredByCall } from '../summaries/requirings.js';
import { ANY_KEY, branchingsIn, inputsOf, testsOf, type Input } from '../summaries/terms.js';
import { isOfKinds, mayBe } from '../values/index.js';
import { isProvenByCallers } from './callers.js';
import type { Judge, Judgement } from './judgement.js';
import { isProbe } from './probes.js';

/** Where a call writes an input of its callee, and the part of the input's path that is not written out there. */
export function placeOfInput(
  application: Application,
  { callee }: Check,
  { root, path, isRest }: Input,
): WrittenPart | undefined {
  if (typeof root !== 'number') return undefined;
  const [first, ...rest] = path;
  if (!isRest) return writtenFor(application, root - callee.bound.length, path);
  return /^\d+$/.test(first ?? '')
    ? writtenFor(application, root + Number(first) - callee.bound.length, rest)
    : undefined;
}

/** The inputs that a report is about. For a guard, those of the check itself, and not of the tests that lead up to it. */
export function inputsAtFault({ requirement, condition }: Need): Input[] {
  if (requirement.kind !== 'guard') return inputsOf(partsOfRequirement(requirement));
  const checks = typeof condition === 'string' ? [] : branchingsIn(condition).filter(({ test }) => test.isOpen);
  const last = checks.filter(({ whenTrue, whenFalse }) => whenTrue === 'reaches' || whenFalse === 'reaches');
  return inputsOf((last.length > 0 ? last : checks).map(({ test }) => test));
}

function nodeAtFault(application: Application, check: Check): ts.Node {
  if (check.through) return check.through.callback;
  const [first, ...others] = inputsAtFault(check.need).filter(({ root }) => typeof root === 'number');
  if (!first || others.some(({ root }) => root !== first.root)) return application.node;
  const written = placeOfInput(application, check, others.length === 0 ? first : { ...first, path: [] })?.node;
  return written && !ts.isJsxAttributes(written) && isWithin(written, application.node) ? written : application.node;
}

/** Where contracts are stated, any property or result may have one, whose ends are witnesses. */
function mayTell(
  { catalogue, seeksSuspects }: Judge,
  argument: ts.Expression,
  path: readonly string[],
  kind: 'contract' | 'guard',
): boolean {
  if (kind === 'contract' && (seeksSuspects || relevanceOf(catalogue).hasOwnContracts))
    return !isFunctionValue(argument);
  return mayBeKnown(catalogue.context, argument, path, kind === 'contract');
}

/** Most calls hand on values of which nothing is known, or constants that plainly pass, and need no flow analysis. */
function mayFail(judge: Judge, application: Application, check: Check): boolean {
  const { catalogue, flow } = judge;
  const { context } = catalogue;
  const kind = check.need.requirement.kind === 'guard' ? 'guard' : 'contract';
  const { form, args } = application;
  const isPlain =
    (form === 'direct' || form === 'call' || form === 'setter') &&
    !args.some(ts.isSpreadElement) &&
    check.callee.bound.length === 0;
  const inputs = inputsOfNeed(check.need);
  if (!catalogue.takesShortcuts || !isPlain || check.through || inputs.some(({ root }) => typeof root !== 'number'))
    return true;
  const isKnown = ({ root, path, isRest }: Input): boolean => {
    const argument = typeof root === 'number' ? args[root] : undefined;
    return !argument || isRest === true || mayTell(judge, argument, path, kind);
  };
  const isOpen =
    kind === 'guard'
      ? mayBeDecided(check.need.condition, isKnown) && inputs.some(isKnown)
      : inputsAtFault(check.need).some(isKnown);
  if (!isOpen) return false;
  const { arrival, isFixed } = arrivalAtSight(flow, args);
  const verdict = assessNeed(meetCheck(context, check, application, arrival))?.verdict;
  return verdict !== undefined && (verdict !== 'unproven' || !inputs.every(isFixed));
}

/** `assert(false)` and `task({ shouldFail: true })`: where flags alone decide a throw, the caller has asked for it. */
function isAskedFor({ need, replay, start }: Encounter): boolean {
  const inputs = inputsOf(testsOf(need.condition)).map((input) => start.knowledgeOf(replay.valueOfInput(input)).values);
  return (
    inputs.some((values) => mayBe(values, 'boolean')) &&
    inputs.every((values) => isOfKinds(values, 'boolean', 'undefined'))
  );
}

/** `if (!text) report('error', 'No input')`: a caller that words the error means it. A value that is tested is no wording. */
function throwsGivenMessage({ node: call }: Application, { requirement, condition, chain }: Need): boolean {
  if (requirement.kind !== 'guard' || chain || !isOnBranch(call)) return false;
  const { node, holder } = requirement.guard;
  const error = ts.isThrowStatement(node) ? unwrap(node.expression) : undefined;
  const message = error && isCall(error) ? error.arguments?.[0] : undefined;
  const position =
    message && ts.isIdentifier(message)
      ? parametersOf(holder).findIndex(({ name }) => keyOf(name) === message.text)
      : -1;
  const tested = inputsOf(testsOf(condition).filter(({ kind }) => kind !== 'input'));
  return position !== -1 && !tested.some(({ root }) => root === position);
}

/** A guard's throw in a long `try` block cuts short code that was meant to run, so only a short one handles it. */
function isHandled(project: Project, { node }: Application, { requirement, throwing, mayThrowFirst }: Need): boolean {
  if (!mayThrowFirst && (!onlyThrows(requirement) || throwing === 'detached')) return false;
  return isProbe(project, node) || (requirement.kind !== 'guard' && handlersOf(node).length > 0);
}

/** A suspect that the callee makes of its own is reported there. */
function bringsSuspect({ ofValue, encounter: { need, replay, start, isUnread } }: NeedAssessment): boolean {
  const suspicion = ofValue?.suspicion;
  const isSame = (other: Suspicion): boolean =>
    other === suspicion || (other.kind === 'outside' && suspicion?.kind === 'outside' && other.node === suspicion.node);
  const brings = (input: Input): boolean =>
    start.knowledgeOf(replay.valueOfInput(input)).suspicions?.some(isSame) ?? false;
  return (
    suspicion !== undefined &&
    !isUnread &&
    !need.isWarnedOf &&
    inputsAtFault(need)
      .filter(({ root }) => typeof root === 'number')
      .some(brings)
  );
}

function assessCheck(
  judge: Judge,
  application: Application,
  check: Check,
  arrivals: () => readonly CallArrival[],
  isAlone: boolean,
): NeedAssessment | undefined {
  const { context } = judge.catalogue;
  const isGuard = check.need.requirement.kind === 'guard';
  if (!mayFail(judge, application, check)) return undefined;
  const all = arrivals().map((arrival) => assessNeed(meetCheck(context, check, application, arrival)));
  const [first] = all;
  // No later pass of a loop follows one that throws.
  const assessment =
    isGuard && first?.verdict === 'violation' && opensEachPass(application.node) ? first : overArrivals(all);
  if (
    !assessment ||
    (assessment.verdict === 'unproven' && !(judge.seeksSuspects && bringsSuspect(assessment))) ||
    (isGuard && (isAskedFor(assessment.encounter) || throwsGivenMessage(application, check.need)))
  )
    return undefined;
  if (isHandled(context, application, check.need)) return undefined;
  const requirings = (): Requiring[] =>
    all.flatMap((each) => (each ? requiredByCall(each.encounter, application, '') : []));
  return isAlone && isProvenByCallers(judge, assessment.verdict, application.node, requirings) ? undefined : assessment;
}

function judgeByKind(judge: Judge, application: Application, kind: 'contract' | 'guard'): Judgement[] {
  const { context, takesShortcuts } = judge.catalogue;
  const { node, form, callee, args } = application;
  const isWanted = (at: number): boolean => {
    const argument = form === 'then' || form === 'visit' ? undefined : args[at];
    return !argument || mayTell(judge, argument, [ANY_KEY], kind);
  };
  const knowsState = once(
    () =>
      (isAccess(callee) && isNewInstance(context.checker, callee.expression)) ||
      (form === 'direct' && isCall(node) && followsWrite(node)),
  );
  const { checks, callees } = checksAt(
    judge.summaries,
    application,
    kind,
    isWanted,
    () => !takesShortcuts || knowsState(),
  );
  const arrivals = once(() => arrivalsAt(judge.flow, application) ?? []);
  const failed = checks.flatMap((check) => {
    const isOneOfSeveral = (): boolean => form === 'direct' && calleesOf(context, callee).length > 1;
    const own = (): CallArrival[] =>
      arrivals().flatMap((each) =>
        isOneOfSeveral() ? ifChosen(judge.flow, application, check.callee.expression, each) : each,
      );
    const assessment = assessCheck(judge, application, check, own, callees?.length === 1);
    return assessment ? { check, assessment } : [];
  });
  const failsForAll = callees?.every(({ body }) =>
    failed.some(({ check, assessment }) => check.callee.body === body && assessment.verdict === 'violation'),
  );
  return failed.flatMap(({ check, assessment }): Judgement[] => {
    const verdict = assessment.verdict === 'violation' && !failsForAll ? 'possible' : assessment.verdict;
    const origins = assessment.ofValue?.broken.map(({ origin }) => origin) ?? originsOf(check.need);
    const [origin] = origins;
    if (!origin || (verdict === 'possible' && (kind === 'guard' || check.need.isWarnedOf))) return [];
    const sources = [...new Set(origins.map(({ source }) => source))];
    return [
      {
        verdict,
        node: nodeAtFault(application, check),
        origin,
        sources,
        evidence: { kind: 'need', application, check, assessment },
      },
    ];
  });
}

export function judgeApplication(judge: Judge, { application }: ApplicationSite): Judgement[] {
  const { context } = judge.catalogue;
  const { node } = application;
  const ofContracts = judgeByKind(judge, application, 'contract');
  if (!context.settings.sources.guards || ts.isThrowStatement(node.parent)) return ofContracts;
  // The first guard that fails is the one that throws, and it does so before any site after it is reached.
  const [ofGuard] = judgeByKind(judge, application, 'guard');
  if (!ofGuard || guardAt(context, node) || ofContracts.some(({ verdict }) => verdict === 'violation'))
    return ofContracts;
  return [ofGuard];
}
