/** Takes apart a value that is not written out, by its type, to find the parts that have to keep contracts. */
import ts from 'typescript';
import { LIMITS } from '../program/limits.js';
import { remember } from '../program/memo.js';
import { isArrayType, isOpenType } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { spend, withBudget } from '../declared/shapes/budget.js';
import { moveFrom, shapeOfExpression } from '../declared/shapes/expressions.js';
import { itemTypeOf } from '../declared/shapes/iterables.js';
import { shapeOfNames, slotCountOf } from '../declared/shapes/keys.js';
import { allOf, AWAITED, beyond, FREE, partsOf, type Move, type Shape } from '../declared/shapes/shape.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { contractsFor, objectTypesIn, typesAfter } from '../declared/shapes/unions.js';
import { demandAfter, type Demand, type Obligation } from './site.js';
import { layoutOf, positionsBetween } from './tuples.js';

/** The part of the value that has been reached. */
interface Part {
  readonly path: readonly Move[];
  readonly type: ts.Type;
  /** What its own declarations guarantee, and so needs no check. */
  readonly known: Shape;
}

/** Some contract within a type, to name when a value is too complex to be held against all of them. */
function nearestContracts(checker: ts.TypeChecker, whole: Demand): Demand | undefined {
  const queue = [whole];
  let found: Demand | undefined;
  withBudget(checker, () => {
    for (const demand of queue) {
      spend(checker, LIMITS.unionSteps / LIMITS.objectParts);
      if (demand.shape.contracts().length > 0) return void (found = demand);
      const moves: Move[] = [...demand.shape.names(), ELEMENT];
      queue.push(...moves.map((move) => demandAfter(demand, move)).filter(({ shape }) => shape !== FREE));
    }
  });
  return found;
}

export class ObjectParts {
  readonly #obligations: Obligation[] = [];
  readonly #visited = new Map<Shape, Set<ts.Type>>();
  readonly #checker: ts.TypeChecker;
  #partsLeft: number = LIMITS.objectParts;
  #isCutShort = false;

  constructor(
    readonly catalogue: Catalogue,
    readonly node: ts.Expression,
    readonly observed: ts.Node,
    readonly seeksUnproven: boolean,
  ) {
    this.#checker = catalogue.context.checker;
  }

  get #whole(): Part {
    return {
      path: [],
      type: this.#checker.getTypeAtLocation(this.node),
      known: shapeOfExpression(this.catalogue, this.node),
    };
  }

  /** The obligations of all that it holds. */
  within(demand: Demand): Obligation[] {
    return this.#collect(demand, () => this.#enter(this.#whole, demand));
  }

  /** The obligations of one thing that it holds, of which `demand` speaks. */
  at(move: Move, demand: Demand): Obligation[] {
    return this.#collect(demand, () => this.#move(this.#whole, move, () => demand, move === ELEMENT));
  }

  #collect(demand: Demand, descend: () => void): Obligation[] {
    const isDone = withBudget(this.#checker, descend) && !this.#isCutShort;
    const unchecked = isDone || !this.seeksUnproven ? undefined : nearestContracts(this.#checker, demand);
    if (!unchecked) return this.#obligations;
    const { node, observed } = this;
    const contracts = unchecked.shape.contracts();
    return [...this.#obligations, { node, observed, path: [], contracts, target: unchecked.target, isAbandoned: true }];
  }

  /** A recursive type comes round to the same shape again. */
  #isFirstVisit(shape: Shape, type: ts.Type): boolean {
    const visits = partsOf(shape).map((part) => remember(this.#visited, part, () => new Set<ts.Type>()));
    const isFirst = visits.some((types) => !types.has(type));
    for (const types of visits) types.add(type);
    return isFirst;
  }

  /** The positions at which an array meets the rest of a tuple, if that demands more than its other elements do. */
  #movesIntoRest(shape: Shape, type: ts.Type): Move[] {
    const first = slotCountOf(shape);
    if (first === 0 || !isArrayType(this.#checker, type) || shapeOfNames(shape, [String(first)]) === FREE) return [];
    const { required, others } = layoutOf(this.#checker, type);
    if (others !== undefined) return positionsBetween(first, required).map(String);
    return required > first ? positionsBetween(first, required - 1).map(String) : [];
  }

  #movesInto(shape: Shape, type: ts.Type): Move[] {
    const checker = this.#checker;
    if (type.getProperty('then') && checker.getAwaitedType(type) !== type) return [AWAITED];
    if (shape.move(ELEMENT, type) === FREE) return [...shape.names()];
    const isArray = objectTypesIn(checker, type).some((each) => isArrayType(checker, each));
    // An index signature speaks of every property.
    const own = isArray
      ? []
      : objectTypesIn(checker, type)
          .flatMap((each) => each.getProperties())
          .filter(({ flags }) => !(flags & ts.SymbolFlags.Method));
    const names = new Set([...shape.names(), ...own.map(({ name }) => name)]);
    return [...names, ELEMENT];
  }

  #enter(part: Part, { shape: demanded, target }: Demand): void {
    const { type, known, path } = part;
    const shape = beyond(demanded, known);
    spend(this.#checker, partsOf(shape).length);
    if (objectTypesIn(this.#checker, type).length === 0 || !this.#isFirstVisit(shape, type)) return;
    // Of a value of type `any`, one unproven contract is all that there is to say.
    const isDone = (): boolean => isOpenType(type) && (!this.seeksUnproven || this.#obligations.length > 0);
    for (const move of isDone() ? [] : [...this.#movesInto(shape, type), ...this.#movesIntoRest(shape, type)]) {
      if (isDone()) return;
      if (path.length >= LIMITS.objectDepth || this.#partsLeft-- <= 0) this.#isCutShort = true;
      else this.#move(part, move, () => demandAfter({ shape, target }, move, type));
    }
  }

  #move(from: Part, move: Move, demandOf: () => Demand, isSpread = false): void {
    const { node, observed, catalogue } = this;
    const checker = this.#checker;
    // A `Set` that is spread gives its items. Elsewhere they are compared as a part of its type.
    const item = isSpread ? itemTypeOf(catalogue.context.program, from.type) : undefined;
    const types = item ? [item] : typesAfter(checker, from.type, move);
    const { shape: demanded, target } = types.length > 0 ? demandOf() : { shape: FREE, target: undefined };
    if (demanded === FREE || !target) return;
    const known = moveFrom(checker, from.known, from.type, move);
    const shape = beyond(demanded, known);
    const path: Move[] = [...from.path, move];
    const contracts = [...new Set(types.flatMap((type) => contractsFor(checker, shape, type)))];
    if (contracts.length > 0) this.#obligations.push({ node, observed, path, contracts, target });
    for (const type of types)
      this.#enter({ path, type, known: allOf([known, shapeOfType(catalogue, type)]) }, { shape, target });
  }
}
