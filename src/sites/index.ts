/** Finds the places in a file where a value meets a contract. */
import ts from 'typescript';
import { relevanceOf } from '../declared/relevance/index.js';
import { applicationsAt } from '../program/applications.js';
import { attempt, GivenUp, tryTo } from '../program/giving-up.js';
import { isAccess, isCall, isWritten, walk } from '../program/syntax.js';
import type { Catalogue } from '../sources/catalogue.js';
import { isHandedOver } from './callbacks.js';
import { sitesOfCall } from './calls.js';
import { canBeChecked, sitesOfChecks } from './checks/index.js';
import { isConverted } from './conversions.js';
import { addMerging, isMerging } from './inferred.js';
import { addElement } from './jsx.js';
import { addResized } from './lengths.js';
import { addMutated, mutationAt } from './mutators.js';
import { ValueSites } from './obligations.js';
import { isBareExit, sitesOfBareExit, sitesOfResult } from './results.js';
import type { Site } from './site.js';
import { addAssignment, addCast, addFirstValue, addMerged, isCast, isInitialised } from './stores.js';

/** The value that a `return`, a `yield` or a short arrow function hands over. */
function resultOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) return node.expression;
  return ts.isArrowFunction(node) && !ts.isBlock(node.body) ? node.body : undefined;
}

/** For a node that `canMeetContract`: whether its names leave that open. */
function mayBeSite(catalogue: Catalogue, node: ts.Node): boolean {
  const relevance = relevanceOf(catalogue);
  const result = resultOf(node);
  if (result) return relevance.mayBindResult(result);
  if (ts.isParenthesizedExpression(node)) return relevance.hasOwnContracts;
  return isBareExit(node) ? relevance.hasOwnContracts && relevance.mayBindResult(node) : relevance.mayDemand(node);
}

/** Adds the value sites at a node to `values`, and returns its other sites. */
function sitesAt(catalogue: Catalogue, node: ts.Node, values: ValueSites): Site[] {
  const result = resultOf(node);
  if (result) return sitesOfResult(catalogue, result, values);
  if (isBareExit(node)) return sitesOfBareExit(catalogue, node);
  if (isCall(node) || ts.isTaggedTemplateExpression(node)) {
    addMerged(catalogue, node, values);
    const mutation = mutationAt(catalogue, node);
    if (mutation) {
      addResized(catalogue, node, mutation, values);
      addMutated(catalogue, mutation, values);
    }
    return sitesOfCall(catalogue, node, values);
  }
  if (isInitialised(node)) addFirstValue(catalogue, node, values);
  else if (isCast(node)) addCast(catalogue, node, values);
  else if (ts.isJsxOpeningLikeElement(node)) addElement(catalogue, node, values);
  else if (ts.isIdentifier(node) || isAccess(node)) addAssignment(catalogue, node, values);
  return [];
}

/** Most nodes are ruled out by their kind, which is far quicker to ask. */
function canMeetContract(node: ts.Node): boolean {
  if (ts.isIdentifier(node) || isAccess(node)) return isWritten(node);
  return (
    isCall(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isJsxOpeningLikeElement(node) ||
    isInitialised(node) ||
    isCast(node) ||
    isBareExit(node) ||
    resultOf(node) !== undefined
  );
}

export function canBeSite(node: ts.Node): boolean {
  return canMeetContract(node) || canBeChecked(node);
}

/** The sites within a file or a function. Those that can only be unproven are left out unless `seeksUnproven`. */
export function findSites(catalogue: Catalogue, root: ts.Node, seeksUnproven: boolean): Site[] {
  const values = new ValueSites(catalogue, seeksUnproven);
  const relevance = relevanceOf(catalogue);
  const { hasOwnContracts } = relevance;
  const reach = ts.isSourceFile(root) ? 'function' : 'callers';
  const others: Site[] = [];
  walk(root, (node) => {
    if (node.kind <= ts.SyntaxKind.LastToken && !ts.isIdentifier(node) && node.kind !== ts.SyntaxKind.ThisKeyword)
      return false;
    if (
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isImportDeclaration(node)
    )
      return false;
    const found =
      canMeetContract(node) && tryTo(() => (mayBeSite(catalogue, node) ? sitesAt(catalogue, node, values) : []));
    if (found instanceof GivenUp) others.push({ kind: 'abandoned', node, reason: found.reason });
    else if (found) others.push(...found);
    const checked = canBeChecked(node) && tryTo(() => sitesOfChecks(catalogue, node, values, reach));
    if (checked instanceof GivenUp) others.push({ kind: 'abandoned', node, reason: checked.reason });
    else if (checked) others.push(...checked);
    for (const application of applicationsAt(node)) others.push({ kind: 'application', node, application });
    if (hasOwnContracts && (ts.isIdentifier(node) || isAccess(node)) && isHandedOver(node))
      others.push({ kind: 'handover', node });
    if (seeksUnproven && hasOwnContracts) {
      if (isConverted(node) && relevance.mayConvert(node)) others.push({ kind: 'conversion', node });
      const merged = isMerging(node) && relevance.mayInfer(node) && tryTo(() => addMerging(catalogue, node, values));
      if (merged instanceof GivenUp) others.push({ kind: 'abandoned', node, reason: merged.reason });
    }
    return true;
  });
  return [...values.sites, ...others];
}

/** For a node that `canBeSite`: the values there that meet contracts. */
export function valuesAtSite(catalogue: Catalogue, node: ts.Node): ts.Node[] {
  const values = new ValueSites(catalogue, true);
  const find = (): ts.Node[] => {
    const others = [
      ...(canMeetContract(node) && mayBeSite(catalogue, node) ? sitesAt(catalogue, node, values) : []),
      ...(canBeChecked(node) ? sitesOfChecks(catalogue, node, values, 'callers') : []),
    ];
    const parts = values.sites.flatMap(({ obligations }) => obligations.map((each) => each.node));
    return others.length > 0 ? [node, ...parts] : parts;
  };
  return attempt(find, [node]);
}
