/** Finds what a function needs of its callers. */
import ts from 'typescript';
import { isGenuine, isPositional, type Application } from '../program/applications.js';
import { alwaysThrows } from '../program/control.js';
import { isEffortSpent } from '../program/effort.js';
import { attempt } from '../program/giving-up.js';
import { LIMITS } from '../program/limits.js';
import { memoize, remember } from '../program/memo.js';
import type { Project } from '../program/project.js';
import { declarationOf } from '../program/symbols.js';
import { accessedKey, isAccess, isWithin, unitOf, unwrap } from '../program/syntax.js';
import { isVariableDeclaration, variableOf } from '../program/variables.js';
import { isExpectedToThrow } from '../sites/expected-throws.js';
import { findSites } from '../sites/index.js';
import { arrivalsAt, choosing } from './arrivals.js';
import { checksAt, meetCheck, statedChecksAt, type Candidate, type Check, type NeedSource } from './callee-needs.js';
import { runningAt } from './closure-runs.js';
import { mayBeDecided } from './conditions.js';
import { assessNeed, overArrivals } from './encounter.js';
import { guardAt, isWayToThrow, type GuardForm } from './guards.js';
import { inflowsOf, type Inflows, type Inputs, type Passing } from './inflows.js';
import type { NeedMaker, Requiring } from './need-maker.js';
import { inputsOfNeed, keyOfNeed, onlyThrows, sizeOf, type Need, type NeedKind } from './need.js';
import { isPassedOnBefore, mayChangeAfter } from './other-uses.js';
import { followedInto } from './reachability.js';
import { requiredByCall, requiredByGuard, requiredBySite } from './requirings.js';
import { inputOf, testsOf, type Input } from './terms.js';

/** Keeps the first of the needs that ask the same, and no more than the limit. */
class NeedList {
  readonly needs: Need[] = [];
  readonly #keys = new Map<ts.Node, Set<string>>();
  /** Each try costs time in proportion to the function, so those that come to nothing are limited too. */
  #triesLeft = LIMITS.needs * 4;
  #partsLeft: number = LIMITS.needWork;

  get isFull(): boolean {
    return this.needs.length >= LIMITS.needs || this.#triesLeft <= 0 || isEffortSpent();
  }

