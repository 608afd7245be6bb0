/** The sites at which a function hands over a result. */
import ts from 'typescript';
import { shapeOfMember } from '../declared/shapes/members.js';
import { allOf, AWAITED, FREE, type Shape } from '../declared/shapes/shape.js';
import { contractsOfSignature } from '../declared/shapes/signatures.js';
import { shapeOfType } from '../declared/shapes/types.js';
import { mayJump } from '../program/control.js';
import { identifiersNamed } from '../program/references.js';
import { hasBody, isAsync, lastName, typeNodeOf, unitOf, type FunctionWithBody } from '../program/syntax.js';
import { valuesAt } from '../program/types.js';
import type { Catalogue } from '../sources/catalogue.js';
import { ELEMENT } from '../sources/reading.js';
import { nameOfSubject, subjectOf } from '../sources/subjects.js';
import { mayBeObject } from '../values/index.js';
import type { ValueSites } from './obligations.js';
import type { PostconditionSite, Site } from './site.js';

export function nameOfFunction(node: ts.Node): string {
  if (ts.isConstructorDeclaration(node)) return `new ${node.parent.name?.text ?? 'this class'}()`;
  const subject = subjectOf(node);
  const name = subject && nameOfSubject(subject);
  return name === undefined ? 'this function' : `${name}()`;
}

function statedResult(catalogue: Catalogue, owner: FunctionWithBody): Shape {
  return ts.isGetAccessor(owner) ? shapeOfMember(catalogue, owner) : contractsOfSignature(catalogue, owner).result();
}

/** The `finally` blocks that run after a `return`. */
function finallyBlocksAfter(exit: ts.Node, owner: ts.Node): ts.Block[] {
  const blocks: ts.Block[] = [];
  for (let node = exit; node !== owner; node = node.parent)
    if (ts.isTryStatement(node) && node.finallyBlock && node.finallyBlock.pos >= exit.end)
      blocks.push(node.finallyBlock);
  return blocks;
}

/** Whether a `finally` block may return something else, or change the object that is returned. */
function mayOverrule(checker: ts.TypeChecker, block: ts.Block, result: ts.Expression): boolean {
  if (mayJump(block)) return true;
  const isMentioned = identifiersNamed(lastName(result) ?? '', block).length > 0;
  return isMentioned && mayBeObject(valuesAt(checker, result));
}

function postconditionsAt(
  catalogue: Catalogue,
  node: ts.Node,
  exit: ts.Node,
  owner: FunctionWithBody,
): PostconditionSite[] {
  const blocks = finallyBlocksAfter(exit, owner);
  if (owner.asteriskToken || blocks.some(mayJump)) return [];
  const site = {
    kind: 'postcondition',
    node,
    exit,
    mayBeUndone: blocks.length > 0,
    name: nameOfFunction(owner),
  } as const;
  return contractsOfSignature(catalogue, owner).postconditions.map((relation) => ({ ...site, relation }));
}

/** A bare `return`, or the body of a function, which may be left at its end. */
export function isBareExit(node: ts.Node): node is ts.ReturnStatement | ts.Block {
  return ts.isReturnStatement(node) ? !node.expression : ts.isBlock(node) && ts.isFunctionLike(node.parent);
}

/** With no result, only the postconditions on `this` and the parameters are at stake. */
export function sitesOfBareExit(catalogue: Catalogue, exit: ts.ReturnStatement | ts.Block): Site[] {
  const owner = unitOf(exit);
  if (!hasBody(owner) || contractsOfSignature(catalogue, owner).postconditions.length === 0) return [];
  const node = ts.isBlock(exit) ? (exit.getLastToken() ?? exit) : exit;
  return postconditionsAt(catalogue, node, exit, owner).filter(({ relation }) =>
    relation.mentions.every(({ operand }) => operand !== 'result'),
  );
}

/** Adds a returned or yielded value to `values`, and returns the sites of the postconditions. */
export function sitesOfResult(catalogue: Catalogue, node: ts.Expression, values: ValueSites): Site[] {
  const { checker } = catalogue.context;
  const owner = unitOf(node);
  const isYielded = ts.isYieldExpression(node.parent);
  if (!hasBody(owner) || isYielded !== (owner.asteriskToken !== undefined)) return [];
  const written = isYielded ? undefined : typeNodeOf(owner);
  const type = written ? checker.getTypeFromTypeNode(written) : checker.getContextualType(node);
  const stated = statedResult(catalogue, owner);
  const shape = allOf([isYielded ? stated.move(ELEMENT) : stated, type ? shapeOfType(catalogue, type) : FREE]);
  const name = nameOfFunction(owner);
  const target = { path: '', owner: isYielded ? `each value that ${name} yields` : `the result of ${name}` };
  const isFinal = isYielded || !finallyBlocksAfter(node, owner).some((block) => mayOverrule(checker, block, node));
  values.add(node, { shape: isAsync(owner) ? shape.move(AWAITED) : shape, target }, isFinal ? 'full' : 'unknown');
  return postconditionsAt(catalogue, node, node.parent, owner);
}
