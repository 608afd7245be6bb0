/** Says what throws and why, and which argument is at fault. */
import ts from 'typescript';
import { describe, listed, shorten } from '../../contracts/wording.js';
import { isCall, keyOf, lastName, unwrap } from '../../program/syntax.js';
import { checkOf, titleOf, type Condition, type Guard } from '../../sources/guards/guard.js';
import { argumentsOf, calleeOf, type Handover } from '../../sources/guards/handovers.js';
import { inputsOf } from '../../sources/guards/terms.js';
import { join } from '../../values/index.js';
import type { Finding } from '../finding.js';
import { because } from '../reasons.js';
import { testedBy, type Arrival } from './evaluation.js';

/** The value at a path within an object literal, or else as much of the path as is written out. */
function writtenAt(expression: ts.Expression, [key, ...rest]: readonly string[]): ts.Node {
  const inner = unwrap(expression);
  const members = ts.isObjectLiteralExpression(inner) ? inner.properties : [];
  const member = members.findLast((each) => ts.isSpreadAssignment(each) || keyOf(each.name) === key);
  if (key === undefined || !member) return expression;
  if (ts.isPropertyAssignment(member)) return writtenAt(member.initializer, rest);
  return ts.isShorthandPropertyAssignment(member) ? member.name : expression;
}

/** The argument that the check is about, if it is about one. */
function nodeAtFault(node: Handover, guard: Guard): ts.Node {
  const check = checkOf(guard);
  const [first, ...others] = check ? inputsOf(check.formula) : [];
  if (!first || others.some(({ index }) => index !== first.index)) return node;
  const written = argumentsOf(node).slice(0, first.index + 1);
  const argument = written.some(ts.isSpreadElement) ? undefined : written[first.index];
  return argument ? writtenAt(argument, others.length === 0 ? first.path : []) : node;
}

/** `throws if 'n < 0', unless 'force'`. */
function behaviourOf({ conditions, manner }: Guard): string {
  const last = conditions.at(-1);
  const wordsOf = (among: readonly Condition[], outcome: boolean, conjunction: 'and' | 'or'): string =>
    listed(
      among.filter((each) => each.outcome === outcome).map(({ words }) => words),
      conjunction,
    );
  const clauses = (among: readonly Condition[]): string[] =>
    [`if ${wordsOf(among, true, 'and')}`, `unless ${wordsOf(among, false, 'or')}`].filter(
      (text) => !text.endsWith(' '),
    );
  if (manner !== 'asserts' || !last) return `${manner} ${clauses(conditions).join(', ')}`;
  return [`asserts ${last.words}${last.outcome ? ' to be false' : ''}`, clauses(conditions.slice(0, -1)).join(', ')]
    .join(' ')
    .trimEnd();
}

/** `'low' is 10 and 'high' is 0`. */
function stateOf({ conditions }: Guard, arrivals: readonly Arrival[], site: ts.Node): string {
  const tested = arrivals.flatMap((arrival) => conditions.flatMap((condition) => testedBy(condition, arrival)));
  const states = [...new Set(tested.map(({ text }) => text))].flatMap((text) => {
    const all = tested.filter((each) => each.text === text).map(({ known }) => known);
    const words = describe(all.map(({ values }) => values).reduce(join));
    return words === undefined ? [] : `'${shorten(text)}' is ${words}${because(all[0]?.cause, site, true)}`;
  });
  return listed(states, 'and') || 'the arguments are sure to fail that check';
}

export function findingOf(node: Handover, guard: Guard, arrivals: readonly Arrival[]): Finding {
  const name = lastName(calleeOf(node)) ?? shorten(calleeOf(node).getText());
  const behaviour = behaviourOf(guard);
  return {
    verdict: 'violation',
    node: nodeAtFault(node, guard),
    target: isCall(node) ? `${ts.isNewExpression(node) ? 'new ' : ''}${name}()` : `The setter of '${name}'`,
    expectation: guard.isPassedOn ? `leads to ${titleOf(guard.holder)}, which ${behaviour}` : behaviour,
    actual: stateOf(guard, arrivals, node),
    origin: guard.origin,
    sources: ['guards'],
  };
}
