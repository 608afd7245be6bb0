/** Finds the needs that an application has to meet, and holds its arguments against them. */
import ts from 'typescript';
import { relevanceOf } from '../declared/relevance/index.js';
import { nameOfCallee } from '../declared/shapes/invocations.js';
import { isGenuine, isPositional, writtenFor, type Application } from '../program/applications.js';
import { calleesOf } from '../program/callees.js';
import { isWaitedFor } from '../program/control.js';
import type { Project } from '../program/project.js';
import { isFunctionValue, lastName, unwrap, valueOfMember, type FunctionWithBody } from '../program/syntax.js';
import { demandsOfFunction } from '../sites/callbacks.js';
import { nameOfFunction } from '../sites/results.js';
import type { Catalogue } from '../sources/catalogue.js';
import { withBound, type CallArrival } from './arrivals.js';
import { isResultCalled } from './closure-runs.js';
import { encounter, type Encounter } from './encounter.js';
import { ALL_INPUTS, AMBIENT, type Inputs } from './inflows.js';
import { linksOf, type Link, type Need, type NeedKind } from './need.js';
import { alone, namesakesOf, type Reachability } from './reachability.js';
import type { TermFactory } from './term-factory.js';
import { inputOf } from './terms.js';

/** What the search for needs asks of the summaries of a program. */
export interface NeedSource {
  readonly catalogue: Catalogue;
  readonly factory: TermFactory;
  /** Those in which one of `inputs` has a part. Most callers know only a few, and the rest can cost far more to follow. */
  readonly needsOf: (owner: FunctionWithBody, kind: NeedKind, inputs?: Inputs) => readonly Need[];
  readonly reachabilityOf: (kind: NeedKind) => Reachability;
}

/** One function that an application may call. */
export interface Candidate {
  readonly bound: readonly ts.Expression[];
  /** The arm of a choice, or the entry of a table, that names it. */
  readonly expression: ts.Expression;
  /** As messages name it: `resize()`. */
  readonly name: string;
}

export interface NeedyCallee extends Candidate {
  readonly body: FunctionWithBody;
  readonly needs: readonly Need[];
}

export interface NeedyCallees {
  readonly callees: readonly NeedyCallee[];
  /** There is no other function that it may call. */
  readonly isComplete: boolean;
}

function nameOfApplied(
  checker: ts.TypeChecker,
  { node, form, callee }: Application,
  body: FunctionWithBody,
  isAlone: boolean,
): string {
  if (form === 'setter') return `the setter of '${lastName(callee) ?? ''}'`;
  if (form === 'element') return `<${callee.getText()}>`;
  if (!isAlone || isFunctionValue(unwrap(callee))) return nameOfFunction(body);
  return `${ts.isNewExpression(node) ? 'new ' : ''}${nameOfCallee(checker, callee)}()`;
}

function calleesWithNeeds(
  source: NeedSource,
  application: Application,
  kind: NeedKind,
  wanted: (reachability: Reachability, functions: readonly FunctionWithBody[]) => Inputs,
): NeedyCallees {
  const { context } = source.catalogue;
  const { node, form, callee } = application;
  const byName = source.reachabilityOf(kind);
  if (wanted(byName, namesakesOf(context, application)) === 0) return { callees: [], isComplete: false };
  const isInPlace = form === 'visit' && isFunctionValue(callee);
  const ends = isInPlace ? [] : calleesOf(context, callee);
  const constructs = ts.isNewExpression(node) || callee.kind === ts.SyntaxKind.SuperKeyword;
  const callees = ends.flatMap(({ body, bound, sureness, expression }) => {
    if (!body || (ts.isConstructorDeclaration(body) && !constructs) || ts.isSetAccessor(body) !== (form === 'setter'))
      return [];
    const inputsFor = (reachability: Reachability): Inputs =>
      bound.length === 0 ? wanted(reachability, alone(body)) : reachability.fromAny(body) ? ALL_INPUTS : 0;
    const inputs = inputsFor(byName) !== 0 && sureness() !== 'unsure' ? inputsFor(byName.exact()) : 0;
    const needs = inputs === 0 ? [] : source.needsOf(body, kind, inputs);
    if (needs.length === 0 || !isGenuine(context, application)) return [];
    return {
      body,
      bound,
      expression,
      needs,
      name: nameOfApplied(context.checker, application, body, ends.length === 1),
    };
  });
  return { callees, isComplete: callees.length === ends.length };
}

