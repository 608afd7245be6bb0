/**
 * Where TypeScript checks that one type is assignable to another, this compares their contracts. What the value
 * plainly holds is left to the sites of values, which know more than its type; this goes where they cannot look: into
 * the results and parameters of functions, and into collections.
 */
import ts from 'typescript';
import { isCountedOn, type Contract, type Sourced } from '../../contracts/contract.js';
import type { Relation } from '../../contracts/relation.js';
import { OverBudget } from '../../program/giving-up.js';
import { LIMITS } from '../../program/limits.js';
import { remember } from '../../program/memo.js';
import { isStandard } from '../../program/symbols.js';
import { isArrayType, isOpenType } from '../../program/types.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { ELEMENT } from '../../sources/reading.js';
import { declaredParameters, type Signature } from '../../sources/subjects.js';
import { itemTypeOf, typeArgumentsOf } from './iterables.js';
import { shapeOfMember } from './members.js';
import {
  allOf,
  AWAITED,
  beyond,
  bindingsOf,
  FREE,
  isIndex,
  UNBOUND,
  type Bindings,
  type Move,
  type Shape,
} from './shape.js';
import { argumentOf, contractsOfCallable, restOf, type SignatureContracts } from './signatures.js';
import { shapeOfType } from './types.js';
import { canStandFor, contractsFor, objectTypesIn, typesAfter } from './unions.js';
import { shapeOfTypeNode } from './written.js';

/** One of the two types. */
export interface Side {
  readonly type: ts.Type;
  /** What is written, beyond what the checker's type tells. */
  readonly shape: Shape;
  /** For a function: the variables or properties whose tags speak of it. */
  readonly holders?: readonly ts.Node[] | undefined;
  /** For a method: the type arguments of its object. */
  readonly bindings?: Bindings;
  /** For a function: how many of its arguments are bound already. */
  readonly bound?: number;
}

/** One step from a value to a part of it. */
export type Turn =
  | { readonly kind: 'part'; readonly move: Move }
  | { readonly kind: 'item' }
  | { readonly kind: 'result'; readonly of: Signature }
  | { readonly kind: 'parameter'; readonly of: Signature; readonly position: number };

/** Contracts that one side counts on, and that the other does not state as such. It may still imply them. */
export type Gap = { readonly way: readonly Turn[] } & (
  | { readonly kind: 'value'; readonly contracts: readonly Sourced<Contract>[]; readonly supplier: Side }
  | { readonly kind: 'relation'; readonly relation: Sourced<Relation>; readonly isPrecondition: boolean }
);

/** A generic type can expand without end. Like the checker, this takes the deeper levels to be like the first. */
const MOST_NESTED = 2;

function hasSameEntries(a: Bindings, b: Bindings): boolean {
  return a.size === b.size && [...a].every(([symbol, { node }]) => b.get(symbol)?.node === node);
}

function bindingsOfSide({ shape, bindings = UNBOUND }: Side): Bindings {
  const all = new Map([...bindings, ...bindingsOf(shape)]);
  return all.size === 0 ? UNBOUND : all;
}

