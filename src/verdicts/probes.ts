/** Recognises code that asks whether a call throws. */
import ts from 'typescript';
import { finalCalleeOf } from '../program/callees.js';
import type { Project } from '../program/project.js';
import { identifiersNamed, scopeOf } from '../program/references.js';
import {
  hasBody,
  isAccess,
  isCall,
  isFunctionValue,
  lastName,
  parametersOf,
  unitOf,
  withWrappers,
  type Call,
} from '../program/syntax.js';

function isShort(body: ts.Node): boolean {
  return !ts.isBlock(body) || body.statements.length <= 2;
}

function isInShortTry(node: ts.Node): boolean {
  const block = ts.findAncestor(node, (outer) => ts.isStatement(outer) || hasBody(outer))?.parent;
  const attempt = block && ts.isBlock(block) && ts.isTryStatement(block.parent) ? block.parent : undefined;
  return attempt?.catchClause !== undefined && attempt.tryBlock === block && isShort(block);
}

/** The places where a variable that holds a promise, a list of them or a function is put to use. */
function usesOf(variable: ts.VariableDeclaration | ts.ParameterDeclaration): ts.Node[] {
  const isUse = ({ parent }: ts.Node): boolean =>
    ts.isAwaitExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    isCall(parent) ||
    (isAccess(parent) && /^(?:then|catch|finally)$/.test(lastName(parent) ?? ''));
  const uses = ts.isIdentifier(variable.name)
    ? identifiersNamed(variable.name.text, scopeOf(variable)).filter(isUse)
    : [];
  return uses.map((use) => (isCall(use.parent) && use.parent.expression === use ? use.parent : use));
}

/** The places that a failure goes on to from a call that is given the promise or the function. */
function takenBy(project: Project, call: Call, argument: ts.Node): ts.Node[] {
  const name = lastName(call.expression) ?? '';
  if (call.expression === argument || /^(?:all|race|then|finally|Promise)$/.test(name)) return [call];
  const helper = finalCalleeOf(project, call.expression);
  const parameter = helper && parametersOf(helper)[call.arguments?.findIndex((each) => each === argument) ?? -1];
  return parameter ? usesOf(parameter) : [];
}

/** Where the throw or the rejection of an expression goes next, or that it is taken for an answer there. */
function onwardFrom(project: Project, node: ts.Node): ts.Node[] | 'answer' {
  const outer = withWrappers(node);
  const { parent } = outer;
  const method = isAccess(parent) ? lastName(parent) : undefined;
  if (method === 'catch' || (!hasBody(node) && isInShortTry(node))) return 'answer';
  if ((method === 'then' || method === 'finally') && ts.isCallExpression(parent.parent))
    return parent.parent.arguments.length > 1 ? 'answer' : [parent.parent];
  if (isCall(parent) && /^(?:allSettled|any)$/.test(lastName(parent.expression) ?? '')) return 'answer';
  const unit = unitOf(node);
  const closure = !hasBody(node) && isFunctionValue(unit) && isShort(unit.body) ? [unit] : [];
  if (ts.isArrayLiteralExpression(parent)) return [parent];
  if (ts.isVariableDeclaration(parent)) return [...usesOf(parent), ...closure];
  return [...(isCall(parent) ? takenBy(project, parent, outer) : []), ...closure];
}

/** Whether a call stands where its throw, or its rejection, is an answer: `try { parse('') } catch {}`, `load('').catch(...)`. */
export function isProbe(project: Project, call: ts.Node): boolean {
  const places = new Set([call]);
  for (const place of places) {
    const onward = onwardFrom(project, place);
    if (onward === 'answer') return true;
    for (const next of onward) places.add(next);
  }
  return false;
}