  /** Whether so many more parts of callees' needs can be worked out. */
  afford(parts: number): boolean {
    return (this.#partsLeft -= parts) >= 0;
  }

  add(make: () => Need | undefined): void {
    if (this.isFull) return;
    this.#triesLeft--;
    const need = attempt(make, undefined);
    if (!need || !mayBeDecided(need.condition)) return;
    const [keys, key] = [remember(this.#keys, need.source, () => new Set<string>()), keyOfNeed(need)];
    if (!keys.has(key)) this.needs.push(need);
    keys.add(key);
  }
}

class NeedFinder {
  readonly list = new NeedList();
  readonly #project: Project;
  readonly #inflows: Inflows;

  constructor(
    readonly source: NeedSource,
    readonly maker: NeedMaker,
    readonly kind: NeedKind,
    readonly wanted: Inputs,
  ) {
    this.#project = source.catalogue.context;
    this.#inflows = inflowsOf(maker.owner);
  }

  readonly #isWanted = (node: ts.Node): boolean => (this.#inflows.inputsAt(node) & this.wanted) !== 0;

  /** `find` is asked only if the place is one whose need a caller can be held to. */
  #addAt(place: ts.Node, find: () => readonly Requiring[]): void {
    const { owner } = this.maker;
    const running = this.list.isFull
      ? undefined
      : runningAt(this.#project, place, owner, (node) => this.#inflows.mentionsInput(node));
    if (!running || (this.kind === 'guard' && (running.isHandled || running.throwing === 'detached'))) return;
    // The needs that were found before the effort ran out still hold.
    const requirings = attempt(find, []);
    if (requirings.length === 0 || isExpectedToThrow(this.#project.checker, place, owner)) return;
    for (const requiring of requirings) {
      const throwing =
        requiring.throwing === 'throws' || running.throwing === 'detached' ? running.throwing : requiring.throwing;
      const isSure = requiring.isSure && running.isSure;
      const mayThrowFirst = requiring.mayThrowFirst === true || isPassedOnBefore(owner, place);
      if ((onlyThrows(requiring.requirement) || mayThrowFirst) && running.isHandled) continue;
      if (this.kind === 'guard' && (!isSure || throwing === 'detached')) continue;
      const isDeferred = requiring.isDeferred || running.isDeferred;
      this.list.add(() => {
        const need = this.#finished(
          this.maker.needOf({
            ...requiring,
            isSure,
            isInResult: running.isInResult,
            throwing,
            isDeferred,
            mayThrowFirst,
          }),
        );
        return need && running.isDeferred && mayChangeAfter(owner, unitOf(place), inputsOfNeed(need))
          ? undefined
          : need;
      });
    }
  }

  #finished(need: Need | undefined): Need | undefined {
    if (need?.requirement.kind === 'callback') return inputOf(need.requirement.callee) && need;
    if (need?.requirement.kind !== 'guard') return need;
    const { requirement, condition, chain } = need;
    // Each round of a recursion would state the same guards again.
    const isRepeated = chain !== undefined && requirement.guard.holder === this.maker.owner;
    if (isRepeated || !testsOf(condition).some(({ isOpen }) => isOpen)) return undefined;
    const manner =
      requirement.guard.manner === 'throws' && need.throwing === 'rejects' ? 'rejects' : requirement.guard.manner;
    return chain
      ? need
      : { ...need, requirement: { kind: 'guard', guard: { ...requirement.guard, manner, condition } } };
  }

  addSites(): void {
    const { flow, owner } = this.maker;
    const chosen = new Set<ts.Node>();
    for (const { application } of this.#inflows.passings) {
      const checks = this.#isWanted(application.node) ? statedChecksAt(this.source, application) : [];
      this.#addChecks(application, checks, false);
      if (checks.length > 0) for (const argument of application.args) chosen.add(argument);
    }
    const isOpen = (node: ts.Node): boolean => this.#isWanted(node) && !chosen.has(node);
    for (const site of findSites(this.source.catalogue, owner, true))
      if (site.kind !== 'application' && site.node !== owner && isWithin(site.node, owner))
        this.#addAt(site.node, () => requiredBySite(flow, site, isOpen));
  }

  addGuard(node: ts.Node, form: GuardForm): void {
    const { flow, owner } = this.maker;
    this.#addAt(node, () =>
      requiredByGuard(flow, node, form, owner, (value) => inputOf(this.maker.termOf(value)) !== undefined),
    );
  }

  /** A call of a function that the caller has passed. */
  addCallback({ application, plain: { callee: inputs } }: Passing): void {
    const { node, callee: written, form } = application;
    const callee = unwrap(written);
    if ((inputs & this.wanted) === 0 || form === 'setter' || (!ts.isIdentifier(callee) && form !== 'direct')) return;
    const declaration = ts.isIdentifier(callee) ? declarationOf(this.#project.checker, callee) : undefined;
    const variable = isVariableDeclaration(declaration) ? variableOf(this.#project.checker, declaration) : undefined;
    const key = isAccess(callee) ? accessedKey(callee) : undefined;
    if ((!variable && key === undefined) || !isGenuine(this.#project, application)) return;
    this.#addAt(node, () =>
      (arrivalsAt(this.maker.flow, application) ?? []).flatMap(
        ({ moment, operands: { given, receiver }, isSure }): Requiring[] => {
          const value = variable ? moment.variable(variable) : receiver && moment.property(receiver, key ?? '');
          const isLater = form === 'timer' || form === 'then';
          const circumstances = {
            isSure,
            isDeferred: isLater,
            throwing: isLater ? 'detached' : 'throws',
            isWarnedOf: false,
          } as const;
          const chain = { node, name: 'its callback', next: undefined };
          return value && given.length > 0
            ? [
                {
                  ...circumstances,
                  requirement: { kind: 'callback', callee: value, args: given },
                  moment,
                  place: node,
                  source: node,
                  chain,
                },
              ]
            : [];
        },
      ),
    );
  }

  addCall(passing: Passing): void {
    const { application, args: flowing, plain, callee: inputs, isDetached } = passing;
    const args = (this.kind === 'callback' ? plain.args : flowing).map((each) => each & this.wanted);
    const { node } = application;
    const wantsAmbient = (): boolean => (inputs & this.wanted) !== 0;
    if (
      this.list.isFull ||
      (!args.some(Boolean) && !wantsAmbient()) ||
      (this.kind === 'guard' && (isDetached || guardAt(this.#project, node)))
    )
      return;
    const { checks, callees } = checksAt(
      this.source,
      application,
      this.kind,
      (at) => Boolean(args[at]) && followedInto(this.#project.checker, passing, at) !== 0,
      wantsAmbient,
    );
    const isPassed = (input: Input): boolean =>
      typeof input.root !== 'number' ||
      input.isRest === true ||
      (args.some(Boolean) && (!isPositional(application) || Boolean(args[input.root])));
    const open = checks.filter(
      ({ need, through, callee }) =>
        through !== undefined || callee.bound.length > 0 || inputsOfNeed(need).some(isPassed),
    );
    this.#addChecks(application, open, callees?.length === 1);
  }

  /** `isAlone` says that the application can call no other function. */
  #addChecks(application: Application, checks: readonly Check<Candidate>[], isAlone: boolean): void {
    if (checks.length === 0) return;
    this.#addAt(application.node, () => {
      const { flow } = this.maker;
      const atCall = arrivalsAt(flow, application) ?? [];
      const arrivalsFor = memoize(({ expression }: Candidate) =>
        isAlone ? atCall : atCall.flatMap((each) => choosing(flow, application, expression, each)),
      );
      return checks.flatMap((check) => {
        const arrivals = arrivalsFor(check.callee);
        if (!this.list.afford(sizeOf(check.need) * arrivals.length)) return [];
        const all = arrivals.map((arrival) => assessNeed(meetCheck(this.#project, check, application, arrival)));
        // A call of one of several functions is no more than possible where it stands.
        const verdict = arrivals.some(({ others }) => others) ? undefined : overArrivals(all)?.verdict;
        return all.flatMap((each, at) => {
          if (!each || verdict === 'violation') return [];
          const requiring = requiredByCall(each.encounter, application, check.callee.name);
          const onward = [...(requiring.onward ?? []), arrivals[at]?.others ?? []].flat();
          return { ...requiring, onward, isWarnedOf: requiring.isWarnedOf || verdict === 'possible' };
        });
      });
    });
  }
}

export function readNeeds(source: NeedSource, maker: NeedMaker, kind: NeedKind, wanted: Inputs): Need[] {
  const { owner } = maker;
  const { context, takesShortcuts } = source.catalogue;
  // A generator's body does not run when it is called. A function that always throws is meant to, or is not written yet.
  if (owner.asteriskToken || alwaysThrows(owner.body, (call) => isWayToThrow(context, call))) return [];
  const finder = new NeedFinder(source, maker, kind, wanted);
  const { exits, passings } = inflowsOf(owner);
  if (kind === 'contract' && (!takesShortcuts || (source.reachabilityOf(kind).ownEndsOf(owner) & wanted) !== 0))
    finder.addSites();
  const guards =
    kind === 'guard'
      ? exits.flatMap(([node, inputs]) => (inputs & wanted && guardAt(context, node) ? [node] : []))
      : [];
  // In the order of the code, so that of two guards that a call fails, the one that throws comes first.
  const places = [
    ...guards.map((node) => ({ node, passing: undefined })),
    ...passings.map((passing) => ({ node: passing.application.node, passing })),
  ];
  for (const { node, passing } of places.sort((a, b) => a.node.end - b.node.end)) {
    const form = passing ? undefined : guardAt(context, node);
    if (form) finder.addGuard(node, form);
    if (passing && kind === 'callback') finder.addCallback(passing);
    if (passing) finder.addCall(passing);
  }
  return finder.list.needs;
}
