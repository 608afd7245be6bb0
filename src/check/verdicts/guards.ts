/** A guard exists to catch doubtful values, so only a call that is sure to fail one is reported. */
import ts from 'typescript';
import { shorten } from '../../contracts/wording.js';
import { lastName } from '../../program/syntax.js';
import type { Guard } from '../../sources/guards/index.js';
import { has, isSubset, ofKinds } from '../../values/index.js';
import type { GuardSite } from '../sites/site.js';
import type { Finding } from './finding.js';
import type { Judge } from './index.js';
import { argumentAtFault, stateOfMentions, type Arrival, type Spelling } from './relations.js';

const CHECKING_NAME = /assert|check|valid|ensure|verify|require|invariant|expect|guard|throw|fail/i;
const FLAGS = ofKinds('boolean', 'null', 'undefined');

/** `assert(false)` and `if (n < 0) checkSize(n)` are ways to throw. */
function isMeantToThrow(name: string, guard: Guard, { moment, bindings }: Arrival): boolean {
  const known = guard.mentions.map((mention) => moment.know(moment.reference(mention, bindings)));
  if (guard.isAssertion) return true;
  return (
    CHECKING_NAME.test(name) && known.some(({ values, cause }) => cause?.kind === 'test' || isSubset(values, FLAGS))
  );
}

function isSureToFail(guard: Guard, { moment, bindings }: Arrival): boolean {
  const knowledgeOf = (reference: Guard['mentions'][number]): ReturnType<typeof moment.know> =>
    moment.know(moment.reference(reference, bindings));
  if (guard.defaulted.some((reference) => has(knowledgeOf(reference).values, undefined))) return false;
  if (guard.mentions.some((mention) => knowledgeOf(mention).trust === 'doubted')) return false;
  const { holds, fails } = moment.split(guard, bindings);
  return fails.isPossible && !holds.isPossible;
}

/** `try { parse("") } catch {}` asks whether it throws. */
function isProbe(call: ts.Node): boolean {
  const statement = ts.findAncestor(call, ts.isStatement);
  const block = statement?.parent;
  return (
    block !== undefined &&
    ts.isTryStatement(block.parent) &&
    block.parent.catchClause !== undefined &&
    block.parent.tryBlock === block &&
    block.parent.tryBlock.statements.length <= 2
  );
}

export function judgeGuards({ flow }: Judge, { node, guards }: GuardSite): Finding[] {
  if (ts.isThrowStatement(node.parent) || isProbe(node)) return [];
  const arrivals = (flow.observe(node, 'operands') ?? []).flatMap(({ moment, operands }) =>
    operands ? [{ moment, bindings: operands }] : [],
  );
  const name = lastName(node.expression) ?? shorten(node.expression.getText());
  const failed = guards.find(
    (guard) =>
      arrivals.length > 0 &&
      arrivals.every((arrival) => isSureToFail(guard, arrival) && !isMeantToThrow(name, guard, arrival)),
  );
  if (!failed) return [];
  const written = node.arguments ?? [];
  const spelling: Spelling = (operand) =>
    typeof operand === 'number' && !written.slice(0, operand + 1).some(ts.isSpreadElement)
      ? written[operand]
      : undefined;
  return [
    {
      verdict: 'violation',
      node: argumentAtFault(failed, spelling) ?? node,
      target: `${ts.isNewExpression(node) ? 'new ' : ''}${name}()`,
      expectation: failed.expectation,
      actual: stateOfMentions(failed, arrivals, spelling, node) || 'these arguments are sure to fail that check',
      origin: failed.origin,
      sources: ['guards'],
    },
  ];
}
