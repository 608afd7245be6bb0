/**
 * Tells from names alone whether an input of a function can reach a site, a guard or a call of it. Most cannot, and their
 * calls need neither a type nor a summary. "Yes" only ever means "take a look".
 */
import ts from 'typescript';
import { relevanceOf } from '../declared/relevance/index.js';
import type { Application } from '../program/applications.js';
import { calleesOf } from '../program/callees.js';
import { attempt } from '../program/giving-up.js';
import { memoize, once, remember } from '../program/memo.js';
import { Namesakes } from '../program/namesakes.js';
import { membersNamed } from '../program/outline.js';
import type { Project } from '../program/project.js';
import { declarationOf } from '../program/symbols.js';
import {
  hasBody,
  isFreshObject,
  isFunctionValue,
  isInJavaScript,
  lastName,
  parametersOf,
  type FunctionWithBody,
} from '../program/syntax.js';
import { valuesAt } from '../program/types.js';
import { canBeSite, valuesAtSite } from '../sites/index.js';
import type { Catalogue } from '../sources/catalogue.js';
import { subjectOf } from '../sources/subjects.js';
import { isOfKinds } from '../values/index.js';
import { guardAt } from './guards.js';
import { ALL_INPUTS, AMBIENT, bitOf, inflowsOf, type Inputs, type Passing } from './inflows.js';
import type { NeedKind } from './need.js';

/** One input of one function, or of all the functions that a callee could be. */
interface Point {
  readonly functions: readonly FunctionWithBody[];
  /** The position of an argument. */
  readonly input: number | 'ambient';
}

const bodiesOf = memoize(
  (project: Project) =>
    new Namesakes(project, { inDeclaration: (node) => (hasBody(node) && !ts.isAccessor(node) ? node : undefined) }),
);
const settersAmong = memoize((members: readonly ts.Node[]) => members.filter(hasBody).filter(ts.isSetAccessor));
export const alone = memoize((owner: FunctionWithBody) => [owner]);

/** Callees of one name mostly get the very same list. */
export function namesakesOf(
  project: Project,
  { form, callee }: Pick<Application, 'form' | 'callee'>,
): readonly FunctionWithBody[] {
  if (form === 'setter') return settersAmong(membersNamed(project.program, lastName(callee) ?? ''));
  // The flow analysis goes through such a callback where it is written.
  return form === 'visit' && isFunctionValue(callee) ? [] : bodiesOf(project).of(callee);
}

const mostParameters = memoize((functions: readonly FunctionWithBody[]) =>
  functions.reduce((most, each) => Math.max(most, parametersOf(each).length), 0),
);

