/** Finds the places in a file where a value meets a contract. */
import ts from 'typescript';
import { attempt } from '../../program/limits.js';
import { isAccess, isAssertion, isCall, isWritten, typeNodeOf, unitOf, walk } from '../../program/syntax.js';
import type { Catalogue } from '../../sources/catalogue.js';
import { guardsOfCall } from '../../sources/guards/index.js';
import { relevanceOf } from '../relevance/index.js';
import { sitesOfCall } from './calls.js';
import { addElement } from './elements.js';
import { ValueSites } from './obligations.js';
import { sitesOfResult } from './results.js';
import type { Site } from './site.js';
import { addAssignment, addCast, addFirstValue, addMerged, type Initialised } from './stores.js';

function isInitialised(node: ts.Node): node is Initialised {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isPropertyAssignment(node)
  );
}

/** The value that a `return`, a `yield` or a short arrow function hands over. */
function resultOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isReturnStatement(node) || (ts.isYieldExpression(node) && !node.asteriskToken)) return node.expression;
  return ts.isArrowFunction(node) && !ts.isBlock(node.body) ? node.body : undefined;
}

/** Adds the value sites at a node to `values`, and returns its other sites. */
function sitesAt(catalogue: Catalogue, node: ts.Node, values: ValueSites): Site[] {
  const relevance = relevanceOf(catalogue);
  if (isCall(node) || ts.isTaggedTemplateExpression(node)) {
    if (!relevance.isCallRelevant(node)) return [];
    addMerged(catalogue, node, values);
    return sitesOfCall(catalogue, node, values);
  }
  const result = resultOf(node);
  if (result) {
    const isRelevant = relevance.isDeclarationRelevant(unitOf(result)) || relevance.isValueRelevant(result);
    return isRelevant ? sitesOfResult(catalogue, result, values) : [];
  }
  if ((ts.isIdentifier(node) || isAccess(node)) && isWritten(node)) {
    if (relevance.isAssignmentRelevant(node)) addAssignment(catalogue, node, values);
  } else if (isInitialised(node) && node.initializer) {
    if (relevance.isDeclarationRelevant(node) || (typeNodeOf(node) && relevance.isValueRelevant(node.initializer)))
      addFirstValue(catalogue, node, node.initializer, values);
  } else if (isAssertion(node) || ts.isSatisfiesExpression(node)) {
    if (relevance.isTypeRelevant(node.type) || relevance.isValueRelevant(node.expression))
      addCast(catalogue, node, values);
  } else if (ts.isJsxOpeningLikeElement(node) && relevance.isCallRelevant(node)) {
    addElement(catalogue, node, values);
  }
  return [];
}

function guardSitesAt({ context }: Catalogue, node: ts.Node): Site[] {
  const guards = isCall(node) ? guardsOfCall(context, node) : [];
  return isCall(node) && guards.length > 0 ? [{ kind: 'guard', node, guards }] : [];
}

export function findSites(catalogue: Catalogue, file: ts.SourceFile, seeksUnproven: boolean): Site[] {
  const values = new ValueSites(catalogue, seeksUnproven);
  const others: Site[] = [];
  walk(file, (node) => {
    if ((ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) || ts.isInterfaceDeclaration(node))
      return false;
    others.push(...attempt(() => [...sitesAt(catalogue, node, values), ...guardSitesAt(catalogue, node)], []));
    return true;
  });
  return [...values.sites, ...others];
}
