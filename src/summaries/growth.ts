/** Witnesses for a field or a variable that only grows: a back-off with no cap, a counter that nothing takes back. */
import ts from 'typescript';
import { isEntryPoint } from '../flow/belief/unread.js';
import type { Witness } from '../flow/domain.js';
import { callsFeeding } from '../flow/standard/collections.js';
import { memoize } from '../program/memo.js';
import { ARITHMETIC, COMPARISONS } from '../program/operators.js';
import type { Project } from '../program/project.js';
import {
  contains,
  isAssignmentOperator,
  isCall,
  isFunctionValue,
  isUpdate,
  lastName,
  unitOf,
  unwrap,
  walk,
  type Unit,
} from '../program/syntax.js';

/** A back-off gets past these within some dozens of tries. */
const DELAYS = [2 ** 10, 2 ** 16, 2 ** 32];
const COUNTS = [16, 256, 10_000];
/** A count of tries that is set back on success still gets this far in a long outage. */
const TRIES = 64;

interface Step {
  readonly operator: '+' | '*';
  readonly by: number;
}

/** What `n++`, `n += 2` or `n = n * 2` does, if it makes a positive number greater. */
function stepOf({ sealedConstants }: Project, place: ts.Expression): Step | undefined {
  const { parent: write } = place;
  if (isUpdate(write)) return write.operator === ts.SyntaxKind.PlusPlusToken ? { operator: '+', by: 1 } : undefined;
  if (!ts.isBinaryExpression(write)) return undefined;
  const sum = write.operatorToken.kind === ts.SyntaxKind.EqualsToken ? unwrap(write.right) : write;
  if (!ts.isBinaryExpression(sum)) return undefined;
  const [operator, own] = [ARITHMETIC[sum.operatorToken.kind], place.getText()];
  const amount = sum.left.getText() === own ? sum.right : sum.right.getText() === own ? sum.left : undefined;
  const constant = amount && sealedConstants.evaluate(amount);
  const by = constant?.kind === 'primitive' && typeof constant.value === 'number' ? constant.value : 0;
  return (operator === '+' && by > 0) || (operator === '*' && by >= 1.1) ? { operator, by } : undefined;
}

/** Whether code tests anything that it also counts, as in `if (this.tries > 5) return`. That may be what stops the growth. */
const testsCounter = memoize((scope: ts.Node): boolean => {
  const [counted, compared] = [new Set<string | undefined>(), new Array<ts.Node>()];
  walk(scope, (node) => {
    const { kind } = ts.isBinaryExpression(node) ? node.operatorToken : node;
    const isCounting = isAssignmentOperator(kind) && ARITHMETIC[kind] !== undefined;
    if (isUpdate(node)) counted.add(lastName(node.operand));
    if (
      ts.isBinaryExpression(node) &&
      (isCounting ||
        contains(node.right, (part) => isAssignmentOperator(kind) && part.getText() === node.left.getText()))
    )
      counted.add(lastName(node.left));
    // A loop's own counter has no say in how often the loop is run.
    if (ts.isSwitchStatement(node) || (COMPARISONS[kind] && !ts.isForStatement(node.parent)))
      compared.push(ts.isSwitchStatement(node) ? node.expression : node);
    if (ts.isIfStatement(node)) compared.push(node.expression);
    if (ts.isConditionalExpression(node)) compared.push(node.condition);
    return true;
  });
  return compared.some((test) => contains(test, (part) => ts.isMemberName(part) && counted.has(part.text)));
});

/** Whether a function may be called any number of times: by other files, by a timer or for an event. */
function isRepeatable(unit: Unit): boolean {
  return (
    isEntryPoint(unit) ||
    (isFunctionValue(unit) && isCall(unit.parent) && unit.parent.expression !== unit && callsFeeding(unit).length === 0)
  );
}

function amountsAfter(first: number, { operator, by }: Step, isOfTries: boolean): number[] {
  if (operator === '+') return (isOfTries ? [TRIES] : COUNTS).map((count) => first + by * count);
  return first > 0
    ? DELAYS.map((least) => first * by ** Math.max(1, Math.ceil(Math.log(least / first) / Math.log(by))))
    : [];
}

/** `isSetBack` says that other code replaces the value outright. */
export function witnessesOfGrowth(
  project: Project,
  declaration: ts.Declaration,
  first: number,
  updates: readonly ts.Expression[],
  isSetBack: boolean,
): Witness[] {
  const steps = updates.map((place) => stepOf(project, place));
  const node = updates.find(
    (place) =>
      unitOf(place) !== unitOf(declaration) &&
      !ts.isConstructorDeclaration(unitOf(place)) &&
      callsFeeding(unitOf(place)).length === 0,
  );
  const step = node && steps[updates.indexOf(node)];
  const scope = ts.isVariableDeclaration(declaration)
    ? unitOf(declaration)
    : ts.findAncestor(declaration, ts.isClassLike);
  if (!step || !scope || steps.includes(undefined) || testsCounter(scope)) return [];
  // It takes few calls to make a back-off overflow, and many to make a counter do so.
  const isLatent = step.operator === '+' && (isSetBack || !isRepeatable(unitOf(node)));
  return amountsAfter(first, step, isLatent).map((value) => ({
    value,
    cause: { kind: 'growth', node },
    premises: [],
    isLatent,
    isLasting: !isSetBack,
  }));
}
