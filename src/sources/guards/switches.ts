/** The paths into the clauses of a switch. */
import ts from 'typescript';
import { listed } from '../../contracts/wording.js';
import { LIMITS } from '../../program/limits.js';
import { contains } from '../../program/syntax.js';
import { hasEffect } from './control.js';
import { partOf, quote, taking, type Path } from './paths.js';
import { localNames, type Scope } from './scope.js';
import { implied } from './terms.js';

function labelsOf(clauses: readonly ts.CaseOrDefaultClause[]): ts.Expression[] {
  return clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
}

/** Whether the arguments could tell a caller which clause runs. */
export function isDecidable({ expression, caseBlock }: ts.SwitchStatement, scope: Scope): boolean {
  const labels = labelsOf(caseBlock.clauses);
  return (
    labels.length <= LIMITS.elements &&
    [expression, ...labels].some((test) => scope.mentionsArgument(test)) &&
    !scope.isInscrutable(expression) &&
    !labels.some((label) => contains(label, hasEffect))
  );
}

/** The path on which one of the labels matches, or else on which none does. */
function matching(path: Path, node: ts.SwitchStatement, labels: readonly ts.Expression[], outcome: boolean): Path[] {
  if (labels.length === 0) return outcome ? [] : [path];
  const { expression: subject } = node;
  const operands = [subject, ...labels].map((operand) => partOf(path.scope, operand));
  const template = labels.map((_, at) => `$0 === $${String(at + 1)}`).join(' || ');
  const isLadder = subject.kind === ts.SyntaxKind.TrueKeyword;
  const choices = listed(labels.map(isLadder ? quote : (label) => label.getText()), 'or');
  const words = isLadder ? choices : `${quote(subject)} is ${choices}`;
  return taking(path, { formula: implied(template, operands, node), outcome, words });
}

function entering(path: Path, { expression, caseBlock }: ts.SwitchStatement): Path {
  const locals = localNames(caseBlock.clauses.flatMap(({ statements }) => statements));
  return { ...path, scope: path.scope.after(expression).without(locals) };
}

/** The path on which no case matches. */
export function intoDefault(start: Path, node: ts.SwitchStatement): Path[] {
  return matching(start, node, labelsOf(node.caseBlock.clauses), false).map((path) => entering(path, node));
}

/** The path on which a clause's own label matches, or one of those stacked above it. */
export function intoClause(start: Path, node: ts.SwitchStatement, clause: ts.CaseOrDefaultClause): Path[] {
  const upToClause = node.caseBlock.clauses.filter(({ pos }) => pos <= clause.pos);
  const stackStart = upToClause.findLastIndex((each) => each !== clause && each.statements.length > 0) + 1;
  // Constant labels exclude each other, and others have to be tried in turn.
  const tried = labelsOf(upToClause.slice(0, stackStart)).filter((label) => start.scope.mentionsArgument(label));
  return matching(start, node, tried, false)
    .flatMap((path) => matching(path, node, labelsOf(upToClause.slice(stackStart)), true))
    .map((path) => entering(path, node));
}
