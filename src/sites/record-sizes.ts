/** What the declarations say of the size of a record. A set of values holds no keys, so the flow analysis cannot. */
import type ts from 'typescript';
import { isCountedOn, type Contract, type Sourced } from '../contracts/contract.js';
import { shapeOfExpression } from '../declared/shapes/expressions.js';
import { lasting, partsWhere } from '../declared/shapes/shape.js';
import type { Catalogue } from '../sources/catalogue.js';
import { Numbers } from '../values/index.js';

/** The contracts on its size that hold for as long as a record lives. */
export function sizesOf(catalogue: Catalogue, record: ts.Expression): Sourced<Contract>[] {
  const shape = partsWhere(lasting(shapeOfExpression(catalogue, record)), (part) => !part.isReplaceable);
  return shape.contracts().filter((contract) => contract.keyCounts && isCountedOn(contract));
}

export function withoutKnownSizes(
  catalogue: Catalogue,
  record: ts.Expression,
  contracts: readonly Sourced<Contract>[],
): readonly Sourced<Contract>[] {
  if (!contracts.some(({ keyCounts }) => keyCounts)) return contracts;
  const known = sizesOf(catalogue, record).reduce(
    (all, { keyCounts = Numbers.ALL }) => Numbers.meet(all, keyCounts),
    Numbers.ALL,
  );
  return contracts.filter(({ keyCounts }) => !keyCounts || !Numbers.isSubset(known, keyCounts));
}
