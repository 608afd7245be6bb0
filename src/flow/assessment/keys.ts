/** Holds an object literal against the contracts on the size of a record. */
import ts from 'typescript';
import type { Contract, Sourced } from '../../contracts/contract.js';
import type { Project } from '../../program/project.js';
import { keyOf, valueOfMember } from '../../program/syntax.js';
import { valuesOfType } from '../../program/types.js';
import { fromNumbers, mayBe, Numbers, type NumberSet } from '../../values/index.js';
import type { Flow } from '../flow.js';
import { IMPOSSIBLE, knownAs } from '../knowledge.js';
import type { Assessment } from './values.js';

/** How many keys it can have whose value is not `undefined`. */
function keyCountsOf({ checker }: Project, { properties }: ts.ObjectLiteralExpression): NumberSet {
  const [sure, named] = [new Set<string>(), new Set<string>()];
  let others = 0;
  for (const member of properties) {
    const key = ts.isSpreadAssignment(member) ? undefined : keyOf(member.name);
    const value = ts.isSpreadAssignment(member) ? member.expression : valueOfMember(member);
    const { values } = valuesOfType(checker, checker.getTypeAtLocation(value ?? member));
    if (key === undefined) others += ts.isSpreadAssignment(member) ? Infinity : 1;
    // `__proto__: x` sets the prototype.
    else if (key === '__proto__' || mayBe(values, 'undefined')) named.add(key);
    else for (const keys of [sure, named]) keys.add(key);
  }
  return Numbers.integers(sure.size, Math.min(named.size + others, Number.MAX_SAFE_INTEGER));
}

export function assessKeys(
  flow: Flow,
  literal: ts.ObjectLiteralExpression,
  contracts: readonly Sourced<Contract>[],
): Assessment {
  if (flow.observe(literal)?.length === 0) return { mayKeep: false, broken: [], known: IMPOSSIBLE };
  const counts = keyCountsOf(flow.project, literal);
  const sure = contracts.filter(({ keyCounts = Numbers.ALL }) => Numbers.isEmpty(Numbers.meet(counts, keyCounts)));
  const doubted = contracts.filter(({ keyCounts = Numbers.ALL }) => !Numbers.isSubset(counts, keyCounts));
  return { mayKeep: sure.length === 0, broken: sure.length > 0 ? sure : doubted, known: knownAs(fromNumbers(counts)) };
}