export class Comparison {
  readonly gaps: Gap[] = [];
  readonly #catalogue: Catalogue;
  readonly #checker: ts.TypeChecker;
  readonly #open: unknown[] = [];
  readonly #done = new Map<ts.Type, Set<ts.Type>>();
  #partsLeft: number = LIMITS.objectParts;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
    this.#checker = catalogue.context.checker;
  }

  #whole({ type, shape }: Side): Shape {
    return allOf([shape, shapeOfType(this.#catalogue, type)]);
  }

  /** A value of `from` is used as one of `to`. */
  compare(from: Side, to: Side, way: readonly Turn[]): void {
    const checker = this.#checker;
    const isPlainlyHeld = way.every(({ kind }) => kind === 'part');
    if (from.type.flags & ts.TypeFlags.Never) return;
    const demanded = beyond(this.#whole(to), this.#whole(from));
    const contracts = isPlainlyHeld ? [] : contractsFor(checker, demanded, from.type).filter(isCountedOn);
    if (contracts.length > 0) this.gaps.push({ kind: 'value', way, contracts, supplier: from });
    if (isOpenType(to.type) || (isOpenType(from.type) && isPlainlyHeld)) return;
    const wanted = objectTypesIn(checker, to.type);
    for (const given of objectTypesIn(checker, from.type)) {
      const fitting = wanted.includes(given)
        ? [given]
        : wanted.filter((each) => wanted.length === 1 || checker.isTypeAssignableTo(given, each));
      for (const type of fitting) this.#compareObjects({ ...from, type: given }, { ...to, type }, way);
      if (fitting.length === 0 && checker.isTypeAssignableTo(given, to.type))
        this.#compareSplit({ ...from, type: given }, to, way);
    }
  }

  /** `{ kind: 'a' | 'b' }` fits a union but none of its members, so it has to keep the contracts of each that it can be. */
  #compareSplit(from: Side, to: Side, way: readonly Turn[]): void {
    const checker = this.#checker;
    const members = objectTypesIn(checker, to.type).filter((each) => canStandFor(checker, from.type, each));
    const demanded = allOf(members.map((member) => shapeOfType(this.#catalogue, member)));
    for (const move of demanded.names())
      for (const type of typesAfter(checker, from.type, move)) {
        const supplier = this.#moved(from, move, type);
        const seenTo = allOf([supplier.shape, this.#whole(to).move(move, from.type)]);
        const contracts = contractsFor(checker, beyond(demanded.move(move), seenTo), type).filter(isCountedOn);
        if (contracts.length > 0)
          this.gaps.push({ kind: 'value', way: [...way, { kind: 'part', move }], contracts, supplier });
      }
  }

  /** Whether nothing but the checker's types is known, so that a second look at the same two can find nothing new. */
  #isBare(side: Side): boolean {
    return beyond(side.shape, shapeOfType(this.#catalogue, side.type)) === FREE && !side.bindings?.size;
  }

  #compareObjects(from: Side, to: Side, way: readonly Turn[]): void {
    const isFunction = from.type.getCallSignatures().length + from.type.getConstructSignatures().length > 0;
    const hasSameHolders = !isFunction || from.holders?.[0] === to.holders?.[0];
    const isSame = from.type === to.type && hasSameHolders && hasSameEntries(bindingsOfSide(from), bindingsOfSide(to));
    if (isSame && beyond(to.shape, this.#whole(from)) === FREE && beyond(from.shape, this.#whole(to)) === FREE) return;
    if (!isFunction && this.#isBare(from) && this.#isBare(to) && way.some(({ kind }) => kind !== 'part')) {
      const done = remember(this.#done, from.type, () => new Set<ts.Type>());
      if (done.has(to.type)) return;
      done.add(to.type);
    }
    const symbol = to.type.getSymbol();
    const isOfLanguage =
      symbol !== undefined && /^\p{Lu}/u.test(symbol.name) && isStandard(this.#catalogue.context.program, symbol);
    const identity = isOfLanguage ? to.type : (symbol ?? to.type);
    if (this.#open.filter((each) => each === identity).length >= MOST_NESTED + Number(isOfLanguage)) return;
    if (this.#partsLeft-- <= 0) throw new OverBudget('its type is too complex to analyse');
    this.#open.push(identity);
    if (isFunction) this.#compareFunctions(from, to, way);
    if (isOfLanguage || this.#checker.isTupleType(to.type)) this.#compareContents(from, to, way);
    else this.#compareMembers(from, to, way);
    this.#open.pop();
  }

  #moved(side: Side, move: Move, type: ts.Type): Side {
    return { type, shape: this.#whole(side).move(move, side.type) };
  }

  #compareAt(from: Side, to: Side, way: readonly Turn[], move: Move): void {
    for (const given of typesAfter(this.#checker, from.type, move))
      for (const wanted of typesAfter(this.#checker, to.type, move))
        this.compare(this.#moved(from, move, given), this.#moved(to, move, wanted), [...way, { kind: 'part', move }]);
  }

  #compareMembers(from: Side, to: Side, way: readonly Turn[]): void {
    const checker = this.#checker;
    const sideOf = (owner: Side, name: string): Side | undefined => {
      const property = owner.type.getProperty(name);
      const [type] = typesAfter(checker, owner.type, name);
      if (!type) return undefined;
      const isMethod = property !== undefined && (property.flags & ts.SymbolFlags.Method) !== 0;
      const holders = property?.declarations?.filter((node) => !ts.isFunctionLike(node));
      return { ...this.#moved(owner, name, type), holders, bindings: isMethod ? bindingsOfSide(owner) : UNBOUND };
    };
    const isIndexed = checker.getIndexInfosOfType(to.type).length > 0;
    const properties = [...to.type.getProperties(), ...(isIndexed ? from.type.getProperties() : [])];
    for (const name of new Set(properties.map((each) => each.name))) {
      const [given, wanted] = [sideOf(from, name), sideOf(to, name)];
      if (!given || !wanted) continue;
      const onward: Turn[] = [...way, { kind: 'part', move: name }];
      this.compare(given, wanted, onward);
      const setter = from.type.getProperty(name)?.declarations?.find(ts.isSetAccessor);
      if (setter && !to.type.getProperty(name)?.declarations?.includes(setter))
        this.compareSetter(setter, wanted, onward);
    }
    if (isIndexed) this.#compareAt(from, to, way, ELEMENT);
  }

  /** A write to a property of type `wanted` runs the setter. */
  compareSetter(setter: ts.SetAccessorDeclaration, wanted: Side, way: readonly Turn[]): void {
    const taken = {
      type: this.#checker.getTypeAtLocation(setter.parameters[0] ?? setter),
      shape: shapeOfMember(this.#catalogue, setter),
    };
    this.compare(wanted, taken, [...way, { kind: 'parameter', of: setter, position: 0 }]);
  }

  /** The methods of a standard type only hand on what its type arguments stand for. */
  #compareContents(from: Side, to: Side, way: readonly Turn[]): void {
    const { checker, program } = this.#catalogue.context;
    if (checker.isTupleType(to.type)) {
      for (const { name } of to.type.getProperties()) if (isIndex(name)) this.#compareAt(from, to, way, name);
      if (typeArgumentsOf(checker, to.type).every((_, at) => to.type.getProperty(String(at)))) return;
    }
    if (to.type.getProperty('then')) return this.#compareAt(from, to, way, AWAITED);
    const itemOf = ({ type }: Side): ts.Type | undefined => itemTypeOf(program, type) ?? type.getNumberIndexType();
    const [given, wanted] = [isOpenType(from.type) ? from.type : itemOf(from), itemOf(to)];
    const turn: Turn = isArrayType(checker, from.type) ? { kind: 'part', move: ELEMENT } : { kind: 'item' };
    // The items of an iterable of the program's own are known by nothing but what is wanted of them.
    if (wanted) {
      const supplier = given ? this.#moved(from, ELEMENT, given) : { type: checker.getUnknownType(), shape: FREE };
      this.compare(supplier, this.#moved(to, ELEMENT, wanted), [...way, turn]);
    }
    // A tuple has no symbol.
    const symbol = to.type.getSymbol();
    if (symbol && symbol === from.type.getSymbol() && (!wanted || /^Weak|Generator$/.test(symbol.name)))
      this.#compareTypeArguments(from, to, way, wanted ? 1 : 0);
  }

  #compareTypeArguments(from: Side, to: Side, way: readonly Turn[], start: number): void {
    const checker = this.#checker;
    const parameters = typeArgumentsOf(checker, checker.getDeclaredTypeOfSymbol(to.type.symbol));
    const sideOf = (side: Side, at: number): Side | undefined => {
      const [type, symbol] = [typeArgumentsOf(checker, side.type)[at], parameters[at]?.getSymbol()];
      const written = symbol && bindingsOfSide(side).get(symbol);
      return type && { type, shape: shapeOfTypeNode(this.#catalogue, written?.node, written?.bindings) };
    };
    for (let at = start; at < parameters.length; at++) {
      const [given, wanted] = [sideOf(from, at), sideOf(to, at)];
      if (given && wanted) this.compare(given, wanted, [...way, { kind: 'item' }]);
    }
  }

  #compareFunctions(from: Side, to: Side, way: readonly Turn[]): void {
    const checker = this.#checker;
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const [given, wanted] = [from, to].map(({ type }) => checker.getSignaturesOfType(type, kind));
      const isUntyped = to.type.getSymbol()?.name === 'Function' && wanted?.length === 0;
      given?.forEach((signature, at) => {
        // Overloads that are as many as those that are wanted are taken to be in the same order.
        const rivals = isUntyped ? [undefined] : wanted?.length === given.length ? [wanted[at]] : (wanted ?? []);
        for (const rival of rivals) this.compareSignatures([from, signature], [to, rival], way);
      });
    }
  }

  #contractsOf(side: Side, signature: Signature): SignatureContracts {
    return contractsOfCallable(this.#catalogue, { signature, holders: side.holders ?? [] }, bindingsOfSide(side));
  }

  /** With no signature, `to` can be called with anything. */
  compareSignatures(
    [from, given]: readonly [Side, ts.Signature],
    [to, wanted]: readonly [Side, ts.Signature | undefined],
    way: readonly Turn[],
  ): void {
    const [own, other, bound] = [given.declaration, wanted?.declaration, from.bound ?? 0];
    if (!own) return;
    const [has, wants] = [this.#contractsOf(from, own), other && this.#contractsOf(to, other)];
    const anything: Side = { type: this.#checker.getUnknownType(), shape: FREE };
    const supplied = !other || restOf(other) < Infinity ? Infinity : declaredParameters(other).length;
    const taken =
      restOf(own) < Infinity ? Math.max(restOf(own) + 1, wanted?.parameters.length ?? 0) : given.parameters.length;
    for (let position = bound; position < Math.min(taken, supplied + bound); position++) {
      const at = position - bound;
      this.compare(
        wanted && other && wants
          ? { type: wanted.getTypeParameterAtPosition(at), shape: argumentOf(wants, other, at) }
          : anything,
        { type: given.getTypeParameterAtPosition(position), shape: argumentOf(has, own, position) },
        [...way, { kind: 'parameter', of: own, position }],
      );
    }
    const addRelations = (
      counted: readonly Sourced<Relation>[],
      kept: readonly Relation[],
      isPrecondition: boolean,
    ): void => {
      const operandsOf = ({ mentions }: Relation): string => mentions.map(({ operand }) => String(operand)).join();
      const isKept = (relation: Relation): boolean =>
        bound === 0 &&
        kept.some((each) => each.expectation === relation.expectation && operandsOf(each) === operandsOf(relation));
      for (const relation of counted)
        if (isCountedOn(relation) && !isKept(relation))
          this.gaps.push({ kind: 'relation', way, relation, isPrecondition });
    };
    addRelations(has.preconditions, wants?.preconditions ?? [], true);
    if (!wanted || !wants) return;
    addRelations(wants.postconditions, has.postconditions, false);
    this.compare(
      { type: given.getReturnType(), shape: has.result() },
      { type: wanted.getReturnType(), shape: wants.result() },
      [...way, { kind: 'result', of: own }],
    );
  }
}
