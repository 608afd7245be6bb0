/**
 * Tells from names alone whether an input of a function can reach a site, a guard or a call of it. Most cannot, and their
 * calls need neither a type nor a summary. "Yes" only ever means "take a look".
 */
import ts from 'typescript';
import type { Application } from '../program/applications.js';
import { attempt } from '../program/giving-up.js';
import { memoize, remember } from '../program/memo.js';
import { Namesakes } from '../program/namesakes.js';
import { membersNamed } from '../program/outline.js';
import type { Project } from '../program/project.js';
import { hasBody, isFunctionValue, lastName, parametersOf, type FunctionWithBody } from '../program/syntax.js';
import { canBeSite, mayBeSite } from '../sites/index.js';
import type { Catalogue } from '../sources/catalogue.js';
import { guardAt } from './guards.js';
import { AMBIENT, bitOf, inflowsOf, type Inputs } from './inflows.js';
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
const alone = memoize((owner: FunctionWithBody) => [owner]);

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

/** The positions at which an argument may arrive. */
export function positionsOf({ form, args }: Application, at: number, functions: readonly FunctionWithBody[]): number[] {
  const isLoose = form === 'apply' || args.slice(0, at + 1).some(ts.isSpreadElement);
  return isLoose ? Array.from({ length: mostParameters(functions) }, (_, position) => position) : [at];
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
  ) {
    this.#catalogue = catalogue;
    this.#kind = kind;
  }

  /** Whether the arguments that `isWanted` accepts can. One that is left out counts too. */
  fromArguments(
    application: Application,
    isWanted: (at: number) => boolean,
    functions = namesakesOf(this.#catalogue.context, application),
  ): boolean {
    if (!this.isUsed) return true;
    const count = functions.length > 0 ? Math.max(application.args.length, mostParameters(functions)) : 0;
    for (let at = 0; at < count; at++)
      if (positionsOf(application, at, functions).some((position) => this.from(functions, position)) && isWanted(at))
        return true;
    return false;
  }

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
    return inflowsOf(only).passings.flatMap(({ application, args, callee }) => {
      const places = args.flatMap((inputs, at) => (inputs & bit ? at : []));
      const isAmbient = this.#kind === 'contract' && (callee & bit) !== 0;
      const namesakes = places.length > 0 || isAmbient ? namesakesOf(this.#catalogue.context, application) : [];
      if (namesakes.length === 0) return [];
      const positions = places.flatMap((at) => positionsOf(application, at, namesakes));
      return [...positions, ...(isAmbient ? ['ambient' as const] : [])].map((each) => this.#pointOf(namesakes, each));
    });
  }

  /** The inputs that get to an end within the function's own body. */
  ownEndsOf(owner: FunctionWithBody): Inputs {
    return remember(this.#ends, owner, () => {
      const catalogue = this.#catalogue;
      const { nodes, exits, passings } = inflowsOf(owner);
      const among = (places: Iterable<readonly [ts.Node, Inputs]>, isEnd: (node: ts.Node) => boolean): Inputs => {
        let found = 0;
        for (const [node, inputs] of places) if (inputs & ~found && isEnd(node)) found |= inputs;
        return found;
      };
      switch (this.#kind) {
        case 'guard':
          return among(exits, (node) => guardAt(catalogue.context, node) !== undefined);
        case 'contract': {
          const isSite = (node: ts.Node): boolean => canBeSite(node) && mayBeSite(catalogue, node);
          const isOwnSite = !ts.isBlock(owner.body) && isSite(owner);
          return among(nodes, isSite) | (isOwnSite ? (nodes.get(owner.body) ?? 0) : 0);
        }
        case 'callback':
          return passings.reduce((found, { args, callee }) => (args.length > 0 ? found | callee : found), 0);
      }
    });
  }
}
