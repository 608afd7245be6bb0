/** Says what has to hold at a site, at a guard and at a call, at each arrival there. */
import ts from 'typescript';
import type { Operand } from '../contracts/relation.js';
import { quote } from '../contracts/wording.js';
import { arrivalsAtRelation } from '../flow/assessment/bindings.js';
import { assessObligation } from '../flow/assessment/obligations.js';
import { assessRelation, type Arrival } from '../flow/assessment/relations.js';
import { assess } from '../flow/assessment/values.js';
import type { Value } from '../flow/domain.js';
import type { Flow } from '../flow/flow.js';
import { branchOn } from '../flow/interpreter/conditions.js';
import { DEAD, isDead } from '../flow/state.js';
import type { Application } from '../program/applications.js';
import { handlersOf, isWaitedFor } from '../program/control.js';
import type { FunctionWithBody } from '../program/syntax.js';
import type { Obligation, PostconditionSite, PreconditionSite, Site, Target } from '../sites/site.js';
import type { Encounter } from './encounter.js';
import type { GuardForm } from './guards.js';
import type { Requiring } from './need-maker.js';
import type { Link } from './need.js';

const IN_PLACE = { isSure: true, isDeferred: false, throwing: 'throws', isWarnedOf: false } as const;

function linkTo(node: ts.Node, { path, owner }: Target): Link {
  return { node, name: owner ?? quote(path), next: undefined };
}

/** `isWarnedOf` is whether the site is `possible`. Undefined if its function was too much to analyse. */
export function requiredByObligation(
  flow: Flow,
  obligation: Obligation,
  isSure: boolean,
  isWarnedOf: boolean,
): Requiring[] | undefined {
  const { node, observed, path, contracts, target } = obligation;
  const declared = flow.declarations.of(node);
  return flow.observe(observed)?.flatMap(({ moment, value: subject }) => {
    if (assess(moment, subject, path, contracts, declared).broken.length === 0) return [];
    const requirement = { kind: 'value', subject, path, contracts, target } as const;
    return {
      ...IN_PLACE,
      isSure,
      isWarnedOf,
      requirement,
      moment,
      place: node,
      source: node,
      chain: linkTo(node, target),
    };
  });
}

export function requiredByRelation(
  site: PreconditionSite | PostconditionSite,
  arrivals: readonly Arrival[],
  isWarnedOf: boolean,
): Requiring[] {
  const { node, relation } = site;
  const name = site.kind === 'precondition' ? site.invocation.name : `the result of ${site.name}`;
  const isMentioned = (operand: Operand): boolean => relation.mentions.some((each) => each.operand === operand);
  return arrivals.flatMap(({ moment, bindings }) => {
    if (!assessRelation(relation, [{ moment, bindings }])) return [];
    const operands = {
      ...bindings,
      given: bindings.given.map((value, at) => (isMentioned(at) ? value : moment.constant(undefined))),
      receiver: isMentioned('this') ? bindings.receiver : undefined,
    };
    const requirement = { kind: 'relation', relation, operands } as const;
    return {
      ...IN_PLACE,
      isWarnedOf,
      requirement,
      moment,
      place: node,
      source: node,
      chain: { node, name, next: undefined },
    };
  });
}

/** What is left to the callers of a site's function. A fault that needs no caller is reported where it stands. */
export function requiredBySite(flow: Flow, site: Site, isOpen: (node: ts.Node) => boolean): Requiring[] {
  if (site.kind === 'precondition' || site.kind === 'postcondition') {
    const arrivals = isOpen(site.node) || site.kind === 'postcondition' ? arrivalsAtRelation(flow, site) : undefined;
    const verdict = arrivals && assessRelation(site.relation, arrivals)?.verdict;
    return arrivals && verdict && verdict !== 'violation'
      ? requiredByRelation(site, arrivals, verdict === 'possible')
      : [];
  }
  if (site.kind !== 'value' || site.certainty === 'unknown' || site.certainty === 'cast') return [];
  return site.obligations.flatMap((obligation) => {
    const assessment =
      isOpen(obligation.node) && !obligation.isAbandoned ? assessObligation(flow, obligation) : undefined;
    if (!assessment?.mayKeep || assessment.broken.length === 0) return [];
    return requiredByObligation(flow, obligation, site.certainty === 'full', assessment.witness !== undefined) ?? [];
  });
}

/** `isInput` tells the values that the caller passed. To throw one of those is what the caller asked for. */
export function requiredByGuard(
  flow: Flow,
  node: ts.Node,
  form: GuardForm,
  holder: FunctionWithBody,
  isInput: (value: Value) => boolean,
): Requiring[] {
  const { manner } = form;
  // The condition is filled in once it is known.
  const requirement = { kind: 'guard', guard: { node, holder, manner, condition: 'reaches' } } as const;
  const throwing = manner === 'rejects' ? 'rejects' : 'throws';
  return (flow.observe(node, ts.isThrowStatement(node) ? 'value' : 'operands') ?? []).flatMap(
    ({ moment, value, operands }) => {
      const requiring = {
        ...IN_PLACE,
        throwing,
        requirement,
        moment,
        place: node,
        source: node,
        chain: undefined,
      } as const;
      if (form.manner !== 'asserts')
        return isInput(form.manner === 'rejects' ? (operands?.given[0] ?? value) : value) ? [] : requiring;
      const run = moment.run();
      const passing = form.passing(run, operands?.given ?? []);
      const { whenTrue, whenFalse } = passing ? branchOn(run, passing, node) : { whenTrue: DEAD, whenFalse: DEAD };
      return whenFalse.reach === 'alive' && !isDead(whenTrue)
        ? { ...requiring, moment: moment.with(whenFalse), onward: [whenTrue.path] }
        : [];
    },
  );
}

/** What a call leaves open of its callee's need. `step` is that call. */
export function requiredByCall(met: Encounter, { node, form }: Application, name: string): Requiring {
  const { need, requirement, reaches, misses, throws, isSure } = met;
  const isLater = form === 'timer' || form === 'then' || form === 'element';
  const isLost = need.throwing === 'rejects' && !isWaitedFor(node);
  const isCaught = handlersOf(node).length > 0 && !isDead(throws);
  return {
    requirement,
    moment: reaches,
    place: node,
    source: need.source,
    chain: { node, name, next: need.chain },
    onward: [...misses.map(({ state }) => state.path), ...(isCaught ? [throws.path] : [])],
    isSure,
    isDeferred: need.isDeferred || isLater,
    throwing: isLater || isLost ? 'detached' : need.throwing,
    isWarnedOf: need.isWarnedOf,
    mayThrowFirst: need.mayThrowFirst,
  };
}
