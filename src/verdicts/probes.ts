/** Recognises code that asks whether a call throws. */
import ts from 'typescript';
import type { Project } from '../program/project.js';
import { identifiersNamed, scopeOf } from '../program/references.js';
import { isStandard, symbolOf } from '../program/symbols.js';
import { contains, isAccess, lastName, withWrappers } from '../program/syntax.js';

/** `try { (0).toFixed(101) } catch {}` drops its result and touches nothing of the program's, so only a throw can matter. */
export function isFeatureTest({ checker, program }: Project, site: ts.Node): boolean {
  const statement = ts.findAncestor(site, ts.isStatement);
  const attempt = statement && ts.isExpressionStatement(statement) ? statement.parent.parent : undefined;
  if (!statement || !attempt || !ts.isTryStatement(attempt) || attempt.tryBlock !== statement.parent) return false;
  const isOwn = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isFunctionLike(node) ||
    (ts.isIdentifier(node) &&
      node.text !== 'undefined' &&
      !isKey(node) &&
      !isStandard(program, symbolOf(checker, node)));
  return attempt.catchClause !== undefined && !contains(statement, isOwn);
}

function isKey(name: ts.Identifier): boolean {
  return ts.isPropertyAssignment(name.parent) && name.parent.name === name;
}

/** `try { parse('') } catch {}` and `load('').catch(...)` ask whether it throws. */
function isProbedInPlace(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  const method = isAccess(parent) ? lastName(parent) : undefined;
  if (method === 'catch') return true;
  if ((method === 'then' || method === 'finally') && ts.isCallExpression(parent.parent))
    return parent.parent.arguments.length > 1 || isProbedInPlace(parent.parent);
  const list = ts.isArrayLiteralExpression(parent) ? parent.parent : undefined;
  if (list && ts.isCallExpression(list) && /^(?:allSettled|any)$/.test(lastName(list.expression) ?? '')) return true;
  const block = ts.findAncestor(call, ts.isStatement)?.parent;
  const attempt = block && ts.isBlock(block) && ts.isTryStatement(block.parent) ? block.parent : undefined;
  return attempt?.catchClause !== undefined && attempt.tryBlock === block && attempt.tryBlock.statements.length <= 2;
}

/** `const loading = load('')`, whose promise is probed later. */
function isProbedLater(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return false;
  const takesPromise = ({ parent: user }: ts.Node): boolean =>
    ts.isAwaitExpression(user) ||
    ts.isArrayLiteralExpression(user) ||
    (isAccess(user) && /^(?:then|catch|finally)$/.test(lastName(user) ?? ''));
  return identifiersNamed(parent.name.text, scopeOf(parent)).some((use) => takesPromise(use) && isProbedInPlace(use));
}

/** Whether a call stands where its throw, or its rejection, is an answer. */
export function isProbe(call: ts.Node): boolean {
  return isProbedInPlace(call) || isProbedLater(call);
}
