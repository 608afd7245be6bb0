/** Turns the hazards of functions into guards, by finding out what their calls do. */
import ts from 'typescript';
import { attempt, LIMITS } from '../../program/limits.js';
import { once, remember } from '../../program/memo.js';
import type { Project } from '../../program/project.js';
import { hasBody, isAsync, type Call, type FunctionWithBody } from '../../program/syntax.js';
import { originAt } from '../origins.js';
import { failureByName, isAssertion, isDeclaredToAssert, whenFalsy } from './assertions.js';
import { calleeAt } from './callees.js';
import { candidatesAt } from './candidates.js';
import { alwaysThrows } from './control.js';
import { checkOf, type Condition, type Guard } from './guard.js';
import { argumentsOf, isWaitedFor, type Handover } from './handovers.js';
import { hazardsOf, isInPlaceOfThrow, type Hazard } from './hazards.js';
import { isRejection, throwsAt } from './throwers.js';
import { Substitution } from './substitution.js';

function isCertain(guard: Guard): boolean {
  return guard.isCertain();
}

/** Reads guards through a fixed number of wrappers, so that an answer never depends on which call asked first. */
export class GuardReader {
  readonly #project: Project;
  /** For the functions that these call. */
  readonly #next: GuardReader | undefined;
  readonly #guards = new Map<FunctionWithBody, readonly Guard[]>();
  readonly #byCandidates = new WeakMap<readonly ts.Node[], readonly Guard[]>();

  constructor(project: Project, wrappers: number = LIMITS.helperDepth) {
    this.#project = project;
    this.#next = wrappers > 0 ? new GuardReader(project, wrappers - 1) : undefined;
  }

  ofFunction(owner: FunctionWithBody): Guard[] {
    return this.#suspectedOf(owner).filter(isCertain);
  }

  ofCall(node: Handover): Guard[] {
    const callee = this.ofCandidates(node).length > 0 ? calleeAt(this.#project, node) : undefined;
    const guards = callee ? this.ofFunction(callee.body) : [];
    return guards.length > 0 && callee?.isCertain() ? guards : [];
  }

  /** Those of all the functions that the callee could be, going by its name. */
  ofCandidates(node: Handover): readonly Guard[] {
    const candidates = candidatesAt(this.#project, node);
    return remember(this.#byCandidates, candidates, () =>
      candidates.filter(hasBody).flatMap((body) => this.#suspectedOf(body)),
    );
  }

  /** Those that a function has, and those that it would have if its callees were the ones that their names suggest. */
  #suspectedOf(owner: FunctionWithBody): readonly Guard[] {
    return remember(this.#guards, owner, () => attempt(() => this.#read(owner), []));
  }

  #suspectedOfCall(node: Handover): Guard[] {
    if (this.ofCandidates(node).length > LIMITS.guards) return this.ofCall(node);
    const callee = once(() => calleeAt(this.#project, node));
    return candidatesAt(this.#project, node)
      .filter(hasBody)
      .flatMap((body) => {
        const isCalled = once(() => callee()?.body === body && callee()?.isCertain() === true);
        return this.#suspectedOf(body).map((guard) => ({ ...guard, isCertain: () => isCalled() && guard.isCertain() }));
      });
  }

  #read(owner: FunctionWithBody): Guard[] {
    const guards = hazardsOf(owner)
      .flatMap((hazard) => this.#guardsAt(hazard, owner))
      // Each round of a recursion would state the same guards again.
      .filter(({ holder, isPassedOn }) => !(isPassedOn && holder === owner))
      .filter(checkOf);
    // A function that always throws is meant to, or is not written yet.
    if (guards.length === 0 || alwaysThrows(owner.body, (call) => throwsAt(this.#project, call))) return [];
    return (guards.length > LIMITS.guards ? guards.filter(isCertain).slice(0, LIMITS.guards) : guards).map((guard) =>
      guard.manner === 'throws' && isAsync(owner) ? { ...guard, manner: 'rejects' } : guard,
    );
  }

  #guardsAt(hazard: Hazard, holder: FunctionWithBody): Guard[] {
    const { node, conditions } = hazard;
    const guard = (manner: Guard['manner'], ...own: Condition[]): Guard[] => [
      {
        conditions: [...conditions, ...own],
        manner,
        holder,
        isPassedOn: false,
        isCertain: () => true,
        origin: originAt('guards', 'guard', node.getSourceFile(), node.getStart()),
      },
    ];
    if (ts.isThrowStatement(node)) return guard('throws');
    if (!ts.isCallExpression(node)) return this.#passedOn(hazard, node);
    if (isInPlaceOfThrow(node) && throwsAt(this.#project, node)) return guard(isRejection(node) ? 'rejects' : 'throws');
    const failure = this.#failureOfAssertion(hazard, node);
    return failure ? guard('asserts', failure) : this.#passedOn(hazard, node);
  }

  #failureOfAssertion({ scope }: Hazard, call: Call): Condition | undefined {
    const isOwn = (): boolean =>
      this.#next?.ofCandidates(call).some(isAssertion) === true && this.#next.ofCall(call).some(isAssertion);
    const known = failureByName(this.#project, call, scope);
    return known ?? (isDeclaredToAssert(this.#project, call) || isOwn() ? whenFalsy(call, scope) : undefined);
  }

  /** The guards of a callee, retold in terms of its wrapper's arguments. */
  #passedOn({ scope, conditions }: Hazard, node: Handover): Guard[] {
    const suspected = this.#next && this.#next.ofCandidates(node).length > 0 ? this.#next.#suspectedOfCall(node) : [];
    const guards = suspected.filter(({ manner }) => manner !== 'rejects' || isWaitedFor(node));
    if (guards.length === 0) return [];
    const substitution = new Substitution(scope.passing(argumentsOf(node)));
    const retell = (condition: Condition): Condition => ({
      ...condition,
      formula: substitution.ofFormula(condition.formula),
    });
    // If the wrapper's own constants decide it, the fault is the wrapper's.
    return guards
      .map((guard) => ({ ...guard, conditions: guard.conditions.map(retell) }))
      .filter(checkOf)
      .map((guard) => ({ ...guard, conditions: [...conditions, ...guard.conditions], isPassedOn: true }));
  }
}
