/** An empty string or list that reaches a library is most often a stand-in, and is then at most unproven. */
import ts from 'typescript';
import type { Contract, Sourced } from '../contracts/contract.js';
import type { Occasion } from '../contracts/leniency.js';
import { passesContext } from '../declared/relevance/values.js';
import { handlersOf } from '../program/control.js';
import { isFallback } from '../program/expectations/fallbacks.js';
import { memoize } from '../program/memo.js';
import { isCall } from '../program/syntax.js';
import type { Obligation } from './site.js';

const lenient = memoize((contract: Sourced<Contract>): Sourced<Contract> & { occasion: Occasion } => ({
  ...contract,
  occasion: 'inferred',
}));

/** Unlike the `''` of `process.env.TABLE ?? ''`, and the `[]` of a request that is yet to be filled in. */
function isWrittenInCall(node: ts.Node): boolean {
  const isLiteral = ts.isStringLiteralLike(node) || ts.isArrayLiteralExpression(node);
  const taker = ts.findAncestor(node.parent, (each) => !passesContext(each));
  return isLiteral && !isFallback(node) && taker !== undefined && isCall(taker);
}

/** A service is meant to refuse what stands for a missing value, and a `catch` to get what a library makes of it. */
function forgivesBlank({ origin, kinds }: Sourced<Contract>, node: ts.Node): boolean {
  if (origin.effect === undefined || kinds.includes('number') || isWrittenInCall(node)) return false;
  return origin.effect === 'refuses' || handlersOf(node).length > 0;
}

export function withBlanksForgiven(obligation: Obligation): Obligation {
  const { contracts, node } = obligation;
  if (!contracts.some((contract) => forgivesBlank(contract, node))) return obligation;
  return { ...obligation, contracts: contracts.map((each) => (forgivesBlank(each, node) ? lenient(each) : each)) };
}
