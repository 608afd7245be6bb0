import type ts from 'typescript';
import type { Contract, Origin, Sourced } from '../../contracts/contract.js';
import { once, remember } from '../../program/memo.js';
import { ELEMENT, type Annotation, type Step } from '../../sources/reading.js';

/** The step from a promise to what it resolves to. From any other value it leads to that value. */
export const AWAITED = Symbol('awaited');
/** `ELEMENT` also stands for a key that is not known. */
export type Move = Step | typeof AWAITED;

/** A type as it is written, with what its type parameters stand for. */
export interface Written {
  readonly node: ts.TypeNode;
  readonly bindings: Bindings;
}
export type Bindings = ReadonlyMap<ts.Symbol, Written>;
export const UNBOUND: Bindings = new Map();

/** The type of the value at hand, which picks the members of a union that it can be. Only a union asks for it. */
export type Given = ts.Type | (() => ts.Type);

/** The contracts on a value and on all that it holds. It is unfolded on demand, as types can be recursive. */
export interface Shape {
  readonly contracts: () => readonly Sourced<Contract>[];
  readonly move: (move: Move, given?: Given) => Shape;
  /** The properties that may have contracts. */
  readonly names: () => readonly string[];
  /** Who says that such a value must not be discarded. */
  readonly mustUse: () => readonly Origin[];
  /** The type arguments of a generic class or interface. */
  readonly bindings?: Bindings;
  /** It speaks of an argument or a result only as it is handed over, and not of later changes to it. */
  readonly isFleeting?: boolean;
  /** A subclass is not held to it, so it binds what is written and promises nothing of what is read. */
  readonly isReplaceable?: boolean;
  /** The shapes of a base class that this value's own class does away with. */
  readonly replaces?: readonly Shape[];
  /** The shapes that it combines. */
  readonly parts?: readonly Shape[];
}

export const FREE: Shape = { contracts: () => [], move: () => FREE, names: () => [], mustUse: () => [], parts: [] };

/** A shape that says only what `members` do. */
export function shapeWith(members: Partial<Shape>): Shape {
  return { ...FREE, parts: undefined, ...members };
}

export function partsOf(shape: Shape): readonly Shape[] {
  return shape.parts ?? [shape];
}

function gather<T>(parts: readonly Shape[], list: (part: Shape) => readonly T[]): () => readonly T[] {
  return once(() => [...new Set(parts.flatMap(list))]);
}

export function allOf(shapes: readonly Shape[]): Shape {
  const parts = [...new Set(shapes.flatMap(partsOf))];
  if (parts.length < 2) return parts[0] ?? FREE;
  return {
    parts,
    contracts: gather(parts, (part) => part.contracts()),
    names: gather(parts, (part) => part.names()),
    mustUse: gather(parts, (part) => part.mustUse()),
    move: (move, given) => allOf(parts.map((part) => part.move(move, given))),
  };
}

export function partsWhere(shape: Shape, isKept: (part: Shape) => boolean): Shape {
  return partsOf(shape).every(isKept) ? shape : allOf(partsOf(shape).filter(isKept));
}

/** What `shape` demands that `known` does not already guarantee, or replace. */
export function beyond(shape: Shape, known: Shape): Shape {
  return partsWhere(shape, (part) => !partsOf(known).some((each) => each === part || each.replaces?.includes(part)));
}

export function lasting(shape: Shape): Shape {
  return partsWhere(shape, (part) => !part.isFleeting);
}

export function bindingsOf(shape: Shape): Bindings {
  return new Map(partsOf(shape).flatMap((part) => [...(part.bindings ?? [])]));
}

/** The same shape with only some of its contracts, at every depth. */
export function filtered(shape: Shape, isKept: (contract: Sourced<Contract>) => boolean): Shape {
  const filter = (part: Shape): Shape => ({
    ...part,
    contracts: once(() => part.contracts().filter(isKept)),
    move: (move, given) => filtered(part.move(move, given), isKept),
  });
  return allOf(partsOf(shape).map(filter));
}

export function isIndex(move: Move): boolean {
  return move === ELEMENT || (typeof move === 'string' && /^\d+$/.test(move));
}

type Located = Pick<Annotation, 'path' | 'contract'>;

function moved(annotation: Located, move: Move): Located[] {
  const { contract, path } = annotation;
  const [first, ...rest] = path;
  if (move === AWAITED) return [annotation];
  // Every contract but a length or a size speaks of each element of an array.
  if (first === undefined) return isIndex(move) && !contract.lengths && !contract.keyCounts ? [annotation] : [];
  return first === move || (first === ELEMENT && isIndex(move)) ? [{ contract, path: rest }] : [];
}

/** The shape of contracts that are stated outright, each at a path from the value. */
export function shapeOfAnnotations(annotations: readonly Located[], isFleeting = false): Shape {
  if (annotations.length === 0) return FREE;
  const moves = new Map<Move, Shape>();
  const shape: Shape = shapeWith({
    isFleeting,
    contracts: once(() => annotations.filter(({ path }) => path.length === 0).map(({ contract }) => contract)),
    names: () => annotations.map(({ path }) => path[0]).filter((step) => typeof step === 'string'),
    move: (move) =>
      remember(moves, move, () => {
        const next = annotations.flatMap((annotation) => moved(annotation, move));
        const isSame = next.length === annotations.length && next.every((each, at) => each === annotations[at]);
        return isSame ? shape : shapeOfAnnotations(next, isFleeting);
      }),
  });
  return shape;
}
