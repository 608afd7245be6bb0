/** The sites at which a record with a contract on its size may gain or lose a key. */
import type ts from 'typescript';
import { shorten } from '../contracts/wording.js';
import { shapeWith } from '../declared/shapes/shape.js';
import type { Catalogue } from '../sources/catalogue.js';
import { Numbers } from '../values/index.js';
import type { ValueSites } from './obligations.js';
import { sizesOf } from './record-sizes.js';

/** The analysis does not follow the keys of an object, so a change towards a bound is unproven. */
export function addRekeyed(
  catalogue: Catalogue,
  record: ts.Expression,
  change: 'gains' | 'loses',
  values: ValueSites,
): void {
  if (!values.seeksUnproven) return;
  const contracts = sizesOf(catalogue, record).flatMap((contract) => {
    const { keyCounts = Numbers.ALL, expectation } = contract;
    const reachable =
      change === 'gains'
        ? Numbers.integers(Numbers.min(keyCounts), Number.MAX_SAFE_INTEGER)
        : Numbers.integers(0, Numbers.max(keyCounts));
    const isSafe = Numbers.isSubset(reachable, keyCounts);
    // No size that is known beforehand is sure to do.
    return isSafe
      ? []
      : { ...contract, keyCounts: Numbers.NONE, expectation: `still ${expectation} after this change` };
  });
  const demand = { shape: shapeWith({ contracts: () => contracts }), target: { path: shorten(record.getText()) } };
  if (contracts.length > 0) values.add(record, demand, 'unknown');
}
