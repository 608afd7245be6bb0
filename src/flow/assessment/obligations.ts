/** Holds all that arrives at one obligation against its contracts. */
import ts from 'typescript';
import { breaks } from '../../contracts/contract.js';
import { forgivingBlanks, occasionOf } from '../../contracts/leniency.js';
import type { Obligation } from '../../sites/site.js';
import { ANYTHING, exactly, isEmpty, Numbers } from '../../values/index.js';
import type { Flow } from '../flow.js';
import { knownAs, knownConstant } from '../knowledge.js';
import type { Observation } from '../observation.js';
import { assessKeys } from './keys.js';
import { afterMend, isReplacedDefault } from './overwrites.js';
import { assess, eitherOf, verdictOf, type Assessment } from './values.js';

/** What can be said with no flow analysis: of a constant, or of the length of an array literal. */
function assessAtSight({ project }: Flow, { observed, path, contracts }: Obligation): Assessment | undefined {
  if (path.length > 0 || !ts.isExpression(observed)) return undefined;
  if (
    ts.isArrayLiteralExpression(observed) &&
    !observed.elements.some(ts.isSpreadElement) &&
    contracts.every(({ lengths }) => lengths)
  ) {
    const { length } = observed.elements;
    const broken = contracts.filter(({ lengths = Numbers.ALL }) => !Numbers.has(lengths, length));
    const mayKeep = broken.every((contract) => length === 0 && occasionOf(contract) === 'inferred');
    return { mayKeep, broken, known: knownConstant(length, undefined), isOfLength: true };
  }
  const constant = project.sealedConstants.evaluate(observed);
  if (constant?.kind !== 'primitive') return undefined;
  const broken = contracts.filter((contract) => !isEmpty(contract.reject(exactly(constant.value))));
  return {
    mayKeep: !broken.some((contract) => breaks(constant.value, forgivingBlanks(contract))),
    broken,
    known: knownConstant(constant.value, undefined),
  };
}

export function assessObligation(flow: Flow, obligation: Obligation): Assessment {
  const { node, observed, path, contracts } = obligation;
  const unknown = { mayKeep: true, broken: contracts, known: knownAs(ANYTHING) };
  if (obligation.isAbandoned) return { ...unknown, limit: 'its type is too complex to analyse' };
  if (ts.isObjectLiteralExpression(observed) && path.length === 0 && contracts.every(({ keyCounts }) => keyCounts))
    return assessKeys(flow, observed, contracts);
  const atSight = assessAtSight(flow, obligation);
  if (atSight?.broken.length === 0) return atSight;
  const arrivals = flow.observe(observed);
  if (!arrivals) return atSight ?? { ...unknown, limit: flow.reasonAt(observed) };
  const declared = flow.declarations.of(node);
  const assessAt = ({ moment, value }: Observation): Assessment => assess(moment, value, path, contracts, declared);
  const own = eitherOf(arrivals.map(assessAt));
  if (own.broken.length === 0) return own;
  if (own.witness && isReplacedDefault(flow, observed)) return { ...own, witness: undefined };
  const mended = path.length === 0 ? afterMend(flow, observed) : undefined;
  const later = mended && assessAt(mended);
  // A mend that leaves a bad value has failed, and the write is reported as it stands.
  return later && (later.broken.length === 0 || verdictOf(later) === 'unproven') ? later : own;
}