/** The contracts that a function states, as needs. */
function statedNeeds({ catalogue, factory }: NeedSource, written: ts.Expression, count: number): Need[] {
  return demandsOfFunction(catalogue, written, count).flatMap(({ shape, target }, root): Need[] => {
    const contracts = shape.contracts();
    const requirement = {
      kind: 'value',
      subject: factory.make({ kind: 'input', input: { root, path: [] } }),
      path: [],
      contracts,
      target,
    } as const;
    const circumstances = { isSure: true, isDeferred: false, throwing: 'throws', isWarnedOf: false } as const;
    return contracts.length > 0
      ? [{ ...circumstances, requirement, condition: 'reaches', effects: undefined, source: written, chain: undefined }]
      : [];
  });
}

/** The function that an application passes for the callback of a need, if it is written there. */
function callbackOf({ requirement }: Need, application: Application, bound: number): ts.Expression | undefined {
  const input = requirement.kind === 'callback' ? inputOf(requirement.callee) : undefined;
  const written =
    typeof input?.root === 'number' && !input.isRest
      ? writtenFor(application, input.root - bound, input.path)
      : undefined;
  return written?.rest.length === 0 ? written.node : undefined;
}

/** A need of a callee, or of a function that the callee is given and calls. */
export interface Check<Callee extends Candidate = NeedyCallee> {
  readonly callee: Callee;
  readonly need: Need;
  /** For the need of a callback: the need to call it, and how it is written. */
  readonly through?: { readonly need: Need; readonly callback: ts.Expression; readonly name: string };
}

/** What a function value states of its first parameters, and what its summary needs of them. */
export function needsOfFunction(source: NeedSource, value: ts.Expression, count: number): Need[] {
  const [only, another] = calleesOf(source.catalogue.context, value);
  const body = only && !another && only.bound.length === 0 && only.sureness() !== 'unsure' ? only.body : undefined;
  const inferred =
    body && source.reachabilityOf('contract').exact().fromAny(body) ? source.needsOf(body, 'contract') : [];
  return [...statedNeeds(source, value, count), ...inferred];
}

/** The needs of the functions that an application passes to its callee. */
function checksOfCallbacks(source: NeedSource, application: Application, callee: NeedyCallee): Check[] {
  return callee.needs.flatMap((outer) => {
    const callback = callbackOf(outer, application, callee.bound.length);
    if (!callback || outer.requirement.kind !== 'callback') return [];
    const name = isFunctionValue(callback)
      ? 'the callback'
      : `${nameOfCallee(source.catalogue.context.checker, callback)}()`;
    return needsOfFunction(source, callback, outer.requirement.args.length).map((need) => ({
      callee,
      need,
      through: { need: outer, callback, name },
    }));
  });
}

export function meetCheck(
  project: Project,
  { callee, need, through }: Check<Candidate>,
  application: Application,
  atCall: CallArrival,
): Encounter {
  const isCalled =
    !(through?.need ?? need).isInResult || (application.form === 'direct' && isResultCalled(application.node));
  const bound = withBound(project, atCall, callee.bound);
  const arrival = isCalled ? bound : { ...bound, isSure: false };
  const isWaiting = isWaitedFor(application.node);
  if (!through) return encounter(need, arrival, isWaiting);
  return throughCallback(encounter(through.need, arrival, isWaiting), need, through);
}

/** `outer` is the need to call the callback, and `need` is that callback's own. */
function throughCallback(outer: Encounter, need: Need, through: NonNullable<Check['through']>): Encounter {
  const given = outer.requirement.kind === 'callback' ? outer.requirement.args : [];
  // The callee may have passed more than the summary holds.
  const operands = { given, isComplete: false, receiver: undefined };
  const inner = encounter(
    need,
    {
      moment: outer.reaches.isPossible ? outer.reaches : outer.start,
      operands,
      kept: given,
      isSure: outer.isSure && !need.isInResult,
    },
    false,
  );
  const steps = linksOf(through.need.chain);
  const chain = steps.reduceRight<Link | undefined>(
    (next, step) => ({ ...step, name: step.next ? step.name : through.name, next }),
    need.chain,
  );
  const throwing = through.need.throwing === 'throws' && need.throwing === 'throws' ? 'throws' : 'detached';
  return {
    ...inner,
    need: { ...need, chain, throwing, isDeferred: need.isDeferred || through.need.isDeferred },
    reaches: outer.reaches.isPossible ? inner.reaches : outer.reaches,
    misses: [...outer.misses, ...inner.misses],
    isUnread: outer.isUnread || inner.isUnread,
    byElement: () => outer.byElement()?.map((each) => throughCallback(each, need, through)),
  };
}

