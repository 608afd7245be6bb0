/** Turns the hazards of functions into guards, by finding out what their calls do. */
import ts from 'typescript';
import { attempt, LIMITS } from '../../program/limits.js';
import { remember } from '../../program/memo.js';
import { membersNamed } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { staticSymbolOf } from '../../program/symbols.js';
import {
  isAccess,
  isAsync,
  isCall,
  lastName,
  withWrappers,
  type Call,
  type FunctionWithBody,
} from '../../program/syntax.js';
import { originAt } from '../origins.js';
import { failureByName, isAssertion, isDeclaredToAssert, isFailure, isRejection } from './assertions.js';
import { mayAssertOrThrow, neverReturns, whenFalsy } from './assertions.js';
import { calleeAt, calleeDeclared } from './callees.js';
import { alwaysThrows } from './control.js';
import { checkOf, type Condition, type Guard } from './guard.js';
import { argumentsOf, calleeOf, type Handover } from './handovers.js';
import { hazardsOf, isInPlaceOfThrow, type Hazard } from './hazards.js';
import { Substitution } from './substitution.js';

/** Whether the rejection of a call's promise becomes that of the function around it. */
function isWaitedFor(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  return ts.isAwaitExpression(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** Reads guards through a fixed number of wrappers, so that an answer never depends on which call asked first. */
export class GuardReader {
  readonly #project: Project;
  /** For the functions that these call. */
  readonly #next: GuardReader | undefined;
  readonly #guards = new Map<FunctionWithBody, readonly Guard[]>();
  readonly #members = new Map<string, boolean>();

  constructor(project: Project, wrappers: number = LIMITS.helperDepth) {
    this.#project = project;
    this.#next = wrappers > 0 ? new GuardReader(project, wrappers - 1) : undefined;
  }

  ofFunction(owner: FunctionWithBody): readonly Guard[] {
    return remember(this.#guards, owner, () => attempt(() => this.#read(owner), []));
  }

  ofCall(node: Handover): readonly Guard[] {
    const callee = this.#mayMatter(node) ? calleeAt(this.#project, node) : undefined;
    const guards = callee ? this.ofFunction(callee.body) : [];
    return guards.length > 0 && callee?.isCertain() ? guards : [];
  }

  /** Finding a method takes the type of its object. That is spared if no member of its name checks anything. */
  #mayMatter(node: Handover): boolean {
    const { checker, program } = this.#project;
    const callee = calleeOf(node);
    if (!isAccess(callee) || staticSymbolOf(checker, callee)) return true;
    const name = lastName(callee) ?? '';
    const matters = (member: ts.Node): boolean => {
      if (ts.isSetAccessor(member) === isCall(node)) return false;
      const body = calleeDeclared(this.#project, member)?.body;
      return mayAssertOrThrow(member, body) || (body !== undefined && this.ofFunction(body).length > 0);
    };
    return remember(this.#members, isCall(node) ? name : `set ${name}`, () =>
      membersNamed(program, name).some(matters),
    );
  }

  #read(owner: FunctionWithBody): Guard[] {
    const guards = hazardsOf(owner)
      .flatMap((hazard) => this.#guardsAt(hazard, owner))
      .filter(checkOf);
    // A function that always throws is meant to, or is not written yet.
    if (guards.length === 0 || alwaysThrows(owner.body, (call) => this.#throwsAt(call))) return [];
    return guards
      .slice(0, LIMITS.guards)
      .map((guard) => (guard.manner === 'throws' && isAsync(owner) ? { ...guard, manner: 'rejects' } : guard));
  }

  #throwsAt(call: Call): boolean {
    const mayThrow = this.#next !== undefined && this.#next.#mayMatter(call);
    return isFailure(call) || isRejection(call) || (mayThrow && neverReturns(this.#project, call));
  }

  #guardsAt(hazard: Hazard, holder: FunctionWithBody): Guard[] {
    const { node, conditions } = hazard;
    const guard = (manner: Guard['manner'], ...own: Condition[]): Guard[] => [
      {
        conditions: [...conditions, ...own],
        manner,
        holder,
        isPassedOn: false,
        origin: originAt('guards', 'guard', node.getSourceFile(), node.getStart()),
      },
    ];
    if (ts.isThrowStatement(node)) return guard('throws');
    if (!ts.isCallExpression(node)) return this.#passedOn(hazard, node);
    if (isInPlaceOfThrow(node) && this.#throwsAt(node)) return guard(isRejection(node) ? 'rejects' : 'throws');
    const failure = this.#failureOfAssertion(hazard, node);
    return failure ? guard('asserts', failure) : this.#passedOn(hazard, node);
  }

  #failureOfAssertion({ scope }: Hazard, call: Call): Condition | undefined {
    const next = this.#next;
    const asserts = (): boolean =>
      next !== undefined &&
      next.#mayMatter(call) &&
      (isDeclaredToAssert(this.#project, call) || next.ofCall(call).some(isAssertion));
    return failureByName(this.#project, call, scope) ?? (asserts() ? whenFalsy(call, scope) : undefined);
  }

  /** The guards of a callee, retold in terms of its wrapper's arguments. */
  #passedOn({ scope, conditions }: Hazard, node: Handover): Guard[] {
    const guards = (this.#next?.ofCall(node) ?? []).filter(({ manner }) => manner !== 'rejects' || isWaitedFor(node));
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