/** One past the last position at which a call with no type error can leave out an argument. */
const endOfOptional = memoize((functions: readonly FunctionWithBody[]) =>
  functions.reduce((most, each) => {
    const isOptional = ({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration): boolean =>
      (questionToken ?? initializer ?? dotDotDotToken) !== undefined || isInJavaScript(each);
    return Math.max(most, parametersOf(each).findLastIndex(isOptional) + 1);
  }, 0),
);

/** The positions at which an argument may arrive. */
function positionsOf({ form, args }: Application, at: number, functions: readonly FunctionWithBody[]): number[] {
  const isLoose = form === 'apply' || args.slice(0, at + 1).some(ts.isSpreadElement);
  return isLoose ? Array.from({ length: mostParameters(functions) }, (_, position) => position) : [at];
}

/**
 * The inputs that are followed into an argument. An object is followed only as it was given: one from deep within an
 * input, as in a walk over a tree, leads to much code and is seldom known to any caller.
 */
export function followedInto(checker: ts.TypeChecker, { application, args, plain }: Passing, at: number): Inputs {
  const [argument, inputs = 0] = [application.args[at], args[at]];
  const isPlain =
    !argument ||
    inputs === 0 ||
    plain.args[at] !== 0 ||
    isFreshObject(argument) ||
    ts.isJsxAttributes(argument) ||
    ts.isSpreadElement(argument);
  return isPlain || !isOfKinds(valuesAt(checker, argument), 'object', 'function', 'undefined', 'null') ? inputs : 0;
}

function mayBeContractedFunction(catalogue: Catalogue, value: ts.Expression): boolean {
  const relevance = relevanceOf(catalogue);
  if (!relevance.hasOwnContracts || !ts.isIdentifier(value)) return false;
  const declaration = declarationOf(catalogue.context.checker, value);
  return declaration !== undefined && !ts.isParameter(declaration) && subjectOf(declaration)?.kind === 'function';
}

export class Reachability {
  readonly #catalogue: Catalogue;
  readonly #kind: NeedKind;
  readonly #points = new Map<readonly FunctionWithBody[], Map<Point['input'], Point>>();
  readonly #answers = new Map<Point, boolean>();
  readonly #ends = new Map<FunctionWithBody, Inputs>();

  constructor(
    catalogue: Catalogue,
    kind: NeedKind,
    readonly isUsed = catalogue.takesShortcuts,
    readonly byName?: Reachability,
  ) {
    this.#catalogue = catalogue;
    this.#kind = kind;
  }

  /** The inputs that can, of those that get an argument which `isWanted` accepts. One that is left out counts too. */
  fromArguments(
    application: Application,
    isWanted: (at: number) => boolean,
    functions: readonly FunctionWithBody[],
  ): Inputs {
    if (!this.isUsed) return ALL_INPUTS;
    const count = functions.length > 0 ? Math.max(application.args.length, endOfOptional(functions)) : 0;
    let found = 0;
    for (let at = 0; at < count; at++) {
      const positions = positionsOf(application, at, functions);
      // A search by names is cheap and an exact one is not, while `isWanted` lies between.
      const isOpen = (reachability: Reachability): boolean =>
        positions.some((position) => reachability.from(functions, position));
      if (isOpen(this.byName ?? this) && isWanted(at) && isOpen(this))
        found = positions.reduce((all, position) => all | bitOf(position), found);
    }
    return found;
  }

  /** The same search, with each callee resolved. It takes types, so ask it second. */
  readonly exact = once((): Reachability => new Reachability(this.#catalogue, this.#kind, this.isUsed, this));

  fromAny(owner: FunctionWithBody): boolean {
    const inputs = [...parametersOf(owner).keys(), 'ambient' as const];
    return inputs.some((input) => this.from(alone(owner), input));
  }

  from(functions: readonly FunctionWithBody[], input: Point['input']): boolean {
    if (!this.isUsed) return true;
    const start = this.#pointOf(functions, input);
    return this.#answers.get(start) ?? attempt(() => this.#search(start), true);
  }

  #pointOf(functions: readonly FunctionWithBody[], input: Point['input']): Point {
    const points = remember(this.#points, functions, () => new Map<Point['input'], Point>());
    return remember(points, input, () => ({ functions, input }));
  }

  #search(start: Point): boolean {
    const cameFrom = new Map<Point, Point | undefined>([[start, undefined]]);
    for (const point of cameFrom.keys()) {
      const known = this.#answers.get(point);
      if (known === false) continue;
      if (known ?? this.#isEnd(point)) {
        for (let each: Point | undefined = point; each; each = cameFrom.get(each)) this.#answers.set(each, true);
        return true;
      }
      for (const next of this.#successorsOf(point)) if (!cameFrom.has(next)) cameFrom.set(next, point);
    }
    for (const point of cameFrom.keys()) this.#answers.set(point, false);
    return false;
  }

  #isEnd({ functions: [only, another], input }: Point): boolean {
    return (
      only !== undefined && !another && (this.ownEndsOf(only) & (input === 'ambient' ? AMBIENT : bitOf(input))) !== 0
    );
  }

  #successorsOf({ functions, input }: Point): Point[] {
    const [only, another] = functions;
    if (!only || another) return functions.map((each) => this.#pointOf(alone(each), input));
    const bit = input === 'ambient' ? AMBIENT : bitOf(input);
    return inflowsOf(only).passings.flatMap((passing) => {
      const { application, args, callee, plain, isDetached } = passing;
      if (isDetached && this.#kind === 'guard') return [];
      const places = (this.#kind === 'callback' ? plain.args : args).flatMap((inputs, at) => (inputs & bit ? at : []));
      const isAmbient = this.#kind !== 'callback' && (callee & bit) !== 0;
      const namesakes = places.length > 0 || isAmbient ? this.#calleesAt(application) : [];
      if (namesakes.length === 0) return [];
      const followed = this.byName
        ? places.filter((at) => followedInto(this.#catalogue.context.checker, passing, at) !== 0)
        : places;
      const positions = followed.flatMap((at) => positionsOf(application, at, namesakes));
      return [...positions, ...(isAmbient ? ['ambient' as const] : [])].map((each) => this.#pointOf(namesakes, each));
    });
  }

  /** Where the names leave it open, an exact search asks which function is called. */
  #calleesAt(application: Application): readonly FunctionWithBody[] {
    const { context } = this.#catalogue;
    const namesakes = namesakesOf(context, application);
    if (
      !this.byName ||
      (!this.byName.fromArguments(application, () => true, namesakes) && !this.byName.from(namesakes, 'ambient'))
    )
      return this.byName ? [] : namesakes;
    const bodies = calleesOf(context, application.callee).flatMap(({ body, bound, sureness }) =>
      body && sureness() !== 'unsure' ? [{ body, bound }] : [],
    );
    const [only, another] = bodies;
    return only && !another ? alone(only.body) : bodies.map(({ body }) => body);
  }

  /** The inputs that get to an end within the function's own body. */
  ownEndsOf(owner: FunctionWithBody): Inputs {
    if (this.byName) return this.byName.ownEndsOf(owner);
    return remember(this.#ends, owner, () => {
      const catalogue = this.#catalogue;
      const { nodes, unread, exits, passings } = inflowsOf(owner);
      switch (this.#kind) {
        case 'guard':
          return exits.reduce(
            (found, [node, inputs]) => (inputs & ~found && guardAt(catalogue.context, node) ? found | inputs : found),
            0,
          );
        case 'contract': {
          const inflows = inflowsOf(owner);
          const places = [...nodes.keys(), ...unread.keys(), ...(nodes.has(owner.body) ? [owner] : [])].filter(
            canBeSite,
          );
          const values = places.flatMap((node) => valuesAtSite(catalogue, node));
          // A function that is passed along may be called with the other arguments.
          const beside = passings.filter(({ application }) =>
            application.args.some((each) => mayBeContractedFunction(catalogue, each)),
          );
          return [...values.map((node) => inflows.inputsAt(node)), ...beside.flatMap(({ args }) => args)].reduce(
            (all, each) => all | each,
            0,
          );
        }
        case 'callback':
          return passings.reduce((found, { args, plain }) => (args.length > 0 ? found | plain.callee : found), 0);
      }
    });
  }
}
