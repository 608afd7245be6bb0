/** Finds the places in a file where a value meets a contract. */
import ts from 'typescript';
import { attempt } from '../program/limits.js';
import { isAccess, isAssertion, isCall, isWritten, walk } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { guardsOfCall, isHandover, type Handover } from '../sources/guards/index.js';
import { relevanceOf } from '../declared/relevance/index.js';
import { sitesOfCall } from './calls.js';
import { addVisited } from './collections.js';
import { addElement } from './jsx.js';
import { ValueSites } from './obligations.js';
import { isBareExit, sitesOfBareExit, sitesOfResult } from './results.js';
import type { Site } from './site.js';
import { addAssignment, addCast, addFirstValue, addMerged, isInitialised } from './stores.js';

/** The value that a `return`, a `yield` or a short arrow function hands over. */
function resultOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isReturnStatement(node) || (ts.isYieldExpression(node) && !node.asteriskToken)) return node.expression;
  return ts.isArrowFunction(node) && !ts.isBlock(node.body) ? node.body : undefined;
}

/** Adds the value sites at a node to `values`, and returns its other sites. */
function sitesAt(catalogue: Catalogue, node: ts.Node, values: ValueSites): Site[] {
  const relevance = relevanceOf(catalogue);
  const result = resultOf(node);
  if (result) return relevance.mayBindResult(result) ? sitesOfResult(catalogue, result, values) : [];
  if (isBareExit(node))
    return relevance.hasOwnContracts && relevance.mayBindResult(node) ? sitesOfBareExit(catalogue, node) : [];
  if (!relevance.mayDemand(node)) return [];
  if (isCall(node) || ts.isTaggedTemplateExpression(node)) {
    addMerged(catalogue, node, values);
    addVisited(catalogue, node, values);
    return sitesOfCall(catalogue, node, values);
  }
  if (isInitialised(node)) addFirstValue(catalogue, node, values);
  else if (isAssertion(node) || ts.isSatisfiesExpression(node)) addCast(catalogue, node, values);
  else if (ts.isJsxOpeningLikeElement(node)) addElement(catalogue, node, values);
  else if (ts.isIdentifier(node) || isAccess(node)) addAssignment(catalogue, node, values);
  return [];
}

/** Most nodes are ruled out by their kind, which is far quicker to ask. */
function canBeSite(node: ts.Node): boolean {
  if (ts.isIdentifier(node) || isAccess(node)) return isWritten(node);
  return (
    isCall(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isJsxOpeningLikeElement(node) ||
    isInitialised(node) ||
    isAssertion(node) ||
    ts.isSatisfiesExpression(node) ||
    isBareExit(node) ||
    resultOf(node) !== undefined
  );
}

function guardSitesAt({ context }: Catalogue, node: Handover): Site[] {
  const guards = guardsOfCall(context, node);
  return guards.length > 0 ? [{ kind: 'guard', node, guards }] : [];
}

export function findSites(catalogue: Catalogue, file: ts.SourceFile, seeksUnproven: boolean): Site[] {
  const values = new ValueSites(catalogue, seeksUnproven);
  const others: Site[] = [];
  walk(file, (node) => {
    if (node.kind <= ts.SyntaxKind.LastToken && !ts.isIdentifier(node)) return false;
    if (
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isImportDeclaration(node)
    )
      return false;
    if (canBeSite(node)) others.push(...attempt(() => sitesAt(catalogue, node, values), []));
    if (isHandover(node)) others.push(...attempt(() => guardSitesAt(catalogue, node), []));
    return true;
  });
  return [...values.sites, ...others];
}
