/** Stands in for the contracts of a type that is past a limit. No value is shown to keep them, or to break them. */
import type ts from 'typescript';
import type { Contract, Sourced } from '../../contracts/contract.js';
import { once, remember } from '../../program/memo.js';
import { originAt } from '../../sources/origins.js';
import { onlyKinds } from '../../values/index.js';
import { FREE, shapeWith, type Move, type Shape } from './shape.js';

interface Undecided extends Sourced<Contract> {
  /** Completes "but ...". */
  readonly limit: string;
}

function undecidedContract(
  contract: Pick<Sourced<Contract>, 'expectation' | 'kinds' | 'origin'>,
  limit: string,
): Undecided {
  const { expectation, kinds, origin } = contract;
  const reject: Contract['reject'] = (values) => onlyKinds(values, ...kinds);
  return {
    tag: 'undecided',
    operands: '',
    expectation,
    kinds,
    origin,
    ends: [],
    keep: (values) => values,
    reject,
    limit,
  };
}

/** Why a contract can be decided for no value, if that is so. */
export function limitOf(contract: Contract | Undecided): string | undefined {
  return 'limit' in contract ? contract.limit : undefined;
}

/** For a shape that is known, though not whether a value has to fit it. */
export function undecided(shape: Shape, limit: string): Shape {
  if (shape === FREE) return FREE;
  const moves = new Map<Move, Shape>();
  return shapeWith({
    names: shape.names,
    contracts: once(() =>
      shape
        .contracts()
        .slice(0, 1)
        .map((each) => undecidedContract(each, limit)),
    ),
    move: (move) => remember(moves, move, () => undecided(shape.move(move), limit)),
  });
}

/** For a type that could not be read. */
export function unread(node: ts.TypeNode, limit: string): Shape {
  const origin = originAt('tags', 'the type', node.getSourceFile(), node.getStart());
  const kinds = ['number', 'bigint', 'string', 'array', 'object'] as const;
  const contracts = [undecidedContract({ expectation: 'keep the contracts of its type', kinds, origin }, limit)];
  const shape: Shape = shapeWith({ contracts: () => contracts, move: () => shape });
  return shape;
}
