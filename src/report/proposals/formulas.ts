/** Writes a decision diagram with `&&`, `||` and `!`, as the code that it comes from did. */
import { branchingsIn, type Condition, type Term } from '../../summaries/terms.js';
import { literal, OPAQUE, operation, type Claim } from './claims.js';

/** Sides that share no ending have to be written out twice. */
const MOST_CASES = 16;

interface Fold {
  claim: Claim;
  whenTrue: Condition;
  whenFalse: Condition;
}

export function negation(operand: Claim): Claim {
  return operand.kind === 'prefix' && operand.operator === '!'
    ? operand.operand
    : { kind: 'prefix', operator: '!', operand };
}

/** `test ? a : b`, as far as its truth goes. */
export function eitherWay(test: Claim, a: Claim, b: Claim): Claim {
  if (a.kind === 'literal' && b.kind === 'literal' && Boolean(a.value) !== Boolean(b.value))
    return a.value ? test : negation(test);
  if (a.kind === 'literal') return a.value ? operation('||', test, b) : operation('&&', negation(test), b);
  if (b.kind === 'literal') return b.value ? operation('||', negation(test), a) : operation('&&', test, a);
  return operation('||', operation('&&', test, a), operation('&&', negation(test), b));
}

/** The claim that a condition is reached. */
export function formulaOf(condition: Condition, claimOf: (test: Term) => Claim): Claim {
  const folds = new Map<Condition, Fold>();
  const uses = new Map<Condition, number>();
  const count = (target: Condition, by: number): void => void uses.set(target, (uses.get(target) ?? 0) + by);
  const branchings = typeof condition === 'string' ? [] : branchingsIn(condition);
  for (const { whenTrue, whenFalse } of branchings) for (const side of [whenTrue, whenFalse]) count(side, 1);
  /** Takes in the test on one side, if that shares a way on with the other side. */
  const absorb = (fold: Fold, side: 'whenTrue' | 'whenFalse'): boolean => {
    const other = side === 'whenTrue' ? 'whenFalse' : 'whenTrue';
    const next = uses.get(fold[side]) === 1 ? folds.get(fold[side]) : undefined;
    if (!next || (next.whenTrue !== fold[other] && next.whenFalse !== fold[other])) return false;
    const isAligned = next[other] === fold[other];
    fold.claim = operation(
      side === 'whenTrue' ? '&&' : '||',
      fold.claim,
      isAligned ? next.claim : negation(next.claim),
    );
    fold[side] = next[isAligned ? side : other];
    count(fold[other], -1);
    return true;
  };
  for (const each of branchings.toReversed()) {
    const fold = { claim: claimOf(each.test), whenTrue: each.whenTrue, whenFalse: each.whenFalse };
    for (let isGrowing = true; isGrowing;) isGrowing = absorb(fold, 'whenTrue') || absorb(fold, 'whenFalse');
    folds.set(each, fold);
  }
  let cases = 0;
  const write = (point: Condition): Claim => {
    const fold = folds.get(point);
    if (!fold) return literal(point === 'reaches');
    return ++cases > MOST_CASES ? OPAQUE : eitherWay(fold.claim, write(fold.whenTrue), write(fold.whenFalse));
  };
  return write(condition);
}
