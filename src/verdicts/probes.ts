/** Recognises code that asks what the platform supports. */
import ts from 'typescript';
import type { Project } from '../program/project.js';
import { isStandard, symbolOf } from '../program/symbols.js';
import { contains } from '../program/syntax.js';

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
