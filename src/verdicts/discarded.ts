/** Finds the results that must be used and are not. */
import ts from 'typescript';
import type { Origin } from '../contracts/contract.js';
import { relevanceOf } from '../declared/relevance/index.js';
import { invocationOf, shapeOfExpression } from '../declared/shapes/expressions.js';
import { AWAITED } from '../declared/shapes/shape.js';
import { isMissingType } from '../declared/shapes/unions.js';
import { attempt } from '../program/giving-up.js';
import { LOGICAL } from '../program/operators.js';
import { isOfPlatform } from '../program/packages.js';
import { isCall, isWrapper, typeNodeOf, walk, type Call } from '../program/syntax.js';
import { isExpectedToThrow } from '../sites/expected-throws.js';
import type { Catalogue } from '../sources/catalogue.js';

export interface Discarded {
  /** The call, with the `await` before it if it has one. */
  readonly node: ts.Expression;
  readonly callee: string;
  readonly origin: Origin;
}

/** The calls whose values an expression can have, each with the `await` around it. */
function callsIn(node: ts.Expression, awaiting?: ts.Expression): { call: Call; awaiting: ts.Expression | undefined }[] {
  if (isCall(node)) return [{ call: node, awaiting }];
  if (isWrapper(node)) return callsIn(node.expression, awaiting);
  if (ts.isAwaitExpression(node)) return callsIn(node.expression, awaiting ?? node);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap((arm) => callsIn(arm, awaiting));
  if (!ts.isBinaryExpression(node)) return [];
  const { kind } = node.operatorToken;
  const givesRight = kind === ts.SyntaxKind.CommaToken || (LOGICAL[kind] && kind < ts.SyntaxKind.FirstAssignment);
  return givesRight ? callsIn(node.right, awaiting) : [];
}

/** The expressions in a node that are evaluated for their effects alone. */
function unusedIn(node: ts.Node): ts.Node[] {
  if (ts.isExpressionStatement(node)) return [node.expression];
  if (ts.isForStatement(node)) return [node.initializer ?? [], node.incrementor ?? []].flat();
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken ? [node.left] : [];
}

function discardedBy(catalogue: Catalogue, call: Call, awaiting: ts.Expression | undefined): Discarded[] {
  const { checker, program } = catalogue.context;
  if (call.expression.kind === ts.SyntaxKind.SuperKeyword || !relevanceOf(catalogue).mayNeedUse(call)) return [];
  const invocation = invocationOf(catalogue, call);
  if (invocation?.form === 'bind') return [];
  const callees = invocation?.callees ?? [];
  // A method that returns its own object makes no new result.
  const isChained = callees.some(({ declaration }) => typeNodeOf(declaration)?.kind === ts.SyntaxKind.ThisType);
  // `list.pop()` and `Object.assign(a, b)` hand back a value that was there before.
  const isHandedBack = !awaiting && callees.some(({ declaration }) => isOfPlatform(program, declaration));
  const shape = shapeOfExpression(catalogue, call);
  const ofType =
    isChained || isHandedBack ? [] : [...(awaiting ? [] : shape.mustUse()), ...shape.move(AWAITED).mustUse()];
  const [origin] = [...callees.flatMap(({ contracts }) => contracts.mustUse), ...ofType];
  const node = awaiting ?? call;
  if (!origin || isMissingType(checker.getTypeAtLocation(node)) || isExpectedToThrow(checker, call)) return [];
  return [
    {
      node,
      origin,
      callee: invocation?.name ?? `${ts.isNewExpression(call) ? 'new ' : ''}${call.expression.getText()}()`,
    },
  ];
}

export function findDiscarded(catalogue: Catalogue, file: ts.SourceFile): Discarded[] {
  const found: Discarded[] = [];
  if (!relevanceOf(catalogue).hasNodiscard) return [];
  walk(file, (node) => {
    for (const { call, awaiting } of unusedIn(node).flatMap((each) => (ts.isExpression(each) ? callsIn(each) : [])))
      found.push(...attempt(() => discardedBy(catalogue, call, awaiting), []));
    return !ts.isTypeNode(node);
  });
  return found;
}
