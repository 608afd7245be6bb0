/** Says when a guard throws, in the words of its own code. */
import ts from 'typescript';
import { listed } from '../contracts/wording.js';
import { append } from '../program/memo.js';
import { LOGICAL, type LogicalOperator } from '../program/operators.js';
import { isCall, isWithin, isWrapper } from '../program/syntax.js';
import { isAssertionOfPair } from '../summaries/guards.js';
import type { Guard } from '../summaries/need.js';
import { branchingsIn, type Branching } from '../summaries/terms.js';

const LONGEST_QUOTED = 80;

function quoteCode(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `'${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED - 1)}…` : text}'`;
}

function isNegation(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

function operatorOf(node: ts.Node): LogicalOperator | undefined {
  return ts.isBinaryExpression(node) ? LOGICAL[node.operatorToken.kind] : undefined;
}

/** The condition that a test is part of, without a `!` around it, and whether an odd number of them lie between. */
function wholeOf(test: ts.Node, guard: ts.Node): { whole: ts.Node; isNegated: boolean } {
  let found = { whole: test, isNegated: false };
  let isNegated = false;
  for (let { parent } = test; !isWithin(guard, parent); parent = parent.parent) {
    if (isNegation(parent)) isNegated = !isNegated;
    else if (operatorOf(parent) === '&&' || operatorOf(parent) === '||') found = { whole: parent, isNegated };
    else if (!isWrapper(parent)) break;
  }
  return found;
}

interface Clause {
  readonly words: string;
  readonly outcome: boolean;
}

function clausesOfSwitch({ expression: subject }: ts.SwitchStatement, tests: readonly Branching[]): Clause[] {
  const matching = tests.at(-1)?.whenFalse === 'misses' ? tests.filter(({ whenTrue }) => whenTrue !== 'misses') : [];
  const labels = (matching.length > 0 ? matching : tests.filter(({ whenTrue }) => whenTrue === 'misses')).map(
    ({ node }) => node,
  );
  const isLadder = subject.kind === ts.SyntaxKind.TrueKeyword;
  const choices = listed(
    labels.map((label) => (isLadder ? quoteCode(label) : label.getText())),
    'or',
  );
  return labels.length > 0
    ? [{ words: isLadder ? choices : `${quoteCode(subject)} is ${choices}`, outcome: matching.length > 0 }]
    : [];
}

/** The conditions that a call has to meet in order to get to the guard. */
function clausesOf({ node: guard, holder, condition }: Guard): Clause[] {
  const groups = new Map<ts.Node, Branching[]>();
  const tests =
    typeof condition === 'string'
      ? []
      : branchingsIn(condition).filter(({ node }) => node !== guard && isWithin(node, holder));
  for (const each of tests.toSorted((a, b) => a.node.pos - b.node.pos))
    append(
      groups,
      ts.isCaseClause(each.node.parent) ? each.node.parent.parent.parent : wholeOf(each.node, guard).whole,
      each,
    );
  return [...groups].flatMap(([whole, members]): Clause[] => {
    if (ts.isSwitchStatement(whole)) return clausesOfSwitch(whole, members);
    const decisive = members.find(({ whenTrue, whenFalse }) => whenTrue === 'misses' || whenFalse === 'misses');
    if (
      !decisive ||
      (ts.isForOfStatement(whole.parent) && whole.parent.expression === whole) ||
      (isCall(whole) && isWithin(guard, whole))
    )
      return [];
    const outcome = (decisive.whenFalse === 'misses') !== wholeOf(decisive.node, guard).isNegated;
    return [
      { words: operatorOf(whole.parent) === '??' ? `${quoteCode(whole)} is missing` : quoteCode(whole), outcome },
    ];
  });
}

/** `throws if 'n < 0', unless 'force'`. */
export function behaviourOf(guard: Guard): string {
  const { node, manner } = guard;
  const clauses = clausesOf(guard);
  const wordsOf = (outcome: boolean): string[] =>
    clauses.filter((each) => each.outcome === outcome).map(({ words }) => words);
  const conditions = [`if ${listed(wordsOf(true), 'and')}`, `unless ${listed(wordsOf(false), 'or')}`].filter(
    (text) => !text.endsWith(' '),
  );
  const isOfTruth = isCall(node) && !isAssertionOfPair(node);
  const action =
    manner === 'asserts' ? `asserts ${quoteCode((isOfTruth ? node.arguments?.[0] : undefined) ?? node)}` : manner;
  return `${action} ${conditions.join(', ')}`.trimEnd();
}