/** Whether an argument may be, or hold, a function that states or needs something. */
export function mayPassNeedy(source: NeedSource, argument: ts.Node | undefined): boolean {
  const { catalogue } = source;
  if (!argument) return false;
  if (ts.isObjectLiteralExpression(argument) || ts.isJsxAttributes(argument)) {
    const members: readonly (ts.ObjectLiteralElementLike | ts.JsxAttributeLike)[] = argument.properties;
    return members.some((member) => mayPassNeedy(source, valueOfMember(member)));
  }
  if (!ts.isExpression(argument) || (!isFunctionValue(argument) && lastName(argument) === undefined)) return false;

  const [relevance, reachability] = [relevanceOf(catalogue), source.reachabilityOf('contract')];
  // A built-in that a callback passes its parameter to is not worth the summary of every function that takes one.
  if (!relevance.hasOwnContracts) return false;
  if (!isFunctionValue(argument) && relevance.mayBeContracted(argument)) return true;
  const functions = namesakesOf(catalogue.context, { form: 'direct', callee: argument });
  return (
    functions.length > 0 &&
    [0, 1].some((position) => reachability.from(functions, position) && reachability.exact().from(functions, position))
  );
}

export interface Checks {
  readonly checks: readonly Check[];
  /** The functions that the application may call, if each of them has a check. */
  readonly callees: readonly NeedyCallee[] | undefined;
}

/** `isWanted` picks the arguments that are worth a look, and `wantsAmbient` says whether the receiver or a captured variable is. */
export function checksAt(
  source: NeedSource,
  application: Application,
  kind: NeedKind,
  isWanted: (at: number) => boolean,
  wantsAmbient: () => boolean,
): Checks {
  const { context } = source.catalogue;
  const functions = namesakesOf(context, application);
  if (functions.length === 0 && source.catalogue.takesShortcuts) return { checks: [], callees: undefined };
  const own = calleesWithNeeds(
    source,
    application,
    kind,
    (reachability, among) =>
      (kind !== 'callback' && wantsAmbient() && reachability.from(among, 'ambient') ? AMBIENT : 0) |
      reachability.fromArguments(application, isWanted, among),
  );
  const passesNeedy = (at: number): boolean => mayPassNeedy(source, application.args[at]);
  const calling =
    kind === 'contract' && application.args.some((_, at) => passesNeedy(at))
      ? calleesWithNeeds(source, application, 'callback', (reachability, among) =>
          reachability.fromArguments(application, passesNeedy, among),
        )
      : undefined;
  const checks = [
    ...own.callees.flatMap((callee) => callee.needs.map((need) => ({ callee, need }))),
    ...(calling?.callees ?? []).flatMap((callee) => checksOfCallbacks(source, application, callee)),
  ];
  return { checks, callees: [own, calling].find((each) => each?.isComplete && each.callees.length > 0)?.callees };
}

/** For a call of one of several functions, as in `(given ?? resize)(n)`: what each of them states. */
export function statedChecksAt(source: NeedSource, application: Application): Check<Candidate>[] {
  const { context } = source.catalogue;
  const { form, callee, args } = application;
  const isOpen =
    form === 'direct' && isPositional(application) && relevanceOf(source.catalogue).mayBeContracted(callee);
  const ends = isOpen ? calleesOf(context, callee) : [];
  return (ends.length > 1 ? ends : []).flatMap(({ expression, bound }) => {
    const candidate = { expression, bound, name: `${nameOfCallee(context.checker, expression)}()` };
    return bound.length > 0
      ? []
      : statedNeeds(source, expression, args.length).map((need) => ({ callee: candidate, need }));
  });
}
